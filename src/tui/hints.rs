//! The keys that the footer offers in each situation.

use super::intent::Intent;
use super::keys::{BINDINGS, Binding, Situation};
use crate::scene::{Snapshot, View};

/// The hints that end every footer, however narrow.
pub const ALWAYS_OFFERED: [Offer; 2] = [("?", "help"), ("q", "quit")];

/// The label of a binding, and its word in the footer.
type Offer = (&'static str, &'static str);

pub struct Hint {
    pub label: &'static str,
    pub word: &'static str,
    /// What the help says of it.
    pub help: &'static str,
    /// What a click on it does.
    pub intent: Intent,
}

/// A situation with a footer of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Run,
    /// The run on a real network.
    Ground,
    /// A plan at rest, which has no steps.
    Plan,
    PlanWithPlaces,
    Channels,
    Reuse,
    Charts,
    Searching,
    /// Changes to a live plan are on offer.
    Trade,
    Tries,
    /// A replay in which calls move.
    Log,
    Lesson,
    Sliding,
    SlidingInLesson,
    /// A plan by hand with calls left to place, and none in hand.
    EmptyHanded,
    Editor,
    SiteEditor,
}

impl Context {
    pub fn of(snapshot: &Snapshot) -> Self {
        let has_places = snapshot.maps.has_ground();
        if snapshot.in_editor {
            return if has_places { Self::SiteEditor } else { Self::Editor };
        }
        if snapshot.playhead.held().is_some() {
            return if snapshot.in_lesson { Self::SlidingInLesson } else { Self::Sliding };
        }
        if snapshot.in_lesson {
            return Self::Lesson;
        }
        if snapshot.trade().is_some() {
            return Self::Trade;
        }
        if snapshot.recipe().origin.is_by_hand() && snapshot.now.is_last() && !snapshot.now.is_whole() {
            return Self::EmptyHanded;
        }
        if snapshot.playhead.attempt.is_some() {
            return Self::Tries;
        }
        match snapshot.viewpoint.view {
            View::Search => Self::Searching,
            _ if snapshot.recipe().origin.log().is_some() => Self::Log,
            _ if snapshot.recipe().is_plan() && has_places => Self::PlanWithPlaces,
            _ if snapshot.recipe().is_plan() => Self::Plan,
            View::Map if has_places => Self::Ground,
            View::Map | View::Constraints => Self::Run,
            View::Channels => Self::Channels,
            View::Reuse => Self::Reuse,
            View::Charts | View::Plans => Self::Charts,
        }
    }

    /// Most needed first, and then those that are always offered.
    pub fn hints(self) -> Vec<Hint> {
        let mut hints = Vec::new();
        for &(label, word) in self.offers().iter().chain(&ALWAYS_OFFERED) {
            if let Some(binding) = self.binding(label) {
                let (_, intent) = binding.keys[0];
                hints.push(Hint { label: without_capital(label), word, help: binding.help, intent });
            }
        }
        hints
    }

    fn binding(self, label: &str) -> Option<&'static Binding> {
        let situation = Situation {
            in_lesson: matches!(self, Self::Lesson | Self::SlidingInLesson),
            in_editor: matches!(self, Self::Editor | Self::SiteEditor),
            is_sliding: matches!(self, Self::Sliding | Self::SlidingInLesson),
            is_trading: self == Self::Trade,
            is_plan: matches!(self, Self::Plan | Self::PlanWithPlaces | Self::Trade),
        };
        BINDINGS.iter().find(|binding| binding.group.applies(situation) && binding.label == label)
    }

    fn offers(self) -> &'static [Offer] {
        match self {
            Self::Lesson => {
                &[("enter", "next"), ("backspace", "back"), ("←→", "beat"), ("esc", "leave"), ("g", "guess")]
            }
            Self::Sliding => &[
                ("←→", "slide"),
                ("space", "put down"),
                ("n p", "to room"),
                ("hjkl", "cell"),
                ("esc", "let go"),
                ("u U", "undo"),
            ],
            Self::SlidingInLesson => &[
                ("←→", "slide"),
                ("space", "put down"),
                ("enter", "next"),
                ("backspace", "back"),
                ("hjkl", "cell"),
                ("u U", "undo"),
            ],
            Self::EmptyHanded => {
                &[("m", "pick up a call"), ("hjkl", "cell"), ("u U", "undo"), ("r R", "greedy"), ("S", "save")]
            }
            Self::Editor => &[
                ("space", "add"),
                ("d D", "delete"),
                ("+ -", "demand"),
                ("N", "new"),
                ("e", "done"),
                ("u U", "undo"),
                ("S", "save"),
            ],
            Self::SiteEditor => &[
                ("space", "add"),
                ("m", "move"),
                ("d D", "delete"),
                ("+ -", "demand"),
                ("e", "done"),
                ("S", "save"),
                ("G", "ground"),
                ("u U", "undo"),
                ("z Z", "zoom"),
            ],
            Self::Plan => &[
                ("s", "improve"),
                ("M", "mend"),
                ("e", "edit"),
                ("/", "find"),
                ("f", "fill"),
                ("r R", "greedy"),
                ("x", "export"),
                ("tab", "view"),
                ("z Z", "zoom"),
                ("m", "move"),
                ("u U", "undo"),
                (":", "command"),
            ],
            Self::PlanWithPlaces => &[
                ("s", "improve"),
                ("M", "mend"),
                ("e", "edit"),
                ("/", "find"),
                ("G", "ground"),
                ("f", "fill"),
                ("x", "export"),
                ("z Z", "zoom"),
                ("r R", "greedy"),
                ("tab", "view"),
                ("u U", "undo"),
                (":", "command"),
            ],
            Self::Ground => &[
                ("←→", "beat"),
                ("n p", "phase"),
                ("/", "find"),
                ("z Z", "zoom"),
                ("G", "ground"),
                ("f", "fill"),
                ("tab", "view"),
                ("s", "improve"),
                ("hjkl", "cell"),
                ("space", "play"),
                (", .", "step"),
                ("HJKL", "pan"),
                ("w W", "why"),
                ("e", "edit"),
                (":", "command"),
            ],
            Self::Run => &[
                ("←→", "beat"),
                (", .", "step"),
                ("space", "play"),
                ("n p", "phase"),
                ("tab", "view"),
                ("w W", "why"),
                ("hjkl", "cell"),
                ("t", "lessons"),
                ("m", "move"),
                ("f", "fill"),
                ("z Z", "zoom"),
                ("r R", "seed"),
                ("e", "edit"),
                ("o", "open"),
                (":", "command"),
            ],
            Self::Channels => &[
                ("←→", "beat"),
                (", .", "step"),
                ("space", "play"),
                ("n p", "phase"),
                ("tab", "view"),
                ("hjkl", "select"),
                ("z Z", "zoom"),
                ("HJKL", "pan"),
            ],
            Self::Reuse => &[("←→", "beat"), ("tab", "view"), ("hjkl", "cell"), ("↑↓", "channel"), ("f", "fill")],
            Self::Charts => &[
                ("←→", "beat"),
                ("space", "play"),
                ("n p", "phase"),
                ("tab", "view"),
                ("r R", "seed"),
                ("v", "compare"),
            ],
            Self::Tries => {
                &[("←→", "beat"), (", .", "try"), ("n p", "leap"), ("home end", "first, last"), ("i", "step out")]
            }
            Self::Trade => &[
                ("←→", "fewer, more"),
                ("enter", "take"),
                ("↑↓", "change"),
                ("P", "strike out"),
                ("esc", "leave"),
                ("x", "work order"),
                ("z Z", "zoom"),
                ("G", "ground"),
            ],
            Self::Log => &[
                ("←→", "move"),
                ("d D", "next violation (D best plan)"),
                ("tab", "view"),
                ("space", "play"),
                ("b", "break"),
                ("w W", "why"),
                ("hjkl", "cell"),
                (":", "command"),
            ],
            Self::Searching => &[("tab", "view"), ("↑↓", "choose"), ("enter", "open"), ("s", "start, stop")],
        }
    }
}

/// `u` for `u U`. A letter's capital does the same backwards, which the help tells.
fn without_capital(label: &str) -> &str {
    match label.split_once(' ') {
        Some((letter, capital)) if letter.eq_ignore_ascii_case(capital) => letter,
        _ => label,
    }
}
