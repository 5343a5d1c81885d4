//! hexspan's own instance format. Each later version is written only where its keys are needed.

use serde::{Deserialize, Serialize};

use super::{band_json, carriers_json, sites};
use crate::formats::text::json::{self, Envelope, Whole, plain};
use crate::model::{Band, Details, Error, Geometry, Hex, Instance, Interference, Result};

/// Past this many cells a full matrix is mostly zeros, and `pairs` is written instead.
const LARGEST_MATRIX: usize = 1000;

/// An instance as JSON holds it, in its own file or inside a run file.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Document {
    version: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    best_known_span: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    site_names: Option<Vec<String>>,
    demand: Vec<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hex: Option<HexNetwork>,
    #[serde(skip_serializing_if = "Option::is_none")]
    matrix: Option<Vec<Vec<Whole>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    graph: Option<HopGraph>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pairs: Option<Vec<[Whole; 3]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    layout: Option<Vec<Hex>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sites: Option<sites::json::Document>,
    #[serde(skip_serializing_if = "Option::is_none")]
    spectrum: Option<band_json::Document>,
    #[serde(skip_serializing_if = "Option::is_none")]
    carriers: Option<carriers_json::Document>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    interference: Vec<(Whole, Whole, f64, f64)>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct HexNetwork {
    separation: Vec<Whole>,
    cells: Vec<Hex>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct HopGraph {
    separation: Vec<Whole>,
    edges: Vec<[Whole; 2]>,
}

/// Instances and run files count their versions together, and 4 has only run files.
pub const NEWEST_VERSION: u32 = 5;

/// The oldest version that holds the instance, so that older programs open whatever they can.
pub fn version_of(instance: &Instance) -> u32 {
    let details = instance.details();
    let has_sites = instance.sites().is_some() || details.site_names.is_some();
    if instance.alike().is_some() || details.band.control.is_some() {
        5
    } else if has_sites || details.carriers.is_some() || !details.interference.is_empty() {
        3
    } else if instance.problem().is_limited() {
        2
    } else {
        1
    }
}

pub fn read(text: &str) -> Result<Instance> {
    Envelope::read(text)?.check_version(text, NEWEST_VERSION)?;
    json::parse::<Document>(text, "Correct the key or its value; docs/formats.md lists them")?.into_instance(text)
}

pub fn write(instance: &Instance) -> String {
    json::layout(&Document::of(instance))
}

impl Document {
    pub fn of(instance: &Instance) -> Self {
        let version = Some(Whole(version_of(instance)));
        Self { version, carriers: carriers_json::Document::of(instance), ..Self::of_whole(&instance.whole()) }
    }

    fn of_whole(instance: &Instance) -> Self {
        let details = instance.details();
        let entry = |&Interference { cells: [a, b], same, adjacent }| (Whole(a), Whole(b), same, adjacent);
        let mut document = Self {
            name: details.name.clone(),
            description: details.description.clone(),
            best_known_span: details.best_known_span.map(Whole),
            labels: details.labels.clone(),
            site_names: details.site_names.clone(),
            demand: wholes(&instance.demands()),
            layout: details.layout.clone(),
            sites: sites::json::Document::of(instance),
            spectrum: band_json::Document::of(instance),
            interference: details.interference.iter().map(entry).collect(),
            ..Self::default()
        };
        document.set_geometry(instance);
        document
    }

    fn set_geometry(&mut self, instance: &Instance) {
        let problem = instance.problem();
        match instance.geometry() {
            Geometry::Hex { cells, separation } => {
                self.hex = Some(HexNetwork { separation: wholes(separation), cells: cells.clone() });
            }
            Geometry::Graph { edges, separation } => {
                let edges = edges.iter().map(|edge| edge.map(Whole)).collect();
                self.graph = Some(HopGraph { separation: wholes(separation), edges });
            }
            Geometry::Sites { .. } => {}
            Geometry::Pairs(_) if problem.cell_count() <= LARGEST_MATRIX => {
                let row_of = |a| problem.cells().map(|b| Whole(problem.separation(a, b))).collect();
                self.matrix = Some(problem.cells().map(row_of).collect());
            }
            Geometry::Pairs(_) => self.pairs = Some(problem.pairs().map(|pair| pair.map(Whole)).collect()),
        }
    }

    /// `text` is the file that the document came from, for the line numbers of errors.
    pub fn into_instance(mut self, text: &str) -> Result<Instance> {
        let at_sites = |error: Error| error.at_line(json::line_of(text, "sites", None));
        let stated_sites = self.sites.take().map(sites::json::Document::into_sites).transpose().map_err(at_sites)?;
        let (geometry, geometry_key, sites) = match stated_sites {
            Some((_, Some(_))) if self.has_other_geometry() => {
                return Err(separations_needed("its separations in more than one way"));
            }
            Some((sites, Some(rule))) => (Geometry::Sites { sites, rule }, "sites", None),
            without_rule => {
                let (geometry, key) = self.take_geometry(text)?;
                (geometry, key, without_rule.map(|(sites, _)| sites))
            }
        };
        let demand = plain(&self.demand);
        let band = match self.spectrum {
            Some(document) => document.into_band(self.labels.as_deref(), &demand, text)?,
            None => Band::default(),
        };
        let pair = |&(Whole(a), Whole(b), same, adjacent)| Interference { cells: [a, b], same, adjacent };
        let details = Details {
            interference: self.interference.iter().map(pair).collect(),
            name: self.name,
            description: self.description,
            labels: self.labels,
            site_names: self.site_names,
            best_known_span: self.best_known_span.map(|Whole(span)| span),
            layout: self.layout,
            sites,
            band,
            ..Details::default()
        };
        let instance = Instance::new(&demand, geometry, details).map_err(|error| {
            let line = json::line_of(text, error.field.unwrap_or(geometry_key), None);
            error.at_line(line)
        })?;
        let implied = instance.details().band.control.as_ref().map(|_| carriers_json::Document::default());
        let Some(carriers) = self.carriers.or(implied) else { return Ok(instance) };
        carriers.split(instance).map_err(|error| error.at_line(json::line_of(text, "carriers", None)))
    }

    fn has_other_geometry(&self) -> bool {
        self.hex.is_some() || self.matrix.is_some() || self.graph.is_some() || self.pairs.is_some()
    }

    /// The separations, and the key that gives them.
    fn take_geometry(&mut self, text: &str) -> Result<(Geometry, &'static str)> {
        match (self.hex.take(), self.matrix.take(), self.graph.take(), self.pairs.take()) {
            (Some(hex), None, None, None) => {
                Ok((Geometry::Hex { cells: hex.cells, separation: plain(&hex.separation) }, "hex"))
            }
            (None, Some(matrix), None, None) => Ok((pairs_of(&matrix, self.demand.len(), text)?, "matrix")),
            (None, None, Some(graph), None) => {
                let edges = graph.edges.iter().map(|edge| edge.map(|Whole(cell)| cell)).collect();
                Ok((Geometry::Graph { edges, separation: plain(&graph.separation) }, "graph"))
            }
            (None, None, None, Some(pairs)) => {
                let pairs = pairs.iter().map(|pair| pair.map(|Whole(number)| number)).collect();
                Ok((Geometry::Pairs(pairs), "pairs"))
            }
            (None, None, None, None) => Err(separations_needed("no separations")),
            _ => Err(separations_needed("its separations in more than one way")),
        }
    }
}

fn wholes(numbers: &[u32]) -> Vec<Whole> {
    numbers.iter().copied().map(Whole).collect()
}

fn separations_needed(found: &str) -> Error {
    Error::new(
        format!("the instance gives {found}"),
        "Give exactly one of `hex`, `matrix`, `graph`, `pairs`, and `sites` with `reuse`",
    )
    .at_line(1)
}

fn pairs_of(matrix: &[Vec<Whole>], cell_count: usize, text: &str) -> Result<Geometry> {
    let refuse = |row, cause, remedy| Err(Error::new(cause, remedy).at_line(json::line_of(text, "matrix", row)));
    let square = "Give one row and one column for each cell";
    if matrix.len() != cell_count {
        return refuse(None, format!("the matrix has {} rows for {cell_count} demands", matrix.len()), square);
    }
    let mut pairs = Vec::new();
    for (a, row) in matrix.iter().enumerate() {
        if row.len() != cell_count {
            let cause = format!("the matrix is not square: row {a} has {} entries, not {cell_count}", row.len());
            return refuse(Some(a), cause, square);
        }
        for (b, &Whole(gap)) in row[..=a].iter().enumerate() {
            let Whole(mirror) = matrix[b][a];
            if gap != mirror {
                let cause = format!("the matrix is not symmetric: [{a}][{b}] is {gap} but [{b}][{a}] is {mirror}");
                return refuse(Some(a), cause, "Make the two equal");
            }
            if gap > 0 {
                pairs.push([b as u32, a as u32, gap]);
            }
        }
    }
    Ok(Geometry::Pairs(pairs))
}
