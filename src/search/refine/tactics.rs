//! How patient a local search is. Tight networks need many short tries, and large irregular ones a
//! long one, so each search starts hasty and turns steady.

pub struct Tactics {
    /// Moves per call without a narrower plan before starting afresh.
    pub patience: usize,
    pub moves_per_squeeze: usize,
    /// All weights are halved after this many squeezes, so that old trouble is forgotten.
    pub squeezes_per_decay: usize,
    /// Whether the weights outlast a fresh start.
    pub keeps_weights: bool,
}

pub const HASTY: Tactics =
    Tactics { patience: 25, moves_per_squeeze: 400, squeezes_per_decay: 15, keeps_weights: false };
pub const STEADY: Tactics =
    Tactics { patience: 400, moves_per_squeeze: 3000, squeezes_per_decay: 40, keeps_weights: true };

pub const PATIENCE_PER_FRESH_START: usize = 3;

/// The moves after which the search with this index turns steady. Every second one does so early.
pub fn hasty_moves(index: usize) -> usize {
    if index.is_multiple_of(2) { 1_500_000 } else { 100_000 }
}
