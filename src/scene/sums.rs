//! Lengths laid end to end: a degree, a key, and the widths of the bound's proof.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::marks::{Ink, Label, Tint};
use super::snapshot::Snapshot;
use crate::engine::Keys;
use crate::model::CallId;
use crate::model::text::spaced;
use crate::search::Bound;

/// Rows of bars over one number line.
pub struct Sum {
    pub rows: Vec<(String, Vec<Bar>)>,
    pub low: f64,
    pub high: f64,
    pub labels: Vec<Label>,
}

#[derive(Clone, Debug)]
pub struct Bar {
    pub start: f64,
    /// Where it glides from.
    pub from: f64,
    pub length: f64,
    /// It is made of so many equal parts.
    pub pieces: u64,
    pub tint: Tint,
    /// Written beside it.
    pub text: String,
}

impl Bar {
    fn new(start: f64, length: f64, tint: Tint, text: String) -> Self {
        Self { start, from: start, length, pieces: 1, tint, text }
    }
}

impl Sum {
    /// The separations of `call`, lane by lane.
    pub fn degree(snapshot: &Snapshot, call: CallId) -> Self {
        let (problem, lanes) = (snapshot.now.problem(), snapshot.rules.lanes());
        let (cell, mut parts) = (problem.cell_of(call), vec![(0u64, 0u64); lanes.len()]);
        for link in problem.live_links(cell) {
            let (count, sum) = &mut parts[snapshot.rules.lane(cell, link.cell, link.gap)];
            *count += u64::from(problem.rivals_through(cell, link));
            *sum += u64::from(problem.rivals_through(cell, link)) * u64::from(link.gap / problem.divisor());
        }
        let (mut rows, mut total) = (Vec::new(), 0);
        for (lane, (count, sum)) in lanes.iter().zip(parts).filter(|(lane, _)| lane.tint != Tint::Stranger) {
            let (pieces, text) = match count {
                0 => (1, "none".to_owned()),
                _ if lane.least == lane.most => (count, format!("{count} × {} = {sum}", sum / count)),
                _ => (1, format!("{count} make {sum}")),
            };
            let bar = Bar { from: 0.0, pieces, ..Bar::new(total as f64, sum as f64, lane.tint, text) };
            rows.push((format!("{} {}", lane.name, lane.separations()), vec![bar]));
            total += sum;
        }
        rows.push(("degree of v".to_owned(), vec![Bar::new(0.0, total as f64, Tint::Lead, format!("d = {total}"))]));
        Self { rows, low: 0.0, high: total as f64, labels: Vec::new() }
    }

    /// The degree and the draw of `call`, and, once it `is_wrapped`, what the mod leaves.
    pub fn key(snapshot: &Snapshot, keys: &Keys, call: CallId, is_wrapped: bool) -> Self {
        let cell = snapshot.now.problem().cell_of(call);
        let [d, r, key, max] =
            [keys.degree[cell.index()], keys.draw[call.index()], keys.key[call.index()], keys.max_degree]
                .map(|n| n as f64);
        let row = |name: &str, bar| (name.to_owned(), vec![bar]);
        let mut rows = vec![
            row("degree of v", Bar::new(0.0, d, Tint::Own, format!("d = {d}"))),
            row("its draw", Bar::new(d, r, Tint::Partner, format!("r = {r}"))),
            row(
                "together",
                Bar::new(0.0, d + r, if is_wrapped { Tint::Stranger } else { Tint::Lead }, format!("{}", d + r)),
            ),
        ];
        if is_wrapped {
            rows.push(row(
                "key of v",
                Bar { from: d + r - key, ..Bar::new(0.0, key, Tint::Lead, format!("key = {key}")) },
            ));
        }
        Self {
            rows,
            low: 0.0,
            high: (d + r).max(max),
            labels: vec![Label::new(max, format!("Dmax {max}"), Ink::Accent)],
        }
    }

    /// The calls of the bound's proof, each as wide as it must be.
    pub fn widths(snapshot: &Snapshot) -> Self {
        let (bound, now) = (&snapshot.bound, &snapshot.now);
        let mut claims = bound.witness.clone();
        claims.sort_by_key(|claim| Reverse(claim.width));
        // Half of a widest call may stick out under channel 0.
        let low = -(bound.end_widths()[0] as f64) / 2.0;
        let (mut rows, mut next) = (Vec::<(String, Vec<Bar>)>::new(), low);
        for group in claims.chunk_by(|a, b| a.width == b.width) {
            let (pieces, width) = (group.iter().map(|claim| u64::from(claim.calls)).sum::<u64>(), group[0].width);
            let length = (pieces * u64::from(width)) as f64;
            let text = format!("{pieces} × width {width} = {length}");
            let bar = Bar { pieces, ..Bar::new(next, length, width_tint(bound, width), text) };
            next += length;
            match rows.get_mut(snapshot.rules.lanes().len() - 1) {
                Some((name, bars)) => {
                    "the others".clone_into(name);
                    bars.push(bar);
                    bars.iter_mut().for_each(|bar| bar.text.clear());
                }
                None => rows.push((spaced(group.iter().map(|claim| now.instance().short_name(claim.cell))), vec![bar])),
            }
        }
        let all =
            rows.iter().flat_map(|(_, bars)| bars).map(|bar| Bar { text: String::new(), ..bar.clone() }).collect();
        rows.push(("end to end".to_owned(), all));
        let span = now.step().score.span;
        let mut labels = vec![Label::new(bound.span, format!("bound {}", bound.span), Ink::Good)];
        labels.extend((span > bound.span).then(|| Label::new(span, format!("span {span}"), Ink::Accent)));
        labels.push(Label::new(0, "0", Ink::Dim));
        Self { rows, low, high: next.max(span.into()), labels }
    }
}

/// Calls of one width share a tint, on the band and on the map.
pub fn width_tint(bound: &Bound, width: u32) -> Tint {
    let wider: BTreeSet<u32> = bound.witness.iter().map(|claim| claim.width).filter(|&other| other > width).collect();
    Tint::Rival((wider.len() % 3) as u8)
}
