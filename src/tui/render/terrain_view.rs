//! Which part of a real network is in view, and at what scale.

use ratatui::layout::{Position, Rect};

use crate::model::terrain::{Point, Terrain};

/// A character is one pixel wide and two high, which makes pixels about square.
pub const PIXELS_PER_ROW: i32 = 2;
/// Off any screen, yet near enough that sums cannot overflow.
const FAR_AWAY: f64 = 100_000.0;

#[derive(Clone, Copy, Debug)]
pub struct TerrainView {
    pub area: Rect,
    pub centre: Point,
    /// The side of a pixel, in units of the map.
    pub pixel: f64,
}

impl TerrainView {
    /// Zoom 0 fits all between `corners`. A closer view is centred on `focus`, as far as the edges allow.
    pub fn new(area: Rect, [low, high]: [Point; 2], zoom: u8, focus: Option<Point>) -> Self {
        let pixels = [f64::from(area.width.max(1)), f64::from(PIXELS_PER_ROW) * f64::from(area.height.max(1))];
        let fitting = ((high[0] - low[0]) / pixels[0]).max((high[1] - low[1]) / pixels[1]).max(f64::MIN_POSITIVE);
        let pixel = fitting / Terrain::magnification(zoom);
        let centre = [0, 1].map(|axis| {
            let middle = low[axis].midpoint(high[axis]);
            let slack = ((high[axis] - low[axis] - pixel * pixels[axis]) / 2.0).max(0.0);
            focus.map_or(middle, |focus| focus[axis].clamp(middle - slack, middle + slack))
        });
        Self { area, centre, pixel }
    }

    pub fn width(&self) -> i32 {
        self.area.width.into()
    }

    /// In pixels.
    pub fn height(&self) -> i32 {
        PIXELS_PER_ROW * i32::from(self.area.height)
    }

    /// The point at so many pixels from the top left corner.
    pub fn point_at(&self, x: f64, y: f64) -> Point {
        let east = (x - f64::from(self.width()) / 2.0) * self.pixel;
        let north = (f64::from(self.height()) / 2.0 - y) * self.pixel;
        [self.centre[0] + east, self.centre[1] + north]
    }

    /// The point in the middle of a character of the screen.
    pub fn point_under(&self, position: Position) -> Point {
        let column = f64::from(position.x) - f64::from(self.area.x);
        let row = f64::from(position.y) - f64::from(self.area.y);
        self.point_at(column + 0.5, (row + 0.5) * f64::from(PIXELS_PER_ROW))
    }

    /// How many pixels right of and below the top left corner a point is.
    pub fn offset_of(&self, [east, north]: Point) -> [f64; 2] {
        let x = (east - self.centre[0]) / self.pixel + f64::from(self.width()) / 2.0;
        let y = (self.centre[1] - north) / self.pixel + f64::from(self.height()) / 2.0;
        [x, y].map(|pixels| pixels.clamp(-FAR_AWAY, FAR_AWAY))
    }

    /// `None` if the point is out of view.
    pub fn pixel_of(&self, point: Point) -> Option<[i32; 2]> {
        let [x, y] = self.offset_of(point).map(|pixels| pixels.floor() as i32);
        ((0..self.width()).contains(&x) && (0..self.height()).contains(&y)).then_some([x, y])
    }

    /// The column and the row of the character that shows a point.
    pub fn character_of(&self, point: Point) -> Option<[i32; 2]> {
        self.pixel_of(point).map(|[x, y]| [x, y / PIXELS_PER_ROW])
    }

    /// `point`, moved right and down by so many times the height of a row.
    pub fn moved(&self, [east, north]: Point, across: i32, down: i32) -> Point {
        let step = f64::from(PIXELS_PER_ROW) * self.pixel;
        [east + f64::from(across) * step, north - f64::from(down) * step]
    }
}
