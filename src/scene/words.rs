//! Sentences that belong to no beat.

use std::ops::RangeInclusive;

use super::Snapshot;
use crate::engine::Event;
use crate::model::text::printable;
use crate::model::{CallId, Channel, ChannelSet};
use crate::timeline::Moment;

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
    let is_first_screen = *snapshot.now.event() == Event::Start && !snapshot.recipe().origin.is_by_hand();
    if !is_first_screen || snapshot.in_lesson || snapshot.viewpoint.cell.is_some() {
        return Vec::new();
    }
    let mut paragraphs = vec![
        "→ shows what happens next.".to_owned(),
        "New here? t has lessons.".to_owned(),
        "Y, above, is the mean channel.".to_owned(),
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
