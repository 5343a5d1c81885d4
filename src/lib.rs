//! Channel assignment in cellular networks, by Ghosal's tunable greedy algorithm.
//!
//! Each cell needs some channels, one for each of its calls, and channels of nearby cells must keep a separation. This
//! makes a network of three cells in a row, runs the greedy step by step, and checks a plan of one's own:
//!
//! ```
//! use hexspan::{Assignment, Instance, Options};
//!
//! let demands = [2, 1, 2];
//! let separations = [[3, 1, 0], [1, 3, 1], [0, 1, 3]];
//! let instance = Instance::from_matrix(demands, separations)?;
//!
//! let solution = hexspan::watch(&instance, &Options::default(), |step| {
//!     for change in step.moves {
//!         let cell = instance.label(instance.cell_of(change.call));
//!         println!("{}: cell {cell} takes {}, and the span is {}", step.kind, change.to, step.score.span);
//!     }
//! })?;
//! assert_eq!(Some(solution.score.span), hexspan::lower_bound(&instance));
//!
//! let mine = Assignment::new(vec![vec![0, 3], vec![3], vec![1, 4]]);
//! assert_eq!(hexspan::verify(&instance, &mine), ["cell 0 channel 3 and cell 1 channel 3 are 0 apart, but need 1"]);
//! # Ok::<(), hexspan::Error>(())
//! ```
//!
//! [`load`] reads a file or a built-in instance, and [`search`](fn@search) goes beyond the greedy.
//!
//! The default feature `app` holds the terminal program. With `default-features = false` only the library is built.

#![cfg_attr(not(feature = "internals"), warn(missing_docs))]
// The modules that both use have much that only the program needs.
#![cfg_attr(not(feature = "app"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "app")]
mod cli;
mod engine;
#[cfg(feature = "app")]
mod explorer;
#[cfg(feature = "app")]
mod export;
mod formats;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod model;
#[cfg(feature = "app")]
mod scene;
mod search;
#[cfg(feature = "app")]
mod teach;
#[cfg(test)]
mod testing;
#[cfg(feature = "app")]
mod timeline;
#[cfg(feature = "app")]
mod tui;

pub use api::{
    Loaded, Outcome, Standing, Step, load, load_with, lower_bound, parse, parse_with, search, solve, verify, watch,
};
#[cfg(feature = "app")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use engine::{Move, Options, Ordering, Part, Phase, Solution};
pub use formats::{Format, ReadOptions};
pub use model::{Assignment, CallId, Channel, Error, Instance, Score};
pub use search::{Aim, Effort};
