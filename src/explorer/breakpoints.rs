//! The breakpoints, and the steps at which they stop a run.

use super::action::{Break, Direction};
use super::effect::{Effect, Effects};
use crate::model::Instance;
use crate::scene::Snapshot;
use crate::timeline::{Breakpoint, Moment};

#[derive(Default)]
pub struct Breakpoints {
    set: Vec<Breakpoint>,
}

impl Breakpoints {
    pub fn new(set: Vec<Breakpoint>) -> Self {
        Self { set }
    }

    pub fn all(&self) -> &[Breakpoint] {
        &self.set
    }

    /// For when the cells have been renumbered.
    pub fn forget_cells(&mut self) {
        self.set.retain(|breakpoint| !matches!(breakpoint, Breakpoint::Cell(_)));
    }

    pub fn act(&mut self, action: Break, snapshot: &Snapshot) -> Effects {
        let now = &snapshot.now;
        match action {
            Break::Continue(way) => self.continue_to_hit(way, now),
            Break::OnCell => match snapshot.focus_cell() {
                Some(cell) => self.toggle(Breakpoint::Cell(cell), now.instance()),
                None => vec![Effect::say("Select a cell first, with h j k l or a click.")],
            },
            Break::List => self.list(now.instance()),
            Break::Clear => {
                self.set.clear();
                self.list(now.instance())
            }
        }
    }

    pub fn toggle(&mut self, breakpoint: Breakpoint, instance: &Instance) -> Effects {
        if let Some(place) = self.set.iter().position(|other| *other == breakpoint) {
            self.set.remove(place);
        } else {
            self.set.push(breakpoint);
        }
        self.list(instance)
    }

    /// Stops at the first of `steps` that a breakpoint hits, if any.
    pub fn stop_among(&self, steps: impl Iterator<Item = usize>, now: &Moment) -> Option<Effects> {
        let (step, breakpoint) = Breakpoint::first_hit(&self.set, &now.timeline, steps)?;
        let message = format!("Breakpoint: {}.", breakpoint.describe(now.instance()));
        Some(vec![Effect::say(message), Effect::Pause, Effect::Seek(step)])
    }

    fn continue_to_hit(&self, way: Direction, now: &Moment) -> Effects {
        if self.set.is_empty() {
            return vec![Effect::say("There are no breakpoints. Press b on a cell, or try :break kind swap.")];
        }
        if way > 0 {
            let stop = self.stop_among(now.index + 1..=now.timeline.last(), now);
            stop.unwrap_or_else(|| vec![Effect::say("No breakpoint is hit after this step.")])
        } else {
            let stop = self.stop_among((0..now.index).rev(), now);
            stop.unwrap_or_else(|| vec![Effect::say("No breakpoint is hit before this step.")])
        }
    }

    fn list(&self, instance: &Instance) -> Effects {
        if self.set.is_empty() {
            return vec![Effect::say("No breakpoints.")];
        }
        let names: Vec<String> = self.set.iter().map(|breakpoint| breakpoint.describe(instance)).collect();
        vec![Effect::say(format!("Breakpoints: {}. Press c or C to continue to one.", names.join(", ")))]
    }
}
