//! The `:` line: typing, completion and history.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use super::modal::Typing;
use crate::explorer::commands;
use crate::scene::Snapshot;

#[derive(Default)]
pub struct CommandLine {
    input: Input,
    /// The whole lines that Tab goes through, and which of them is in the input.
    completions: Vec<String>,
    completed: Option<usize>,
    /// Where a suggested file name starts, until a key keeps it or types over it.
    suggestion: Option<usize>,
    advice: Option<String>,
    history: Vec<String>,
    /// How far back in the history the input is.
    recalled: usize,
}

impl CommandLine {
    pub fn input(&self) -> &Input {
        &self.input
    }

    pub fn completions(&self) -> &[String] {
        &self.completions
    }

    /// Which of the completions is in the input.
    pub fn completed(&self) -> Option<usize> {
        self.completed
    }

    pub fn advice(&self) -> Option<&str> {
        if self.suggestion.is_some() {
            return Some("Enter takes this name; typing replaces it.");
        }
        self.advice.as_deref()
    }

    /// Anything in `text` after the command's name is a suggestion.
    pub fn open(&mut self, text: &str, snapshot: &Snapshot) {
        let suggestion = match text.split_once(' ') {
            Some((command, argument)) if !argument.is_empty() => Some(command.len() + 1),
            _ => None,
        };
        let history = std::mem::take(&mut self.history);
        *self = Self { input: text.into(), suggestion, history, ..Self::default() };
        self.refresh(snapshot);
    }

    pub fn press(&mut self, key: KeyEvent, snapshot: &Snapshot) -> Typing {
        self.settle_suggestion(key);
        let can_complete = !self.completions.is_empty();
        match key.code {
            KeyCode::Esc => return Typing::Closed,
            KeyCode::Backspace if self.input.value().is_empty() => return Typing::Closed,
            KeyCode::Enter => return self.enter(),
            KeyCode::Tab if can_complete => self.complete_with_next(),
            KeyCode::BackTab if can_complete => self.complete_with_previous(),
            KeyCode::Up => self.recall(self.recalled + 1),
            KeyCode::Down => self.recall(self.recalled.saturating_sub(1)),
            _ => {
                self.input.handle_event(&Event::Key(key));
                self.completed = None;
            }
        }
        self.refresh(snapshot);
        Typing::GoesOn
    }

    /// A letter types over the suggestion, and any other key keeps it.
    fn settle_suggestion(&mut self, key: KeyEvent) {
        let Some(start) = self.suggestion.take() else { return };
        let is_shortcut = key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        if matches!(key.code, KeyCode::Char(_)) && !is_shortcut {
            self.input = self.input.value()[..start].into();
        }
    }

    fn complete_with_next(&mut self) {
        let next = self.completed.map_or(0, |index| index + 1);
        self.complete_with(next % self.completions.len());
    }

    fn complete_with_previous(&mut self) {
        let count = self.completions.len();
        let previous = self.completed.unwrap_or(0) + count - 1;
        self.complete_with(previous % count);
    }

    fn complete_with(&mut self, index: usize) {
        self.input = self.completions[index].as_str().into();
        // A sole completion is settled, so that the next Tab goes on to the next word.
        self.completed = if self.completions.len() > 1 { Some(index) } else { None };
    }

    /// Shows the line that was entered so many lines ago. At 0 that is an empty one.
    fn recall(&mut self, lines_ago: usize) {
        self.recalled = lines_ago.min(self.history.len());
        let line = self.history.get(self.history.len() - self.recalled);
        self.input = line.map_or("", String::as_str).into();
        self.completed = None;
    }

    fn refresh(&mut self, snapshot: &Snapshot) {
        if self.completed.is_none() {
            self.completions = commands::completions(snapshot, self.input.value());
        }
        self.advice = commands::advice(snapshot, self.input.value());
    }

    fn enter(&mut self) -> Typing {
        let text = self.input.value().trim().to_owned();
        if text.is_empty() {
            return Typing::Closed;
        }
        self.history.retain(|earlier| *earlier != text);
        self.history.push(text.clone());
        Typing::Entered(text)
    }
}
