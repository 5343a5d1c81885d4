//! A list and its rows. Rows are made on demand, since some lists have millions.

use crate::scene::{Ink, Lighting, Target};

pub struct List<'a> {
    pub title: String,
    /// A quiet remark beside the title.
    pub aside: String,
    /// Paragraphs above the rows.
    pub intro: Vec<String>,
    pub heading: Option<String>,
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
        let (intro, lighting) = (Vec::new(), Lighting::default());
        Self {
            title: title.into(),
            aside: String::new(),
            intro,
            heading: None,
            count,
            row: Box::new(row),
            cursor: None,
            follows_cursor: false,
            lighting,
        }
    }

    /// A row for each of `items`.
    pub(super) fn of<T: 'a>(title: impl Into<String>, items: Vec<T>, row: impl Fn(&T) -> Row + 'a) -> Self {
        Self::lazy(title, items.len(), move |index| row(&items[index]))
    }

    pub(super) fn words(title: impl Into<String>, text: impl Into<String>) -> Self {
        Self::of(title, Vec::new(), Row::clone).with_intro(text)
    }

    pub(super) fn with_intro(mut self, text: impl Into<String>) -> Self {
        self.intro.push(text.into());
        self
    }

    pub(super) fn with_heading(self, heading: impl Into<String>) -> Self {
        Self { heading: Some(heading.into()), ..self }
    }

    pub(super) fn lighting(self, lighting: Lighting) -> Self {
        Self { lighting, ..self }
    }
}

impl Row {
    /// A row that starts with a coloured `lead`.
    pub(super) fn new(lead: String, ink: Ink, rest: String, target: Option<Target>) -> Self {
        Self { parts: vec![(ink, lead), (Ink::Plain, rest)], target }
    }
}
