//! Results to standard output, everything else to standard error, and files.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use unicode_width::UnicodeWidthStr;

use crate::formats::{WithDiagnostics, files};
use crate::model::{Error, Result};

/// Runs `write` on standard output. A reader that has left, such as `head`, is no error.
pub fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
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
    _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// Shows the remarks and keeps the value.
pub fn heed<T>(noted: WithDiagnostics<T>) -> T {
    noted.diagnostics.notes.iter().for_each(|note| tell("note", note));
    noted.diagnostics.warnings.iter().for_each(|warning| tell("warning", warning));
    noted.value
}

/// Refuses an output that is one of the command's inputs, under whatever name.
pub fn keep_apart<'p>(inputs: impl IntoIterator<Item = &'p PathBuf>, output: &Path) -> Result<()> {
    // Opening a pipe or a device to look at it could use it up.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let Some(written) = handle(output) else { return Ok(()) };
    let read = |input: &PathBuf| if input == Path::new("-") { Handle::stdin().ok() } else { handle(input) };
    if inputs.into_iter().filter_map(read).any(|input| input == written) {
        let error = Error::new("the output would replace the input", "Choose another name");
        return Err(error.in_file(output.display().to_string()));
    }
    Ok(())
}

/// Rows in aligned columns; those named in `left` are flush left, the rest flush right.
pub fn table(rows: &[Vec<String>], left: &[usize]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let padded = row.iter().enumerate().map(|(column, field)| {
            let padding = " ".repeat(widths[column] - field.width());
            if left.contains(&column) { format!("{field}{padding}") } else { format!("{padding}{field}") }
        });
        padded.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
