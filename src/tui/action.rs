//! What a key or a click asks for.

use crate::model::{CallId, CellId, Channel, Hex};

/// A direction: -1 is back, up or left, and 1 the opposite.
pub type Way = i32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Step(Way),
    Phase(Way),
    End(Way),
    Play,
    Speed(Way),
    Continue(Way),
    BreakOnCell,
    StepInto,

    NextView(Way),
    NextLens(Way),
    NextShading,
    /// Across and down.
    Walk(Way, Way),
    NextCall(Way),
    Scroll(i32),
    Choose,
    Zoom(Way),
    Pan(Way, Way),
    Back,

    NextSeed(Way),
    NextOrdering,
    Undo(Way),
    Search,
    Predict,
    Lessons,
    Page(Way),
    Shrink,
    OpenEditor,
    NewNetwork,
    Edit(EditAction),

    /// Opens the command line with this typed.
    Prompt(&'static str),
    Open,
    Save,
    Export,
    Help,
    Suspend,
    Quit,
    Interrupt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditAction {
    Walk(Way, Way),
    Add,
    Remove,
    Demand(Way),
    Digit(u32),
    NextRule(Way),
    Separation(Way),
    Mark,
    Leave,
}

/// Something on screen that can be clicked, or chosen from a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Action(Action),
    View(super::View),
    Step(usize),
    Cell(CellId),
    Call(CallId),
    Channel(Channel),
    /// A place in the spectrum.
    Slot(CellId, Channel),
    /// A place on the editor's grid.
    Place(Hex),
    /// A button beside one of the editor's separations.
    Rule(usize, Way),
    /// A row of the side list, or of the list in an overlay.
    Row(usize),
    Try(u64),
    Seed(u64),
    RefinedPlan,
}
