//! The map: hexagons that tile as the network does.

mod camera;
mod lettering;
mod looks;
mod stencil;

use ratatui::layout::Rect;
use ratatui::text::Span;

pub use camera::Camera;
pub use lettering::Look;
pub use looks::Looks;
use stencil::Stencil;

use super::painter::Painter;
use crate::model::{CellId, Hex, Instance, Layout};
use crate::teach::lesson::Spot;
use crate::tui::View;
use crate::tui::action::Target;
use crate::tui::lists::Lighting;
use crate::tui::theme::Fill;

pub fn draw(painter: &mut Painter<'_>, area: Rect, lighting: &Lighting) {
    let app = painter.app;
    let looks = Looks::new(app, lighting);
    let computed = if app.layout.is_computed { " (computed layout)" } else { "" };
    let title = if app.screen.view == View::Reuse {
        format!("Channel {}{computed}", app.focus_channel())
    } else {
        format!("Network{computed}")
    };
    let inside = painter.panel(area, &title, Some(Spot::View));
    if app.now.problem().cell_count() == 0 {
        painter.put(
            inside,
            2,
            1,
            Span::styled("No cells. Press e to add some, or o to open a network.", painter.theme.dim),
        );
    }
    let focus = app.screen.centre.or(app.focus_cell().map(|cell| app.layout.position(cell)));
    let camera = aim(painter, inside, app.layout.corners(), focus);
    let zoom = if app.screen.map_zoom > 0 { "HJKL pan · " } else { "" };
    painter.aside(area, &title, &format!("{zoom}{}", looks.legend()));
    let mut visible: Vec<CellId> =
        app.now.problem().cells().filter(|&cell| camera.shows(app.layout.position(cell))).collect();
    // Where hexagons share a character, the one that matters is drawn last.
    visible.sort_by_key(|&cell| looks.stands_out(cell));
    let hexagons = visible
        .into_iter()
        .map(|cell| (app.layout.position(cell), looks.of(cell, camera.has_text()), Some(Target::Cell(cell))));
    draw_hexagons(painter, &camera, hexagons);
}

/// The camera for the user's zoom, which the mouse and the zoom keys then go by.
pub fn aim(painter: &mut Painter<'_>, area: Rect, corners: (Hex, Hex), focus: Option<Hex>) -> Camera {
    let camera = Camera::new(area, corners, painter.app.screen.map_zoom, focus, painter.theme.fills_hexagons());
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
    hexagons: impl Iterator<Item = (Hex, Look, Option<Target>)>,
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
