//! The lists of the Reuse and Search views.

use super::list::{List, Row};
use crate::model::text::spaced;
use crate::model::{CellId, Channel, in_figures};
use crate::scene::holders::{self, ClosestPair};
use crate::scene::{Ink, Snapshot, Target};
use crate::search::Found;
use crate::timeline::Moment;

/// More than a row has room for.
const MOST_HOLDERS_NAMED: usize = 20;

/// Every channel with the cells that hold it; moving in the list sweeps the band.
pub fn channels(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    let (base, peak) = now.timeline.extent().into_inner();
    let count = (peak - base) as usize + 1;
    let on_show = holders::channel_on_show(snapshot);
    let holders = holders::by_channel(now);
    let row = move |index: usize| {
        let channel = base + index as u32;
        channel_row(now, channel, holders.get(&channel).map_or(&[], Vec::as_slice))
    };
    let list = List::lazy("Channels", count, row).with_heading("     used  by cells");
    let list = list.following(on_show.saturating_sub(base) as usize);
    let has_places = now.instance().sites().is_some() || now.problem().grid().is_some();
    if has_places { list.with_intro(closest_pair_in_words(snapshot, on_show)) } else { list }
}

/// Always two lines, so that the rows under it keep still.
fn closest_pair_in_words(snapshot: &Snapshot, channel: Channel) -> String {
    let Some(ClosestPair { cells, distance }) = holders::closest_pair(snapshot, channel) else {
        return format!("Closest on {channel}: none,\nas no two cells share it");
    };
    let [one, other] = cells.map(|cell| snapshot.now.instance().short_name(cell));
    format!("Closest on {channel}: {distance} apart\n{one} and {other}")
}

fn channel_row(now: &Moment, channel: Channel, holders: &[CellId]) -> Row {
    let problem = now.problem();
    let is_barred = holders.is_empty() && problem.is_limited() && !problem.is_usable_anywhere(channel);
    let row = if is_barred {
        Row {
            parts: vec![(Ink::Dim, format!("{channel:>4} ")), (Ink::Bad, " ░░░  barred".to_owned())], target: None
        }
    } else {
        let mut names = spaced(holders.iter().take(MOST_HOLDERS_NAMED).map(|&cell| now.instance().short_name(cell)));
        if holders.len() > MOST_HOLDERS_NAMED {
            names += " …";
        }
        Row::numbered(channel, format!("{:>3}×  {names}", holders.len()))
    };
    row.leading_to(Target::Channel(channel))
}

/// The best plan, unless a seed's row stands for it, and then the best seed of each span.
pub fn findings(snapshot: &Snapshot) -> List<'_> {
    let Some(findings) = &snapshot.findings else {
        return List::words("Plans found", "The best seed of each span will be listed here, to open and step through.");
    };
    if let Some(least) = findings.progress.interference() {
        let row = Row::new(in_figures(least), Ink::Good, "  the least so far".to_owned()).leading_to(Target::BestPlan);
        return List { cursor: Some(0), ..List::of_rows("Plans found", vec![row]) };
    }
    let mut rows = Vec::new();
    if let Some(best) = &findings.progress.best
        && !best.is_whole_greedy_run()
    {
        rows.push(best_plan_row(best));
    }
    for (span, pile) in &findings.progress.by_top {
        let (_, seed) = pile.best;
        let text = format!("{:>4}  seed {seed}", pile.runs);
        rows.push(Row::new(format!("{span:>5} "), Ink::Accent, text).leading_to(Target::Seed(seed)));
    }
    let heading = format!("{:>5} runs  best of them", snapshot.bounded().name());
    let mut list = List::of_rows("Plans found", rows).with_heading(heading);
    list.cursor = Some(snapshot.viewpoint.row.unwrap_or(0));
    list
}

fn best_plan_row(best: &Found) -> Row {
    let description = if best.unserved > 0 {
        format!("{} unserved", best.unserved)
    } else if best.pattern.is_some() {
        "from a pattern".to_owned()
    } else {
        format!("{} plan", best.method.name())
    };
    Row::new(format!("{:>5} ", best.top), Ink::Good, format!("      {description}")).leading_to(Target::BestPlan)
}
