//! The keys of whatever holds the keyboard until it is answered.

use crossterm::event::KeyCode;

use super::intent::Intent;
use crate::explorer::action::{Action, Look, Predict, Study};
use crate::teach::predict::{Answer, Question};

pub fn confirm(key: KeyCode) -> Option<Action> {
    match key {
        KeyCode::Char('y' | 'Y') => Some(Action::Agree(true)),
        KeyCode::Char('n' | 'N') | KeyCode::Esc => Some(Action::Agree(false)),
        _ => None,
    }
}

pub fn lesson_menu(key: KeyCode) -> Option<Action> {
    let study = match key {
        KeyCode::Esc | KeyCode::Char('q' | 't') => Study::CloseMenu,
        KeyCode::Enter => Study::Start(None),
        KeyCode::Down | KeyCode::Char('j') => Study::MoveInMenu(1),
        KeyCode::Up | KeyCode::Char('k') => Study::MoveInMenu(-1),
        KeyCode::Char(digit @ '1'..='9') => {
            let number = digit.to_digit(10)? as usize;
            Study::Start(Some(number - 1))
        }
        _ => return None,
    };
    Some(Action::Study(study))
}

/// `usual` is what the key does elsewhere.
pub fn question(question: &Question, key: KeyCode, usual: Option<Intent>) -> Option<Intent> {
    let wants_number = matches!(question.answer, Answer::Number(_));
    let predict = match key {
        KeyCode::Char('y') if !wants_number => Predict::Guess(Some(Answer::Yes(true))),
        KeyCode::Char('n') if !wants_number => Predict::Guess(Some(Answer::Yes(false))),
        KeyCode::Char(digit @ '0'..='9') if wants_number => Predict::Digit(digit.to_digit(10)?),
        KeyCode::Backspace => Predict::Erase,
        KeyCode::Enter => Predict::Guess(None),
        KeyCode::Right => Predict::Reveal,
        KeyCode::Esc | KeyCode::Left => Predict::Dismiss,
        _ => return usual.filter(|&intent| works_during_question(intent)),
    };
    Some(Action::Predict(predict).into())
}

fn works_during_question(intent: Intent) -> bool {
    match intent {
        Intent::Do(Action::Predict(_) | Action::Quit) => true,
        // Looking around is how the answer is found.
        Intent::Do(Action::Look(Look::NextView(_) | Look::Walk(..))) | Intent::Zoom(_) | Intent::Pan(..) => true,
        _ => false,
    }
}

/// Where the help is scrolled to after `key`; `None` closes it.
pub fn help(scroll: usize, key: KeyCode, page: usize) -> Option<usize> {
    match key {
        KeyCode::Down | KeyCode::Char('j') => Some(scroll + 1),
        KeyCode::Up | KeyCode::Char('k') => Some(scroll.saturating_sub(1)),
        KeyCode::PageDown | KeyCode::Char(' ') => Some(scroll + page),
        KeyCode::PageUp => Some(scroll.saturating_sub(page)),
        _ => None,
    }
}

/// What a key does to something that text is typed into.
#[derive(Debug, PartialEq, Eq)]
pub enum Typing {
    GoesOn,
    Closed,
    Entered(String),
}
