//! Moving the cursor in time: stepping, playing, stepping into a step.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::action::{Direction, Time};
use super::effect::{Effect, Effects, LAST_STEP, Manner, Outcome, Stride};
use super::motion::{FRAME, USUAL_BEAT};
use crate::model::{Error, Result};
use crate::scene::Playhead;
use crate::timeline::Moment;
use crate::timeline::tries::Tries;

/// Steps a second, from lecture pace to all of a benchmark in a moment.
const SPEEDS: [f64; 9] = [0.25, 0.5, 1.0, 2.0, 5.0, 15.0, 50.0, 250.0, 2000.0];
/// The place in [`SPEEDS`] to start from.
const USUAL_SPEED: usize = 3;
/// Up to this speed every beat is shown, and the speed counts beats.
const FASTEST_WITH_BEATS: f64 = 2.0;

pub struct Playback {
    /// While playing, the part of a step that time has run past the cursor.
    progress: Option<f64>,
    /// A place in [`SPEEDS`].
    speed: usize,
}

impl Default for Playback {
    fn default() -> Self {
        Self { progress: None, speed: USUAL_SPEED }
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

    pub fn until_next_step(&self) -> Option<Duration> {
        let seconds = (1.0 - self.progress?).max(0.0) / self.steps_per_second();
        Some(Duration::from_secs_f64(seconds).max(FRAME))
    }

    /// Lets `elapsed` pass, and gives the steps that are due.
    pub fn tick(&mut self, elapsed: Duration) -> Option<Effect> {
        let progress = self.progress? + elapsed.as_secs_f64() * self.steps_per_second();
        self.progress = Some(progress.fract());
        if progress < 1.0 {
            return None;
        }
        Some(Effect::Advance(Stride::Steps(progress as usize)))
    }

    /// How long each beat takes; `None` if play is too fast for beats.
    pub fn beat_time(&self) -> Option<Duration> {
        if !self.is_playing() {
            return Some(USUAL_BEAT);
        }
        let speed = self.steps_per_second();
        if speed > FASTEST_WITH_BEATS {
            return None;
        }
        Some(Duration::from_secs_f64(1.0 / speed))
    }

    pub fn act(&mut self, action: Time, playhead: &Playhead) -> Outcome {
        let lets_play_go_on = matches!(action, Time::Play | Time::Speed(_) | Time::Phase(_));
        if !lets_play_go_on {
            self.pause();
        }
        let effect = match action {
            Time::Play => return Ok(self.toggle(&playhead.step)),
            Time::Speed(way) => {
                self.speed = self.speed.saturating_add_signed(way as isize).min(SPEEDS.len() - 1);
                return Ok(Vec::new());
            }
            Time::Beat(way) if way > 0 => Effect::Advance(Stride::Beat),
            Time::Beat(way) => Effect::Show(playhead.beside(way), Manner::AtOnce),
            Time::Step(way) => step(playhead, way),
            Time::Phase(way) => leap(playhead, way),
            Time::End(way) => go_to_end(playhead, way),
            Time::StepInOrOut if playhead.attempt.is_some() => Effect::Try(None),
            Time::StepInto | Time::StepInOrOut => step_into(&playhead.step)?,
        };
        Ok(vec![effect])
    }

    /// Goes forward from `playhead`. `stop_among` stops at the first breakpoint among some steps; with
    /// `has_motion`, a single step plays its beats.
    pub fn advance(
        &mut self,
        stride: Stride,
        playhead: &Playhead,
        has_motion: bool,
        stop_among: impl Fn(RangeInclusive<usize>) -> Option<Effects>,
    ) -> Effects {
        let Stride::Steps(steps) = stride else { return next_beat(playhead) };
        let now = &playhead.step;
        let last = now.timeline.last();
        let target = (now.index + steps).min(last);
        if self.is_playing()
            && let Some(stop) = stop_among(now.index + 1..=target)
        {
            return stop;
        }
        let plays_beats = has_motion && target == now.index + 1 && self.beat_time().is_some();
        if target == last {
            self.pause();
        }
        if !plays_beats {
            return vec![Effect::Seek(target)];
        }
        let first_beat = Playhead::of(now.at(target)).at_beat(0);
        vec![Effect::Show(first_beat, Manner::PlayingOn)]
    }

    fn toggle(&mut self, now: &Moment) -> Effects {
        if self.is_playing() {
            self.pause();
            return Vec::new();
        }
        self.progress = Some(0.0);
        let start = if now.is_last() { 0 } else { now.index };
        vec![Effect::Seek(start), Effect::Advance(Stride::Steps(1))]
    }
}

fn next_beat(playhead: &Playhead) -> Effects {
    let has_no_next_step = playhead.step.is_last() || playhead.attempt.is_some();
    if playhead.is_at_rest() && has_no_next_step {
        return Vec::new();
    }
    vec![Effect::Show(playhead.beside(1), Manner::Gliding)]
}

fn step(playhead: &Playhead, way: Direction) -> Effect {
    let now = &playhead.step;
    match playhead.attempt {
        Some(attempt) => go_to_try(now, |_| attempt.saturating_add_signed(way.into())),
        None if way > 0 => Effect::Advance(Stride::Steps(1)),
        None => Effect::Seek(now.index.saturating_sub(1)),
    }
}

fn leap(playhead: &Playhead, way: Direction) -> Effect {
    let now = &playhead.step;
    match playhead.attempt {
        Some(attempt) => go_to_try(now, |tries| tries.leap(attempt, way > 0)),
        None => Effect::Seek(landmark(now, way)),
    }
}

fn go_to_end(playhead: &Playhead, way: Direction) -> Effect {
    match playhead.attempt {
        Some(_) => go_to_try(&playhead.step, |tries| if way > 0 { tries.count } else { 0 }),
        None => Effect::Seek(if way > 0 { LAST_STEP } else { 0 }),
    }
}

/// Goes to the try that `choose` gives, or to the last if there are not so many.
fn go_to_try(now: &Moment, choose: impl FnOnce(&Tries<'_>) -> u64) -> Effect {
    let Some(tries) = Tries::of(now) else { return Effect::Try(None) };
    let attempt = choose(&tries).min(tries.count - 1);
    Effect::Try(Some(attempt))
}

fn step_into(now: &Moment) -> Result<Effect> {
    let remedy = "Go to a swap or a compression first: try :step swap";
    let tries = Tries::of(now).ok_or_else(|| Error::new("this step weighed no alternatives", remedy))?;
    Ok(Effect::Try(Some(tries.kept.unwrap_or(0))))
}

/// The start of the next or the previous phase.
fn landmark(now: &Moment, way: Direction) -> usize {
    let mut landmarks = now.timeline.landmarks();
    let found =
        if way > 0 { landmarks.find(|&step| step > now.index) } else { landmarks.rfind(|&step| step < now.index) };
    found.unwrap_or(now.index)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn time_adds_up_to_whole_steps_only_while_playing() {
        let mut playback = Playback::default();
        let third = Duration::from_millis(333);
        assert!(playback.tick(third * 9).is_none());
        playback.act(Time::Play, &snapshot("demo", 0).playhead).unwrap();
        assert!(playback.tick(third).is_none());
        assert!(matches!(playback.tick(third * 4), Some(Effect::Advance(Stride::Steps(3)))));
    }
}
