//! Moving the cursor in time: stepping, playing, stepping into a step.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::action::{Time, Way};
use super::effect::{Effect, Effects, Manner, Outcome, Stride};
use super::motion::{FRAME, USUAL_BEAT};
use crate::model::Error;
use crate::scene::Playhead;
use crate::timeline::Moment;
use crate::timeline::tries::Tries;

/// Steps a second, from lecture pace to all of a benchmark in a moment.
const SPEEDS: [f64; 9] = [0.25, 0.5, 1.0, 2.0, 5.0, 15.0, 50.0, 250.0, 2000.0];
/// Up to this speed every beat is shown, and the speed counts beats.
const FASTEST_WITH_BEATS: f64 = 2.0;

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

    pub fn until_next_step(&self) -> Option<Duration> {
        let seconds = (1.0 - self.progress?).max(0.0) / self.steps_per_second();
        Some(Duration::from_secs_f64(seconds).max(FRAME))
    }

    /// Lets `elapsed` pass, and gives the steps that are due.
    pub fn tick(&mut self, elapsed: Duration) -> Option<Effect> {
        let progress = self.progress? + elapsed.as_secs_f64() * self.steps_per_second();
        self.progress = Some(progress.fract());
        (progress >= 1.0).then_some(Effect::Advance(Stride::Steps(progress as usize)))
    }

    /// How long each beat takes; `None` if play is too fast for beats.
    pub fn beat_time(&self) -> Option<Duration> {
        match self.steps_per_second() {
            _ if !self.is_playing() => Some(USUAL_BEAT),
            speed => (speed <= FASTEST_WITH_BEATS).then(|| Duration::from_secs_f64(1.0 / speed)),
        }
    }

    pub fn act(&mut self, action: Time, playhead: &Playhead) -> Outcome {
        if !matches!(action, Time::Play | Time::Speed(_) | Time::Phase(_)) {
            self.pause();
        }
        let now = &*playhead.step;
        let among_tries =
            |to: &dyn Fn(&Tries<'_>) -> u64| Effect::Try(Tries::of(now).map(|tries| to(&tries).min(tries.count - 1)));
        Ok(vec![match (action, playhead.attempt) {
            (Time::Play, _) => return Ok(self.toggle(now)),
            (Time::Speed(way), _) => {
                self.speed = self.speed.saturating_add_signed(way as isize).min(SPEEDS.len() - 1);
                return Ok(Vec::new());
            }
            (Time::Beat(1..), _) => Effect::Advance(Stride::Beat),
            (Time::Beat(way), _) => Effect::Show(playhead.beside(way), Manner::AtOnce),
            (Time::Step(way), Some(attempt)) => among_tries(&|_| attempt.saturating_add_signed(way.into())),
            (Time::Phase(way), Some(attempt)) => among_tries(&|tries| tries.leap(attempt, way > 0)),
            (Time::End(way), Some(_)) => among_tries(&|_| if way > 0 { u64::MAX } else { 0 }),
            (Time::StepInOrOut, Some(_)) => Effect::Try(None),
            (Time::Step(1..), None) => Effect::Advance(Stride::Steps(1)),
            (Time::Step(_), None) => Effect::Seek(now.index.saturating_sub(1)),
            (Time::Phase(way), None) => Effect::Seek(landmark(now, way)),
            (Time::End(way), None) => Effect::Seek(if way > 0 { usize::MAX } else { 0 }),
            (Time::StepInto | Time::StepInOrOut, _) => {
                let remedy = "Go to a swap or a compression first: try :step swap";
                let tries = Tries::of(now).ok_or_else(|| Error::new("this step weighed no alternatives", remedy))?;
                Effect::Try(Some(tries.kept.unwrap_or(0)))
            }
        }])
    }

    /// Goes forward from `playhead`. `stop` is the first breakpoint among some steps; with `has_motion`,
    /// a single step plays its beats.
    pub fn advance(
        &mut self,
        stride: Stride,
        playhead: &Playhead,
        has_motion: bool,
        stop: impl Fn(RangeInclusive<usize>) -> Option<Effects>,
    ) -> Effects {
        let (now, last) = (&playhead.step, playhead.step.timeline.last());
        let steps = match stride {
            Stride::Beat if playhead.is_at_rest() && (now.is_last() || playhead.attempt.is_some()) => {
                return Vec::new();
            }
            Stride::Beat => return vec![Effect::Show(playhead.beside(1), Manner::Gliding)],
            Stride::Steps(steps) => steps,
        };
        let target = (now.index + steps).min(last);
        if let Some(stopped) = self.progress.and_then(|_| stop(now.index + 1..=target)) {
            return stopped;
        }
        let plays_beats = has_motion && target == now.index + 1 && self.beat_time().is_some();
        self.progress.take_if(|_| target == last);
        vec![if plays_beats {
            Effect::Show(Playhead::of(now.at(target)).at_beat(0), Manner::PlayingOn)
        } else {
            Effect::Seek(target)
        }]
    }

    fn toggle(&mut self, now: &Moment) -> Effects {
        if self.progress.take().is_some() {
            return Vec::new();
        }
        self.progress = Some(0.0);
        vec![Effect::Seek(if now.is_last() { 0 } else { now.index }), Effect::Advance(Stride::Steps(1))]
    }
}

/// The start of the next or the previous phase.
fn landmark(now: &Moment, way: Way) -> usize {
    let mut landmarks = now.timeline.landmarks();
    let found = match way {
        1.. => landmarks.find(|&step| step > now.index),
        _ => landmarks.rfind(|&step| step < now.index),
    };
    found.unwrap_or(now.index)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn time_adds_up_to_whole_steps_only_while_playing() {
        let (mut playback, third) = (Playback::default(), Duration::from_millis(333));
        assert!(playback.tick(third * 9).is_none());
        playback.act(Time::Play, &snapshot("demo", 0).playhead).unwrap();
        assert!(playback.tick(third).is_none());
        assert!(matches!(playback.tick(third * 4), Some(Effect::Advance(Stride::Steps(3)))));
    }
}
