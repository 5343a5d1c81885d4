//! The cells' outlines without any text, for a map that is zoomed or scaled afterwards: on the page and on a slide.

use std::f64::consts::FRAC_PI_3;

use super::ground::{Ground, Shape};
use crate::model::terrain::polygon::Clearing;
use crate::model::{Hex, HexLayout, Layout};
use crate::scene::Snapshot;
use crate::scene::map::ScaleBar;

/// From a hexagon's centre to a corner.
const RADIUS: f64 = 50.0;
const INSET: f64 = 1.5;
const SHARE_FOR_SCALE: f64 = 0.1;

pub struct Outlines {
    /// By cell.
    pub shapes: Vec<Shape>,
    pub size: [f64; 2],
    /// On a honeycomb: a path that ties the cells of each site together.
    pub ties: String,
    /// On the ground: a length on the map, and what it stands for.
    pub scale_bar: Option<(f64, String)>,
}

impl Outlines {
    pub fn of(snapshot: &Snapshot) -> Self {
        let terrain = match &*snapshot.layout {
            Layout::Hexagons(hexagons) => return Self::of_hexagons(hexagons),
            Layout::Terrain(terrain) => terrain,
        };
        let ground = Ground::of(terrain, snapshot.now.problem().cell_count(), None);

        let bar = ScaleBar::fitting(terrain, terrain.middle(), SHARE_FOR_SCALE * terrain.extent());
        Self {
            shapes: ground.shapes,
            size: ground.size,
            ties: String::new(),
            scale_bar: Some((bar.length * ground.scale, bar.label)),
        }
    }

    fn of_hexagons(hexagons: &HexLayout) -> Self {
        let (low, high) = hexagons.corners();
        let half_width = RADIUS * 3f64.sqrt() / 2.0;
        let centre_of = |hex: Hex| {
            [f64::from(hex.column - low.column + 1) * half_width, (f64::from(hex.row - low.row) * 1.5 + 1.0) * RADIUS]
        };
        let mut shapes = Vec::new();
        let mut ties = String::new();
        for &hex in hexagons.positions() {
            let centre = centre_of(hex);
            ties.extend(siblings_after(hexagons, hex).map(|sibling| tie(centre, centre_of(sibling))));
            shapes.push(Shape {
                points: hexagon(centre, RADIUS - INSET),
                clearing: Clearing { centre, radius: half_width },
                is_in_sight: true,
            });
        }
        let [right, bottom] = centre_of(high);
        Self { shapes, ties, size: [right + half_width, bottom + RADIUS], scale_bar: None }
    }
}

/// As the `points` of a polygon.
pub fn hexagon([x, y]: [f64; 2], radius: f64) -> String {
    let mut corners = Vec::new();
    for turn in 0..6u8 {
        let angle = f64::from(turn) * FRAC_PI_3;
        corners.push(format!("{:.1},{:.1}", x + radius * angle.sin(), y - radius * angle.cos()));
    }
    corners.join(" ")
}

/// The cells of its own site that touch `hex` on its right or from below.
pub fn siblings_after(layout: &HexLayout, hex: Hex) -> impl Iterator<Item = Hex> {
    let touching = [(2, 0), (1, 1), (-1, 1)].map(|(across, down)| Hex::new(hex.column + across, hex.row + down));
    touching.into_iter().filter(move |&other| layout.are_of_one_site(hex, other))
}

/// A short stroke across the edge between two hexagons with these centres.
pub fn tie(from: [f64; 2], to: [f64; 2]) -> String {
    let [[x1, y1], [x2, y2]] =
        [0.44, 0.56].map(|share| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])));
    format!("M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}")
}
