//! Hexagons that tile as the network does.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};

use super::lettering;
use super::stencil::{self, Stencil};
use crate::model::{CellId, Hex, HexLayout};
use crate::scene::map::{CellLook, Map};
use crate::scene::{Target, Tint};
use crate::tui::intent::Intent;
use crate::tui::render::camera::{Camera, tip_rows};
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
    // Where hexagons share a character, the one that matters is drawn last.
    visible.sort_by_key(|&cell| map.emphasis(cell));
    let mut hexagons = Vec::new();
    for cell in visible {
        let look = map.look(cell, camera.has_text());
        hexagons.push(Hexagon { hex: layout.position(cell), look, intent: Some(Target::Cell(cell).into()) });
    }
    hexagons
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
    let stencil = camera.has_text().then(|| Stencil::new(camera.width, camera.height, painter.theme.fills_hexagons()));
    for hexagon in hexagons {
        draw_shape(painter, camera, stencil.as_ref(), hexagon);
    }
    draw_joins(painter, camera, joins);
    if let Some(stencil) = stencil {
        let slots = lettering::slots(&stencil.text_rows());
        for hexagon in hexagons {
            lettering::write(painter, camera.area, camera.place(hexagon.hex), &slots, &hexagon.look);
        }
    }
}

/// Without a stencil, the hexagon is a dot.
fn draw_shape(painter: &mut Painter<'_>, camera: &Camera, stencil: Option<&Stencil>, hexagon: &Hexagon) {
    let tip = camera.place(hexagon.hex);
    let covered = match stencil {
        Some(stencil) => stencil.paint(painter, camera.area, tip, hexagon.look.fill),
        None => vec![stencil::paint_dot(painter, camera.area, tip, hexagon.look.fill, camera.width)],
    };
    if let Some(intent) = hexagon.intent {
        for area in covered {
            painter.clickable(area, intent);
        }
    }
}

/// Dotted lines between the middles of cells, over blanks and the slopes of outlines only.
fn draw_joins(painter: &mut Painter<'_>, camera: &Camera, joins: &[[Hex; 2]]) {
    let theme = painter.theme;
    let area = camera.area.intersection(painter.buffer.area);
    if joins.is_empty() || area.is_empty() {
        return;
    }
    let dots = dotted_lines(area, camera, joins);
    for position in area.positions() {
        let dot = dots[position].symbol();
        if dot == " " {
            continue;
        }
        let cell = &mut painter.buffer[position];
        let is_slope = !theme.fills_hexagons() && stencil::SLOPES.contains(cell.symbol());
        if cell.symbol() == " " || is_slope {
            let is_on_fill = cell.bg != Color::Reset;
            let colour = if is_on_fill { theme.block(Tint::Lead) } else { theme.accent.fg.unwrap_or_default() };
            cell.set_symbol(dot).set_fg(colour);
        }
    }
}

/// The joins alone, in a buffer of their own.
fn dotted_lines(area: Rect, camera: &Camera, joins: &[[Hex; 2]]) -> Buffer {
    let width = f64::from(area.width);
    let height = f64::from(area.height);
    let tip_to_middle = f64::from(camera.height + tip_rows(camera.height, true)) / 2.0;
    let middle_of = |hex: Hex| {
        let tip = camera.place(hex);
        // A canvas counts upwards.
        (f64::from(tip.x) + 0.5, height - f64::from(tip.y) - tip_to_middle)
    };
    let canvas = Canvas::default().x_bounds([0.0, width]).y_bounds([0.0, height]).paint(|context| {
        for &[from, to] in joins {
            let (x1, y1) = middle_of(from);
            let (x2, y2) = middle_of(to);
            context.draw(&canvas::Line::new(x1, y1, x2, y2, Color::Reset));
        }
    });
    let mut dots = Buffer::empty(area);
    canvas.render(area, &mut dots);
    dots
}
