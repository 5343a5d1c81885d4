//! What this crate's own benchmarks and fuzzers reach into. Not a supported interface.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

pub use crate::explorer::Explorer;
use crate::explorer::action::{Action, Time};
pub use crate::formats::{Source, WithDiagnostics, read_assignment, read_instance, read_order, write_instance};
pub use crate::model::{Details, Geometry, Problem};
pub use crate::search::generate::HexNetwork;
pub use crate::search::{Bound, Dice, Effort, Monitor, replan, search};
pub use crate::teach::lesson::Lesson;
use crate::timeline::outlook::Hindsight;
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
    explorer.act(Action::Time(Time::Step(1)));
}

/// Of a built-in instance's default run: the steps whose outlook is exact, all, and the first that costs.
pub fn outlook(name: &str, time: Duration) -> (usize, usize, Option<usize>) {
    const THREADS: usize = 2;
    let recipe = Recipe::new(crate::load(name).expect("it is built in"), Options::default());
    let timeline = Arc::new(Timeline::record(recipe).expect("it is valid"));
    let bound = Arc::new(Bound::of(timeline.problem()));
    let hindsight = Hindsight::new(timeline.clone(), bound, Monitor::default());
    hindsight.work(time, THREADS);

    let outlook = hindsight.outlook();
    let is_exact = |step: usize| outlook.at(step).is_some_and(|prospect| prospect.is_exact());
    let exact_steps = outlook.steps.clone().filter(|&step| is_exact(step)).count();
    let first_costly = outlook.steps.clone().find(|&step| outlook.setback_at(&timeline, step).is_some());
    (exact_steps, outlook.steps.len(), first_costly)
}
