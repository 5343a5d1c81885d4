//! The editor's grid of hexagons.

use ratatui::layout::Rect;

use crate::explorer::EditorView;
use crate::model::{CellId, Hex, HexLayout};
use crate::scene::map::{CellLook, Content, Map};
use crate::scene::{Fill, Tint};
use crate::timeline::Moment;
use crate::tui::intent::Intent;
use crate::tui::render::camera::Camera;
use crate::tui::render::map::hexagons::{self, Hexagon};
use crate::tui::render::painter::Painter;

pub fn draw(
    painter: &mut Painter<'_>,
    area: Rect,
    draft: &EditorView,
    now: &Moment,
    map: &Map<'_>,
    layout: &HexLayout,
) {
    let cursor = draft.cursor.hex();
    let places = draft.cursor.grid(layout);
    let corners = (places.low, places.high);
    let focus = map.focus(layout).unwrap_or(cursor);
    let camera = hexagons::aim(painter, area, corners, map.zoom(), Some(focus));
    let grid = Grid { camera, corners, cursor, marked: draft.marked.or(draft.carried), layout, now, map };
    if camera.has_text() {
        for hex in grid.empty_places() {
            grid.draw_empty_place(painter, hex);
        }
    }
    let visible = grid.hexagons();
    hexagons::draw(painter, &camera, &visible, &[]);
    hexagons::draw_ties(painter, &camera, layout, &visible);
}

struct Grid<'a> {
    camera: Camera,
    corners: (Hex, Hex),
    cursor: Hex,
    marked: Option<CellId>,
    layout: &'a HexLayout,
    now: &'a Moment,
    map: &'a Map<'a>,
}

impl Grid<'_> {
    /// Only those near the middle of the view, since no others can be in it.
    fn empty_places(&self) -> Vec<Hex> {
        let Camera { centre, area, .. } = self.camera;
        let cursor = self.cursor;
        let (low, high) = self.corners;
        let reach_down = i32::from(area.height);
        let reach_across = i32::from(area.width);
        let near_rows = (centre.row - reach_down).max(low.row)..=(centre.row + reach_down).min(high.row);
        let near_columns =
            (centre.column - reach_across).max(low.column)..=(centre.column + reach_across).min(high.column);

        let mut places = Vec::new();
        for row in near_rows {
            for column in near_columns.clone() {
                let hex = Hex::new(column, row);
                let is_on_grid = hex.parity() == cursor.parity();
                if is_on_grid && hex != cursor && self.layout.cell_at(hex).is_none() {
                    places.push(hex);
                }
            }
        }
        places
    }

    /// A dot, which can be clicked as widely as a hexagon.
    fn draw_empty_place(&self, painter: &mut Painter<'_>, hex: Hex) {
        let camera = &self.camera;
        let tip = camera.place(hex);
        let dot = painter.glyph(camera.area, tip.x, tip.y + camera.height / 2, '·', painter.theme.dim);
        if dot.is_empty() {
            return;
        }
        let width = camera.width as u16;
        let height = camera.height as u16;
        let around = Rect::new(dot.x.saturating_sub(width / 2), dot.y.saturating_sub(height / 2), width, height);
        painter.clickable(around.intersection(camera.area), Intent::Place(hex));
    }

    /// The cursor comes last, to be drawn over the others.
    fn hexagons(&self) -> Vec<Hexagon> {
        let cursor = self.cursor;
        let others = self.layout.positions().iter().copied().filter(|&hex| hex != cursor);
        let mut hexagons = Vec::new();
        for hex in others.chain([cursor]) {
            if self.camera.shows(hex) {
                hexagons.push(Hexagon { hex, look: self.look_at(hex), intent: Some(Intent::Place(hex)) });
            }
        }
        hexagons
    }

    fn look_at(&self, hex: Hex) -> CellLook {
        let Some(cell) = self.layout.cell_at(hex) else {
            return CellLook::plain(Fill::Tinted(Tint::Stranger), "[+]".to_owned());
        };
        let demand = self.now.instance().users_demand(cell);
        let mut look = self.map.look(cell, self.camera.has_text());
        if self.camera.height > 2 {
            look.name = self.now.instance().short_name(cell);
            look.tag = format!("×{demand}");
        } else {
            // The smallest hexagons have room for one number, and here the demand matters most.
            look.name = demand.to_string();
            look.tag = String::new();
        }
        if self.camera.height == 1 {
            look.content = Content::Phrase(vec![format!("×{demand}")]);
        }
        if hex == self.cursor {
            look.fill = Fill::Tinted(Tint::Lead);
            look.name = format!("[{}]", look.name);
        } else if Some(cell) == self.marked {
            look.fill = Fill::Tinted(Tint::Partner);
            look.name = format!("*{}", look.name);
        }
        look
    }
}
