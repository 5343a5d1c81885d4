//! The problem, the instance that describes it, a plan for it, and the checker of plans.

mod assignment;
mod checker;
mod editing;
mod error;
mod geometry;
mod hex;
mod ids;
mod instance;
mod layout;
pub mod limits;
mod problem;
pub mod text;

pub use assignment::{Assignment, Score};
pub use checker::{Fault, check};
pub use error::{Error, Result};
pub use geometry::{Geometry, Link};
pub use hex::Hex;
pub use ids::{CallId, CellId, Channel};
pub use instance::{Details, Instance};
pub use layout::Layout;
pub use problem::{Problem, gcd};
