//! The state of a sitting, and the actions on it. It knows no terminal.
//!
//! Each concern is a struct that changes only itself and returns the [`Effect`]s that should
//! follow. This file knows them all, and only hands each effect to its owner.

pub mod action;
mod breakpoints;
pub mod commands;
mod core;
mod course;
mod document;
mod editor;
mod effect;
mod hindsight;
mod history;
mod job;
mod mending;
mod motion;
mod notice;
mod opening;
pub mod paths;
mod playback;
mod quiz;
mod rehearsal;
mod runs;
mod saving;
mod searching;
mod selection;
mod sliding;
mod status;
mod trading;
mod unsaved;

use std::sync::Arc;
use std::time::Duration;

use action::{Action, Edit, Search, Study};
use breakpoints::Breakpoints;
use course::Course;
pub use course::Menu;
use document::Document;
pub use document::{Exporter, SITE_LIST, WORK_ORDER, file_stem};
pub use editor::{Cursor, EditorView, Rule};
use editor::{Editor, OnDisk};
use effect::{Cause, Effects, LAST_STEP, Manner, Outcome, Recorded, Stride};
pub use effect::{Effect, Ending};
use hindsight::HindsightWork;
use job::Job;
use motion::Motion;
use notice::Refusal;
pub use notice::{Notice, Tone};
use playback::Playback;
use quiz::Quiz;
pub use quiz::QuizScore;
pub use rehearsal::staged;
use runs::Runs;
use searching::Searching;
pub use selection::CameraFacts;
use selection::Selection;
use sliding::Sliding;
pub use status::Status;

use crate::formats::{Source, WithDiagnostics};
use crate::model::Result;
use crate::model::text::printable;
use crate::scene::{ListKind, Playhead, Snapshot};
use crate::timeline::run_file::Session;

pub struct Explorer {
    runs: Runs,
    playback: Playback,
    motion: Motion,
    breakpoints: Breakpoints,
    selection: Selection,
    sliding: Sliding,
    document: Document,
    editor: Editor,
    course: Course,
    quiz: Quiz,
    searching: Searching,
    hindsight: HindsightWork,
    exporter: Exporter,
    job: Option<Job<Effects>>,
    notice: Option<Notice>,
    confirming: Option<Confirmation>,
    /// False until the first run has been recorded.
    has_run: bool,
    ending: Option<Ending>,
}

/// An "are you sure?" that waits for its answer.
struct Confirmation {
    question: String,
    on_yes: Effects,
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
            sliding: Sliding::default(),
            document: Document::default(),
            editor: Editor::default(),
            course: Course::default(),
            quiz: Quiz::default(),
            searching: Searching::default(),
            hindsight: HindsightWork::default(),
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
        self.perform(vec![opening::session(session, source, Vec::new())]);
    }

    /// The same, and then mends the plan that it starts from.
    pub fn open_and_mend(&mut self, session: WithDiagnostics<Session>, source: Source) {
        self.perform(vec![opening::session(session, source, vec![Effect::Do(Action::Edit(Edit::Mend))])]);
    }

    pub fn act(&mut self, action: Action) {
        self.perform(vec![Effect::Do(action)]);
    }

    /// Runs a line of the command line.
    pub fn command(&mut self, line: &str) {
        let outcome = self.parse(line, false).map_err(Refusal::from);
        self.settle(outcome);
    }

    /// A call that slides is let go of, and is the one that the command is about.
    fn parse(&mut self, line: &str, in_lesson: bool) -> Result<Effects> {
        let held = self.sliding.playhead().and_then(Playhead::held);
        self.sliding.let_go();
        let mut snapshot = self.own_snapshot();
        if let Some(call) = held {
            snapshot.viewpoint.cell = Some(snapshot.now.problem().cell_of(call));
            snapshot.viewpoint.call = Some(call);
        }
        commands::parse(line, &snapshot, in_lesson)
    }

    /// Carries out `effects` and all that follow from them. A refusal becomes the notice.
    pub fn perform(&mut self, effects: Effects) {
        self.settle(Ok(effects));
    }

    fn settle(&mut self, outcome: Outcome) {
        let result = outcome.and_then(|effects| self.try_to(effects));
        if let Err(refusal) = result {
            self.notice = Some(refusal.into());
        }
    }

    /// What follows from an effect happens before the next effect. The first refusal ends it all.
    fn try_to(&mut self, effects: Effects) -> std::result::Result<(), Refusal> {
        for effect in effects {
            let following = self.apply(effect)?;
            self.try_to(following)?;
        }
        self.keep_account();
        Ok(())
    }

    /// Hindsight works on whichever run the account is open for.
    fn keep_account(&mut self) {
        if self.selection.viewpoint().list_kind == ListKind::Account && !self.hindsight.has_started() {
            let snapshot = self.own_snapshot();
            if snapshot.shows_account() {
                self.hindsight.start(&snapshot);
            }
        }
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
            Effect::ToggleBreakpoint(breakpoint) => {
                return Ok(self.breakpoints.toggle(breakpoint, self.runs.now().instance()));
            }
            Effect::Restore(viewpoint, breakpoints) => {
                self.selection = Selection::new(viewpoint);
                self.breakpoints = Breakpoints::new(breakpoints);
            }
            Effect::Run(request) => return self.runs.request(request),
            Effect::Recorded(recorded) => return Ok(self.show(*recorded)),
            Effect::File(request) => {
                return self.document.request(request, self.snapshot(), self.breakpoints.all(), self.exporter);
            }
            Effect::Rename(label) => return self.editor.rename(&label, &self.own_snapshot()),
            Effect::Limit(band) => return self.editor.limit(band, &self.own_snapshot()),
            Effect::OpenPage(lesson, number) => return Ok(vec![rehearsal::open_page(lesson, number, self.exporter)]),
            Effect::ShowPage(page) => self.course = Course::at(page),
            Effect::Become(staged) => self.take_over(*staged),
            Effect::Start(task) => {
                self.job = Some(Job::start(task));
                self.playback.pause();
            }
            Effect::Confirm { question, on_yes } => {
                self.confirming = Some(Confirmation { question: printable(&question), on_yes });
                self.playback.pause();
            }
            Effect::UnlessUnsaved { verb, then } => return Ok(self.guard_unsaved_edits(verb, then)),
            Effect::End(ending) => self.ending = Some(ending),
        }
        Ok(Vec::new())
    }

    fn dispatch(&mut self, action: Action) -> Outcome {
        if !matches!(action, Action::Slide(_) | Action::Look(_) | Action::Study(_) | Action::Agree(_)) {
            self.sliding.let_go();
        }
        // Looking is about what is on show. All else is about the user's own plan.
        let snapshot = if matches!(action, Action::Look(_)) { self.snapshot() } else { self.own_snapshot() };
        match action {
            Action::Time(time) => self.playback.act(time, &snapshot.playhead),
            Action::Break(action) => Ok(self.breakpoints.act(action, &snapshot)),
            Action::Look(look) => Ok(self.selection.act(look, &snapshot)),
            Action::Run(action) => self.runs.act(action),
            Action::Slide(action) => self.sliding.act(action, &snapshot),
            Action::Edit(edit) => self.edit(edit, &snapshot),
            Action::Search(Search::Core) => Ok(vec![core::light(snapshot)]),
            Action::Search(action) => self.searching.act(action, &snapshot, &self.snapshot()),
            Action::Hindsight(action) => self.hindsight.act(action, &snapshot),
            Action::Study(action) => self.course.act(action),
            Action::Predict(action) => Ok(self.quiz.act(action, &snapshot.playhead)),
            Action::Back => self.back_out(&snapshot),
            Action::Agree(is_yes) => Ok(self.answer(is_yes)),
            Action::Quit => Ok(vec![Effect::End(Ending::Quit).unless_unsaved("Quit")]),
            Action::Interrupt => Ok(vec![Effect::End(Ending::Interrupted).unless_unsaved("Quit")]),
        }
    }

    fn edit(&mut self, edit: Edit, snapshot: &Snapshot) -> Outcome {
        let on_disk = OnDisk { is_blank: self.document.is_blank(), lacks_edits: self.has_unsaved_edits() };
        self.editor.act(edit, snapshot, on_disk)
    }

    fn back_out(&mut self, snapshot: &Snapshot) -> Outcome {
        if snapshot.playhead.attempt.is_some() {
            return Ok(vec![Effect::Try(None)]);
        }
        if snapshot.in_lesson {
            return self.course.act(Study::Leave);
        }
        if self.snapshot().trade().is_some() && snapshot.viewpoint.cell.is_none() {
            return Ok(vec![Effect::Do(Action::Search(Search::LeaveTrade))]);
        }
        self.selection.back_out(snapshot);
        Ok(Vec::new())
    }

    fn answer(&mut self, is_yes: bool) -> Effects {
        match self.confirming.take() {
            Some(confirmation) if is_yes => confirmation.on_yes,
            _ => Vec::new(),
        }
    }

    /// Predict mode and motion are the user's own choices, so they outlast a lesson's page.
    fn take_over(&mut self, staged: Self) {
        let quiz = std::mem::take(&mut self.quiz);
        *self = Self { quiz, motion: self.motion, ..staged };
        self.searching.leave_to_lesson();
        self.motion.start(self.runs.playhead(), Manner::Gliding, None);
    }

    fn advance(&mut self, mut stride: Stride) -> Effects {
        if self.quiz.is_on() {
            stride = stride.min(Stride::Steps(1));
        }
        let playhead = self.runs.playhead();
        if let Some(effects) = self.quiz.advance(stride, playhead) {
            return effects;
        }
        let stop_among = |steps| self.breakpoints.stop_among(steps, &playhead.step);
        self.playback.advance(stride, playhead, self.motion.is_allowed(), stop_among)
    }

    fn go_to(&mut self, playhead: Playhead, manner: Manner) {
        self.playback.make_time_for(&playhead, manner);
        self.motion.start(&playhead, manner, self.playback.beat_time());
        self.sliding.let_go();
        let is_new_step = self.runs.go_to(playhead);
        if is_new_step {
            self.selection.on_new_step();
        }
    }

    fn show(&mut self, recorded: Recorded) -> Effects {
        self.make_way_for(&recorded);
        self.has_run = true;
        let is_reopened = recorded.cause == Cause::Opened;
        let mut effects = self.runs.show(recorded, self.quiz.is_on());
        if self.editor.is_open() {
            effects.push(Effect::Seek(self.runs.now().step_of_plan()));
        } else if self.runs.recipe().origin.placings().is_some() {
            self.go_on_with_own_plan(is_reopened);
        }
        effects
    }

    /// A whole plan is judged at once. In one by hand that is not, the user gets the next call to place,
    /// unless a lesson's page is about the one that they hold, or the plan is to be shown as it was saved.
    fn go_on_with_own_plan(&mut self, is_reopened: bool) {
        let now = self.runs.now();
        if let Some(call) =
            self.course.page().and_then(|page| page.held_call).filter(|_| now.timeline.recipe.origin.is_by_hand())
        {
            self.sliding.hold(now, call);
        } else if now.at(LAST_STEP).is_whole() {
            self.hindsight.start(&self.snapshot());
        } else if now.is_last() && now.timeline.recipe.origin.is_by_hand() && !is_reopened {
            self.sliding.pick_up_next(now);
        }
    }

    /// Has each part let go of what only held for the run before.
    fn make_way_for(&mut self, recorded: &Recorded) {
        self.runs.raise_bound(&self.own_snapshot().top_bound);
        let instance = &recorded.snapshot.recipe().instance;
        let instance_before = &self.runs.recipe().instance;
        if !Arc::ptr_eq(instance, instance_before) {
            self.searching = Searching::default();
        }
        if instance.cell_count() != instance_before.cell_count() {
            self.breakpoints.forget_cells();
        }
        self.hindsight = HindsightWork::default();
        self.sliding.let_go();
        self.selection.on_new_run(instance.problem());
        if recorded.cause == Cause::Opened {
            self.editor = Editor::default();
        }
        let shown = Snapshot { viewpoint: self.selection.viewpoint(), in_editor: true, ..recorded.snapshot.clone() };
        self.editor.fit_to(&shown.on_chosen_map().layout);
    }

    /// Lets `elapsed` pass. Tells whether anything changed.
    pub fn tick(&mut self, elapsed: Duration) -> bool {
        let was_moving = !self.motion.is_still();
        self.motion.tick(elapsed);
        let Some(effect) = self.playback.tick(elapsed) else { return was_moving };
        self.perform(vec![effect]);
        true
    }

    /// Ends a glide, so that a key never waits for it.
    pub fn cut_short(&mut self) {
        self.motion.stop();
    }

    /// So that a cell which is found can be shown at a size that can be read.
    pub fn set_camera(&mut self, camera: CameraFacts) {
        self.selection.set_camera(camera);
    }

    pub fn allow_motion(&mut self, is_allowed: bool) {
        self.motion = Motion::new(is_allowed);
    }

    /// Reloads the instance if its file has changed. Tells whether it had.
    pub fn follow_file(&mut self) -> bool {
        let effects = self.document.follow(&self.own_snapshot());
        let has_changed = !effects.is_empty();
        self.perform(effects);
        has_changed
    }

    /// Takes in what other threads have done, waiting up to `patience` for the job.
    pub fn catch_up(&mut self, patience: Duration) {
        self.hindsight.collect();
        self.collect_search();
        match self.collect_job(patience) {
            Some(Err(error)) if !self.has_run => self.ending = Some(Ending::Failed(error)),
            Some(outcome) => self.settle(outcome.map_err(Refusal::from)),
            None => {}
        }
        if !self.editor.is_open() {
            self.runs.tend_layout();
        }
    }

    fn collect_search(&mut self) {
        self.searching.follow();
        if !self.searching.has_plan_to_open() {
            self.searching.collect();
        } else if self.job.is_none() {
            self.searching.wait();
            if self.searching.is_watched(&self.own_snapshot()) && self.confirming.is_none() {
                self.act(Action::Search(Search::OpenBestPlan));
            } else {
                self.perform(vec![Effect::say("The search has ended. Its plan is in the Search view.")]);
            }
        }
    }

    /// Waits until neither a job nor a search is left.
    pub fn finish_work(&mut self) -> Result<()> {
        while let Some(outcome) = self.collect_job(Duration::MAX) {
            self.try_to(outcome?).map_err(|refusal| *refusal.error)?;
        }
        self.searching.wait();
        Ok(())
    }

    #[cfg(test)]
    pub fn finish_hindsight(&mut self) {
        let worker = self.hindsight.start(&self.snapshot());
        while !worker.is_finished() {
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    fn collect_job(&mut self, patience: Duration) -> Option<Result<Effects>> {
        let outcome = self.job.as_ref()?.wait(patience)?;
        self.job = None;
        Some(outcome)
    }

    pub fn cancel_job(&mut self) {
        if self.job.is_none() {
            return;
        }
        self.job = None;
        let text = if self.has_run {
            "Cancelled; the run is as it was."
        } else {
            "Cancelled. Press o to open something else."
        };
        self.notice = Some(Notice::new(Tone::Plain, text));
        self.has_run = true;
    }

    /// Tells whether there was one.
    pub fn dismiss_notice(&mut self) -> bool {
        self.notice.take().is_some()
    }
}
