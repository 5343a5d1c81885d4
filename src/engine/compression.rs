//! Phase 3: drop the top call into a gap that is opened by raising the calls above it by less
//! than the top gains (the thesis's Algorithm 2), and the same for several top calls together.

use std::cmp::Reverse;

use super::{Event, Move, Observer, Occupancy, Order, Part, Run, Stuck, Triangle};
use crate::model::{CallId, Channel};

impl Run<'_> {
    pub(super) fn compress(&mut self, mut iterations: u32, observer: &mut impl Observer) {
        if !self.options.runs(Part::Compression) {
            return observer.step(Event::CompressionEnd { iterations, stuck: Stuck::SwitchedOff }, &[]);
        }
        let mut channels = self.occupancy.channels().to_vec();
        let stuck = loop {
            let highest = highest_calls(&self.order, &channels, self.options.clique.max(5) - 2);
            let largest = (self.options.clique - 2).min(highest.len());
            let mut found = None;
            for size in 1..=largest {
                if found.is_none() && !self.poll(observer) {
                    found = self.put_back(&highest[..size], &channels);
                }
            }
            let Some((triangles, after)) = found else {
                let pinned = highest.first().filter(|&&(v, _)| self.problem.pin(v).is_some());
                break pinned.map_or_else(|| why_stuck(&highest), |&(v, _)| Stuck::PinnedTop(v));
            };
            self.moves.clear();
            for (call, (&from, &to)) in self.problem.calls().zip(channels.iter().zip(&after)) {
                self.moves.extend(to.filter(|_| from != to).map(|to| Move { call, from, to }));
            }
            channels = after;
            iterations += 1;
            observer.step(Event::Compress { iteration: iterations, triangles }, &self.moves);
        };
        if channels != self.occupancy.channels() {
            self.occupancy = Occupancy::new(self.problem, &channels);
        }
        observer.step(Event::CompressionEnd { iterations, stuck }, &[]);
    }

    /// Lifts the highest calls and puts each back by its best triangle, if that lowers the top.
    fn put_back(&self, lifted: &[(CallId, Channel)], channels: &[Option<Channel>]) -> Option<Compressed> {
        let top = lifted[0].1;
        let mut after = channels.to_vec();
        lifted.iter().for_each(|(call, _)| after[call.index()] = None);
        if after.contains(&Some(top)) || lifted.iter().any(|&(v, _)| self.problem.pin(v).is_some()) {
            return None;
        }
        let triangles = lifted.iter().map(|&(v, _)| {
            let triangle = Triangle::best(self.problem, &self.order, &after, v, top)?;
            triangle.apply(&mut after);
            Some(triangle)
        });
        Some((triangles.collect::<Option<_>>()?, after))
    }
}

/// The triangles of one iteration, and the channels after them.
type Compressed = (Box<[Triangle]>, Vec<Option<Channel>>);

/// The `count` highest placed calls, highest first and in order on a tie.
pub fn highest_calls(order: &Order, channels: &[Option<Channel>], count: usize) -> Vec<(CallId, Channel)> {
    let mut highest: Vec<(CallId, Channel)> = Vec::with_capacity(count + 1);
    let rank = |&(call, channel): &(CallId, Channel)| (Reverse(channel), order.position(call));
    for (call, &channel) in channels.iter().enumerate() {
        let Some(entry) = channel.map(|channel| (CallId::new(call), channel)) else { continue };
        if highest.len() < count || highest.last().is_some_and(|last| rank(&entry) < rank(last)) {
            highest.insert(highest.partition_point(|other| rank(other) < rank(&entry)), entry);
            highest.truncate(count);
        }
    }
    highest
}

fn why_stuck(highest: &[(CallId, Channel)]) -> Stuck {
    match *highest {
        [(v, top), (other, second), _, ..] if top == second => Stuck::SharedTop([v, other]),
        [(v, _), _, _, ..] => Stuck::NoTriangle(v),
        _ => Stuck::TooFewCalls,
    }
}
