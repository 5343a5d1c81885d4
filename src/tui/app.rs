//! The explorer's whole state. The files beside this one each add the methods for one concern.

use std::collections::VecDeque;
use std::sync::Arc;

use crossterm::event::Event;

use super::Theme;
use super::command_line::CommandLine;
use super::editor::Editor;
use super::jobs::Job;
use super::lessons::{Course, Menu};
use super::picker::Picker;
use super::playback::Playback;
use super::quiz::{Asking, Tally};
use super::render::Hits;
use super::runs::Past;
use super::screen::Screen;
use super::searching::Searching;
use super::storage::Stored;
use crate::engine::Options;
use crate::model::text::printable;
use crate::model::{Error, Instance, Layout};
use crate::search::Bound;
use crate::timeline::why::Blocker;
use crate::timeline::{Breakpoint, Moment, Recipe, Timeline};

pub struct App {
    pub(super) theme: Theme,
    /// The run, at the cursor.
    pub(crate) now: Moment,
    pub(super) layout: Arc<Layout>,
    pub(super) bound: Arc<Bound>,
    /// The run that it is compared with, at its end.
    pub(super) compared: Option<Moment>,
    pub(super) screen: Screen,
    pub(super) breakpoints: Vec<Breakpoint>,
    pub(super) playback: Playback,
    pub(super) past: Past,
    pub(super) stored: Stored,

    pub(super) overlay: Option<Overlay>,
    pub(super) notice: Option<Notice>,
    pub(super) command_history: Vec<String>,
    pub(super) editor: Option<Editor>,
    pub(super) course: Option<Course>,
    pub(super) quiz: Option<Tally>,
    pub(super) searching: Option<Searching>,

    pub(super) job: Option<Job>,
    /// Input that arrived while the job ran.
    pub(super) waiting_input: VecDeque<Event>,
    /// What the last frame put where.
    pub(super) hits: Hits,
    /// Where a drag on the map last took effect.
    pub(super) drag: Option<(u16, u16)>,
    /// False until the first run has been recorded.
    pub(super) has_run: bool,
    /// The last key was Ctrl-C.
    pub(super) is_interrupting: bool,
    pub(super) wants_suspend: bool,
    pub(super) ending: Option<Ending>,
}

/// Something that takes the keyboard until it is closed.
pub enum Overlay {
    Help { scroll: usize },
    Command(CommandLine),
    Picker(Box<Picker>),
    Lessons(Menu),
    Question(Asking),
    Confirm { question: String, on_yes: Sequel },
}

/// What to do to the explorer once the user has agreed, or a job has finished.
pub type Sequel = Box<dyn FnOnce(&mut App) + Send>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Good,
    Bad,
}

/// A message that lasts until the next key.
#[derive(Clone, Debug)]
pub struct Notice {
    pub text: String,
    pub tone: Tone,
    /// Calls that it blames, which the map lights.
    pub blockers: Vec<Blocker>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Quit,
    Interrupted,
    Signal(i32),
    /// The run that the explorer was started on cannot be recorded.
    Failed(Error),
}

impl App {
    /// An explorer with nothing open yet.
    pub fn new(theme: Theme) -> Self {
        let recipe = Recipe::new(Instance::blank(), Options::default());
        let timeline = Timeline::record(recipe.clone()).expect("an empty run has nothing to refuse");
        Self {
            theme,
            layout: Arc::new(Layout::of(timeline.instance())),
            now: Moment::new(Arc::new(timeline), 0),
            bound: Arc::default(),
            compared: None,
            screen: Screen::default(),
            breakpoints: Vec::new(),
            playback: Playback::default(),
            past: Past::default(),
            stored: Stored::new(recipe, None),
            overlay: None,
            notice: None,
            command_history: Vec::new(),
            editor: None,
            course: None,
            quiz: None,
            searching: None,
            job: None,
            waiting_input: VecDeque::new(),
            hits: Hits::default(),
            drag: None,
            has_run: false,
            is_interrupting: false,
            wants_suspend: false,
            ending: None,
        }
    }

    pub(super) fn recipe(&self) -> &Recipe {
        &self.now.timeline.recipe
    }

    pub(super) fn say(&mut self, text: impl AsRef<str>) {
        self.notify(Tone::Plain, text, Vec::new());
    }

    pub(super) fn complain(&mut self, error: &Error) {
        self.notify(Tone::Bad, error.to_string(), Vec::new());
    }

    pub(super) fn notify(&mut self, tone: Tone, text: impl AsRef<str>, blockers: Vec<Blocker>) {
        self.notice = Some(Notice { text: printable(text.as_ref()), tone, blockers });
    }

    pub(super) fn confirm(&mut self, question: impl AsRef<str>, on_yes: impl FnOnce(&mut Self) + Send + 'static) {
        self.playback.pause();
        self.overlay = Some(Overlay::Confirm { question: printable(question.as_ref()), on_yes: Box::new(on_yes) });
    }
}
