//! Writes beats one after another, and keeps track of where the calls are meanwhile.

use std::ops::RangeInclusive;

use crate::model::{CallId, Channel};
use crate::scene::beat::{Act, Beat, Change, Mark, Subject, Trade};
use crate::timeline::why::{self, Blocker};
use crate::timeline::{Cast, Moment, Player, Totals};

pub struct Script<'a> {
    pub now: &'a Moment,
    /// These four hold for every beat until they are set again.
    pub subject: CallId,
    pub cast: Cast,
    pub marks: Vec<Mark>,
    pub trade: Option<Trade>,
    /// The top before the step, which a try has to get under.
    pub limit: Channel,
    /// Each call's channel before the step.
    before: Vec<Option<Channel>>,
    /// Each call's channel after the changes so far.
    channels: Vec<Option<Channel>>,
    /// Those of the beat that is being written.
    changes: Vec<Change>,
    /// The calls that are out.
    out: Vec<Departure>,
    /// The calls that the beat being written moves.
    moved: Vec<Departure>,
    beats: Vec<Beat>,
}

/// A call, and the channel that it left.
#[derive(Clone, Copy)]
struct Departure {
    call: CallId,
    from: Channel,
}

impl Departure {
    fn ghost(self) -> Mark {
        Mark::Ghost(self.call, self.from)
    }
}

impl<'a> Script<'a> {
    /// Starts from the state before the step, about `v`.
    pub fn new(now: &'a Moment, v: CallId) -> Self {
        let step_before = now.index.saturating_sub(1);
        let before = now.timeline.channels_at(step_before);
        Self {
            now,
            subject: v,
            cast: vec![Player::v(v)],
            marks: Vec::new(),
            trade: None,
            limit: now.timeline.steps()[step_before].top,
            channels: before.clone(),
            before,
            changes: Vec::new(),
            out: Vec::new(),
            moved: Vec::new(),
            beats: Vec::new(),
        }
    }

    pub fn channels(&self) -> &[Option<Channel>] {
        &self.channels
    }

    /// Where `call` is or, if it is out, was before the step.
    pub fn channel(&self, call: CallId) -> Channel {
        self.channels[call.index()].or(self.before[call.index()]).unwrap_or(0)
    }

    pub fn top(&self) -> Channel {
        self.channels.iter().flatten().copied().max().unwrap_or(0)
    }

    /// "cell 6".
    pub fn home(&self, call: CallId) -> String {
        format!("cell {}", self.now.instance().label_of(self.now.problem().cell_of(call)))
    }

    pub fn blockers(&self, call: CallId, channel: Channel) -> Vec<Blocker> {
        why::blockers(self.now.problem(), &self.channels, call, channel)
    }

    /// Makes `change` a part of the beat that is being written.
    pub fn change(&mut self, change: Change) {
        match change {
            Change::TakeOut(call) => self.out.push(self.departure_of(call)),
            Change::Seat(call, _) => {
                self.out.retain(|departure| departure.call != call);
                self.moved.push(self.departure_of(call));
            }
            Change::Undo => {
                self.out.clear();
                self.moved.push(self.departure_of(self.subject));
            }
            Change::Slide(_) => {}
        }
        change.apply(&mut self.channels, &self.before);
        self.changes.push(change);
    }

    fn departure_of(&self, call: CallId) -> Departure {
        Departure { call, from: self.channel(call) }
    }

    /// Ends a beat.
    pub fn say(&mut self, act: Act, lines: RangeInclusive<usize>, sentence: String) {
        let mut marks = self.ghosts();
        marks.extend_from_slice(&self.marks);
        let beat = Beat {
            act,
            sentence,
            lines: Some(lines),
            changes: std::mem::take(&mut self.changes),
            subject: Some(self.subject_of_beat()),
            cast: self.cast.clone(),
            marks,
            totals: Totals::of(&self.channels),
            trade: self.trade.clone(),
        };
        self.beats.push(beat);
        self.moved.clear();
    }

    fn subject_of_beat(&self) -> Subject {
        let call = self.subject;
        let departure = self.moved.iter().find(|departure| departure.call == call);
        Subject { call, seat: self.channels[call.index()], from: departure.map(|departure| departure.from) }
    }

    fn ghosts(&self) -> Vec<Mark> {
        let mut ghosts: Vec<Mark> = self.out.iter().map(|departure| departure.ghost()).collect();
        for departure in &self.moved {
            let is_back = self.channels[departure.call.index()] == Some(departure.from);
            if !is_back {
                ghosts.push(departure.ghost());
            }
        }
        ghosts
    }

    pub fn finish(self) -> Vec<Beat> {
        self.beats
    }
}
