//! The most weight that an endless band can hold for each level: the best cycle of the states, by Howard's policy
//! iteration. It takes a few passes over the arcs where a sweep takes one for each level, so it is what chooses the
//! cells. It knows nothing of limits or of the ends of the band, and proves nothing.

use super::states::{Arc, States};

const MOST_PASSES: usize = 100;
/// Under this, a gain is taken for rounding.
const TINY: f64 = 1e-7;

/// It keeps its choices from one set of weights to the next.
pub struct Cycles<'s> {
    states: &'s States,
    /// By state: the arc that is taken, the rate of the cycle that this leads to, and the lead over that rate.
    choices: Vec<Arc>,
    rates: Vec<f64>,
    leads: Vec<f64>,
    pub work: u64,
}

pub struct Densest {
    pub weight_per_level: f64,
    /// The cycles that were met on the way, each as its calls for one level, by member.
    pub cycles: Vec<Vec<f64>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    OnPath,
    Valued,
}

impl<'s> Cycles<'s> {
    /// No arc of `states` waits.
    pub fn new(states: &'s States) -> Self {
        let quickest = |state| states.arcs_from(state).iter().copied().min_by_key(|arc| arc.delay);
        let count = states.count();
        let choices = (0..count).filter_map(quickest).collect();
        Self { states, choices, rates: vec![0.0; count], leads: vec![0.0; count], work: 0 }
    }

    pub fn densest(&mut self, weights: &[f64]) -> Densest {
        let mut densest = Densest { weight_per_level: 0.0, cycles: Vec::new() };
        for _ in 0..MOST_PASSES {
            self.work += self.states.arc_count() as u64;
            let on_best_cycle = self.value_choices(weights);
            densest.weight_per_level = self.rates[on_best_cycle];
            let cycle = self.cycle_through(on_best_cycle, weights.len());
            if densest.cycles.last() != Some(&cycle) {
                densest.cycles.push(cycle);
            }
            if !self.improve_choices(weights, densest.weight_per_level) {
                break;
            }
        }
        densest
    }

    fn cycle_through(&self, start: usize, member_count: usize) -> Vec<f64> {
        let mut calls = vec![0.0; member_count];
        let mut levels = 0.0;
        let mut state = start;
        loop {
            let arc = self.choices[state];
            calls[usize::from(arc.member)] += 1.0;
            levels += f64::from(arc.delay);
            state = arc.to as usize;
            if state == start {
                return calls.into_iter().map(|calls| calls / levels).collect();
            }
        }
    }

    /// Follows the choices from each state into a cycle. Gives a state of the best one.
    fn value_choices(&mut self, weights: &[f64]) -> usize {
        let mut visits = vec![Visit::NotYet; self.choices.len()];
        let mut path = Vec::new();
        let mut best: Option<usize> = None;
        for first in 0..self.choices.len() {
            let mut state = first;
            while visits[state] == Visit::NotYet {
                visits[state] = Visit::OnPath;
                path.push(state);
                state = self.choices[state].to as usize;
            }
            if visits[state] == Visit::OnPath {
                self.rates[state] = super::covering::dot(&self.cycle_through(state, weights.len()), weights);
                visits[state] = Visit::Valued;
                if best.is_none_or(|best| self.rates[state] > self.rates[best]) {
                    best = Some(state);
                }
            }
            while let Some(state) = path.pop() {
                if visits[state] == Visit::OnPath {
                    let arc = self.choices[state];
                    self.rates[state] = self.rates[arc.to as usize];
                    self.leads[state] = self.lead_by(arc, weights, self.rates[state]);
                    visits[state] = Visit::Valued;
                }
            }
        }
        best.unwrap_or(0)
    }

    #[inline]
    fn lead_by(&self, arc: Arc, weights: &[f64], rate: f64) -> f64 {
        self.leads[arc.to as usize] + weights[usize::from(arc.member)] - rate * f64::from(arc.delay)
    }

    /// Each state takes the arc with the greatest lead on the way to a cycle of the best `rate`.
    /// Tells whether any changed.
    fn improve_choices(&mut self, weights: &[f64], rate: f64) -> bool {
        for (lead, &own_rate) in self.leads.iter_mut().zip(&self.rates) {
            if own_rate < rate - TINY * TINY.sqrt() {
                *lead = f64::NEG_INFINITY;
            }
        }
        let mut has_changed = false;
        for state in 0..self.choices.len() {
            for &arc in self.states.arcs_from(state) {
                let lead = self.lead_by(arc, weights, rate);
                if lead > self.leads[state] + TINY {
                    self.leads[state] = lead;
                    self.choices[state] = arc;
                    has_changed = true;
                }
            }
        }
        for lead in self.leads.iter_mut().filter(|lead| lead.is_infinite()) {
            *lead = 0.0;
        }
        has_changed
    }
}
