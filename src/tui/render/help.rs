//! The help, made from the tables of keys and commands.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::Painter;
use crate::explorer::commands::COMMANDS;
use crate::model::text::padded;
use crate::tui::keys::{BINDINGS, Group};
use crate::tui::theme::BOLD;

const COLUMN_WIDTH: u16 = 70;

const MARKS: [(&str, &str); 5] = [
    ("8#3", "the third call of cell 8"),
    ("•7 ↑7 ↓7", "this step placed, raised or lowered a call to 7"),
    ("+12", "12 channels that do not fit: zoom in, or select the cell"),
    ("v u x", "the cells of the calls that the pseudo-code names"),
    ("[8] ±2", "the selected cell; a gap that it needs from another"),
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
            lines.extend(heading("On the map"));
            lines.extend(MARKS.map(|(mark, meaning)| entry(mark, 11, meaning)));
        }
    }
    lines.extend(heading("Commands (type one to see what it takes)"));
    lines.extend(COMMANDS.iter().map(|command| entry(&format!(":{}", command.name), 15, command.help)));
    lines.split_off(1)
}
