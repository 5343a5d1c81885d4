//! Hexagons that tile as the network does.

use ratatui::layout::Rect;

use super::joins::{self, Join, Over};
use super::stencil::Stencil;
use super::{lettering, tiles};
use crate::model::{CellId, Hex, HexLayout};
use crate::scene::map::{CellLook, Map};
use crate::scene::{Fill, Target, Tint};
use crate::tui::intent::Intent;
use crate::tui::render::camera::{Camera, Place, tip_rows};
use crate::tui::render::painter::Painter;

pub struct Hexagon {
    pub hex: Hex,
    pub look: CellLook,
    /// What a click on it does.
    pub intent: Option<Intent>,
}

pub fn visible(map: &Map<'_>, layout: &HexLayout, camera: &Camera) -> Vec<Hexagon> {
    let cells = (0..layout.positions().len()).map(CellId::new);
    let mut visible: Vec<CellId> =
        cells.filter(|&cell| map.is_drawn(cell) && camera.shows(layout.position(cell))).collect();
    if !camera.shows_each() {
        visible = foremost_of_each_character(map, layout, camera, &visible);
    }
    visible.sort_by_key(|&cell| map.emphasis(cell));
    let mut hexagons = Vec::new();
    for cell in visible {
        let look = map.look(cell, camera.has_text());
        hexagons.push(Hexagon { hex: layout.position(cell), look, intent: Some(Target::Cell(cell).into()) });
    }
    hexagons
}

/// The one that is singled out or marked, or else the hottest.
fn foremost_of_each_character(map: &Map<'_>, layout: &HexLayout, camera: &Camera, cells: &[CellId]) -> Vec<CellId> {
    let weight = |cell: CellId| {
        let heat = if let Fill::Heat(level) = map.fill(cell) { level } else { 0.0 };
        (map.emphasis(cell).max(Some(Tint::Barred)), map.mark(cell), heat)
    };
    let [width, height] = [camera.area.width, camera.area.height].map(i32::from);
    let mut foremost: Vec<Option<CellId>> = vec![None; camera.area.area() as usize];
    for &cell in cells {
        let Place { x, y } = camera.place(layout.position(cell));
        if (0..width).contains(&x) && (0..height).contains(&y) {
            let shown = &mut foremost[(y * width + x) as usize];
            if shown.is_none_or(|shown| weight(shown) < weight(cell)) {
                *shown = Some(cell);
            }
        }
    }
    foremost.into_iter().flatten().collect()
}

/// The camera for the user's zoom, which the mouse and the zoom keys then go by.
pub fn aim(painter: &mut Painter<'_>, area: Rect, corners: (Hex, Hex), zoom: u8, focus: Option<Hex>) -> Camera {
    let camera = Camera::new(area, corners, zoom, focus, painter.theme.fills_hexagons());
    painter.hits.map = Some(camera);
    painter.hits.most_zoom = camera.most_zoom;
    camera
}

/// The shapes, over them the joins, and over those the text.
pub fn draw(painter: &mut Painter<'_>, camera: &Camera, hexagons: &[Hexagon], joins: &[[Hex; 2]]) {
    let has_shape = camera.height > 1;
    let stencil = has_shape.then(|| Stencil::new(camera.width, camera.height, painter.theme.fills_hexagons()));
    for hexagon in hexagons {
        draw_shape(painter, camera, stencil.as_ref(), hexagon);
    }
    let joins: Vec<Join> = joins.iter().map(|ends| ends.map(|hex| middle_of(camera, hex))).collect();
    joins::draw(painter, camera.area, &joins, Over::Blanks);
    let Some(stencil) = stencil else { return };
    let slots = lettering::slots(&stencil.text_rows());
    for Hexagon { hex, look, .. } in hexagons {
        let tip = camera.place(*hex);
        lettering::write(painter, camera.area, tip, &slots, look);
        if let Some(mark) = look.mark {
            let beside_name = Place { x: tip.x - camera.width / 2, y: tip.y + tip_rows(camera.height, true) };
            tiles::paint_mark(painter, camera.area, beside_name, mark);
        }
    }
}

/// In the gap between two cells of one site, a tie that points to the third.
pub fn draw_ties(painter: &mut Painter<'_>, camera: &Camera, layout: &HexLayout, hexagons: &[Hexagon]) {
    if !camera.has_text() {
        return;
    }
    for &Hexagon { hex, .. } in hexagons {
        let is_sibling =
            |across: i32, down: i32| layout.are_of_one_site(hex, Hex::new(hex.column + across, hex.row + down));
        if is_sibling(2, 0) {
            let glyph = if is_sibling(1, 1) {
                '┬'
            } else if is_sibling(1, -1) {
                '┴'
            } else {
                '─'
            };
            let tip = camera.place(hex);
            let [column, row] = [tip.x + camera.width / 2, tip.y + camera.height - 1];
            if painter.glyph_at(camera.area, column, row).is_some_and(|shown| !"!*".contains(shown)) {
                painter.glyph(camera.area, column, row, glyph, painter.theme.dim);
            }
        }
    }
}

pub fn draw_pair(painter: &mut Painter<'_>, camera: &Camera, ends: [Hex; 2]) {
    let clear = (camera.width / 2 - 1) as u8;
    joins::draw(painter, camera.area, &[ends.map(|hex| middle_of(camera, hex))], Over::All { clear });
}

fn middle_of(camera: &Camera, hex: Hex) -> [f64; 2] {
    let tip = camera.place(hex);
    [f64::from(tip.x) + 0.5, f64::from(tip.y) + f64::from(camera.height + tip_rows(camera.height, true)) / 2.0]
}

/// Without a stencil, the hexagon is a tile or a dot.
fn draw_shape(painter: &mut Painter<'_>, camera: &Camera, stencil: Option<&Stencil>, hexagon: &Hexagon) {
    let tip = camera.place(hexagon.hex);
    let covered = match stencil {
        Some(stencil) => stencil.paint(painter, camera.area, tip, hexagon.look.fill),
        None if camera.has_text() => vec![tiles::paint_tile(painter, camera.area, tip, &hexagon.look)],
        None => vec![tiles::paint_dot(painter, camera.area, tip, &hexagon.look, camera.dot_width())],
    };
    if let Some(intent) = hexagon.intent {
        for area in covered {
            painter.clickable(area, intent);
        }
    }
}
