//! All that one frame shows: the snapshot of its scene, and what lies around and over that.

use super::command_line::CommandLine;
use super::hints::Context;
use super::keys::Situation;
use super::picker::Picker;
use crate::explorer::{EditorView, Menu, Notice, QuizScore};
use crate::scene::Snapshot;
use crate::teach::lesson::{OpenPage, Topic};
use crate::teach::predict::{Answer, Question};
use crate::timeline::Breakpoint;

#[derive(Default)]
pub struct Frame<'a> {
    /// `None` until the first run has been recorded.
    pub snapshot: Option<&'a Snapshot>,
    pub has_unsaved_edits: bool,
    pub transport: Transport<'a>,
    pub draft: Option<EditorView>,
    pub page: Option<&'a OpenPage>,
    /// How far the beat has glided, from 0 to 1; `None` at rest.
    pub glide: Option<f64>,
    /// The open question, and the number typed so far.
    pub question: Option<(&'a Question, Option<u32>)>,
    pub footer: Footer<'a>,
    pub dialog: Option<Dialog<'a>>,
}

impl Frame<'_> {
    /// Whether the beat on show is the one that `page` is about.
    pub fn is_on(&self, page: &OpenPage) -> bool {
        let Some(snapshot) = self.snapshot else { return false };
        let playhead = &snapshot.playhead;
        if page.is_by_hand {
            return snapshot.recipe().origin.is_by_hand();
        }
        playhead.cursor() == page.cursor && !playhead.is_posed
    }

    /// Whether a lesson holds `topic` back.
    pub fn hides(&self, topic: Topic) -> bool {
        self.page.is_some_and(|page| page.hides(topic))
    }
}

/// What the timeline shows besides the run.
#[derive(Clone, Copy, Default)]
pub struct Transport<'a> {
    pub is_playing: bool,
    /// Steps a second. A film has no speed to set.
    pub speed: Option<f64>,
    pub tally: Option<QuizScore>,
    pub breakpoints: &'a [Breakpoint],
}

#[derive(Default)]
pub enum Footer<'a> {
    #[default]
    Keys,
    Job(String),
    /// The keys that answer a question.
    Answering(Answer),
    Notice(&'a Notice),
    Command(&'a CommandLine),
}

pub enum Dialog<'a> {
    Help { scroll: usize, context: Context, situation: Situation },
    Picker(&'a Picker),
    Lessons(&'a Menu),
    Confirm(&'a str),
}
