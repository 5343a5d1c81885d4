//! A list and its rows. Rows are made on demand, since some lists have millions.

use std::fmt::Display;

use crate::model::text::padded;
use crate::model::{CallId, Instance};
use crate::scene::{Ink, Lighting, Target};

/// The width of a column of calls' names.
pub const NAME_WIDTH: usize = 7;

pub struct List<'a> {
    pub title: String,
    /// A quiet remark beside the title.
    pub aside: String,
    /// Paragraphs above the rows.
    pub intro: Vec<String>,
    pub heading: Option<String>,
    /// Rows that stay in sight above and below those that scroll.
    pub above: Vec<Row>,
    pub below: Vec<Row>,
    pub count: usize,
    pub row: Box<dyn Fn(usize) -> Row + 'a>,
    pub cursor: Option<usize>,
    /// Moving the cursor follows the row's target at once.
    pub follows_cursor: bool,
    pub lighting: Lighting,
}

#[derive(Clone)]
pub struct Row {
    pub parts: Vec<(Ink, String)>,
    pub target: Option<Target>,
}

impl<'a> List<'a> {
    pub(super) fn lazy(title: impl Into<String>, count: usize, row: impl Fn(usize) -> Row + 'a) -> Self {
        Self {
            title: title.into(),
            aside: String::new(),
            intro: Vec::new(),
            heading: None,
            above: Vec::new(),
            below: Vec::new(),
            count,
            row: Box::new(row),
            cursor: None,
            follows_cursor: false,
            lighting: Lighting::default(),
        }
    }

    /// A row for each of `items`.
    pub(super) fn of<T: 'a>(title: impl Into<String>, items: Vec<T>, row: impl Fn(&T) -> Row + 'a) -> Self {
        Self::lazy(title, items.len(), move |index| row(&items[index]))
    }

    /// A list whose rows are few enough to be made at once.
    pub(super) fn of_rows(title: impl Into<String>, rows: Vec<Row>) -> Self {
        Self::of(title, rows, Row::clone)
    }

    /// A paragraph, and no rows.
    pub(super) fn words(title: impl Into<String>, text: impl Into<String>) -> Self {
        Self::of_rows(title, Vec::new()).with_intro(text)
    }

    pub(super) fn with_intro(mut self, text: impl Into<String>) -> Self {
        self.intro.push(text.into());
        self
    }

    pub(super) fn with_heading(self, heading: impl Into<String>) -> Self {
        Self { heading: Some(heading.into()), ..self }
    }

    pub(super) fn with_lighting(self, lighting: Lighting) -> Self {
        Self { lighting, ..self }
    }

    /// With its cursor on `row`, and following the cursor from there.
    pub(super) fn following(self, row: usize) -> Self {
        Self { cursor: Some(row), follows_cursor: true, ..self }
    }
}

impl Row {
    /// A row that starts with a coloured `lead`.
    pub(super) fn new(lead: String, ink: Ink, rest: String) -> Self {
        Self { parts: vec![(ink, lead), (Ink::Plain, rest)], target: None }
    }

    /// A row that starts with a channel, or another short number.
    pub(super) fn numbered(number: impl Display, rest: String) -> Self {
        Self::new(format!("{number:>4} "), Ink::Accent, rest)
    }

    pub(super) fn leading_to(self, target: Target) -> Self {
        Self { target: Some(target), ..self }
    }
}

/// The name of `call`, as wide as its column.
pub fn padded_name(instance: &Instance, call: CallId) -> String {
    padded(&instance.call_name(call), NAME_WIDTH)
}
