//! Predict mode: a question about the next step, and what to say to the answer.

use crate::engine::{Event, Stuck};
use crate::model::{CallId, Channel};
use crate::scene::words;
use crate::timeline::Moment;
use crate::timeline::tries::Tries;
use crate::timeline::why::{self, Blocker};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Number(u32),
    Yes(bool),
}

#[derive(Clone, Debug)]
pub struct Question {
    pub prompt: String,
    /// The call that it is about.
    pub call: CallId,
    pub answer: Answer,
    /// The moment after the step that it asks about.
    next: Moment,
}

/// The reply to a guess.
#[derive(Clone, Debug)]
pub struct Marking {
    pub is_right: bool,
    pub text: String,
    pub blockers: Vec<Blocker>,
}

impl Question {
    /// `None` if the step after `now` leaves nothing to guess.
    pub fn after(now: &Moment) -> Option<Self> {
        let next = Some(now.at(now.index + 1)).filter(|next| next.index > now.index)?;
        let call = next.event().call()?;
        let (name, top) = (now.instance().call_name(call), now.step().top);
        let (prompt, answer) = match next.event() {
            Event::Place { .. } => {
                (format!("Which channel will call {name} get?"), Answer::Number(next.channel(call)?))
            }
            Event::Lower { .. } => (
                format!("Call {name} is on {}. Which channel will it fall to?", now.channel(call)?),
                Answer::Number(next.channel(call)?),
            ),
            Event::Swap { .. } | Event::SwapsFailed { .. } => (
                format!("Call {name} raised the top to {top}. Will a swap help?"),
                Answer::Yes(!next.moves().is_empty()),
            ),
            Event::Compress { .. }
            | Event::CompressionEnd { stuck: Stuck::NoTriangle(_) | Stuck::SharedTop(_), .. } => (
                format!("The span is {}. What will it be after this try at compression?", now.step().score.span),
                Answer::Number(next.step().score.span),
            ),
            _ => return None,
        };
        Some(Self { prompt, call, answer, next })
    }

    pub fn mark(&self, guess: Answer) -> Marking {
        let (text, blockers) = match (self.next.event(), guess, self.answer) {
            _ if guess == self.answer => ("Right.".to_owned(), Vec::new()),
            (Event::Place { .. } | Event::Lower { .. }, Answer::Number(guess), Answer::Number(right)) => {
                self.wrong_channel(guess, right)
            }
            (Event::SwapsFailed { .. }, ..) => self.why_no_swap(),
            (.., Answer::Number(right)) => (format!("No, it is {right}. {}", words::explain(&self.next)), Vec::new()),
            _ => (format!("One does. {}", words::explain(&self.next)), Vec::new()),
        };
        Marking { is_right: guess == self.answer, text, blockers }
    }

    fn wrong_channel(&self, guess: Channel, right: Channel) -> (String, Vec<Blocker>) {
        let blockers = why::blockers(self.next.problem(), &self.next.channels, self.call, guess);
        let text = match &blockers[..] {
            [] => format!("{guess} is free, but so is {right}, and the lowest wins."),
            all => {
                let named: Vec<String> =
                    all.iter().take(3).map(|blocker| blocker.describe(self.next.instance())).collect();
                format!("{guess} is blocked: {}. The lowest free channel is {right}.", named.join("; "))
            }
        };
        (text, blockers)
    }

    /// The swap that came nearest, and who keeps its highest call from going lower.
    fn why_no_swap(&self) -> (String, Vec<Blocker>) {
        let instance = self.next.instance();
        let nearest = Tries::of(&self.next).and_then(|tries| {
            let attempt =
                (0..tries.count.min(1000)).filter_map(|index| tries.get(index)).min_by_key(|attempt| attempt.top)?;
            Some(words::explain_try(instance, &attempt, tries.limit))
        });
        let just_under = self.next.channel(self.call).unwrap_or(0).saturating_sub(1);
        let blockers = why::blockers(self.next.problem(), &self.next.channels, self.call, just_under);
        let blocked = blockers
            .first()
            .map_or(String::new(), |blocker| format!(" {just_under} is blocked: {}.", blocker.describe(instance)));
        (format!("None does.{blocked} In the nearest swap, {}", nearest.unwrap_or_default()), blockers)
    }
}
