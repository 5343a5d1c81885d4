//! What the user should know about how something was read or written.

/// Notes tell how a file was understood. Warnings tell of something left out or assumed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

/// A file can have any number of things wrong with it, and the first few say enough.
const MOST_WARNINGS: usize = 20;

impl Remarks {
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

/// Something read or written, with the remarks about it.
#[derive(Clone, Debug)]
pub struct Noted<T> {
    pub value: T,
    pub remarks: Remarks,
}

impl<T> Noted<T> {
    pub fn plain(value: T) -> Self {
        Self { value, remarks: Remarks::default() }
    }

    pub fn with_warning(value: T, warning: Option<String>) -> Self {
        Self { value, remarks: Remarks { notes: Vec::new(), warnings: Vec::from_iter(warning) } }
    }
}
