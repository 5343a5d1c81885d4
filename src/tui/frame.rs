//! All that one frame shows: the setting of its scene, and what lies around and over that.

use super::command_line::CommandLine;
use super::picker::Picker;
use crate::explorer::{Draft, Menu, Notice, Tally};
use crate::scene::Setting;
use crate::teach::lesson::OpenPage;
use crate::teach::predict::Question;
use crate::timeline::Breakpoint;

#[derive(Default)]
pub struct Frame<'a> {
    /// `None` until the first run has been recorded.
    pub setting: Option<&'a Setting>,
    pub has_unsaved_edits: bool,
    pub transport: Transport<'a>,
    pub draft: Option<Draft>,
    pub page: Option<&'a OpenPage>,
    pub footer: Footer<'a>,
    pub dialog: Option<Dialog<'a>>,
}

/// What the timeline shows besides the run.
#[derive(Clone, Copy, Default)]
pub struct Transport<'a> {
    pub is_playing: bool,
    /// Steps a second. A film has no speed to set.
    pub speed: Option<f64>,
    pub tally: Option<Tally>,
    pub breakpoints: &'a [Breakpoint],
}

#[derive(Default)]
pub enum Footer<'a> {
    #[default]
    Keys,
    Job(String),
    Question(&'a Question, Option<u32>),
    Notice(&'a Notice),
    Command(&'a CommandLine),
}

pub enum Dialog<'a> {
    Help { scroll: usize, editor_first: bool },
    Picker(&'a Picker),
    Lessons(&'a Menu),
    Confirm(&'a str),
}
