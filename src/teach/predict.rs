//! Predict mode: a question about the next beat, and what to say to the answer. A wrong answer gets a hint that
//! does not give the right one away.

use crate::engine::{Cut, Triangle};
use crate::model::text::counted;
use crate::model::{CallId, Channel};
use crate::scene::Playhead;
use crate::scene::beat::{Act, Beat, Mark, Trade};
use crate::timeline::Moment;
use crate::timeline::why::{self, Blocker};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Number(u32),
    Yes(bool),
}

#[derive(Clone)]
pub struct Question {
    pub prompt: String,
    /// Where several are right, the algorithm's own.
    pub answer: Answer,
    /// The picture in which the answer can be found.
    pub posed: Playhead,
    call: CallId,
    topic: Topic,
}

#[derive(Clone, Copy)]
enum Topic {
    Degree(u32),
    FirstRoom(Channel),
    /// Whether a rival of a swap finds room under this top.
    SwapHolds(Channel),
    Cut(Triangle),
    Slide(Triangle),
}

/// The reply to a guess.
#[derive(Clone, Debug)]
pub struct Marking {
    pub is_right: bool,
    pub text: String,
    pub blockers: Vec<Blocker>,
}

impl Marking {
    fn right(text: impl Into<String>) -> Self {
        Self { is_right: true, text: text.into(), blockers: Vec::new() }
    }

    fn hint(text: String) -> Self {
        Self { is_right: false, text, blockers: Vec::new() }
    }
}

impl Topic {
    /// `None` if the beat leaves nothing to guess.
    fn of(beat: &Beat, step: &Moment) -> Option<Self> {
        match beat.act {
            Act::Degree => {
                let cell = step.problem().cell_of(beat.subject?.call);
                step.timeline.keys.as_ref()?.degree[cell.index()].try_into().ok().map(Self::Degree)
            }
            Act::Seat(channel) => Some(Self::FirstRoom(channel)),
            Act::Return { .. } => Some(Self::SwapHolds(step.timeline.steps()[step.index - 1].top)),
            // The costs of the cuts leave barred and pinned channels out of account.
            Act::Cut(_) if step.problem().is_limited() => None,
            Act::Cut(triangle) => beat.trade.as_ref().is_some_and(has_a_choice).then_some(Self::Cut(triangle)),
            // Without a separation there is no shadow to read the answer from.
            Act::Slide(triangle) if step.problem().weight(triangle.v, triangle.x) > 0 => Some(Self::Slide(triangle)),
            _ => None,
        }
    }
}

/// The trade takes the cheapest cut, and a dearer one could be taken for it.
fn has_a_choice(trade: &Trade) -> bool {
    let cheapest = trade.triangle.map(|triangle| triangle.extra);
    trade.is_cheapest() && trade.cuts.iter().any(|cut| cut.slide != cheapest)
}

impl Question {
    /// About the first beat from that of `playhead` on, within its step, that leaves something to guess.
    pub fn from(playhead: &Playhead) -> Option<Self> {
        let mut beats = playhead.storyboard.beats.iter().enumerate().skip(playhead.place);
        let (place, beat, topic) =
            beats.find_map(|(place, beat)| Some((place, beat, Topic::of(beat, &playhead.step)?)))?;
        let call = beat.subject?.call;
        let posed = playhead.before_beat(place);
        let answer = match topic {
            Topic::Degree(number) | Topic::FirstRoom(number) => Answer::Number(number),
            Topic::SwapHolds(_) => Answer::Yes(beat.act == Act::Return { holds: true }),
            Topic::Cut(triangle) => Answer::Number(triangle.u_channel),
            Topic::Slide(triangle) => Answer::Number(triangle.extra),
        };
        Some(Self { prompt: prompt(topic, call, &posed)?, answer, posed, call, topic })
    }

    /// Whether a click on a channel answers it.
    pub fn asks_for_channel(&self) -> bool {
        matches!(self.topic, Topic::FirstRoom(_) | Topic::Cut(_))
    }

    /// The beat that answers it.
    pub fn revealed(&self) -> Playhead {
        self.posed.beside(1)
    }

    /// The question that must follow at once, since the beat that answers this one would answer that too.
    pub fn sequel(&self) -> Option<Self> {
        let Topic::Cut(_) = self.topic else { return None };
        let next = self.posed.place + 1;
        Self::from(&self.posed.at_beat(next)).filter(|sequel| sequel.posed.place == next)
    }

    /// Leaves a wrong channel marked in the picture.
    pub fn note_miss(&mut self, guess: Answer) {
        if let Answer::Number(channel) = guess
            && self.asks_for_channel()
        {
            self.posed = self.posed.with_mark(Mark::Guess(channel));
        }
    }

    pub fn mark(&self, guess: Answer) -> Marking {
        if guess == self.answer {
            return Marking::right("Right.");
        }
        match (self.topic, guess) {
            (Topic::Degree(degree), Answer::Number(guess)) => self.wrong_degree(guess, degree),
            (Topic::FirstRoom(_), Answer::Number(guess)) => self.wrong_channel(guess),
            (Topic::Cut(best), Answer::Number(guess)) => self.other_cut(guess, best),
            (Topic::Slide(triangle), Answer::Number(guess)) => self.wrong_slide(guess, triangle),
            (Topic::SwapHolds(top), _) => {
                Marking::hint(format!("Look down each channel under {top}. Is any of them clear in every lane?"))
            }
            (_, Answer::Yes(_)) => Marking::hint("The answer is a number.".to_owned()),
        }
    }

    fn wrong_degree(&self, guess: u32, degree: u32) -> Marking {
        let problem = self.posed.shown.problem();
        let cell = problem.cell_of(self.call);
        let way = if guess < degree { "more" } else { "less" };
        let rivals = counted(problem.rivals(self.call).count(), "rival");
        let own = if problem.separation(cell, cell) > 0 { problem.demand(cell) - 1 } else { 0 };
        Marking::hint(format!("It is {way}. Count calls, not cells: v has {rivals}, {own} of them in its own cell."))
    }

    fn wrong_channel(&self, guess: Channel) -> Marking {
        let now = &self.posed.shown;
        let blockers = why::blockers(now.problem(), &now.channels, self.call, guess);
        let text = match blockers.first() {
            _ if !now.problem().allows(self.call, guess) => format!("{guess} is barred for this call."),
            Some(blocker) => format!("{guess} is in a shadow: {}.", blocker.describe(now.instance())),
            None => format!("{guess} is room too, but not the first."),
        };
        Marking { is_right: false, text, blockers }
    }

    fn other_cut(&self, guess: Channel, best: Triangle) -> Marking {
        let now = &self.posed.shown;
        let cuts = Triangle::cuts(now.problem(), now.order(), &now.channels, best.v, |channel| channel == guess);
        match cuts.first() {
            None => Marking::hint(format!("No call is on {guess}. A cut goes just above a call.")),
            Some(Cut { slide: None, .. }) => Marking::hint(format!(
                "A cut above {guess} is no use: a call below it, which does not slide, still shades v's place."
            )),
            Some(&Cut { slide: Some(slide), .. }) if slide > best.extra => {
                Marking::hint(format!("A cut above {guess} costs {slide}. Look where v's rivals leave a wider gap."))
            }
            Some(_) => Marking::right(format!("Right. The algorithm takes {}, which is as cheap.", best.u_channel)),
        }
    }

    fn wrong_slide(&self, guess: u32, triangle: Triangle) -> Marking {
        let from = self.posed.shown.channel(triangle.x).unwrap_or(0);
        let verdict = if guess < triangle.extra { "still too close to" } else { "further than it need be from" };
        let to = from.saturating_add(guess);
        Marking::hint(format!("After a slide of {guess}, x is on {to}: {verdict} v's place, {}.", triangle.p))
    }
}

fn prompt(topic: Topic, call: CallId, posed: &Playhead) -> Option<String> {
    let now = &posed.shown;
    let is_in_swap = posed.beat.cast.iter().any(|player| player.call != call);
    let problem = now.problem();
    let cell = now.instance().label_of(problem.cell_of(call));
    Some(match topic {
        Topic::Degree(_) => {
            let unit =
                if problem.divisor() > 1 { format!(" in units of {}", problem.divisor()) } else { String::new() };
            format!(
                "v is a call of cell {cell}. Add up its separations from all other calls{unit}. What is its degree?"
            )
        }
        Topic::FirstRoom(_) if is_in_swap => {
            format!("A swap has taken x out, and v, a call of cell {cell}, chooses first. Where is its first room now?")
        }
        Topic::FirstRoom(_) if problem.is_limited() => {
            format!("v is a call of cell {cell}. Which is its first channel that is neither barred nor in a shadow?")
        }
        Topic::FirstRoom(_) => {
            format!("v is a call of cell {cell}. The lanes show the calls placed so far. Where is v's first room?")
        }
        Topic::SwapHolds(top) => format!(
            "Now x, a call of cell {cell}, must go back, and the lanes show its rivals. The swap holds only if x finds \
             room under the old top, {top}. Does it?"
        ),
        Topic::Cut(_) => "v will go just clear above one call, and all above that will slide until they are clear of \
                          v. Above which channel does a cut cost least?"
            .to_owned(),
        Topic::Slide(Triangle { v, x, p, .. }) => format!(
            "v aims for {p}, and x, on {}, must end at least {} above it. How far must it slide?",
            now.channel(x)?,
            problem.weight(v, x)
        ),
    })
}
