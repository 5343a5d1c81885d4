//! The clock of the beats: a beat glides into place, is held, and gives way to the next.

use std::time::Duration;

use super::effect::{Effect, LAST_BEAT, Manner};
use crate::scene::Playhead;

/// A little over 30 frames a second.
pub const FRAME: Duration = Duration::from_millis(25);
const GLIDE: Duration = Duration::from_millis(450);
/// From one beat to the next, after a key. It is long enough to take in the picture.
pub const USUAL_BEAT: Duration = Duration::from_millis(1100);

#[derive(Clone, Copy, Default)]
pub struct Motion {
    is_allowed: bool,
    /// The time since the beat came on screen.
    clock: Duration,
    /// How long it glides. Zero once it has arrived.
    glide: Duration,
    /// When the next beat is due, if one follows by itself.
    next_beat: Option<Duration>,
}

impl Motion {
    pub fn new(is_allowed: bool) -> Self {
        Self { is_allowed, ..Self::default() }
    }

    pub fn is_allowed(&self) -> bool {
        self.is_allowed
    }

    pub fn is_still(&self) -> bool {
        self.glide.is_zero() && self.next_beat.is_none()
    }

    /// How far the glide has come, from 0 to 1, easing in and out.
    pub fn progress(&self) -> f64 {
        if self.glide.is_zero() {
            return 1.0;
        }
        let share = self.clock.div_duration_f64(self.glide).min(1.0);
        share * share * (3.0 - 2.0 * share)
    }

    /// `playhead` has come on screen, and may take `beat_time`.
    pub fn start(&mut self, playhead: &Playhead, manner: Manner, beat_time: Duration) {
        self.stop();
        if !self.is_allowed || manner == Manner::AtOnce {
            return;
        }
        if playhead.beat.glides() {
            // The last quarter of a beat stands still, however fast the play.
            self.glide = GLIDE.min(beat_time * 3 / 4);
        }
        if manner == Manner::PlayingOn && !playhead.is_at_rest() {
            self.next_beat = Some(beat_time);
        }
    }

    /// Ends all motion, on the beat where it would have come to rest.
    pub fn cut_short(&mut self, playhead: &Playhead) -> Option<Effect> {
        let has_beats_left = self.next_beat.is_some();
        self.stop();
        if !has_beats_left {
            return None;
        }
        Some(Effect::Show(playhead.at_beat(LAST_BEAT), Manner::AtOnce))
    }

    fn stop(&mut self) {
        *self = Self::new(self.is_allowed);
    }

    /// How long nothing on screen changes.
    pub fn until_next_frame(&self) -> Option<Duration> {
        if !self.glide.is_zero() {
            return Some(FRAME);
        }
        self.next_beat.map(|due| due.saturating_sub(self.clock))
    }

    /// Lets `elapsed` pass, and gives the next beat if it is due.
    pub fn tick(&mut self, elapsed: Duration, playhead: &Playhead) -> Option<Effect> {
        self.clock = self.clock.saturating_add(elapsed);
        if self.clock >= self.glide {
            self.glide = Duration::ZERO;
        }
        let due = self.next_beat?;
        if self.clock < due {
            return None;
        }
        self.next_beat = None;
        Some(Effect::Show(playhead.beside(1), Manner::PlayingOn))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn a_step_plays_its_beats_in_turn_and_then_asks_for_no_more_frames() {
        let mut motion = Motion::new(true);
        let mut playhead = snapshot("demo", 77).playhead.at_beat(0);
        motion.start(&playhead, Manner::PlayingOn, USUAL_BEAT);
        let mut places = vec![0];
        let mut frames_of_slide = 0u32;
        while let Some(wait) = motion.until_next_frame() {
            if playhead.place == 3 && motion.progress() < 1.0 {
                frames_of_slide += 1;
            }
            if let Some(Effect::Show(next, manner)) = motion.tick(wait, &playhead) {
                motion.start(&next, manner, USUAL_BEAT);
                places.push(next.place);
                playhead = next;
            }
        }
        assert_eq!(places, [0, 1, 2, 3, 4]);
        assert!(f64::from(frames_of_slide) / GLIDE.as_secs_f64() >= 30.0);
    }
}
