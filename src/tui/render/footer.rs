//! The bottom rows: the keys of the moment, or whatever needs the user's attention instead.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use tui_input::Input;
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, indented, rows, wrapped};
use crate::explorer::{Tone, commands};
use crate::model::text::printable;
use crate::scene::Ink;
use crate::teach::predict::Answer;
use crate::tui::command_line::CommandLine;
use crate::tui::frame::Footer;
use crate::tui::hints::Context;
use crate::tui::theme::{BOLD, INVERSE};

pub fn draw(painter: &mut Painter<'_>, area: Rect, footer: &Footer<'_>, context: Context) {
    match (message(footer), footer) {
        (Some((text, ink)), _) => {
            let lines = wrapped(&text, area.width.saturating_sub(2));
            let area = grown(painter, area, rows(lines.len()));
            painter.paragraph(area, &lines, painter.theme.ink(ink));
        }
        (None, Footer::Command(line)) => command_line(painter, area, line),
        (None, _) => hints(painter, area, context),
    }
}

pub fn height(footer: &Footer<'_>, width: u16) -> u16 {
    message(footer).map_or(1, |(text, _)| rows(wrapped(&text, width.saturating_sub(2)).len()).min(4))
}

fn message(footer: &Footer<'_>) -> Option<(String, Ink)> {
    Some(match footer {
        Footer::Keys | Footer::Command(_) => return None,
        Footer::Job(progress) => (format!("{progress}. Esc cancels."), Ink::Accent),
        Footer::Answering(answer) => {
            let keys = if matches!(answer, Answer::Yes(_)) { "Press y or n" } else { "Type a number and press enter" };
            (format!("{keys}. → shows the answer, and g stops asking."), Ink::Dim)
        }
        Footer::Notice(notice) => match notice.tone {
            Tone::Plain => (notice.text.clone(), Ink::Plain),
            Tone::Good => (format!("✓ {}", notice.text), Ink::Good),
            Tone::Bad => (format!("✗ {}", notice.text), Ink::Bad),
        },
    })
}

/// Clears the footer and, for a longer message, rows above it, so that the panels do not move.
fn grown(painter: &mut Painter<'_>, footer: Rect, height: u16) -> Rect {
    let height = height.min(footer.bottom()).min(painter.buffer.area.height / 2).max(footer.height);
    let area = Rect { y: footer.bottom() - height, height, ..footer };
    Clear.render(area, painter.buffer);
    indented(area)
}

/// A prompt and its text, scrolled so that the cursor shows.
pub fn input_line(prompt: &'static str, input: &Input, width: u16) -> Line<'static> {
    let letters: Vec<char> = printable(input.value()).chars().chain([' ']).collect();
    let (before, after) = letters.split_at(input.cursor().min(letters.len() - 1));
    let mut before: String = before.iter().collect();
    while before.width() + prompt.width() + 2 > usize::from(width) && !before.is_empty() {
        before.remove(0);
    }
    Line::from(vec![
        Span::styled(prompt, BOLD),
        Span::raw(before),
        Span::styled(after[0].to_string(), INVERSE),
        Span::raw(after[1..].iter().collect::<String>()),
    ])
}

fn command_line(painter: &mut Painter<'_>, footer: Rect, line: &CommandLine) {
    let (theme, width, typed) = (painter.theme, footer.width.saturating_sub(2), line.input().value());
    let (completions, completed) = line.completions();
    let mut above: Vec<Line<'_>> = Vec::new();
    for (index, completion) in completions.iter().enumerate() {
        let word = printable(completion.trim_end().rsplit(' ').next().unwrap_or_default());
        if above.last().is_none_or(|row| row.width() + word.width() > width.into()) {
            // Once four rows are full, show those that end with the chosen one.
            if above.len() == 4 && completed.is_none_or(|chosen| chosen < index) {
                break;
            }
            above.drain(..above.len().saturating_sub(3));
            above.push(Line::default());
        }
        let style = if completed == Some(index) { theme.badge } else { theme.cool };
        above.last_mut().into_iter().for_each(|row| row.extend([Span::styled(word.clone(), style), Span::raw("  ")]));
    }
    let usage = commands::find(typed)
        .filter(|_| !typed.trim().is_empty())
        .map(|command| format!(":{} {}  {}", command.name, command.arguments, command.help));
    let usage = usage.unwrap_or_else(|| "tab completes, ↑↓ recall, enter runs, esc closes".to_owned());
    above.extend(wrapped(&usage, width).into_iter().map(|text| Line::styled(text, theme.dim)));
    above.extend(line.advice().iter().flat_map(|advice| wrapped(advice, width)).map(Line::raw));
    let area = grown(painter, footer, rows(above.len()) + 2);
    painter.put(area, 0, 0, Span::styled("─".repeat(width.into()), theme.dim));
    let lines = above.into_iter().chain([input_line(":", line.input(), width)]);
    for (row, line) in (0..i32::from(area.height)).rev().zip(lines.rev()) {
        painter.put(area, 0, row, line);
    }
}

/// As many keys as fit. The last two, help and quit, always do.
fn hints(painter: &mut Painter<'_>, area: Rect, context: Context) {
    let mut hints = context.hints();
    let gap = if area.width >= 140 { 3 } else { 2 };
    let width = |hints: &[(&str, &str, _)]| {
        hints.iter().map(|(label, word, _)| label.width() + word.width() + 1 + gap).sum::<usize>() + 1 - gap
    };
    while hints.len() > 2 && width(&hints) > area.width.into() {
        hints.remove(hints.len() - 3);
    }
    let mut column = 1;
    for (label, word, intent) in hints {
        let drawn = painter.put(
            area,
            column,
            0,
            vec![Span::styled(label, BOLD), Span::styled(format!(" {word}"), painter.theme.dim)],
        );
        painter.clickable(drawn, intent);
        column += i32::from(drawn.width) + gap as i32;
    }
}
