//! A solved plan in words.

use super::output;
use crate::formats::plan::json::{Fit, Provenance};
use crate::model::text::{counted, spaced};
use crate::model::{Assignment, Changes, Hex, Instance, Score, Value, Verdict};
use crate::search::{Found, Method, Pattern, Progress};

/// How much of the map is shown of a pattern.
const TILING_COLUMNS: usize = 24;
const TILING_ROWS: usize = 8;

pub struct Report<'a> {
    pub instance: &'a Instance,
    pub found: &'a Found,
    pub progress: &'a Progress,
    pub provenance: &'a Provenance,
    /// The plan that was to be kept, when mending.
    pub old_plan: Option<&'a Assignment>,
    pub changes: &'a Changes,
    /// No plan keeps more of the old one.
    pub is_most_kept: bool,
}

impl Report<'_> {
    pub fn text(&self, lists_channels: bool) -> String {
        let mut text = self.title();
        text += &self.score();
        text += &self.proof();
        text += &self.interference();
        if let Some(pattern) = &self.found.pattern {
            text += &format!("The plan has grown from {}:\n", pattern.description());
            text += &self.tiling(pattern);
        }
        if let Some(old_plan) = self.old_plan {
            text += &self.changes(old_plan);
        } else {
            text += &self.origin();
            text.push('\n');
            text += &self.phases();
        }
        if lists_channels {
            text.push('\n');
            text += &self.channels();
        }
        text
    }

    fn title(&self) -> String {
        let cells = counted(self.instance.user_cell_count(), "cell");
        let calls = counted(self.instance.call_count(), "call");
        format!("{}: {cells}, {calls}\n", self.instance.name())
    }

    fn score(&self) -> String {
        let Score { span, y } = self.found.score;
        let verdict = self.provenance.verdict;
        let bound = self.progress.top_bound.top;
        let top = self.found.assignment.top();
        let gap = match verdict.gap() {
            Some(gap) if !verdict.is_optimal() => format!("gap {gap}"),
            _ => "optimal".to_owned(),
        };
        let standing = match (verdict, &self.provenance.fit) {
            (Verdict::Whole { value: Value::Span(_), .. }, _) => format!("lower bound {bound} ({gap})"),
            (Verdict::Whole { value: Value::Top(_), .. }, _) => format!("top {top}  least top {bound} ({gap})"),
            (Verdict::Partial { .. }, Some(fit)) => format!("top {top}\n{}", self.calls_left_out(fit)),
            _ => format!("top {top}"),
        };
        format!("span {span}  Y {y:.2}  {standing}\n")
    }

    fn interference(&self) -> String {
        let Some(sum) = self.instance.interference(&self.found.assignment) else { return String::new() };
        let remark = match self.progress.cooling.first() {
            None => "not minimised".to_owned(),
            Some(_) if self.provenance.verdict.is_optimal() => "optimal".to_owned(),
            Some((_, at_start)) => format!("from {at_start:.4}"),
        };
        format!("{} {sum:.4} ({remark})\n", self.instance.interference_name())
    }

    fn calls_left_out(&self, fit: &Fit) -> String {
        let whole = self.instance.whole();
        let mut by_cell = Vec::new();
        for (cell, &calls) in whole.problem().cells().zip(&fit.unserved) {
            if calls > 0 {
                by_cell.push(format!("{calls} in cell {}", whole.label_of(cell)));
            }
        }
        let in_all = counted(self.found.unserved, "call");
        let hope = match self.provenance.verdict {
            Verdict::Partial { impossible: true, .. } => "No plan serves every call.",
            _ => "A whole plan was neither found nor ruled out; try --time 60.",
        };
        format!("{}: {in_all} left out: {}. {hope}", fit.status, by_cell.join(", "))
    }

    /// What was proven beyond the quick bound, or why nothing was.
    fn proof(&self) -> String {
        let top_bound = &self.progress.top_bound;
        let mut text = String::new();
        if top_bound.is_impossible() || top_bound.is_searched_for() {
            for line in top_bound.explanation(self.instance) {
                text += &format!("{line}\n");
            }
        }
        if self.progress.is_beyond_proof && !self.found.meets(top_bound) {
            text += "The crowded part of the network is too large for the exact solver, which was left out.\n";
        }
        text
    }

    /// Each cell's class, as the top left corner of the map has them.
    fn tiling(&self, pattern: &Pattern) -> String {
        let Some(positions) = self.instance.positions() else {
            return format!("  {}\n", spaced(pattern.classes.iter().take(TILING_COLUMNS)));
        };
        let width = pattern.classes.iter().max().map_or(1, |class| class.to_string().len());
        let mut text = String::new();
        for row in top_left_corner(positions, &pattern.classes) {
            let padded: String = row.iter().map(|class| format!("{class:>width$} ")).collect();
            let line = padded.trim_end();
            if !line.is_empty() {
                text += &format!("  {line}\n");
            }
        }
        text
    }

    /// Which run made the plan, how, and how quickly.
    fn origin(&self) -> String {
        let runs = self.progress.runs;
        let among = if runs > 1 { format!(" (the best of {runs} runs)") } else { String::new() };
        let how = match self.found.method {
            Method::CutShort => ", cut short and finished by first fit",
            Method::Refined => ", then refined by local search (not part of the thesis)",
            Method::Annealed => ", then annealed (not part of the thesis)",
            _ => "",
        };
        let seconds = self.provenance.seconds.unwrap_or(0.0);
        format!("seed {}{among}{how}, in {seconds:.4} s\n", self.found.seed)
    }

    /// A span means little without the calls that are not in it, so those have a column if there are any.
    fn phases(&self) -> String {
        let found = self.found;
        let mut lines: Vec<(&str, Score, usize)> =
            found.phases.iter().map(|&(phase, score)| (phase.name(), score, found.unserved_by_greedy)).collect();
        match found.method {
            Method::Refined => lines.push(("refinement", found.score, found.unserved)),
            Method::Annealed => lines.push(("annealing", found.score, found.unserved)),
            Method::Greedy | Method::CutShort | Method::Mended => {}
        }
        let mut rows = vec![output::heading(&["after", "span", "Y", "unserved"])];
        for (name, score, unserved) in lines {
            rows.push(vec![name.to_owned(), score.span.to_string(), format!("{:.2}", score.y), unserved.to_string()]);
        }
        if found.unserved_by_greedy == 0 {
            for row in &mut rows {
                row.pop();
            }
        }
        output::table(&rows, &[0])
    }

    fn changes(&self, old_plan: &Assignment) -> String {
        let new_plan = &self.found.assignment;
        let old_channels = counted(old_plan.served(), "old channel");
        let proven = if self.is_most_kept { "the most that any plan can" } else { "though a plan may keep more" };
        let mut text = format!("kept {} of {old_channels}, {proven}\n", new_plan.kept_of(old_plan));

        if let Some(budget) = self.progress.offers.named_rung {
            let spent = self.progress.offers.within(budget).map_or(0, |offer| offer.changes);
            let for_mending = match self.changes.retuned().saturating_sub(spent) {
                0 => String::new(),
                more => format!(", and {more} that mending needs"),
            };
            text = format!("{} of {budget} allowed{for_mending}\n", counted(spent, "change"));
        }

        let dropped = old_plan.without(new_plan.channels());
        let added = new_plan.without(old_plan.channels());
        for cell in self.instance.main_parts() {
            let mut changes = Vec::new();
            for (verb, difference) in [("drops", &dropped), ("adds", &added)] {
                let channels = self.instance.users_channels(difference, cell);
                if !channels.is_empty() {
                    changes.push(format!("{verb} {}", spaced(channels)));
                }
            }
            if !changes.is_empty() {
                text += &format!("  {} {}\n", self.instance.short_name(cell), changes.join(", "));
            }
        }
        text
    }

    /// Where carriers differ, each cell's control channel comes first.
    fn channels(&self) -> String {
        let mut text = String::new();
        for cell in self.instance.main_parts() {
            let channels = self.instance.users_channels(&self.found.assignment, cell);
            text += &format!("cell {}: {}\n", self.instance.label_of(cell), spaced(channels));
        }
        text
    }
}

/// The classes by row and column. A place with no cell is an empty string.
fn top_left_corner(positions: &[Hex], classes: &[u32]) -> Vec<Vec<String>> {
    let (origin, _) = Hex::corners(positions.iter().copied());
    let mut rows = vec![vec![String::new(); TILING_COLUMNS]; TILING_ROWS];
    for (hex, class) in positions.iter().zip(classes) {
        let row = (hex.row - origin.row) as usize;
        let column = (hex.column - origin.column) as usize;
        if row < TILING_ROWS && column < TILING_COLUMNS {
            rows[row][column] = class.to_string();
        }
    }
    rows
}
