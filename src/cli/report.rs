//! A solved plan in words.

use std::fmt::Write;

use super::output;
use crate::formats::plan::json::{Fit, Provenance};
use crate::model::text::{counted, spaced};
use crate::model::{Assignment, Hex, Instance};
use crate::search::{Argument, Found, Origin, Pattern, Progress};

pub struct Report<'a> {
    pub instance: &'a Instance,
    pub found: &'a Found,
    pub progress: &'a Progress,
    pub provenance: &'a Provenance,
    /// The plan to keep, and whether no plan keeps more of it.
    pub old: Option<(&'a Assignment, bool)>,
}

fn verdict(reached: u32, bound: u32) -> String {
    if reached <= bound { "optimal".to_owned() } else { format!("gap {}", reached - bound) }
}

impl Report<'_> {
    pub fn text(&self, lists_channels: bool) -> String {
        let (instance, found) = (self.instance, self.found);
        let (cells, calls) = (counted(instance.cell_count(), "cell"), counted(instance.call_count(), "call"));
        let mut text = format!("{}: {cells}, {calls}\n", instance.name());
        let (span, y, top_bound) = (found.score.span, found.score.y, &self.progress.top_bound);
        match &self.provenance.fit {
            None => {
                _ = writeln!(
                    text,
                    "span {span}  Y {y:.2}  lower bound {} ({})",
                    top_bound.top,
                    verdict(span, top_bound.top)
                )
            }
            Some(fit) => text += &format!("span {span}  Y {y:.2}  {}", self.fit(fit)),
        }
        if top_bound.is_impossible() || top_bound.argument == Argument::Exhaustion {
            top_bound.explanation(instance).iter().for_each(|line| _ = writeln!(text, "{line}"));
        }
        if self.progress.is_beyond_proof && !found.is_optimal(top_bound) {
            text += "The crowded part of the network is too large for the exact solver, which was left out.\n";
        }
        if let Some(sum) = instance.interference(&found.assignment) {
            _ = writeln!(text, "soft interference {sum:.4} (not minimised)");
        }
        if let Some(pattern) = &found.pattern {
            _ = write!(text, "The plan has grown from {}:\n{}", pattern.description(), self.tiling(pattern));
        }
        text += &self.old.map_or_else(|| self.phases(), |(old, is_most)| self.changes(old, is_most));
        if lists_channels {
            text.push('\n');
            for (cell, channels) in instance.problem().cells().zip(found.assignment.channels()) {
                _ = writeln!(text, "cell {}: {}", instance.label(cell), spaced(channels));
            }
        }
        text
    }

    /// Each cell's class, as the top left corner of the map has them.
    fn tiling(&self, pattern: &Pattern) -> String {
        const CORNER: (i32, i32) = (24, 8);
        let Some(positions) = self.instance.positions() else {
            return format!("  {}\n", spaced(pattern.classes.iter().take(CORNER.0 as usize)));
        };
        let (origin, width) = (
            Hex::corners(positions.iter().copied()).0,
            pattern.classes.iter().max().map_or(1, |it| it.to_string().len()),
        );
        let mut rows = vec![vec![String::new(); CORNER.0 as usize]; CORNER.1 as usize];
        for (hex, class) in positions.iter().zip(&pattern.classes) {
            let place = rows
                .get_mut((hex.row - origin.row) as usize)
                .and_then(|row| row.get_mut((hex.column - origin.column) as usize));
            place.into_iter().for_each(|place| *place = class.to_string());
        }
        let line = |row: &Vec<String>| {
            row.iter().map(|class| format!("{class:>width$} ")).collect::<String>().trim_end().to_owned()
        };
        rows.iter().map(line).filter(|line| !line.is_empty()).map(|line| format!("  {line}\n")).collect()
    }

    fn fit(&self, fit: &Fit) -> String {
        if self.found.unserved == 0 {
            return format!("top {}  least top {} ({})\n", fit.top, fit.top_bound, verdict(fit.top, fit.top_bound));
        }
        let short = self.instance.problem().cells().zip(&fit.unserved).filter(|&(_, &calls)| calls > 0);
        let short: Vec<String> =
            short.map(|(cell, calls)| format!("{calls} in cell {}", self.instance.label(cell))).collect();
        let outlook = match fit.status {
            "impossible" => "No plan serves every call.",
            _ => "A whole plan was neither found nor ruled out; try --time 60.",
        };
        format!(
            "top {}\n{}: {} left out: {}. {outlook}\n",
            fit.top,
            fit.status,
            counted(self.found.unserved, "call"),
            short.join(", ")
        )
    }

    fn phases(&self) -> String {
        let found = self.found;
        let how = match found.origin {
            Origin::CutShort => ", cut short and finished by first fit",
            Origin::Refined => ", then refined by local search (not part of the thesis)",
            _ => "",
        };
        let among = Some(self.progress.runs).filter(|&runs| runs > 1).map(|runs| format!(" (the best of {runs} runs)"));
        let refined = (found.origin == Origin::Refined).then_some(("refinement", found.score));
        let phases = found.phases.iter().map(|&(phase, score)| (phase.name(), score)).chain(refined);
        let rows = phases.map(|(name, score)| vec![name.to_owned(), score.span.to_string(), format!("{:.2}", score.y)]);
        let rows: Vec<_> = [["after", "span", "Y"].map(str::to_owned).to_vec()].into_iter().chain(rows).collect();
        let seconds = self.provenance.seconds.unwrap_or(0.0);
        format!(
            "seed {}{}{how}, in {seconds:.4} s\n\n{}",
            found.seed,
            among.unwrap_or_default(),
            output::table(&rows, &[0])
        )
    }

    fn changes(&self, old: &Assignment, is_most_kept: bool) -> String {
        let new = &self.found.assignment;
        let proven = if is_most_kept { "the most that any plan can" } else { "though a plan may keep more" };
        let mut text = format!("kept {} of {}, {proven}\n", new.kept_of(old), counted(old.served(), "old channel"));
        let (dropped, added) = (old.without(new.channels()), new.without(old.channels()));
        for cell in self.instance.problem().cells() {
            let lists =
                [("drops", &dropped), ("adds", &added)].map(|(verb, plan)| (verb, &plan.channels()[cell.index()]));
            let said: Vec<String> = lists
                .iter()
                .filter(|(_, list)| !list.is_empty())
                .map(|(verb, list)| format!("{verb} {}", spaced(*list)))
                .collect();
            if !said.is_empty() {
                _ = writeln!(text, "  {} {}", self.instance.short_name(cell), said.join(", "));
            }
        }
        text
    }
}
