//! The interference that a plan leaves: how much, on which cells, and between which channels.

use std::collections::BTreeMap;

use super::{Assignment, CellId, Channel, Error, Instance, Interference, Result, estimate};

#[derive(Clone, Debug)]
pub struct Toll {
    pub plan: Assignment,
    pub total: f64,
    /// A pair counts for both of its cells. A control carrier counts for the cell that it belongs to.
    pub by_cell: Vec<f64>,
}

/// Two calls that interfere.
#[derive(Clone, Copy, Debug)]
pub struct Disturbance {
    pub cells: [CellId; 2],
    pub channels: [Channel; 2],
    pub cost: f64,
}

impl Toll {
    pub fn of(instance: &Instance, plan: Assignment) -> Self {
        let mut total = 0.0;
        let mut by_cell = vec![0.0; instance.cell_count()];
        for pair in instance.interfering_pairs() {
            let cost = pair.left_by(&plan);
            total += cost;
            for cell in pair.cell_ids() {
                by_cell[instance.main_part(cell).index()] += cost;
            }
        }
        Self { plan, total, by_cell }
    }

    /// The cells that have any, the worst first.
    pub fn worst_cells(&self) -> Vec<CellId> {
        let mut cells: Vec<CellId> =
            (0..self.by_cell.len()).filter(|&cell| self.by_cell[cell] > 0.0).map(CellId::new).collect();
        cells.sort_by(|a, b| self.by_cell[b.index()].total_cmp(&self.by_cell[a.index()]));
        cells
    }

    /// The worst first, with both directions added up. Those of `cell` alone, if it is given, and with it in front.
    pub fn disturbances(&self, instance: &Instance, cell: Option<CellId>) -> Vec<Disturbance> {
        let mut costs: BTreeMap<([CellId; 2], [Channel; 2]), f64> = BTreeMap::new();
        for pair in instance.interfering_pairs() {
            let [one, other] = pair.cell_ids().map(|part| instance.main_part(part));
            let front = cell.unwrap_or(one.min(other));
            if front != one && front != other {
                continue;
            }
            pair.each_close_pair(&self.plan, |[first, second]| {
                let key = if front == one { ([one, other], [first, second]) } else { ([other, one], [second, first]) };
                *costs.entry(key).or_default() += pair.cost(first, second);
            });
        }
        let costly = costs.into_iter().filter(|&(_, cost)| cost > 0.0);
        let mut all: Vec<Disturbance> =
            costly.map(|((cells, channels), cost)| Disturbance { cells, channels, cost }).collect();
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
        match self.sites() {
            Some(sites) if self.estimates_interference() => {
                self.estimate().0.get_or_init(|| estimate::of(sites).into())
            }
            _ => &self.details().interference,
        }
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
        self.details().band.edges.is_some() && self.cell_count() <= MOST_CELLS_ESTIMATED
    }

    /// What to call it.
    pub(crate) fn interference_name(&self) -> &'static str {
        if self.estimates_interference() { "estimated interference" } else { "soft interference" }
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
