//! Sentences that belong to no beat.

use super::Setting;
use crate::engine::Event;
use crate::model::text::printable;
use crate::model::{CallId, ChannelSet};
use crate::timeline::Moment;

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
pub fn welcome(setting: &Setting) -> Vec<String> {
    if *setting.now.event() != Event::Start || setting.in_lesson || setting.viewpoint.cell.is_some() {
        return Vec::new();
    }
    let description = setting.now.instance().details().description.as_deref().map(printable);
    let keys = ["→ steps, space plays, and . goes one beat at a time.", "New here? Press t for lessons."];
    keys.into_iter().map(str::to_owned).chain(description).collect()
}

/// A question, with the answer as far as it is typed.
pub fn asked(prompt: &str, typed: Option<u32>) -> String {
    format!("{prompt} {}_", typed.map_or(String::new(), |typed| typed.to_string()))
}
