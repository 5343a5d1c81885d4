//! Predict mode: stop before a beat, take a guess, then show the beat.

use super::action::Predict;
use super::effect::{Effect, Effects, Manner, Stride};
use super::notice::{Notice, Tone};
use crate::scene::Playhead;
use crate::teach::predict::{Answer, Question};

/// The largest number that another digit may follow.
const LONGEST_GUESS: u32 = 99_999_999;

#[derive(Clone, Copy, Debug, Default)]
pub struct QuizScore {
    pub right: u32,
    pub asked: u32,
}

#[derive(Default)]
pub struct Quiz {
    /// `None` while predict mode is off.
    tally: Option<QuizScore>,
    question: Option<Question>,
    typed: Option<u32>,
    /// The open question has had a wrong answer. Only the first counts.
    has_missed: bool,
}

impl Quiz {
    pub fn is_on(&self) -> bool {
        self.tally.is_some()
    }

    pub fn tally(&self) -> Option<QuizScore> {
        self.tally
    }

    /// The open question, and the number typed so far.
    pub fn asking(&self) -> Option<(&Question, Option<u32>)> {
        self.question.as_ref().map(|question| (question, self.typed))
    }

    /// In predict mode, goes forward from `playhead` to the next question, or else to the end of a step.
    /// `None` leaves the move to playback.
    pub fn advance(&mut self, stride: Stride, playhead: &Playhead) -> Option<Effects> {
        let is_at_end = playhead.is_at_rest() && playhead.step.is_last();
        if !self.is_on() || is_at_end {
            return None;
        }
        let next = playhead.beside(1);
        self.ask(question_due(stride, playhead, &next));
        if let Some(question) = &self.question {
            return Some(vec![Effect::Pause, Effect::Show(question.posed.clone(), Manner::AtOnce)]);
        }
        if stride == Stride::Beat || playhead.is_at_rest() {
            return None;
        }
        Some(vec![Effect::Show(next, Manner::Gliding)])
    }

    fn ask(&mut self, question: Option<Question>) {
        self.question = question;
        self.typed = None;
        self.has_missed = false;
    }

    pub fn act(&mut self, action: Predict, playhead: &Playhead) -> Effects {
        match action {
            Predict::Toggle => return self.toggle(playhead),
            Predict::Digit(digit) => self.type_digit(digit),
            Predict::Erase => self.erase_digit(),
            Predict::Guess(guess) => return self.mark(guess),
            Predict::Reveal => return self.reveal(),
            Predict::Dismiss => return self.dismiss(),
        }
        Vec::new()
    }

    fn toggle(&mut self, playhead: &Playhead) -> Effects {
        let mut effects = self.dismiss();
        if let Some(QuizScore { right, asked }) = self.tally.take() {
            effects
                .push(Effect::say(format!("Predict mode is off. You had {right} of {asked} right at the first try.")));
        } else {
            self.tally = Some(QuizScore::default());
            // At the end there is nothing left to ask.
            if playhead.step.is_last() {
                effects.push(Effect::Seek(0));
            }
            let advice = "Predict mode: go on with →, and you are asked first what will happen. Press g to stop.";
            effects.push(Effect::say(advice));
        }
        effects
    }

    fn type_digit(&mut self, digit: u32) {
        let typed = self.typed.unwrap_or(0);
        if typed <= LONGEST_GUESS {
            self.typed = Some(typed * 10 + digit);
        }
    }

    fn erase_digit(&mut self) {
        self.typed = match self.typed {
            Some(typed) if typed >= 10 => Some(typed / 10),
            _ => None,
        };
    }

    fn reveal(&mut self) -> Effects {
        let Some(question) = self.question.take() else { return Vec::new() };
        vec![Effect::Show(question.revealed(), Manner::Gliding)]
    }

    fn dismiss(&mut self) -> Effects {
        let Some(question) = self.question.take() else { return Vec::new() };
        vec![Effect::Show(question.posed.beside(-1), Manner::AtOnce)]
    }

    /// Marks `guess`, or else the number that was typed. After a wrong one the question stays open.
    fn mark(&mut self, guess: Option<Answer>) -> Effects {
        let Some(guess) = guess.or(self.typed.take().map(Answer::Number)) else { return Vec::new() };
        let (Some(question), Some(tally)) = (&mut self.question, &mut self.tally) else { return Vec::new() };
        let marking = question.mark(guess);
        if !self.has_missed {
            tally.asked += 1;
            tally.right += u32::from(marking.is_right);
        }
        if !marking.is_right {
            self.has_missed = true;
            question.note_miss(guess);
            let text = format!("{} Try again, or press → to see it.", marking.text);
            let hint = Notice { blamed: marking.blockers, ..Notice::new(Tone::Bad, text) };
            return vec![Effect::Show(question.posed.clone(), Manner::AtOnce), Effect::Say(hint)];
        }
        let praise = format!("{} ({} of {} at the first try)", marking.text, tally.right, tally.asked);
        let sequel = question.sequel();
        let show = match &sequel {
            Some(sequel) => Effect::Show(sequel.posed.clone(), Manner::AtOnce),
            None => Effect::Show(question.revealed(), Manner::Gliding),
        };
        self.ask(sequel);
        vec![show, Effect::Say(Notice::new(Tone::Good, praise))]
    }
}

/// The question that going on from `playhead` to `next` runs into, if `stride` goes that far.
fn question_due(stride: Stride, playhead: &Playhead, next: &Playhead) -> Option<Question> {
    if next.cursor() == playhead.cursor() {
        return None;
    }
    let question = Question::from(next)?;
    let is_in_reach = stride != Stride::Beat || question.posed.place == next.place;
    is_in_reach.then_some(question)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn only_predict_mode_asks_and_it_counts_the_right_answers() {
        let mut quiz = Quiz::default();
        let playhead = snapshot("demo", 3).playhead;
        assert!(quiz.advance(Stride::Beat, &playhead).is_none());
        quiz.act(Predict::Toggle, &playhead);
        for tries in [&[0][..], &[7, 0]] {
            assert!(quiz.advance(Stride::Beat, &playhead).is_some());
            for &digit in tries {
                assert!(quiz.asking().is_some());
                quiz.act(Predict::Digit(digit), &playhead);
                quiz.act(Predict::Guess(None), &playhead);
            }
        }
        assert_eq!(quiz.tally().map(|tally| (tally.right, tally.asked)), Some((1, 2)));
    }
}
