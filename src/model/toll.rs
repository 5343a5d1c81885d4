//! Where a plan's interference falls: on which cells, and between which channels.

use std::collections::BTreeMap;

use crate::model::{Assignment, CellId, Channel, Instance};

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
