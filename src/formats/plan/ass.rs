//! COST 259's assignment format. Each cell lists its carriers as `(channel, mark)`, the control carrier first.

use super::cells::Cells;
use crate::formats::Diagnostics;
use crate::formats::instance::cost259::syntax::{Phrase, Phrases};
use crate::formats::table::Field;
use crate::formats::text::number::whole;
use crate::model::text::spaced;
use crate::model::{Assignment, CellId, Channel, Error, Instance, Result, Stray};

const NO_CHANNEL: &str = "-";
const FIXED: &str = "0";
const CHANGEABLE: &str = "+";

pub struct MarkedPlan {
    pub strays: Vec<Stray>,
    pub plan: Assignment,
    /// The channels that may not change.
    pub fixed: Assignment,
}

#[derive(Clone, Copy)]
struct Carrier {
    channel: Option<Channel>,
    is_fixed: bool,
}

/// The format allows cells that the scenario does not have, so those only get a warning unless all are such.
pub fn read(text: &str, instance: &Instance, diagnostics: &mut Diagnostics) -> Result<MarkedPlan> {
    let mut phrases = Phrases::new(text);
    let mut by_cell = None;
    while let Some(section) = phrases.next()? {
        match (&section.words[..], section.end) {
            (["FORMAT" | "GENERAL_INFORMATION"], '{') => check_settings(&mut phrases, instance, diagnostics)?,
            (["CELLS"], '{') if by_cell.is_none() => by_cell = Some(read_cells(&mut phrases, instance)?),
            _ => return Err(section.refuse("starts no further section of an assignment")),
        }
    }
    let (by_cell, strays) = by_cell.ok_or_else(|| phrases.cut_off())?;
    Ok(MarkedPlan { plan: plan_of(&by_cell, |_| true), fixed: plan_of(&by_cell, |carrier| carrier.is_fixed), strays })
}

fn check_settings(phrases: &mut Phrases<'_>, instance: &Instance, diagnostics: &mut Diagnostics) -> Result<()> {
    while let Some(phrase) = phrases.inside(';')? {
        match phrase.words[..] {
            ["SCENARIO_ID", name] if name != scenario_id(instance) => {
                diagnostics.warn(format!("it says that it is for {name}, and this network is {}", instance.name()));
            }
            ["TYPE", "ASSIGNMENT"] | ["VERSION" | "SCENARIO_ID" | "NAME" | "ANNOTATION", ..] => {}
            _ => return Err(phrase.refuse("is no setting of an assignment")),
        }
    }
    Ok(())
}

fn read_cells(phrases: &mut Phrases<'_>, instance: &Instance) -> Result<(Vec<Vec<Carrier>>, Vec<Stray>)> {
    let cells = Cells::of(instance);
    let mut by_cell = vec![None; instance.cell_count()];
    let mut unknown = Vec::new();
    while let Some(opening) = phrases.inside('{')? {
        let mut carriers = Vec::new();
        while let Some(phrase) = phrases.inside(';')? {
            carriers.extend(carriers_in(&phrase)?);
        }
        let name = opening.words.join(" ");
        match cells.find(Field::Text(&name)) {
            Some(cell) if by_cell[cell].is_some() => return Err(opening.refuse("is listed a second time")),
            Some(cell) => by_cell[cell] = Some(carriers),
            None => {
                let channels = carriers.iter().filter_map(|carrier| carrier.channel).collect();
                unknown.push((Stray { cell: name, channels }, opening.line));
            }
        }
    }
    if let Some((stray, line)) = unknown.first()
        && by_cell.iter().all(Option::is_none)
    {
        return Err(cells.unknown(Field::Text(&stray.cell)).at_line(*line));
    }
    let strays = unknown.into_iter().map(|(stray, _)| stray).collect();
    Ok((by_cell.into_iter().map(Option::unwrap_or_default).collect(), strays))
}

fn carriers_in(phrase: &Phrase<'_>) -> Result<Vec<Carrier>> {
    let mut carriers = Vec::new();
    for pair in phrase.words.chunks(2) {
        let &[channel, mark @ (FIXED | CHANGEABLE)] = pair else {
            return Err(phrase.refuse("is not a list of (channel, 0) and (channel, +)"));
        };
        let channel = match channel {
            NO_CHANNEL => None,
            number => Some(whole(number).map_err(|error| error.at_line(phrase.line))?),
        };
        carriers.push(Carrier { channel, is_fixed: mark == FIXED });
    }
    Ok(carriers)
}

fn plan_of(by_cell: &[Vec<Carrier>], is_wanted: impl Fn(&Carrier) -> bool) -> Assignment {
    let channel_of = |carrier: &Carrier| carrier.channel.filter(|_| is_wanted(carrier));
    let channels = by_cell.iter().map(|carriers| carriers.iter().filter_map(channel_of).collect());
    let control = by_cell.iter().map(|carriers| carriers.first().and_then(channel_of));
    Assignment::new(channels.collect()).with_control(control.collect())
}

/// Pins are marked as fixed.
pub fn write(instance: &Instance, plan: &Assignment) -> Result<String> {
    let name = scenario_id(instance);
    let mut text = String::from("FORMAT {\n  TYPE ASSIGNMENT;\n  VERSION 1.0;\n}\n");
    text += &format!("GENERAL_INFORMATION {{\n  SCENARIO_ID {name};\n  NAME |A plan by hexspan|;\n}}\nCELLS {{\n");
    for cell in instance.main_parts() {
        let label = instance.exact_label(cell);
        if !label.chars().all(is_in_word) {
            let cause = format!("the format cannot hold the name \"{}\"", instance.label_of(cell));
            return Err(Error::new(cause, "Write .csv or .json instead"));
        }
        let carriers: Vec<String> =
            instance.parts_with(cell).flat_map(|part| carriers_of(instance, plan, part)).collect();
        if !carriers.is_empty() {
            text += &format!("  {label} {{ {}; }}\n", spaced(carriers));
        }
    }
    Ok(text + "}\n")
}

fn carriers_of(instance: &Instance, plan: &Assignment, part: CellId) -> Vec<String> {
    let pins = instance.problem().pins(part);
    let listed = instance.listed_channels(plan, part);
    let mark_of = |channel| if pins.contains(channel) { FIXED } else { CHANGEABLE };
    let mut carriers: Vec<String> = listed.iter().map(|channel| format!("({channel},{})", mark_of(channel))).collect();
    while carriers.len() < instance.problem().demand(part) as usize {
        carriers.push(format!("({NO_CHANNEL},{CHANGEABLE})"));
    }
    carriers
}

fn is_in_word(letter: char) -> bool {
    !letter.is_whitespace() && !letter.is_control() && !"(),{};#|".contains(letter)
}

fn scenario_id(instance: &Instance) -> String {
    instance.name().replace(|letter| !is_in_word(letter), "_")
}
