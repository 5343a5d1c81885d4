//! Results to standard output, everything else to standard error, and files.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use unicode_width::UnicodeWidthStr;

use crate::formats::{Noted, files};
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

/// Shows the warnings and keeps the value.
pub fn heed<T>(noted: Noted<T>) -> T {
    noted.warnings.iter().for_each(|warning| tell("warning", warning));
    noted.value
}

/// Refuses an output that would replace the command's own input.
pub fn keep_apart(input: &Path, output: &Path) -> Result<()> {
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(input), Ok(same)) if input == same => {
            Err(Error::new("the output would replace the input", "Choose another name")
                .in_file(output.display().to_string()))
        }
        _ => Ok(()),
    }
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
