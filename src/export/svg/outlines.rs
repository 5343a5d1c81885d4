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
    /// On the ground: a length on the map, and what it stands for.
    pub scale_bar: Option<(f64, String)>,
}

impl Outlines {
    pub fn of(snapshot: &Snapshot) -> Self {
        let terrain = match &*snapshot.layout {
            Layout::Hexagons(hexagons) => return Self::of_hexagons(hexagons),
            Layout::Terrain(terrain) => terrain,
        };
        let ground = Ground::of(terrain, snapshot.now.problem().cell_count());
        let [low, high] = terrain.corners;
        let size = [0, 1].map(|axis| (high[axis] - low[axis]) * ground.scale);
        let bar = ScaleBar::fitting(terrain, terrain.middle(), SHARE_FOR_SCALE * terrain.extent());
        Self { shapes: ground.shapes, size, scale_bar: Some((bar.length * ground.scale, bar.label)) }
    }

    fn of_hexagons(hexagons: &HexLayout) -> Self {
        let (low, high) = hexagons.corners();
        let half_width = RADIUS * 3f64.sqrt() / 2.0;
        let centre_of = |hex: Hex| {
            [f64::from(hex.column - low.column + 1) * half_width, (f64::from(hex.row - low.row) * 1.5 + 1.0) * RADIUS]
        };
        let mut shapes = Vec::new();
        for &hex in hexagons.positions() {
            let centre = centre_of(hex);
            shapes.push(Shape {
                points: hexagon(centre, RADIUS - INSET),
                clearing: Clearing { centre, radius: half_width },
            });
        }
        let [right, bottom] = centre_of(high);
        Self { shapes, size: [right + half_width, bottom + RADIUS], scale_bar: None }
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
