//! A problem together with what people know it by: names, positions, a description.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::geometry::index_positions;
use super::interference::Estimate;
use super::limits::{MAX_CHANNEL, at_most};
use super::sites::{SiteTable, Sites};
use super::text::printable;
use super::{
    Assignment, Band, CallId, Carriers, CellId, Channel, Error, Geometry, Hex, Interference, Problem, Result,
    first_broken_rule,
};

/// The optional parts of an instance, exactly as its file gave them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Details {
    pub name: Option<String>,
    pub description: Option<String>,
    /// By the user's cell.
    pub labels: Option<Vec<String>>,
    pub best_known_span: Option<u32>,
    /// Where to draw the cells of an instance that is not a hex network.
    pub layout: Option<Vec<Hex>>,
    /// Where the cells are, if their separations do not follow from that.
    pub sites: Option<Arc<Sites>>,
    /// Each cell's site, in a network without places.
    pub site_names: Option<Vec<String>>,
    pub band: Band,
    pub interference: Arc<[Interference]>,
    /// The cells are parts of the user's, since its control carriers are known.
    pub carriers: Option<Arc<Carriers>>,
    /// The other way round: the same network in such parts, which the solver is to see.
    pub parts: Option<Arc<Instance>>,
}

impl Details {
    /// Labels that count from 0 are the same as none.
    pub fn labelled(labels: Option<Vec<String>>) -> Self {
        let counts_from_zero =
            |labels: &[String]| labels.iter().enumerate().all(|(cell, label)| *label == cell.to_string());
        Self { labels: labels.filter(|labels| !counts_from_zero(labels)), ..Self::default() }
    }
}

/// A network of cells with their demands and separations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    problem: Problem,
    geometry: Geometry,
    details: Details,
    estimate: Estimate,
}

impl Instance {
    pub(crate) fn new(demand: &[u32], geometry: Geometry, details: Details) -> Result<Self> {
        let problem = Problem::new(demand, &geometry)?;
        // One spelling for each matrix, so that equal instances compare equal.
        let geometry = match geometry {
            Geometry::Pairs(_) => Geometry::Pairs(problem.pairs().collect()),
            other => other,
        };
        if let Some(layout) = &details.layout {
            index_positions(layout, demand.len()).map_err(|error| error.in_field("layout"))?;
        }
        if let Some(sites) = &details.sites {
            sites.check(demand.len()).map_err(|error| error.in_field("sites"))?;
        }
        if details.site_names.as_ref().is_some_and(|names| names.len() != demand.len()) {
            return Err(
                Error::new("`site_names` does not have a name for each cell", "Give one each").in_field("site_names")
            );
        }
        let user_cell_count = details.carriers.as_ref().map_or(demand.len(), |carriers| carriers.main_parts().len());
        if let Some(labels) = &details.labels {
            check_labels(labels, user_cell_count).map_err(|error| error.in_field("labels"))?;
        }
        for pair in details.interference.iter() {
            pair.check(demand.len()).map_err(|error| error.in_field("interference"))?;
        }
        let unlimited = Self { problem, geometry, details, estimate: Estimate::default() };
        unlimited.with_band_in_force().map_err(|error| error.in_field("spectrum"))
    }

    fn with_band_in_force(mut self) -> Result<Self> {
        let Some(usable) = self.details.band.usable(self.cell_count(), |part| self.role_of(part)) else {
            // One spelling for "no limits", too.
            self.details.band = Band::default();
            return Ok(self);
        };
        at_most("a channel", usable.last_edge().into(), MAX_CHANNEL + 1, "Use lower numbers")?;
        self.problem = self.problem.limited_to(usable);
        self.problem.check_band(self.problem.first_fit_ceiling(), 1)?;
        self.check_pins()?;
        Ok(self)
    }

    /// Why `cell` may not use `channel`, to follow the words "channel 7".
    pub(crate) fn objection(&self, cell: CellId, channel: Channel) -> Option<String> {
        self.details.band.objection(cell, self.role_of(cell), channel)
    }

    /// The pins must be the start of a valid plan.
    fn check_pins(&self) -> Result<()> {
        let pins = Assignment::new(self.problem.all_pins());
        match first_broken_rule(&self.problem, &pins) {
            Some(fault) => Err(Error::new(format!("among the pins, {}", fault.describe(self)), "Move or remove a pin")),
            None => Ok(()),
        }
    }

    pub(crate) fn name_if_unnamed(&mut self, name: String) {
        self.details.name.get_or_insert(name);
    }

    /// The name, with control characters replaced.
    pub fn name(&self) -> String {
        printable(self.details.name.as_deref().unwrap_or("untitled"))
    }

    /// The number of cells.
    pub fn cell_count(&self) -> usize {
        self.problem.cell_count()
    }

    /// The number of calls: the sum of the demands.
    pub fn call_count(&self) -> usize {
        self.problem.call_count()
    }

    /// How many channels each cell needs. Calls are numbered through them in turn.
    pub fn demands(&self) -> Vec<u32> {
        self.problem.demands()
    }

    /// The cell's label, or else its number, with control characters replaced.
    pub(crate) fn label_of(&self, cell: CellId) -> String {
        printable(&self.exact_label(cell))
    }

    /// The [`Self::label_of`] of each of the user's cells.
    pub(crate) fn labels(&self) -> Vec<String> {
        self.main_parts().map(|cell| self.label_of(cell)).collect()
    }

    /// The [`Self::exact_label`] of each of the user's cells.
    pub(crate) fn exact_labels(&self) -> Vec<String> {
        self.main_parts().map(|cell| self.exact_label(cell)).collect()
    }

    /// For files, which must tell every two cells apart.
    pub(crate) fn exact_label(&self, cell: CellId) -> String {
        let owner = self.owner(cell).index();
        match &self.details.labels {
            Some(labels) => labels[owner].clone(),
            None => owner.to_string(),
        }
    }

    /// The label where it stands among channels: `c8` for a cell whose label is the number 8.
    pub(crate) fn short_name(&self, cell: CellId) -> String {
        let label = self.label_of(cell);
        if label.bytes().all(|byte| byte.is_ascii_digit()) { format!("c{label}") } else { label }
    }

    /// `c8#3` for the third call of cell 8; the cell's name alone for its only call.
    pub(crate) fn call_name(&self, call: CallId) -> String {
        let cell = self.problem.cell_of(call);
        match self.users_demand(cell) {
            1 => self.short_name(cell),
            _ => format!("{}#{}", self.short_name(cell), self.rank_in_user_cell(call) + 1),
        }
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    pub(crate) fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    pub(crate) fn details(&self) -> &Details {
        &self.details
    }

    pub(super) fn estimate(&self) -> &Estimate {
        &self.estimate
    }

    /// The places of the cells, if this is a real network.
    pub(crate) fn sites(&self) -> Option<&Sites> {
        match &self.geometry {
            Geometry::Sites { sites, .. } => Some(sites),
            _ => self.details.sites.as_deref(),
        }
    }

    pub(crate) fn site_name(&self, cell: CellId) -> Option<&str> {
        match (self.sites(), &self.details.site_names) {
            (Some(sites), _) => sites.sector(cell).site.as_deref(),
            (None, Some(names)) => Some(names[cell.index()].as_str()).filter(|name| !name.is_empty()),
            (None, None) => None,
        }
    }

    /// The list that it was read from, if it was.
    pub(crate) fn site_table(&self) -> Option<&SiteTable> {
        self.sites()?.table.as_ref()
    }

    /// Whether that list has columns of channels, and so is a plan too.
    pub(crate) fn is_own_plan(&self) -> bool {
        self.site_table().is_some_and(|table| !table.roles.channels.is_empty())
    }

    /// A plan for `other` as one for this instance: each cell gets the channels of its namesake.
    pub(crate) fn plan_by_name(&self, plan: &Assignment, other: &Self) -> Assignment {
        let plan = other.merged(plan.clone());
        let place_named: HashMap<String, usize> = other.exact_labels().into_iter().zip(0..).collect();
        let places = self.exact_labels().into_iter().map(|label| place_named.get(&label).copied());
        self.parted(plan.picked(places))
    }

    /// The hex positions that the instance itself gives its cells, if any.
    pub(crate) fn positions(&self) -> Option<&[Hex]> {
        match &self.geometry {
            Geometry::Hex { cells, .. } => Some(cells),
            _ => self.details.layout.as_deref(),
        }
    }
}

/// Commands and plans name cells by label, so each label must tell its cell from the others.
fn check_labels(labels: &[String], cell_count: usize) -> Result<()> {
    let refuse = |cause| Err(Error::new(cause, "Give each cell a label of its own"));
    if labels.len() != cell_count {
        return refuse(format!("there are {} labels for {cell_count} cells", labels.len()));
    }
    let mut seen = HashSet::with_capacity(cell_count);
    for (cell, label) in labels.iter().map(|label| label.trim()).enumerate() {
        if label.is_empty() {
            return refuse(format!("the label of cell {cell} is blank"));
        }
        if !seen.insert(label) {
            return refuse(format!("two cells are both called \"{label}\""));
        }
    }
    Ok(())
}
