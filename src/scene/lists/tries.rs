//! Inside a step: each swap that was tried, or each triangle that was weighed.

use super::{List, Row};
use crate::model::text::padded;
use crate::scene::{Ink, Snapshot, Target};
use crate::timeline::tries::{Attempt, NOWHERE, Tries, Try, Verdict};

pub fn list(snapshot: &Snapshot, attempt: u64) -> Option<List<'_>> {
    let now = &snapshot.playhead.step;
    let tries = Tries::of(now)?;
    let name = |call| now.instance().call_name(call);
    let (title, heading) = match tries.get(attempt)?.attempt {
        Attempt::Swap(_) => ("Swaps tried", "x       v to  x to top"),
        Attempt::Triangle(_) => ("Triangles weighed", "u      x    slide top"),
    };
    let shown = |channel: u32| if channel == NOWHERE { "-".to_owned() } else { channel.to_string() };
    let count = tries.count as usize;
    let row = move |index: usize| {
        let Some(Try { attempt, top, verdict }) = tries.get(index as u64) else {
            return Row::new(String::new(), Ink::Dim, String::new(), None);
        };
        let what = match attempt {
            Attempt::Swap(moves) => {
                let rivals: Vec<String> = moves[1..].iter().map(|change| name(change.call)).collect();
                format!(
                    "{}{:>5}{:>6}",
                    padded(&rivals.join(" "), 7),
                    moves[0].to,
                    shown(moves[1..].iter().map(|change| change.to).max().unwrap_or(0))
                )
            }
            Attempt::Triangle(triangle) => {
                format!("{}{}{:>3}", padded(&name(triangle.u), 7), padded(&name(triangle.x), 7), triangle.extra)
            }
        };
        let (outcome, ink) = match verdict {
            Verdict::Kept => ("kept", Ink::Good),
            Verdict::NoGain => ("no gain", Ink::Dim),
            Verdict::Conflict(_) => ("collides", Ink::Bad),
            Verdict::Forbidden(call, _) => (now.problem().pin(call).map_or("barred", |_| "pinned"), Ink::Bad),
            Verdict::Beaten(_) => ("beaten", Ink::Accent),
        };
        let parts = vec![(Ink::Plain, format!("{what}{:>4} ", shown(top))), (ink, outcome.to_owned())];
        Row { parts, target: Some(Target::Try(index as u64)) }
    };
    let list = List::lazy(title, count, row).with_heading(heading);
    Some(List { cursor: Some(attempt as usize), follows_cursor: true, ..list })
}
