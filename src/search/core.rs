//! The best bound that a search can prove, and its core: the smallest part of the network that we find to need it.

use std::sync::Arc;
use std::time::Duration;

use super::{Argument, Bound, Effort, Monitor, TopBound, Weight, search};
use crate::engine::Options;
use crate::model::{CellId, Channel, Details, Geometry, Instance, Problem, Result};

const POLL: Duration = Duration::from_micros(500);
/// One cut may take so great a share of all the time. It is given up if it is not proven by then.
const SHARE_PER_CUT: f64 = 0.1;

/// As `solve --refine` would. It ends early once a plan meets the bound.
pub fn prove(problem: &Problem, bound: &Bound, time: Duration, threads: usize, monitor: &Monitor) -> Arc<TopBound> {
    let effort = Effort { refine: true, time: Some(time), threads, ..Effort::default() };
    search(problem, &Options::default(), &effort, bound, monitor);
    monitor.top_bound()
}

pub struct Core {
    /// Its cells have their names as labels, and some may have fewer calls.
    pub instance: Instance,
    /// The same bound, from the core's cells alone, as the whole network numbers them.
    pub proof: TopBound,
}

/// How a cut is shown to keep the bound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rigour {
    Quick,
    Searched { threads: usize },
}

/// Starts from the cells that `proven` rests on, and cuts cells and then calls for as long as `time` lasts.
pub fn core(whole: &Instance, proven: &TopBound, rigour: Rigour, time: Duration, monitor: &Monitor) -> Result<Core> {
    let mut cells = proven.cells.clone();
    cells.sort_unstable();
    let instance = as_matrix(whole, proven)?.with_only(|cell| cells.binary_search(&cell).is_ok(), None)?;
    let monitor = &monitor.anew();
    let mut cutter = Cutter { core: Core { instance, proof: proven.clone() }, cells, rigour, time, monitor };
    cutter.drop_cells();
    cutter.lower_demands();
    Ok(cutter.core)
}

/// In the form that every other solver reads. A control carrier with rules of its own becomes a cell.
fn as_matrix(whole: &Instance, proven: &TopBound) -> Result<Instance> {
    let claim = match proven.least_top() {
        None => "have no whole plan".to_owned(),
        Some(top) if whole.problem().is_limited() => format!("need channels up to {top}"),
        Some(span) => format!("need span {span}"),
    };
    let details = Details {
        name: Some(format!("{}-core", whole.name())),
        description: Some(format!("These cells of {} alone {claim}.", whole.name())),
        labels: Some(whole.problem().cells().map(|cell| whole.part_label(cell)).collect()),
        layout: whole.positions().map(<[_]>::to_vec),
        band: whole.band_without_roles(),
        ..Details::default()
    };
    Instance::new(&whole.demands(), Geometry::Pairs(whole.problem().pairs().collect()), details)
}

struct Cutter<'a> {
    core: Core,
    /// By the core's cell: the one that it is in the whole network.
    cells: Vec<CellId>,
    rigour: Rigour,
    time: Duration,
    monitor: &'a Monitor,
}

impl Cutter<'_> {
    fn is_over(&self) -> bool {
        self.monitor.is_past(Some(self.time))
    }

    /// Those with the fewest calls first, since they are the likeliest to be needless.
    fn drop_cells(&mut self) {
        let problem = self.core.instance.problem();
        let mut order: Vec<(u32, CellId)> = problem.demands().into_iter().zip(self.cells.iter().copied()).collect();
        order.sort_unstable();
        for (_, original) in order {
            let Ok(place) = self.cells.binary_search(&original) else { continue };
            if self.is_over() || self.cells.len() == 1 {
                return;
            }
            let mut rest = self.cells.clone();
            rest.remove(place);
            self.try_cut(self.core.instance.with_only(|cell| cell.index() != place, None), rest);
        }
    }

    fn lower_demands(&mut self) {
        for cell in self.core.instance.problem().cells() {
            let mut step = 1;
            while !self.is_over() {
                let demand = self.core.instance.problem().demand(cell);
                let lowered = || self.core.instance.with_demand(cell, demand - step);
                if step < demand && self.try_cut(lowered(), self.cells.clone()) {
                    step *= 2;
                } else if step > 1 {
                    step /= 2;
                } else {
                    break;
                }
            }
        }
    }

    /// Tells whether the cut is kept. `cells` are those that it leaves.
    fn try_cut(&mut self, candidate: Result<Instance>, cells: Vec<CellId>) -> bool {
        let Ok(instance) = candidate else { return false };
        let needed = self.core.proof.top;
        let Some(proof) = self.proof_of(instance.problem(), needed) else { return false };
        let in_whole = |weight: &Weight| Weight { cell: cells[weight.cell.index()], ..*weight };
        let argument = match proof.argument {
            Argument::Packing(weights) => Argument::Packing(weights.iter().map(in_whole).collect()),
            other => other,
        };
        let proof_cells = proof.cells.iter().map(|cell| cells[cell.index()]).collect();
        self.core = Core { instance, proof: TopBound::new(needed, proof_cells, argument) };
        self.cells = cells;
        true
    }

    fn proof_of(&self, problem: &Problem, needed: Channel) -> Option<TopBound> {
        let bound = Bound::of(problem);
        let quick = TopBound::of(problem, &bound);
        let threads = match self.rigour {
            _ if quick.top >= needed => return Some(quick),
            Rigour::Quick => return None,
            Rigour::Searched { threads } => threads,
        };
        let own = Monitor::default();
        let is_decided = || {
            let progress = own.progress();
            progress.top_bound.top >= needed || progress.history.last().is_some_and(|&(_, top)| top < needed)
        };
        std::thread::scope(|scope| {
            let prover = scope.spawn(|| prove(problem, &bound, self.time.mul_f64(SHARE_PER_CUT), threads, &own));
            while !prover.is_finished() && !is_decided() && !self.is_over() {
                std::thread::sleep(POLL);
            }
            own.stop();
        });
        Some(TopBound::clone(&own.top_bound())).filter(|proof| proof.top >= needed)
    }
}
