//! The triangles that one compression weighed: for each lifted v, each u, and each x not below u.

use std::ops::Range;

use super::{Attempt, Try, Verdict};
use crate::engine::{Order, Triangle};
use crate::model::{CallId, Channel, Problem};
use crate::timeline::Moment;
use crate::timeline::why::Blocker;

pub struct Triangles<'t> {
    problem: &'t Problem,
    /// One for each call that the step lifts.
    rounds: Vec<Round>,
}

/// All triangles for one lifted call.
struct Round {
    v: CallId,
    /// As the round finds them, with v and the calls of later rounds out.
    channels: Vec<Option<Channel>>,
    /// The placed calls, in order.
    placed: Vec<(CallId, Channel)>,
    /// The numbers of its tries.
    tries: Range<u64>,
    /// For each placed call as u, the number of the first try after its own.
    ends: Vec<u64>,
    /// The top without v.
    others_top: Channel,
    winner: Option<Triangle>,
}

impl<'t> Triangles<'t> {
    /// Those of a step that kept `winners`. `channels` are those before the step.
    pub fn of_compression(moment: &'t Moment, mut channels: Vec<Option<Channel>>, winners: &[Triangle]) -> Self {
        for winner in winners {
            channels[winner.v.index()] = None;
        }
        let mut triangles = Self { problem: moment.problem(), rounds: Vec::new() };
        for &winner in winners {
            let round = Round::new(moment.order(), channels.clone(), winner.v, Some(winner), triangles.count());
            triangles.rounds.push(round);
            winner.apply(&mut channels);
        }
        triangles
    }

    /// Those of a step that found none to help `v`.
    pub fn of_failure(moment: &'t Moment, mut channels: Vec<Option<Channel>>, v: CallId) -> Self {
        channels[v.index()] = None;
        Self { problem: moment.problem(), rounds: vec![Round::new(moment.order(), channels, v, None, 0)] }
    }

    pub fn count(&self) -> u64 {
        self.rounds.last().map_or(0, |round| round.tries.end)
    }

    pub fn first_kept(&self) -> Option<u64> {
        self.rounds.iter().find_map(Round::number_of_winner)
    }

    /// The tries that have the same v and u as try `index`.
    pub fn with_same_u(&self, index: u64) -> Option<Range<u64>> {
        let round = self.round_of(index)?;
        Some(round.tries_of_u(round.place_of_u(index)))
    }

    /// Makes triangle number `index`, which has to get the top under `limit`.
    pub fn weigh(&self, index: u64, limit: Channel) -> Option<Try> {
        let round = self.round_of(index)?;
        let triangle = round.triangle(self.problem, index)?;
        let verdict = round.verdict(self.problem, triangle, limit);
        Some(Try { attempt: Attempt::Triangle(triangle), top: round.top_after(triangle), verdict })
    }

    fn round_of(&self, index: u64) -> Option<&Round> {
        self.rounds.iter().find(|round| round.tries.contains(&index))
    }
}

impl Round {
    fn new(order: &Order, channels: Vec<Option<Channel>>, v: CallId, winner: Option<Triangle>, first_try: u64) -> Self {
        let mut placed = Vec::new();
        for &call in order.calls() {
            if let Some(channel) = channels[call.index()] {
                placed.push((call, channel));
            }
        }
        let mut rising: Vec<Channel> = placed.iter().map(|&(_, channel)| channel).collect();
        rising.sort_unstable();

        let mut ends = Vec::with_capacity(placed.len());
        let mut next_try = first_try;
        for &(_, u_channel) in &placed {
            let count_below = rising.partition_point(|&channel| channel < u_channel);
            // Every call can be x but those below u, and u itself.
            next_try += (rising.len() - count_below - 1) as u64;
            ends.push(next_try);
        }
        let others_top = rising.last().copied().unwrap_or(0);
        Self { v, channels, placed, tries: first_try..next_try, ends, others_top, winner }
    }

    /// Which of the placed calls is u in try `index`.
    fn place_of_u(&self, index: u64) -> usize {
        self.ends.partition_point(|&end| end <= index)
    }

    fn tries_of_u(&self, place: usize) -> Range<u64> {
        let start = if place == 0 { self.tries.start } else { self.ends[place - 1] };
        start..self.ends[place]
    }

    /// The calls that can be x for the u at `place`, in order.
    fn choices_of_x(&self, place: usize) -> impl Iterator<Item = (CallId, Channel)> {
        let (u, u_channel) = self.placed[place];
        self.placed.iter().copied().filter(move |&(x, channel)| x != u && channel >= u_channel)
    }

    fn number_of_winner(&self) -> Option<u64> {
        let winner = self.winner?;
        let place = self.placed.iter().position(|&(call, _)| call == winner.u)?;
        let choice = self.choices_of_x(place).position(|(call, _)| call == winner.x)?;
        Some(self.tries_of_u(place).start + choice as u64)
    }

    fn triangle(&self, problem: &Problem, index: u64) -> Option<Triangle> {
        let place = self.place_of_u(index);
        let choice = index - self.tries_of_u(place).start;
        let x = self.choices_of_x(place).nth(choice as usize)?;
        Some(Triangle::new(problem, self.v, self.placed[place], x))
    }

    fn top_after(&self, triangle: Triangle) -> Channel {
        self.others_top + triangle.extra
    }

    fn verdict(&self, problem: &Problem, triangle: Triangle, limit: Channel) -> Verdict {
        if let Some(blocker) = self.first_clash(problem, triangle) {
            return Verdict::Conflict(blocker);
        }
        let gains = self.top_after(triangle) < limit;
        if gains
            && problem.is_limited()
            && let Some((call, channel)) = triangle.forbidden(problem, &self.channels)
        {
            return Verdict::Forbidden(call, channel);
        }
        match self.winner {
            Some(winner) if winner == triangle => Verdict::Kept,
            Some(winner) if gains => Verdict::Beaten(self.top_after(winner)),
            _ => Verdict::NoGain,
        }
    }

    fn first_clash(&self, problem: &Problem, triangle: Triangle) -> Option<Blocker> {
        for (call, gap) in problem.rivals(self.v) {
            if let Some(channel) = self.channels[call.index()]
                && triangle.clashes(call, channel, gap)
            {
                let channel = triangle.shifted(call, channel);
                return Some(Blocker { call, cell: problem.cell_of(call), channel, gap });
            }
        }
        None
    }
}
