//! The help, made from the tables of keys and commands.

use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::areas::rows;
use super::painter::Painter;
use crate::explorer::commands::COMMANDS;
use crate::model::text::padded;
use crate::tui::hints::Context;
use crate::tui::intent::Intent;
use crate::tui::keys::{BINDINGS, Group, Situation};
use crate::tui::theme::{BOLD, Theme};

const COLUMN_WIDTH: u16 = 70;
const MOST_COLUMNS: u16 = 2;
/// The dialog's border and padding, on both sides together.
const FRAME_WIDTH: u16 = 4;
/// Room for the longest lines to run past their column.
const SLACK: u16 = 4;
const LEAST_WIDTH: u16 = 44;
const KEY_WIDTH: usize = 12;
const COMMAND_WIDTH: usize = 15;

const PICTURE_MARKS: [(&str, &str); 12] = [
    ("▌ ░", "a call, and its shadow: the channels that it rules out"),
    ("green ━", "room: a channel with no shadow"),
    ("v u x", "the call that moves, the one it aims past, one in its way"),
    ("! =", "a call that clashes with v; one that shares its channel"),
    ("○ ▽", "a channel that a call has left; the one that v aims for"),
    ("▏ ┊", "the top or the cut; the top before this step"),
    ("◂── └─┘", "how far the top has fallen; the calls that slide"),
    ("3 -", "over a trade: the slide that a cut needs; no slide will do"),
    ("▒ †", "a barred channel; a pinned call"),
    ("✗ ◇", "a step that costs; the channel that would have been better"),
    ("…", "a stretch of channels that is left out"),
    ("▼", "the selected channel"),
];

const MAP_MARKS: [(&str, &str); 13] = [
    ("┬ ! *", "on a honeycomb: one site; a violation; a changed cell"),
    ("c8 c8#3", "cell 8, and its third call"),
    ("amber", "v, and its own cell"),
    ("blue, teal", "the rivals of v, in the colours of their lanes"),
    ("silver", "u; x is purple, and a clash is red"),
    ("pink, green", "what is selected or listed; room for a new call"),
    ("4 9 +3 □", "some channels, and three more; a call for you to place"),
    ("⡇⢸⣿", "a bar code of a long list of channels, from 0 to the top"),
    ("[c8] ±2", "the selected cell; a separation from it"),
    ("(5) ≈a", "the figure behind a fill; a group that shares its channels"),
    ("-2", "two of the cell's calls have found no room"),
    ("w3", "the width of the cell's calls in the bound's proof"),
    ("span 9 -3", "in the header: a figure, and what this step changed"),
];

/// A `scroll` of 0 is a page of its own, with the keys that matter most in this `context`.
pub fn draw(painter: &mut Painter<'_>, screen: Rect, scroll: usize, context: Context, situation: Situation) {
    match scroll.checked_sub(1) {
        Some(scroll) => draw_all(painter, screen, scroll, situation),
        None => draw_first_page(painter, screen, context),
    }
    painter.hits.most_scroll += 1;
}

fn draw_first_page(painter: &mut Painter<'_>, screen: Rect, context: Context) {
    let mut text = HelpText { lines: Vec::new(), heading_style: BOLD };
    for hint in context.hints().into_iter().filter(|hint| hint.intent != Intent::Help) {
        text.add_entry(hint.label, KEY_WIDTH, hint.help);
    }
    let widest = text.lines.iter().map(Line::width).max().unwrap_or(0) as u16;
    let size = Size::new(widest.max(LEAST_WIDTH) + FRAME_WIDTH, rows(text.lines.len()) + 2);
    let inside = painter.dialog(screen, size, "Help", "space shows more, any other key closes");
    for (row, line) in (0..).zip(text.lines) {
        painter.put(inside, 0, row, line);
    }
    painter.hits.page_rows = 1;
    painter.hits.most_scroll = 0;
}

fn draw_all(painter: &mut Painter<'_>, screen: Rect, scroll: usize, situation: Situation) {
    let columns = (screen.width.saturating_sub(FRAME_WIDTH) / COLUMN_WIDTH).clamp(1, MOST_COLUMNS);
    let size = Size::new(columns * COLUMN_WIDTH + FRAME_WIDTH + SLACK, screen.height);
    let inside = painter.dialog(screen, size, "Help", "↑↓ or space scrolls, any other key closes");

    let lines = lines(painter.theme, situation);
    let page_rows = inside.height * columns;
    let most_scroll = lines.len().saturating_sub(page_rows.into());
    painter.hits.page_rows = page_rows;
    painter.hits.most_scroll = most_scroll;

    let shown = lines.into_iter().skip(scroll.min(most_scroll));
    for (index, line) in (0..page_rows).zip(shown) {
        let left = index / inside.height * (inside.width / columns);
        let row = index % inside.height;
        painter.put(inside, left.into(), row.into(), line);
    }
}

/// The groups that hold only here come first.
fn lines(theme: &Theme, situation: Situation) -> Vec<Line<'static>> {
    let mut groups = Group::ALL;
    groups.sort_by_key(|group| group.applies(Situation::default()));
    let mut text = HelpText { lines: Vec::new(), heading_style: theme.accent.patch(BOLD) };
    for group in groups {
        text.add_keys(group, situation);
    }
    if !situation.in_editor {
        text.add_marks("In the picture", &PICTURE_MARKS);
        text.add_marks("On the map", &MAP_MARKS);
    }
    text.add_commands();
    text.lines
}

struct HelpText {
    lines: Vec<Line<'static>>,
    heading_style: Style,
}

impl HelpText {
    fn add_keys(&mut self, group: Group, situation: Situation) {
        let bindings = BINDINGS.iter().filter(|binding| binding.group == group && binding.works(situation));
        for (place, binding) in bindings.enumerate() {
            if place == 0 {
                self.add_heading(group.title());
            }
            self.add_entry(binding.label, KEY_WIDTH, binding.help);
        }
    }

    fn add_marks(&mut self, title: &'static str, marks: &[(&str, &'static str)]) {
        self.add_heading(title);

        for &(mark, meaning) in marks {
            self.add_entry(mark, KEY_WIDTH, meaning);
        }
    }

    fn add_commands(&mut self) {
        self.add_heading("Commands (type one to see what it takes)");
        for command in COMMANDS.iter() {
            self.add_entry(&format!(":{}", command.name), COMMAND_WIDTH, command.help);
        }
    }

    fn add_heading(&mut self, title: &'static str) {
        if !self.lines.is_empty() {
            self.lines.push(Line::default());
        }
        self.lines.push(Line::styled(title, self.heading_style));
    }

    fn add_entry(&mut self, label: &str, label_width: usize, help: &'static str) {
        let label = Span::styled(padded(label, label_width), BOLD);
        self.lines.push(Line::from(vec![label, Span::raw(help)]));
    }
}
