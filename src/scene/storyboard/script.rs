//! Writes beats one after another, and keeps track of where the calls are meanwhile.

use std::ops::RangeInclusive;

use crate::model::{CallId, Channel};
use crate::scene::beat::{Act, Beat, Change, Mark, Subject};
use crate::timeline::why::{self, Blocker};
use crate::timeline::{Cast, Moment, Totals};

pub struct Script<'a> {
    pub now: &'a Moment,
    /// These three hold for every beat until they are set again.
    pub subject: CallId,
    pub cast: Cast,
    pub marks: Vec<Mark>,
    /// The top before the step, which a try has to get under.
    pub limit: Channel,
    before: Vec<Option<Channel>>,
    channels: Vec<Option<Channel>>,
    /// Those of the beat that is being written.
    changes: Vec<Change>,
    /// The calls that are out, each with the channel that it left.
    out: Vec<(CallId, Channel)>,
    /// The same for the calls that this beat moves.
    moved: Vec<(CallId, Channel)>,
    beats: Vec<Beat>,
}

impl<'a> Script<'a> {
    /// Starts from the state before the step, about `v`.
    pub fn new(now: &'a Moment, v: CallId) -> Self {
        let earlier = now.index.saturating_sub(1);
        let before = now.timeline.channels_at(earlier);
        Self {
            now,
            subject: v,
            cast: vec![("v", v)],
            marks: Vec::new(),
            limit: now.timeline.steps()[earlier].top,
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

    /// Where `call` is, or was last.
    pub fn channel(&self, call: CallId) -> Channel {
        self.channels[call.index()].or(self.before[call.index()]).unwrap_or(0)
    }

    pub fn top(&self) -> Channel {
        self.channels.iter().flatten().copied().max().unwrap_or(0)
    }

    /// "cell 6".
    pub fn home(&self, call: CallId) -> String {
        format!("cell {}", self.now.instance().label(self.now.problem().cell_of(call)))
    }

    pub fn blockers(&self, call: CallId, channel: Channel) -> Vec<Blocker> {
        why::blockers(self.now.problem(), &self.channels, call, channel)
    }

    pub fn change(&mut self, change: Change) {
        match change {
            Change::TakeOut(call) => self.out.push((call, self.channel(call))),
            Change::Seat(call, _) => {
                self.out.retain(|&(other, _)| other != call);
                self.moved.push((call, self.channel(call)));
            }
            Change::Undo => {
                self.out.clear();
                self.moved.push((self.subject, self.channel(self.subject)));
            }
            Change::Slide(_) => {}
        }
        change.apply(&mut self.channels, &self.before);
        self.changes.push(change);
    }

    /// Ends a beat.
    pub fn say(&mut self, act: Act, lines: RangeInclusive<usize>, sentence: String) {
        let seat = self.channels[self.subject.index()];
        let from = self.moved.iter().find(|&&(call, _)| call == self.subject).map(|&(_, from)| from);
        let left = self.moved.drain(..).filter(|&(call, from)| self.channels[call.index()] != Some(from));
        let ghosts = self.out.iter().copied().chain(left).map(|(call, channel)| Mark::Ghost(call, channel));
        self.beats.push(Beat {
            act,
            sentence,
            lines: Some(lines),
            changes: std::mem::take(&mut self.changes),
            subject: Some(Subject { call: self.subject, seat, from }),
            cast: self.cast.clone(),
            marks: ghosts.chain(self.marks.iter().copied()).collect(),
            totals: Totals::of(&self.channels),
        });
    }

    pub fn finish(self) -> Vec<Beat> {
        self.beats
    }
}
