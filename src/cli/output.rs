//! Results to standard output, everything else to standard error, and files.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use unicode_width::UnicodeWidthStr;

use crate::formats::{WithDiagnostics, files, saving};
use crate::model::{Error, Result};

/// Runs `write` on standard output. A reader that has left, such as `head`, is no error.
pub fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    #[cfg(test)]
    let mut out = BufWriter::new(super::capture::Captured);
    #[cfg(not(test))]
    let mut out = BufWriter::new(io::stdout().lock());
    let result = write(&mut out).and_then(|()| out.flush());
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {}", files::reason(&error)), "Send it somewhere else"))
        }
        _ => Ok(()),
    }
}

pub fn print(text: &str) -> Result<()> {
    to_stdout(|out| out.write_all(text.as_bytes()))
}

/// Unlike `eprintln!`, this does not panic when standard error is gone.
pub fn tell(kind: &str, message: &str) {
    #[cfg(test)]
    super::capture::tell(&format!("{kind}: {message}\n"));
    #[cfg(not(test))]
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// Shows the notes and warnings, and gives the value.
pub fn tell_diagnostics<T>(WithDiagnostics { value, diagnostics }: WithDiagnostics<T>) -> T {
    for note in &diagnostics.notes {
        tell("note", note);
    }
    for warning in &diagnostics.warnings {
        tell("warning", warning);
    }
    value
}

/// Refuses an output that cannot be written, or that is one of the command's inputs, under whatever name.
pub fn check_destination<'p>(inputs: impl IntoIterator<Item = &'p PathBuf>, output: &Path) -> Result<()> {
    saving::check_writable(output)?;
    let Some(written) = file_handle(output) else { return Ok(()) };
    for input in inputs {
        let read = if input == Path::new("-") { Handle::stdin().ok() } else { file_handle(input) };
        if read.as_ref() == Some(&written) {
            let error = Error::new("the output would replace the input", "Choose another name");
            return Err(error.in_file(output.display().to_string()));
        }
    }
    Ok(())
}

fn file_handle(path: &Path) -> Option<Handle> {
    // Opening a pipe or a device to look at it could use it up.
    if !path.is_file() {
        return None;
    }
    Handle::from_path(path).ok()
}

/// The first row of a [`table`].
pub fn heading(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

/// Rows in aligned columns, which are flush right unless they are among `flush_left`.
pub fn table(rows: &[Vec<String>], flush_left: &[usize]) -> String {
    let widths = column_widths(rows);
    let mut text = String::new();
    for row in rows {
        let mut fields = Vec::new();
        for (column, field) in row.iter().enumerate() {
            let padding = " ".repeat(widths[column] - field.width());
            if flush_left.contains(&column) {
                fields.push(format!("{field}{padding}"));
            } else {
                fields.push(format!("{padding}{field}"));
            }
        }
        text += fields.join("  ").trim_end();
        text.push('\n');
    }
    text
}

fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let mut widths = vec![0; rows.first().map_or(0, Vec::len)];
    for row in rows {
        for (column, field) in row.iter().enumerate() {
            widths[column] = field.width().max(widths[column]);
        }
    }
    widths
}
