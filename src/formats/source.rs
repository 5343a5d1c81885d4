//! Input from a file, standard input or a built-in name.

use std::io;
use std::path::{Path, PathBuf};

#[cfg(feature = "app")]
use same_file::is_same_file;

use super::files::{Stamp, read_file, read_within_limit, stamp};
use super::instance::{ReadOptions, builtin};
use super::text::decode;
use super::{Diagnostics, WithDiagnostics};
use crate::model::text::printable;
use crate::model::{Error, Result};

const STANDARD_INPUT: &str = "standard input";

/// Input that has been fetched but not understood.
#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// Where it is, if it is a file.
    pub path: Option<PathBuf>,
    pub bytes: Vec<u8>,
    pub options: ReadOptions,
    /// How the file looked just before it was read.
    pub stamp: Stamp,
}

impl Source {
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), path: None, bytes: bytes.into(), options: ReadOptions::default(), stamp: None }
    }

    pub fn with(self, options: &ReadOptions) -> Self {
        Self { options: options.clone(), ..self }
    }

    /// A file, or `-` for standard input, or else the built-in instance of that name.
    pub fn instance(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy();
        if let Some(text) = builtin::text(&name)
            && !path.is_file()
        {
            return Ok(Self::from_bytes(&name.to_lowercase(), text));
        }
        if name != "-" && !path.exists() {
            let remedy = "Check the path, or see the built-in names with `hexspan list`";
            return Err(Error::new("there is no such file or built-in instance", remedy).in_file(name));
        }
        Self::file(path)
    }

    /// A file, or `-` for standard input.
    pub fn file(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            let name = STANDARD_INPUT;
            let bytes = read_within_limit(io::stdin()).map_err(|error| error.in_file(name))?;
            return Ok(Self::from_bytes(name, bytes));
        }
        let name = path.display().to_string();
        let stamp = stamp(path);
        let bytes = read_file(path).map_err(|error| error.in_file(&name))?;
        Ok(Self { path: Some(path.to_owned()), stamp, ..Self::from_bytes(&name, bytes) })
    }

    /// Whether it is the file at `path`, or was read from standard input as `path` would be.
    #[cfg(feature = "app")]
    pub fn is_at(&self, path: &Path) -> bool {
        match &self.path {
            // Opening a pipe to look at it could use it up.
            Some(own) => own == path || (own.is_file() && path.is_file() && is_same_file(own, path).unwrap_or(false)),
            None => path == Path::new("-") && self.name == STANDARD_INPUT,
        }
    }

    /// Its name without the folders.
    pub fn file_name(&self) -> String {
        let name = self.path.as_deref().and_then(Path::file_name);
        name.map_or_else(|| self.name.clone(), |name| name.to_string_lossy().into_owned())
    }

    /// The name without folders and extensions.
    pub fn stem(&self) -> String {
        let name = self.name.strip_suffix(".b").unwrap_or(&self.name);
        Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Runs a reader on the bytes, and puts the source's name on its errors, notes and warnings.
    pub fn read<T>(&self, reader: impl FnOnce(&[u8], &mut Diagnostics) -> Result<T>) -> Result<WithDiagnostics<T>> {
        let mut diagnostics = Diagnostics::default();
        let value = reader(&self.bytes, &mut diagnostics).map_err(|error| error.in_file(&self.name))?;
        for message in diagnostics.notes.iter_mut().chain(&mut diagnostics.warnings) {
            *message = self.before_messages() + &printable(message);
        }
        Ok(WithDiagnostics { value, diagnostics })
    }

    /// Takes the source's name off its notes and warnings again, for a screen that names it elsewhere.
    pub fn unname(&self, diagnostics: &mut Diagnostics) {
        let name = self.before_messages();
        for message in diagnostics.notes.iter_mut().chain(&mut diagnostics.warnings) {
            if let Some(rest) = message.strip_prefix(&name) {
                *message = rest.to_owned();
            }
        }
    }

    fn before_messages(&self) -> String {
        printable(&format!("{}: ", self.name))
    }

    /// Like [`Self::read`], on the decoded text.
    pub fn read_text<T>(&self, reader: impl FnOnce(&str, &mut Diagnostics) -> Result<T>) -> Result<WithDiagnostics<T>> {
        self.read(|bytes, diagnostics| reader(&decode::text(bytes, diagnostics)?, diagnostics))
    }
}
