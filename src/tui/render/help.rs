//! The help, made from the tables of keys and commands.

use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::Painter;
use crate::explorer::commands::COMMANDS;
use crate::model::text::padded;
use crate::tui::keys::{BINDINGS, Group};
use crate::tui::theme::{BOLD, Theme};

const COLUMN_WIDTH: u16 = 70;
const MOST_COLUMNS: u16 = 2;
/// The dialog's border and padding, on both sides together.
const FRAME_WIDTH: u16 = 4;
/// Room for the longest lines to run past their column.
const SLACK: u16 = 4;
const KEY_WIDTH: usize = 11;
const COMMAND_WIDTH: usize = 15;

const BAND_MARKS: [(&str, &str); 10] = [
    ("▌ ░", "a call, and its shadow: the channels that it rules out"),
    ("green ━", "room: a channel with no shadow"),
    ("v u x", "the call that moves, the one it aims past, one in its way"),
    ("!", "a call that collides with v"),
    ("○ ▽", "a channel that a call has left; the one that v aims for"),
    ("▏ ┊", "the top or the cut; the top before this step"),
    ("▒ †", "a barred channel; a pinned call"),
    ("✗ ◇", "a step that costs; the channel that would have been better"),
    ("…", "a stretch of the band that is left out"),
    ("▼", "the selected channel"),
];

const MAP_MARKS: [(&str, &str); 8] = [
    ("c8 c8#3", "cell 8, and its third call"),
    ("colours", "those of the band's lanes, as the call of this beat sees them"),
    ("⡇⢸⣿", "a bar code of the cell's channels, from 0 to the top"),
    ("[c8] ±2", "the selected cell; a separation from it"),
    ("(5) ≈a", "the figure behind a fill; a group that shares its channels"),
    ("-2", "two of the cell's calls have found no room"),
    ("w3", "the width of the cell's calls in the bound's proof"),
    ("-3 +3", "in the header: the last change of the span or of Y"),
];

pub fn draw(painter: &mut Painter<'_>, screen: Rect, scroll: usize, editor_first: bool) {
    let columns = (screen.width.saturating_sub(FRAME_WIDTH) / COLUMN_WIDTH).clamp(1, MOST_COLUMNS);
    let size = Size::new(columns * COLUMN_WIDTH + FRAME_WIDTH + SLACK, screen.height);
    let inside = painter.dialog(screen, size, "Help", "↑↓ or space scrolls, any other key closes");

    let lines = lines(painter.theme, editor_first);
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

fn lines(theme: &Theme, editor_first: bool) -> Vec<Line<'static>> {
    let mut groups = Group::ALL;
    if editor_first {
        groups.rotate_right(1);
    }
    let mut text = HelpText { lines: Vec::new(), heading_style: theme.accent.patch(BOLD) };
    for group in groups {
        text.add_keys(group);
        if group == Group::Look {
            text.add_marks("On the band", &BAND_MARKS);
            text.add_marks("On the map", &MAP_MARKS);
        }
    }
    text.add_commands();
    text.lines
}

struct HelpText {
    lines: Vec<Line<'static>>,
    heading_style: Style,
}

impl HelpText {
    fn add_keys(&mut self, group: Group) {
        self.add_heading(group.title());
        for binding in BINDINGS.iter().filter(|binding| binding.group == group) {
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
