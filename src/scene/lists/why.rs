//! Why this channel, why this span, and why no plan can beat the bound.

use super::{List, Row};
use crate::model::text::counted;
use crate::model::text::padded;
use crate::model::{CallId, Channel};
use crate::scene::{Fill, Ink, Lighting, Setting, Target};
use crate::timeline::why::{self, ChainLink, Loss, Stretch};

/// `lights` brings the blockers out on the map, which the plain step does not.
pub fn channel(setting: &Setting, lights: bool) -> List<'_> {
    let now = &setting.now;
    let Some(call) = setting.focus_call() else {
        return List::words("Why this channel?", "No call is selected, or the cell has none.");
    };
    let name = now.instance().call_name(call);
    let Some(channel) = now.channel(call) else {
        return List::words("Why this channel?", format!("Call {name} has no channel yet."));
    };
    let title = format!("Why is {name} not under {channel}?");
    if channel == 0 {
        return List::words(format!("Why is {name} on 0?"), "Nothing blocks it, and there is no lower channel.");
    }
    let stretches = why::why_not_lower(now, call);
    let mut lighting = Lighting::default();
    if lights {
        // With the cursor on a row, only that row's blocker.
        let shown = setting.viewpoint.row.and_then(|row| stretches.get(row..=row)).unwrap_or(&stretches);
        lighting = Lighting::blockers(shown.iter().filter_map(|stretch| stretch.blocker));
        lighting.calls.insert(call);
    }
    let width = 2 * channel.to_string().len() + 1;
    let row = move |&Stretch { low, high, blocker }: &Stretch| {
        let range = format!("{:>width$} ", if low == high { low.to_string() } else { format!("{low}-{high}") });
        match blocker {
            Some(blocker) => {
                Row::new(range, Ink::Accent, blocker.describe(now.instance()), Some(Target::Call(blocker.call)))
            }
            None => Row::new(range, Ink::Good, "free now".to_owned(), None),
        }
    };
    List::of(title, stretches, row).lighting(lighting)
}

fn chain_summary(setting: &Setting, chain: &[ChainLink]) -> String {
    let slack: u32 = chain.iter().map(|link| link.slack).sum();
    let loose = if slack > 0 { format!(", with {slack} to spare") } else { String::new() };
    format!(
        "A chain of {} needs span {}{loose}.",
        counted(chain.len(), "rival call"),
        setting.now.step().score.span - slack.min(setting.now.step().score.span)
    )
}

/// Each cell's share of the span.
pub fn span_in_brief(setting: &Setting) -> List<'_> {
    let (shares, span) = (why::shares(&why::chain(&setting.now)), setting.now.step().score.span);
    let largest = shares.first().map_or(1, |&(_, share)| u64::from(share));
    let row = move |&(cell, share): &(_, u32)| {
        let bar = "■".repeat((u64::from(share) * 12).div_ceil(largest) as usize);
        Row::new(
            format!("{share:>4} {} ", padded(&bar, 12)),
            Ink::Cool,
            format!("cell {}", setting.now.instance().label(cell)),
            Some(Target::Cell(cell)),
        )
    };
    List::of(format!("Who makes span {span}"), shares, row)
}

pub fn span(setting: &Setting) -> List<'_> {
    let (now, chain) = (&setting.now, why::chain(&setting.now));
    if chain.is_empty() {
        return List::words("Why this span?", "No call has a channel yet.");
    }
    let shares = why::shares(&chain);
    let lighting = Lighting {
        cells: shares
            .iter()
            .map(|&(cell, share)| (cell, (Fill::Rival(share >= shares[0].1 / 2), format!("={share}"))))
            .collect(),
        calls: chain.iter().map(|link| link.call).collect(),
    };
    let named: Vec<String> =
        shares.iter().take(12).map(|&(cell, share)| format!("{}={share}", now.instance().label(cell))).collect();
    let intro = format!(
        "{} Shares by cell: {}{}",
        chain_summary(setting, &chain),
        named.join(" "),
        if shares.len() > named.len() { " …" } else { "" }
    );
    let row = move |link: &ChainLink| {
        let slack = if link.slack > 0 { format!(" and {} spare", link.slack) } else { String::new() };
        let text = format!(" {} +{}{slack}", padded(&now.instance().call_name(link.call), 6), link.gap);
        Row::new(format!("{:>4} ", link.channel), Ink::Accent, text, Some(Target::Call(link.call)))
    };
    List::of(format!("Why span {}?", now.step().score.span), chain.into_iter().rev().collect(), row)
        .with_intro(intro)
        .lighting(lighting)
}

pub fn bound(setting: &Setting) -> List<'_> {
    let (now, bound) = (&setting.now, &setting.bound);
    let losses = if now.is_whole() { why::losses(now, bound) } else { Vec::new() };
    let chosen = setting.viewpoint.row.and_then(|row| losses.get(row));
    let lighting = Lighting {
        cells: bound.witness.iter().map(|part| (part.cell, (Fill::Rival(true), format!("×{}", part.width)))).collect(),
        calls: chosen.into_iter().flat_map(|loss| [loss.below, loss.above]).flatten().map(|(_, call)| call).collect(),
    };
    let cell = |end: Option<(Channel, CallId)>| {
        end.map_or("end".to_owned(), |(_, call)| now.instance().label(now.problem().cell_of(call)))
    };
    let row = move |loss: &Loss| {
        let (from, to) =
            (loss.below.map_or(0, |(channel, _)| channel), loss.above.map_or(now.step().top, |(channel, _)| channel));
        let text = format!(" {} {}, {}", padded(&format!("{from}-{to}"), 9), cell(loss.below), cell(loss.above));
        Row::new(
            format!("{:>4} ", loss.channels),
            Ink::Accent,
            text,
            loss.above.or(loss.below).map(|(_, call)| Target::Call(call)),
        )
    };
    let lost: f64 = losses.iter().map(|loss| loss.channels).sum();
    let heading = (lost > 0.0).then(|| "idle  between   of cells".to_owned());
    let mut intro = bound.argument(now.instance());
    let idle = format!("This plan leaves {lost} channels idle among the lit cells; s looks for a tighter one.");
    intro.splice(..0, (lost > 0.0).then_some(idle));
    let list = List::of(format!("Why no span under {}?", bound.span), losses, row);
    List { intro, heading, ..list }.lighting(lighting)
}
