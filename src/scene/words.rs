//! Sentences that belong to no beat.

use std::ops::RangeInclusive;

use super::Snapshot;
use crate::engine::Event;
use crate::model::text::printable;
use crate::model::{CallId, Channel, ChannelSet};
use crate::search::TopBound;
use crate::timeline::outlook::{Outlook, Prospect, Setback};
use crate::timeline::{Moment, Timeline};

/// Of a longer list of free ranges, only so many are named, and then the last.
const FIRST_RANGES_NAMED: usize = 10;

/// Where `call` could be moved to.
pub fn free_channels(now: &Moment, call: CallId) -> String {
    let editable = now.at(now.timeline.editable_step(now.index));
    let free = editable.free_for(call);
    let list = if free.len() <= FIRST_RANGES_NAMED + 1 {
        channel_list(&free)
    } else {
        format!("{}, …, {}", channel_list(&free[..FIRST_RANGES_NAMED]), channel_list(&free[free.len() - 1..]))
    };
    format!("Free for call {}: {list}", now.instance().call_name(call))
}

/// "1-3, 7".
fn channel_list(ranges: &[RangeInclusive<Channel>]) -> String {
    let channels: ChannelSet = ranges.iter().cloned().collect();
    channels.to_string().replace(',', ", ")
}

/// What the first screen says, in paragraphs. Later ones have none.
pub fn welcome(snapshot: &Snapshot) -> Vec<String> {
    let is_first_screen = *snapshot.now.event() == Event::Start && !snapshot.recipe().is_by_hand();
    if !is_first_screen || snapshot.in_lesson || snapshot.viewpoint.cell.is_some() {
        return Vec::new();
    }
    let mut paragraphs = vec![
        "→ steps, space plays, and . goes one beat at a time.".to_owned(),
        "New here? Press t for lessons.".to_owned(),
    ];
    if let Some(description) = &snapshot.now.instance().details().description {
        paragraphs.push(printable(description));
    }
    paragraphs
}

/// A question, with the answer as far as it is typed.
pub fn asked(prompt: &str, typed: Option<u32>) -> String {
    match typed {
        Some(typed) => format!("{prompt} {typed}_"),
        None => format!("{prompt} _"),
    }
}

/// "47", "45-47", "45 or more", or "none".
pub fn prospect(prospect: &Prospect) -> String {
    match (prospect.low, prospect.high) {
        (TopBound::NO_PLAN, _) => "none".to_owned(),
        (low, None) => format!("{low} or more"),
        (low, Some(high)) if low == high => low.to_string(),
        (low, Some(high)) => format!("{low}-{high}"),
    }
}

/// What a step has cost, and where its call could have gone.
pub fn setback(timeline: &Timeline, outlook: &Outlook, setback: Setback) -> String {
    let Setback { step, call, instead, was, .. } = setback;
    let name = timeline.instance().call_name(call);
    let channel = timeline.moves(step)[0].to;
    let cost = match outlook.at(step) {
        Some(now) if now.low != TopBound::NO_PLAN => {
            let at_least = if now.is_exact() { "" } else { "at least " };
            format!("costs {at_least}{}: with {name} on {channel}, the best top is {}", now.low - was, prospect(now))
        }
        _ => format!("is fatal: with {name} on {channel}, no whole plan is left"),
    };
    format!("Step {step} {cost}. On {instead} it would allow {was}. Press D to open that as a branch.")
}
