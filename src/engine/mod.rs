//! The four phases of the thesis's algorithm, over one kernel, the [`Occupancy`].
//!
//! There is one engine. It reports what it does to an [`Observer`]; `solve` passes one that does
//! nothing, and the explorer passes a recorder.

mod assignment;
mod compression;
mod event;
mod evictor;
mod forced;
mod occupancy;
mod openings;
mod options;
mod ordering;
mod rescue;
mod run;
mod smoothing;
mod tally;
#[cfg(test)]
mod tests;
mod triangle;

pub use compression::highest_calls;
pub use event::{Event, Move, Observer, Phase, Stage, Stuck, Unobserved};
pub use evictor::Evictor;
pub use forced::rivals_in_order;
pub use occupancy::Occupancy;
pub use options::{Options, Ordering, Part};
pub use ordering::{Keys, Order};
pub use run::{Run, Solution, solve};
pub use tally::Tally;
pub use triangle::{Cut, Triangle};
