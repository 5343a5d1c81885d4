//! Predict mode: stop before a beat, take a guess, then show the beat.

use super::action::Predict;
use super::effect::{Effect, Effects, Manner, Stride};
use super::notice::{Notice, Tone};
use crate::scene::Playhead;
use crate::teach::predict::{Answer, Question};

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

    /// In predict mode, goes forward from `playhead` to the next question, or else to the end of a step.
    pub fn advance(&mut self, stride: Stride, playhead: &Playhead) -> Option<Effects> {
        let next =
            self.tally.filter(|_| !(playhead.is_at_rest() && playhead.step.is_last())).map(|_| playhead.beside(1))?;
        let is_in_reach = |question: &Question| stride != Stride::Beat || question.posed.place == next.place;
        let question = Question::from(&next).filter(is_in_reach).filter(|_| next.cursor() != playhead.cursor());
        (self.question, self.typed) = (question, None);
        match &self.question {
            Some(question) => Some(vec![Effect::Pause, Effect::Show(question.posed.clone(), Manner::AtOnce)]),
            None => {
                (stride != Stride::Beat && !playhead.is_at_rest()).then(|| vec![Effect::Show(next, Manner::Gliding)])
            }
        }
    }

    pub fn act(&mut self, action: Predict) -> Effects {
        match action {
            Predict::Toggle => return self.dismiss().into_iter().chain([Effect::say(self.toggle())]).collect(),
            Predict::Digit(digit) if self.typed <= Some(LONGEST_GUESS) => {
                self.typed = Some(self.typed.unwrap_or(0) * 10 + digit);
            }
            Predict::Digit(_) => {}
            Predict::Erase => self.typed = self.typed.filter(|&typed| typed > 9).map(|typed| typed / 10),
            Predict::Guess(guess) => {
                return guess.or(self.typed.map(Answer::Number)).map_or(Vec::new(), |guess| self.mark(guess));
            }
            Predict::Reveal => {
                return Vec::from_iter(self.question.take().map(|it| Effect::Show(it.revealed(), Manner::Gliding)));
            }
            Predict::Dismiss => return Vec::from_iter(self.dismiss()),
        }
        Vec::new()
    }

    fn dismiss(&mut self) -> Option<Effect> {
        self.question.take().map(|question| Effect::Show(question.posed.beside(-1), Manner::AtOnce))
    }

    fn toggle(&mut self) -> String {
        if let Some(Tally { right, asked }) = self.tally.take() {
            return format!("Predict mode is off. You had {right} of {asked} right.");
        }
        self.tally = Some(Tally::default());
        "Predict mode: step on with →, and you are asked first what will happen. Press g to stop.".to_owned()
    }

    fn mark(&mut self, guess: Answer) -> Effects {
        let Some((question, tally)) = self.question.take().zip(self.tally.as_mut()) else {
            return Vec::new();
        };
        let marking = question.mark(guess);
        (tally.right, tally.asked) = (tally.right + u32::from(marking.is_right), tally.asked + 1);
        let text = format!("{} ({} of {} so far)", marking.text, tally.right, tally.asked);
        let tone = if marking.is_right { Tone::Good } else { Tone::Bad };
        vec![
            Effect::Show(question.revealed(), Manner::Gliding),
            Effect::Say(Notice { blamed: marking.blockers, ..Notice::new(tone, text) }),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn only_predict_mode_asks_and_it_counts_the_right_answers() {
        let (mut quiz, playhead) = (Quiz::default(), snapshot("demo", 3).playhead);
        assert!(quiz.advance(Stride::Beat, &playhead).is_none());
        quiz.act(Predict::Toggle);
        for digit in [0, 7] {
            assert!(quiz.advance(Stride::Beat, &playhead).is_some());
            quiz.act(Predict::Digit(digit));
            quiz.act(Predict::Guess(None));
        }
        assert_eq!(quiz.tally().map(|tally| (tally.right, tally.asked)), Some((1, 2)));
    }
}
