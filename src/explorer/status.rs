//! What the screen may know of the explorer: its snapshot, and the state of its parts.

use super::Explorer;
use super::course::Course;
use super::document::Document;
use super::editor::Editor;
use super::effect::{Effects, Ending};
use super::job::Job;
use super::motion::Motion;
use super::notice::Notice;
use super::playback::Playback;
use super::quiz::Quiz;
use crate::scene::{HeatScale, Snapshot};
use crate::teach::lesson::{OpenPage, Spot};
use crate::timeline::Breakpoint;

/// The parts of the explorer, to read only.
pub struct Status<'a> {
    pub has_run: bool,
    pub has_unsaved_edits: bool,
    pub playback: &'a Playback,
    pub motion: &'a Motion,
    pub breakpoints: &'a [Breakpoint],
    pub document: &'a Document,
    pub editor: &'a Editor,
    pub course: &'a Course,
    pub quiz: &'a Quiz,
    pub is_searching: bool,
    pub is_laying_out: bool,
    pub job: Option<&'a Job<Effects>>,
    pub notice: Option<&'a Notice>,
    /// The question that waits for a yes or a no.
    pub confirming: Option<&'a str>,
    pub ending: Option<&'a Ending>,
}

impl Explorer {
    /// What is on screen.
    pub fn snapshot(&self) -> Snapshot {
        let own = self.own_snapshot();
        let Some(playhead) = self.searching.plan_on_show(&own) else { return own };
        let mut snapshot = own.with_playhead(playhead.clone());
        if let Some(findings) = &mut snapshot.findings {
            findings.is_on_show = true;
        }
        if snapshot.trade().is_some() {
            // On one scale, the map cools along the curve.
            snapshot.shared_heat_scale = Some(HeatScale::of(&own.now.toll()));
        }
        snapshot
    }

    /// The user's own run, even while a search shows its plan instead.
    pub(super) fn own_snapshot(&self) -> Snapshot {
        let mut snapshot = self.runs.snapshot();
        if let Some(playhead) = self.sliding.playhead() {
            snapshot = snapshot.with_playhead(playhead.clone());
        }
        let findings = self.searching.findings();
        if let Some(findings) = &findings {
            snapshot.raise_bound(&findings.progress.top_bound);
        }
        let hindsight = self.hindsight.hindsight(&snapshot.top_bound);
        if let Some(proven) = hindsight.as_ref().and_then(|hindsight| hindsight.proven_bound()) {
            snapshot.raise_bound(&proven);
        }
        Snapshot {
            viewpoint: self
                .selection
                .viewpoint()
                .fitted(snapshot.compared.is_some() && !snapshot.playhead.is_posed, snapshot.playhead.held().is_some()),
            blamed: self.notice.as_ref().map_or(Vec::new(), |notice| notice.blamed.clone()),
            findings,
            hindsight,
            in_lesson: self.course.page().is_some(),
            in_editor: self.editor.is_open(),
            needs_list: self.course.page().and_then(OpenPage::spot) == Some(Spot::List),
            ..snapshot
        }
        .on_chosen_map()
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
            is_searching: self.searching.is_running() || self.hindsight.is_running(),
            is_laying_out: self.runs.is_laying_out() && !self.editor.is_open(),
            job: self.job.as_ref(),
            notice: self.notice.as_ref(),
            confirming: self.confirming.as_ref().map(|confirmation| confirmation.question.as_str()),
            ending: self.ending.as_ref(),
        }
    }
}
