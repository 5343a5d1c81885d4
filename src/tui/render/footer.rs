//! The bottom rows: the keys of the moment, or whatever needs the user's attention instead.

use std::sync::atomic::Ordering::Relaxed;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use tui_input::Input;
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, indented, rows, wrapped};
use crate::model::text::printable;
use crate::teach::predict::Answer;
use crate::tui::action::Target;
use crate::tui::app::{App, Overlay, Tone};
use crate::tui::command_line::CommandLine;
use crate::tui::jobs::Job;
use crate::tui::keys::{self, Context};
use crate::tui::theme::{BOLD, INVERSE};
use crate::tui::{View, commands};

pub fn draw(painter: &mut Painter<'_>, area: Rect) {
    match (message(painter), &painter.app.overlay) {
        (Some((text, style)), _) => {
            let lines = wrapped(&text, area.width.saturating_sub(2));
            let area = grown(painter, area, rows(lines.len()));
            painter.paragraph(area, &lines, style);
        }
        (None, Some(Overlay::Command(line))) => command_line(painter, area, line),
        (None, _) => hints(painter, area),
    }
}

pub fn height(painter: &Painter<'_>, width: u16) -> u16 {
    message(painter).map_or(1, |(text, _)| rows(wrapped(&text, width.saturating_sub(2)).len()).min(4))
}

fn message(painter: &Painter<'_>) -> Option<(String, Style)> {
    let (app, theme) = (painter.app, painter.theme);
    Some(match (&app.job, &app.overlay, &app.notice) {
        (Some(job), ..) => (progress(job), theme.accent),
        (_, Some(Overlay::Question(asking)), _) => {
            let keys = if matches!(asking.question.answer, Answer::Yes(_)) { "y or n" } else { "a number, enter" };
            (
                format!("{} {}_  ({keys}; → shows it, g stops)", asking.question.prompt, asking.typed),
                theme.accent.patch(BOLD),
            )
        }
        (_, Some(Overlay::Command(_)), _) | (.., None) => return None,
        (.., Some(notice)) => match notice.tone {
            Tone::Plain => (notice.text.clone(), Style::new()),
            Tone::Good => (format!("✓ {}", notice.text), theme.good),
            Tone::Bad => (format!("✗ {}", notice.text), theme.bad),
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

fn progress(job: &Job) -> String {
    let recording = &job.watch.recording;
    let counts = match recording.steps.load(Relaxed) {
        0 => String::new(),
        steps => format!("{} calls placed, {steps} steps, ", recording.placed.load(Relaxed)),
    };
    format!("{}… {counts}{:.1} s. Esc cancels.", job.label, job.watch.monitor.elapsed().as_secs_f64())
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
    let (theme, width, typed) = (painter.theme, footer.width.saturating_sub(2), line.input.value());
    let mut above: Vec<Line<'_>> = Vec::new();
    for (index, completion) in line.completions.iter().enumerate() {
        let word = printable(completion.trim_end().rsplit(' ').next().unwrap_or_default());
        if above.last().is_none_or(|row| row.width() + word.width() > width.into()) {
            // Once four rows are full, show those that end with the chosen one.
            if above.len() == 4 && line.completed.is_none_or(|chosen| chosen < index) {
                break;
            }
            above.drain(..above.len().saturating_sub(3));
            above.push(Line::default());
        }
        let style = if line.completed == Some(index) { theme.badge } else { theme.cool };
        above.last_mut().into_iter().for_each(|row| row.extend([Span::styled(word.clone(), style), Span::raw("  ")]));
    }
    let usage = commands::find(typed)
        .filter(|_| !typed.trim().is_empty())
        .map(|command| format!(":{} {}  {}", command.name, command.arguments, command.help));
    let usage = usage.unwrap_or_else(|| "tab completes, ↑↓ recall, enter runs, esc closes".to_owned());
    above.extend(wrapped(&usage, width).into_iter().map(|text| Line::styled(text, theme.dim)));
    let advice = match commands::find(typed).map(|command| command.name) {
        _ if line.suggestion.is_some() => Some("Enter takes this name; typing replaces it.".to_owned()),
        Some("move") => painter.app.focus_call().map(|call| painter.app.free_channels(call) + "."),
        _ => None,
    };
    above.extend(advice.iter().flat_map(|advice| wrapped(advice, width)).map(Line::raw));
    let area = grown(painter, footer, rows(above.len()) + 2);
    painter.put(area, 0, 0, Span::styled("─".repeat(width.into()), theme.dim));
    let lines = above.into_iter().chain([input_line(":", &line.input, width)]);
    for (row, line) in (0..i32::from(area.height)).rev().zip(lines.rev()) {
        painter.put(area, 0, row, line);
    }
}

fn context(app: &App) -> Context {
    match app.screen.view {
        _ if app.editor.is_some() => Context::Editor,
        _ if app.course.is_some() => Context::Lesson,
        _ if app.screen.attempt.is_some() => Context::Tries,
        View::Map | View::Constraints => Context::Run,
        View::Spectrum => Context::Band,
        View::Reuse => Context::Reuse,
        View::Charts => Context::Charts,
        View::Search => Context::Searching,
    }
}

/// As many keys as fit. The last two, help and quit, always do.
fn hints(painter: &mut Painter<'_>, area: Rect) {
    let mut hints: Vec<_> = keys::hints(context(painter.app)).collect();
    let gap = if area.width >= 140 { 3 } else { 2 };
    let width = |hints: &[(&str, &str, _)]| {
        hints.iter().map(|(label, word, _)| label.width() + word.width() + 1 + gap).sum::<usize>() + 1 - gap
    };
    while hints.len() > 2 && width(&hints) > area.width.into() {
        hints.remove(hints.len() - 3);
    }
    let mut column = 1;
    for (label, word, action) in hints {
        let drawn = painter.put(
            area,
            column,
            0,
            vec![Span::styled(label, BOLD), Span::styled(format!(" {word}"), painter.theme.dim)],
        );
        painter.clickable(drawn, Target::Action(action));
        column += i32::from(drawn.width) + gap as i32;
    }
}
