//! Channel assignment in cellular networks, by Ghosal's tunable greedy algorithm.
//!
//! Load an instance, solve it, and watch the steps:
//!
//! ```
//! use hexspan::{Options, Ordering, Phase};
//!
//! let instance = hexspan::load("demo")?;
//! let mut options = Options::default();
//! options.ordering = Ordering::Weighted;
//!
//! let solution = hexspan::solve(&instance, &options)?;
//! assert!(hexspan::verify(&instance, &solution.assignment).is_empty());
//! println!("span {}, cell 0 holds {:?}", solution.score.span, solution.assignment.channels()[0]);
//!
//! let watched = hexspan::watch(&instance, &options, |step| {
//!     if step.phase == Phase::Compression {
//!         println!("{}: {} moved, span {}", step.kind, step.moves.len(), step.score.span);
//!     }
//! })?;
//! assert_eq!(watched, solution);
//! # Ok::<(), hexspan::Error>(())
//! ```

#![cfg_attr(not(feature = "internals"), warn(missing_docs))]

mod api;
mod cli;
mod engine;
mod explorer;
mod export;
mod formats;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod model;
mod scene;
mod search;
mod teach;
#[cfg(test)]
mod testing;
mod timeline;
mod tui;

pub use api::{
    Loaded, Outcome, Standing, Step, load, load_with, lower_bound, parse, parse_with, search, solve, verify, watch,
};
#[doc(hidden)]
pub use cli::run_command_line;
pub use engine::{Move, Options, Ordering, Part, Phase, Solution};
pub use formats::{Format, ReadOptions};
pub use model::{Assignment, CallId, Channel, Error, Instance, Score};
pub use search::{Aim, Effort};
