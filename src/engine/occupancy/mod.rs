//! The kernel: the channels of the placed calls, and which channels they leave free.

mod counts;
mod lists;

use counts::Counts;
use lists::Lists;

use crate::model::{CallId, CellId, Channel, Link, Problem, gcd};

/// If a rival's window is wider than this on average, going through the rivals is cheaper than
/// keeping a count for each channel.
const WIDEST_COUNTED_WINDOW: u64 = 1024;

pub struct Occupancy<'p> {
    problem: &'p Problem,
    channels: Vec<Option<Channel>>,
    /// By cell: how many of its calls are placed.
    placed: Vec<u32>,
    table: Table<'p>,
}

/// A call that is imagined on `channel`, and the gap that must be kept from it.
#[derive(Clone, Copy)]
pub struct Newcomer {
    pub channel: Channel,
    pub gap: u32,
}

/// Two ways to the same answers.
enum Table<'p> {
    Counts(Counts<'p>),
    Lists(Lists<'p>),
}

impl<'p> Table<'p> {
    /// An empty table of the kind that is faster for a plan like `channels`.
    fn suited_to(problem: &'p Problem, channels: &[Option<Channel>]) -> Self {
        // Lemma 1: every channel is a multiple of this.
        let mut unit = problem.divisor();
        let mut ceiling = problem.first_fit_ceiling();
        for &channel in channels.iter().flatten() {
            unit = gcd(channel, unit);
            ceiling = ceiling.max(channel.into());
        }
        let band_width = ceiling / u64::from(unit);
        let is_dense = |cell| {
            let rivals: u64 = problem.live_links(cell).map(|link| u64::from(problem.demand(link.cell))).sum();
            band_width <= WIDEST_COUNTED_WINDOW * (1 + rivals)
        };
        if problem.cells().any(is_dense) {
            Self::Counts(Counts::new(problem, unit))
        } else {
            Self::Lists(Lists::new(problem))
        }
    }
}

/// Calls a method on whichever kind of table it is.
macro_rules! ask {
    ($table:expr, $($question:tt)*) => {
        match $table {
            Table::Counts(table) => table.$($question)*,
            Table::Lists(table) => table.$($question)*,
        }
    };
}

impl<'p> Occupancy<'p> {
    /// `channels` must be free of conflicts.
    pub fn new(problem: &'p Problem, channels: &[Option<Channel>]) -> Self {
        let mut occupancy = Self {
            problem,
            channels: vec![None; channels.len()],
            placed: vec![0; problem.cell_count()],
            table: Table::suited_to(problem, channels),
        };
        for (call, &channel) in problem.calls().zip(channels) {
            if let Some(channel) = channel {
                occupancy.place(call, channel);
            }
        }
        occupancy
    }

    pub fn channels(&self) -> &[Option<Channel>] {
        &self.channels
    }

    #[inline]
    pub fn channel(&self, call: CallId) -> Option<Channel> {
        self.channels[call.index()]
    }

    /// Puts an unplaced call on a free channel.
    pub fn place(&mut self, call: CallId, channel: Channel) {
        let cell = self.problem.cell_of(call);
        debug_assert_eq!(self.channels[call.index()], None, "a call is placed twice");
        self.channels[call.index()] = Some(channel);
        self.placed[cell.index()] += 1;
        ask!(&mut self.table, add(cell, channel));
    }

    pub fn lift(&mut self, call: CallId) {
        if let Some(channel) = self.channels[call.index()].take() {
            let cell = self.problem.cell_of(call);
            self.placed[cell.index()] -= 1;
            ask!(&mut self.table, remove(cell, channel));
        }
    }

    /// The lowest free channel of an unplaced call. Only limits can leave it none.
    pub fn lowest_free(&mut self, call: CallId) -> Option<Channel> {
        ask!(&mut self.table, lowest_free(self.problem.cell_of(call)))
    }

    pub fn placed_in(&self, cell: CellId) -> u32 {
        self.placed[cell.index()]
    }

    /// The least top that the placed calls of `cell` and one more could have, on their own.
    pub fn least_top_with_one_more(&self, cell: CellId) -> u64 {
        u64::from(self.placed_in(cell)) * u64::from(self.problem.separation(cell, cell))
    }

    /// The lowest channel under `limit` that only a call of `rival.cell` on `channel` blocks for `cell`.
    #[inline]
    pub fn freed_by(&self, rival: Link, channel: Channel, cell: CellId, limit: Channel) -> Option<Channel> {
        ask!(&self.table, freed_by(rival, channel, cell, limit))
    }

    /// The lowest free channel under `limit` that a placed call would find if it were lifted, and
    /// `newcomer` were placed.
    #[inline]
    pub fn lowest_if_lifted(&self, call: CallId, newcomer: Option<Newcomer>, limit: Channel) -> Option<Channel> {
        let own = self.channel(call)?;
        ask!(&self.table, lowest_without(self.problem.cell_of(call), own, newcomer, limit))
    }

    /// Works out, changing nothing, where `calls` would go if all were lifted and each in turn
    /// took its lowest free channel. Gives up, with false, at the first to reach `limit`.
    pub fn reseat(&mut self, calls: &[CallId], limit: Channel, seats: &mut Vec<Channel>) -> bool {
        seats.clear();
        let problem = self.problem;
        let channels = &self.channels;
        for &call in calls {
            let lifted = calls.iter().filter_map(|&other| Some((problem.cell_of(other), channels[other.index()]?)));
            let added = calls.iter().zip(&*seats).map(|(&other, &seat)| (problem.cell_of(other), seat));
            match ask!(&mut self.table, lowest_in_trial(problem.cell_of(call), lifted, added, limit)) {
                Some(channel) => seats.push(channel),
                None => return false,
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::engine::{Order, Run, Stage, Unobserved};
    use crate::testing::{instances, limited_instances, options, seeded};

    fn any_instances() -> impl Strategy<Value = crate::model::Instance> {
        prop_oneof![instances(7, 3), limited_instances(7, 3)]
    }

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn lists_give_the_run_that_counts_give(instance in any_instances(), options in options()) {
            let problem = instance.problem();
            let empty = vec![None; instance.call_count()];
            let [by_counts, by_lists] = [false, true].map(|has_lists| {
                let mut run = Run::new(problem, &options, Order::new(problem, &options), &empty);
                if has_lists {
                    run.occupancy.table = Table::Lists(Lists::new(problem));
                }
                run.finish(Stage::FIRST, &mut Unobserved)
            });
            prop_assert_eq!(by_counts, by_lists);
        }
    }
}
