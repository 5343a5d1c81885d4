//! One beat of a step: one picture and one sentence.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::marks::{Ink, Label, Tint};
use crate::engine::{Cut, Triangle};
use crate::model::{CallId, CellId, Channel};
use crate::timeline::{Cast, Player, Totals};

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
    /// With this, the picture is a compression's trade and not the band.
    pub trade: Option<Trade>,
}

/// What taking v out gains, and what making room for it costs.
#[derive(Clone, Debug)]
pub struct Trade {
    pub v: CallId,
    pub v_from: Channel,
    /// The top before the step, and with v out.
    pub old_top: Channel,
    pub rest_top: Channel,
    /// Each call's channel with v out, before the slide.
    pub channels: Arc<[Option<Channel>]>,
    /// Those that can be in sight.
    pub cuts: Arc<[Cut]>,
    pub triangle: Option<Triangle>,
    pub stage: Stage,
}

/// How far a trade has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    TakenOut,
    Cut,
    Slid,
    Dropped,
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
    /// A crowded and an easy call, each as the last to be served.
    LastTurn,
    Sort,
    /// The whole plan.
    Plan,
    /// Two plans.
    Plans,
    /// A new call of this cell looks for room.
    Arrival(CellId),
    /// The bound's widths, end to end.
    Widths,
    /// The subject among its rivals. All that follow have this picture too.
    Look,
    /// The subject takes its first room.
    Seat(Channel),
    /// A rival of a swap goes back, under the old top or not.
    Return {
        holds: bool,
    },
    /// The band is cut above u.
    Cut(Triangle),
    Slide(Triangle),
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
    /// Other cells needed one of the channels from the first to the second.
    Needed(Channel, Channel),
    /// The channels from the first to the second, which a swap opens for v.
    Gap(Channel, Channel, Gap),
    /// A wrong answer to the question that is open.
    Guess(Channel),
    /// This call is why the try lost.
    Clash(CallId),
    /// The top before the step.
    OldTop(Channel),
    /// The mean channel matters now.
    Y,
}

/// How far a swap has come with its gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// Only the rivals that are about to come out shade it.
    Shaded,
    Open,
    Filled,
}

/// How a call that has a part in a beat looks, in every picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Role {
    pub call: CallId,
    pub letter: char,
    pub tint: Tint,
}

impl Trade {
    /// Whether no cut in sight costs less than its triangle.
    pub fn is_cheapest(&self) -> bool {
        let Some(Triangle { u_channel, extra, .. }) = self.triangle else { return false };
        let is_among_cuts = self.cuts.contains(&Cut { channel: u_channel, slide: Some(extra) });
        is_among_cuts && self.cuts.iter().filter_map(|cut| cut.slide).all(|slide| slide >= extra)
    }

    /// What it has come to, now that the top is `top`.
    fn balance(&self, top: Channel) -> String {
        let gain = self.old_top.saturating_sub(self.rest_top);
        let slide = top.saturating_sub(self.rest_top);
        if self.stage <= Stage::Cut {
            format!("top {top}: gain {gain}")
        } else if slide < gain {
            format!("top {top}: gain {gain} - slide {slide} = {} lower", gain - slide)
        } else {
            format!("top {top}: gain {gain} - slide {slide} is no lower")
        }
    }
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
            trade: None,
        }
    }

    /// This beat, about `call` as v.
    pub fn about(self, call: CallId, seat: Option<Channel>) -> Self {
        Self { subject: Some(Subject { call, seat, from: None }), cast: vec![Player::v(call)], ..self }
    }

    /// This beat, as the work of these `lines` of the pseudo-code.
    pub fn on_lines(self, lines: RangeInclusive<usize>) -> Self {
        Self { lines: Some(lines), ..self }
    }

    /// Makes its changes to `channels`.
    pub fn play(&self, channels: &mut [Option<Channel>], before_step: &[Option<Channel>]) {
        for change in &self.changes {
            change.apply(channels, before_step);
        }
    }

    pub fn has_shadows(&self) -> bool {
        matches!(self.act, Act::Look | Act::Seat(_) | Act::Return { .. } | Act::Cut(_) | Act::Slide(_))
    }

    /// For a page or a slide, where the explorer's keys do nothing. Advice on keys ends a sentence.
    pub fn sentence_without_keys(&self) -> &str {
        self.sentence.rsplit_once(" Press ").map_or(&self.sentence, |(told, _)| told)
    }

    /// Whether anything glides into place.
    pub fn glides(&self) -> bool {
        let moves_a_call = self.changes.iter().any(|change| !matches!(change, Change::TakeOut(_)));
        let moves_a_block = moves_a_call && self.has_shadows();
        let moves_a_bar = matches!(self.act, Act::Degree | Act::Wrap | Act::Sort);
        moves_a_block || moves_a_bar
    }

    /// `None` if `call` has no part in this beat.
    pub fn role(&self, call: CallId) -> Option<Role> {
        let letter = self.cast.iter().find(|player| player.call == call).map(|player| player.letter);
        if self.marks.contains(&Mark::Clash(call)) {
            return Some(Role { call, letter: letter.unwrap_or('!'), tint: Tint::Clash });
        }
        let letter = letter?;
        let tint = match letter {
            'v' => Tint::Lead,
            'u' => Tint::Fixed,
            '=' => Tint::Listed,
            _ => Tint::Partner,
        };
        Some(Role { call, letter, tint })
    }

    /// Every role, the one that matters most last.
    pub fn roles(&self) -> Vec<Role> {
        let mut calls: Vec<CallId> = self.cast.iter().map(|player| player.call).collect();
        for &mark in &self.marks {
            if let Mark::Clash(call) = mark {
                calls.push(call);
            }
        }
        let mut roles: Vec<Role> = calls.into_iter().filter_map(|call| self.role(call)).collect();
        roles.sort_by_key(|role| (role.tint, role.call));
        roles.dedup();
        roles
    }

    /// What is written under the band, the most needed first.
    pub fn labels(&self) -> Vec<Label> {
        if let Some(trade) = &self.trade {
            return vec![Label::new(self.totals.top, trade.balance(self.totals.top), Ink::Accent)];
        }
        let is_needed = |mark: &&Mark| matches!(mark, Mark::Needed(..) | Mark::Gap(..));
        let mut labels: Vec<Label> =
            self.marks.iter().filter(is_needed).filter_map(|&mark| self.label_of_mark(mark)).collect();
        if self.totals.placed > 0 {
            labels.push(self.label_of_top());
        }
        if let Some(seat) = self.seat()
            && seat != self.totals.top
            && !self.marks.iter().any(|mark| matches!(mark, Mark::Gap(.., Gap::Filled)))
        {
            let clashes = self.marks.iter().any(|mark| matches!(mark, Mark::Clash(_)));
            labels.push(Label::new(seat, seat.to_string(), if clashes { Ink::Bad } else { Ink::Good }));
        }
        labels.extend(self.marks.iter().filter(|mark| !is_needed(mark)).filter_map(|&mark| self.label_of_mark(mark)));
        labels
    }

    /// The subject's channel, if there is a subject and it has one.
    pub fn seat(&self) -> Option<Channel> {
        self.subject?.seat
    }

    /// After a slide, it shows the sum.
    fn label_of_top(&self) -> Label {
        let top = self.totals.top;
        let mut text = format!("top {top}");
        for &mark in &self.marks {
            if let Mark::Cut(_, Some(extra)) = mark {
                text = format!("top {}+{extra}={top}", top - extra);
            }
        }
        Label::new(top, text, Ink::Accent)
    }

    fn label_of_mark(&self, mark: Mark) -> Option<Label> {
        let y = self.totals.score.y;
        match mark {
            Mark::Cut(u_channel, None) => Some(Label::new(u_channel, "cut", Ink::Other)),
            Mark::Cut(u_channel, Some(extra)) => Some(Label::new(u_channel, format!("slide by {extra}"), Ink::Other)),
            Mark::Gap(low, high, gap) => Some(label_of_gap(low, high, gap)),
            Mark::Y => Some(Label::new(y, format!("Y {y:.2}"), Ink::Cool)),
            Mark::Better(channel) => Some(Label::new(channel, format!("better {channel}"), Ink::Other)),
            Mark::Needed(low, high) if low == high => Some(Label::new(low, format!("{low} is needed"), Ink::Bad)),
            Mark::Needed(low, high) => Some(Label::new(low, format!("{low}-{high} needed"), Ink::Bad)),
            Mark::OldTop(old) if old != self.totals.top => Some(Label::new(old, format!("was {old}"), Ink::Dim)),
            Mark::OldTop(_) | Mark::Ghost(..) | Mark::Aim(_) | Mark::Guess(_) | Mark::Clash(_) => None,
        }
    }
}

fn label_of_gap(low: Channel, high: Channel, gap: Gap) -> Label {
    match gap {
        Gap::Shaded if low == high => Label::new(low, format!("only x shades {low}"), Ink::Other),
        Gap::Shaded => Label::new(low, format!("only x shades {low}-{high}"), Ink::Other),
        Gap::Open => Label::new(low, "a gap opens", Ink::Good),
        Gap::Filled => Label::new(low, format!("{low} fills the gap"), Ink::Good),
    }
}
