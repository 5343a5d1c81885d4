//! Sends each terminal event to whatever has the keyboard.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};

use super::action::Action;
use super::app::{App, Ending, Overlay};
use super::keys;

/// A job that has run this long is on show, so Esc and q are meant for it.
const JOB_NOTICED: Duration = Duration::from_millis(250);

impl App {
    pub(super) fn handle(&mut self, event: Event) {
        let key = match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => return,
            Event::Key(key) => Some(key),
            Event::Mouse(_) | Event::Paste(_) => None,
            _ => return,
        };
        let action = key.and_then(|key| keys::action(key, self.course.is_some(), self.editor.is_some()));
        let job_is_on_show = self.job.as_ref().is_some_and(|job| job.watch.monitor.elapsed() > JOB_NOTICED);
        match (event, action) {
            (_, Some(Action::Suspend)) => self.act(Action::Suspend),
            // The first Ctrl-C may have asked about unsaved edits; a second one insists.
            (_, Some(Action::Interrupt))
                if matches!(self.overlay, Some(Overlay::Confirm { .. })) && self.is_interrupting =>
            {
                self.ending = Some(Ending::Interrupted);
            }
            (_, Some(action @ Action::Interrupt)) => {
                self.job = None;
                self.act(action);
            }
            (Event::Key(KeyEvent { code: KeyCode::Esc, .. }), _) if job_is_on_show => self.cancel_job(),
            (_, Some(Action::Quit)) if job_is_on_show && self.waiting_input.is_empty() => {
                self.cancel_job();
                self.act(Action::Quit);
            }
            // What is typed during a job is meant for the run that the job brings.
            (event, _) if self.job.is_some() => self.waiting_input.push_back(event),
            (Event::Key(key), action) => self.press(key, action),
            (Event::Mouse(mouse), _) => self.handle_mouse(mouse),
            (Event::Paste(text), _) => self.paste(&text),
            _ => {}
        }
        self.is_interrupting = action == Some(Action::Interrupt);
    }

    fn press(&mut self, key: KeyEvent, action: Option<Action>) {
        let had_notice = self.notice.take().is_some();
        match self.overlay.take() {
            None if had_notice
                && key.code == KeyCode::Esc
                && self.editor.is_none()
                && self.screen.attempt.is_none() => {}
            None => action.into_iter().for_each(|action| self.act(action)),
            Some(Overlay::Help { scroll }) => self.press_in_help(scroll, key),
            Some(Overlay::Command(line)) => self.press_in_command_line(line, key),
            Some(Overlay::Picker(picker)) => self.press_in_picker(picker, key),
            Some(Overlay::Lessons(menu)) => self.press_in_lesson_menu(menu, key),
            Some(Overlay::Question(asking)) => self.press_in_question(asking, key, action),
            Some(Overlay::Confirm { question, on_yes }) => match key.code {
                KeyCode::Char('y' | 'Y') => on_yes(self),
                KeyCode::Char('n' | 'N') | KeyCode::Esc => {}
                _ => self.overlay = Some(Overlay::Confirm { question, on_yes }),
            },
        }
    }

    /// Pasted text goes only where text is typed, so that it is never taken for keys.
    fn paste(&mut self, text: &str) {
        for letter in text.trim().chars().filter(|letter| !letter.is_control()).take(4096) {
            if matches!(self.overlay, Some(Overlay::Command(_) | Overlay::Picker(_))) {
                self.press(KeyCode::Char(letter).into(), None);
            }
        }
    }

    /// Scrolls, or closes on any other key.
    fn press_in_help(&mut self, scroll: usize, key: KeyEvent) {
        let rows = match key.code {
            KeyCode::Down | KeyCode::Char('j') => 1,
            KeyCode::Up | KeyCode::Char('k') => -1,
            KeyCode::PageDown | KeyCode::Char(' ') => self.hits.page.1 as isize,
            KeyCode::PageUp => -(self.hits.page.1 as isize),
            _ => return,
        };
        self.overlay = Some(Overlay::Help { scroll: scroll.saturating_add_signed(rows).min(self.hits.most_scroll) });
    }
}
