//! Getting bytes from a file, standard input or a built-in name, and saving them safely.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::instance::builtin;
use super::text::decode;
use super::{Diagnostics, ReadOptions, WithDiagnostics};
use crate::model::limits::{MAX_FILE_BYTES, at_most};
use crate::model::text::printable;
use crate::model::{Error, Result};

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
            let name = "standard input";
            let bytes = read_within_limit(io::stdin()).map_err(|error| error.in_file(name))?;
            return Ok(Self::from_bytes(name, bytes));
        }
        let name = path.display().to_string();
        let stamp = stamp(path);
        let bytes = read_file(path).map_err(|error| error.in_file(&name))?;
        Ok(Self { path: Some(path.to_owned()), stamp, ..Self::from_bytes(&name, bytes) })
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
            *message = printable(&format!("{}: {message}", self.name));
        }
        Ok(WithDiagnostics { value, diagnostics })
    }

    /// Like [`Self::read`], on the decoded text.
    pub fn read_text<T>(&self, reader: impl FnOnce(&str, &mut Diagnostics) -> Result<T>) -> Result<WithDiagnostics<T>> {
        self.read(|bytes, diagnostics| reader(&decode::text(bytes, diagnostics)?, diagnostics))
    }
}

/// A file's time of change and length.
pub type Stamp = Option<(SystemTime, u64)>;

pub fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok().filter(fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Refuses contents that hexspan could not read back.
pub fn readable(contents: String) -> Result<String> {
    let remedy = "No larger file can be opened again, so make the network smaller";
    at_most("the size of the file in bytes", contents.len() as u64, MAX_FILE_BYTES, remedy)?;
    Ok(contents)
}

fn read_file(path: &Path) -> Result<Vec<u8>> {
    let file = File::open(path).map_err(unreadable)?;
    let metadata = file.metadata().map_err(unreadable)?;
    check_size(metadata.len())?;
    read_within_limit(file)
}

fn read_within_limit(input: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn check_size(bytes: u64) -> Result<()> {
    at_most("the size in bytes", bytes, MAX_FILE_BYTES, "Check that this is the right file")
}

fn unreadable(error: io::Error) -> Error {
    Error::new(format!("cannot read it: {}", reason(&error)), "Give the path of a file that you may read")
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}

/// Which of the `known` extensions `path` has, in any case.
pub fn extension(path: &Path, known: &[&'static str]) -> Result<&'static str> {
    let given = path.extension().unwrap_or_default();
    known.iter().copied().find(|known| given.eq_ignore_ascii_case(known)).ok_or_else(|| {
        let remedy = format!("End the name in .{}", known.join(" or ."));
        Error::new("the extension names no format that can be written here", remedy).in_file(path.display().to_string())
    })
}

/// Replaces the file all at once: a failed write leaves what was there.
pub fn write_atomically(path: &Path, contents: &str) -> Result<()> {
    replace(path, contents.as_bytes()).map_err(|error| {
        let cause = format!("cannot write it: {}", reason(&error));
        Error::new(cause, "Nothing was changed; choose a folder that exists and that you may write to")
            .in_file(path.display().to_string())
    })
}

/// Where symbolic links lead, though nothing is there yet. The file goes there, and the links stay.
fn end_of_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut end = path.to_owned();
    for _ in 0..MOST_LINKS {
        let (Some(folder), Ok(target)) = (end.parent(), fs::read_link(&end)) else {
            return Ok(end);
        };
        end = folder.join(target);
    }
    Err(io::Error::other("its links go round in a circle"))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let target = fs::canonicalize(path).or_else(|_| end_of_links(path))?;
    let existing = fs::metadata(&target).ok();
    if let Some(existing) = &existing {
        let is_device = !existing.is_file();
        if is_device {
            return fs::write(&target, contents);
        }
        if existing.permissions().readonly() {
            return Err(io::Error::other("the file is read-only"));
        }
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // A file opened the ordinary way gets the user's usual permissions, unlike a temporary one.
    let mut file = tempfile::Builder::new().prefix(".hexspan").make_in(folder, |path| File::create_new(path))?;
    if let Some(existing) = existing {
        #[cfg(unix)]
        keep_owner(file.as_file(), &existing);
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file_mut().write_all(contents)?;
    file.as_file().sync_all()?;
    file.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}

/// Only root may give a file away. Others can still keep its group, if it is one of theirs.
#[cfg(unix)]
fn keep_owner(file: &File, existing: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    if fchown(file, Some(existing.uid()), Some(existing.gid())).is_err() {
        _ = fchown(file, None, Some(existing.gid()));
    }
}
