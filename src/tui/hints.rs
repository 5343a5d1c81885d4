//! The keys that the footer offers in each situation.

use super::intent::Intent;
use super::keys::{BINDINGS, Group};
use crate::scene::{Snapshot, View};

/// A key's label, its word in the footer, and what a click on it does.
pub type Hint = (&'static str, &'static str, Intent);

/// A situation with a footer of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Run,
    Band,
    Reuse,
    Charts,
    Searching,
    Tries,
    Lesson,
    Editor,
}

impl Context {
    pub fn of(snapshot: &Snapshot) -> Self {
        match snapshot.viewpoint.view {
            _ if snapshot.in_editor => Self::Editor,
            _ if snapshot.in_lesson => Self::Lesson,
            _ if snapshot.playhead.attempt.is_some() => Self::Tries,
            View::Map | View::Constraints => Self::Run,
            View::Spectrum => Self::Band,
            View::Reuse => Self::Reuse,
            View::Charts => Self::Charts,
            View::Search => Self::Searching,
        }
    }

    /// Most needed first; the last two are help and quit.
    pub fn hints(self) -> Vec<Hint> {
        let hint = |&(label, word): &(&'static str, &'static str)| {
            let mut applying = BINDINGS.iter().filter(|binding| binding.group != Group::Editor || self == Self::Editor);
            let binding = applying.find(|binding| binding.label == label)?;
            // A letter's capital does the same backwards, which the help tells.
            let pair = label.split_once(' ').filter(|(first, second)| first.eq_ignore_ascii_case(second));
            Some((pair.map_or(label, |(first, _)| first), word, binding.keys[0].1))
        };
        self.words().iter().chain(&[("?", "help"), ("q", "quit")]).filter_map(hint).collect()
    }

    fn words(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Lesson => {
                &[("enter", "next"), ("backspace", "back"), ("←→", "step"), ("esc", "leave"), ("g", "guess")]
            }
            Self::Editor => &[
                ("space", "add"),
                ("d", "delete"),
                ("+ -", "demand"),
                ("N", "new"),
                ("e", "done"),
                ("u U", "undo"),
                ("S", "save"),
            ],
            Self::Run => &[
                ("←→", "step"),
                (", .", "beat"),
                ("space", "play"),
                ("n p", "phase"),
                ("tab", "view"),
                ("w W", "why"),
                ("hjkl", "cell"),
                ("f", "fill"),
                ("z Z", "zoom"),
                ("r R", "seed"),
                ("e", "edit"),
                ("o", "open"),
                (":", "command"),
            ],
            Self::Band => &[
                ("←→", "step"),
                (", .", "beat"),
                ("space", "play"),
                ("n p", "phase"),
                ("tab", "view"),
                ("hjkl", "select"),
                ("z Z", "zoom"),
                ("HJKL", "pan"),
            ],
            Self::Reuse => &[("←→", "step"), ("tab", "view"), ("hjkl", "cell"), ("↑↓", "channel"), ("f", "fill")],
            Self::Charts => &[
                ("←→", "step"),
                ("space", "play"),
                ("n p", "phase"),
                ("tab", "view"),
                ("r R", "seed"),
                ("v", "compare"),
            ],
            Self::Tries => {
                &[("←→", "try"), (", .", "beat"), ("n p", "leap"), ("home end", "first, last"), ("i", "step out")]
            }
            Self::Searching => &[("tab", "view"), ("↑↓", "choose"), ("enter", "open"), ("s", "start, stop")],
        }
    }
}
