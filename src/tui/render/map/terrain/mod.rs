//! The map of a real network: to scale, and with north up.

mod fills;
mod lettering;
mod raster;
mod textures;

use super::joins::{self, Over};
use super::tiles;
use crate::scene::map::{CellLook, Map, ScaleBar};
use crate::tui::render::camera::Place;
use crate::tui::render::terrain_view::{PIXELS_PER_ROW, TerrainView};
use lettering::Lettering;
use raster::Raster;
use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::model::CellId;
use crate::model::terrain::{Point, Terrain};
use crate::scene::Fill;
use crate::tui::render::painter::Painter;

/// The scale bar is at most this share of the map's width.
const SHARE_FOR_SCALE: f64 = 0.25;

/// How the cells look.
pub struct Cells<'a> {
    pub count: usize,
    pub fill_of: &'a dyn Fn(CellId) -> Fill,
    /// `None` for a map without text.
    pub look_of: Option<&'a dyn Fn(CellId) -> CellLook>,
    /// These are named even where they have no room.
    pub named: &'a [CellId],
}

/// The view for the user's zoom, which the mouse and the zoom keys then go by.
pub fn aim(
    painter: &mut Painter<'_>,
    area: Rect,
    terrain: &Terrain,
    corners: [Point; 2],
    zoom: u8,
    focus: Option<Point>,
) -> TerrainView {
    let most_zoom = terrain.closest_zoom();
    let view = TerrainView::new(area.intersection(painter.buffer.area), corners, zoom.min(most_zoom), focus);
    painter.hits.terrain = Some(view);
    painter.hits.most_zoom = most_zoom;
    view
}

pub fn draw(painter: &mut Painter<'_>, terrain: &Terrain, view: TerrainView, cells: &Cells<'_>) {
    let mut raster = Raster::new(terrain, view);
    let emphasis = |cell: CellId| (cells.fill_of)(cell).emphasis();
    raster.bring_out(terrain, cells.count, emphasis);
    if painter.theme.fills_hexagons() {
        fills::draw(painter, terrain, &raster, cells.fill_of);
    } else {
        textures::draw(painter, terrain, &raster, cells.fill_of);
    }
    if let Some(look_of) = cells.look_of {
        let mut lettering = Lettering::new(terrain, &raster);
        lettering.draw_masts(painter);
        lettering.draw_cells(painter, cells.named, look_of);
    }
}

/// The line between the chosen pair, and the cells' marks.
pub fn draw_marks(painter: &mut Painter<'_>, terrain: &Terrain, view: TerrainView, map: &Map<'_>) {
    if let Some(pair) = map.pair() {
        let ends =
            pair.map(|cell| view.offset_of(terrain.anchor(cell))).map(|[x, y]| [x, y / f64::from(PIXELS_PER_ROW)]);
        joins::draw(painter, view.area, &[ends], Over::All { clear: 1 });
    }
    for cell in (0..map.cell_count()).map(CellId::new) {
        if let Some(mark) = map.mark(cell)
            && let Some([x, y]) = view.character_of(terrain.anchor(cell))
        {
            let is_on_text = painter.glyph_at(view.area, x, y).is_some_and(char::is_alphanumeric);
            if !is_on_text {
                tiles::paint_mark(painter, view.area, Place { x, y }, mark);
            }
        }
    }
}

/// The scale bar, north, and what the map has had to assume.
pub fn draw_scale(painter: &mut Painter<'_>, row: Rect, terrain: &Terrain, view: TerrainView) {
    let bar = ScaleBar::fitting(terrain, view.centre, SHARE_FOR_SCALE * f64::from(view.width()) * view.pixel);
    // It runs from the middle of its first character to that of its last.
    let inner = ((bar.length / view.pixel).round() as usize).min(row.width.into()).saturating_sub(1);
    let mut text = format!("├{}┤ {}  N↑", "─".repeat(inner), bar.label);
    if terrain.spreads_sectors {
        let remarks = ["  no azimuths: sectors spread evenly", "  sectors spread evenly", "  even sectors"];
        let room = usize::from(row.width).saturating_sub(text.width() + 1);
        text += remarks.into_iter().find(|remark| remark.len() <= room).unwrap_or_default();
    }
    painter.put(row, 1, 0, Span::styled(text, painter.theme.dim));
}
