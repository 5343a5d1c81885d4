//! The bottom rows: the keys of the moment, or whatever needs the user's attention instead.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use tui_input::Input;
use unicode_width::UnicodeWidthStr;

use super::areas::{indented, rows};
use super::painter::Painter;
use super::text::wrapped;
use crate::explorer::{Notice, Tone, commands};
use crate::model::text::printable;
use crate::scene::Ink;
use crate::teach::predict::Answer;
use crate::tui::command_line::CommandLine;
use crate::tui::frame::Footer;
use crate::tui::hints::{ALWAYS_OFFERED, Context, Hint};
use crate::tui::theme::{BOLD, INVERSE, Theme};

/// The most rows that other panels give up for a message.
const MOST_ROWS_MADE: u16 = 4;
const MOST_COMPLETION_ROWS: usize = 4;
/// From this width up, the hints stand further apart.
const ROOMY: u16 = 140;

pub fn draw(painter: &mut Painter<'_>, area: Rect, footer: &Footer<'_>, context: Context) {
    if let Some(message) = Message::of(footer) {
        let lines = message.lines(area.width);
        let area = grown(painter, area, rows(lines.len()));
        painter.paragraph(area, &lines, painter.theme.ink(message.ink));
    } else if let Footer::Command(line) = footer {
        draw_command_line(painter, area, line);
    } else {
        draw_hints(painter, area, context);
    }
}

pub fn height(footer: &Footer<'_>, width: u16) -> u16 {
    match Message::of(footer) {
        Some(message) => rows(message.lines(width).len()).min(MOST_ROWS_MADE),
        None => 1,
    }
}

struct Message {
    text: String,
    ink: Ink,
}

impl Message {
    fn of(footer: &Footer<'_>) -> Option<Self> {
        match footer {
            Footer::Keys | Footer::Command(_) => None,
            Footer::Job(progress) => Some(Self { text: format!("{progress}. Esc cancels."), ink: Ink::Accent }),
            Footer::Answering(answer) => Some(Self::how_to_give(answer)),
            Footer::Notice(notice) => Some(Self::of_notice(notice)),
        }
    }

    fn how_to_give(answer: &Answer) -> Self {
        let keys = if matches!(answer, Answer::Yes(_)) { "Press y or n" } else { "Type a number and press enter" };
        Self { text: format!("{keys}. → shows the answer, and g stops asking."), ink: Ink::Dim }
    }

    fn of_notice(notice: &Notice) -> Self {
        match notice.tone {
            Tone::Plain => Self { text: notice.text.clone(), ink: Ink::Plain },
            Tone::Good => Self { text: format!("✓ {}", notice.text), ink: Ink::Good },
            Tone::Bad => Self { text: format!("✗ {}", notice.text), ink: Ink::Bad },
        }
    }

    fn lines(&self, footer_width: u16) -> Vec<String> {
        wrapped(&self.text, within_margins(footer_width))
    }
}

fn within_margins(width: u16) -> u16 {
    width.saturating_sub(2)
}

/// Clears the footer and, for a longer message, rows above it, so that the panels do not move.
fn grown(painter: &mut Painter<'_>, footer: Rect, wanted: u16) -> Rect {
    let allowed = footer.bottom().min(painter.buffer.area.height / 2);
    let height = wanted.min(allowed).max(footer.height);
    let area = Rect { y: footer.bottom() - height, height, ..footer };
    Clear.render(area, painter.buffer);
    indented(area)
}

/// A prompt and its text, scrolled so that the cursor shows.
pub fn input_line(prompt: &'static str, input: &Input, width: u16) -> Line<'static> {
    let mut letters: Vec<char> = printable(input.value()).chars().collect();
    // For the cursor to stand on at the end.
    letters.push(' ');
    let cursor = input.cursor().min(letters.len() - 1);
    let mut before: String = letters[..cursor].iter().collect();
    let after: String = letters[cursor + 1..].iter().collect();
    while before.width() + prompt.width() + 2 > usize::from(width) && !before.is_empty() {
        before.remove(0);
    }
    let under_cursor = Span::styled(letters[cursor].to_string(), INVERSE);
    Line::from(vec![Span::styled(prompt, BOLD), Span::raw(before), under_cursor, Span::raw(after)])
}

fn draw_command_line(painter: &mut Painter<'_>, footer: Rect, command_line: &CommandLine) {
    let theme = painter.theme;
    let width = within_margins(footer.width);
    let mut lines = completion_rows(theme, command_line, width);
    for text in wrapped(&usage(command_line.input().value()), width) {
        lines.push(Line::styled(text, theme.dim));
    }
    if let Some(advice) = command_line.advice() {
        lines.extend(wrapped(advice, width).into_iter().map(Line::raw));
    }
    lines.push(input_line(":", command_line.input(), width));

    let area = grown(painter, footer, rows(lines.len()) + 1);
    painter.put(area, 0, 0, Span::styled("─".repeat(width.into()), theme.dim));
    // From the bottom up, so that the input is the last to go on a low screen.
    for row in (0..i32::from(area.height)).rev() {
        let Some(line) = lines.pop() else { break };
        painter.put(area, 0, row, line);
    }
}

/// The last word of each completion. If there are too many, the rows end with the chosen one.
fn completion_rows(theme: &Theme, command_line: &CommandLine, width: u16) -> Vec<Line<'static>> {
    let chosen = command_line.completed();
    let mut lines: Vec<Line<'static>> = Vec::new();
    for (index, completion) in command_line.completions().iter().enumerate() {
        let word = printable(completion.trim_end().rsplit(' ').next().unwrap_or_default());
        let style = if chosen == Some(index) { theme.badge } else { theme.cool };
        let word = Span::styled(word, style);
        if let Some(line) = lines.last_mut()
            && line.width() + word.width() <= width.into()
        {
            line.extend([word, Span::raw("  ")]);
            continue;
        }
        if lines.len() == MOST_COMPLETION_ROWS {
            let is_chosen_still_to_come = chosen.is_some_and(|chosen| chosen >= index);
            if !is_chosen_still_to_come {
                break;
            }
            lines.remove(0);
        }
        lines.push(Line::from(vec![word, Span::raw("  ")]));
    }
    lines
}

fn usage(typed: &str) -> String {
    match commands::find(typed) {
        Some(command) if !typed.trim().is_empty() => {
            format!(":{} {}  {}", command.name, command.arguments, command.help)
        }
        _ => "tab completes, ↑↓ recall, enter runs, esc closes".to_owned(),
    }
}

/// As many keys as fit.
fn draw_hints(painter: &mut Painter<'_>, area: Rect, context: Context) {
    let gap = if area.width >= ROOMY { 3 } else { 2 };
    let mut hints = context.hints();
    while hints.len() > ALWAYS_OFFERED.len() && width_of(&hints, gap) > area.width.into() {
        let least_needed = hints.len() - ALWAYS_OFFERED.len() - 1;
        hints.remove(least_needed);
    }
    let mut column = 1;
    for Hint { label, word, intent, .. } in hints {
        let line = vec![Span::styled(label, BOLD), Span::styled(format!(" {word}"), painter.theme.dim)];
        let drawn = painter.put(area, column, 0, line);
        painter.clickable(drawn, intent);
        column += i32::from(drawn.width) + gap as i32;
    }
}

/// With the margin before the first.
fn width_of(hints: &[Hint], gap: usize) -> usize {
    let texts: usize = hints.iter().map(|hint| hint.label.width() + 1 + hint.word.width()).sum();
    1 + texts + gap * (hints.len() - 1)
}
