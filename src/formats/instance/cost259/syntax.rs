//! The syntax of a COST 259 file: named blocks in braces, which hold blocks or statements.

use crate::model::{Error, Result};

/// Some words and what ends them.
pub struct Phrase<'t> {
    pub words: Vec<&'t str>,
    /// `{`, `}` or `;`.
    pub end: char,
    pub line: usize,
}

pub struct Phrases<'t> {
    rest: &'t str,
    line: usize,
}

impl<'t> Phrases<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { rest: text, line: 1 }
    }

    /// `None` at the end of the file.
    pub fn next(&mut self) -> Result<Option<Phrase<'t>>> {
        let (mut words, mut line) = (Vec::new(), self.line);
        while let Some(c) = self.rest.chars().next() {
            line = if words.is_empty() { self.line } else { line };
            let is_gap = |c: char| c.is_whitespace() || "(),".contains(c);
            let length = match c {
                '{' | '}' | ';' => {
                    self.rest = &self.rest[1..];
                    return Ok(Some(Phrase { words, end: c, line }));
                }
                '#' => self.rest.find('\n').unwrap_or(self.rest.len()),
                '|' => {
                    let length = self.rest[1..].find('|').ok_or_else(|| self.cut_off())?;
                    words.push(&self.rest[1..=length]);
                    length + 2
                }
                _ if is_gap(c) => c.len_utf8(),
                _ => {
                    let length = self.rest.find(|c| is_gap(c) || "{};#|".contains(c)).unwrap_or(self.rest.len());
                    words.push(&self.rest[..length]);
                    length
                }
            };
            self.line += self.rest[..length].bytes().filter(|&byte| byte == b'\n').count();
            self.rest = &self.rest[length..];
        }
        if words.is_empty() { Ok(None) } else { Err(self.cut_off()) }
    }

    /// The next phrase of a block that is open, or `None` at its closing brace.
    pub fn inside(&mut self, end: char) -> Result<Option<Phrase<'t>>> {
        match self.next()?.ok_or_else(|| self.cut_off())? {
            Phrase { words, end: '}', .. } if words.is_empty() => Ok(None),
            phrase if phrase.end == end => Ok(Some(phrase)),
            phrase => Err(phrase.refuse(&format!("is followed by `{}`, where `{end}` belongs", phrase.end))),
        }
    }

    pub fn cut_off(&self) -> Error {
        Error::new("the scenario ends too early", "Check that the file is whole").at_line(self.line)
    }
}

impl Phrase<'_> {
    pub fn refuse(&self, why: &str) -> Error {
        let text: String = self.words.join(" ").chars().take(50).collect();
        Error::new(format!("`{text}` {why}"), "Correct it as the COST 259 format has it").at_line(self.line)
    }
}
