//! What this crate's own benchmarks and fuzzers reach into. Not a supported interface.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub use crate::explorer::Explorer;
use crate::explorer::action::{Action, Search, Time};
pub use crate::formats::{
    Source, WithDiagnostics, read_assignment, read_instance, read_order, write_instance, write_site_list,
};
pub use crate::model::honeycomb::quality::{Quality, share_that_stays};
use crate::model::terrain::Terrain;
pub use crate::model::{Details, Geometry, Problem};
use crate::model::{Hex, honeycomb};
pub use crate::search::generate::HexNetwork;
pub use crate::search::{Bound, Dice, Effort, Monitor, mend, search};
pub use crate::teach::lesson::Lesson;
use crate::timeline::hindsight::{Hindsight, HindsightSearch};
pub use crate::timeline::run_file::Session;
pub use crate::timeline::{Recipe, Timeline};
pub use crate::tui::{App, Colours, Theme};
use crate::{Instance, Options};

pub fn problem(instance: &Instance) -> &Problem {
    instance.for_solver().problem()
}

/// A bare instance with no name, positions or known span.
pub fn from_pairs(demand: &[u32], pairs: Vec<[u32; 3]>) -> Instance {
    Instance::new(demand, Geometry::Pairs(pairs), Details::default()).expect("the pairs come from a valid instance")
}

/// The r that each call draws.
pub fn draws(instance: &Instance, options: &Options) -> Vec<u64> {
    crate::engine::Keys::new(instance.problem(), options.ordering, options.seed).draw
}

/// An explorer with nothing open.
pub fn explorer() -> Explorer {
    Explorer::new(crate::export::EXPORTER)
}

/// An explorer that has read and recorded a file.
pub fn opened(path: &Path) -> Explorer {
    let source = Source::instance(path).expect("the file is there");
    let mut explorer = explorer();
    explorer.open(Session::open(&source).expect("the file is valid"), source);
    explorer.finish_work().expect("the run can be recorded");
    explorer
}

/// The last step of the explorer's run, and its steps that are neither placements nor falls.
pub fn extent(explorer: &Explorer) -> (usize, Vec<usize>) {
    const ROUTINE_KINDS: [&str; 4] = ["place", "swap", "swaps-failed", "lower"];
    let timeline = explorer.snapshot().now.timeline.clone();
    let mut rare_steps = Vec::new();
    for (index, step) in timeline.steps().iter().enumerate() {
        if !ROUTINE_KINDS.contains(&step.event.kind()) {
            rare_steps.push(index);
        }
    }
    (timeline.last(), rare_steps)
}

pub fn press(app: &mut App, key: char) {
    app.handle(crossterm::event::Event::Key(crossterm::event::KeyCode::Char(key).into()));
}

/// The Right key.
pub fn step_on(explorer: &mut Explorer) {
    explorer.act(Action::Time(Time::Beat(1)));
}

/// The points on the curve of changes.
pub fn offer_count(explorer: &Explorer) -> usize {
    explorer.snapshot().trade().map_or(0, |(findings, _)| findings.progress.offers.all().len())
}

/// The Right key on that curve.
pub fn offer_more(explorer: &mut Explorer) {
    explorer.act(Action::Search(Search::Along(1)));
}

/// What hindsight has reached on one run.
pub struct Reviewed {
    pub steps: usize,
    pub exact_steps: usize,
    /// How far apart the limits are, on average.
    pub mean_gap: f64,
    /// The first step that loses, and when it was known that no earlier one does.
    pub first_loss: Option<(usize, Duration)>,
}

/// Hindsight on a built-in instance, with two threads.
pub fn review(name: &str, options: Options, time: Duration) -> Reviewed {
    const POLL: Duration = Duration::from_millis(5);
    let recipe = Recipe::new(crate::load(name).expect("it is built in"), options);
    let timeline = Arc::new(Timeline::record(recipe).expect("it is valid"));
    let bound = Arc::new(Bound::of(timeline.problem()));
    let search = HindsightSearch::new(timeline, bound, Monitor::default());
    let mut first_loss = None;
    std::thread::scope(|scope| {
        let worker = scope.spawn(|| search.work(time, 2));
        let mut has_ended = false;
        while first_loss.is_none() && !has_ended {
            std::thread::sleep(POLL);
            has_ended = worker.is_finished();
            first_loss = sure_first_loss(&search.known()).map(|step| (step, search.monitor.elapsed()));
        }
    });
    let hindsight = search.known();
    let prospects = hindsight.steps().filter_map(|step| hindsight.at(step));
    let gaps: Vec<u32> = prospects.map(|prospect| prospect.high.expect("it has no limits") - prospect.low).collect();
    Reviewed {
        steps: gaps.len(),
        exact_steps: gaps.iter().filter(|&&gap| gap == 0).count(),
        mean_gap: f64::from(gaps.iter().sum::<u32>()) / gaps.len() as f64,
        first_loss,
    }
}

fn sure_first_loss(hindsight: &Hindsight) -> Option<usize> {
    let first = hindsight.steps().find(|&step| hindsight.is_in_doubt(step) || hindsight.loss_at(step).is_some())?;
    hindsight.loss_at(first).map(|loss| loss.step)
}

/// A honeycomb, with how well it keeps the ground, and the time that it took.
pub fn honeycomb(instance: &Instance) -> (Vec<Hex>, Quality, Duration) {
    let whole = instance.whole();
    let terrain = Terrain::of(whole.sites().expect("it has places"));
    let started = Instant::now();
    let positions = honeycomb::lay_out(&terrain, whole.cell_count());
    let time = started.elapsed();
    let quality = Quality::of(&terrain, &positions);
    (positions, quality, time)
}

/// By cell, on a flat map.
pub fn places(instance: &Instance) -> Vec<[f64; 2]> {
    let whole = instance.whole();
    let terrain = Terrain::of(whole.sites().expect("it has places"));
    whole.problem().cells().map(|cell| terrain.projection.absolute(terrain.mast_of(cell).point)).collect()
}
