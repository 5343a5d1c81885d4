//! The help, made from the tables of keys and commands.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::Painter;
use crate::explorer::commands::COMMANDS;
use crate::model::text::padded;
use crate::tui::keys::{BINDINGS, Group};
use crate::tui::theme::BOLD;

const COLUMN_WIDTH: u16 = 70;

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
    let columns = (screen.width.saturating_sub(4) / COLUMN_WIDTH).clamp(1, 2);
    let lines = lines(painter, editor_first);
    let size = (columns * COLUMN_WIDTH + 8, screen.height);
    let inside = painter.dialog(screen, size, "Help", "↑↓ or space scrolls, any other key closes");
    let page = usize::from(inside.height * columns);
    (painter.hits.most_scroll, painter.hits.page_rows) = (lines.len().saturating_sub(page), inside.height * columns);
    for (index, line) in (0..page as i32).zip(lines.into_iter().skip(scroll.min(painter.hits.most_scroll))) {
        let (column, row) = (index / i32::from(inside.height), index % i32::from(inside.height));
        painter.put(inside, column * i32::from(inside.width / columns), row, line);
    }
}

fn lines(painter: &Painter<'_>, editor_first: bool) -> Vec<Line<'static>> {
    let heading = |title: &'static str| [Line::default(), Line::styled(title, painter.theme.accent.patch(BOLD))];
    let entry = |label: &str, width, help: &'static str| {
        Line::from(vec![Span::styled(padded(label, width), BOLD), Span::raw(help)])
    };
    let mut groups = Group::ALL;
    if editor_first {
        groups.rotate_right(1);
    }
    let mut lines = Vec::new();
    for group in groups {
        lines.extend(heading(group.title()));
        lines.extend(
            BINDINGS
                .iter()
                .filter(|binding| binding.group == group)
                .map(|binding| entry(binding.label, 11, binding.help)),
        );
        if group == Group::Look {
            for (title, marks) in [("On the band", &BAND_MARKS[..]), ("On the map", &MAP_MARKS)] {
                lines.extend(heading(title));
                lines.extend(marks.iter().map(|&(mark, meaning)| entry(mark, 11, meaning)));
            }
        }
    }
    lines.extend(heading("Commands (type one to see what it takes)"));
    lines.extend(COMMANDS.iter().map(|command| entry(&format!(":{}", command.name), 15, command.help)));
    lines.split_off(1)
}
