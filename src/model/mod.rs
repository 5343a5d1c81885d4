//! The problem, the instance that describes it, a plan for it, and the checker of plans.

mod assignment;
mod channel_set;
mod checker;
mod editing;
mod error;
mod fault_text;
mod finding;
mod geometry;
mod hex;
mod hex_layout;
mod ids;
mod instance;
mod interference;
mod layout;
pub mod limits;
mod problem;
pub mod sites;
mod spectrum;
pub mod terrain;
pub mod text;
mod usable;

pub use assignment::{Assignment, Score};
pub use channel_set::{ChannelSet, shadow};
pub use checker::{Fault, check};
pub use error::{Error, Result};
pub use geometry::{Geometry, Link};
pub use hex::Hex;
pub use hex_layout::HexLayout;
pub use ids::{CallId, CellId, Channel};
pub use instance::{Details, Instance};
pub use interference::Interference;
pub use layout::{Layout, Location};
pub use problem::{Problem, gcd};
pub use spectrum::{CellSpectrum, Spectrum};
pub use usable::{Usable, UsableChannels};
