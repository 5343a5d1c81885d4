//! Moving the cursor in time: stepping, playing, stepping into a step.

use std::time::Duration;

use super::action::{Look, Time, Way};
use super::effect::{Effect, Effects, Outcome};
use crate::model::Error;
use crate::scene::Target;
use crate::timeline::Moment;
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

    pub fn until_next_step(&self) -> Option<Duration> {
        let seconds = (1.0 - self.progress?).max(0.0) / self.steps_per_second();
        Some(Duration::from_secs_f64(seconds).max(FRAME))
    }

    /// Lets `elapsed` pass, and gives the steps that are due.
    pub fn tick(&mut self, elapsed: Duration) -> Option<Effect> {
        let progress = self.progress? + elapsed.as_secs_f64() * self.steps_per_second();
        self.progress = Some(progress.fract());
        (progress >= 1.0).then_some(Effect::Advance(progress as usize))
    }

    /// `attempt` is the try that is shown, inside a step.
    pub fn act(&mut self, action: Time, now: &Moment, attempt: Option<u64>) -> Outcome {
        if !matches!(action, Time::Play | Time::Speed(_) | Time::Phase(_)) {
            self.pause();
        }
        let show_try = |attempt| Effect::look(Look::Follow(Target::Try(attempt)));
        let among_tries = |to: &dyn Fn(&Tries<'_>) -> u64| {
            Tries::of(now).map_or(Effect::look(Look::StepOut), |tries| show_try(to(&tries).min(tries.count - 1)))
        };
        Ok(vec![match (action, attempt) {
            (Time::Play, _) => return Ok(self.toggle(now)),
            (Time::Speed(way), _) => {
                self.speed = self.speed.saturating_add_signed(way as isize).min(SPEEDS.len() - 1);
                return Ok(Vec::new());
            }
            (Time::Step(way), Some(attempt)) => among_tries(&|_| attempt.saturating_add_signed(way.into())),
            (Time::Phase(way), Some(attempt)) => {
                among_tries(&|tries| tries.leap(attempt.min(tries.count - 1), way > 0))
            }
            (Time::End(way), Some(_)) => among_tries(&|_| if way > 0 { u64::MAX } else { 0 }),
            (Time::StepInOrOut, Some(_)) => Effect::look(Look::StepOut),
            (Time::Step(1..), None) => Effect::Advance(1),
            (Time::Step(_), None) => Effect::Seek(now.index.saturating_sub(1)),
            (Time::Phase(way), None) => Effect::Seek(landmark(now, way)),
            (Time::End(way), None) => Effect::Seek(if way > 0 { usize::MAX } else { 0 }),
            (Time::StepInto | Time::StepInOrOut, _) => {
                let remedy = "Go to a swap or a compression first: try :step swap";
                let tries = Tries::of(now).ok_or_else(|| Error::new("this step weighed no alternatives", remedy))?;
                show_try(tries.kept.unwrap_or(0))
            }
        }])
    }

    fn toggle(&mut self, now: &Moment) -> Effects {
        if self.progress.take().is_some() {
            return Vec::new();
        }
        self.progress = Some(0.0);
        let start = if now.is_last() { 0 } else { now.index };
        vec![Effect::Seek(start), Effect::look(Look::StepOut), Effect::Advance(1)]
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
    use crate::testing::setting;

    #[test]
    fn time_adds_up_to_whole_steps_only_while_playing() {
        let (mut playback, third) = (Playback::default(), Duration::from_millis(333));
        assert!(playback.tick(third * 9).is_none());
        playback.act(Time::Play, &setting("demo", 0).now, None).unwrap();
        assert!(playback.tick(third).is_none());
        assert!(matches!(playback.tick(third * 4), Some(Effect::Advance(3))));
    }
}
