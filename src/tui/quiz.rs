//! Predict mode on screen: stop before a step, take a guess, then show the step.

use crossterm::event::{KeyCode, KeyEvent};

use super::action::Action;
use super::app::{App, Overlay, Tone};
use crate::model::CallId;
use crate::teach::predict::{Answer, Question};

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub right: u32,
    pub asked: u32,
}

pub struct Asking {
    pub question: Question,
    pub typed: String,
}

impl App {
    pub fn toggle_quiz(&mut self) {
        match self.quiz.take() {
            Some(Tally { right, asked }) => self.say(format!("Predict mode is off. You had {right} of {asked} right.")),
            None => {
                self.quiz = Some(Tally::default());
                self.say("Predict mode: step on with →, and you are asked first what will happen. Press g to stop.");
            }
        }
    }

    /// Tells whether it asked.
    pub(super) fn ask_about_next_step(&mut self) -> bool {
        let Some(question) = self.quiz.and_then(|_| Question::after(&self.now)) else {
            return false;
        };
        self.playback.pause();
        self.overlay = Some(Overlay::Question(Asking { question, typed: String::new() }));
        true
    }

    pub(super) fn asked_call(&self) -> Option<CallId> {
        match &self.overlay {
            Some(Overlay::Question(asking)) => Some(asking.question.call),
            _ => None,
        }
    }

    pub(super) fn press_in_question(&mut self, mut asking: Asking, key: KeyEvent, action: Option<Action>) {
        let wants_number = matches!(asking.question.answer, Answer::Number(_));
        match (key.code, action) {
            (KeyCode::Char(letter @ ('y' | 'n')), _) if !wants_number => {
                return self.mark(&asking.question, Answer::Yes(letter == 'y'));
            }
            (KeyCode::Char(digit @ '0'..='9'), _) if wants_number && asking.typed.len() < 9 => asking.typed.push(digit),
            (KeyCode::Backspace, _) => drop(asking.typed.pop()),
            (KeyCode::Enter, _) if !asking.typed.is_empty() => {
                return self.mark(&asking.question, Answer::Number(asking.typed.parse().unwrap_or(0)));
            }
            (KeyCode::Right, _) => return self.seek(self.now.index + 1),
            (KeyCode::Esc | KeyCode::Left, _) => return,
            (_, Some(action @ (Action::Predict | Action::Quit))) => return self.act(action),
            // Looking around is how the answer is found.
            (_, Some(action @ (Action::NextView(_) | Action::Walk(..) | Action::Zoom(_) | Action::Pan(..)))) => {
                self.act(action)
            }
            _ => {}
        }
        self.overlay = Some(Overlay::Question(asking));
    }

    fn mark(&mut self, question: &Question, guess: Answer) {
        let marking = question.mark(guess);
        let tally = self.quiz.get_or_insert_default();
        (tally.right, tally.asked) = (tally.right + u32::from(marking.is_right), tally.asked + 1);
        let text = format!("{} ({} of {} so far; → goes on.)", marking.text, tally.right, tally.asked);
        self.seek(self.now.index + 1);
        self.notify(if marking.is_right { Tone::Good } else { Tone::Bad }, text, marking.blockers);
    }
}
