//! The map, at a size that can be read: a list that is too long for its hexagon becomes a bar code.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::band::WIDTH;
use super::drawing::{self, CHARACTER, Drawing, LINE, ink, tint};
use crate::export::markup::escaped;
use crate::scene::map::{Content, Entry, Map};
use crate::scene::{Ink, Snapshot};

const SMALLEST_RADIUS: f64 = 48.0;

/// The size of a run's hexagons, and of the lists that they can hold under a name and a demand.
pub struct Lettering {
    pub radius: f64,
    pub per_line: usize,
    pub lines: usize,
}

impl Lettering {
    pub fn fitting(snapshot: &Snapshot) -> Self {
        let (timeline, (low, high)) = (&snapshot.now.timeline, snapshot.layout.corners());
        let cells = timeline.problem().cells();
        let longest =
            cells.clone().map(|cell| timeline.problem().demand(cell) as usize + timeline.surplus(cell).len()).max();
        let name = cells.map(|cell| timeline.instance().short_name(cell).width() + 3).max().unwrap_or(0);
        let entry = (timeline.peak().to_string().len() + 1) as f64 * CHARACTER;
        let smallest = SMALLEST_RADIUS.max(name as f64 * CHARACTER / 3f64.sqrt());
        let largest = smallest
            .max(WIDTH / f64::from(high.column - low.column + 2) / (3f64.sqrt() / 2.0))
            .min(smallest.max(120.0));
        // A box fits if it is narrower than the flat sides, and its corners are under the slanted ones.
        let sized = |radius: f64| {
            let shaped = |per_line: usize| {
                let height = 2.0 * (radius - per_line as f64 * entry / 12f64.sqrt());
                Self { radius, per_line, lines: ((height / LINE) as usize).saturating_sub(2) }
            };
            let widest = ((radius * 3f64.sqrt() - 4.0) / entry).max(1.0) as usize;
            (1..=widest).map(shaped).max_by_key(Self::capacity).unwrap_or_else(|| shaped(1))
        };
        let sizes = (smallest as u32..largest as u32).step_by(2).map(|radius| sized(radius.into()));
        sizes.into_iter().find(|size| Some(size.capacity()) >= longest).unwrap_or_else(|| sized(largest))
    }

    pub fn capacity(&self) -> usize {
        self.per_line * self.lines
    }
}

/// The map, and under it the whole lists of the cells that got a bar code.
pub fn draw(snapshot: &Snapshot, map: &Map<'_>) -> Drawing {
    let (size, (low, high), problem) = (Lettering::fitting(snapshot), map.layout().corners(), snapshot.now.problem());
    let (radius, half_width) = (size.radius, size.radius * 3f64.sqrt() / 2.0);
    let width = f64::from(high.column - low.column + 2) * half_width;
    let mut drawing = Drawing::new(width, (f64::from(high.row - low.row) * 1.5 + 2.0) * radius);
    let mut lists = Vec::new();
    for cell in problem.cells() {
        let (hex, look) = (map.layout().position(cell), map.of(cell, true));
        let (x, y) =
            (f64::from(hex.column - low.column + 1) * half_width, f64::from(hex.row - low.row) * 1.5 * radius + radius);
        let corner = |turn: u8| {
            let (sin, cos) = (f64::from(turn) * std::f64::consts::FRAC_PI_3).sin_cos();
            format!("{:.1},{:.1}", x + (radius - 2.0) * sin, y - (radius - 2.0) * cos)
        };
        let (points, (colour, opacity)) = ((0..6).map(corner).collect::<Vec<_>>().join(" "), drawing::fill(look.fill));
        drawing.add(format!(
            r#"<polygon points="{points}" fill="{colour}" fill-opacity="{opacity:.2}" stroke="{colour}"/>"#
        ));
        let demand = format!("needs {}", problem.demand(cell));
        let (mut lines, mut code) = (Vec::new(), None);
        match &look.content {
            Content::Channels { held, .. } if held.len() <= size.capacity() => {
                lines.extend(held.chunks(size.per_line).map(entries))
            }
            Content::Channels { held, extent, .. } => {
                lines.push(String::new());
                code = Some((held, *extent));
                lists.push((look.name.clone(), held.clone()));
            }
            other => lines.extend(words(other, &size).iter().filter(|line| **line != demand).map(|line| escaped(line))),
        }
        let top = y - (lines.len() + 1) as f64 * LINE / 2.0 + 4.5;
        drawing.text(
            [x, top],
            format!("{} {}", look.name, look.tag).trim_end(),
            "currentColor",
            r#"text-anchor="middle" font-weight="bold""#,
        );
        drawing.centred([x, top + LINE], &demand, ink(Ink::Dim));
        for (row, line) in (2..).zip(lines) {
            drawing.add(format!(
                r#"<text x="{x:.1}" y="{:.1}" text-anchor="middle" fill="currentColor">{line}</text>"#,
                top + f64::from(row) * LINE
            ));
        }
        if let Some((held, extent)) = code {
            bar_code(
                &mut drawing,
                [x - half_width + 10.0, top + LINE + 5.0, 2.0 * half_width - 20.0, LINE],
                held,
                extent,
            );
        }
    }
    let gutter = lists.iter().map(|(name, _)| name.width() + 2).max().unwrap_or(0) as f64 * CHARACTER;
    let per_line = ((WIDTH - gutter) / CHARACTER) as usize / (snapshot.now.timeline.peak().to_string().len() + 1);
    for (place, (name, held)) in lists.iter().enumerate() {
        let mut list = Drawing::new(WIDTH, held.len().div_ceil(per_line.max(1)) as f64 * LINE);
        list.text([0.0, LINE - 4.0], name, "currentColor", r#"font-weight="bold""#);
        for (row, line) in (1..).zip(held.chunks(per_line.max(1))) {
            list.add(format!(
                r#"<text x="{gutter:.1}" y="{:.1}" fill="currentColor">{}</text>"#,
                f64::from(row) * LINE - 4.0,
                entries(line)
            ));
        }
        drawing.stack(&list, if place == 0 { LINE } else { 2.0 });
    }
    drawing
}

/// The lines of a content other than channels.
pub fn words(content: &Content, size: &Lettering) -> Vec<String> {
    match content {
        Content::Phrase(phrases) => {
            Vec::from_iter(phrases.iter().find(|it| it.len() <= 11).or(phrases.last()).cloned())
        }
        Content::Words(words) => {
            let mut lines: Vec<String> = words.chunks((size.per_line / 2).max(1)).map(|line| line.join(" ")).collect();
            if lines.len() > size.lines.max(1) {
                lines.truncate(size.lines.max(1));
                lines.last_mut().into_iter().for_each(|last| last.push('…'));
            }
            lines
        }
        Content::Channels { .. } => Vec::new(),
    }
}

fn entries(held: &[Entry]) -> String {
    let entry = |&Entry { channel, tint: mark }: &Entry| match mark {
        Some(mark) => {
            format!(r#"<tspan font-weight="bold" text-decoration="underline" fill="{}">{channel}</tspan>"#, tint(mark))
        }
        None => format!("<tspan>{channel}</tspan>"),
    };
    held.iter().map(entry).collect::<Vec<_>>().join(" ")
}

fn bar_code(drawing: &mut Drawing, [left, top, width, height]: [f64; 4], held: &[Entry], [base, peak]: [u32; 2]) {
    drawing.rect([left, top, width, height], "currentColor", r#"opacity="0.1""#);
    let (x, mut bars) = (
        |entry: &Entry| left + width * f64::from(entry.channel.saturating_sub(base)) / f64::from(peak - base + 1),
        String::new(),
    );
    held.iter().for_each(|entry| _ = write!(bars, "M{:.1} {top:.1}v{height}", x(entry)));
    drawing.add(format!(r#"<path d="{bars}" stroke="currentColor" stroke-width="0.7"/>"#));
    for (entry, mark) in held.iter().filter_map(|entry| Some((entry, entry.tint?))) {
        drawing.rect([x(entry) - 1.5, top - 2.0, 3.0, height + 4.0], tint(mark), "");
    }
}
