//! A step, or a try within one, told in beats. Beats are no steps: they are worked out from the
//! recorded step and the engine's own moves, and nothing stores them.

mod brief;
mod moving;
mod ordering;
mod own;
mod plain;
mod script;
mod smoothing;
mod summary;
mod swap;
#[cfg(test)]
mod tests;
mod triangle;

pub use brief::brief;
pub use own::judge;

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
            Event::Place { call, .. } | Event::Moved { call } if now.timeline.recipe.origin.has_own_steps() => {
                vec![own::tell_placing(now, call)]
            }
            Event::Shifted { call } => vec![own::tell_shift(now, call)],
            Event::Removed { call, from } => vec![own::removal(&now.timeline, now.index, call, from)],
            _ => vec![plain::tell(now)],
        };
        Self::new(plain::title(&now.timeline.recipe.origin, now.event()), beats, &now.channels)
    }

    /// `None` if the step has no such try.
    pub fn of_try(now: &Moment, index: u64) -> Option<Self> {
        let tries = Tries::of(now)?;
        let tried = tries.get(index)?;
        let (noun, beats) = match &tried.attempt {
            Attempt::Swap(moves) => ("swap", swap::tell_try(now, moves)),
            Attempt::Triangle(triangle) => ("triangle", triangle::tell_try(now, triangle, tried.verdict)),
        };
        let title = format!(
            "{}, {noun} {} of {}",
            plain::title(&now.timeline.recipe.origin, now.event()),
            index + 1,
            tries.count
        );
        Some(Self::new(title, beats, &now.channels))
    }

    /// `channels` tell where the calls with a role are, if no beat moves them.
    pub fn new(title: String, beats: Vec<Beat>, channels: &[Option<Channel>]) -> Self {
        let mut anchors = Vec::new();
        for beat in &beats {
            add_anchors(&mut anchors, beat, channels);
        }
        anchors.sort_unstable();
        anchors.dedup();
        Self { title, beats, anchors }
    }
}

fn add_anchors(anchors: &mut Vec<Channel>, beat: &Beat, channels: &[Option<Channel>]) {
    anchors.push(beat.totals.top);
    if let Some(seat) = beat.seat() {
        anchors.push(seat);
    }
    for &mark in &beat.marks {
        match mark {
            Mark::Ghost(_, at) | Mark::Cut(at, _) | Mark::Aim(at) | Mark::OldTop(at) => anchors.push(at),
            Mark::Gap(..) | Mark::Better(_) | Mark::Needed(..) | Mark::Guess(_) | Mark::Clash(_) | Mark::Y => {}
        }
    }
    for role in beat.roles() {
        if let Some(&Some(channel)) = channels.get(role.call.index()) {
            anchors.push(channel);
        }
    }
    if beat.has_shadows()
        && let [Change::Seat(_, channel)] = beat.changes[..]
    {
        anchors.push(channel);
    }
}
