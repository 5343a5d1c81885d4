//! The `spectrum` key of an instance.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::formats::table::names::Names;
use crate::formats::text::json::{self, Whole, plain};
use crate::model::limits::{MAX_CHANNEL, at_most};
use crate::model::{CellId, CellSpectrum, ChannelSet, Error, Instance, Result, Spectrum};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Document {
    #[serde(skip_serializing_if = "Option::is_none")]
    band: Option<[Whole; 2]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    barred: Vec<Value>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    cells: BTreeMap<String, CellDocument>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct CellDocument {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    barred: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    allowed: Option<Vec<Value>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pinned: Vec<Value>,
}

fn list_of(set: &ChannelSet) -> Vec<Value> {
    let entry = |(low, high)| if low == high { json!(low) } else { json!(format!("{low}-{high}")) };
    set.ranges().iter().map(|range| entry((range.start(), range.end()))).collect()
}

fn entry(value: &Value) -> Result<ChannelSet> {
    value.as_str().map_or_else(|| value.to_string().parse(), str::parse)
}

fn set_of(list: &[Value]) -> Result<ChannelSet> {
    Ok(list.iter().map(entry).collect::<Result<Vec<_>>>()?.iter().flat_map(ChannelSet::ranges).cloned().collect())
}

/// The channels of `set` one by one, for a cell of `demand` calls.
pub fn pins_in(set: &ChannelSet, demand: u32) -> impl Iterator<Item = u32> {
    // One too many is enough to be refused.
    set.ranges().iter().cloned().flatten().take(demand as usize + 1)
}

pub fn find_cell(names: &Names, label: &str) -> Result<CellId> {
    let unknown =
        || Error::new(format!("the spectrum names the cell \"{label}\", which does not exist"), "Use a cell's label");
    names.find(label).map(CellId::new).ok_or_else(unknown)
}

impl Document {
    pub fn of(instance: &Instance) -> Option<Self> {
        let spectrum = &instance.details().spectrum;
        let cell = |(&cell, CellSpectrum { barred, allowed, pinned }): (&CellId, &CellSpectrum)| {
            let pinned = pinned.iter().map(|pin| json!(pin)).collect();
            (
                instance.exact_label(cell),
                CellDocument { barred: list_of(barred), allowed: allowed.as_ref().map(list_of), pinned },
            )
        };
        (!spectrum.is_empty()).then(|| Self {
            band: spectrum.band.as_ref().map(|band| [*band.start(), *band.end()].map(Whole)),
            barred: list_of(&spectrum.barred),
            cells: spectrum.cells.iter().filter(|(_, terms)| **terms != CellSpectrum::default()).map(cell).collect(),
        })
    }

    /// `text` is the whole file, for the lines of errors.
    pub fn into_spectrum(self, labels: Option<&[String]>, demand: &[u32], text: &str) -> Result<Spectrum> {
        let start = json::line_of(text, "spectrum", None);
        let at = |key: &str, error: Error| {
            let rest = &text[text.find("\"spectrum\"").unwrap_or(0)..];
            error.at_line(start + json::line_of(rest, key, None) - 1)
        };
        let band = self.band.map(|ends| plain(&ends)).map(|ends| ends[0]..=ends[1]);
        if let Some(band) = &band {
            at_most("the top of the band", (*band.end()).into(), MAX_CHANNEL, "Use lower numbers")
                .map_err(|it| at("band", it))?;
            if band.is_empty() {
                return Err(at("band", Error::new("the band ends under its start", "Write [LOW, HIGH]")));
            }
        }
        let mut spectrum =
            Spectrum { band, barred: set_of(&self.barred).map_err(|it| at("barred", it))?, ..Spectrum::default() };
        let names = Names::new(
            (0..demand.len()).map(|cell| labels.and_then(|it| it.get(cell).cloned()).unwrap_or(cell.to_string())),
        );
        for (label, CellDocument { barred, allowed, pinned }) in self.cells {
            let mut take = || {
                let cell = find_cell(&names, &label)?;
                let terms = CellSpectrum {
                    barred: set_of(&barred)?,
                    allowed: allowed.as_deref().map(set_of).transpose()?,
                    pinned: Vec::new(),
                };
                if spectrum.cells.insert(cell, terms).is_some() {
                    return Err(Error::new(format!("the cell \"{label}\" is listed twice"), "List it once"));
                }
                for set in pinned.iter().map(entry) {
                    pins_in(&set?, demand[cell.index()]).for_each(|channel| spectrum.pin(cell, channel));
                }
                Ok(())
            };
            take().map_err(|error| at(&label, error))?;
        }
        Ok(spectrum)
    }
}
