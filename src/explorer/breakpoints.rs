//! The breakpoints, and the steps at which they stop a run.

use super::action::Break;
use super::effect::{Effect, Effects};
use crate::model::Instance;
use crate::scene::Snapshot;
use crate::timeline::{Breakpoint, Moment};

#[derive(Default)]
pub struct Breakpoints(Vec<Breakpoint>);

impl Breakpoints {
    pub fn new(breakpoints: Vec<Breakpoint>) -> Self {
        Self(breakpoints)
    }

    pub fn all(&self) -> &[Breakpoint] {
        &self.0
    }

    /// For when the cells have been renumbered.
    pub fn forget_cells(&mut self) {
        self.0.retain(|breakpoint| !matches!(breakpoint, Breakpoint::Cell(_)));
    }

    pub fn act(&mut self, action: Break, snapshot: &Snapshot) -> Effects {
        let (now, say) = (&snapshot.now, |text| vec![Effect::say(text)]);
        match action {
            Break::Continue(_) if self.0.is_empty() => {
                say("There are no breakpoints. Press b on a cell, or try :break kind swap.")
            }
            Break::Continue(1..) => self
                .stop_among(now.index + 1..=now.timeline.last(), now)
                .unwrap_or_else(|| say("No breakpoint is hit after this step.")),
            Break::Continue(_) => self
                .stop_among((0..now.index).rev(), now)
                .unwrap_or_else(|| say("No breakpoint is hit before this step.")),
            Break::OnCell => match snapshot.focus_cell() {
                Some(cell) => self.toggle(Breakpoint::Cell(cell), now.instance()),
                None => say("Select a cell first, with h j k l or a click."),
            },
            Break::List => self.list(now.instance()),
            Break::Clear => {
                self.0.clear();
                self.list(now.instance())
            }
        }
    }

    pub fn toggle(&mut self, breakpoint: Breakpoint, instance: &Instance) -> Effects {
        match self.0.iter().position(|set| *set == breakpoint) {
            Some(place) => drop(self.0.remove(place)),
            None => self.0.push(breakpoint),
        }
        self.list(instance)
    }

    /// Stops at the first of `steps` that a breakpoint hits, if any.
    pub fn stop_among(&self, steps: impl Iterator<Item = usize>, now: &Moment) -> Option<Effects> {
        let (step, breakpoint) = Breakpoint::first_hit(&self.0, &now.timeline, steps)?;
        let message = format!("Breakpoint: {}.", breakpoint.describe(now.instance()));
        Some(vec![Effect::say(message), Effect::Pause, Effect::Seek(step)])
    }

    fn list(&self, instance: &Instance) -> Effects {
        let named: Vec<String> = self.0.iter().map(|breakpoint| breakpoint.describe(instance)).collect();
        vec![Effect::say(match named.is_empty() {
            true => "No breakpoints.".to_owned(),
            false => format!("Breakpoints: {}. Press c or C to continue to one.", named.join(", ")),
        })]
    }
}
