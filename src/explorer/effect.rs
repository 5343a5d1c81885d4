//! What should happen next. A part of the explorer changes only itself, and asks for all else by
//! returning these.

use std::path::PathBuf;
use std::sync::Arc;

use super::Explorer;
use super::action::{Action, Look};
use super::job::{Task, Watch};
use super::notice::{Notice, Refusal, Tone};
use crate::formats::files::Stamp;
use crate::formats::{Diagnostics, ReadOptions};
use crate::model::{Band, CallId, Channel, Error, Result};
use crate::scene::{Playhead, Snapshot, Viewpoint};
use crate::search::TopBound;
use crate::teach::lesson::{Lesson, OpenPage};
use crate::timeline::{Breakpoint, Change, Moment, Recipe, Then};

pub type Effects = Vec<Effect>;
pub type Outcome = std::result::Result<Effects, Refusal>;

/// Stands for the last step of a run, however long that is.
pub const LAST_STEP: usize = usize::MAX;
/// Stands for the last beat of a step.
pub const LAST_BEAT: usize = usize::MAX;

pub enum Effect {
    Do(Action),
    Say(Notice),
    /// Goes to the last beat of a step.
    Seek(usize),
    /// Goes to one of the step's tries, or with `None` out of them.
    Try(Option<u64>),
    Show(Playhead, Manner),
    /// Goes forward, or less far if a question, a breakpoint or the end comes first.
    Advance(Stride),
    Pause,
    ToggleBreakpoint(Breakpoint),
    /// Replaces the viewpoint and the breakpoints by those of a file.
    Restore(Viewpoint, Vec<Breakpoint>),
    Run(RunRequest),
    Recorded(Box<Recorded>),
    File(FileRequest),
    Rename(String),
    /// Gives the network another band.
    Limit(Band),
    OpenPage(Arc<Lesson>, usize),
    /// The page has been set up.
    ShowPage(OpenPage),
    /// Takes over another explorer's state, as set up by a lesson.
    Become(Box<Explorer>),
    /// Work for another thread. What it gives happens when it ends.
    Start(Task<Effects>),
    Confirm {
        question: String,
        on_yes: Effects,
    },
    /// `then` would lose unsaved edits, so if there are any, the user is asked whether to `verb`.
    UnlessUnsaved {
        verb: &'static str,
        then: Effects,
    },
    End(Ending),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stride {
    Beat,
    Steps(usize),
}

/// How a beat comes on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    AtOnce,
    Gliding,
}

pub enum RunRequest {
    /// The same instance with other options or phases.
    Rerun(Recipe),
    /// This bound has been proven of the network on screen.
    RaiseBound(Arc<TopBound>),
    Move(CallId, Channel),
    Branch(Change),
    /// Shows another run at a step, so that it can be undone.
    Change {
        recipe: Recipe,
        step: usize,
        then: Effects,
    },
    /// Records a run, and makes it the compared one.
    CompareWith {
        recipe: Recipe,
        then: Effects,
    },
    SetCompared(Option<Arc<Moment>>),
}

pub enum FileRequest {
    Open(PathBuf, Box<ReadOptions>),
    /// A plan, and the phases that are to run on it.
    OpenPlan(PathBuf, Then),
    Replay(PathBuf),
    ComparePlan(PathBuf),
    SaveRun(PathBuf),
    SaveInstance(PathBuf),
    Export(PathBuf),
    /// The user's own list, with the plan in it.
    ExportSiteList(PathBuf),
    /// What has to be retuned to get to the plan on screen.
    ExportChanges(PathBuf),
    /// This run is what is on disk now.
    Stored(Recipe, Home),
    /// The same, but the instance file is still followed.
    SavedRun(Recipe, PathBuf),
    /// The instance of this run is in that file now, though its plan may not be.
    InstanceOnDisk(Recipe, Followed),
    /// The plan of this run is in some file.
    PlanOnDisk(Recipe),
}

/// Where a stored run is.
#[derive(Clone, Debug, PartialEq)]
pub enum Home {
    Nowhere,
    InstanceFile(Followed),
    RunFile(PathBuf),
}

/// An instance file that is reloaded when it changes.
#[derive(Clone, Debug, PartialEq)]
pub struct Followed {
    pub path: PathBuf,
    pub options: Box<ReadOptions>,
    /// How it looked before it was last read.
    pub seen: Stamp,
}

/// A run that is ready to be shown.
pub struct Recorded {
    pub snapshot: Snapshot,
    pub cause: Cause,
    pub then: Effects,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Opened,
    Changed,
    Rerun,
    Branched,
    Undone,
    Redone,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Quit,
    Interrupted,
    Signal(i32),
    /// The run that the explorer was started on cannot be recorded.
    Failed(Error),
}

impl Effect {
    pub fn say(text: impl AsRef<str>) -> Self {
        Self::Say(Notice::new(Tone::Plain, text))
    }

    /// Says the notes and warnings, if there are any.
    pub fn say_diagnostics(diagnostics: &Diagnostics) -> Option<Self> {
        let messages = [diagnostics.notes.as_slice(), diagnostics.warnings.as_slice()].concat();
        if messages.is_empty() {
            return None;
        }
        Some(Self::say(messages.join(" · ")))
    }

    pub fn look(look: Look) -> Self {
        Self::Do(Action::Look(look))
    }

    pub fn change_run(recipe: Recipe, step: usize, then: Effects) -> Self {
        Self::Run(RunRequest::Change { recipe, step, then })
    }

    pub fn start(label: &'static str, work: impl FnOnce(&Watch) -> Result<Effects> + Send + 'static) -> Self {
        Self::Start(Task { label, work: Box::new(work) })
    }

    pub fn unless_unsaved(self, verb: &'static str) -> Self {
        Self::UnlessUnsaved { verb, then: vec![self] }
    }
}
