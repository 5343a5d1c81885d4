//! How large the hexagons are, and which part of the network is in view.

use ratatui::layout::Rect;

use crate::model::Hex;

/// Columns and rows from one hexagon to the next, at each step of zoom.
const SIZES: [(i32, i32); 9] = [(2, 1), (6, 2), (8, 3), (10, 4), (14, 6), (20, 8), (26, 11), (34, 14), (44, 18)];
const LARGEST_FIT: (i32, i32) = (20, 8);

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub area: Rect,
    pub width: i32,
    pub height: i32,
    /// Above 1, so many dots share a character each way.
    crowding: i32,
    /// Where the hexagon at [0, 0] would be, from the corner of the area.
    origin: (i64, i64),
    pub centre: Hex,
    pub most_zoom: u8,
}

impl Camera {
    /// Zoom 0 fits all between `corners`. A closer view is centred on `focus`, as far as the edges allow.
    pub fn new(area: Rect, (low, high): (Hex, Hex), zoom: u8, focus: Option<Hex>, is_filled: bool) -> Self {
        let (room_across, room_down) = (i32::from(area.width).max(2), i32::from(area.height).max(2));
        let (halves, rows) = (high.column - low.column + 2, high.row - low.row + 1);
        let widest = (2 * ((room_across - 1) / halves)).min(LARGEST_FIT.0);
        let tallest =
            (1..=LARGEST_FIT.1).rfind(|&height| height * rows + tip_rows(height, is_filled) <= room_down).unwrap_or(0);
        // A character is about twice as tall as wide, so a regular hexagon has 2.3 columns to a row.
        let fit = match (widest.min((3 * tallest + 2) / 2 * 2), tallest.min(widest / 2)) {
            (width @ 4.., height @ 1..) => (width, height, 1),
            _ => (2, 1, ((halves - 1) / room_across).max((rows - 1) / room_down) + 1),
        };
        let closer =
            SIZES.iter().filter(|&&(width, _)| width > fit.0 || fit.2 > 1).map(|&(width, height)| (width, height, 1));
        let sizes: Vec<_> = [fit].into_iter().chain(closer).collect();
        let (width, height, crowding) = sizes[usize::from(zoom).min(sizes.len() - 1)];
        let mut camera = Self {
            area,
            width,
            height,
            crowding,
            origin: (0, 0),
            centre: Hex::default(),
            most_zoom: sizes.len() as u8 - 1,
        };

        let focus = focus.unwrap_or(Hex::new((low.column + high.column) / 2, (low.row + high.row) / 2));
        let (first, last, wanted) = (camera.offset(low), camera.offset(high), camera.offset(focus));
        let (side, tip) =
            if camera.has_text() { (i64::from(width / 2), tip_rows(height, is_filled).into()) } else { (0, 0) };
        let left = window_start(first.0 - side..last.0 + side.max(1) + 1, wanted.0, room_across);
        let top = window_start(first.1..last.1 + i64::from(height) + tip, wanted.1 + i64::from(height / 2), room_down);
        camera.origin = (-left, -top);
        let (across, down) = (
            (left + i64::from(room_across / 2)) as f64,
            (top + i64::from(room_down / 2) - i64::from(height / 2)) as f64,
        );
        let per_character = f64::from(crowding);
        camera.centre = Hex::new(
            (across * per_character / f64::from(width / 2)).round() as i32,
            (down * per_character / f64::from(height)).round() as i32,
        );
        camera
    }

    pub fn has_text(&self) -> bool {
        self.width >= 4
    }

    fn offset(&self, hex: Hex) -> (i64, i64) {
        let scaled = |value: i32, by: i32| (i64::from(value) * i64::from(by)).div_euclid(self.crowding.into());
        (scaled(hex.column, self.width / 2), scaled(hex.row, self.height))
    }

    /// The column of the hexagon's middle and the row of its tip, from the corner of the area.
    pub fn place(&self, hex: Hex) -> (i32, i32) {
        let ((x, y), near) = (self.offset(hex), |value: i64| value.clamp(-100_000, 100_000) as i32);
        (near(x + self.origin.0), near(y + self.origin.1))
    }

    pub fn shows(&self, hex: Hex) -> bool {
        let (x, y) = self.place(hex);
        (-self.width / 2..i32::from(self.area.width) + self.width / 2).contains(&x)
            && (-2 * self.height..i32::from(self.area.height)).contains(&y)
    }

    /// How many doubled columns and rows of the grid so many characters are.
    pub fn places_in(&self, columns: i32, rows: i32) -> (i32, i32) {
        (columns.saturating_mul(self.crowding) / (self.width / 2), rows.saturating_mul(self.crowding) / self.height)
    }
}

/// Where a window of `room` starts: centred on `extent` if that fits, or else near `wanted`.
fn window_start(extent: std::ops::Range<i64>, wanted: i64, room: i32) -> i64 {
    let (room, length) = (i64::from(room), extent.end - extent.start);
    if length <= room {
        extent.start - (room - length) / 2
    } else {
        (wanted - room / 2).clamp(extent.start, extent.end - room)
    }
}

/// How far a hexagon reaches into the rows of the next.
pub fn tip_rows(height: i32, is_filled: bool) -> i32 {
    match height {
        // These are bricks, since text needs all their rows.
        ..=2 => 0,
        6.. if !is_filled => height / 3,
        10.. => height / 4,
        _ => 1,
    }
}
