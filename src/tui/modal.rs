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
    Some(Action::Study(match key {
        KeyCode::Esc | KeyCode::Char('q' | 't') => Study::CloseMenu,
        KeyCode::Enter => Study::Start(None),
        KeyCode::Down | KeyCode::Char('j') => Study::MoveInMenu(1),
        KeyCode::Up | KeyCode::Char('k') => Study::MoveInMenu(-1),
        KeyCode::Char(digit) => Study::Start(Some(digit.to_digit(10)?.checked_sub(1)? as usize)),
        _ => return None,
    }))
}

/// `usual` is what the key does elsewhere.
pub fn question(question: &Question, key: KeyCode, usual: Option<Intent>) -> Option<Intent> {
    let wants_number = matches!(question.answer, Answer::Number(_));
    let predict = match (key, usual) {
        (KeyCode::Char(letter @ ('y' | 'n')), _) if !wants_number => Predict::Guess(Some(Answer::Yes(letter == 'y'))),
        (KeyCode::Char(digit @ '0'..='9'), _) if wants_number => Predict::Digit(digit.to_digit(10)?),
        (KeyCode::Backspace, _) => Predict::Erase,
        (KeyCode::Enter, _) => Predict::Guess(None),
        (KeyCode::Right, _) => Predict::Reveal,
        (KeyCode::Esc | KeyCode::Left, _) => Predict::Dismiss,
        (_, Some(Intent::Do(Action::Predict(_) | Action::Quit))) => return usual,
        // Looking around is how the answer is found.
        (_, Some(Intent::Do(Action::Look(Look::NextView(_) | Look::Walk(..))) | Intent::Zoom(_) | Intent::Pan(..))) => {
            return usual;
        }
        _ => return None,
    };
    Some(Action::Predict(predict).into())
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
