//! What the screen may know of the explorer, besides its snapshot.

use super::course::Course;
use super::document::Document;
use super::editor::Editor;
use super::effect::{Effects, Ending};
use super::job::Job;
use super::motion::Motion;
use super::notice::Notice;
use super::playback::Playback;
use super::quiz::Quiz;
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
    pub job: Option<&'a Job<Effects>>,
    pub notice: Option<&'a Notice>,
    /// The question that waits for a yes or a no.
    pub confirming: Option<&'a str>,
    pub ending: Option<&'a Ending>,
}
