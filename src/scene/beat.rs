//! One beat of a step: one picture and one sentence.

use std::ops::RangeInclusive;

use super::marks::{Ink, Label, Tint};
use crate::engine::Triangle;
use crate::model::{CallId, Channel};
use crate::timeline::{Cast, Totals};

#[derive(Clone, Debug)]
pub struct Beat {
    pub act: Act,
    pub sentence: String,
    /// The lines of the pseudo-code that it carries out.
    pub lines: Option<RangeInclusive<usize>>,
    /// What it does to the channels of the beat before.
    pub changes: Vec<Change>,
    pub subject: Option<Subject>,
    pub cast: Cast,
    pub marks: Vec<Mark>,
    pub totals: Totals,
}

/// What kind of thing happens, which decides the picture and the question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Act {
    /// The rules, by an example.
    Problem,
    /// The subject's degree is added up.
    Degree,
    Degrees,
    /// The subject's r is added to its degree.
    Draw,
    /// The subject's key is taken mod Dmax.
    Wrap,
    Keys,
    Sort,
    /// The whole plan.
    Plan,
    /// The bound's widths, end to end.
    Widths,
    /// The subject among its rivals. All that follow have this picture too.
    Look,
    /// The subject takes its first room.
    Seat(Channel),
    Slide(Triangle),
    /// The rivals of a swap come out.
    TakeOut {
        opens_room: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Seat(CallId, Channel),
    TakeOut(CallId),
    Slide(Triangle),
    /// Every call goes back to where it was before the step.
    Undo,
}

/// The call whose rivals the band shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subject {
    pub call: CallId,
    pub seat: Option<Channel>,
    /// Where it comes from, if this beat moves it.
    pub from: Option<Channel>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A call has left this channel.
    Ghost(CallId, Channel),
    /// The band is cut just above this channel, and has slid by so much.
    Cut(Channel, Option<u32>),
    /// Where the subject is meant to go.
    Aim(Channel),
    /// Where hindsight would have put it.
    Better(Channel),
    /// This call is why the try lost.
    Clash(CallId),
    /// The top before the step.
    OldTop(Channel),
    /// The mean channel matters now.
    Y,
}

impl Change {
    pub fn apply(self, channels: &mut [Option<Channel>], before_step: &[Option<Channel>]) {
        match self {
            Self::Seat(call, channel) => channels[call.index()] = Some(channel),
            Self::TakeOut(call) => channels[call.index()] = None,
            Self::Slide(triangle) => {
                triangle.apply(channels);
                channels[triangle.v.index()] = None;
            }
            Self::Undo => channels.copy_from_slice(before_step),
        }
    }
}

impl Beat {
    /// A beat that changes and marks nothing.
    pub fn still(act: Act, sentence: String, totals: Totals) -> Self {
        Self {
            act,
            sentence,
            lines: None,
            changes: Vec::new(),
            subject: None,
            cast: Vec::new(),
            marks: Vec::new(),
            totals,
        }
    }

    /// This beat, about `call` as v.
    pub fn about(self, call: CallId, seat: Option<Channel>) -> Self {
        Self { subject: Some(Subject { call, seat, from: None }), cast: vec![("v", call)], ..self }
    }

    pub fn has_shadows(&self) -> bool {
        matches!(self.act, Act::Look | Act::Seat(_) | Act::Slide(_) | Act::TakeOut { .. })
    }

    /// Whether anything glides into place.
    pub fn glides(&self) -> bool {
        let moves = self.changes.iter().any(|change| !matches!(change, Change::TakeOut(_)));
        self.has_shadows() && moves || matches!(self.act, Act::Degree | Act::Wrap | Act::Sort)
    }

    /// The letter and the tint that a call has in every picture, if it has a part in this beat.
    pub fn role(&self, call: CallId) -> Option<(char, Tint)> {
        let letter = self.cast.iter().find(|part| part.1 == call).and_then(|part| part.0.chars().next());
        match letter {
            _ if self.marks.contains(&Mark::Clash(call)) => Some((letter.unwrap_or('!'), Tint::Clash)),
            Some('v') => Some(('v', Tint::Lead)),
            _ => letter.map(|letter| (letter, Tint::Partner)),
        }
    }

    /// Every call with a role, the one that matters most last.
    pub fn roles(&self) -> Vec<(CallId, char, Tint)> {
        let clashing =
            self.marks.iter().filter_map(|mark| if let Mark::Clash(call) = mark { Some(*call) } else { None });
        let calls = self.cast.iter().map(|&(_, call)| call).chain(clashing);
        let mut roles: Vec<_> =
            calls.filter_map(|call| self.role(call).map(|(letter, tint)| (call, letter, tint))).collect();
        roles.sort_by_key(|&(call, _, tint)| (tint, call));
        roles.dedup();
        roles
    }

    /// What is written under the band, the most needed first.
    pub fn labels(&self) -> Vec<Label> {
        let (top, mut labels) = (self.totals.top, Vec::new());
        let mut top_text = format!("top {top}");
        for &mark in &self.marks {
            match mark {
                Mark::Cut(floor, None) => labels.push(Label::new(floor, "cut", Ink::Other)),
                Mark::Cut(floor, Some(extra)) => {
                    labels.push(Label::new(floor, format!("slide by {extra}"), Ink::Other));
                    top_text = format!("top {}+{extra}={top}", top - extra);
                }
                Mark::Y => {
                    labels.push(Label::new(self.totals.score.y, format!("Y {:.2}", self.totals.score.y), Ink::Cool))
                }
                Mark::Better(channel) => labels.push(Label::new(channel, format!("better {channel}"), Ink::Other)),
                Mark::OldTop(old) if old != top => labels.push(Label::new(old, format!("was {old}"), Ink::Dim)),
                _ => {}
            }
        }
        let seat = self.subject.and_then(|subject| subject.seat).filter(|&seat| seat != top);
        labels.splice(..0, seat.map(|seat| Label::new(seat, seat.to_string(), Ink::Good)));
        labels.splice(..0, (self.totals.placed > 0).then(|| Label::new(top, top_text, Ink::Accent)));
        labels
    }
}
