//! The state of a sitting, and the actions on it. It knows no terminal.
//!
//! Each concern is a struct that changes only itself and returns the [`Effect`]s that should
//! follow. This file alone knows them all, and only hands each effect to its owner.

pub mod action;
mod breakpoints;
pub mod commands;
mod course;
mod document;
mod editor;
mod effect;
mod job;
mod motion;
mod notice;
mod opening;
pub mod paths;
mod playback;
mod quiz;
mod rehearsal;
mod replanning;
mod reviewing;
mod runs;
mod searching;
mod selection;

use std::sync::Arc;
use std::time::Duration;

use action::{Action, Study};
use breakpoints::Breakpoints;
use course::Course;
pub use course::Menu;
use document::Document;
pub use document::{Exporter, file_stem};
pub use editor::{Draft, Rule};
use editor::{Editor, OnDisk};
use effect::{Cause, Effects, Manner, Outcome, Recorded, Stride};
pub use effect::{Effect, Ending};
use job::Job;
use motion::Motion;
use notice::Refusal;
pub use notice::{Notice, Tone};
use playback::Playback;
use quiz::Quiz;
pub use quiz::Tally;
pub use rehearsal::staged;
use reviewing::Reviewing;
use runs::Runs;
use searching::Searching;
use selection::Selection;

use crate::formats::{Source, WithDiagnostics};
use crate::model::Result;
use crate::model::text::printable;
use crate::scene::{Playhead, Snapshot};
use crate::teach::lesson::{OpenPage, Spot};
use crate::timeline::Recipe;
use crate::timeline::run_file::Session;

pub struct Explorer {
    runs: Runs,
    playback: Playback,
    motion: Motion,
    breakpoints: Breakpoints,
    selection: Selection,
    document: Document,
    editor: Editor,
    course: Course,
    quiz: Quiz,
    searching: Searching,
    reviewing: Reviewing,
    exporter: Exporter,
    job: Option<Job<Effects>>,
    notice: Option<Notice>,
    /// A question, and what a yes does.
    confirming: Option<(String, Effects)>,
    /// False until the first run has been recorded.
    has_run: bool,
    ending: Option<Ending>,
}

impl Explorer {
    /// An explorer with nothing open yet.
    pub fn new(exporter: Exporter) -> Self {
        Self {
            runs: Runs::default(),
            playback: Playback::default(),
            motion: Motion::default(),
            breakpoints: Breakpoints::default(),
            selection: Selection::default(),
            document: Document::default(),
            editor: Editor::default(),
            course: Course::default(),
            quiz: Quiz::default(),
            searching: Searching::default(),
            reviewing: Reviewing::default(),
            exporter,
            job: None,
            notice: None,
            confirming: None,
            has_run: false,
            ending: None,
        }
    }

    /// Starts to record `session`, which was read from `source`.
    pub fn open(&mut self, session: WithDiagnostics<Session>, source: Source) {
        self.perform(vec![opening::session(session, source)]);
    }

    pub fn act(&mut self, action: Action) {
        self.perform(vec![Effect::Do(action)]);
    }

    /// Runs a line of the command line.
    pub fn command(&mut self, line: &str) {
        let outcome = commands::parse(line, &self.snapshot(), false).map_err(Refusal::from);
        self.settle(outcome);
    }

    /// Carries out `effects` and all that follow from them. A refusal becomes the notice.
    pub fn perform(&mut self, effects: Effects) {
        self.settle(Ok(effects));
    }

    fn settle(&mut self, outcome: Outcome) {
        if let Err(refusal) = outcome.and_then(|effects| self.try_to(effects)) {
            self.notice = Some(refusal.into());
        }
    }

    fn try_to(&mut self, effects: Effects) -> std::result::Result<(), Refusal> {
        effects.into_iter().try_for_each(|effect| self.apply(effect).and_then(|next| self.try_to(next)))
    }

    fn apply(&mut self, effect: Effect) -> Outcome {
        match effect {
            Effect::Do(action) => return self.dispatch(action),
            Effect::Say(notice) => self.notice = Some(notice),
            Effect::Seek(step) => self.go_to(self.runs.end_of(step), Manner::AtOnce),
            Effect::Try(attempt) => self.go_to(self.runs.playhead().inside(attempt), Manner::AtOnce),
            Effect::Show(playhead, manner) => self.go_to(playhead, manner),
            Effect::Advance(stride) => return Ok(self.advance(stride)),
            Effect::Pause => self.playback.pause(),
            Effect::ToggleBreakpoint(it) => {
                return Ok(self.breakpoints.toggle(it, self.runs.now().instance()));
            }
            Effect::Restore(viewpoint, breakpoints) => {
                (self.selection, self.breakpoints) = (Selection::new(viewpoint), Breakpoints::new(breakpoints));
            }
            Effect::Run(request) => return self.runs.request(request),
            Effect::Recorded(recorded) => return Ok(self.show(*recorded)),
            Effect::File(request) => {
                return self.document.request(request, self.snapshot(), self.breakpoints.all(), self.exporter);
            }
            Effect::Rename(label) => return self.editor.rename(&label, &self.snapshot()),
            Effect::Limit(spectrum) => return self.editor.limit(spectrum, &self.snapshot()),
            Effect::OpenPage(lesson, number) => {
                return Ok(vec![rehearsal::open_page(lesson, number, self.exporter)]);
            }
            Effect::ShowPage(page) => self.course = Course::at(page),
            Effect::Become(staged) => {
                *self = Self { quiz: std::mem::take(&mut self.quiz), motion: self.motion, ..*staged };
                self.go_to(self.runs.playhead().clone(), Manner::Gliding);
            }
            Effect::Start(task) => {
                self.job = Some(Job::start(task));
                self.playback.pause();
            }
            Effect::Confirm { question, on_yes } => {
                self.confirming = Some((printable(&question), on_yes));
                self.playback.pause();
            }
            Effect::UnlessUnsaved { verb, then } if self.has_unsaved_edits() => {
                let question = format!("{verb} and lose your unsaved edits? (To keep them, answer n and press S.)");
                return Ok(vec![Effect::Confirm { question, on_yes: then }]);
            }
            Effect::UnlessUnsaved { then, .. } => return Ok(then),
            Effect::End(ending) => self.ending = Some(ending),
        }
        Ok(Vec::new())
    }

    fn dispatch(&mut self, action: Action) -> Outcome {
        let snapshot = self.snapshot();
        Ok(match action {
            Action::Time(time) => self.playback.act(time, &snapshot.playhead)?,
            Action::Break(action) => self.breakpoints.act(action, &snapshot),
            Action::Look(look) => self.selection.act(look, &snapshot),
            Action::Run(action) => self.runs.act(action)?,
            Action::Edit(edit) => {
                let on_disk = OnDisk { is_blank: self.document.is_blank(), lacks_edits: self.has_unsaved_edits() };
                self.editor.act(edit, &snapshot, on_disk)?
            }
            Action::Search(action) => self.searching.act(action, &snapshot)?,
            Action::Review(action) => self.reviewing.act(action, &snapshot)?,
            Action::Study(action) => self.course.act(action)?,
            Action::Predict(action) => self.quiz.act(action),
            Action::Back if snapshot.playhead.attempt.is_some() => vec![Effect::Try(None)],
            Action::Back if snapshot.in_lesson => self.course.act(Study::Leave)?,
            Action::Back => {
                self.selection.back_out();
                Vec::new()
            }
            Action::Agree(yes) => self.confirming.take().filter(|_| yes).map_or(Vec::new(), |(_, on_yes)| on_yes),
            Action::Quit => vec![Effect::End(Ending::Quit).unless_unsaved("Quit")],
            Action::Interrupt => vec![Effect::End(Ending::Interrupted).unless_unsaved("Quit")],
        })
    }

    fn advance(&mut self, stride: Stride) -> Effects {
        let (playhead, breakpoints) = (self.runs.playhead(), &self.breakpoints);
        let stride = if self.quiz.tally().is_some() { stride.min(Stride::Steps(1)) } else { stride };
        let stop = |steps| breakpoints.stop_among(steps, &playhead.step);
        self.quiz
            .advance(stride, playhead)
            .unwrap_or_else(|| self.playback.advance(stride, playhead, self.motion.is_allowed(), stop))
    }

    fn go_to(&mut self, playhead: Playhead, manner: Manner) {
        self.motion.start(&playhead, manner, self.playback.beat_time().unwrap_or_default());
        if self.runs.go_to(playhead) {
            self.selection.on_new_step();
        }
    }

    fn show(&mut self, recorded: Recorded) -> Effects {
        let (instance, before) = (&recorded.snapshot.recipe().instance, &self.runs.recipe().instance);
        if !Arc::ptr_eq(instance, before) {
            self.searching = Searching::default();
        }
        if instance.cell_count() != before.cell_count() {
            self.breakpoints.forget_cells();
        }
        self.reviewing = Reviewing::default();
        self.selection.on_new_run(instance.problem());
        if recorded.cause == Cause::Opened {
            self.editor = Editor::default();
        }
        self.editor.fit_to(&recorded.snapshot.layout);
        self.has_run = true;
        let mut effects = self.runs.show(recorded, self.quiz.tally().is_some());
        effects.extend(self.editor.is_open().then_some(Effect::Seek(usize::MAX)));
        effects
    }

    /// Lets `elapsed` pass. Tells whether anything changed.
    pub fn tick(&mut self, elapsed: Duration) -> bool {
        let was_moving = !self.motion.is_still();
        // Play waits for the beats of a step, and then holds the last one.
        let due =
            if was_moving { self.motion.tick(elapsed, self.runs.playhead()) } else { self.playback.tick(elapsed) };
        due.map(|effect| self.perform(vec![effect])).is_some() || was_moving
    }

    /// Ends the beats that are playing, so that a key never waits for them.
    pub fn cut_short(&mut self) {
        let rest = self.motion.cut_short(self.runs.playhead());
        self.perform(Vec::from_iter(rest));
    }

    pub fn allow_motion(&mut self, is_allowed: bool) {
        self.motion = Motion::new(is_allowed);
    }

    /// Reloads the instance if its file has changed. Tells whether it had.
    pub fn follow_file(&mut self) -> bool {
        let effects = self.document.follow(&self.snapshot());
        let has_changed = !effects.is_empty();
        self.perform(effects);
        has_changed
    }

    /// Takes in what other threads have done, waiting up to `patience` for the job.
    pub fn catch_up(&mut self, patience: Duration) {
        self.reviewing.collect();
        // A search that has ended by itself leaves the cores to hindsight.
        if self.searching.collect(false) {
            self.reviewing.start(&self.snapshot());
        }
        match self.collect_job(patience) {
            Some(Err(error)) if !self.has_run => self.ending = Some(Ending::Failed(error)),
            Some(outcome) => self.settle(outcome.map_err(Refusal::from)),
            None => {}
        }
    }

    /// Waits until neither a job nor a search is left.
    pub fn finish_work(&mut self) -> Result<()> {
        while let Some(outcome) = self.collect_job(Duration::MAX) {
            self.try_to(outcome?).map_err(|refusal| *refusal.error)?;
        }
        self.searching.collect(true);
        Ok(())
    }

    #[cfg(test)]
    pub fn finish_review(&mut self) {
        let (_, thread) = self.reviewing.start(&self.snapshot());
        while !thread.is_finished() {
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    fn collect_job(&mut self, patience: Duration) -> Option<Result<Effects>> {
        self.job.as_ref()?.wait(patience).inspect(|_| self.job = None)
    }

    pub fn cancel_job(&mut self) {
        if self.job.take().is_some() {
            let next = if self.has_run { "; the run is as it was" } else { ". Press o to open something else" };
            (self.notice, self.has_run) = (Some(Notice::new(Tone::Plain, format!("Cancelled{next}."))), true);
        }
    }

    /// Tells whether there was one.
    pub fn dismiss_notice(&mut self) -> bool {
        self.notice.take().is_some()
    }

    pub fn snapshot(&self) -> Snapshot {
        let (snapshot, findings) = (self.runs.snapshot(), self.searching.findings());
        let proven = findings.as_ref().map(|findings| findings.progress.top_bound.clone());
        Snapshot {
            top_bound: proven
                .filter(|top_bound| top_bound.top > snapshot.top_bound.top)
                .unwrap_or_else(|| snapshot.top_bound.clone()),
            viewpoint: self.selection.viewpoint(),
            blamed: self.notice.as_ref().map_or(Vec::new(), |notice| notice.blamed.clone()),
            findings,
            outlook: self.reviewing.outlook(),
            in_lesson: self.course.page().is_some(),
            in_editor: self.editor.is_open(),
            needs_list: self.course.page().and_then(OpenPage::spot) == Some(Spot::List),
            ..snapshot
        }
    }

    fn has_unsaved_edits(&self) -> bool {
        let recipe = self.runs.recipe();
        // The earlier branches of a lesson are the lesson's own.
        let is_users = |other: &&Recipe| self.course.page().is_none() || *other == recipe;
        self.document.lacks_instance(recipe)
            || self.document.lacks_branch(recipe, self.runs.within_reach().filter(is_users))
    }

    pub fn status(&self) -> Status<'_> {
        Status {
            has_run: self.has_run,
            has_unsaved_edits: self.has_unsaved_edits(),
            playback: &self.playback,
            motion: &self.motion,
            breakpoints: self.breakpoints.all(),
            document: &self.document,
            editor: &self.editor,
            course: &self.course,
            quiz: &self.quiz,
            is_searching: self.searching.is_running() || self.reviewing.is_running(),
            job: self.job.as_ref(),
            notice: self.notice.as_ref(),
            confirming: self.confirming.as_ref().map(|(question, _)| &**question),
            ending: self.ending.as_ref(),
        }
    }
}

/// The parts of the explorer, to read only.
pub struct Status<'a> {
    pub has_run: bool,
    pub has_unsaved_edits: bool,
    pub playback: &'a Playback,
    pub motion: &'a Motion,
    pub breakpoints: &'a [crate::timeline::Breakpoint],
    pub document: &'a Document,
    pub editor: &'a Editor,
    pub course: &'a Course,
    pub quiz: &'a Quiz,
    pub is_searching: bool,
    pub job: Option<&'a Job<Effects>>,
    pub notice: Option<&'a Notice>,
    pub confirming: Option<&'a str>,
    pub ending: Option<&'a Ending>,
}
