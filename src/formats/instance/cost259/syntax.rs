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
        let mut words = Vec::new();
        let mut line = self.line;
        while let Some(c) = self.rest.chars().next() {
            if words.is_empty() {
                line = self.line;
            }
            match c {
                '{' | '}' | ';' => {
                    self.advance(1);
                    return Ok(Some(Phrase { words, end: c, line }));
                }
                '#' => self.advance(self.rest.find('\n').unwrap_or(self.rest.len())),
                '|' => words.push(self.take_annotation()?),
                _ if is_gap(c) => self.advance(c.len_utf8()),
                _ => words.push(self.take_word()),
            }
        }
        if words.is_empty() { Ok(None) } else { Err(self.cut_off()) }
    }

    /// The text between two bars.
    fn take_annotation(&mut self) -> Result<&'t str> {
        let (text, _) = self.rest[1..].split_once('|').ok_or_else(|| self.cut_off())?;
        self.advance(text.len() + 2);
        Ok(text)
    }

    fn take_word(&mut self) -> &'t str {
        let length = self.rest.find(|c| is_gap(c) || "{};#|".contains(c)).unwrap_or(self.rest.len());
        let word = &self.rest[..length];
        self.advance(length);
        word
    }

    fn advance(&mut self, length: usize) {
        self.line += self.rest[..length].bytes().filter(|&byte| byte == b'\n').count();
        self.rest = &self.rest[length..];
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
        Error::new("the file ends too early", "Check that the file is whole").at_line(self.line)
    }
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || "(),".contains(c)
}

impl Phrase<'_> {
    /// One of its words, as a number that need not be whole.
    pub fn real(&self, word: &str) -> Result<f64> {
        match word.parse::<f64>() {
            Ok(number) if number.abs() < 1e15 => Ok(number),
            _ => Err(self.refuse("needs numbers")),
        }
    }

    pub fn cost(&self, word: &str) -> Result<f64> {
        let cost = self.real(word)?;
        if cost < 0.0 { Err(self.refuse("is negative")) } else { Ok(cost) }
    }

    pub fn refuse(&self, why: &str) -> Error {
        let text: String = self.words.join(" ").chars().take(50).collect();
        Error::new(format!("`{text}` {why}"), "Correct it as the COST 259 format has it").at_line(self.line)
    }
}
