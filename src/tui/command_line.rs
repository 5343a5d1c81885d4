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

    /// The lines on offer, and the chosen one.
    pub fn completions(&self) -> (&[String], Option<usize>) {
        (&self.completions, self.completed)
    }

    pub fn advice(&self) -> Option<&str> {
        self.suggestion.map(|_| "Enter takes this name; typing replaces it.").or(self.advice.as_deref())
    }

    pub fn open(&mut self, text: &str, snapshot: &Snapshot) {
        let suggestion = text.find(' ').map(|space| space + 1).filter(|&start| start < text.len());
        *self = Self { input: text.into(), suggestion, history: std::mem::take(&mut self.history), ..Self::default() };
        self.refresh(snapshot);
    }

    pub fn press(&mut self, key: KeyEvent, snapshot: &Snapshot) -> Typing {
        let is_typed = !key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        if let (Some(start), KeyCode::Char(_), true) = (self.suggestion.take(), key.code, is_typed) {
            self.input = self.input.value()[..start].into();
        }
        let count = self.completions.len();
        match key.code {
            KeyCode::Esc => return Typing::Closed,
            KeyCode::Backspace if self.input.value().is_empty() => return Typing::Closed,
            KeyCode::Enter => return self.enter(),
            KeyCode::Tab | KeyCode::BackTab if count > 0 => {
                let next = match key.code {
                    KeyCode::Tab => self.completed.map_or(0, |last| last + 1),
                    _ => self.completed.unwrap_or(0) + count - 1,
                };
                self.input = self.completions[next % count].as_str().into();
                // A sole completion is settled, so that the next Tab goes on to the next word.
                self.completed = (count > 1).then_some(next % count);
            }
            KeyCode::Up | KeyCode::Down => {
                let further = if key.code == KeyCode::Up { 1 } else { -1 };
                self.recalled = self.recalled.saturating_add_signed(further).min(self.history.len());
                self.input = self.history.get(self.history.len() - self.recalled).map_or("", String::as_str).into();
                self.completed = None;
            }
            _ => {
                self.input.handle_event(&Event::Key(key));
                self.completed = None;
            }
        }
        self.refresh(snapshot);
        Typing::GoesOn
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
