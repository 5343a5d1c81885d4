//! The one error type: where the fault is, what it is, and what to do about it.

use std::fmt;

use super::text::printable;

pub type Result<T> = std::result::Result<T, Error>;

/// Bad input or a failed read or write. It prints as `file:line: cause. Remedy.`
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The file, if the fault is in one.
    pub file: Option<String>,
    /// The line, from 1, if the fault is on one.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub remedy: String,
    /// The part of an instance at fault, from which a reader can find the line.
    pub(crate) field: Option<&'static str>,
}

impl Error {
    /// `cause` starts in lower case and `remedy` with a capital; neither ends in a full stop.
    pub(crate) fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { file: None, line: None, cause: cause.into(), remedy: remedy.into(), field: None }
    }

    pub(crate) fn in_file(mut self, file: impl Into<String>) -> Self {
        self.file.get_or_insert(file.into());
        self
    }

    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub(crate) fn in_field(mut self, field: &'static str) -> Self {
        self.field.get_or_insert(field);
        self
    }

    pub(crate) fn place_and_cause(&self) -> String {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}:{line}: {}", self.cause),
            (Some(file), None) => format!("{file}: {}", self.cause),
            (None, Some(line)) => format!("line {line}: {}", self.cause),
            (None, None) => self.cause.clone(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Messages quote file names and file contents, which may hold escape sequences.
        f.write_str(&printable(&format!("{}. {}.", self.place_and_cause(), self.remedy)))
    }
}

impl std::error::Error for Error {}
