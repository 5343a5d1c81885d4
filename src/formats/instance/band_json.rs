//! The `spectrum` key of an instance.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::formats::table::names::Names;
use crate::formats::text::json::{self, Whole};
use crate::model::limits::{MAX_CHANNEL, at_most};
use crate::model::{Band, CellId, CellTerms, Channel, ChannelSet, Error, Instance, Result};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Document {
    #[serde(skip_serializing_if = "Option::is_none")]
    band: Option<[Whole; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    control_band: Option<[Whole; 2]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    barred: Vec<Value>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty", deserialize_with = "json::map_of_distinct_keys")]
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
    set.ranges().iter().map(entry_of).collect()
}

fn entry_of(range: &RangeInclusive<Channel>) -> Value {
    if range.start() == range.end() {
        return json!(range.start());
    }
    json!(format!("{}-{}", range.start(), range.end()))
}

/// An entry is a number, or a text such as "60-62".
fn channels_of(entry: &Value) -> Result<ChannelSet> {
    match entry {
        Value::String(text) => text.parse(),
        other => other.to_string().parse(),
    }
}

fn set_of(list: &[Value]) -> Result<ChannelSet> {
    let mut ranges = Vec::new();
    for entry in list {
        ranges.extend_from_slice(channels_of(entry)?.ranges());
    }
    Ok(ranges.into_iter().collect())
}

/// The channels of `set` one by one, for a cell of `demand` calls.
pub fn pins_in(set: &ChannelSet, demand: u32) -> impl Iterator<Item = u32> {
    // One too many is enough to be refused.
    set.ranges().iter().cloned().flatten().take(demand as usize + 1)
}

pub fn find_cell(names: &Names, label: &str) -> Result<CellId> {
    let unknown = || Error::new(format!("the network has no cell \"{label}\""), "Use a cell's label");
    names.find(label).map(CellId::new).ok_or_else(unknown)
}

impl Document {
    pub fn of(instance: &Instance) -> Option<Self> {
        let band = &instance.details().band;
        if band.is_empty() {
            return None;
        }
        let mut cells = BTreeMap::new();
        for (&cell, own) in &band.cells {
            if *own != CellTerms::default() {
                cells.insert(instance.exact_label(cell), CellDocument::of(own));
            }
        }
        let ends = |edges: &RangeInclusive<Channel>| [Whole(*edges.start()), Whole(*edges.end())];
        let [edges, control_band] = [&band.edges, &band.control].map(|edges| edges.as_ref().map(ends));
        Some(Self { band: edges, control_band, barred: list_of(&band.barred), cells })
    }

    /// `text` is the whole file, for the lines of errors.
    pub fn into_band(self, labels: Option<&[String]>, demand: &[u32], text: &str) -> Result<Band> {
        let mut band = Band::default();
        if let Some(ends) = self.band {
            band.edges = Some(band_of(ends).map_err(|error| at_key(error, text, "band"))?);
        }
        if let Some(ends) = self.control_band {
            band.control = Some(band_of(ends).map_err(|error| at_key(error, text, "control_band"))?);
        }
        band.barred = set_of(&self.barred).map_err(|error| at_key(error, text, "barred"))?;
        let label_of = |cell: usize| labels.and_then(|labels| labels.get(cell).cloned()).unwrap_or(cell.to_string());
        let names = Names::new((0..demand.len()).map(label_of));
        for (label, document) in &self.cells {
            document.add_to(&mut band, label, &names, demand).map_err(|error| at_key(error, text, label))?;
        }
        Ok(band)
    }
}

impl CellDocument {
    fn of(own: &CellTerms) -> Self {
        Self {
            barred: list_of(&own.barred),
            allowed: own.allowed.as_ref().map(list_of),
            pinned: own.pinned.iter().map(|pin| json!(pin)).collect(),
        }
    }

    fn add_to(&self, band: &mut Band, label: &str, names: &Names, demand: &[u32]) -> Result<()> {
        let cell = find_cell(names, label)?;
        let barred = set_of(&self.barred)?;
        let allowed = self.allowed.as_deref().map(set_of).transpose()?;
        if band.cells.contains_key(&cell) {
            return Err(Error::new(format!("the cell \"{label}\" is listed twice"), "List it once"));
        }
        band.cells.insert(cell, CellTerms { barred, allowed, pinned: Vec::new() });
        for entry in &self.pinned {
            for channel in pins_in(&channels_of(entry)?, demand[cell.index()]) {
                band.pin(cell, channel);
            }
        }
        Ok(())
    }
}

fn band_of([Whole(low), Whole(high)]: [Whole; 2]) -> Result<RangeInclusive<Channel>> {
    at_most("the top of the band", high.into(), MAX_CHANNEL, "Use lower numbers")?;
    if high < low {
        return Err(Error::new("the band ends under its start", "Write [LOW, HIGH]"));
    }
    Ok(low..=high)
}

/// Puts the error on the line of a key inside `spectrum`.
fn at_key(error: Error, text: &str, key: &str) -> Error {
    let first_line = json::line_of(text, "spectrum", None);
    let from_band = &text[text.find("\"spectrum\"").unwrap_or(0)..];
    error.at_line(first_line + json::line_of(from_band, key, None) - 1)
}
