//! Predict mode: a question about the next beat, and what to say to the answer.

use crate::engine::Triangle;
use crate::model::{CallId, Channel};
use crate::scene::Playhead;
use crate::scene::beat::{Act, Beat};
use crate::timeline::why::{self, Blocker};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Number(u32),
    Yes(bool),
}

#[derive(Clone)]
pub struct Question {
    pub prompt: String,
    pub answer: Answer,
    /// The picture in which the answer can be found.
    pub posed: Playhead,
}

/// The reply to a guess.
#[derive(Clone, Debug)]
pub struct Marking {
    pub is_right: bool,
    pub text: String,
    pub blockers: Vec<Blocker>,
}

impl Question {
    /// About the first beat from that of `playhead` on, within its step, that leaves something to guess.
    pub fn from(playhead: &Playhead) -> Option<Self> {
        let asks = |beat: &Beat| matches!(beat.act, Act::Seat(_) | Act::Slide(_) | Act::TakeOut { .. });
        let place =
            (playhead.place..playhead.storyboard.beats.len()).find(|&place| asks(&playhead.storyboard.beats[place]))?;
        let (beat, posed) = (&playhead.storyboard.beats[place], playhead.before_beat(place));
        let (now, call) = (&posed.shown, beat.subject?.call);
        let (letter, cell) = (beat.role(call)?.0, now.instance().label(now.problem().cell_of(call)));
        let (prompt, answer) = match beat.act {
            Act::Seat(channel) => (
                format!("These are the rivals of {letter}, a call of cell {cell}. Where is its first room?"),
                Answer::Number(channel),
            ),
            Act::Slide(Triangle { v, x, p, extra, .. }) => {
                let (from, separation) = (now.channel(x)?, now.problem().weight(v, x));
                let prompt = format!(
                    "v aims for {p}, and x, on {from}, must end at least {separation} above it. \
                    How far must the band slide?"
                );
                (prompt, Answer::Number(extra))
            }
            Act::TakeOut { opens_room } => {
                ("If x is taken out, does room open for v lower down?".to_owned(), Answer::Yes(opens_room))
            }
            _ => return None,
        };
        Some(Self { prompt, answer, posed })
    }

    /// The beat that answers it.
    pub fn revealed(&self) -> Playhead {
        self.posed.beside(1)
    }

    pub fn mark(&self, guess: Answer) -> Marking {
        let beat = &self.posed.storyboard.beats[self.posed.place];
        let (text, blockers) = match (beat.act, beat.subject, guess) {
            _ if guess == self.answer => ("Right.".to_owned(), Vec::new()),
            (Act::Seat(right), Some(subject), Answer::Number(guess)) => self.wrong_channel(subject.call, guess, right),
            (Act::Slide(Triangle { extra, .. }), _, Answer::Number(guess)) if guess < extra => {
                (format!("After {guess}, x would still be too close to v: it takes {extra}."), Vec::new())
            }
            (Act::Slide(Triangle { extra, .. }), ..) => {
                (format!("{extra} is enough, and any more would only raise the top."), Vec::new())
            }
            _ => (if self.answer == Answer::Yes(true) { "It does." } else { "It does not." }.to_owned(), Vec::new()),
        };
        Marking { is_right: guess == self.answer, text, blockers }
    }

    fn wrong_channel(&self, call: CallId, guess: Channel, right: Channel) -> (String, Vec<Blocker>) {
        let now = &self.posed.shown;
        let blockers = why::blockers(now.problem(), &now.channels, call, guess);
        let text = match blockers.first() {
            None => format!("{guess} is room too, but {right} comes first."),
            Some(blocker) => format!("{guess} is in a shadow: {}.", blocker.describe(now.instance())),
        };
        (text, blockers)
    }
}
