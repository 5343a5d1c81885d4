//! The runs that undo and redo return to.

use super::effect::Cause;
use crate::timeline::Recipe;

/// A run that has been left, and the step that its cursor was at.
#[derive(Clone)]
pub struct Bookmark {
    pub recipe: Recipe,
    pub step: usize,
}

#[derive(Default)]
pub struct History {
    earlier: Vec<Bookmark>,
    undone: Vec<Bookmark>,
}

impl History {
    pub fn to_undo(&self) -> Option<Bookmark> {
        self.earlier.last().cloned()
    }

    pub fn to_redo(&self) -> Option<Bookmark> {
        self.undone.last().cloned()
    }

    pub fn earlier_recipes(&self) -> impl Iterator<Item = &Recipe> {
        self.earlier.iter().map(|bookmark| &bookmark.recipe)
    }

    /// Notes that another run has taken the place of `left`. Until then nothing moves, since a
    /// recording can be cancelled.
    pub fn note(&mut self, left: Bookmark, cause: Cause) {
        match cause {
            Cause::Undone => {
                self.earlier.pop();
                self.undone.push(left);
            }
            Cause::Redone => {
                self.undone.pop();
                self.earlier.push(left);
            }
            _ => {
                self.undone.clear();
                self.earlier.push(left);
            }
        }
    }
}
