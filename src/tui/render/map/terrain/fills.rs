//! The ground in colour, two pixels to a character.

use ratatui::style::{Color, Style};

use super::raster::Raster;
use crate::model::CellId;
use crate::model::terrain::Terrain;
use crate::scene::Fill;
use crate::tui::render::painter::Painter;
use crate::tui::render::terrain_view::PIXELS_PER_ROW;
use crate::tui::theme::{Theme, is_quiet};

/// With a reach of so many pixels, a mast can spare some for the line around its ground, and then for those inside it.
const REACH_FOR_BORDERS: f64 = 6.0;
const REACH_FOR_SEAMS: f64 = 13.0;
const BORDER_BRIGHTNESS: f32 = 0.55;
const SEAM_BRIGHTNESS: f32 = 0.75;
/// Neighbours with one fill are told apart by these.
const BRIGHTNESS_STEPS: [f32; 5] = [1.0, 0.88, 1.12, 0.94, 1.06];

pub fn draw(painter: &mut Painter<'_>, terrain: &Terrain, raster: &Raster, fill_of: &dyn Fn(CellId) -> Fill) {
    let ground = Ground { theme: painter.theme, terrain, raster, fill_of };
    let area = raster.view.area;
    for row in 0..i32::from(area.height) {
        for column in 0..raster.view.width() {
            let halves = [0, 1].map(|half| ground.colour_at(column, PIXELS_PER_ROW * row + half));
            // The terminal's own background shows where there is no ground.
            let (glyph, style) = match halves {
                [None, None] => continue,
                [Some(upper), Some(lower)] if upper == lower => (' ', Style::new().bg(upper)),
                [Some(upper), Some(lower)] => ('▀', Style::new().fg(upper).bg(lower)),
                [Some(upper), None] => ('▀', Style::new().fg(upper)),
                [None, Some(lower)] => ('▄', Style::new().fg(lower)),
            };
            painter.glyph(area, column, row, glyph, style);
        }
    }
}

/// The colour of a cell's ground, away from its edges.
pub fn colour_of(theme: &Theme, terrain: &Terrain, cell: CellId, fill: Fill) -> Color {
    if is_quiet(fill) {
        return Color::Reset;
    }
    theme.terrain_fill(fill, own_brightness(terrain, cell))
}

fn own_brightness(terrain: &Terrain, cell: CellId) -> f32 {
    let rank = terrain.mast_of(cell).cells.binary_search(&cell).unwrap_or(0);
    BRIGHTNESS_STEPS[(rank + 2 * terrain.mast_number(cell)) % BRIGHTNESS_STEPS.len()]
}

struct Ground<'a> {
    theme: &'a Theme,
    terrain: &'a Terrain,
    raster: &'a Raster,
    fill_of: &'a dyn Fn(CellId) -> Fill,
}

impl Ground<'_> {
    fn colour_at(&self, x: i32, y: i32) -> Option<Color> {
        let cell = self.raster.owner(x, y)?;
        if is_quiet((self.fill_of)(cell)) {
            return self.is_outline(cell, x, y).then(|| self.theme.quiet_line());
        }
        let brightness = self.edge_brightness(cell, x, y).unwrap_or_else(|| own_brightness(self.terrain, cell));
        Some(self.theme.terrain_fill((self.fill_of)(cell), brightness))
    }

    /// A quiet cell is only an outline, so that the ground is as light or as dark as the terminal. Where sites are too
    /// small for outlines, that of the whole network is drawn.
    fn is_outline(&self, cell: CellId, x: i32, y: i32) -> bool {
        let is_on_rim = [(1, 0), (-1, 0), (0, 1), (0, -1)].iter().any(|(right, down)| {
            let is_in_view = self.raster.is_inside(x + right, y + down);
            is_in_view && self.raster.owner(x + right, y + down).is_none()
        });
        is_on_rim || self.edge_brightness(cell, x, y).is_some()
    }

    /// An edge is the last pixel before another cell, to the right or below.
    fn edge_brightness(&self, cell: CellId, x: i32, y: i32) -> Option<f32> {
        let reach = self.terrain.mast_of(cell).reach / self.raster.view.pixel;
        if reach < REACH_FOR_BORDERS {
            return None;
        }
        let mut brightness = None;
        for other in [self.raster.owner(x + 1, y), self.raster.owner(x, y + 1)].into_iter().flatten() {
            if self.terrain.mast_number(other) != self.terrain.mast_number(cell) {
                return Some(BORDER_BRIGHTNESS);
            }
            if other != cell && reach >= REACH_FOR_SEAMS {
                brightness = Some(SEAM_BRIGHTNESS);
            }
        }
        brightness
    }
}
