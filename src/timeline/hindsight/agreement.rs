//! Follows a run's moves, and tells whether every placed call is on a channel that a plan gives its cell.

use foldhash::HashMap;

use crate::engine::Move;
use crate::model::{Assignment, CellId, Channel};

pub struct Agreement {
    /// By the cell's number and the channel: the plan's calls there, less the run's.
    spare: HashMap<(usize, Channel), i64>,
    /// The run's calls that the plan has no place for.
    strays: usize,
}

impl Agreement {
    pub fn with(plan: &Assignment) -> Self {
        let mut spare = HashMap::default();
        for (cell, held) in plan.channels().iter().enumerate() {
            for &channel in held {
                *spare.entry((cell, channel)).or_default() += 1;
            }
        }
        Self { spare, strays: 0 }
    }

    pub fn follow(&mut self, cell: CellId, change: Move) {
        if let Some(from) = change.from {
            let spare = self.spare.entry((cell.index(), from)).or_default();
            if *spare < 0 {
                self.strays -= 1;
            }
            *spare += 1;
        }
        let spare = self.spare.entry((cell.index(), change.to)).or_default();
        *spare -= 1;
        if *spare < 0 {
            self.strays += 1;
        }
    }

    pub fn holds(&self) -> bool {
        self.strays == 0
    }
}
