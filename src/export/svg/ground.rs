//! A real network's outlines, at the size of a page. The picture and the replay both draw these.

use crate::model::terrain::polygon::Clearing;
use crate::model::terrain::{Point, Terrain};
use crate::model::{CellId, Location};
use crate::scene::map::ScaleBar;

use super::drawing::{ASCENT, Drawing, LINE};
use super::palette::TEXT_COLOUR;
use super::ruled::WIDTH;

/// The map grows until half of its cells have a clearing of this radius, but to no more than so many pages across.
const RADIUS_FOR_TEXT: f64 = 34.0;
const MOST_PAGES: f64 = 2.0;
const SHARE_FOR_SCALE: f64 = 0.25;
/// A mast's triangle reaches so far, or a share of its clearance if that is less.
const MAST_SIZE: f64 = 5.0;
const SHARE_FOR_MAST: f64 = 0.2;

/// One cell, in the page's own units.
pub struct Shape {
    /// As the `points` of a polygon.
    pub points: String,
    pub clearing: Clearing,
    pub is_in_sight: bool,
}

pub struct Ground {
    /// By cell.
    pub shapes: Vec<Shape>,
    /// The masts, the scale bar and north, as large as the whole map.
    pub overlay: Drawing,
    /// Units of the page to one of the map.
    pub scale: f64,
    /// Of the map alone.
    pub size: [f64; 2],
}

impl Ground {
    /// With a `window`, only what lies between its corners, at the width of a page.
    pub fn of(terrain: &Terrain, cell_count: usize, window: Option<[Location; 2]>) -> Self {
        let outlines: Vec<Vec<Point>> = (0..cell_count).map(|cell| terrain.outline(CellId::new(cell))).collect();
        let clearings: Vec<Clearing> = outlines.iter().map(|outline| Clearing::inside(outline)).collect();
        let page = match window.map(|corners| corners.map(|corner| terrain.point_of(corner))) {
            Some([Some(low), Some(high)]) if low[0] < high[0] => {
                Page { terrain, corners: [low, high], scale: WIDTH / (high[0] - low[0]) }
            }
            _ => Page { terrain, corners: terrain.corners, scale: scale_for(terrain, &clearings) },
        };
        let shapes = outlines.iter().zip(clearings).map(|(outline, clearing)| page.shape(outline, clearing)).collect();
        Self { shapes, overlay: page.overlay(), scale: page.scale, size: page.size() }
    }
}

fn scale_for(terrain: &Terrain, clearings: &[Clearing]) -> f64 {
    let mut radii: Vec<f64> = clearings.iter().map(|clearing| clearing.radius).collect();
    radii.sort_unstable_by(f64::total_cmp);
    let most = MOST_PAGES * WIDTH / terrain.extent();
    radii.get(radii.len() / 2).map_or(most, |usual| most.min(RADIUS_FOR_TEXT / usual))
}

struct Page<'a> {
    terrain: &'a Terrain,
    /// The south-west and the north-east.
    corners: [Point; 2],
    /// Units of the page to one of the map.
    scale: f64,
}

impl Page<'_> {
    fn place(&self, [east, north]: Point) -> Point {
        let [low, high] = self.corners;
        [(east - low[0]) * self.scale, (high[1] - north) * self.scale]
    }

    fn size(&self) -> [f64; 2] {
        self.place([self.corners[1][0], self.corners[0][1]])
    }

    /// Whether the box around `points` reaches into the page.
    fn shows_any(&self, points: &[Point]) -> bool {
        let [low, high] = self.corners;
        (0..2).all(|axis| {
            points.iter().any(|point| point[axis] >= low[axis]) && points.iter().any(|point| point[axis] <= high[axis])
        })
    }

    fn shape(&self, outline: &[Point], clearing: Clearing) -> Shape {
        let corners: Vec<String> =
            outline.iter().map(|&corner| self.place(corner)).map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
        let clearing = Clearing { centre: self.place(clearing.centre), radius: clearing.radius * self.scale };
        Shape { points: corners.join(" "), clearing, is_in_sight: outline.is_empty() || self.shows_any(outline) }
    }

    fn overlay(&self) -> Drawing {
        let [width, height] = self.size();
        let mut drawing = Drawing::new(width, height);
        let mut triangles = String::new();
        for mast in self.terrain.masts().iter().filter(|mast| self.shows_any(&[mast.point])) {
            let [x, y] = self.place(mast.point);
            let size = MAST_SIZE.min(SHARE_FOR_MAST * mast.clearance * self.scale);
            triangles += &format!("M{x:.2} {:.2}l{size:.2} {:.2}h-{:.2}z", y - size, 1.7 * size, 2.0 * size);
        }
        drawing.add(format!(r#"<path d="{triangles}" fill="{TEXT_COLOUR}"/>"#));
        drawing.stack(&self.scale_bar(width), LINE / 2.0);
        drawing
    }

    fn scale_bar(&self, width: f64) -> Drawing {
        let bar = ScaleBar::fitting(self.terrain, self.terrain.middle(), SHARE_FOR_SCALE * width / self.scale);
        let length = bar.length * self.scale;
        let remark = if self.terrain.spreads_sectors { " No azimuths, so sectors are spread evenly." } else { "" };
        let mut drawing = Drawing::new(width.max(WIDTH), LINE);
        drawing.add(format!(r#"<path d="M1 2v10m0-5h{length:.1}m0-5v10" fill="none" stroke="{TEXT_COLOUR}"/>"#));
        drawing.text([length + 8.0, ASCENT], &format!("{}. North is up.{remark}", bar.label), TEXT_COLOUR, "");
        drawing
    }
}
