//! Predict mode: stop before a step, take a guess, then show the step.

use super::action::Predict;
use super::effect::{Effect, Effects};
use super::notice::{Notice, Tone};
use crate::teach::predict::{Answer, Question};
use crate::timeline::Moment;

/// The largest number that another digit may follow.
const LONGEST_GUESS: u32 = 99_999_999;

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub right: u32,
    pub asked: u32,
}

#[derive(Default)]
pub struct Quiz {
    /// `None` while predict mode is off.
    tally: Option<Tally>,
    question: Option<Question>,
    typed: Option<u32>,
}

impl Quiz {
    pub fn tally(&self) -> Option<Tally> {
        self.tally
    }

    /// The open question, and the number typed so far.
    pub fn asking(&self) -> Option<(&Question, Option<u32>)> {
        self.question.as_ref().map(|question| (question, self.typed))
    }

    /// Asks about the step after `now`, if there is something to ask. Tells whether it did.
    pub fn ask(&mut self, now: &Moment) -> bool {
        (self.question, self.typed) = (self.tally.and_then(|_| Question::after(now)), None);
        self.question.is_some()
    }

    pub fn act(&mut self, action: Predict, now: &Moment) -> Effects {
        match action {
            Predict::Toggle => return vec![Effect::say(self.toggle())],
            Predict::Digit(digit) if self.typed <= Some(LONGEST_GUESS) => {
                self.typed = Some(self.typed.unwrap_or(0) * 10 + digit);
            }
            Predict::Digit(_) => {}
            Predict::Erase => self.typed = self.typed.filter(|&typed| typed > 9).map(|typed| typed / 10),
            Predict::Guess(guess) => {
                return guess.or(self.typed.map(Answer::Number)).map_or(Vec::new(), |guess| self.mark(guess, now));
            }
            Predict::Reveal => {
                return Vec::from_iter(self.question.take().map(|_| Effect::Seek(now.index + 1)));
            }
            Predict::Dismiss => self.question = None,
        }
        Vec::new()
    }

    fn toggle(&mut self) -> String {
        self.question = None;
        if let Some(Tally { right, asked }) = self.tally.take() {
            return format!("Predict mode is off. You had {right} of {asked} right.");
        }
        self.tally = Some(Tally::default());
        "Predict mode: step on with →, and you are asked first what will happen. Press g to stop.".to_owned()
    }

    fn mark(&mut self, guess: Answer, now: &Moment) -> Effects {
        let Some((question, tally)) = self.question.take().zip(self.tally.as_mut()) else {
            return Vec::new();
        };
        let marking = question.mark(guess);
        (tally.right, tally.asked) = (tally.right + u32::from(marking.is_right), tally.asked + 1);
        let text = format!("{} ({} of {} so far; → goes on.)", marking.text, tally.right, tally.asked);
        let tone = if marking.is_right { Tone::Good } else { Tone::Bad };
        vec![Effect::Seek(now.index + 1), Effect::Say(Notice { blamed: marking.blockers, ..Notice::new(tone, text) })]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::setting;

    #[test]
    fn only_predict_mode_asks_and_it_counts_the_right_answers() {
        let (mut quiz, now) = (Quiz::default(), setting("demo", 3).now);
        assert!(!quiz.ask(&now));
        quiz.act(Predict::Toggle, &now);
        for digit in [0, 7] {
            assert!(quiz.ask(&now));
            quiz.act(Predict::Digit(digit), &now);
            quiz.act(Predict::Guess(None), &now);
        }
        assert_eq!(quiz.tally().map(|tally| (tally.right, tally.asked)), Some((1, 2)));
    }
}
