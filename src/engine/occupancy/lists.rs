//! Each cell's channels as a sorted list. A search leaps from shadow to shadow, so its cost does
//! not grow with the separations.

use std::ops::Range;

use super::Newcomer;
use crate::model::{CellId, Channel, Link, Problem, shadow};

pub struct Lists<'p> {
    problem: &'p Problem,
    held: Vec<Vec<Channel>>,
    /// By cell: every channel under this is blocked.
    first_open: Vec<Channel>,
}

impl<'p> Lists<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        Self { problem, held: vec![Vec::new(); problem.cell_count()], first_open: vec![0; problem.cell_count()] }
    }

    pub fn add(&mut self, cell: CellId, channel: Channel) {
        let held = &mut self.held[cell.index()];
        let place = held.partition_point(|&other| other <= channel);
        held.insert(place, channel);
    }

    pub fn remove(&mut self, cell: CellId, channel: Channel) {
        let held = &mut self.held[cell.index()];
        let place = held.partition_point(|&other| other < channel);
        held.remove(place);
        for link in self.problem.links(cell) {
            let lowest_freed = *shadow(channel, link.gap).start();
            let first_open = &mut self.first_open[link.cell.index()];
            *first_open = lowest_freed.min(*first_open);
        }
    }

    pub fn lowest_free(&mut self, cell: CellId) -> Option<Channel> {
        let channel = self.lowest(cell, self.first_open[cell.index()]..Channel::MAX, &[], &[])?;
        self.first_open[cell.index()] = channel;
        Some(channel)
    }

    pub fn freed_by(&self, rival: Link, channel: Channel, cell: CellId, limit: Channel) -> Option<Channel> {
        self.lowest(cell, shadow_under(limit, channel, rival.gap), &[(rival.cell, channel)], &[])
    }

    pub fn lowest_without(
        &self,
        cell: CellId,
        own: Channel,
        newcomer: Option<Newcomer>,
        limit: Channel,
    ) -> Option<Channel> {
        let lowest_in = |range| self.lowest(cell, range, &[(cell, own)], newcomer.as_slice());
        // Under the first open channel, only the call's own shadow can have come free.
        let open = self.first_open[cell.index()].min(limit);
        let own_shadow = shadow_under(open, own, self.problem.separation(cell, cell));
        lowest_in(own_shadow).or_else(|| lowest_in(open..limit))
    }

    pub fn lowest_in_trial(
        &self,
        cell: CellId,
        lifted: impl Iterator<Item = (CellId, Channel)>,
        added: impl Iterator<Item = (CellId, Channel)>,
        limit: Channel,
    ) -> Option<Channel> {
        let lifted: Vec<(CellId, Channel)> = lifted.collect();
        let newcomers: Vec<Newcomer> =
            added.map(|(other, channel)| Newcomer { channel, gap: self.problem.separation(cell, other) }).collect();
        self.lowest(cell, 0..limit, &lifted, &newcomers)
    }

    /// The first channel of `range` that is free without the `lifted` calls, and with the `newcomers`.
    fn lowest(
        &self,
        cell: CellId,
        range: Range<Channel>,
        lifted: &[(CellId, Channel)],
        newcomers: &[Newcomer],
    ) -> Option<Channel> {
        let usable = self.problem.usable(cell);
        let mut channel = usable.first_from(range.start)?;
        while channel < range.end {
            let mut past_shadows = channel;
            for link in self.problem.live_links(cell) {
                if let Some(blocker) = self.highest_blocker(link, channel, lifted) {
                    past_shadows = past_shadows.max(blocker + link.gap);
                }
            }
            for newcomer in newcomers {
                if newcomer.channel.abs_diff(channel) < newcomer.gap {
                    past_shadows = past_shadows.max(newcomer.channel + newcomer.gap);
                }
            }
            if past_shadows == channel {
                return Some(channel);
            }
            channel = usable.first_from(past_shadows)?;
        }
        None
    }

    /// The highest channel of `link.cell` that is too close to `channel`, and is not lifted.
    #[inline]
    fn highest_blocker(&self, link: Link, channel: Channel, lifted: &[(CellId, Channel)]) -> Option<Channel> {
        let held = &self.held[link.cell.index()];
        let start = held.partition_point(|&other| other + link.gap <= channel);
        let end = held.partition_point(|&other| other < channel + link.gap);
        for copies in held[start..end].chunk_by(|a, b| a == b).rev() {
            let lifted_copies = lifted.iter().filter(|&&call| call == (link.cell, copies[0])).count();
            if copies.len() > lifted_copies {
                return Some(copies[0]);
            }
        }
        None
    }
}

fn shadow_under(limit: Channel, channel: Channel, gap: u32) -> Range<Channel> {
    let (low, high) = shadow(channel, gap).into_inner();
    low..(high + 1).min(limit)
}
