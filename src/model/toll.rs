//! The interference that a plan leaves: how much, on which cells, and between which channels.

use std::collections::{BTreeMap, HashMap};
use std::sync::OnceLock;

use super::splitting::interference_by_part;
use super::{Assignment, CellId, Channel, Error, Geometry, Instance, Interference, Result, estimate};

#[derive(Clone, Debug)]
pub struct Toll {
    pub plan: Assignment,
    pub total: f64,
    /// A pair counts for both of its cells. A control carrier counts for the cell that it belongs to.
    pub by_cell: Vec<f64>,
    /// Those of the instance's pairs that cost anything.
    costly: Vec<Interference>,
    worst: OnceLock<Vec<Disturbance>>,
}

/// Two calls that interfere.
#[derive(Clone, Copy, Debug)]
pub struct Disturbance {
    pub cells: [CellId; 2],
    pub channels: [Channel; 2],
    pub cost: f64,
    /// The part of the cost that is listed from the first cell to the second, and the part that is listed back.
    pub each_way: [f64; 2],
}

impl Toll {
    pub fn of(instance: &Instance, plan: Assignment) -> Self {
        let mut total = 0.0;
        let mut by_cell = vec![0.0; instance.cell_count()];
        let mut costly = Vec::new();
        for pair in instance.interfering_pairs() {
            let cost = pair.left_by(&plan);
            if cost == 0.0 {
                continue;
            }
            costly.push(*pair);
            total += cost;
            for cell in pair.cell_ids() {
                by_cell[instance.main_part(cell).index()] += cost;
            }
        }
        Self { plan, total, by_cell, costly, worst: OnceLock::new() }
    }

    /// All [`Self::disturbances`], worked out once.
    pub fn worst_pairs(&self, instance: &Instance) -> &[Disturbance] {
        self.worst.get_or_init(|| self.disturbances(instance, None))
    }

    /// What a call of `part` would cost on each channel on which it would cost anything.
    pub fn costs_by_channel(&self, instance: &Instance, part: CellId) -> HashMap<Channel, f64> {
        let mut costs = HashMap::new();
        for pair in instance.interfering_pairs() {
            let other = match pair.cell_ids() {
                [one, other] | [other, one] if one == part => other,
                _ => continue,
            };
            for &held in &self.plan.channels()[other.index()] {
                for channel in held.saturating_sub(1)..=held.saturating_add(1) {
                    *costs.entry(channel).or_default() += pair.cost(channel, held);
                }
            }
        }
        costs
    }

    /// The worst first, with both directions added up. Those of `cell` alone, if it is given, and with it in front.
    pub fn disturbances(&self, instance: &Instance, cell: Option<CellId>) -> Vec<Disturbance> {
        let mut costs: BTreeMap<([CellId; 2], [Channel; 2]), [f64; 2]> = BTreeMap::new();
        for pair in &self.costly {
            let [one, other] = pair.cell_ids().map(|part| instance.main_part(part));
            let front = cell.unwrap_or(one.min(other));
            if front != one && front != other {
                continue;
            }
            pair.each_close_pair(&self.plan, |[first, second]| {
                let key = if front == one { ([one, other], [first, second]) } else { ([other, one], [second, first]) };
                costs.entry(key).or_default()[usize::from(front != one)] += pair.cost(first, second);
            });
        }
        let mut all = Vec::new();
        for ((cells, channels), each_way) in costs {
            let cost = each_way[0] + each_way[1];
            if cost > 0.0 {
                all.push(Disturbance { cells, channels, cost, each_way });
            }
        }
        all.sort_by(|a, b| b.cost.total_cmp(&a.cost));
        all
    }
}

impl Instance {
    /// Whether it has no measurements, but a list of places to estimate them from.
    pub(crate) fn estimates_interference(&self) -> bool {
        self.details().interference.is_empty() && self.reuse_rule().is_some()
    }

    pub(crate) fn has_interference(&self) -> bool {
        !self.details().interference.is_empty() || self.estimates_interference()
    }

    /// As it is stated, or else estimated.
    pub(crate) fn interfering_pairs(&self) -> &[Interference] {
        match self.stated_geometry() {
            Geometry::Sites { sites, .. } if self.estimates_interference() => {
                self.estimate().0.get_or_init(|| match &self.details().carriers {
                    Some(carriers) => interference_by_part(&estimate::of(sites), carriers).into(),
                    None => estimate::of(sites).into(),
                })
            }
            _ => &self.details().interference,
        }
    }

    /// Whether it is a site list whose own table has replaced the estimate.
    pub(crate) fn has_measured_interference(&self) -> bool {
        !self.details().interference.is_empty() && self.reuse_rule().is_some()
    }

    /// The soft interference that `plan` leaves. `None` if the instance neither states any, nor is a site
    /// list, for which it is an estimate.
    pub fn interference(&self, plan: &Assignment) -> Option<f64> {
        self.has_interference().then(|| Interference::total(self.interfering_pairs(), plan))
    }

    /// Whether to tell its interference unasked. An estimate is of no use without a band, and slow for many cells.
    pub(crate) fn volunteers_interference(&self) -> bool {
        const MOST_CELLS_ESTIMATED: usize = 2000;
        if !self.estimates_interference() {
            return self.has_interference();
        }
        self.details().band.edges.is_some() && self.user_cell_count() <= MOST_CELLS_ESTIMATED
    }

    /// What to call it.
    pub(crate) fn interference_name(&self) -> &'static str {
        if self.estimates_interference() {
            "estimated interference"
        } else if self.has_measured_interference() {
            "measured interference"
        } else {
            "soft interference"
        }
    }

    /// Says what is missing for a search for the least interference.
    pub(crate) fn check_interference_aim(&self) -> Result<()> {
        let has_band = self.details().band.edges.is_some();
        let state_some = "Give a COST 259 scenario, a site list, or the key `interference` in JSON";
        match (self.has_interference(), has_band) {
            (true, true) => Ok(()),
            (true, false) => {
                Err(Error::new("there is no band to spread the calls over", "Give one, as in --band 1-40"))
            }
            (false, true) => Err(Error::new("the instance has no interference to lower", state_some)),
            (false, false) => {
                Err(Error::new("the instance has no interference and no band", format!("{state_some}, and --band")))
            }
        }
    }
}
