//! Reading files within the limit on their size, and what their names say.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::time::SystemTime;

use crate::model::limits::{MAX_FILE_BYTES, at_most};
use crate::model::{Error, Result};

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

pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let file = File::open(path).map_err(unreadable)?;
    let metadata = file.metadata().map_err(unreadable)?;
    check_size(metadata.len())?;
    read_within_limit(file)
}

pub fn read_within_limit(input: impl Read) -> Result<Vec<u8>> {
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
