//! What so many changes to a live plan can buy: interference against the number of changes.

use std::sync::Arc;

use crate::model::{Assignment, Channel, Problem};

/// A plan that breaks no rule.
#[derive(Clone, Debug)]
pub struct Offer {
    /// Beyond those that mending needs.
    pub changes: usize,
    pub interference: f64,
    /// By call, which takes far less room than a plan.
    channels: Arc<[Option<Channel>]>,
}

impl Offer {
    pub fn new(problem: &Problem, plan: &Assignment, changes: usize, interference: f64) -> Self {
        Self { changes, interference, channels: plan.by_call(problem).into() }
    }

    pub fn plan(&self, problem: &Problem) -> Assignment {
        Assignment::from_channels_by_call(problem, &self.channels)
    }

    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.channels, &other.channels)
    }
}

/// Each has more changes and less interference than the one before, and is on a higher rung.
#[derive(Clone, Debug, Default)]
pub struct Offers {
    list: Vec<Offer>,
    /// A budget that is a rung as well, since the user has named it.
    pub named_rung: Option<usize>,
}

impl Offers {
    pub fn all(&self) -> &[Offer] {
        &self.list
    }

    /// The place of the best with at most so many changes.
    pub fn place_within(&self, budget: usize) -> Option<usize> {
        self.list.partition_point(|offer| offer.changes <= budget).checked_sub(1)
    }

    pub fn within(&self, budget: usize) -> Option<&Offer> {
        self.list.get(self.place_within(budget)?)
    }

    pub fn rung_of(&self, offer: &Offer) -> usize {
        let usual = rung_above(offer.changes);
        self.named_rung.filter(|named| (offer.changes..usual).contains(named)).unwrap_or(usual)
    }

    pub fn add(&mut self, offer: Offer) {
        let rung = self.rung_of(&offer);
        let is_no_better = |known: &Offer| (known.interference, known.changes) <= (offer.interference, offer.changes);
        if self.within(rung).is_some_and(is_no_better) {
            return;
        }
        let is_outdone = |known: &Offer| self.rung_of(known) >= rung && known.interference >= offer.interference;
        let mut list: Vec<Offer> = self.list.iter().filter(|known| !is_outdone(known)).cloned().collect();
        list.insert(list.partition_point(|known| known.changes < offer.changes), offer);
        self.list = list;
    }
}

/// The least round budget that allows so many changes: any up to 20, and then 25, 30... 100, 110... 200, 250...
pub fn rung_above(changes: usize) -> usize {
    if changes <= 20 {
        return changes;
    }
    let magnitude = 10usize.pow((changes - 1).ilog10());
    let step = if changes <= 2 * magnitude { magnitude / 10 } else { magnitude / 2 };
    changes.next_multiple_of(step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offers_keep_the_best_of_each_rung_that_beats_the_rungs_below() {
        assert_eq!([20, 21, 96, 101, 201, 1001].map(rung_above), [20, 25, 100, 110, 250, 1100]);
        let mut offers = Offers { named_rung: Some(42), ..Offers::default() };
        for (changes, interference) in [(0, 9.0), (50, 5.0), (23, 7.0), (24, 6.0), (28, 6.5), (41, 4.5), (44, 4.0)] {
            offers.add(Offer { changes, interference, channels: Arc::default() });
        }
        assert_eq!(offers.all().iter().map(|offer| offer.changes).collect::<Vec<_>>(), [0, 24, 41, 44]);
    }
}
