//! What this crate's own benchmarks and fuzzers reach into. Not a supported interface.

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
    instance.problem()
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
pub fn opened(path: &std::path::Path) -> Explorer {
    let (mut explorer, source) = (explorer(), Source::instance(path).expect("the file is there"));
    explorer.open(Session::open(&source).expect("the file is valid"), source);
    explorer.finish_work().expect("the run can be recorded");
    explorer
}

/// The last step of the explorer's run, and its steps that are neither placements nor falls.
pub fn extent(explorer: &Explorer) -> (usize, Vec<usize>) {
    let timeline = explorer.snapshot().now.timeline.clone();
    let is_rare =
        |&step: &usize| !["place", "swap", "swaps-failed", "lower"].contains(&timeline.steps()[step].event.kind());
    (timeline.last(), (0..=timeline.last()).filter(is_rare).collect())
}

/// The Right key.
pub fn step_on(explorer: &mut Explorer) {
    explorer.act(Action::Time(Time::Step(1)));
}

/// Of a built-in instance's default run: the steps whose outlook is exact, all, and the first that costs.
pub fn outlook(name: &str, time: std::time::Duration) -> (usize, usize, Option<usize>) {
    let recipe = Recipe::new(crate::load(name).expect("it is built in"), Options::default());
    let timeline = std::sync::Arc::new(Timeline::record(recipe).expect("it is valid"));
    let hindsight = Hindsight::new(timeline.clone(), Bound::of(timeline.problem()).into(), Monitor::default());
    hindsight.work(time, 2);
    let outlook = hindsight.outlook();
    let exact = outlook.steps.clone().filter(|&step| outlook.at(step).is_some_and(|it| it.is_exact())).count();
    (exact, outlook.steps.len(), outlook.steps.clone().find(|&step| outlook.setback_at(&timeline, step).is_some()))
}
