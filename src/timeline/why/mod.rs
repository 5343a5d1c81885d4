//! Why a call is on its channel, why the span is what it is, and why that is above the bound.

mod blocking;
mod loss;
mod span;

pub use blocking::{Blocker, Stretch, blockers, check_limits, nearest_blocker, why_not_lower};
pub use loss::{Loss, WitnessCall, losses};
pub use span::{ChainLink, Reach, chain, reaches};
