//! The cursor of a run in full: a step, perhaps a try within it, and a beat.

use std::sync::Arc;

use super::beat::{Act, Beat, Mark, Subject};
use super::storyboard::Storyboard;
use crate::model::Channel;
use crate::timeline::{Moment, Totals};

#[derive(Clone)]
pub struct Playhead {
    /// The run as the engine left it after the step.
    pub step: Arc<Moment>,
    pub attempt: Option<u64>,
    pub storyboard: Arc<Storyboard>,
    /// Which of its beats is shown, from 0.
    pub place: usize,
    /// The beat has not happened yet, since it is being asked about.
    pub is_posed: bool,
    pub beat: Arc<Beat>,
    /// The run as the beat leaves it, and each call's channel just before.
    pub shown: Arc<Moment>,
    pub earlier: Arc<[Option<Channel>]>,
}

impl Playhead {
    /// At the step's last beat.
    pub fn of(step: Moment) -> Self {
        let storyboard = Storyboard::of_step(&step).into();
        Self::new(step.into(), None, storyboard, usize::MAX, false)
    }

    /// At the last beat of one of the step's tries; or of the step itself, if there is no such try.
    pub fn inside(&self, attempt: Option<u64>) -> Self {
        let of_try = attempt.and_then(|attempt| Storyboard::of_try(&self.step, attempt));
        let attempt = attempt.filter(|_| of_try.is_some());
        let storyboard = of_try.unwrap_or_else(|| Storyboard::of_step(&self.step));
        Self::new(self.step.clone(), attempt, storyboard.into(), usize::MAX, false)
    }

    /// A place past the end means the last.
    pub fn at_beat(&self, place: usize) -> Self {
        Self::new(self.step.clone(), self.attempt, self.storyboard.clone(), place, false)
    }

    /// Just before a beat, with its calls in sight and its outcome hidden.
    pub fn before_beat(&self, place: usize) -> Self {
        Self::new(self.step.clone(), self.attempt, self.storyboard.clone(), place, true)
    }

    /// The step, the try and the beat.
    pub fn cursor(&self) -> (usize, Option<u64>, usize) {
        (self.step.index, self.attempt, self.place)
    }

    pub fn is_at_rest(&self) -> bool {
        self.place + 1 == self.storyboard.beats.len() && !self.is_posed
    }

    /// The next or the previous beat, across the ends of steps too, but not of tries.
    pub fn beside(&self, way: i32) -> Self {
        let (index, is_free) = (self.step.index, self.attempt.is_none());
        match way {
            1.. if self.is_posed => self.at_beat(self.place),
            1.. if self.is_at_rest() && is_free && !self.step.is_last() => Self::of(self.step.at(index + 1)).at_beat(0),
            1.. => self.at_beat(self.place + 1),
            _ if self.place == 0 && is_free && index > 0 => Self::of(self.step.at(index - 1)),
            _ => self.at_beat(self.place.saturating_sub(1)),
        }
    }

    fn new(step: Arc<Moment>, attempt: Option<u64>, storyboard: Arc<Storyboard>, place: usize, is_posed: bool) -> Self {
        let place = place.min(storyboard.beats.len() - 1);
        let before_step = match step.index {
            0 => vec![None; step.channels.len()],
            index => step.timeline.channels_at(index - 1),
        };
        let play = |channels: &mut [Option<Channel>], beats: &[Beat]| {
            beats.iter().flat_map(|beat| &beat.changes).for_each(|change| change.apply(channels, &before_step));
        };
        let mut channels = before_step.clone();
        play(&mut channels, &storyboard.beats[..place]);
        let earlier: Arc<[_]> = channels.as_slice().into();
        let beat = if is_posed {
            posed(&storyboard.beats[..=place], &channels)
        } else {
            play(&mut channels, &storyboard.beats[place..=place]);
            storyboard.beats[place].clone()
        };
        let shown = if channels == step.channels { step.clone() } else { step.midway(channels).into() };
        Self { step, attempt, storyboard, place, is_posed, beat: beat.into(), shown, earlier }
    }
}

/// The last of `beats`, before it happens.
fn posed(beats: &[Beat], channels: &[Option<Channel>]) -> Beat {
    let (asked, earlier) = beats.split_last().expect("a telling has a beat");
    let subject = asked.subject.map(|Subject { call, .. }| Subject { call, seat: channels[call.index()], from: None });
    let marks = earlier.last().into_iter().flat_map(|beat| &beat.marks).filter(|mark| !matches!(mark, Mark::Clash(_)));
    let still = Beat::still(Act::Look, String::new(), Totals::of(channels));
    Beat { subject, cast: asked.cast.clone(), marks: marks.copied().collect(), lines: asked.lines.clone(), ..still }
}
