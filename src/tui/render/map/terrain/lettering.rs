//! Names, channels and masts on the ground. A cell's text stays on its own ground, so no two overlap.

use std::collections::HashMap;
use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::fills::colour_of;
use super::raster::Raster;
use crate::model::CellId;
use crate::model::terrain::Terrain;
use crate::scene::map::{CellLook, Content};
use crate::scene::{Fill, Tint};
use crate::tui::render::painter::Painter;
use crate::tui::theme::{BOLD, Theme};

/// The narrowest run that a name is tried in.
const LEAST_RUN: usize = 2;
/// The channels of a longer list are left to the cell's panel.
const MOST_WORDS: usize = 60;
const MOST_LINES: usize = 6;
/// With a reach of so many pixels a mast gets a dot, and then a triangle.
const REACH_FOR_DOT: f64 = 4.0;
const REACH_FOR_TRIANGLE: f64 = 11.0;

/// The characters of one row that are wholly a cell's.
#[derive(Clone)]
struct Run {
    row: i32,
    columns: Range<i32>,
}

pub struct Lettering<'a> {
    terrain: &'a Terrain,
    raster: &'a Raster,
    /// By character, row by row.
    is_taken: Vec<bool>,
}

impl<'a> Lettering<'a> {
    pub fn new(terrain: &'a Terrain, raster: &'a Raster) -> Self {
        Self { terrain, raster, is_taken: vec![false; raster.view.area.area() as usize] }
    }

    pub fn draw_masts(&mut self, painter: &mut Painter<'_>) {
        let view = self.raster.view;
        let theme = painter.theme;
        for mast in self.terrain.masts() {
            let reach = mast.reach / view.pixel;
            let Some([column, row]) = view.character_of(mast.point).filter(|_| reach >= REACH_FOR_DOT) else {
                continue;
            };
            let is_large = reach >= REACH_FOR_TRIANGLE || !theme.fills_hexagons();
            painter.overlay(view.area, column, row, if is_large { '▲' } else { '·' }, theme.mast());
            if is_large {
                self.take(row, column..column + 1);
            }
        }
    }

    /// Writes in each cell that has room. The cells of `named` that have none get a label beside them.
    pub fn draw_cells(&mut self, painter: &mut Painter<'_>, named: &[CellId], look_of: &dyn Fn(CellId) -> CellLook) {
        let mut done = Vec::new();
        let runs = self.runs();
        for &cell in named {
            if done.contains(&cell) {
                continue;
            }
            let look = look_of(cell);
            let own_runs = runs.get(&cell).map_or(&[][..], Vec::as_slice);
            let fits_whole_name =
                own_runs.iter().any(|run| run.columns.len() >= heading_of(&look.name, &look.tag).width());
            if !fits_whole_name || !self.write_inside(painter, cell, &look, own_runs) {
                self.write_beside(painter, cell, &look);
            }
            done.push(cell);
        }
        for (cell, own_runs) in self.runs() {
            if !done.contains(&cell) {
                self.write_inside(painter, cell, &look_of(cell), &own_runs);
            }
        }
    }

    fn is_free(&self, column: i32, row: i32) -> bool {
        let view = self.raster.view;
        let is_inside = (0..view.width()).contains(&column) && (0..i32::from(view.area.height)).contains(&row);
        is_inside && !self.is_taken[(row * view.width() + column) as usize]
    }

    fn take(&mut self, row: i32, columns: Range<i32>) {
        let width = self.raster.view.width();
        for column in columns.start.max(0)..columns.end.min(width) {
            self.is_taken[(row * width + column) as usize] = true;
        }
    }

    /// Each cell's longest run in each row, from the top down.
    fn runs(&self) -> HashMap<CellId, Vec<Run>> {
        let view = self.raster.view;
        let mut runs: HashMap<CellId, Vec<Run>> = HashMap::new();
        for row in 0..i32::from(view.area.height) {
            let whole_owner = |column: i32| match self.raster.halves(column, row) {
                [upper, lower] if upper == lower && self.is_free(column, row) => upper,
                _ => None,
            };
            let owners: Vec<Option<CellId>> = (0..view.width()).map(whole_owner).collect();
            let mut end = 0;
            for stretch in owners.chunk_by(|a, b| a == b) {
                let start = end;
                end += stretch.len() as i32;
                // The last column stays empty, so that the text of two cells never touches.
                let run = Run { row, columns: start..end - 1 };
                if let Some(cell) = stretch[0].filter(|_| run.columns.len() >= LEAST_RUN) {
                    keep_longest(runs.entry(cell).or_default(), run);
                }
            }
        }
        runs
    }

    /// Tells whether there was room.
    fn write_inside(&mut self, painter: &mut Painter<'_>, cell: CellId, look: &CellLook, runs: &[Run]) -> bool {
        let theme = painter.theme;
        let mut base = theme.on_terrain(look.fill);
        if theme.fills_hexagons() {
            base = base.bg(colour_of(theme, self.terrain, cell, look.fill));
        }
        let Some((first, lines)) = Text::of(theme, look, base).best_placing(runs) else { return false };
        let used = &runs[first..first + lines.len()];
        let middle = used.iter().map(|run| run.columns.start + run.columns.end).sum::<i32>() / (2 * used.len() as i32);
        for (run, line) in used.iter().zip(lines) {
            let width = line.width() as i32;
            let start = (middle - width / 2).clamp(run.columns.start, run.columns.end - width);
            self.write(painter, start, run.row, line);
        }
        true
    }

    /// A label over other cells' ground, at the first free place around the cell.
    fn write_beside(&mut self, painter: &mut Painter<'_>, cell: CellId, look: &CellLook) {
        let Some([column, row]) = self.raster.view.character_of(self.terrain.anchor(cell)) else { return };
        let style = painter.theme.label_of(look.fill);
        let line = Line::from(Span::styled(heading_of(look.bare_name(), &look.tag), style));
        let width = line.width() as i32;
        let centred = (column - width / 2).min(self.raster.view.width() - width).max(0);
        let places = [
            (centred, row - 1),
            (centred, row + 1),
            (column + 2, row),
            (column - width - 1, row),
            (centred, row - 2),
            (centred, row + 2),
        ];
        let is_room = |&(start, row): &(i32, i32)| (start..start + width).all(|column| self.is_free(column, row));
        if let Some((start, label_row)) = places.into_iter().find(is_room) {
            self.write(painter, start, label_row, line);
            self.take(label_row, start - 1..start + width + 1);
            self.take(row, column..column + 1);
        }
    }

    fn write(&mut self, painter: &mut Painter<'_>, start: i32, row: i32, line: Line<'static>) {
        let area = self.raster.view.area;
        let columns = start..start + line.width() as i32;
        for column in columns.clone() {
            painter.glyph(area, column, row, ' ', Style::new());
        }
        painter.put(area, start, row, line);
        self.take(row, columns);
    }
}

fn keep_longest(runs: &mut Vec<Run>, run: Run) {
    match runs.last_mut() {
        Some(last) if last.row == run.row && last.columns.len() < run.columns.len() => *last = run,
        Some(last) if last.row == run.row => {}
        _ => runs.push(run),
    }
}

fn heading_of(name: &str, tag: &str) -> String {
    format!("{name} {tag}").trim_end().to_owned()
}

/// What a cell has to say.
struct Text<'a> {
    look: &'a CellLook,
    base: Style,
    /// Ways to give its content, from the fullest.
    contents: Vec<Vec<Span<'static>>>,
}

impl<'a> Text<'a> {
    fn of(theme: &Theme, look: &'a CellLook, base: Style) -> Self {
        let word = |text: &str| Span::styled(text.to_owned(), base);
        let contents = match &look.content {
            // In the Reuse view, the cells that have nothing to do with the channel stay quiet.
            Content::Phrase(_) if look.fill == Fill::Tinted(Tint::Stranger) => Vec::new(),
            Content::Phrase(choices) => choices.iter().map(|phrase| vec![word(phrase)]).collect(),
            Content::Words(words) if words.len() <= MOST_WORDS => vec![words.iter().map(|text| word(text)).collect()],
            Content::Channels { held, .. } if held.len() <= MOST_WORDS => {
                let style_of = |tint: Option<Tint>| tint.map_or(base.patch(BOLD), |tint| theme.on_block(tint));
                vec![held.iter().map(|entry| Span::styled(entry.channel.to_string(), style_of(entry.tint))).collect()]
            }
            Content::Words(_) | Content::Channels { .. } => Vec::new(),
        };
        Self { look, base, contents }
    }

    /// The run to start in, and the lines. It prefers more content, then a longer heading, then the middle.
    fn best_placing(&self, runs: &[Run]) -> Option<(usize, Vec<Line<'static>>)> {
        let headings: Vec<Option<String>> = runs.iter().map(|run| self.heading(run.columns.len())).collect();
        for content in self.contents.iter().map(Vec::as_slice).chain([&[][..]]) {
            let mut best = None;
            for (first, heading) in headings.iter().enumerate() {
                let Some(heading) = heading else { continue };
                let Some(mut lines) = self.flow(content, runs[first].row + 1, &runs[first + 1..]) else { continue };
                lines.insert(0, Line::from(Span::styled(heading.clone(), self.base)));
                let off_middle = (2 * first + lines.len()).abs_diff(runs.len());
                let rank = (usize::MAX - heading.width(), lines.len(), off_middle);
                if best.as_ref().is_none_or(|(best_rank, _, _)| rank < *best_rank) {
                    best = Some((rank, first, lines));
                }
            }
            if let Some((_, first, lines)) = best {
                return Some((first, lines));
            }
        }
        None
    }

    /// The tag goes before the name is cut.
    fn heading(&self, width: usize) -> Option<String> {
        let look = self.look;
        let whole = [heading_of(&look.name, &look.tag), heading_of(look.bare_name(), &look.tag)];
        whole.into_iter().find(|heading| heading.width() <= width).or_else(|| look.name_within(width))
    }

    /// All of `words`, in the runs from `first_row` down.
    fn flow(&self, mut words: &[Span<'static>], first_row: i32, runs: &[Run]) -> Option<Vec<Line<'static>>> {
        let mut lines = Vec::new();
        while !words.is_empty() {
            let run = runs.get(lines.len()).filter(|run| run.row == first_row + lines.len() as i32)?;
            let mut line = Line::default();
            while let [word, rest @ ..] = words {
                let gap = usize::from(!line.spans.is_empty());
                if line.width() + gap + word.width() > run.columns.len() {
                    break;
                }
                line.spans.extend([Span::styled(" ".repeat(gap), self.base), word.clone()]);
                words = rest;
            }
            if line.spans.is_empty() || lines.len() == MOST_LINES {
                return None;
            }
            lines.push(line);
        }
        Some(lines)
    }
}
