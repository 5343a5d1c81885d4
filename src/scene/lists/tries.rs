//! Inside a step: each swap that was tried, or each triangle that was weighed.

use super::{List, Row};
use crate::model::text::padded;
use crate::scene::{Fill, Ink, Lighting, Setting, Target, words};
use crate::timeline::tries::{Attempt, Tries, Try, Verdict};

pub fn list(setting: &Setting, attempt: u64) -> List<'_> {
    let now = &setting.now;
    let found = Tries::of(now).and_then(|tries| Some((tries.get(attempt)?, tries)));
    let Some((shown, tries)) = found else {
        return List::words("Tries", "This step weighed no alternatives. Press i to step out.");
    };
    let name = |call| now.instance().call_name(call);
    let (noun, heading) = match shown.attempt {
        Attempt::Swap(_) => ("Swap", "x       v to  x to  top"),
        Attempt::Triangle(_) => ("Triangle", "u     x   extra  top"),
    };
    let (title, count) = (format!("{noun} {} of {}", attempt + 1, tries.count), tries.count as usize);
    let intro = words::explain_try(now.instance(), &shown, tries.limit);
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
                    moves[1..].iter().map(|change| change.to).max().unwrap_or(0)
                )
            }
            Attempt::Triangle(triangle) => {
                format!("{}{}{:>3}", padded(&name(triangle.u), 6), padded(&name(triangle.x), 6), triangle.extra)
            }
        };
        let (outcome, ink) = match verdict {
            Verdict::Kept => ("kept", Ink::Good),
            Verdict::NoGain => ("no gain", Ink::Dim),
            Verdict::Conflict(_) => ("conflict", Ink::Bad),
            Verdict::Beaten(_) => ("beaten", Ink::Accent),
        };
        let parts = vec![(Ink::Plain, format!("{what}{top:>5} ")), (ink, outcome.to_owned())];
        Row { parts, target: Some(Target::Try(index as u64)) }
    };
    let list =
        List::lazy(title, count, row).with_intro(intro).with_heading(heading).lighting(lighting(setting, &shown));
    List { cursor: Some(attempt as usize), follows_cursor: true, ..list }
}

fn lighting(setting: &Setting, shown: &Try) -> Lighting {
    let mut lighting = Lighting::default();
    for (letter, call) in shown.attempt.cast() {
        let fill = if letter == "v" { Fill::Active } else { Fill::Partner };
        lighting.cells.entry(setting.now.problem().cell_of(call)).or_insert((fill, String::new())).1 += letter;
        lighting.calls.insert(call);
    }
    if let Verdict::Conflict(blocker) = shown.verdict {
        lighting.cells.entry(blocker.cell).or_insert((Fill::Fault, String::new())).1 += "!";
        lighting.calls.insert(blocker.call);
    }
    lighting
}
