//! Inside a step: each swap that was tried, or each triangle that was weighed.

use super::list::{List, NAME_WIDTH, Row, padded_name};
use crate::engine::{Move, Triangle};
use crate::model::text::padded;
use crate::model::{Channel, Instance, Problem};
use crate::scene::{Ink, Snapshot, Target};
use crate::timeline::tries::{Attempt, NOWHERE, Tries, Try, Verdict};

pub fn list(snapshot: &Snapshot, attempt: u64) -> Option<List<'_>> {
    let step = &snapshot.playhead.step;
    let tries = Tries::of(step)?;
    let (title, heading) = match tries.get(attempt)?.attempt {
        Attempt::Swap(_) => ("Swaps tried", "x       v to  x to top"),
        Attempt::Triangle(_) => ("Triangles weighed", "u      x    slide top"),
    };
    let count = tries.count as usize;
    let list = List::lazy(title, count, move |index| row(step.instance(), &tries, index as u64));
    Some(list.with_heading(heading).following(attempt as usize))
}

fn row(instance: &Instance, tries: &Tries<'_>, index: u64) -> Row {
    let Some(Try { attempt, top, verdict }) = tries.get(index) else {
        return Row::new(String::new(), Ink::Dim, String::new());
    };
    let columns = match attempt {
        Attempt::Swap(moves) => columns_of_swap(instance, &moves),
        Attempt::Triangle(triangle) => columns_of_triangle(instance, triangle),
    };
    let (ink, outcome) = outcome(instance.problem(), verdict);
    let parts = vec![(Ink::Plain, format!("{columns}{:>4} ", channel_or_dash(top))), (ink, outcome.to_owned())];
    Row { parts, target: Some(Target::Try(index)) }
}

fn columns_of_swap(instance: &Instance, moves: &[Move]) -> String {
    let v = moves[0];
    let rivals = &moves[1..];
    let names: Vec<String> = rivals.iter().map(|rival| instance.call_name(rival.call)).collect();
    let highest_rival = rivals.iter().map(|rival| rival.to).max().unwrap_or(0);
    format!("{}{:>5}{:>6}", padded(&names.join(" "), NAME_WIDTH), v.to, channel_or_dash(highest_rival))
}

fn columns_of_triangle(instance: &Instance, triangle: Triangle) -> String {
    format!("{}{}{:>3}", padded_name(instance, triangle.u), padded_name(instance, triangle.x), triangle.extra)
}

fn outcome(problem: &Problem, verdict: Verdict) -> (Ink, &'static str) {
    match verdict {
        Verdict::Kept => (Ink::Good, "kept"),
        Verdict::NoGain => (Ink::Dim, "no gain"),
        Verdict::Conflict(_) => (Ink::Bad, "collides"),
        Verdict::Forbidden(call, _) if problem.pin(call).is_some() => (Ink::Bad, "pinned"),
        Verdict::Forbidden(..) => (Ink::Bad, "barred"),
        Verdict::Beaten(_) => (Ink::Accent, "beaten"),
    }
}

fn channel_or_dash(channel: Channel) -> String {
    if channel == NOWHERE { "-".to_owned() } else { channel.to_string() }
}
