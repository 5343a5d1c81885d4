//! What the user can ask for, sorted by the part of the explorer that sees to it.

use clap::ValueEnum;

use crate::model::{CallId, CellId, Channel, Location};
use crate::scene::{ListKind, Shading, Target, View};
use crate::search::Aim;
use crate::teach::predict::Answer;

/// A direction: -1 is back, up or left, and 1 the opposite.
pub type Direction = i32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Time(Time),
    Break(Break),
    Look(Look),
    Run(Run),
    Slide(Slide),
    Edit(Edit),
    Search(Search),
    Hindsight(LookBack),
    Study(Study),
    Predict(Predict),
    /// Undoes the innermost thing that the user has gone into.
    Back,
    /// The answer to "are you sure?".
    Agree(bool),
    Quit,
    Interrupt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    Step(Direction),
    Beat(Direction),
    Phase(Direction),
    End(Direction),
    Play,
    Speed(Direction),
    StepInto,
    StepInOrOut,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Break {
    Continue(Direction),
    OnCell,
    List,
    Clear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    View(View),
    NextView(Direction),
    ListKind(ListKind),
    NextList(Direction),
    Shading(Shading),
    NextShading,
    /// From the honeycomb to the ground, or back.
    OtherMap,
    Follow(Target),
    /// Selects a cell, and comes near enough to read it.
    Reveal(CellId),
    NoCell,
    /// Across and down.
    Walk(Direction, Direction),
    NextCall(Direction),
    Scroll(i32),
    /// Follows this row of the list, or else the one at its cursor.
    Choose(Option<usize>),
    /// The second is the closest zoom that the window has.
    Zoom(Direction, u8),
    Centre(Option<Location>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Run {
    NextSeed(Direction),
    NextOrdering,
    Undo(Direction),
    SwapWithCompared,
    Shrink,
    /// Starts an empty plan for the user to fill.
    ByHand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slide {
    /// This call, or else the one in focus.
    PickUp(Option<CallId>),
    PickUpIn(CellId),
    /// Picks up a call in the next cell, across and down.
    Walk(Direction, Direction),
    /// Picks up another call of the same cell.
    NextCall(Direction),
    By(Direction),
    To(Channel),
    /// To the next stretch of room.
    Leap(Direction),
    /// As `PickUp` and `To`, but the band keeps still under the pointer.
    Grab(CallId),
    Drag(Channel),
    PutDown,
    LetGo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Open,
    StartAfresh,
    /// Closes the editor, and says if the network is unsaved.
    Leave,
    Close,
    Walk(Direction, Direction),
    GoTo(Location),
    /// The cursor follows its cell to the map that is now on show.
    FollowMap,
    Add,
    Remove,
    /// Removes every cell of the site.
    RemoveSite,
    /// Picks up the site under the cursor, or puts down the one that it carries.
    Carry,
    Demand(Direction),
    Digit(u32),
    NextRule(Direction),
    /// Changes the chosen separation, or else chooses this one first.
    Separation(Direction, Option<usize>),
    Mark,
    /// Pins the call in focus where it is, or takes its pin away.
    Pin,
    /// The network is about to change, so its plan is noted for mending.
    RememberPlan,
    /// Makes the plan fit the network, with as few changes as possible.
    Mend,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    StartOrStop,
    /// Without an aim, the network decides.
    Start {
        seconds: u32,
        aim: Option<Aim>,
    },
    OpenSeed(u64),
    /// Or the offer that is chosen.
    OpenBestPlan,
    /// Starts a search for what changes to the plan can buy, perhaps for just one budget.
    Trade(Option<usize>),
    /// To the offer with the next fewer or more changes.
    Along(Direction),
    /// To the best offer with at most so many.
    Budget(usize),
    /// Strikes the selected change out.
    Strike,
    LeaveTrade,
    /// Proves what it can of the bound, and lights the cells that alone need it.
    Core,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LookBack {
    NextLoss,
    /// Shows the best plan that a better choice at this step would have left.
    Remedy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Study {
    OpenMenu,
    CloseMenu,
    MoveInMenu(Direction),
    /// Starts the lesson on this row of the menu, or else the one at its cursor.
    Start(Option<usize>),
    Page(Direction),
    Leave,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Predict {
    Toggle,
    Digit(u32),
    Erase,
    /// This answer, or else the number that was typed.
    Guess(Option<Answer>),
    Reveal,
    Dismiss,
}

/// The next or previous choice, going round.
pub fn cycled<T: ValueEnum + PartialEq + Copy>(choice: T, way: Direction) -> T {
    let all = T::value_variants();
    let place = all.iter().position(|&other| other == choice).unwrap_or(0);
    all[moved_round(place, way, all.len())]
}

/// The place beside `place` in a ring of `count` places.
pub fn moved_round(place: usize, way: Direction, count: usize) -> usize {
    (place + count).saturating_add_signed(way as isize) % count.max(1)
}
