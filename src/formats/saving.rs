//! Writing a file all at once, so that a failure or a signal leaves what was there, and nothing else.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::files::reason;
use crate::model::{Error, Result};

pub fn write_atomically(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    replace(path, contents.as_ref()).map_err(|error| refusal(path, &error))
}

/// Refuses now what [`write_atomically`] would refuse after long work.
pub fn check_writable(path: &Path) -> Result<()> {
    let attempt = || match Target::of(path)? {
        Target::Device(_) => Ok(()),
        Target::File { path, existing } => {
            // Windows cannot replace a file that a spreadsheet has open.
            if cfg!(windows) && existing.is_some() {
                File::options().append(true).open(&path)?;
            }
            temporary().tempfile_in(folder_of(&path)).map(drop)
        }
    };
    attempt().map_err(|error| refusal(path, &error))
}

fn refusal(path: &Path, error: &io::Error) -> Error {
    let remedy = match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => "make its folder, or choose one that exists",
        ErrorKind::IsADirectory => "give the name of a file in it",
        ErrorKind::ResourceBusy => "make it writable, or choose another name",
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some space, or choose another disk",
        ErrorKind::FileTooLarge => "raise the limit on the size of files, or choose another disk",
        _ if cfg!(windows) => "close it in other programs, or choose a folder that you may write to",
        _ => "choose a folder that you may write to",
    };
    // The name of the temporary file would only confuse.
    let cause = reason(error);
    let cause = cause.split(" at path ").next().unwrap_or_default();
    Error::new(format!("cannot write it: {cause}"), format!("Nothing was changed; {remedy}"))
        .in_file(path.display().to_string())
}

enum Target {
    /// Or a pipe. It cannot be replaced, only written to.
    Device(PathBuf),
    File {
        path: PathBuf,
        existing: Option<fs::Metadata>,
    },
}

impl Target {
    fn of(path: &Path) -> io::Result<Self> {
        let path = fs::canonicalize(path).or_else(|_| end_of_links(path))?;
        match fs::metadata(&path).ok() {
            Some(existing) if existing.is_dir() => Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder")),
            Some(existing) if !existing.is_file() => Ok(Self::Device(path)),
            Some(existing) if existing.permissions().readonly() => {
                Err(io::Error::new(ErrorKind::ResourceBusy, "the file is read-only"))
            }
            existing => Ok(Self::File { path, existing }),
        }
    }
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

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn temporary() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".hexspan");
    builder
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let (target, existing) = match Target::of(path)? {
        Target::Device(device) => return fs::write(device, contents),
        Target::File { path, existing } => (path, existing),
    };
    let fill = |mut file: &File| {
        if let Some(existing) = &existing {
            #[cfg(unix)]
            keep_owner(file, existing);
            file.set_permissions(existing.permissions())?;
        }
        file.write_all(contents)?;
        file.sync_all()
    };
    if let Some(written) = written_without_name(folder_of(&target), &fill)? {
        return written.persist(&target).map_err(|failure| failure.error);
    }
    // A file opened the ordinary way gets the user's usual permissions, unlike a temporary one.
    let file = temporary().make_in(folder_of(&target), |path| File::create_new(path))?;
    fill(file.as_file())?;
    file.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// The file gets a name only once it is whole, so a process that is killed meanwhile leaves nothing. `None` where the
/// system cannot do that.
#[cfg(target_os = "linux")]
fn written_without_name(
    folder: &Path,
    fill: &dyn Fn(&File) -> io::Result<()>,
) -> io::Result<Option<NamedTempFile<()>>> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let Ok(file) = open(folder, flags, Mode::from_raw_mode(0o666)).map(File::from) else { return Ok(None) };
    fill(&file)?;
    let itself = format!("/proc/self/fd/{}", file.as_raw_fd());
    Ok(temporary().make_in(folder, |name| Ok(linkat(CWD, &itself, CWD, name, AtFlags::SYMLINK_FOLLOW)?)).ok())
}

#[cfg(not(target_os = "linux"))]
fn written_without_name(_: &Path, _: &dyn Fn(&File) -> io::Result<()>) -> io::Result<Option<NamedTempFile<()>>> {
    Ok(None)
}

/// Only root may give a file away. Others can still keep its group, if it is one of theirs.
#[cfg(unix)]
fn keep_owner(file: &File, existing: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    if fchown(file, Some(existing.uid()), Some(existing.gid())).is_err() {
        _ = fchown(file, None, Some(existing.gid()));
    }
}
