//! The map: hexagons that tile as the network does.

mod barcode;
mod lettering;
mod stencil;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::text::Span;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};
use stencil::Stencil;

use super::camera::{Camera, tip_rows};
use super::painter::Painter;
use crate::model::{CellId, Hex, Instance, Layout};
use crate::scene::map::{Look, Map};
use crate::scene::{Fill, Target, Tint};
use crate::teach::lesson::Spot;
use crate::tui::intent::Intent;

pub fn draw(painter: &mut Painter<'_>, area: Rect, map: &Map<'_>) {
    let (title, layout) = (map.title(), map.layout());
    let inside = painter.panel(area, &title, Some(Spot::View));
    if layout.positions().is_empty() {
        let advice = "No cells. Press e to add some, or o to open a network.";
        painter.put(inside, 2, 1, Span::styled(advice, painter.theme.dim));
    }
    let camera = aim(painter, inside, layout.corners(), map.zoom(), map.focus());
    let rules = map.rules();
    let figures: Vec<&str> = rules.split(", ").filter_map(|rule| rule.rsplit(' ').next()).collect();
    let choices = [if map.zoom() > 0 { format!("HJKL pan · {rules}") } else { rules.clone() }, rules.clone()];
    if !choices.iter().any(|remark| painter.aside(area, &title, remark)) {
        painter.aside(area, &title, &format!("separations {}", figures.join(", ")));
    }
    let cells = (0..layout.positions().len()).map(CellId::new);
    let mut visible: Vec<CellId> = cells.filter(|&cell| camera.shows(layout.position(cell))).collect();
    // Where hexagons share a character, the one that matters is drawn last.
    visible.sort_by_key(|&cell| map.stands_out(cell));
    let hexagon = |cell| (layout.position(cell), map.of(cell, camera.has_text()), Some(Target::Cell(cell).into()));
    draw_hexagons(painter, &camera, visible.into_iter().map(hexagon), &map.joins());
}

/// Dotted lines between the middles of cells.
fn draw_joins(painter: &mut Painter<'_>, camera: &Camera, joins: &[[Hex; 2]]) {
    let (area, theme) = (camera.area.intersection(painter.buffer.area), painter.theme);
    let (width, height) = (f64::from(area.width), f64::from(area.height));
    if joins.is_empty() || area.is_empty() {
        return;
    }
    let point = |hex| {
        let (x, y) = camera.place(hex);
        (f64::from(x) + 0.5, height - f64::from(y) - f64::from(camera.height + tip_rows(camera.height, true)) / 2.0)
    };
    let canvas = Canvas::default().x_bounds([0.0, width]).y_bounds([0.0, height]).paint(|context| {
        for [(x1, y1), (x2, y2)] in joins.iter().map(|ends| ends.map(point)) {
            context.draw(&canvas::Line::new(x1, y1, x2, y2, Color::Reset));
        }
    });
    let mut dots = Buffer::empty(area);
    canvas.render(area, &mut dots);
    for place in area.positions().filter(|&place| dots[place].symbol() != " ") {
        let cell = &mut painter.buffer[place];
        if cell.symbol() == " " || !theme.fills_hexagons() && "'-._".contains(cell.symbol()) {
            let is_on_fill = cell.bg != Color::Reset;
            cell.set_symbol(dots[place].symbol()).set_fg(if is_on_fill {
                theme.block(Tint::Lead)
            } else {
                theme.accent.fg.unwrap_or_default()
            });
        }
    }
}

/// The camera for the user's zoom, which the mouse and the zoom keys then go by.
pub fn aim(painter: &mut Painter<'_>, area: Rect, corners: (Hex, Hex), zoom: u8, focus: Option<Hex>) -> Camera {
    let camera = Camera::new(area, corners, zoom, focus, painter.theme.fills_hexagons());
    (painter.hits.map, painter.hits.most_zoom) = (Some(camera), camera.most_zoom);
    camera
}

/// A small map of the demands.
pub fn draw_preview(painter: &mut Painter<'_>, area: Rect, instance: &Instance, layout: &Layout) {
    let (problem, camera) =
        (instance.problem(), Camera::new(area, layout.corners(), 0, None, painter.theme.fills_hexagons()));
    let most = problem.demands().into_iter().max().unwrap_or(0).max(1);
    let hexagon = |cell| {
        let look =
            Look::plain(Fill::Shade(problem.demand(cell) as f32 / most as f32), problem.demand(cell).to_string());
        (layout.position(cell), look, None)
    };
    draw_hexagons(painter, &camera, problem.cells().map(hexagon), &[]);
}

pub fn draw_hexagons(
    painter: &mut Painter<'_>,
    camera: &Camera,
    hexagons: impl Iterator<Item = (Hex, Look, Option<Intent>)>,
    joins: &[[Hex; 2]],
) {
    let stencil = camera.has_text().then(|| Stencil::new(camera.width, camera.height, painter.theme.fills_hexagons()));
    let hexagons: Vec<_> = hexagons.map(|(hex, look, intent)| (camera.place(hex), look, intent)).collect();
    for &(place, ref look, intent) in &hexagons {
        let covered = match &stencil {
            Some(stencil) => stencil.paint(painter, camera.area, place, look.fill),
            None => vec![stencil::paint_dot(painter, camera.area, place, look.fill, camera.width)],
        };
        intent.into_iter().for_each(|intent| covered.iter().for_each(|&area| painter.clickable(area, intent)));
    }
    draw_joins(painter, camera, joins);
    if let Some(stencil) = stencil {
        hexagons
            .iter()
            .for_each(|(place, look, _)| lettering::write(painter, camera.area, *place, stencil.lines(), look));
    }
}
