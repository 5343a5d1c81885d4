//! Which cells stand together, and how they share the directions around them.

use std::collections::HashMap;

use super::projection::{Point, Projection};
use crate::model::CellId;
use crate::model::sites::{Sites, Surface};

/// Antennas of one named site that are surveyed one by one lie within so many metres.
const WIDEST_SITE: f64 = 60.0;

/// A place where cells stand.
#[derive(Clone, Debug)]
pub struct Mast {
    pub point: Point,
    /// In the order of their list.
    pub cells: Vec<CellId>,
    /// How far its ground goes where no other mast is nearer.
    pub reach: f64,
    /// The distance to the nearest other mast.
    pub nearest: f64,
    /// Within this distance no other mast is nearer.
    pub clearance: f64,
}

/// A cell's share of the directions around its mast, in degrees clockwise from north.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wedge {
    pub mast: usize,
    pub start: f64,
    pub width: f64,
}

/// The masts, with their distances still 0.
pub fn gather(sites: &Sites, projection: Projection) -> Vec<Mast> {
    let mut masts: Vec<Mast> = Vec::new();
    let mut mast_at: HashMap<[u64; 2], usize> = HashMap::new();
    let mut mast_named: HashMap<&str, usize> = HashMap::new();
    for (cell, sector) in sites.sectors.iter().enumerate() {
        let point = projection.point_of(sector.place);
        let is_near = |&mast: &usize| {
            sites.surface == Surface::Earth && sites.distance(masts[mast].cells[0], CellId::new(cell)) <= WIDEST_SITE
        };
        let by_name = sector.site.as_deref().and_then(|site| mast_named.get(site).copied()).filter(is_near);
        // Adding 0 makes -0 the same as 0.
        let mast = *mast_at.entry(point.map(|part| (part + 0.0).to_bits())).or_insert(by_name.unwrap_or(masts.len()));
        if mast == masts.len() {
            masts.push(Mast { point, cells: Vec::new(), reach: 0.0, nearest: 0.0, clearance: 0.0 });
        }
        masts[mast].cells.push(CellId::new(cell));
        if let Some(site) = &sector.site {
            mast_named.insert(site, mast);
        }
    }
    masts
}

/// `None` unless each of the mast's cells has one.
pub fn azimuths(mast: &Mast, sites: &Sites) -> Option<Vec<(f64, CellId)>> {
    mast.cells.iter().map(|&cell| Some((sites.sector(cell).azimuth?.rem_euclid(360.0), cell))).collect()
}

/// By cell. Each reaches halfway to the next azimuth, and cells that face one way share that evenly.
pub fn wedges(masts: &[Mast], sites: &Sites) -> Vec<Wedge> {
    let mut wedges = vec![Wedge::default(); sites.sectors.len()];
    for (number, mast) in masts.iter().enumerate() {
        let mut facing = azimuths(mast, sites).unwrap_or_else(|| evenly_spread(&mast.cells));
        facing.sort_by(|a, b| a.0.total_cmp(&b.0));
        let groups: Vec<&[(f64, CellId)]> = facing.chunk_by(|a, b| a.0 == b.0).collect();
        let azimuth_of = |group: usize| groups[group % groups.len()][0].0;
        let turn_after = |group: usize| {
            if groups.len() == 1 { 360.0 } else { (azimuth_of(group + 1) - azimuth_of(group)).rem_euclid(360.0) }
        };
        for (group, cells) in groups.iter().enumerate() {
            let turn_before = turn_after(group + groups.len() - 1);
            let first = azimuth_of(group) - turn_before / 2.0;
            let width = (turn_before + turn_after(group)) / 2.0 / cells.len() as f64;
            for (rank, (_, cell)) in cells.iter().enumerate() {
                wedges[cell.index()] = Wedge { mast: number, start: first + rank as f64 * width, width };
            }
        }
    }
    wedges
}

fn evenly_spread(cells: &[CellId]) -> Vec<(f64, CellId)> {
    let turn = 360.0 / cells.len() as f64;
    cells.iter().enumerate().map(|(rank, &cell)| (rank as f64 * turn, cell)).collect()
}
