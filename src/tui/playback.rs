//! Moving the cursor in time: stepping, playing, breakpoints, stepping into a step.

use std::time::Duration;

use super::action::Way;
use super::app::App;
use crate::model::{Error, Result};
use crate::timeline::Breakpoint;
use crate::timeline::tries::Tries;

/// Steps a second, from lecture pace to all of a benchmark in a moment.
const SPEEDS: [f64; 9] = [0.25, 0.5, 1.0, 2.0, 5.0, 15.0, 50.0, 250.0, 2000.0];
const FRAME: Duration = Duration::from_millis(33);

pub struct Playback {
    /// While playing, the part of a step that time has run past the cursor.
    progress: Option<f64>,
    speed: usize,
}

impl Default for Playback {
    fn default() -> Self {
        Self { progress: None, speed: 3 }
    }
}

impl Playback {
    pub fn is_playing(&self) -> bool {
        self.progress.is_some()
    }

    pub fn pause(&mut self) {
        self.progress = None;
    }

    pub fn steps_per_second(&self) -> f64 {
        SPEEDS[self.speed]
    }

    pub fn change_speed(&mut self, way: Way) {
        self.speed = self.speed.saturating_add_signed(way as isize).min(SPEEDS.len() - 1);
    }

    pub fn until_next_step(&self) -> Option<Duration> {
        self.progress
            .map(|progress| Duration::from_secs_f64((1.0 - progress).max(0.0) / self.steps_per_second()).max(FRAME))
    }
}

impl App {
    pub fn seek(&mut self, step: usize) {
        if step.min(self.now.timeline.last()) != self.now.index {
            self.now = self.now.at(step);
            self.screen.attempt = None;
            self.screen.row.take_if(|_| self.screen.lens != super::Lens::History);
        }
    }

    pub(super) fn step(&mut self, way: Way) {
        self.playback.pause();
        if self.screen.attempt.is_some() {
            self.move_among_tries(|_, attempt| attempt.saturating_add_signed(way.into()));
        } else if way < 0 || !self.ask_about_next_step() {
            self.seek(self.now.index.saturating_add_signed(way as isize));
        }
    }

    pub(super) fn jump_by_phase(&mut self, way: Way) {
        if self.screen.attempt.is_some() {
            return self.move_among_tries(|tries, attempt| tries.leap(attempt, way > 0));
        }
        let (timeline, here) = (self.now.timeline.clone(), self.now.index);
        let landmark = if way > 0 {
            timeline.landmarks().find(|&step| step > here)
        } else {
            timeline.landmarks().rfind(|&step| step < here)
        };
        self.seek(landmark.unwrap_or(here));
    }

    pub(super) fn jump_to_end(&mut self, way: Way) {
        self.playback.pause();
        match self.screen.attempt {
            Some(_) => self.move_among_tries(|_, _| if way > 0 { u64::MAX } else { 0 }),
            None => self.seek(if way > 0 { usize::MAX } else { 0 }),
        }
    }

    pub(super) fn toggle_play(&mut self) {
        if self.playback.is_playing() {
            return self.playback.pause();
        }
        if self.now.is_last() {
            self.seek(0);
        }
        self.screen.attempt = None;
        self.playback.progress = Some(0.0);
        self.advance(1);
    }

    /// Lets `elapsed` pass. Tells whether the cursor moved.
    pub(super) fn play_for(&mut self, elapsed: Duration) -> bool {
        let Some(progress) = self.playback.progress else { return false };
        let progress = progress + elapsed.as_secs_f64() * self.playback.steps_per_second();
        self.playback.progress = Some(progress.fract());
        self.advance(progress as usize);
        progress >= 1.0
    }

    /// Plays `steps`, or fewer if a breakpoint, a question or the end comes first.
    fn advance(&mut self, steps: usize) {
        if steps == 0 || self.ask_about_next_step() {
            return;
        }
        let steps = if self.quiz.is_some() { 1 } else { steps };
        let target = (self.now.index + steps).min(self.now.timeline.last());
        if !self.stop_at_breakpoint(self.now.index + 1..=target) {
            self.seek(target);
        }
        if self.now.is_last() {
            self.playback.pause();
        }
    }

    fn stop_at_breakpoint(&mut self, steps: impl Iterator<Item = usize>) -> bool {
        let Some((step, breakpoint)) = Breakpoint::first_hit(&self.breakpoints, &self.now.timeline, steps) else {
            return false;
        };
        self.say(format!("Breakpoint: {}.", breakpoint.describe(self.now.instance())));
        self.playback.pause();
        self.seek(step);
        true
    }

    pub(super) fn continue_to_breakpoint(&mut self, way: Way) {
        let here = self.now.index;
        if self.breakpoints.is_empty() {
            self.say("There are no breakpoints. Press b on a cell, or try :break kind swap.");
        } else if way > 0 && !self.stop_at_breakpoint(here + 1..=self.now.timeline.last()) {
            self.say("No breakpoint is hit after this step.");
        } else if way < 0 && !self.stop_at_breakpoint((0..here).rev()) {
            self.say("No breakpoint is hit before this step.");
        }
    }

    pub(super) fn toggle_breakpoint(&mut self, breakpoint: Breakpoint) {
        match self.breakpoints.iter().position(|set| *set == breakpoint) {
            Some(place) => drop(self.breakpoints.remove(place)),
            None => self.breakpoints.push(breakpoint),
        }
        self.list_breakpoints();
    }

    pub(super) fn list_breakpoints(&mut self) {
        let named: Vec<String> =
            self.breakpoints.iter().map(|breakpoint| breakpoint.describe(self.now.instance())).collect();
        self.say(if named.is_empty() {
            "No breakpoints.".to_owned()
        } else {
            format!("Breakpoints: {}. Press c or C to continue to one.", named.join(", "))
        });
    }

    pub(super) fn step_in_or_out(&mut self) {
        if self.screen.attempt.take().is_none()
            && let Err(error) = self.step_into()
        {
            self.complain(&error);
        }
    }

    pub(super) fn step_into(&mut self) -> Result<()> {
        let nothing =
            || Error::new("this step weighed no alternatives", "Go to a swap or a compression first: try :step swap");
        self.screen.attempt = Some(Tries::of(&self.now).ok_or_else(nothing)?.kept.unwrap_or(0));
        self.playback.pause();
        Ok(())
    }

    fn move_among_tries(&mut self, to: impl Fn(&Tries<'_>, u64) -> u64) {
        let within = |(tries, attempt): (Tries<'_>, u64)| to(&tries, attempt.min(tries.count - 1)).min(tries.count - 1);
        self.screen.attempt = Tries::of(&self.now).zip(self.screen.attempt).map(within);
    }
}
