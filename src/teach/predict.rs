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

impl Marking {
    fn wrong(text: String) -> Self {
        Self { is_right: false, text, blockers: Vec::new() }
    }
}

impl Question {
    /// About the first beat from that of `playhead` on, within its step, that leaves something to guess.
    pub fn from(playhead: &Playhead) -> Option<Self> {
        let beats = &playhead.storyboard.beats;
        let place = (playhead.place..beats.len()).find(|&place| leaves_a_guess(&beats[place]))?;
        let beat = &beats[place];
        let call = beat.subject?.call;
        let letter = beat.role(call)?.letter;
        let posed = playhead.before_beat(place);
        let now = &posed.shown;
        match beat.act {
            Act::Seat(channel) => {
                let cell = now.instance().label(now.problem().cell_of(call));
                let prompt =
                    format!("These are the rivals of {letter}, a call of cell {cell}. Where is its first room?");
                Some(Self { prompt, answer: Answer::Number(channel), posed })
            }
            Act::Slide(Triangle { v, x, p, extra, .. }) => {
                let from = now.channel(x)?;
                let separation = now.problem().weight(v, x);
                let prompt = format!(
                    "v aims for {p}, and x, on {from}, must end at least {separation} above it. \
                     How far must the band slide?"
                );
                Some(Self { prompt, answer: Answer::Number(extra), posed })
            }
            Act::TakeOut { opens_room } => {
                let prompt = "If x is taken out, does room open for v lower down?".to_owned();
                Some(Self { prompt, answer: Answer::Yes(opens_room), posed })
            }
            _ => None,
        }
    }

    /// The beat that answers it.
    pub fn revealed(&self) -> Playhead {
        self.posed.beside(1)
    }

    pub fn mark(&self, guess: Answer) -> Marking {
        if guess == self.answer {
            return Marking { is_right: true, text: "Right.".to_owned(), blockers: Vec::new() };
        }
        let beat = &self.posed.storyboard.beats[self.posed.place];
        match (beat.act, beat.subject, guess) {
            (Act::Seat(right), Some(subject), Answer::Number(guess)) => self.wrong_channel(subject.call, guess, right),
            (Act::Slide(triangle), ..) => wrong_slide(guess, triangle.extra),
            _ if self.answer == Answer::Yes(true) => Marking::wrong("It does.".to_owned()),
            _ => Marking::wrong("It does not.".to_owned()),
        }
    }

    fn wrong_channel(&self, call: CallId, guess: Channel, right: Channel) -> Marking {
        let now = &self.posed.shown;
        let blockers = why::blockers(now.problem(), &now.channels, call, guess);
        let text = match blockers.first() {
            None => format!("{guess} is room too, but {right} comes first."),
            Some(blocker) => format!("{guess} is in a shadow: {}.", blocker.describe(now.instance())),
        };
        Marking { is_right: false, text, blockers }
    }
}

fn leaves_a_guess(beat: &Beat) -> bool {
    matches!(beat.act, Act::Seat(_) | Act::Slide(_) | Act::TakeOut { .. })
}

fn wrong_slide(guess: Answer, right: u32) -> Marking {
    let text = match guess {
        Answer::Number(guess) if guess < right => {
            format!("After {guess}, x would still be too close to v: it takes {right}.")
        }
        _ => format!("{right} is enough, and any more would only raise the top."),
    };
    Marking::wrong(text)
}
