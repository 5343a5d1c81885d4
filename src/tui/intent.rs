//! What a key or a click asks for: an action of the explorer, or something that needs the terminal.

use crate::explorer::action::{Action, Direction, Edit, Look};
use crate::model::{Hex, Location};
use crate::scene::Target;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intent {
    Do(Action),
    /// How far it can go depends on the window.
    Zoom(Direction),
    /// Across and down, by a distance that depends on the window.
    Pan(Direction, Direction),
    /// Moves the editor's cursor across and down. On the ground, a step is as long as a character is high.
    Walk(Direction, Direction),
    /// Opens the command line with this typed.
    Prompt(&'static str),
    Open,
    Save,
    Export,
    Help,
    Suspend,
    /// A place on the editor's grid.
    Place(Hex),
    /// A row of the list in a dialog.
    Row(usize),
}

impl From<Action> for Intent {
    fn from(action: Action) -> Self {
        Self::Do(action)
    }
}

impl From<Look> for Intent {
    fn from(look: Look) -> Self {
        Self::Do(Action::Look(look))
    }
}

impl From<Target> for Intent {
    fn from(target: Target) -> Self {
        Look::Follow(target).into()
    }
}

pub fn edit_at(location: Location, edit: Edit) -> Vec<Intent> {
    vec![Action::Edit(Edit::GoTo(location)).into(), Action::Edit(edit).into()]
}
