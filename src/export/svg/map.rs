//! The map, at a size that can be read: a list that is too long for its hexagon becomes a bar code.

use unicode_width::UnicodeWidthStr;

use super::drawing::{ASCENT, BOLD, CENTRED_BOLD, CHARACTER, Drawing, LINE};
use super::ground::Ground;
use super::legend;
use super::lettering::{Lettering, characters_per_channel};
use super::outlines::{hexagon, siblings_after, tie};
use super::palette::{self, TEXT_COLOUR, ink, tint};
use super::ruled::WIDTH;
use crate::export::markup::escaped;
use crate::model::terrain::polygon::Clearing;
use crate::model::text::spaced;
use crate::model::{CellId, Channel, Hex, HexLayout, Layout, Location};
use crate::scene::map::{CellLook, Content, Entry, Map};
use crate::scene::{Fill, Ink, Snapshot};

/// From one row of hexagons to the next, in radii.
const ROW_PITCH: f64 = 1.5;
/// How far a hexagon's corners, and the ends of its bar code, stay inside its place.
const HEXAGON_INSET: f64 = 2.0;
const BAR_CODE_INSET: f64 = 10.0;

/// The map, and under it its legend.
pub fn draw(snapshot: &Snapshot, map: &Map<'_>) -> Drawing {
    let mut drawing = cells(snapshot, map);
    drawing.stack(&legend::draw(&map.legend(), WIDTH), LINE / 2.0);
    drawing
}

pub fn cells(snapshot: &Snapshot, map: &Map<'_>) -> Drawing {
    match map.layout() {
        Layout::Hexagons(layout) => draw_hexagons(snapshot, map, layout),
        Layout::Terrain(terrain) => draw_ground(snapshot, map, &Ground::of(terrain, map.cell_count(), map.window())),
    }
}

/// Under them come the whole lists of the cells that got a bar code.
fn draw_hexagons(snapshot: &Snapshot, map: &Map<'_>, layout: &HexLayout) -> Drawing {
    let is_shown = |cell: &CellId| map.is_drawn(*cell) && is_within(layout.position(*cell), map.window());
    let cells: Vec<CellId> = snapshot.now.instance().main_parts().filter(is_shown).collect();
    let corners = Hex::corners(cells.iter().map(|&cell| layout.position(cell)));
    let mut painter = Painter::new(Lettering::fitting(snapshot), corners);
    for &cell in &cells {
        let centre = painter.centre_of(layout.position(cell));
        let look = map.look(cell, true);
        painter.draw_hexagon(centre, look.fill, &snapshot.now.instance().label_of(cell));
        painter.write_in_hexagon(centre, &look, snapshot.now.instance().users_demand(cell));
    }
    for &cell in &cells {
        painter.draw_ties(layout, layout.position(cell), map.window());
    }
    if let Some(pair) = map.pair() {
        let ends = pair.map(|cell| painter.centre_of(layout.position(cell)));
        draw_join(&mut painter.drawing, ends);
    }
    painter.draw_long_lists(characters_per_channel(&snapshot.now.timeline));
    painter.drawing
}

fn is_within(hex: Hex, window: Option<[Location; 2]>) -> bool {
    let Some([Location::Hex(low), Location::Hex(high)]) = window else { return true };
    (low.column..=high.column).contains(&hex.column) && (low.row..=high.row).contains(&hex.row)
}

fn draw_join(drawing: &mut Drawing, [[x1, y1], [x2, y2]]: [[f64; 2]; 2]) {
    let style = format!(r#"stroke="{}" stroke-width="4" opacity="0.5""#, ink(Ink::Accent));
    drawing.add(format!(r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" {style}/>"#));
}

fn draw_ground(snapshot: &Snapshot, map: &Map<'_>, ground: &Ground) -> Drawing {
    let instance = snapshot.now.instance();
    let mut drawing = Drawing::new(ground.overlay.width, ground.overlay.height);
    // It cuts off what lies outside a zoomed map.
    drawing.add(format!(r#"<svg width="{:.1}" height="{:.1}">"#, ground.size[0], ground.size[1]));
    for cell in instance.main_parts().filter(|cell| ground.shapes[cell.index()].is_in_sight) {
        let shape = &ground.shapes[cell.index()];
        let look = map.look(cell, true);
        let name = escaped(&instance.label_of(cell));
        let stroke = (shape.clearing.radius / 20.0).min(1.0);
        let style = format!(r#"{} stroke-width="{stroke:.2}""#, palette::fill(look.fill).attributes());
        drawing.add(format!(r#"<polygon data-cell="{name}" points="{}" {style}/>"#, shape.points));
        write_in_clearing(&mut drawing, shape.clearing, &look);
    }
    if let Some(pair) = map.pair() {
        draw_join(&mut drawing, pair.map(|cell| ground.shapes[cell.index()].clearing.centre));
    }
    drawing.add("</svg>");
    drawing.add(&ground.overlay.body);
    drawing
}

/// All of a cell's text, as small as it must be to stay on its own ground.
fn write_in_clearing(drawing: &mut Drawing, clearing: Clearing, look: &CellLook) {
    let heading = format!("{} {}", look.name, look.tag_and_mark()).trim_end().to_owned();
    let lines = lines_on_ground(&look.content);
    let widest = lines.iter().map(|&(_, width)| width).fold(heading.width(), usize::max);
    let height = (lines.len() + 1) as f64 * LINE;
    let scale = (2.0 * clearing.radius / height.hypot(widest as f64 * CHARACTER)).min(1.0);
    let [x, y] = clearing.centre;
    drawing.add(format!(r#"<g transform="translate({x:.2} {y:.2}) scale({scale:.4})" text-anchor="middle">"#));
    let first_baseline = ASCENT - height / 2.0;
    drawing.text([0.0, first_baseline], &heading, TEXT_COLOUR, BOLD);
    for (row, (markup, _)) in (1..).zip(lines) {
        let baseline = first_baseline + f64::from(row) * LINE;
        drawing.add(format!(r#"<text y="{baseline:.1}" fill="{TEXT_COLOUR}">{markup}</text>"#));
    }
    drawing.add("</g>");
}

/// The markup of each line, and its width in characters. A list is set about square.
fn lines_on_ground(content: &Content) -> Vec<(String, usize)> {
    let per_line = |count: usize| count.isqrt().max(3);
    let plain = |text: String| (escaped(&text), text.width());
    match content {
        Content::Phrase(wordings) => wordings.first().cloned().map(plain).into_iter().collect(),
        Content::Words(words) => words.chunks(per_line(words.len())).map(|line| plain(line.join(" "))).collect(),
        Content::Channels { held, .. } => {
            let width = |line: &[Entry]| spaced(line.iter().map(|entry| entry.channel)).len();
            held.chunks(per_line(held.len())).map(|line| (channels_markup(line), width(line))).collect()
        }
    }
}

/// The channels of a cell that has too many for its hexagon.
struct LongList {
    name: String,
    held: Vec<Entry>,
}

struct Painter {
    lettering: Lettering,
    /// The top left corner of the map.
    origin: Hex,
    /// Half a hexagon, which is also one column of the map.
    half_width: f64,
    long_lists: Vec<LongList>,
    drawing: Drawing,
}

impl Painter {
    fn new(lettering: Lettering, (low, high): (Hex, Hex)) -> Self {
        let half_width = lettering.radius * 3f64.sqrt() / 2.0;
        let width = f64::from(high.column - low.column + 2) * half_width;
        let height = (f64::from(high.row - low.row) * ROW_PITCH + 2.0) * lettering.radius;
        Self { lettering, origin: low, half_width, long_lists: Vec::new(), drawing: Drawing::new(width, height) }
    }

    fn centre_of(&self, hex: Hex) -> [f64; 2] {
        let radius = self.lettering.radius;
        let x = f64::from(hex.column - self.origin.column + 1) * self.half_width;
        let y = f64::from(hex.row - self.origin.row) * ROW_PITCH * radius + radius;
        [x, y]
    }

    fn draw_hexagon(&mut self, centre: [f64; 2], fill: Fill, name: &str) {
        let name = escaped(name);
        let points = hexagon(centre, self.lettering.radius - HEXAGON_INSET);
        let style = palette::fill(fill).attributes();
        self.drawing.add(format!(r#"<polygon data-cell="{name}" points="{points}" {style}/>"#));
    }

    fn draw_ties(&mut self, layout: &HexLayout, hex: Hex, window: Option<[Location; 2]>) {
        for sibling in siblings_after(layout, hex).filter(|&sibling| is_within(sibling, window)) {
            let path = tie(self.centre_of(hex), self.centre_of(sibling));
            self.drawing.add(format!(r#"<path d="{path}" stroke="{TEXT_COLOUR}" stroke-width="4"/>"#));
        }
    }

    fn write_in_hexagon(&mut self, [x, y]: [f64; 2], look: &CellLook, demand: u32) {
        let name = format!("{} {}", look.name, look.tag_and_mark());
        let demand = format!("needs {demand}");
        let lines = self.content_lines(&look.content, &demand);
        let first_baseline = y - (lines.len() + 1) as f64 * LINE / 2.0 + 4.5;
        self.drawing.text([x, first_baseline], name.trim_end(), TEXT_COLOUR, CENTRED_BOLD);
        self.drawing.centred([x, first_baseline + LINE], &demand, ink(Ink::Dim));
        for (row, line) in (2..).zip(lines) {
            let baseline = first_baseline + f64::from(row) * LINE;
            self.drawing.add(format!(
                r#"<text x="{x:.1}" y="{baseline:.1}" text-anchor="middle" fill="{TEXT_COLOUR}">{line}</text>"#
            ));
        }
        if let Content::Channels { held, extent, .. } = &look.content
            && !self.has_room_for(held)
        {
            self.draw_bar_code(x, first_baseline + LINE + 5.0, held, *extent);
            self.long_lists.push(LongList { name: look.name.clone(), held: held.clone() });
        }
    }

    fn has_room_for(&self, held: &[Entry]) -> bool {
        held.len() <= self.lettering.capacity()
    }

    /// The markup of the lines under the demand, which they do not repeat.
    fn content_lines(&self, content: &Content, demand: &str) -> Vec<String> {
        match content {
            Content::Channels { held, .. } if self.has_room_for(held) => {
                held.chunks(self.lettering.per_line).map(channels_markup).collect()
            }
            // An empty line keeps the place of the bar code.
            Content::Channels { .. } => vec![String::new()],
            _ => {
                let lines = self.lettering.lines_of(content);
                lines.iter().filter(|&line| line != demand).map(|line| escaped(line)).collect()
            }
        }
    }

    fn draw_bar_code(&mut self, middle: f64, top: f64, held: &[Entry], [base, peak]: [Channel; 2]) {
        let left = middle - self.half_width + BAR_CODE_INSET;
        let width = 2.0 * self.half_width - 2.0 * BAR_CODE_INSET;
        let x = |channel: Channel| left + width * f64::from(channel.saturating_sub(base)) / f64::from(peak - base + 1);
        self.drawing.rect([left, top, width, LINE], TEXT_COLOUR, r#"opacity="0.1""#);
        let mut bars = String::new();
        for entry in held {
            bars += &format!("M{:.1} {top:.1}v{LINE}", x(entry.channel));
        }
        self.drawing.add(format!(r#"<path d="{bars}" stroke="{TEXT_COLOUR}" stroke-width="0.7"/>"#));
        for entry in held {
            if let Some(mark) = entry.tint {
                self.drawing.rect([x(entry.channel) - 1.5, top - 2.0, 3.0, LINE + 4.0], tint(mark), "");
            }
        }
    }

    fn draw_long_lists(&mut self, characters_per_channel: usize) {
        let widest_name = self.long_lists.iter().map(|list| list.name.width() + 2).max().unwrap_or(0);
        let gutter = widest_name as f64 * CHARACTER;
        let characters_per_line = ((WIDTH - gutter) / CHARACTER) as usize;
        let per_line = (characters_per_line / characters_per_channel).max(1);
        for (place, list) in self.long_lists.iter().enumerate() {
            let gap = if place == 0 { LINE } else { 2.0 };
            self.drawing.stack(&list.draw(gutter, per_line), gap);
        }
    }
}

impl LongList {
    fn draw(&self, gutter: f64, per_line: usize) -> Drawing {
        let mut drawing = Drawing::new(WIDTH, self.held.len().div_ceil(per_line) as f64 * LINE);
        drawing.text([0.0, ASCENT], &self.name, TEXT_COLOUR, BOLD);
        for (row, entries) in self.held.chunks(per_line).enumerate() {
            let baseline = row as f64 * LINE + ASCENT;
            let line = channels_markup(entries);
            drawing.add(format!(r#"<text x="{gutter:.1}" y="{baseline:.1}" fill="{TEXT_COLOUR}">{line}</text>"#));
        }
        drawing
    }
}

pub fn channels_markup(entries: &[Entry]) -> String {
    let mut spans = Vec::new();
    for entry in entries {
        let style = match entry.tint {
            Some(mark) => format!(r#" {BOLD} text-decoration="underline" fill="{}""#, tint(mark)),
            None => String::new(),
        };
        spans.push(format!("<tspan{style}>{}</tspan>", entry.channel));
    }
    spans.join(" ")
}
