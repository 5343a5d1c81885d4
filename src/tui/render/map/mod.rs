//! The map and its legend. It is one map with two kinds of outline: hexagons, or a real network's ground.

mod barcode;
pub mod hexagons;
mod joins;
mod legend;
mod lettering;
mod stencil;
pub mod terrain;
mod tiles;

use hexagons::Hexagon;
use legend::Outline;
use ratatui::layout::Rect;
use ratatui::text::Span;
use terrain::Cells;
use unicode_width::UnicodeWidthStr;

use super::areas::{lowered, narrowed, rows, take_bottom};
use super::camera::Camera;
use super::painter::Painter;
use super::terrain_view::TerrainView;
use crate::model::terrain::Terrain;
use crate::model::{CellId, HexLayout, Instance, Layout};
use crate::scene::Fill;
use crate::scene::map::{CellLook, LegendEntry, Map};
use crate::teach::lesson::Spot;

/// A map with so many rows can spare one for its legend, and then a second.
const ROWS_FOR_LEGEND: u16 = 6;
const ROWS_FOR_LONG_LEGEND: u16 = 14;
/// From this width up, any legend fits one row.
const WIDE: u16 = 90;
/// A piece of rule and the spaces around a title and an aside.
const AROUND_ASIDE: u16 = 8;
const NOT_TO_SCALE: &str = "not to scale";

pub fn draw(painter: &mut Painter<'_>, area: Rect, map: &Map<'_>) {
    match map.layout() {
        Layout::Hexagons(layout) => draw_hexagons(painter, area, map, layout),
        Layout::Terrain(terrain) => draw_terrain(painter, area, map, terrain),
    }
}

/// The legend goes under the hexagons if they are no smaller for it, and else beside the title.
fn draw_hexagons(painter: &mut Painter<'_>, area: Rect, map: &Map<'_>, layout: &HexLayout) {
    let title = map.title();
    let mut inside = painter.panel(area, &title, Some(Spot::View));
    if layout.positions().is_empty() {
        let advice = "No cells. Press e to add some, or o to open a network.";
        painter.put(inside, 2, 1, Span::styled(advice, painter.theme.dim));
    }
    let pitch_in = |area: Rect| {
        let camera = Camera::new(area, layout.corners(), 0, None, painter.theme.fills_hexagons());
        (camera.width, camera.height, camera.shows_each())
    };
    let shorter = Rect { height: inside.height.saturating_sub(1), ..inside };
    let has_spare_row = inside.height >= ROWS_FOR_LEGEND && pitch_in(shorter) == pitch_in(inside);
    let legend_row = take_bottom(&mut inside, u16::from(has_spare_row));
    let camera = hexagons::aim(painter, inside, layout.corners(), map.zoom(), map.focus(layout));
    let outline = match camera.height {
        1 if camera.has_text() => Outline::Tile,
        1 => Outline::Dot,
        _ => Outline::Hexagon,
    };
    if has_spare_row {
        let mut entries = map.legend();
        if layout.ground.is_some() && camera.has_text() {
            entries.push(LegendEntry { lead: String::new(), samples: Vec::new(), text: "┬ one site".to_owned() });
        }
        legend::draw(
            painter,
            legend_row,
            legend::lines(painter.theme, &entries, outline, inside.width.saturating_sub(3), 1),
        );
    }
    if has_spare_row || map.is_at_start() {
        painter.first_aside(area, &title, &remarks(map));
    } else {
        draw_legend_aside(painter, area, map, outline);
    }
    let visible = hexagons::visible(map, layout, &camera);
    hexagons::draw(painter, &camera, &visible, &map.joins(layout));
    hexagons::draw_ties(painter, &camera, layout, &visible);
    if let Some(pair) = map.pair() {
        hexagons::draw_pair(painter, &camera, pair.map(|cell| layout.position(cell)));
    }
}

/// The fewest of `spare` more columns with which every cell gets a character of its own, or a tile. 0 if none helps.
pub fn columns_worth_taking(painter: &Painter<'_>, area: Rect, layout: &HexLayout, spare: u16) -> u16 {
    let detail = |more: u16| {
        let inside = Rect { width: area.width + more, ..lowered(area) };
        let camera = Camera::new(inside, layout.corners(), 0, None, painter.theme.fills_hexagons());
        (camera.has_text(), camera.shows_each())
    };
    (0..=spare).find(|&more| detail(more) == detail(spare)).unwrap_or(0)
}

fn draw_legend_aside(painter: &mut Painter<'_>, area: Rect, map: &Map<'_>, outline: Outline) {
    let width = area.width.saturating_sub(rows(map.title().width()) + AROUND_ASIDE);
    let Some(mut line) = legend::lines(painter.theme, &map.legend(), outline, width, 1).pop() else { return };
    if line.width() <= usize::from(width) + 2 {
        line.spans.insert(0, Span::raw(" "));
        line.push_span(" ");
        painter.put_right(narrowed(area), 0, line);
    }
}

fn draw_terrain(painter: &mut Painter<'_>, area: Rect, map: &Map<'_>, terrain: &Terrain) {
    let title = map.title();
    let mut inside = painter.panel(area, &title, Some(Spot::View));
    if inside.height >= ROWS_FOR_LONG_LEGEND {
        // Its rows do not depend on its entries, so that the map keeps still from step to step.
        let most_lines = if inside.width < WIDE { 2 } else { 1 };
        let lines =
            legend::lines(painter.theme, &map.legend(), Outline::Terrain, inside.width.saturating_sub(3), most_lines);
        legend::draw(painter, take_bottom(&mut inside, rows(most_lines)), lines);
        painter.first_aside(area, &title, &remarks(map));
    } else {
        draw_legend_aside(painter, area, map, Outline::Terrain);
    }
    let scale_row = take_bottom(&mut inside, u16::from(area.height > ROWS_FOR_LEGEND));
    let view = terrain::aim(painter, inside, terrain, terrain.corners, map.zoom(), map.focus_point(terrain));
    let look_of = |cell| {
        let look = map.look(cell, true);
        CellLook { tag: look.tag_and_mark(), ..look }
    };
    let cells = Cells {
        count: map.cell_count(),
        fill_of: &|cell| map.fill(cell),
        look_of: Some(&look_of),
        named: &map.cells_to_name(),
    };
    terrain::draw(painter, terrain, view, &cells);
    terrain::draw_marks(painter, terrain, view, map);
    terrain::draw_scale(painter, scale_row, terrain, view);
}

/// Ways to tell the rules, from the longest to the shortest.
fn remarks(map: &Map<'_>) -> Vec<String> {
    let rules = map.rules();
    let (band, separations) = if rules.starts_with("band") || rules.starts_with("control") {
        rules.split_once(", ").unwrap_or_default()
    } else {
        ("", &*rules)
    };
    let figures: Vec<&str> = separations.split(", ").filter_map(|rule| rule.rsplit(' ').next()).collect();
    let only_figures = format!("separations {}", figures.join(", "));
    let mut remarks = Vec::new();
    if map.zoom() > 0 {
        remarks.push(format!("HJKL pan · {rules}"));
    }
    remarks.push(rules.clone());
    if !band.is_empty() {
        remarks.push(format!("{band}, {only_figures}"));
    }
    remarks.push(only_figures);
    if map.layout().is_honeycomb() {
        remarks = remarks.into_iter().map(|remark| format!("{NOT_TO_SCALE} · {remark}")).collect();
        remarks.push(NOT_TO_SCALE.to_owned());
    }
    remarks
}

/// A small map of the demands.
pub fn draw_preview(painter: &mut Painter<'_>, area: Rect, instance: &Instance, layout: &Layout) {
    let problem = instance.problem();
    let most = instance.main_parts().map(|cell| instance.users_demand(cell)).max().unwrap_or(0).max(1);
    let fill_of = |cell: CellId| Fill::Shade(instance.users_demand(cell) as f32 / most as f32);
    match layout {
        Layout::Hexagons(layout) => {
            let mut all = Vec::new();
            for cell in instance.main_parts() {
                let look = CellLook::plain(fill_of(cell), instance.users_demand(cell).to_string());
                all.push(Hexagon { hex: layout.position(cell), look, intent: None });
            }
            let camera = Camera::new(area, layout.corners(), 0, None, painter.theme.fills_hexagons());
            hexagons::draw(painter, &camera, &all, &[]);
        }
        Layout::Terrain(terrain) => {
            let view = TerrainView::new(area.intersection(painter.buffer.area), terrain.corners, 0, None);
            let cells = Cells { count: problem.cell_count(), fill_of: &fill_of, look_of: None, named: &[] };
            terrain::draw(painter, terrain, view, &cells);
        }
    }
}
