//! The end of phase 2 when some calls found no room: evictions, as one step.

use super::{Event, Evictor, Move, Observer, Occupancy, Run};
use crate::model::{Assignment, Channel};

/// Counted, so that a seed gives the same run everywhere.
const MOST_WORK: u64 = 60_000_000;
const WORK_PER_CALL: u64 = 200_000;
const POLL_EVERY: u64 = 256;

impl Run<'_> {
    pub(super) fn rescue(&mut self, observer: &mut impl Observer) {
        let (problem, before) = (self.problem, self.occupancy.channels().to_vec());
        let (old, top) = (Assignment::from_seats(problem, &before), problem.first_fit_ceiling() as Channel);
        let mut evictor = Evictor::new(problem, before.clone(), top, self.options.seed);
        let mut unserved: Vec<usize> =
            problem.cells().map(|it| problem.demand(it) as usize - old.channels()[it.index()].len()).collect();
        let (mut fewest, mut best) = (evictor.waiting.len(), None);
        let budget = MOST_WORK.min(WORK_PER_CALL * before.len() as u64);
        for turn in 0.. {
            if fewest == 0 || evictor.work > budget || turn % POLL_EVERY == 0 && self.poll(observer) {
                break;
            }
            evictor.seat_next();
            // A step never takes a call's channel away, so no cell may end with more waiting.
            if evictor.waiting.len() < fewest {
                let cells = || evictor.waiting.iter().map(|&call| problem.cell_of(call).index());
                cells().for_each(|cell| unserved[cell] = unserved[cell].wrapping_sub(1));
                let is_fair = cells().all(|cell| unserved[cell] <= before.len());
                cells().for_each(|cell| unserved[cell] = unserved[cell].wrapping_add(1));
                evictor.work += evictor.waiting.len() as u64;
                if is_fair {
                    (fewest, best) = (evictor.waiting.len(), Some((evictor.channels.clone(), evictor.evictions)));
                    evictor.work += before.len() as u64 / 16;
                }
            }
        }
        let Some((channels, evictions)) = best.filter(|_| !self.cut_short) else { return };
        let new = Assignment::from_seats(problem, &channels);
        // A call keeps its channel if its cell does. Those that had one are served before the rest.
        let (left, taken, mut after) = (old.without(new.channels()), new.without(old.channels()), before.clone());
        for cell in problem.cells() {
            let (mut left, calls) = (left.channels()[cell.index()].clone(), problem.calls_of(cell));
            let mut leaves =
                |channel| left.iter().position(|&it| it == channel).map(|place| left.swap_remove(place)).is_some();
            let movers = calls.clone().rev().filter(|call| before[call.index()].is_some_and(&mut leaves));
            let seated =
                movers.chain(calls.filter(|call| before[call.index()].is_none())).zip(&taken.channels()[cell.index()]);
            seated.for_each(|(call, &channel)| after[call.index()] = Some(channel));
        }
        let moved = |(call, (&from, &to))| Some(Move { call, from, to: Option::filter(to, |_| from != to)? });
        self.moves = problem.calls().zip(before.iter().zip(&after)).filter_map(moved).collect();
        self.occupancy = Occupancy::new(problem, &after);
        observer.step(Event::Rescue { evictions }, &self.moves);
    }
}
