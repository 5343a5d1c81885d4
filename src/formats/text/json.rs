//! What the JSON formats share: lenient whole numbers, versions, and errors with a line.

use std::fmt;

use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::number::{self, whole_of};
use crate::model::{Error, Result};

/// A whole number from 0, whose refusal says what is wrong with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Whole(pub u32);

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_any(WholeVisitor)
    }
}

struct WholeVisitor;

impl Visitor<'_> for WholeVisitor {
    type Value = Whole;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a whole number")
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> std::result::Result<Whole, E> {
        whole_of(number).map(Whole).map_err(|why| E::custom(format!("{number} {why}{REMEDY_MARK}{}", number::REMEDY)))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> std::result::Result<Whole, E> {
        self.visit_f64(number as f64)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> std::result::Result<Whole, E> {
        self.visit_f64(number as f64)
    }
}

/// Carries a remedy through serde, whose errors hold one string.
const REMEDY_MARK: char = '\u{1}';

pub fn plain(numbers: &[Whole]) -> Vec<u32> {
    numbers.iter().map(|number| number.0).collect()
}

/// An object that opens on one of the first lines. What stands before it is then faulted as JSON.
pub fn recognises(text: &str) -> bool {
    let opens_object = |line: &str| {
        line.trim_start()
            .strip_prefix('{')
            .is_some_and(|rest| !rest.trim_start().starts_with(|c: char| c == '{' || c.is_ascii_digit()))
    };
    text.trim_start().lines().take(5).any(opens_object)
}

/// Tells, for each character of JSON in turn, whether it is part of a string.
fn string_tracker() -> impl FnMut(char) -> bool {
    let (mut in_string, mut escaped) = (false, false);
    move |c| {
        let was_in_string = in_string;
        (in_string, escaped) = (in_string ^ (c == '"' && !escaped), in_string && !escaped && c == '\\');
        was_in_string || in_string
    }
}

/// `text` with each `5.0` as `5`, padded so that columns stay where they were. No-break spaces, which
/// come with text copied from a page, become plain ones.
fn without_zero_decimals(text: &str) -> String {
    let (mut is_in_string, mut blank_until) = (string_tracker(), 0);
    let blanked = text.char_indices().map(|(at, c)| {
        let is_text = is_in_string(c);
        if !is_text && c == '.' {
            let rest = text[at + 1..].trim_start_matches('0');
            if text[at + 1..].starts_with('0') && !rest.starts_with(char::is_alphanumeric) {
                blank_until = text.len() - rest.len();
            }
        }
        if at < blank_until || c == '\u{a0}' && !is_text { ' ' } else { c }
    });
    blanked.collect()
}

/// Parses `text`; `remedy` is for JSON that is well formed but has the wrong shape.
pub fn parse<T: DeserializeOwned>(text: &str, remedy: &str) -> Result<T> {
    serde_json::from_str(&without_zero_decimals(text)).map_err(|error| {
        let message = error.to_string();
        let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
        match message.rsplit_once(REMEDY_MARK) {
            Some((cause, remedy)) => Error::new(cause, remedy),
            None if error.is_data() => {
                Error::new(message.replace("field", "key").chars().take(300).collect::<String>(), remedy)
            }
            None if error.is_eof() => {
                Error::new("the JSON ends too early", "Check that the file is whole and every bracket is closed")
            }
            None => Error::new(
                format!("not valid JSON at column {}: {message}", error.column()),
                "Check the commas, quotes and brackets there",
            ),
        }
        .at_line(error.line().max(1))
    })
}

/// The keys that tell what a JSON file is, read first so that a newer file is called newer
/// rather than faulted for its new keys.
#[derive(Deserialize)]
pub struct Envelope {
    pub format: Option<serde_json::Value>,
    version: Option<Whole>,
}

impl Envelope {
    pub fn read(text: &str) -> Result<Self> {
        parse(text, "Give an object whose `version` is 1")
    }

    pub fn check_version(&self, text: &str, newest: u32) -> Result<()> {
        match self.version {
            None => Ok(()),
            Some(Whole(version)) if (1..=newest).contains(&version) => Ok(()),
            Some(Whole(0)) => Err(Error::new("there is no version 0", "Write 1")),
            Some(Whole(newer)) => Err(Error::new(
                format!("the file is version {newer}, but this hexspan reads up to version {newest}"),
                "Install a newer hexspan",
            )),
        }
        .map_err(|error| error.at_line(line_of(text, "version", None)))
    }
}

/// The line of `key`, or of the inner array number `row` in its value; 1 if it is not there.
pub fn line_of(text: &str, key: &str, row: Option<usize>) -> usize {
    let quoted = format!("\"{key}\"");
    let is_key = |&(at, _): &(usize, &str)| text[at + quoted.len()..].trim_start().starts_with(':');
    let Some((start, _)) = text.match_indices(&quoted).find(is_key) else { return 1 };
    let offset = row.and_then(|row| text[start..].match_indices('[').nth(row + 1)).map_or(0, |(at, _)| at);
    1 + text[..start + offset].matches('\n').count()
}

/// JSON with one key a line, and one row a line for tables: short enough to read and to diff.
pub fn layout(document: &impl Serialize) -> String {
    let compact = serde_json::to_string(document).unwrap_or_default();
    let mut out = String::with_capacity(compact.len() * 3 / 2);
    // For each open bracket, whether its items go on lines of their own.
    let mut open: Vec<bool> = Vec::new();
    let mut is_in_string = string_tracker();
    let break_line =
        |out: &mut String, depth: usize| out.extend(["\n"].into_iter().chain(std::iter::repeat_n("  ", depth)));
    for (at, c) in compact.char_indices() {
        if is_in_string(c) {
            // JSON allows these raw, but they can steer the terminal that shows the output.
            match c.is_control() {
                true => out.push_str(&format!("\\u{:04x}", c as u32)),
                false => out.push(c),
            }
            continue;
        }
        if matches!(c, ']' | '}') && open.pop() == Some(true) {
            break_line(&mut out, open.len());
        }
        out.push(c);
        match c {
            '{' | '[' => {
                let is_table = compact[at + 1..].starts_with(['[', '{']) && !compact[..at].ends_with("\"cells\":");
                let is_in_list = compact[..at].ends_with(['[', ',']);
                open.push(!is_in_list && (c == '{' || is_table));
                if open.last() == Some(&true) {
                    break_line(&mut out, open.len());
                }
            }
            ',' if open.last() == Some(&true) => break_line(&mut out, open.len()),
            ',' | ':' => out.push(' '),
            _ => {}
        }
    }
    out + "\n"
}
