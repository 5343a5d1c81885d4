//! Boxes over the screen: the picker, the menu of lessons, a question to confirm.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::{Painter, clipped, rows, scrolled_to, take_top, wrapped};
use super::{footer, help, map};
use crate::explorer::paths::{Entry, Kind};
use crate::model::text::{counted, printable};
use crate::tui::frame::Dialog;
use crate::tui::intent::Intent;
use crate::tui::picker::Picker;
use crate::tui::theme::{BOLD, INVERSE};

pub fn draw(painter: &mut Painter<'_>, screen: Rect, dialog: &Dialog<'_>) {
    match dialog {
        Dialog::Help { scroll, editor_first } => help::draw(painter, screen, *scroll, *editor_first),
        Dialog::Picker(picker) => draw_picker(painter, screen, picker),
        Dialog::Lessons(menu) => {
            let inside = painter.dialog(
                screen,
                (62, rows(menu.lessons.len()) + 4),
                "Lessons",
                "a number or enter starts, esc closes",
            );
            let titles =
                (1..).zip(&menu.lessons).map(|(number, lesson)| (format!("{number}  {}", lesson.title), Style::new()));
            choices(
                painter,
                Rect { y: inside.y + 1, height: inside.height.saturating_sub(1), ..inside },
                titles.collect(),
                menu.row,
            );
        }
        Dialog::Confirm(question) => {
            let lines = wrapped(question, screen.width.min(56).saturating_sub(4));
            let inside = painter.dialog(screen, (56, rows(lines.len()) + 2), "Are you sure?", "y yes, n no");
            painter.paragraph(inside, &lines, Style::new());
        }
    }
}

fn choices(painter: &mut Painter<'_>, area: Rect, choices: Vec<(String, Style)>, chosen: usize) {
    let first = scrolled_to(chosen, choices.len(), area.height);
    for (row, (index, (text, style))) in (0..).zip(choices.into_iter().enumerate().skip(first).take(area.height.into()))
    {
        let (mark, style) = if index == chosen { ('▸', INVERSE) } else { (' ', style) };
        let drawn =
            painter.put(area, 0, row, Span::styled(clipped(&format!("{mark} {text} "), area.width.into()), style));
        painter.clickable(Rect { width: area.width, ..drawn }, Intent::Row(index));
    }
}

fn draw_picker(painter: &mut Painter<'_>, screen: Rect, picker: &Picker) {
    let mut inside =
        painter.dialog(screen, (112, 32), "Open", "type a name or path, ↑↓ choose, enter opens, esc closes");
    let prompt = take_top(&mut inside, 2);
    painter.put(prompt, 0, 0, footer::input_line("› ", &picker.input, prompt.width));
    let [names, mut preview] = Layout::horizontal([Length(inside.width / 3), Fill(1)]).spacing(2).areas(inside);
    let entry = |entry: &Entry| {
        let name = entry.text.trim_end_matches('/').rfind('/').map_or(&*entry.text, |slash| &entry.text[slash + 1..]);
        (
            printable(name),
            [(Kind::File, painter.theme.cool), (Kind::Folder, painter.theme.dim)]
                .iter()
                .find(|(kind, _)| *kind == entry.kind)
                .map_or(Style::new(), |&(_, style)| style),
        )
    };
    choices(painter, names, picker.entries.iter().map(entry).collect(), picker.row);
    match &picker.preview {
        None if picker.entries.is_empty() => painter.paragraph(
            preview,
            &wrapped("No built-in instance or file has that in its name.", preview.width),
            painter.theme.dim,
        ),
        None => painter.paragraph(preview, &wrapped("A folder: enter lists it.", preview.width), painter.theme.dim),
        Some(Err(error)) => painter.paragraph(preview, &wrapped(&error.to_string(), preview.width), painter.theme.bad),
        Some(Ok((session, layout))) => {
            let instance = &session.recipe.instance;
            let known =
                instance.details().best_known_span.map_or(String::new(), |span| format!(" · best known span {span}"));
            let sizes = format!(
                " · {} · {}{known}",
                counted(instance.cell_count(), "cell"),
                counted(instance.call_count(), "call")
            );
            painter.put(
                take_top(&mut preview, 1),
                0,
                0,
                vec![Span::styled(instance.name(), BOLD), Span::styled(sizes, painter.theme.dim)],
            );
            let description =
                wrapped(&printable(instance.details().description.as_deref().unwrap_or_default()), preview.width);
            painter.paragraph(take_top(&mut preview, 3), &description, Style::new());
            map::draw_preview(painter, preview, instance, layout);
        }
    }
}
