//! Lengths laid end to end: a degree, a key, and the widths of the bound's proof.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::marks::{Ink, Label, Tint};
use super::rules::Lane;
use super::snapshot::Snapshot;
use crate::engine::Keys;
use crate::model::CallId;
use crate::model::text::spaced;
use crate::search::{Bound, Claim};

/// How many tints the widths take in turn.
const WIDTH_TINTS: usize = 3;

/// Rows of bars over one number line.
pub struct Sum {
    /// Each with its name.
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
        if snapshot.playhead.is_posed {
            return Self::unknown_degree(snapshot);
        }
        let mut rows = Vec::new();
        let mut degree = 0;
        for (lane, share) in snapshot.rules.lanes().iter().zip(shares_of_degree(snapshot, call)) {
            if !matches!(lane.tint, Tint::Stranger | Tint::Barred) {
                rows.push(row(&lane.caption(), share.bar(lane, degree)));
                degree += share.sum;
            }
        }
        rows.push(row("degree of v", Bar::new(0.0, degree as f64, Tint::Lead, format!("d = {degree}"))));
        Self { rows, low: 0.0, high: degree as f64, labels: Vec::new() }
    }

    /// The same rows, for the user to work out.
    fn unknown_degree(snapshot: &Snapshot) -> Self {
        let mut rows = Vec::new();
        for lane in snapshot.rules.lanes().iter().filter(|lane| lane.most > 0) {
            let text = format!("? calls × {}", lane.separations());
            rows.push(row(&lane.caption(), Bar::new(0.0, 0.0, lane.tint, text)));
        }
        rows.push(row("degree of v", Bar::new(0.0, 0.0, Tint::Lead, "d = ?".to_owned())));
        Self { rows, low: 0.0, high: 1.0, labels: Vec::new() }
    }

    /// The degree and the draw of `call`, and, once it `is_wrapped`, what the mod leaves.
    pub fn key(snapshot: &Snapshot, keys: &Keys, call: CallId, is_wrapped: bool) -> Self {
        let cell = snapshot.now.problem().cell_of(call);
        let degree = keys.degree[cell.index()] as f64;
        let draw = keys.draw[call.index()] as f64;
        let together = degree + draw;
        let tint_together = if is_wrapped { Tint::Stranger } else { Tint::Lead };
        let mut rows = vec![
            row("degree of v", Bar::new(0.0, degree, Tint::Own, format!("d = {degree}"))),
            row("its draw", Bar::new(degree, draw, Tint::Partner, format!("r = {draw}"))),
            row("together", Bar::new(0.0, together, tint_together, together.to_string())),
        ];
        if is_wrapped {
            let key = keys.key[call.index()] as f64;
            let bar = Bar { from: together - key, ..Bar::new(0.0, key, Tint::Lead, format!("key = {key}")) };
            rows.push(row("key of v", bar));
        }
        let max_degree = keys.max_degree as f64;
        let labels = vec![Label::new(max_degree, format!("Dmax {max_degree}"), Ink::Accent)];
        Self { rows, low: 0.0, high: together.max(max_degree), labels }
    }

    /// The calls of the bound's proof, each as wide as it must be.
    pub fn widths(snapshot: &Snapshot) -> Self {
        let bound = &snapshot.bound;
        let mut claims = bound.witness.clone();
        claims.sort_by_key(|claim| Reverse(claim.width));
        // Half of a widest call may stick out under channel 0.
        let [widest, _] = bound.end_widths();
        let low = -(widest as f64) / 2.0;

        let mut rows = Vec::new();
        let mut end_to_end = Vec::new();
        let mut end = low;
        for equally_wide in claims.chunk_by(|a, b| a.width == b.width) {
            let bar = bar_of_claims(bound, equally_wide, end);
            end += bar.length;
            end_to_end.push(Bar { text: String::new(), ..bar.clone() });
            if rows.len() < snapshot.rules.lanes().len() {
                let cells = equally_wide.iter().map(|claim| snapshot.now.instance().short_part_name(claim.cell));
                rows.push(row(&spaced(cells), bar));
            } else {
                // The picture is only as tall as the band, so the last row takes all that is left.
                let last_row = rows.len() - 1;
                rows[last_row] = ("the others".to_owned(), end_to_end[last_row..].to_vec());
            }
        }
        rows.push(("end to end".to_owned(), end_to_end));

        let span = snapshot.now.step().score.span;
        Self { rows, low, high: end.max(span.into()), labels: labels_of_widths(bound, span) }
    }
}

fn row(name: &str, bar: Bar) -> (String, Vec<Bar>) {
    (name.to_owned(), vec![bar])
}

/// What the rivals of one lane add to a degree.
#[derive(Clone, Copy, Default)]
struct Share {
    rivals: u64,
    sum: u64,
}

impl Share {
    fn bar(self, lane: &Lane, start: u64) -> Bar {
        let Self { rivals, sum } = self;
        let mut bar = Bar { from: 0.0, ..Bar::new(start as f64, sum as f64, lane.tint, String::new()) };
        if rivals == 0 {
            bar.text = "none".to_owned();
        } else if lane.least == lane.most {
            bar.text = format!("{rivals} × {} = {sum}", sum / rivals);
            bar.pieces = rivals;
        } else {
            bar.text = format!("{rivals} make {sum}");
        }
        bar
    }
}

/// By lane.
fn shares_of_degree(snapshot: &Snapshot, call: CallId) -> Vec<Share> {
    let problem = snapshot.now.problem();
    let cell = problem.cell_of(call);
    let mut shares = vec![Share::default(); snapshot.rules.lanes().len()];
    for link in problem.live_links(cell) {
        let rivals = u64::from(problem.rivals_through(cell, link));
        let share = &mut shares[snapshot.rules.lane(cell, link.cell, link.gap)];
        share.rivals += rivals;
        share.sum += rivals * u64::from(link.gap / problem.divisor());
    }
    shares
}

/// One bar for the calls of `claims`, which all have the same width.
fn bar_of_claims(bound: &Bound, claims: &[Claim], start: f64) -> Bar {
    let width = claims[0].width;
    let pieces: u64 = claims.iter().map(|claim| u64::from(claim.calls)).sum();
    let length = (pieces * u64::from(width)) as f64;
    let text = format!("{pieces} × width {width} = {length}");
    Bar { pieces, ..Bar::new(start, length, width_tint(bound, width), text) }
}

fn labels_of_widths(bound: &Bound, span: u32) -> Vec<Label> {
    let mut labels = vec![Label::new(bound.span, format!("bound {}", bound.span), Ink::Good)];
    if span > bound.span {
        labels.push(Label::new(span, format!("span {span}"), Ink::Accent));
    }
    labels.push(Label::new(0, "0", Ink::Dim));
    labels
}

/// Calls of one width share a tint, on the band and on the map.
pub fn width_tint(bound: &Bound, width: u32) -> Tint {
    let wider: BTreeSet<u32> = bound.witness.iter().map(|claim| claim.width).filter(|&other| other > width).collect();
    Tint::Rival((wider.len() % WIDTH_TINTS) as u8)
}
