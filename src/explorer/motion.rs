//! The clock of the beats: a beat glides into place, is held, and gives way to the next.

use std::time::Duration;

use super::effect::{Effect, Manner};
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
    next: Option<Duration>,
}

impl Motion {
    pub fn new(is_allowed: bool) -> Self {
        Self { is_allowed, ..Self::default() }
    }

    pub fn is_allowed(&self) -> bool {
        self.is_allowed
    }

    pub fn is_still(&self) -> bool {
        self.glide.is_zero() && self.next.is_none()
    }

    /// How far the glide has come, from 0 to 1, easing in and out.
    pub fn progress(&self) -> f64 {
        let share = if self.glide.is_zero() { 1.0 } else { self.clock.div_duration_f64(self.glide).min(1.0) };
        share * share * (3.0 - 2.0 * share)
    }

    /// `playhead` has come on screen, and may take `beat_time`.
    pub fn start(&mut self, playhead: &Playhead, manner: Manner, beat_time: Duration) {
        *self = Self::new(self.is_allowed);
        if self.is_allowed && manner != Manner::AtOnce {
            self.glide = if playhead.beat.glides() { GLIDE.min(beat_time * 3 / 4) } else { Duration::ZERO };
            self.next = (manner == Manner::PlayingOn && !playhead.is_at_rest()).then_some(beat_time);
        }
    }

    /// Ends all motion, on the beat where it would have come to rest.
    pub fn cut_short(&mut self, playhead: &Playhead) -> Option<Effect> {
        let next = std::mem::replace(self, Self::new(self.is_allowed)).next;
        next.map(|_| Effect::Show(playhead.at_beat(usize::MAX), Manner::AtOnce))
    }

    /// How long nothing on screen changes.
    pub fn until_next_frame(&self) -> Option<Duration> {
        if self.glide.is_zero() { self.next.map(|next| next.saturating_sub(self.clock)) } else { Some(FRAME) }
    }

    /// Lets `elapsed` pass, and gives the next beat if it is due.
    pub fn tick(&mut self, elapsed: Duration, playhead: &Playhead) -> Option<Effect> {
        self.clock = self.clock.saturating_add(elapsed);
        if self.clock >= self.glide {
            self.glide = Duration::ZERO;
        }
        self.next.take_if(|next| self.clock >= *next).map(|_| Effect::Show(playhead.beside(1), Manner::PlayingOn))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::snapshot;

    #[test]
    fn a_step_plays_its_beats_in_turn_and_then_asks_for_no_more_frames() {
        let (mut motion, mut playhead) = (Motion::new(true), snapshot("demo", 77).playhead.at_beat(0));
        motion.start(&playhead, Manner::PlayingOn, USUAL_BEAT);
        let (mut places, mut frames_of_slide) = (vec![0], 0);
        while let Some(wait) = motion.until_next_frame() {
            frames_of_slide += u32::from(playhead.place == 3 && motion.progress() < 1.0);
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
