//! Phase 3: drop the top call into a gap that is opened by raising the calls above it by less
//! than the top gains (the thesis's Algorithm 2), and the same for several top calls together.

use std::cmp::Reverse;

use super::{Event, Move, Observer, Occupancy, Order, Part, Run, Stuck, Triangle};
use crate::model::{CallId, Channel};

const CALLS_IN_A_TRIANGLE: usize = 3;

/// The triangles of one iteration, and the channels after them.
struct Compressed {
    triangles: Box<[Triangle]>,
    channels: Vec<Option<Channel>>,
}

impl Run<'_> {
    pub(super) fn compress(&mut self, mut iterations: u32, observer: &mut impl Observer) {
        if !self.options.runs(Part::Compression) {
            observer.step(Event::CompressionEnd { iterations, stuck: Stuck::SwitchedOff }, &[]);
            return;
        }
        let mut channels = self.occupancy.channels().to_vec();
        let stuck = loop {
            let highest = highest_calls(&self.order, &channels, self.most_lifted().max(CALLS_IN_A_TRIANGLE));
            let Some(compressed) = self.lower_top(&highest, &channels, observer) else {
                break self.why_stuck(&highest);
            };
            Move::list_changes(&channels, &compressed.channels, &mut self.moves);
            debug_assert!(compressed.channels.iter().max() < channels.iter().max(), "a compression lowers the top");
            channels = compressed.channels;
            iterations += 1;
            observer.step(Event::Compress { iteration: iterations, triangles: compressed.triangles }, &self.moves);
        };
        if channels != self.occupancy.channels() {
            self.occupancy = Occupancy::new(self.problem, &channels);
        }
        observer.step(Event::CompressionEnd { iterations, stuck }, &[]);
    }

    /// All of a clique but u and x.
    fn most_lifted(&self) -> usize {
        self.options.clique - 2
    }

    /// Tries the highest call, then the highest two, and so on.
    fn lower_top(
        &mut self,
        highest: &[(CallId, Channel)],
        channels: &[Option<Channel>],
        observer: &mut impl Observer,
    ) -> Option<Compressed> {
        for count in 1..=self.most_lifted().min(highest.len()) {
            if self.poll(observer) {
                return None;
            }
            if let Some(compressed) = self.put_back(&highest[..count], channels) {
                return Some(compressed);
            }
        }
        None
    }

    /// Lifts the highest calls and puts each back by its best triangle, if that lowers the top.
    fn put_back(&self, lifted: &[(CallId, Channel)], channels: &[Option<Channel>]) -> Option<Compressed> {
        let (_, top) = lifted[0];
        let mut after = channels.to_vec();
        for &(v, _) in lifted {
            if self.problem.pin(v).is_some() {
                return None;
            }
            after[v.index()] = None;
        }
        if after.contains(&Some(top)) {
            return None;
        }
        let mut triangles = Vec::with_capacity(lifted.len());
        for &(v, _) in lifted {
            let triangle = Triangle::best(self.problem, &self.order, &after, v, top)?;
            triangle.apply(&mut after);
            triangles.push(triangle);
        }
        Some(Compressed { triangles: triangles.into(), channels: after })
    }

    fn why_stuck(&self, highest: &[(CallId, Channel)]) -> Stuck {
        match *highest {
            [(v, _), ..] if self.problem.pin(v).is_some() => Stuck::PinnedTop(v),
            [(v, top), (other, second), _, ..] if top == second => Stuck::SharedTop([v, other]),
            [(v, _), _, _, ..] => Stuck::NoTriangle(v),
            _ => Stuck::TooFewCalls,
        }
    }
}

/// The `count` highest placed calls, highest first and in order on a tie.
pub fn highest_calls(order: &Order, channels: &[Option<Channel>], count: usize) -> Vec<(CallId, Channel)> {
    let mut highest: Vec<(CallId, Channel)> = Vec::with_capacity(count + 1);
    let rank = |&(call, channel): &(CallId, Channel)| (Reverse(channel), order.position(call));
    for (call, &channel) in channels.iter().enumerate() {
        let Some(channel) = channel else { continue };
        let entry = (CallId::new(call), channel);
        let has_room = highest.len() < count;
        if has_room || highest.last().is_some_and(|last| rank(&entry) < rank(last)) {
            let place = highest.partition_point(|other| rank(other) < rank(&entry));
            highest.insert(place, entry);
            highest.truncate(count);
        }
    }
    highest
}
