//! COST 259 scenarios, after Eisenblätter's "File Formats for Standard Scenarios for Frequency Planning".

mod syntax;

use std::collections::{BTreeMap, HashMap};

use syntax::{Phrase, Phrases};

use crate::formats::Diagnostics;
use crate::formats::text::number::whole;
use crate::model::limits::{MAX_CHANNEL, MAX_LINKS, at_most};
use crate::model::text::{counted, spaced};
use crate::model::{CellId, ChannelSet, Details, Error, Geometry, Instance, Interference, Result, geography};

/// These describe the scenario, and constrain nothing.
const REMARKS: [&str; 4] = ["VERSION", "NETWORK_TYPE", "SITE_LOCATIONS", "MINIMAL_SIGNIFICANT_INTERFERENCE"];

pub fn recognises(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    first.is_some_and(|line| {
        ["FORMAT", "GENERAL_INFORMATION"].contains(&line.split(['{', '#']).next().unwrap_or(line).trim())
    })
}

#[derive(Default)]
struct Scenario<'t> {
    details: Details,
    co_site: Option<u32>,
    co_cell: Option<u32>,
    handover: Vec<u32>,
    tolerable: Option<f64>,
    cell_named: HashMap<&'t str, u32>,
    cells: Vec<Cell<'t>>,
    relations: BTreeMap<[u32; 2], Relation>,
}

struct Cell<'t> {
    name: &'t str,
    site: &'t str,
    demand: u32,
    place: Option<[f64; 2]>,
}

#[derive(Clone, Copy, Default)]
struct Relation {
    has_handover: bool,
    stated: Option<u32>,
    /// Co-channel and adjacent-channel.
    interference: [f64; 2],
}

pub fn read(text: &str, threshold: Option<f64>, diagnostics: &mut Diagnostics) -> Result<Instance> {
    if threshold.is_some_and(|threshold| threshold.is_nan() || threshold < 0.0) {
        return Err(Error::new("--interference is not a number from 0", "Give one such as 0.2"));
    }
    let (mut phrases, mut scenario, mut has_relations) = (Phrases::new(text), Scenario::default(), false);
    while let Some(section) = phrases.next()? {
        let inner = match (&section.words[..], section.end) {
            (["FORMAT" | "GENERAL_INFORMATION"], '{') => ';',
            (["CELLS" | "CELL_RELATIONS"], '{') => '{',
            _ => return Err(section.refuse("starts no section of a scenario")),
        };
        has_relations |= section.words == ["CELL_RELATIONS"];
        while let Some(phrase) = phrases.inside(inner)? {
            match section.words[0] {
                "CELLS" => scenario.take_cell(&phrase, &mut phrases),
                "CELL_RELATIONS" => scenario.take_relation(&phrase, &mut phrases),
                _ => scenario.take_setting(&phrase),
            }
            .map_err(|error| error.at_line(phrase.line))?;
        }
    }
    if !has_relations {
        return Err(phrases.cut_off());
    }
    scenario.into_instance(threshold, diagnostics).map_err(|error| error.at_line(1))
}

fn channels(words: &[&str]) -> Result<Vec<u32>> {
    let channel = |word: &&str| {
        whole(word).and_then(|it| at_most("a channel", it.into(), MAX_CHANNEL, "Use lower numbers").map(|()| it))
    };
    words.iter().map(channel).collect()
}

fn real(word: &str, phrase: &Phrase<'_>) -> Result<f64> {
    word.parse().ok().filter(|number: &f64| number.abs() < 1e15).ok_or_else(|| phrase.refuse("needs numbers"))
}

impl<'t> Scenario<'t> {
    fn take_setting(&mut self, phrase: &Phrase<'t>) -> Result<()> {
        match phrase.words[..] {
            ["TYPE", "SCENARIO"] | ["DEMAND_MODEL", "ABSOLUTE"] => {}
            [key, ..] if REMARKS.contains(&key) => {}
            ["SCENARIO_ID", ref name @ ..] => self.details.name = Some(name.join(" ")),
            ["ANNOTATION", ref text @ ..] => self.details.description = Some(text.join(" ")),
            ["SPECTRUM", low, high] if whole(low)? <= channels(&[high])?[0] => {
                self.details.spectrum.band = Some(whole(low)?..=whole(high)?)
            }
            ["GLOBALLY_BLOCKED_CHANNELS", ref list @ ..] => {
                self.details.spectrum.barred = ChannelSet::of(channels(list)?)
            }
            ["CO_SITE_SEPARATION", gap] => self.co_site = Some(whole(gap)?),
            ["DEFAULT_CO_CELL_SEPARATION", gap] => self.co_cell = Some(whole(gap)?),
            ["HANDOVER_SEPARATION", ref gaps @ ..] if gaps.len() == 4 => self.handover = channels(gaps)?,
            ["MAXIMAL_TOLERABLE_INTERFERENCE", most] => self.tolerable = Some(real(most, phrase)?),
            _ => return Err(phrase.refuse("is no setting that hexspan can honour")),
        }
        Ok(())
    }

    fn take_cell(&mut self, opening: &Phrase<'t>, phrases: &mut Phrases<'t>) -> Result<()> {
        let (number, mut fields, mut place) = (self.cells.len(), Vec::new(), None);
        while let Some(phrase) = phrases.inside(';')? {
            match phrase.words[..] {
                [field] if fields.len() < 3 => fields.push((field, phrase.line)),
                ["LOC", x, y] => place = Some([real(x, &phrase)?, real(y, &phrase)?]),
                ["LBC", ref list @ ..] => {
                    let barred = &mut self.details.spectrum.cell_mut(CellId::new(number)).barred;
                    *barred = barred.and(&ChannelSet::of(channels(list).map_err(|error| error.at_line(phrase.line))?));
                }
                _ => return Err(phrase.refuse("is no part of a cell that hexspan can honour")),
            }
        }
        let (&[name], &[(site, _), _, (demand, line)]) = (&opening.words[..], &fields[..]) else {
            return Err(opening.refuse("is not one cell with a site, a sector and a demand"));
        };
        if self.cell_named.insert(name, number as u32).is_some() {
            return Err(opening.refuse("names a second cell"));
        }
        self.cells.push(Cell { name, site, demand: whole(demand).map_err(|error| error.at_line(line))?, place });
        Ok(())
    }

    fn take_relation(&mut self, opening: &Phrase<'t>, phrases: &mut Phrases<'t>) -> Result<()> {
        let ends: Option<Vec<u32>> = opening.words.iter().map(|name| self.cell_named.get(name).copied()).collect();
        let Some(&[a, b]) = ends.as_deref().filter(|ends| ends.first() != ends.last()) else {
            return Err(opening.refuse("does not name two cells of the scenario"));
        };
        let mut relation = Relation::default();
        while let Some(phrase) = phrases.inside(';')? {
            match phrase.words[..] {
                ["H", kind] => relation.has_handover = real(kind, &phrase)? != 0.0,
                ["S", gap] => relation.stated = Some(whole(gap).map_err(|error| error.at_line(phrase.line))?),
                ["DA", same] => relation.interference = [real(same, &phrase)?, 0.0],
                ["DA", same, adjacent] => relation.interference = [real(same, &phrase)?, real(adjacent, &phrase)?],
                _ => return Err(phrase.refuse("is no relation that hexspan can honour")),
            }
        }
        self.relations.insert([a, b], relation).map_or(Ok(()), |_| Err(opening.refuse("is related a second time")))
    }

    /// Each ordered pair asks for its own separation, and the larger of the two holds.
    fn pairs(&self, threshold: Option<f64>) -> Result<Vec<[u32; 3]>> {
        let missing = |key| Error::new(format!("the scenario has no {key}"), "Add it under GENERAL_INFORMATION");
        let co_site = self.co_site.ok_or_else(|| missing("CO_SITE_SEPARATION"))?;
        let co_cell = self.co_cell.ok_or_else(|| missing("DEFAULT_CO_CELL_SEPARATION"))?;
        let handover = self.handover.iter().copied().max();
        if handover.is_none() && self.relations.values().any(|relation| relation.has_handover) {
            return Err(missing("HANDOVER_SEPARATION"));
        }
        let asked = |[a, b]: [u32; 2]| {
            let relation = self.relations.get(&[a, b]).copied().unwrap_or_default();
            let by_site = if self.cells[a as usize].site == self.cells[b as usize].site { co_site } else { 0 };
            let usual = by_site.max(handover.filter(|_| relation.has_handover).unwrap_or(0));
            let by_interference = relation.interference.iter().rposition(|&it| threshold.is_some_and(|most| it > most));
            relation.stated.unwrap_or(usual).max(by_interference.map_or(0, |kind| kind as u32 + 1))
        };
        let (mut sites, mut related) = (HashMap::<&str, Vec<u32>>::new(), Vec::new());
        for (number, cell) in (0..).zip(&self.cells) {
            let sectors = sites.entry(cell.site).or_default();
            related.extend(sectors.iter().map(|&other| [other, number]));
            at_most("the number of interfering pairs", 2 * related.len() as u64, MAX_LINKS, "Split the largest site")?;
            sectors.push(number);
        }
        related.extend(self.relations.keys().map(|&[a, b]| [a.min(b), a.max(b)]));
        related.sort_unstable();
        related.dedup();
        let own = (0..self.cells.len() as u32).map(|cell| [cell, cell, co_cell]);
        Ok(related.into_iter().map(|[a, b]| [a, b, asked([a, b]).max(asked([b, a]))]).chain(own).collect())
    }

    fn into_instance(self, threshold: Option<f64>, diagnostics: &mut Diagnostics) -> Result<Instance> {
        let band = self.details.spectrum.band.clone();
        let band =
            band.ok_or_else(|| Error::new("the scenario has no SPECTRUM", "Add it under GENERAL_INFORMATION"))?;
        let (pairs, demand) = (self.pairs(threshold)?, self.cells.iter().map(|cell| cell.demand).collect::<Vec<_>>());
        let soft = self.relations.iter().filter(|(_, relation)| relation.interference != [0.0; 2]);
        let soft = soft.map(|(&cells, &Relation { interference: [same, adjacent], .. })| Interference {
            cells,
            same,
            adjacent,
        });
        let places: Option<Vec<[f64; 2]>> = self.cells.iter().map(|cell| cell.place).collect();
        let details = Details {
            labels: Some(self.cells.iter().map(|cell| cell.name.to_owned()).collect()),
            layout: places.map(|places| geography::arrange(&places)),
            interference: soft.collect(),
            ..self.details
        };
        let instance = Instance::new(&demand, Geometry::Pairs(pairs), details)?;
        let (cells, calls) = (counted(demand.len(), "cell"), counted(instance.call_count(), "call"));
        diagnostics.note(format!("a COST 259 scenario: {cells}, {calls}, band {}-{}", band.start(), band.end()));
        let largest = self.handover.iter().max().filter(|&most| self.handover.iter().any(|gap| gap != most));
        if let Some(largest) = largest.filter(|_| self.relations.values().any(|relation| relation.has_handover)) {
            diagnostics.warn(format!(
                "handover separations differ by carrier ({}), so the largest, {largest}, was taken",
                spaced(&self.handover)
            ));
        }
        let soft = &instance.details().interference;
        if !soft.is_empty() {
            let remedy = threshold
                .map_or("--interference T turns what is above T into separations".to_owned(), |most| {
                    format!("what is above {most} became separations")
                });
            diagnostics.warn(format!("soft interference is reported, not minimised; {remedy}"));
        }
        let is_above = |most: &f64| {
            threshold.is_none_or(|it| it > *most) && soft.iter().any(|it| it.same.max(it.adjacent) > *most)
        };
        if let Some(most) = self.tolerable.filter(is_above) {
            diagnostics
                .warn(format!("some interference is above the tolerable {most}; --interference {most} rules it out"));
        }
        Ok(instance)
    }
}
