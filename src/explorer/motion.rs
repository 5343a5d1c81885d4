//! The clock of a beat that glides into place.

use std::time::Duration;

use super::effect::Manner;
use crate::scene::Playhead;

/// A little over 30 frames a second.
pub const FRAME: Duration = Duration::from_millis(25);
const GLIDE: Duration = Duration::from_millis(450);

#[derive(Clone, Copy, Default)]
pub struct Motion {
    is_allowed: bool,
    /// The time since the beat came on screen.
    clock: Duration,
    /// How long it glides. Zero once it has arrived.
    glide: Duration,
}

impl Motion {
    pub fn new(is_allowed: bool) -> Self {
        Self { is_allowed, ..Self::default() }
    }

    pub fn is_allowed(&self) -> bool {
        self.is_allowed
    }

    pub fn is_still(&self) -> bool {
        self.glide.is_zero()
    }

    /// How far the glide has come, from 0 to 1, easing in and out.
    pub fn progress(&self) -> f64 {
        if self.glide.is_zero() {
            return 1.0;
        }
        let share = self.clock.div_duration_f64(self.glide).min(1.0);
        share * share * (3.0 - 2.0 * share)
    }

    /// `playhead` has come on screen. In play, it stays for `beat_time`.
    pub fn start(&mut self, playhead: &Playhead, manner: Manner, beat_time: Option<Duration>) {
        self.stop();
        if self.is_allowed && manner == Manner::Gliding && playhead.beat.glides() {
            // The last quarter of a beat stands still, however fast the play.
            self.glide = beat_time.map_or(GLIDE, |time| GLIDE.min(time * 3 / 4));
        }
    }

    pub fn stop(&mut self) {
        *self = Self::new(self.is_allowed);
    }

    /// `None` when all is still.
    pub fn until_next_frame(&self) -> Option<Duration> {
        (!self.is_still()).then_some(FRAME)
    }

    /// Lets `elapsed` pass.
    pub fn tick(&mut self, elapsed: Duration) {
        self.clock = self.clock.saturating_add(elapsed);
        if self.clock >= self.glide {
            self.stop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn a_slide_glides_at_30_frames_a_second_and_then_asks_for_no_more() {
        let mut motion = Motion::new(true);
        motion.start(&snapshot("demo", 77).playhead.at_beat(3), Manner::Gliding, None);
        let mut frames = 0u32;
        while let Some(wait) = motion.until_next_frame() {
            assert!(motion.progress() < 1.0);
            motion.tick(wait);
            frames += 1;
        }
        assert!(f64::from(frames) / GLIDE.as_secs_f64() >= 30.0);
    }
}
