//! How large the hexagons are, and which part of the network is in view.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::model::Hex;

/// The smallest size, at which a hexagon is only a dot.
const DOT: Pitch = Pitch::new(2, 1);
/// The smallest with text: one channel, and a gap.
const TILE: Pitch = Pitch::new(4, 1);
const ZOOM_STEPS: [Pitch; 10] = [
    DOT,
    TILE,
    Pitch::new(6, 2),
    Pitch::new(8, 3),
    Pitch::new(10, 4),
    Pitch::new(14, 6),
    Pitch::new(20, 8),
    Pitch::new(26, 11),
    Pitch::new(34, 14),
    Pitch::new(44, 18),
];
const LARGEST_FIT: Pitch = Pitch::new(20, 8);
const WIDTH_TO_READ: i32 = 8;
const NARROWEST_WITH_TEXT: i32 = 4;
/// Off any screen, yet near enough that sums cannot overflow.
const FAR_AWAY: i64 = 100_000;

/// A column and a row, from the corner of the camera's area.
#[derive(Clone, Copy)]
pub struct Place {
    pub x: i32,
    pub y: i32,
}

/// Columns and rows from the hexagon at [0, 0].
#[derive(Clone, Copy, Debug, Default)]
struct Offset {
    x: i64,
    y: i64,
}

/// Columns and rows from one hexagon to the next.
#[derive(Clone, Copy)]
struct Pitch {
    width: i32,
    height: i32,
    /// So many of the grid's columns, and so many of its rows, share one of the screen's.
    crowding: [i32; 2],
}

impl Pitch {
    const fn new(width: i32, height: i32) -> Self {
        Self { width, height, crowding: [1, 1] }
    }

    /// The largest at which all between the corners is in view.
    fn fitting(area: Rect, (low, high): (Hex, Hex), is_filled: bool) -> Self {
        let half_widths = high.column - low.column + 2;
        let rows = high.row - low.row + 1;
        let widest = (2 * ((room_across(area) - 1) / half_widths)).min(LARGEST_FIT.width);
        let fits_down = |height: &i32| height * rows + tip_rows(*height, is_filled) <= room_down(area);
        let tallest = (1..=LARGEST_FIT.height).rfind(fits_down).unwrap_or(0);
        // A character is about twice as tall as wide, so a regular hexagon has 2.3 columns to a row.
        let width = widest.min((3 * tallest + 2) / 2 * 2);
        let height = tallest.min(widest / 2);
        if width >= NARROWEST_WITH_TEXT && height >= 1 {
            return Self::new(width, height);
        }
        if half_widths <= room_across(area) && rows <= room_down(area) {
            return DOT;
        }
        let least = |length: i32, room: i32| if length <= room { 1 } else { length / room + 1 };
        let across = least(half_widths - 1, room_across(area));
        let down = least(rows, room_down(area));
        // The network keeps roughly its shape.
        let across = across.max(down / 2);
        Self { crowding: [across, down.max(across / 2).max(3 - across)], ..DOT }
    }

    /// This pitch, and the steps of zoom that are closer.
    fn and_closer(self) -> Vec<Self> {
        let mut pitches = vec![self];
        for step in ZOOM_STEPS {
            if step.width > self.width || self.crowding != [1, 1] {
                pitches.push(step);
            }
        }
        pitches
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub area: Rect,
    /// Columns from one hexagon to the next.
    pub width: i32,
    /// Rows from one hexagon to the next.
    pub height: i32,
    /// See [`Pitch`].
    crowding: [i32; 2],
    /// What is at the top left of the area.
    corner: Offset,
    pub centre: Hex,
    pub most_zoom: u8,
    /// The least zoom at which a hexagon has room for its name and some channels.
    pub readable_zoom: u8,
}

impl Camera {
    /// Zoom 0 fits all between `corners`. A closer view is centred on `focus`, as far as the edges allow.
    pub fn new(area: Rect, corners: (Hex, Hex), zoom: u8, focus: Option<Hex>, is_filled: bool) -> Self {
        let pitches = Pitch::fitting(area, corners, is_filled).and_closer();
        let most_zoom = pitches.len() as u8 - 1;
        let Pitch { width, height, crowding } = pitches[usize::from(zoom.min(most_zoom))];
        let readable_zoom = pitches.iter().position(|pitch| pitch.width >= WIDTH_TO_READ).unwrap_or(0) as u8;
        let mut camera = Self {
            readable_zoom,
            area,
            width,
            height,
            crowding,
            corner: Offset::default(),
            centre: Hex::default(),
            most_zoom,
        };
        camera.corner = camera.corner_showing(corners, focus, is_filled);
        camera.centre = camera.hex_in_middle();
        camera
    }

    fn corner_showing(&self, (low, high): (Hex, Hex), focus: Option<Hex>, is_filled: bool) -> Offset {
        let middle = Hex::new((low.column + high.column) / 2, (low.row + high.row) / 2);
        let wanted = self.offset(focus.unwrap_or(middle));
        let first = self.offset(low);
        let last = self.offset(high);
        let side = if self.has_text() { i64::from(self.width / 2) } else { 0 };
        let tip = if self.has_text() { i64::from(tip_rows(self.height, is_filled)) } else { 0 };
        let columns = first.x - side..last.x + side.max(1) + 1;
        let rows = first.y..last.y + i64::from(self.height) + tip;
        Offset {
            x: window_start(columns, wanted.x, room_across(self.area)),
            y: window_start(rows, wanted.y + i64::from(self.height / 2), room_down(self.area)),
        }
    }

    fn hex_in_middle(&self) -> Hex {
        let x = self.corner.x + i64::from(room_across(self.area) / 2);
        let y = self.corner.y + i64::from(room_down(self.area) / 2) - i64::from(self.height / 2);
        let column = x as f64 * f64::from(self.crowding[0]) / f64::from(self.width / 2);
        let row = y as f64 * f64::from(self.crowding[1]) / f64::from(self.height);
        Hex::new(column.round() as i32, row.round() as i32)
    }

    pub fn has_text(&self) -> bool {
        self.width >= NARROWEST_WITH_TEXT
    }

    /// Whether each hexagon has a character of its own. Only every other place of the grid is a hexagon.
    pub fn shows_each(&self) -> bool {
        matches!(self.crowding, [1, 1] | [1, 2] | [2, 1])
    }

    /// How many columns a dot takes.
    pub fn dot_width(&self) -> i32 {
        if self.crowding == [1, 1] { self.width } else { 1 }
    }

    /// The upper left and the lower right of the hexagons whose middles are in view.
    pub fn window(&self) -> [Hex; 2] {
        let across = self.grid_columns_in(room_across(self.area) / 2);
        let down = self.grid_rows_in(room_down(self.area) / 2);
        [-1, 1].map(|side| Hex::new(self.centre.column + side * across, self.centre.row + side * down))
    }

    fn offset(&self, hex: Hex) -> Offset {
        let scaled =
            |value: i32, by: i32, crowding: i32| (i64::from(value) * i64::from(by)).div_euclid(crowding.into());
        Offset {
            x: scaled(hex.column, self.width / 2, self.crowding[0]),
            y: scaled(hex.row, self.height, self.crowding[1]),
        }
    }

    /// Where the hexagon's upper tip is.
    pub fn place(&self, hex: Hex) -> Place {
        let offset = self.offset(hex);
        let near = |value: i64| value.clamp(-FAR_AWAY, FAR_AWAY) as i32;
        Place { x: near(offset.x - self.corner.x), y: near(offset.y - self.corner.y) }
    }

    /// Whether any of the hexagon may be in view.
    pub fn shows(&self, hex: Hex) -> bool {
        let tip = self.place(hex);
        let columns = -self.width / 2..i32::from(self.area.width) + self.width / 2;
        let rows = -2 * self.height..i32::from(self.area.height);
        columns.contains(&tip.x) && rows.contains(&tip.y)
    }

    /// How many of the grid's doubled columns so many columns of the screen are.
    pub fn grid_columns_in(&self, columns: i32) -> i32 {
        columns.saturating_mul(self.crowding[0]) / (self.width / 2)
    }

    pub fn grid_rows_in(&self, rows: i32) -> i32 {
        rows.saturating_mul(self.crowding[1]) / self.height
    }
}

/// Never so small that it could not be divided by.
fn room_across(area: Rect) -> i32 {
    i32::from(area.width).max(2)
}

fn room_down(area: Rect) -> i32 {
    i32::from(area.height).max(2)
}

/// Where a window of `room` starts: centred on `extent` if that fits, or else near `wanted`.
fn window_start(extent: Range<i64>, wanted: i64, room: i32) -> i64 {
    let room = i64::from(room);
    let length = extent.end - extent.start;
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
