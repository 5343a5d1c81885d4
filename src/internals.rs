//! What this crate's own benchmarks and fuzzers reach into. Not a supported interface.

pub use crate::formats::{
    Noted, Source, read_assignment, read_instance, read_order, write_instance,
};
pub use crate::model::{Details, Geometry, Problem};
pub use crate::search::generate::HexNetwork;
pub use crate::search::{Bound, Effort, Monitor, search};
pub use crate::teach::lesson::Lesson;
pub use crate::timeline::run_file::Session;
pub use crate::timeline::{Recipe, Timeline};
pub use crate::tui::{App, Colours, Theme};
use crate::{Instance, Options};

pub fn problem(instance: &Instance) -> &Problem {
    instance.problem()
}

/// A bare instance with no name, positions or known span.
pub fn from_pairs(demand: &[u32], pairs: Vec<[u32; 3]>) -> Instance {
    Instance::new(demand, Geometry::Pairs(pairs), Details::default())
        .expect("the pairs come from a valid instance")
}

/// The call numbers in the order that `options` give.
pub fn order(instance: &Instance, options: &Options) -> Vec<usize> {
    crate::engine::Order::new(instance.problem(), options)
        .calls()
        .iter()
        .map(|call| call.index())
        .collect()
}
