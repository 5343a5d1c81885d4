//! The lists of the Reuse and Search views.

use super::list::{List, Row};
use crate::model::text::spaced;
use crate::model::{CellId, Channel};
use crate::scene::{Ink, Snapshot, Target};
use crate::search::{Found, Origin};
use crate::timeline::Moment;

/// More than a row has room for.
const MOST_HOLDERS_NAMED: usize = 20;

/// Every channel with the cells that hold it; moving in the list sweeps the band.
pub fn channels(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    let (base, peak) = now.timeline.extent().into_inner();
    let count = (peak - base) as usize + 1;
    let focus_row = snapshot.focus_channel().saturating_sub(base) as usize;
    List::lazy("Channels", count, move |index| channel_row(now, base + index as u32))
        .with_heading("     used  by cells")
        .following(focus_row)
}

fn channel_row(now: &Moment, channel: Channel) -> Row {
    let holders: Vec<CellId> = now.problem().cells().filter(|&cell| now.holder(cell, channel).is_some()).collect();
    let names = spaced(holders.iter().take(MOST_HOLDERS_NAMED).map(|&cell| now.instance().short_name(cell)));
    Row::numbered(channel, format!("{:>3}×  {names}", holders.len())).leading_to(Target::Channel(channel))
}

/// The best plan, unless a seed's row stands for it, and then the best seed of each span.
pub fn findings(snapshot: &Snapshot) -> List<'_> {
    let Some(findings) = &snapshot.findings else {
        return List::words("Plans found", "The best seed of each span will be listed here, to open and step through.");
    };
    let mut rows = Vec::new();
    if let Some(best) = &findings.progress.best {
        let is_whole_greedy_run = best.origin == Origin::Greedy && best.unserved == 0;
        if !is_whole_greedy_run {
            rows.push(best_plan_row(best));
        }
    }
    for (span, pile) in &findings.progress.by_top {
        let (_, seed) = pile.best;
        let text = format!("{:>4}  seed {seed}", pile.runs);
        rows.push(Row::new(format!("{span:>5} "), Ink::Accent, text).leading_to(Target::Seed(seed)));
    }
    let heading = format!("{:>5} runs  best of them", snapshot.aim());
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
        format!("{} plan", best.origin.name())
    };
    Row::new(format!("{:>5} ", best.top), Ink::Good, format!("      {description}")).leading_to(Target::RefinedPlan)
}
