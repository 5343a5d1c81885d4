//! Each cell's channels as a sorted list. A search leaps from shadow to shadow, so its cost does
//! not grow with the separations.

use std::ops::Range;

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
        held.insert(held.partition_point(|&other| other <= channel), channel);
    }

    pub fn remove(&mut self, cell: CellId, channel: Channel) {
        let held = &mut self.held[cell.index()];
        held.remove(held.partition_point(|&other| other < channel));
        for link in self.problem.links(cell) {
            let open = &mut self.first_open[link.cell.index()];
            *open = *shadow(channel, link.gap).start().min(open);
        }
    }

    pub fn lowest_free(&mut self, cell: CellId) -> Option<Channel> {
        let open = self.lowest(cell, self.first_open[cell.index()]..Channel::MAX, &[], &[]);
        open.inspect(|&open| self.first_open[cell.index()] = open)
    }

    pub fn freed_by(&self, rival: Link, channel: Channel, cell: CellId, limit: Channel) -> Option<Channel> {
        let shadow = shadow(channel, rival.gap);
        self.lowest(cell, *shadow.start()..(shadow.end() + 1).min(limit), &[(rival.cell, channel)], &[])
    }

    pub fn lowest_without(
        &self,
        cell: CellId,
        own: Channel,
        newcomer: Option<(Channel, u32)>,
        limit: Channel,
    ) -> Option<Channel> {
        // Under the first open channel, only the call's own shadow can have come free.
        let (shadow, open) =
            (shadow(own, self.problem.separation(cell, cell)), self.first_open[cell.index()].min(limit));
        let ranges = [*shadow.start()..(shadow.end() + 1).min(open), open..limit];
        ranges.into_iter().find_map(|range| self.lowest(cell, range, &[(cell, own)], newcomer.as_slice()))
    }

    pub fn lowest_in_trial(
        &self,
        cell: CellId,
        lifted: impl Iterator<Item = (CellId, Channel)>,
        added: impl Iterator<Item = (CellId, Channel)>,
        limit: Channel,
    ) -> Option<Channel> {
        let added: Vec<_> = added.map(|(other, channel)| (channel, self.problem.separation(cell, other))).collect();
        self.lowest(cell, 0..limit, &lifted.collect::<Vec<_>>(), &added)
    }

    /// The first channel of `range` that is free without the `lifted` calls, and with `added` channels and gaps.
    fn lowest(
        &self,
        cell: CellId,
        range: Range<Channel>,
        lifted: &[(CellId, Channel)],
        added: &[(Channel, u32)],
    ) -> Option<Channel> {
        let usable = self.problem.usable(cell);
        let mut channel = usable.first_from(range.start)?;
        while channel < range.end {
            let past_rivals = self.problem.live_links(cell).filter_map(|link| {
                let held = &self.held[link.cell.index()];
                let near = &held[held.partition_point(|&it| it + link.gap <= channel)
                    ..held.partition_point(|&it| it < channel + link.gap)];
                let stays =
                    |same: &&[Channel]| same.len() > lifted.iter().filter(|&&it| it == (link.cell, same[0])).count();
                near.chunk_by(|a, b| a == b).rfind(stays).map(|same| same[0] + link.gap)
            });
            let past_added = added.iter().filter(|&&(at, gap)| at.abs_diff(channel) < gap).map(|&(at, gap)| at + gap);
            match past_rivals.chain(past_added).max() {
                Some(next) => channel = usable.first_from(next)?,
                None => return Some(channel),
            }
        }
        None
    }
}
