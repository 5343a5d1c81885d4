//! Arrays as Python, numpy, MATLAB, R and MiniZinc write them.

use super::Grid;
use crate::formats::text::number::is_numeric;
use crate::model::{Error, Result};

const OPENING: [char; 3] = ['[', '(', '{'];
const PLAIN_NUMBERS: &str = "Write out the numbers that it gives";

/// Reads the arrays of one text.
#[derive(Default)]
pub struct Arrays<'t> {
    /// The first few. Code that changes one of them afterwards is not run, and so is refused.
    names: Vec<&'t str>,
}

/// The numbers of an array, and the line and the end of each of its rows.
#[derive(Default)]
struct Array<'t> {
    numbers: Vec<&'t str>,
    rows: Vec<(usize, usize)>,
}

impl<'t> Arrays<'t> {
    /// If an array starts on the first line of `text`, adds its rows and gives the length of its statement.
    pub fn take(&mut self, grid: &mut Grid, text: &'t str, line: usize) -> Result<Option<usize>> {
        let statement = first_line(text);
        let variable = statement.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
        if self.names.contains(&variable) && statement.contains(['=', '<']) {
            return Err(Error::new(format!("this line changes {variable}"), PLAIN_NUMBERS).at_line(line));
        }
        let Some((name, call, start)) = opening(statement) else { return Ok(None) };
        let Some((mut array, length)) = Array::scan(&text[start..], line)? else { return Ok(None) };
        let tail = first_line(&text[start + length..]);
        let tail = tail.split(['#', '%']).next().unwrap_or("");
        let tail = tail.find(';').map_or(tail, |end| &tail[..=end]);
        let is_plain = |code: &str| !code.contains(['*', '+', '/', '^', '-']);
        if !is_plain(call) || !is_plain(tail) {
            return Err(Error::new("this array is part of a calculation", PLAIN_NUMBERS).at_line(line));
        }
        if call.contains("matrix") || call.contains("array2d") || tail.contains("reshape") || call.contains("reshape") {
            array.fold_into_square();
        }
        if !text[start..start + length].contains([';', '|', ','])
            && text[start..start + length].matches('[').count() == 1
        {
            array.unwrap_lines();
        }
        self.names.extend((!name.is_empty() && self.names.len() < 16).then_some(name));
        array.add_to(grid, name, line);
        grid.has_arrays |= !text[start..start + length].starts_with("[(");
        Ok(Some(start + length + tail.len()))
    }
}

/// The name that the array is given, the calls around it, and where it starts.
fn opening(statement: &str) -> Option<(&str, &str, usize)> {
    let first = statement.find(OPENING)?;
    let (name, call_start) = match statement[..first].rfind(['=', ':', '<']) {
        Some(sign) => {
            let name = statement[..sign].trim_end_matches([':', ' ']).trim();
            (name, sign + if statement[sign..].starts_with("<-") { 2 } else { 1 })
        }
        None => ("", 0),
    };
    let holds_numbers = |&(at, _): &(usize, &str)| {
        let inside = statement[at..].trim_start_matches(|c: char| OPENING.contains(&c) || " \t|".contains(c));
        inside.is_empty() || inside.starts_with(|c: char| c.is_ascii_digit() || c == '-') && !is_range(inside)
    };
    let start = statement.match_indices(OPENING).take(8).find(holds_numbers)?.0;
    let call = statement.get(call_start..start)?.trim();
    let is_call = call.is_empty() || call.ends_with("array") || call.ends_with("array(") || call == "c(";
    let is_printed_by_r = statement.split_whitespace().next().is_some_and(is_place_mark) && statement.contains("] ");
    let is_assigned = statement[..call_start].ends_with(['=', '-']) && !name.contains([',', ';', '\t']);
    ((is_assigned || is_call && !name.contains(',')) && !is_printed_by_r).then_some((name, call, start))
}

/// MiniZinc's `1..3`.
fn is_range(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with("..")
}

impl<'t> Array<'t> {
    /// The array that `text` starts with, and its length. `None` if it holds words and so is prose.
    fn scan(text: &'t str, first_line: usize) -> Result<Option<(Self, usize)>> {
        let (mut array, mut line, mut depth, mut at) = (Self::default(), first_line, 0, 0);
        // A line end parts the rows of MATLAB's flat arrays, unless a comma or dots carry the row on.
        let mut goes_on = false;
        while let Some(c) = text[at..].chars().next() {
            let mut length = c.len_utf8();
            match c {
                '[' | '(' | '{' => depth += 1,
                ']' | ')' | '}' | ';' | '|' => {
                    depth -= usize::from(c != ';' && c != '|');
                    array.end_row(line);
                }
                '\n' => {
                    if depth == 1 && !goes_on {
                        array.end_row(line);
                    }
                    line += 1;
                }
                ',' => goes_on = true,
                '#' | '%' => length = self::first_line(&text[at..]).len(),
                _ if c.is_whitespace() => {}
                _ => {
                    let is_end = |c: char| c.is_whitespace() || ",;|[](){}#%".contains(c);
                    length = text[at..].find(is_end).unwrap_or(text.len() - at);
                    let word = text[at..at + length].trim_end_matches('L');
                    goes_on = word == "..." && self::first_line(&text[at + length..]).trim().is_empty();
                    if is_numeric(word) || ["nan", "NaN", "NA", "None"].contains(&word) {
                        array.numbers.push(word);
                    } else if !goes_on {
                        return array.refuse_word(word, line > first_line).map_err(|error| error.at_line(line));
                    }
                }
            }
            at += length;
            if depth == 0 {
                return Ok(Some((array, at)));
            }
        }
        Err(Error::new("a bracket is never closed", "Check that the file is whole").at_line(first_line))
    }

    fn refuse_word<T>(&self, word: &str, is_past_first_line: bool) -> Result<Option<T>> {
        match word {
            "..." => Err(Error::new("the dots stand for numbers that were left out", "Save the whole array")),
            _ if self.numbers.len() < 2 && !is_past_first_line => Ok(None),
            _ => crate::formats::text::number::whole(word).map(|_| None),
        }
    }

    fn end_row(&mut self, line: usize) {
        if self.numbers.len() > self.rows.last().map_or(0, |&(_, end)| end) {
            self.rows.push((line, self.numbers.len()));
        }
    }

    /// numpy prints a long list over several lines, of which the last is short.
    fn unwrap_lines(&mut self) {
        if let [(line, first), .., (_, last)] = self.rows[..]
            && first > self.rows.len()
            && last % first != 0
        {
            self.rows = vec![(line, last)];
        }
    }

    /// By rows or by columns makes no difference to a symmetric matrix.
    fn fold_into_square(&mut self) {
        let side = self.numbers.len().isqrt();
        if let [(line, count)] = self.rows[..]
            && side * side == count
        {
            self.rows = (1..=side).map(|row| (line, row * side)).collect();
        }
    }

    /// The name labels a single row, and stands above several.
    fn add_to(&self, grid: &mut Grid, name: &str, first_line: usize) {
        if !name.is_empty() {
            grid.push(name);
        }
        if self.rows.len() != 1 {
            grid.end_row(first_line, true);
        }
        let mut start = 0;
        for &(line, end) in &self.rows {
            self.numbers[start..end].iter().for_each(|number| grid.push(number));
            grid.end_row(line, true);
            start = end;
        }
    }
}

pub(super) fn first_line(text: &str) -> &str {
    text.find('\n').map_or(text, |end| &text[..end])
}

/// The `[1,]`, `[,2]` and `[1]` with which R prints a matrix or a vector.
pub(super) fn is_place_mark(word: &str) -> bool {
    let inside = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside.is_some_and(|inside| inside.trim_matches(',').parse::<u32>().is_ok())
}
