//! Moving the cursor in time: stepping, playing, stepping into a step.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::action::{Direction, Time};
use super::effect::{Effect, Effects, LAST_STEP, Manner, Outcome, Stride};
use super::motion::FRAME;
use crate::model::{Error, Result};
use crate::scene::Playhead;
use crate::timeline::Moment;
use crate::timeline::tries::Tries;

/// Steps a second, from lecture pace to all of a benchmark in a moment.
const SPEEDS: [f64; 9] = [0.25, 0.5, 1.0, 2.0, 5.0, 15.0, 50.0, 250.0, 2000.0];
/// The place in [`SPEEDS`] to start from.
const USUAL_SPEED: usize = 3;
/// Up to this speed every beat is shown.
const FASTEST_WITH_BEATS: f64 = 2.0;
/// In a step of several beats, so many words of a sentence take as long as a routine step.
const WORDS_PER_STEP: f64 = 2.5;

pub struct Playback {
    /// While playing, the part of a step that time has run past the cursor.
    progress: Option<f64>,
    /// A place in [`SPEEDS`].
    speed: usize,
    /// How many routine steps' time the beat on show takes.
    length: f64,
}

impl Default for Playback {
    fn default() -> Self {
        Self { progress: None, speed: USUAL_SPEED, length: 1.0 }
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
        let seconds = (1.0 - self.progress?).max(0.0) * self.seconds_on_show();
        Some(Duration::from_secs_f64(seconds).max(FRAME))
    }

    /// Lets `elapsed` pass, and gives the steps that are due.
    pub fn tick(&mut self, elapsed: Duration) -> Option<Effect> {
        let progress = self.progress? + elapsed.as_secs_f64() / self.seconds_on_show();
        self.progress = Some(progress.fract());
        if progress < 1.0 {
            return None;
        }
        Some(Effect::Advance(Stride::Steps(progress as usize)))
    }

    /// How long each beat takes; `None` if play is too fast for beats.
    fn shows_beats(&self) -> bool {
        self.steps_per_second() <= FASTEST_WITH_BEATS
    }

    fn seconds_on_show(&self) -> f64 {
        let length = if self.shows_beats() { self.length } else { 1.0 };
        length / self.steps_per_second()
    }

    /// How long the beat on show stays; `None` while it waits for a key.
    pub fn beat_time(&self) -> Option<Duration> {
        self.is_playing().then(|| Duration::from_secs_f64(self.seconds_on_show()))
    }

    /// A beat that tells a part of a step stays for as long as its sentence takes to read.
    pub fn make_time_for(&mut self, playhead: &Playhead, manner: Manner) {
        self.length = 1.0;
        if manner == Manner::Gliding && playhead.storyboard.beats.len() > 1 {
            let words = playhead.beat.sentence.split_whitespace().count();
            self.length = (words as f64 / WORDS_PER_STEP).max(1.0);
        }
    }

    pub fn act(&mut self, action: Time, playhead: &Playhead) -> Outcome {
        let lets_play_go_on = matches!(action, Time::Play | Time::Speed(_) | Time::Phase(_));
        if !lets_play_go_on {
            self.pause();
        }
        let effect = match action {
            Time::Play => return Ok(self.toggle(playhead)),
            Time::Speed(way) => {
                self.speed = self.speed.saturating_add_signed(way as isize).min(SPEEDS.len() - 1);
                return Ok(Vec::new());
            }
            Time::Beat(way) if way > 0 => Effect::Advance(Stride::Beat),
            Time::Beat(_) => Effect::Show(previous_beat(playhead), Manner::AtOnce),
            Time::Step(way) => step(playhead, way),
            Time::Phase(way) => leap(playhead, way),
            Time::End(way) => go_to_end(playhead, way),
            Time::StepInOrOut if playhead.attempt.is_some() => Effect::Try(None),
            Time::StepInto | Time::StepInOrOut => step_into(&playhead.step)?,
        };
        Ok(vec![effect])
    }

    /// Goes forward from `playhead`. `stop_among` stops at the first breakpoint among some steps; with
    /// `has_motion`, slow play shows every beat.
    pub fn advance(
        &mut self,
        stride: Stride,
        playhead: &Playhead,
        has_motion: bool,
        stop_among: impl Fn(RangeInclusive<usize>) -> Option<Effects>,
    ) -> Effects {
        let Stride::Steps(steps) = stride else { return next_beat(playhead) };
        let plays_beats = has_motion && steps == 1 && self.is_playing() && self.shows_beats();
        if plays_beats && !playhead.is_at_rest() {
            return next_beat(playhead);
        }
        let now = &playhead.step;
        let last = now.timeline.last();
        let target = (now.index + steps).min(last);
        if self.is_playing()
            && let Some(stop) = stop_among(now.index + 1..=target)
        {
            return stop;
        }

        if target == last {
            self.pause();
        }
        if plays_beats { next_beat(playhead) } else { vec![Effect::Seek(target)] }
    }

    fn toggle(&mut self, playhead: &Playhead) -> Effects {
        if self.is_playing() {
            self.pause();
            return Vec::new();
        }
        self.progress = Some(0.0);
        let mut effects = Vec::new();
        if playhead.step.is_last() {
            effects.push(Effect::Seek(0));
        } else if playhead.attempt.is_some() {
            effects.push(Effect::Try(None));
        }
        effects.push(Effect::Advance(Stride::Steps(1)));
        effects
    }
}

/// Among tries, the last beat of one leads to the first of the next.
fn next_beat(playhead: &Playhead) -> Effects {
    let next = match playhead.attempt {
        Some(attempt) if playhead.is_at_rest() => {
            let next_try = playhead.inside(Some(attempt + 1));
            if next_try.attempt.is_none() {
                return Vec::new();
            }
            next_try.at_beat(0)
        }
        None if playhead.is_at_rest() && playhead.step.is_last() => return Vec::new(),
        _ => playhead.beside(1),
    };
    vec![Effect::Show(next, Manner::Gliding)]
}

fn previous_beat(playhead: &Playhead) -> Playhead {
    match playhead.attempt {
        Some(attempt) if attempt > 0 && playhead.place == 0 => playhead.inside(Some(attempt - 1)),
        _ => playhead.beside(-1),
    }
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
