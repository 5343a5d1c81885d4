//! Sentences that belong to no beat.

use super::Snapshot;
use crate::engine::Event;
use crate::model::text::printable;
use crate::model::{CallId, ChannelSet};
use crate::search::TopBound;
use crate::timeline::outlook::{Outlook, Prospect, Setback};
use crate::timeline::{Moment, Timeline};

/// Where `call` could be moved to.
pub fn free_channels(now: &Moment, call: CallId) -> String {
    let free = now.at(now.timeline.editable_step(now.index)).free_for(call);
    let named = |ranges: &[_]| ranges.iter().cloned().collect::<ChannelSet>().to_string().replace(',', ", ");
    let list = match free.len() {
        ..=11 => named(&free),
        count => format!("{}, …, {}", named(&free[..10]), named(&free[count - 1..])),
    };
    format!("Free for call {}: {list}", now.instance().call_name(call))
}

/// What the first screen says, in paragraphs. Later ones have none.
pub fn welcome(snapshot: &Snapshot) -> Vec<String> {
    if *snapshot.now.event() != Event::Start || snapshot.in_lesson || snapshot.viewpoint.cell.is_some() {
        return Vec::new();
    }
    let description = snapshot.now.instance().details().description.as_deref().map(printable);
    let keys = ["→ steps, space plays, and . goes one beat at a time.", "New here? Press t for lessons."];
    keys.into_iter().map(str::to_owned).chain(description).collect()
}

/// A question, with the answer as far as it is typed.
pub fn asked(prompt: &str, typed: Option<u32>) -> String {
    format!("{prompt} {}_", typed.map_or(String::new(), |typed| typed.to_string()))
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
pub fn setback(timeline: &Timeline, outlook: &Outlook, Setback { step, call, instead, was, .. }: Setback) -> String {
    let (name, channel) = (timeline.instance().call_name(call), timeline.moves(step)[0].to);
    let cost = match outlook.at(step).filter(|now| now.low != TopBound::NO_PLAN) {
        Some(now) => {
            let at_least = if now.is_exact() { "" } else { "at least " };
            format!("costs {at_least}{}: with {name} on {channel}, the best top is {}", now.low - was, prospect(now))
        }
        None => format!("is fatal: with {name} on {channel}, no whole plan is left"),
    };
    format!("Step {step} {cost}. On {instead} it would allow {was}. Press D to open that as a branch.")
}
