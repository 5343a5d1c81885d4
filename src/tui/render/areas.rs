//! Cutting areas of the screen into smaller ones. A cut that is too large takes what there is.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

/// From this width up, the side is beside the view and not under it.
const SIDE_BY_SIDE: u16 = 64;
/// From this width up, the side can spare a column for a margin.
const WIDTH_WITH_MARGIN: u16 = 100;
const NARROWEST_SIDE: u16 = 33;
const WIDEST_SIDE: u16 = 48;
/// Taller than any screen, yet small enough that heights can be added.
const MOST_ROWS: usize = 1000;

pub fn view_and_side(area: Rect) -> [Rect; 2] {
    if area.width < SIDE_BY_SIDE {
        return Layout::vertical([Fill(1), Length(area.height / 3)]).areas(area);
    }
    let side_width = (area.width / 6 + 16).clamp(NARROWEST_SIDE, WIDEST_SIDE);
    let [view, side] = Layout::horizontal([Fill(1), Length(side_width)]).spacing(1).areas(area);
    if area.width >= WIDTH_WITH_MARGIN { [view, narrowed(side)] } else { [view, side] }
}

/// `area` without its first column.
pub fn indented(mut area: Rect) -> Rect {
    take_left(&mut area, 1);
    area
}

/// `area` without its last column.
pub fn narrowed(area: Rect) -> Rect {
    Rect { width: area.width.saturating_sub(1), ..area }
}

/// `area` without its first row.
pub fn lowered(mut area: Rect) -> Rect {
    take_top(&mut area, 1);
    area
}

/// Up to so many `columns` at the left of `area`.
pub fn left_part(area: Rect, columns: u16) -> Rect {
    Rect { width: columns.min(area.width), ..area }
}

/// Splits up to `rows` off the top of `area`.
pub fn take_top(area: &mut Rect, rows: u16) -> Rect {
    let taken = Rect { height: rows.min(area.height), ..*area };
    area.y = taken.bottom();
    area.height -= taken.height;
    taken
}

pub fn take_left(area: &mut Rect, columns: u16) -> Rect {
    let taken = left_part(*area, columns);
    area.x = taken.right();
    area.width -= taken.width;
    taken
}

pub fn take_bottom(area: &mut Rect, rows: u16) -> Rect {
    let rows = rows.min(area.height);
    area.height -= rows;
    Rect { y: area.bottom(), height: rows, ..*area }
}

/// The first of `count` rows to show in `height`, so that `cursor` is in the middle if it can be.
pub fn scrolled_to(cursor: usize, count: usize, height: u16) -> usize {
    let centred = cursor.saturating_sub(usize::from(height) / 2);
    let furthest = count.saturating_sub(height.into());
    centred.min(furthest)
}

/// The height of so many lines.
pub fn rows(count: usize) -> u16 {
    count.min(MOST_ROWS) as u16
}
