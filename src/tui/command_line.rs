//! The `:` line: typing, completion and history.

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use super::app::{App, Overlay};
use super::commands;

#[derive(Default)]
pub struct CommandLine {
    pub input: Input,
    /// The whole lines that Tab goes through, and which of them is in the input.
    pub completions: Vec<String>,
    pub completed: Option<usize>,
    /// Where a suggested file name starts, until a key keeps it or types over it.
    pub suggestion: Option<usize>,
    /// How far back in the history the input is.
    recalled: usize,
}

impl App {
    pub(super) fn prompt(&mut self, text: &str) {
        self.playback.pause();
        let suggestion = text.find(' ').map(|space| space + 1).filter(|&start| start < text.len());
        self.keep_typing(CommandLine { input: text.into(), suggestion, ..CommandLine::default() });
    }

    fn keep_typing(&mut self, mut line: CommandLine) {
        if line.completed.is_none() {
            line.completions = commands::completions(self, line.input.value());
        }
        self.overlay = Some(Overlay::Command(line));
    }

    pub(super) fn press_in_command_line(&mut self, mut line: CommandLine, key: KeyEvent) {
        if let (Some(start), KeyCode::Char(_)) = (line.suggestion.take(), key.code) {
            line.input = line.input.value()[..start].into();
        }
        let count = line.completions.len();
        match key.code {
            KeyCode::Esc => return,
            KeyCode::Backspace if line.input.value().is_empty() => return,
            KeyCode::Enter => return self.submit(line.input.value().trim()),
            KeyCode::Tab | KeyCode::BackTab if count > 0 => {
                let next = match key.code {
                    KeyCode::Tab => line.completed.map_or(0, |last| last + 1),
                    _ => line.completed.unwrap_or(0) + count - 1,
                };
                line.input = line.completions[next % count].as_str().into();
                // A sole completion is settled, so that the next Tab goes on to the next word.
                line.completed = (count > 1).then_some(next % count);
            }
            KeyCode::Up | KeyCode::Down => {
                let history = &self.command_history;
                line.recalled = line
                    .recalled
                    .saturating_add_signed(if key.code == KeyCode::Up { 1 } else { -1 })
                    .min(history.len());
                (line.input, line.completed) =
                    (history.get(history.len() - line.recalled).map_or("", String::as_str).into(), None);
            }
            _ => {
                line.input.handle_event(&Event::Key(key));
                line.completed = None;
            }
        }
        self.keep_typing(line);
    }

    fn submit(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        self.command_history.retain(|earlier| earlier != text);
        self.command_history.push(text.to_owned());
        // A command that has already explained its refusal, with blockers to light, keeps its notice.
        if let Some(error) = commands::run(self, text, false).err().filter(|_| self.notice.is_none()) {
            self.complain(&error);
        }
    }
}
