//! What the user should know about how something was read or written.

/// Notes tell how a file was understood. Warnings tell of something left out or assumed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostics {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

/// A file can have any number of things wrong with it, and the first few say enough.
const MOST_WARNINGS: usize = 20;

impl Diagnostics {
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(text.into());
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        match self.warnings.len() {
            ..MOST_WARNINGS => self.warnings.push(text.into()),
            MOST_WARNINGS => self.warnings.push("further warnings are left out".to_owned()),
            _ => {}
        }
    }

    pub fn warn_of_unused(&mut self, column: &str) {
        self.warn(format!("the column \"{column}\" was not used"));
    }

    pub fn extend(&mut self, other: Self) {
        self.notes.extend(other.notes);
        self.warnings.extend(other.warnings);
    }
}

/// Something read or written, with the notes and warnings about it.
#[derive(Clone, Debug)]
pub struct WithDiagnostics<T> {
    pub value: T,
    pub diagnostics: Diagnostics,
}

impl<T> WithDiagnostics<T> {
    pub fn plain(value: T) -> Self {
        Self { value, diagnostics: Diagnostics::default() }
    }

    pub fn converted<U: From<T>>(self) -> WithDiagnostics<U> {
        WithDiagnostics { value: self.value.into(), diagnostics: self.diagnostics }
    }

    pub fn with_warning(value: T, warning: Option<String>) -> Self {
        Self { value, diagnostics: Diagnostics { notes: Vec::new(), warnings: Vec::from_iter(warning) } }
    }
}
