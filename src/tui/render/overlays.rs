//! Boxes over the screen: the picker, the menu of lessons, a question to confirm.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect, Size};
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{lowered, rows, scrolled_to, take_top};
use super::painter::Painter;
use super::text::{clipped, wrapped};
use super::{footer, help, map};
use crate::explorer::Menu;
use crate::explorer::paths::{Entry, Kind};
use crate::model::text::{counted, printable};
use crate::tui::frame::Dialog;
use crate::tui::intent::Intent;
use crate::tui::picker::{Picker, Preview};
use crate::tui::theme::{BOLD, INVERSE, Theme};

const PICKER_SIZE: Size = Size::new(112, 32);
const MENU_WIDTH: u16 = 62;
const QUESTION_WIDTH: u16 = 56;
/// What a dialog's border and padding take, on both sides together.
const FRAME: Size = Size::new(4, 2);
const DESCRIPTION_ROWS: u16 = 3;

pub fn draw(painter: &mut Painter<'_>, screen: Rect, dialog: &Dialog<'_>) {
    match dialog {
        Dialog::Help { scroll, context, situation } => help::draw(painter, screen, *scroll, *context, *situation),
        Dialog::Picker(picker) => draw_picker(painter, screen, picker),
        Dialog::Lessons(menu) => draw_lessons(painter, screen, menu),
        Dialog::Confirm(question) => draw_question(painter, screen, question),
    }
}

fn draw_lessons(painter: &mut Painter<'_>, screen: Rect, menu: &Menu) {
    // With an empty row above the lessons, and one below.
    let size = Size::new(MENU_WIDTH, rows(menu.lessons.len()) + 2 + FRAME.height);
    let inside = painter.dialog(screen, size, "Lessons", "a number or enter starts, esc closes");
    let mut titles = Vec::new();
    for (number, lesson) in (1..).zip(&menu.lessons) {
        titles.push(Span::raw(format!("{number}  {}", lesson.title)));
    }
    draw_choices(painter, lowered(inside), &titles, menu.row);
}

fn draw_question(painter: &mut Painter<'_>, screen: Rect, question: &str) {
    let lines = wrapped(question, screen.width.min(QUESTION_WIDTH).saturating_sub(FRAME.width));
    let size = Size::new(QUESTION_WIDTH, rows(lines.len()) + FRAME.height);
    let inside = painter.dialog(screen, size, "Are you sure?", "y yes, n no");
    painter.paragraph(inside, &lines, Style::new());
}

fn draw_choices(painter: &mut Painter<'_>, area: Rect, choices: &[Span<'_>], chosen: usize) {
    let first = scrolled_to(chosen, choices.len(), area.height);
    for (row, index) in (0..i32::from(area.height)).zip(first..choices.len()) {
        let choice = &choices[index];
        let (mark, style) = if index == chosen { ('▸', INVERSE) } else { (' ', choice.style) };
        let text = clipped(&format!("{mark} {} ", choice.content), area.width.into());
        let drawn = painter.put(area, 0, row, Span::styled(text, style));
        painter.clickable(Rect { width: area.width, ..drawn }, Intent::Row(index));
    }
}

fn draw_picker(painter: &mut Painter<'_>, screen: Rect, picker: &Picker) {
    let theme = painter.theme;
    let hint = "type a name or path, ↑↓ choose, enter opens, esc closes";
    let mut inside = painter.dialog(screen, PICKER_SIZE, "Open", hint);
    let prompt = take_top(&mut inside, 2);
    painter.put(prompt, 0, 0, footer::input_line("› ", &picker.input, prompt.width));

    let [left, right] = Layout::horizontal([Length(inside.width / 3), Fill(1)]).spacing(2).areas(inside);
    let names: Vec<Span<'_>> = picker.entries.iter().map(|entry| entry_name(theme, entry)).collect();
    draw_choices(painter, left, &names, picker.row);
    match &picker.preview {
        Some(Ok(preview)) => draw_preview(painter, right, preview),
        Some(Err(error)) => painter.prose(right, &error.to_string(), theme.bad),
        None if names.is_empty() => {
            painter.prose(right, "No built-in instance or file has that in its name.", theme.dim)
        }
        None => painter.prose(right, "A folder: enter lists it.", theme.dim),
    }
}

/// The last part of its path. A folder keeps the slash at its end.
fn entry_name(theme: &Theme, entry: &Entry) -> Span<'static> {
    let start = entry.text.trim_end_matches('/').rfind('/').map_or(0, |slash| slash + 1);
    let style = match entry.kind {
        Kind::BuiltIn => Style::new(),
        Kind::File => theme.cool,
        Kind::Folder => theme.dim,
    };
    Span::styled(printable(&entry.text[start..]), style)
}

fn draw_preview(painter: &mut Painter<'_>, mut area: Rect, preview: &Preview) {
    let instance = &preview.session.recipe.instance;
    let details = instance.details();
    let cells = counted(instance.cell_count(), "cell");
    let calls = counted(instance.call_count(), "call");
    let mut facts = format!(" · {cells} · {calls}");
    if let Some(span) = details.best_known_span {
        facts += &format!(" · best known span {span}");
    }
    let heading = vec![Span::styled(instance.name(), BOLD), Span::styled(facts, painter.theme.dim)];
    painter.put(take_top(&mut area, 1), 0, 0, heading);

    let description = printable(details.description.as_deref().unwrap_or_default());
    painter.prose(take_top(&mut area, DESCRIPTION_ROWS), &description, Style::new());
    map::draw_preview(painter, area, instance, &preview.layout);
}
