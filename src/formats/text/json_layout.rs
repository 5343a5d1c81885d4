//! Writing JSON that is short enough to read and to diff.

use serde::Serialize;

/// JSON with one key a line, and one row a line for tables.
pub fn layout(document: &impl Serialize) -> String {
    laid_out(&serde_json::to_string(document).unwrap_or_default())
}

fn laid_out(compact: &str) -> String {
    let mut page = Page { text: String::with_capacity(compact.len() * 3 / 2), open_brackets: Vec::new() };
    let mut strings = StringTracker::default();
    for (at, c) in compact.char_indices() {
        if strings.is_in_string(c) {
            page.push_text(c);
            continue;
        }
        match c {
            '{' | '[' => page.open(c, spacing_of_bracket(&compact[..at], c, &compact[at + 1..])),
            '}' | ']' => page.close(c),
            ',' => page.separate(),
            ':' => page.text.push_str(": "),
            _ => page.text.push(c),
        }
    }
    page.text + "\n"
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    OneLine,
    LinePerItem,
}

fn spacing_of_bracket(before: &str, bracket: char, after: &str) -> Spacing {
    let is_row = before.ends_with(['[', ',']);
    // The positions of hexagons are short, and go on one line.
    let is_table = after.starts_with(['[', '{']) && !before.ends_with("\"cells\":");
    if !is_row && (bracket == '{' || is_table) { Spacing::LinePerItem } else { Spacing::OneLine }
}

struct Page {
    text: String,
    open_brackets: Vec<Spacing>,
}

impl Page {
    fn push_text(&mut self, c: char) {
        // JSON allows these raw, but they can steer the terminal that shows the output.
        if c.is_control() {
            self.text.push_str(&format!("\\u{:04x}", c as u32));
        } else {
            self.text.push(c);
        }
    }

    fn open(&mut self, bracket: char, spacing: Spacing) {
        self.text.push(bracket);
        self.open_brackets.push(spacing);
        if spacing == Spacing::LinePerItem {
            self.break_line();
        }
    }

    fn close(&mut self, bracket: char) {
        if self.open_brackets.pop() == Some(Spacing::LinePerItem) {
            self.break_line();
        }
        self.text.push(bracket);
    }

    fn separate(&mut self) {
        self.text.push(',');
        if self.open_brackets.last() == Some(&Spacing::LinePerItem) {
            self.break_line();
        } else {
            self.text.push(' ');
        }
    }

    fn break_line(&mut self) {
        self.text.push('\n');
        self.text.push_str(&"  ".repeat(self.open_brackets.len()));
    }
}

/// Follows JSON one character at a time, to tell which are part of a string.
#[derive(Default)]
pub(super) struct StringTracker {
    is_in_string: bool,
    is_escaped: bool,
}

impl StringTracker {
    /// Whether `c`, the next character, is part of a string. Its quotation marks are.
    pub fn is_in_string(&mut self, c: char) -> bool {
        let was_in_string = self.is_in_string;
        if c == '"' && !self.is_escaped {
            self.is_in_string = !was_in_string;
        }
        self.is_escaped = was_in_string && !self.is_escaped && c == '\\';
        was_in_string || self.is_in_string
    }
}
