//! What the user says about how to read an instance.

use std::path::PathBuf;

use super::band_json::{find_cell, pins_in};
use super::{measured, sites};
use crate::formats::Diagnostics;
use crate::formats::table::names::Names;
use crate::model::text::printable;
use crate::model::{Band, ChannelSet, Error, Instance, Result, UserCell};

/// The kinds of instance file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// hexspan's own
    Json,
    /// DIMACS graph colouring, as text or binary
    Dimacs,
    /// A separation matrix with demands
    Matrix,
    /// An edge list or an adjacency list
    Edges,
    /// Names with latitude and longitude, or x and y
    Sites,
    /// A COST 259 scenario
    Cost259,
}

/// How to read an instance. By default its content decides.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "app", derive(clap::Args))]
#[cfg_attr(feature = "app", command(next_help_heading = "Reading options", about = None, long_about = None))]
#[non_exhaustive]
pub struct ReadOptions {
    /// What kind of file the instance is, where its content leaves doubt
    #[cfg_attr(feature = "app", arg(long, value_enum, ignore_case = true))]
    pub format: Option<Format>,
    /// For a site list, the separation up to each distance: own=5,1200=2,2.1km=1
    #[cfg_attr(feature = "app", arg(long, value_name = "RULES"))]
    pub reuse: Option<String>,
    /// For a site list or an edge list, which column is which: name=Site,lat=8,lon=7,channel=PCI
    #[cfg_attr(feature = "app", arg(long, value_name = "KIND=COLUMN,..."))]
    pub columns: Option<String>,
    /// For COST 259, keep cells apart whose interference is above T
    #[cfg_attr(feature = "app", arg(long, value_name = "T"))]
    pub interference: Option<f64>,
    /// A table of interference, in place of the estimate: two cells, and the cost on the same and adjacent channels
    #[cfg_attr(feature = "app", arg(long, value_name = "FILE"))]
    pub measured: Option<PathBuf>,
    /// Use only these channels, such as 57-124
    #[cfg_attr(feature = "app", arg(long, value_name = "LOW-HIGH"))]
    pub band: Option<String>,
    /// Keep control carriers to these channels, and traffic carriers off them
    #[cfg_attr(feature = "app", arg(long, value_name = "LOW-HIGH"))]
    pub control_band: Option<String>,
    /// Bar these channels everywhere, such as 60-75,80
    #[cfg_attr(feature = "app", arg(long, value_name = "CHANNELS"))]
    pub bar: Vec<String>,
    /// Pin one of a cell's calls to a channel, such as 3=80
    #[cfg_attr(feature = "app", arg(long, value_name = "CELL=CHANNEL"))]
    pub pin: Vec<String>,
}

impl ReadOptions {
    /// `instance` with the bands, bars, pins and measurements of these options added, if there are any.
    pub(crate) fn limit(&self, instance: &Instance, diagnostics: &mut Diagnostics) -> Result<Option<Instance>> {
        let limited = self.with_limits(instance, diagnostics)?;
        let Some(path) = &self.measured else { return Ok(limited) };
        let pairs = measured::read(path, instance, diagnostics)?;
        limited.as_ref().unwrap_or(instance).with_interference(pairs).map(Some)
    }

    fn with_limits(&self, instance: &Instance, diagnostics: &mut Diagnostics) -> Result<Option<Instance>> {
        if self.band.is_none() && self.control_band.is_none() && self.bar.is_empty() && self.pin.is_empty() {
            return Ok(None);
        }
        let mut band = instance.details().band.clone();
        if let Some(text) = &self.band {
            narrow_band(&mut band, text, diagnostics)?;
        }
        if let Some(text) = &self.control_band {
            set_control_band(&mut band, text)?;
        }
        for text in &self.bar {
            let barred: ChannelSet = text.parse().map_err(|error| in_flag("--bar", error))?;
            band.barred = band.barred.union(&barred);
        }
        let mut limited = instance.with_band(band)?;
        if self.pin.is_empty() {
            return Ok(Some(limited));
        }
        let mut labels = self.pin.iter().filter_map(|text| text.rsplit_once('=')).map(|(label, _)| label);
        if labels.any(|label| limited.lacks_control_carrier(label)) {
            limited = limited.with_control_carriers()?;
        }
        let names = Names::of_cells(&limited);
        let mut band = limited.details().band.clone();
        for text in &self.pin {
            add_pins(&mut band, text, &limited, &names)?;
        }
        limited.with_band(band).map(Some)
    }

    /// The options that give a site list the rule, band, bars and pins of `instance`.
    pub(crate) fn stating_rule_and_band(instance: &Instance) -> Self {
        let band = &instance.details().band;
        let mut options = Self { reuse: instance.reuse_rule().map(ToString::to_string), ..Self::default() };
        options.band = band.edges.as_ref().map(|band| format!("{}-{}", band.start(), band.end()));
        options.control_band = band.control.as_ref().map(|band| format!("{}-{}", band.start(), band.end()));
        if !band.barred.is_empty() {
            options.bar.push(band.barred.to_string());
        }
        for (&cell, own) in &band.cells {
            for pin in &own.pinned {
                options.pin.push(format!("{}={pin}", instance.exact_label(cell)));
            }
        }
        options
    }

    pub(crate) fn rule_and_band_as_flags(&self) -> String {
        let mut flags = Vec::new();
        flags.extend(self.reuse.iter().map(|rule| format!("--reuse {rule}")));
        flags.extend(self.band.iter().map(|band| format!("--band {band}")));
        flags.extend(self.control_band.iter().map(|band| format!("--control-band {band}")));
        flags.extend(self.bar.iter().map(|channels| format!("--bar {channels}")));
        flags.extend(self.pin.iter().map(|pin| format!("--pin {pin}")));
        printable(&flags.join(" "))
    }
}

fn in_flag(flag: &str, error: Error) -> Error {
    Error::new(format!("in {flag}, {}", error.cause), error.remedy)
}

/// `--band` cannot widen the band that a file states.
fn narrow_band(band: &mut Band, text: &str, diagnostics: &mut Diagnostics) -> Result<()> {
    let wanted: ChannelSet = text.parse().map_err(|error| in_flag("--band", error))?;
    let old = band.edges.clone().map_or_else(ChannelSet::all, |edges| [edges].into_iter().collect());
    let common = wanted.intersection(&old);
    let ([_], [edges]) = (wanted.ranges(), common.ranges()) else {
        return Err(Error::new(format!("--band {text} is not one range that meets {old}"), "Write LOW-HIGH"));
    };
    if common != wanted {
        diagnostics.warn(format!("its own band is {old}, so of --band only {common} is used"));
    }
    band.edges = Some(edges.clone());
    Ok(())
}

fn set_control_band(band: &mut Band, text: &str) -> Result<()> {
    let wanted: ChannelSet = text.parse().map_err(|error| in_flag("--control-band", error))?;
    let [edges] = wanted.ranges() else {
        return Err(Error::new(format!("--control-band {text} is not one range"), "Write LOW-HIGH"));
    };
    if let Some(whole) = &band.edges
        && !(whole.contains(edges.start()) && whole.contains(edges.end()))
    {
        let cause = format!("--control-band {text} is not inside the band {}-{}", whole.start(), whole.end());
        return Err(Error::new(cause, "Give a part of the band"));
    }
    band.control = Some(edges.clone());
    Ok(())
}

/// Adds the pins of one `--pin`, apart from those that `instance` has already.
fn add_pins(band: &mut Band, text: &str, instance: &Instance, names: &Names) -> Result<()> {
    let Some((label, channels)) = text.rsplit_once('=') else {
        return Err(Error::new(format!("--pin {text} lacks its ="), "Write CELL=CHANNEL"));
    };
    let cell = match instance.find_cell(label) {
        Some(cell) => cell,
        None => {
            let loosely = find_cell(names, label).map_err(|error| in_flag("--pin", error))?;
            instance.main_part_of(UserCell::new(loosely.index()))
        }
    };
    let channels: ChannelSet = channels.parse().map_err(|error| in_flag("--pin", error))?;
    let in_use = instance.site_table().and_then(|table| sites::control_channel(table, cell.index()));
    for pin in pins_in(&channels, instance.users_demand(cell)) {
        if !instance.parts_with(cell).any(|part| instance.problem().pins(part).contains(&pin)) {
            band.pin(instance.part_for_pin(cell, pin, band, in_use), pin);
        }
    }
    Ok(())
}
