//! Reading files within the limit on their size, and saving them safely.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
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
