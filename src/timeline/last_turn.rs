//! What it costs a call to come last: the room that is left for it when all others have taken their first.

use super::Timeline;
use crate::engine::Occupancy;
use crate::model::{CallId, Channel};

/// Serving every call twice more would make the step slow to show on a larger network.
const MOST_CALLS: usize = 20_000;

#[derive(Debug)]
pub struct LastTurn {
    pub call: CallId,
    /// Those of all other calls, served in the order of the run, with no swaps.
    pub others: Vec<Option<Channel>>,
    pub first_room: Option<Channel>,
}

impl Timeline {
    /// That of a call of the greatest degree, and that of one of the least. `None` if all degrees are the same.
    pub fn last_turns(&self) -> Option<&[LastTurn; 2]> {
        let turns = self.last_turns.get_or_init(|| Some(self.extremes()?.map(|call| self.last_turn(call))));
        turns.as_ref()
    }

    /// Among equals, those that do come latest.
    fn extremes(&self) -> Option<[CallId; 2]> {
        let problem = self.problem();
        let keys = self.keys.as_ref().filter(|_| problem.call_count() <= MOST_CALLS)?;
        let degree = |call: &CallId| keys.degree[problem.cell_of(*call).index()];
        let queue = self.order_at(0).calls().iter().copied().filter(|&call| problem.pin(call).is_none());
        let crowded = queue.clone().max_by_key(degree)?;
        let easy = queue.rev().min_by_key(degree)?;
        (degree(&easy) < degree(&crowded)).then_some([crowded, easy])
    }

    fn last_turn(&self, call: CallId) -> LastTurn {
        let problem = self.problem();
        let pins: Vec<Option<Channel>> = problem.calls().map(|call| problem.pin(call)).collect();
        let mut occupancy = Occupancy::new(problem, &pins);
        for &other in self.order_at(0).calls() {
            let is_waiting = other != call && occupancy.channel(other).is_none();
            if is_waiting && let Some(channel) = occupancy.lowest_free(other) {
                occupancy.place(other, channel);
            }
        }
        LastTurn { call, first_room: occupancy.lowest_free(call), others: occupancy.channels().to_vec() }
    }
}
