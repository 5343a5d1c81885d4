//! The editor on a real network: the ground, and a cursor that can be anywhere on it.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::explorer::{Cursor, EditorView};
use crate::model::CellId;
use crate::model::terrain::Terrain;
use crate::scene::map::{CellLook, Map};
use crate::scene::{Fill, Tint};
use crate::timeline::Moment;
use crate::tui::render::areas::take_bottom;
use crate::tui::render::map::terrain::{self, Cells};
use crate::tui::render::painter::Painter;
use crate::tui::theme::{BOLD, INVERSE};

pub fn draw(
    painter: &mut Painter<'_>,
    mut area: Rect,
    draft: &EditorView,
    now: &Moment,
    map: &Map<'_>,
    terrain: &Terrain,
) {
    let cursor = draft.cursor.point(terrain);
    let here = terrain.cell_at(cursor).filter(|_| draft.carried.is_none());
    let is_carried =
        |cell: CellId| draft.carried.is_some_and(|carried| terrain.mast_number(carried) == terrain.mast_number(cell));
    let fill_of = |cell: CellId| {
        if Some(cell) == here || is_carried(cell) {
            Fill::Tinted(Tint::Lead)
        } else if Some(cell) == draft.marked {
            Fill::Tinted(Tint::Partner)
        } else {
            map.fill(cell)
        }
    };
    let look_of = |cell: CellId| {
        let mark = if Some(cell) == draft.marked { "*" } else { "" };
        CellLook {
            fill: fill_of(cell),
            tag: format!("×{}{mark}", now.instance().users_demand(cell)),
            ..map.look(cell, true)
        }
    };
    let scale_row = take_bottom(&mut area, 1);
    let focus = map.focus_point(terrain).unwrap_or(cursor);
    let view = terrain::aim(painter, area, terrain, Cursor::ground(terrain), map.zoom(), Some(focus));
    terrain::draw(
        painter,
        terrain,
        view,
        &Cells { count: map.cell_count(), fill_of: &fill_of, look_of: Some(&look_of), named: &[] },
    );
    terrain::draw_scale(painter, scale_row, terrain, view);
    if let Some([column, row]) = view.character_of(cursor) {
        let mark = if draft.carried.is_some() { "▲" } else { "+" };
        for offset in -1..=1 {
            painter.glyph(view.area, column + offset, row, ' ', INVERSE);
        }
        painter.put(view.area, column, row, Span::styled(mark, INVERSE.patch(BOLD)));
    }
}
