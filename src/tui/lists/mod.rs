//! The list at the side of the screen. Each answers one question, and says what the map should
//! light. Rows are made on demand, since some lists have millions.

mod inspect;
mod step;
mod tries;
mod views;
mod why;

use std::collections::{HashMap, HashSet};

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::action::Target;
use super::app::App;
use super::theme::Fill;
use super::{Lens, View};
use crate::model::{CallId, CellId};

pub struct List<'a> {
    pub title: String,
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
    pub line: Line<'static>,
    pub target: Option<Target>,
}

/// What the map should bring out.
#[derive(Clone, Default)]
pub struct Lighting {
    /// Cells with a fill and a short tag. If there are any, all other cells are muted.
    pub cells: HashMap<CellId, (Fill, String)>,
    /// Calls whose channels must show.
    pub calls: HashSet<CallId>,
}

impl<'a> List<'a> {
    fn lazy(title: impl Into<String>, count: usize, row: impl Fn(usize) -> Row + 'a) -> Self {
        let (intro, lighting) = (Vec::new(), Lighting::default());
        Self {
            title: title.into(),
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
    fn of<T: 'a>(title: impl Into<String>, items: Vec<T>, row: impl Fn(&T) -> Row + 'a) -> Self {
        Self::lazy(title, items.len(), move |index| row(&items[index]))
    }

    fn words(title: impl Into<String>, text: impl Into<String>) -> Self {
        Self::of(title, Vec::new(), Row::clone).with_intro(text)
    }

    fn with_intro(mut self, text: impl Into<String>) -> Self {
        self.intro.push(text.into());
        self
    }

    fn with_heading(self, heading: impl Into<String>) -> Self {
        Self { heading: Some(heading.into()), ..self }
    }

    fn lighting(self, lighting: Lighting) -> Self {
        Self { lighting, ..self }
    }
}

impl Row {
    /// A row that starts with a coloured `lead`.
    fn new(lead: String, style: Style, rest: String, target: Option<Target>) -> Self {
        Self { line: Line::from(vec![Span::styled(lead, style), Span::raw(rest)]), target }
    }
}

pub fn current(app: &App) -> List<'_> {
    let mut list = match (app.screen.attempt, app.screen.view, app.screen.lens) {
        (Some(attempt), ..) => tries::list(app, attempt),
        (_, View::Reuse, _) => views::channels(app),
        (_, View::Charts, _) => views::comparison(app),
        (_, View::Search, _) => views::findings(app),
        (.., Lens::Step) => step::list(app),
        (.., Lens::Channel) => why::channel(app, true),
        (.., Lens::Span) => why::span(app),
        (.., Lens::Bound) => why::bound(app),
        (.., Lens::History) => inspect::history(app),
        (.., Lens::Cell) => inspect::cell(app),
    };
    list.cursor =
        list.cursor.or(app.screen.row).map(|row| row.min(list.count.saturating_sub(1))).filter(|_| list.count > 0);
    list
}

/// `text` padded to `width` columns, which `format!` would get wrong for wide characters.
pub fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(unicode_width::UnicodeWidthStr::width(text))))
}

impl Lighting {
    /// The cells that interfere with `cell`, each tagged with the gap that it needs.
    pub fn rivals_of(app: &App, cell: CellId) -> Self {
        let links = app.now.problem().links(cell);
        let widest = links.iter().filter(|link| link.cell != cell).map(|link| link.gap).max();
        let rivals =
            links.iter().map(|link| (link.cell, (Fill::Rival(Some(link.gap) == widest), format!("±{}", link.gap))));
        let own = (cell, (Fill::Selected, format!("±{}", app.now.problem().separation(cell, cell))));
        Self { cells: rivals.chain([own]).collect(), calls: HashSet::new() }
    }

    /// Calls that are in the way, each with the gap that it needs.
    pub fn blockers(blockers: impl Iterator<Item = crate::timeline::why::Blocker> + Clone) -> Self {
        let cells = blockers.clone().map(|blocker| (blocker.cell, (Fill::Rival(true), format!("±{}", blocker.gap))));
        Self { cells: cells.collect(), calls: blockers.map(|blocker| blocker.call).collect() }
    }
}
