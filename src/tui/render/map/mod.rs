//! The map: hexagons that tile as the network does.

mod lettering;
mod stencil;

use ratatui::layout::Rect;
use ratatui::text::Span;
use stencil::Stencil;

use super::camera::Camera;
use super::painter::Painter;
use crate::model::{CellId, Hex, Instance, Layout};
use crate::scene::map::{Look, Map};
use crate::scene::{Fill, Target};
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
    let zoom = if map.zoom() > 0 { "HJKL pan · " } else { "" };
    painter.aside(area, &title, &format!("{zoom}{}", map.legend()));
    let cells = (0..layout.positions().len()).map(CellId::new);
    let mut visible: Vec<CellId> = cells.filter(|&cell| camera.shows(layout.position(cell))).collect();
    // Where hexagons share a character, the one that matters is drawn last.
    visible.sort_by_key(|&cell| map.stands_out(cell));
    let hexagon = |cell| (layout.position(cell), map.of(cell, camera.has_text()), Some(Target::Cell(cell).into()));
    draw_hexagons(painter, &camera, visible.into_iter().map(hexagon));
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
    draw_hexagons(painter, &camera, problem.cells().map(hexagon));
}

pub fn draw_hexagons(
    painter: &mut Painter<'_>,
    camera: &Camera,
    hexagons: impl Iterator<Item = (Hex, Look, Option<Intent>)>,
) {
    let stencil = camera.has_text().then(|| Stencil::new(camera.width, camera.height, painter.theme.fills_hexagons()));
    for (hex, look, target) in hexagons {
        let (x, y) = camera.place(hex);
        let covered = match &stencil {
            Some(stencil) => {
                let covered = stencil.paint(painter, camera.area, (x, y), look.fill);
                lettering::write(painter, camera.area, (x, y), stencil.lines(), &look);
                covered
            }
            None => vec![stencil::paint_dot(painter, camera.area, (x, y), look.fill, camera.width)],
        };
        target.into_iter().for_each(|target| covered.iter().for_each(|&area| painter.clickable(area, target)));
    }
}
