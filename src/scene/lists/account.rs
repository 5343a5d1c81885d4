//! Hindsight's account: the optimum, what each step lost, what was won back, and where the run ends.

use super::list::{List, Row};
use crate::model::text::counted;
use crate::scene::{Ink, Lighting, Snapshot, Target, Tint};
use crate::timeline::Timeline;
use crate::timeline::hindsight::{Account, Gain, Loss};

const TITLE: &str = "If placed calls stay";

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let Some(account) = snapshot.hindsight.as_ref().and_then(|hindsight| hindsight.account()) else {
        if snapshot.recipe().origin.log().is_some() {
            return List::words(TITLE, "In this log calls move on, so no step can be blamed. D goes to its best plan.");
        }
        return List::words(TITLE, "This plan has no steps to judge. :replay FILE steps through a plan row by row.");
    };
    let timeline = &*snapshot.now.timeline;
    let cursor = account.losses.iter().position(|loss| loss.step == snapshot.now.index);
    let rows = List::of(TITLE, account.losses.clone(), move |loss| loss_row(timeline, loss));
    List {
        above: vec![optimum_row(&account), total_row(&account)],
        below: closing_rows(&account, snapshot.bounded().name()),
        cursor,
        follows_cursor: true,
        ..rows.with_lighting(lighting(snapshot))
    }
}

fn line(figure: String, ink: Ink, meaning: &str) -> Row {
    Row::new(format!("{figure:>5}  "), ink, meaning.to_owned())
}

fn optimum_row(account: &Account) -> Row {
    match account.optimum {
        None => line("none".to_owned(), Ink::Bad, "no whole plan exists"),
        Some(optimum) if account.is_optimum_exact => line(optimum.to_string(), Ink::Cool, "the optimum"),
        Some(bound) => line(bound.to_string(), Ink::Cool, "the bound so far"),
    }
}

fn total_row(account: &Account) -> Row {
    let losses = &account.losses;
    let lost: u32 = losses.iter().filter_map(|loss| loss.channels).sum();
    let at_least = if account.may_lose_more() { "≥" } else { "" };
    if losses.is_empty() {
        return line(format!("{at_least}+0"), Ink::Dim, "no step is proven to lose");
    }
    let figure = if lost > 0 { format!("{at_least}+{lost}") } else { String::new() };
    line(figure, Ink::Bad, &format!("lost in {}:", counted(losses.len(), "step")))
}

fn loss_row(timeline: &Timeline, loss: &Loss) -> Row {
    let figure = match loss.channels {
        None => "fatal".to_owned(),
        Some(channels) if loss.is_at_least => format!("≥+{channels}"),
        Some(channels) => format!("+{channels}"),
    };
    let call = timeline.steps()[loss.step].event.call();
    let name = call.map_or(String::new(), |call| format!(", {}", timeline.instance().call_name(call)));
    Row::new(format!("{figure:>9}  "), Ink::Bad, format!("step {}{name}", loss.step))
        .leading_to(Target::Step(loss.step))
}

fn closing_rows(account: &Account, aim: &str) -> Vec<Row> {
    let mut rows = Vec::new();
    if account.open_steps > 0 {
        rows.push(line("?".to_owned(), Ink::Dim, &format!("{} still open", counted(account.open_steps, "step"))));
    }
    for &(gain, channels) in &account.gains {
        rows.push(line(format!("{:+}", -channels), Ink::Other, meaning_of(gain)));
    }
    if account.unsettled != 0 {
        rows.push(line(format!("{:+}", account.unsettled), Ink::Dim, "not yet settled"));
    }
    rows.push(match account.end {
        Some(end) => line(format!("={end}"), Ink::Accent, &format!("the final {aim}")),
        None => line("=".to_owned(), Ink::Bad, "no whole, valid plan"),
    });
    rows
}

fn meaning_of(gain: Gain) -> &'static str {
    match gain {
        Gain::Swaps => "won back by swaps",
        Gain::OtherMoves => "won back by other moves",
        Gain::Compression => "by compression",
        Gain::Smoothing => "by smoothing",
        Gain::EmptyBottom => "unused at the bottom",
    }
}

/// The cells that no longer fit.
fn lighting(snapshot: &Snapshot) -> Lighting {
    let mut lighting = Lighting::default();
    if let Some(explained) = snapshot.explained_loss() {
        for &cell in explained.cause.cells() {
            lighting.tint_cell(cell, Tint::Listed, String::new());
        }
    }
    lighting
}
