//! A step, or a try within one, told in beats. Beats are no steps: they are worked out from the
//! recorded step and the engine's own moves, and nothing stores them.

mod ordering;
mod plain;
mod script;
mod smoothing;
mod swap;
#[cfg(test)]
mod tests;
mod triangle;

pub use plain::brief;

use super::beat::{Beat, Change, Mark};
use crate::engine::Event;
use crate::model::Channel;
use crate::timeline::Moment;
use crate::timeline::tries::{Attempt, Tries};

pub struct Storyboard {
    pub title: String,
    /// At least one.
    pub beats: Vec<Beat>,
    /// The channels that the band must show, the same for all beats so that it keeps still.
    pub anchors: Vec<Channel>,
}

impl Storyboard {
    pub fn of_step(now: &Moment) -> Self {
        let beats = match *now.event() {
            Event::Degrees | Event::Keys | Event::Ordered => ordering::tell(now),
            Event::Swap { .. } | Event::SwapsFailed { .. } => swap::tell_step(now),
            Event::Compress { ref triangles, .. } => triangle::tell_step(now, triangles),
            Event::CompressionEnd { stuck, .. } => triangle::tell_end(now, stuck),
            Event::Lower { call, .. } => smoothing::tell(now, call),
            _ => vec![plain::tell(now)],
        };
        Self::new(plain::title(now.event()), beats, now.channels.as_slice())
    }

    /// `None` if the step has no such try.
    pub fn of_try(now: &Moment, index: u64) -> Option<Self> {
        let tries = Tries::of(now)?;
        let attempt = tries.get(index)?;
        let (noun, beats) = match &attempt.attempt {
            Attempt::Swap(moves) => ("swap", swap::tell_try(now, moves)),
            Attempt::Triangle(triangle) => ("triangle", triangle::tell_try(now, triangle, attempt.verdict)),
        };
        let title = format!("{}, {noun} {} of {}", plain::title(now.event()), index + 1, tries.count);
        Some(Self::new(title, beats, &now.channels))
    }

    /// `channels` tell where the calls with a role are, if no beat moves them.
    pub fn new(title: String, beats: Vec<Beat>, channels: &[Option<Channel>]) -> Self {
        let mut anchors = Vec::new();
        for beat in &beats {
            anchors.push(beat.totals.top);
            anchors.extend(beat.subject.and_then(|subject| subject.seat));
            for &mark in &beat.marks {
                match mark {
                    Mark::Ghost(_, at) | Mark::Cut(at, _) | Mark::Aim(at) | Mark::OldTop(at) => anchors.push(at),
                    Mark::Better(_) | Mark::Clash(_) | Mark::Y => {}
                }
            }
            anchors.extend(beat.roles().iter().filter_map(|&(call, ..)| *channels.get(call.index())?));
            anchors.extend(beat.changes.iter().filter_map(|change| match change {
                Change::Seat(_, channel) if beat.has_shadows() && beat.changes.len() == 1 => Some(channel),
                _ => None,
            }));
        }
        anchors.sort_unstable();
        anchors.dedup();
        Self { title, beats, anchors }
    }
}
