//! The map of a real network. A cell is the ground nearest to its mast, out to a reach that suits the
//! masts around it, and cut into sectors by azimuth.

mod masts;
pub mod polygon;
mod projection;

pub use masts::Mast;
use masts::Wedge;
use polygon::{Convex, bearing, distance, towards};
pub use projection::{Point, Projection};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::sites::{Place, Sites, Surface};
use super::{Carriers, CellId, Location};

/// A mast reaches this share of its mean distance to so many others.
const REACH_SHARE: f64 = 0.8;
const NEIGHBOURS: usize = 3;
/// A mast far from all others would cover the map, so no reach is more than so many times the median.
const MOST_TIMES_USUAL: f64 = 6.0;
/// The reach of a network's only mast, in metres. On a plane it is 1.
const LONE_REACH: f64 = 500.0;
/// Each step of zoom is so many times closer.
const ZOOM_STEP: f64 = std::f64::consts::SQRT_2;
const MOST_ZOOM: f64 = 60.0;

#[derive(Clone, Debug)]
pub struct Terrain {
    pub projection: Projection,
    masts: Vec<Mast>,
    /// By cell.
    wedges: Vec<Wedge>,
    tree: RTree<GeomWithData<Point, usize>>,
    /// The south-west and the north-east corner of all the ground.
    pub corners: [Point; 2],
    /// Some mast has several cells, and not all of their azimuths.
    pub spreads_sectors: bool,
}

impl Terrain {
    pub fn of(sites: &Sites) -> Self {
        let first = sites.sectors.first().map_or(Place::default(), |sector| sector.place);
        let projection = Projection::around(first, sites.surface);
        let masts = masts::gather(sites, projection);
        let numbered = masts.iter().enumerate().map(|(number, mast)| GeomWithData::new(mast.point, number));
        let mut terrain = Self {
            projection,
            wedges: masts::wedges(&masts, sites),
            tree: RTree::bulk_load(numbered.collect()),
            corners: [[-1.0; 2], [1.0; 2]],
            spreads_sectors: masts.iter().any(|mast| mast.cells.len() > 1 && masts::azimuths(mast, sites).is_none()),
            masts,
        };
        terrain.set_reaches();
        terrain.set_corners();
        terrain
    }

    /// This map of a network's own cells, for the parts that `carriers` splits them into.
    pub(super) fn for_parts(mut self, carriers: &Carriers) -> Self {
        self.wedges = carriers.by_part(&self.wedges);
        for cell in self.masts.iter_mut().flat_map(|mast| &mut mast.cells) {
            *cell = carriers.main_parts()[cell.index()];
        }
        self
    }

    fn set_reaches(&mut self) {
        let lone_reach = if self.projection.surface == Surface::Earth { LONE_REACH } else { 1.0 };
        for mast in &mut self.masts {
            let others = self.tree.nearest_neighbor_iter(&mast.point).skip(1).take(NEIGHBOURS);
            let distances: Vec<f64> = others.map(|other| distance(mast.point, *other.geom())).collect();
            let mean = distances.iter().sum::<f64>() / distances.len() as f64;
            mast.reach = if mean > 0.0 { REACH_SHARE * mean } else { lone_reach };
            mast.nearest = distances.first().copied().unwrap_or(2.0 * lone_reach);
            mast.clearance = mast.nearest / 2.0;
        }
        let mut reaches: Vec<f64> = self.masts.iter().map(|mast| mast.reach).collect();
        reaches.sort_unstable_by(f64::total_cmp);
        let Some(&usual) = reaches.get(reaches.len() / 2) else { return };
        for mast in &mut self.masts {
            mast.reach = mast.reach.min(MOST_TIMES_USUAL * usual);
            mast.clearance = mast.clearance.min(mast.reach);
        }
    }

    fn set_corners(&mut self) {
        if self.masts.is_empty() {
            return;
        }
        for axis in [0, 1] {
            self.corners[0][axis] =
                self.masts.iter().map(|mast| mast.point[axis] - mast.reach).fold(f64::MAX, f64::min);
            self.corners[1][axis] =
                self.masts.iter().map(|mast| mast.point[axis] + mast.reach).fold(f64::MIN, f64::max);
        }
    }

    pub fn masts(&self) -> &[Mast] {
        &self.masts
    }

    /// Cells with one number stand together.
    pub fn mast_number(&self, cell: CellId) -> usize {
        self.wedges[cell.index()].mast
    }

    pub fn mast_of(&self, cell: CellId) -> &Mast {
        &self.masts[self.mast_number(cell)]
    }

    pub fn nearest_mast(&self, point: Point) -> Option<&Mast> {
        self.tree.nearest_neighbor(&point).map(|nearest| &self.masts[nearest.data])
    }

    /// From the nearest outwards.
    pub fn masts_around(&self, point: Point) -> impl Iterator<Item = &Mast> {
        self.tree.nearest_neighbor_iter(&point).map(|near| &self.masts[near.data])
    }

    pub fn cell_at(&self, point: Point) -> Option<CellId> {
        self.cell_of_mast_at(self.nearest_mast(point)?, point)
    }

    /// The same, and quicker if `point` is likely to be on the ground of the mast of `nearby`.
    pub fn cell_near(&self, point: Point, nearby: Option<CellId>) -> Option<CellId> {
        match nearby.map(|cell| self.mast_of(cell)) {
            Some(mast) if distance(point, mast.point) < mast.clearance => self.cell_of_mast_at(mast, point),
            _ => self.cell_at(point),
        }
    }

    fn cell_of_mast_at(&self, mast: &Mast, point: Point) -> Option<CellId> {
        if distance(point, mast.point) > mast.reach {
            return None;
        }
        let direction = bearing([point[0] - mast.point[0], point[1] - mast.point[1]]);
        // The wedge that starts last before the direction, which rounding cannot leave a gap after.
        let turn_past_start = |cell: &CellId| (direction - self.wedges[cell.index()].start).rem_euclid(360.0);
        mast.cells.iter().copied().min_by(|a, b| turn_past_start(a).total_cmp(&turn_past_start(b)))
    }

    /// The middle of the cell's directions, in degrees clockwise from north.
    pub fn facing(&self, cell: CellId) -> f64 {
        let wedge = self.wedges[cell.index()];
        (wedge.start + wedge.width / 2.0).rem_euclid(360.0)
    }

    /// A point that is surely on the cell's ground.
    pub fn anchor(&self, cell: CellId) -> Point {
        const SHARE_OF_CLEARANCE: f64 = 0.7;
        let mast = self.mast_of(cell);
        if mast.cells.len() == 1 {
            return mast.point;
        }
        let [east, north] = towards(self.facing(cell), SHARE_OF_CLEARANCE * mast.clearance);
        [mast.point[0] + east, mast.point[1] + north]
    }

    /// The corners of the cell's ground, clockwise.
    pub fn outline(&self, cell: CellId) -> Vec<Point> {
        let mast = self.mast_of(cell);
        let [east, north] = mast.point;
        let mut ground = Convex::disc(mast.reach);
        for other in self.masts_around(mast.point).skip(1) {
            if distance(other.point, mast.point) > 2.0 * ground.radius() {
                break;
            }
            ground.yield_to([other.point[0] - east, other.point[1] - north]);
        }
        let wedge = self.wedges[cell.index()];
        ground.slice(wedge.start, wedge.width).into_iter().map(|[x, y]| [east + x, north + y]).collect()
    }

    /// The nearest cell in a direction, straight ahead if there is a choice.
    pub fn neighbour(&self, from: CellId, across: i32, down: i32) -> Option<CellId> {
        const SIDEWAYS_COST: f64 = 2.0;
        let origin = self.anchor(from);
        let [east, north] = [f64::from(across.signum()), f64::from(-down.signum())];
        let detour = |cell: CellId| {
            let [x, y] = self.anchor(cell);
            let ahead = (x - origin[0]) * east + (y - origin[1]) * north;
            let aside = (x - origin[0]) * north - (y - origin[1]) * east;
            (ahead > aside.abs() / SIDEWAYS_COST).then_some((ahead + SIDEWAYS_COST * aside.abs(), cell))
        };
        let candidates = (0..self.wedges.len()).map(CellId::new).filter_map(detour);
        candidates.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cell)| cell)
    }

    /// How many times closer than the whole network so many steps of zoom are.
    pub fn magnification(zoom: u8) -> f64 {
        ZOOM_STEP.powi(zoom.into())
    }

    pub fn middle(&self) -> Point {
        let [low, high] = self.corners;
        polygon::between(low, high, 0.5)
    }

    /// The longer side of the whole map.
    pub fn extent(&self) -> f64 {
        let [low, high] = self.corners;
        (high[0] - low[0]).max(high[1] - low[1])
    }

    /// The zoom at which a view is about `width` across.
    fn zoom_for(&self, width: f64) -> u8 {
        (self.extent() / width).log(ZOOM_STEP).round().clamp(0.0, MOST_ZOOM) as u8
    }

    /// The zoom at which a view of so many rows shows `cell` among the masts around it, with room for their names.
    pub fn zoom_around(&self, cell: CellId, rows: u16) -> u8 {
        const ROWS_PER_REACH: f64 = 6.0;
        const LEAST_REACHES: f64 = 3.0;
        let reaches = (f64::from(rows) / ROWS_PER_REACH).max(LEAST_REACHES);
        self.zoom_for(reaches * self.mast_of(cell).reach)
    }

    /// The zoom at which the most crowded mast fills the view.
    pub fn closest_zoom(&self) -> u8 {
        self.zoom_for(self.masts.iter().map(|mast| mast.reach).fold(self.extent(), f64::min))
    }

    pub fn location_of(&self, point: Point) -> Location {
        Location::Ground(self.projection.place_of(point))
    }

    /// `None` for a location on another kind of map.
    pub fn point_of(&self, location: Location) -> Option<Point> {
        match location {
            Location::Ground(place) => Some(self.projection.point_of(place)),
            Location::Hex(_) => None,
        }
    }

    /// The place at `point`, with no more digits than make a difference beside `precision` on the map.
    pub fn round_place(&self, point: Point, precision: f64) -> Place {
        const DECIMALS_OF_A_METRE: usize = 5;
        let decimals = match self.projection.surface {
            Surface::Earth => DECIMALS_OF_A_METRE,
            Surface::Plane => (1.0 - precision.log10()).ceil().clamp(0.0, 300.0) as usize,
        };
        let exact: Point = self.projection.place_of(point).into();
        exact.map(|part| format!("{part:.decimals$}").parse().unwrap_or(part)).into()
    }
}

#[cfg(test)]
mod tests;
