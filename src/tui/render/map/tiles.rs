//! Hexagons that are too small for a shape: a tile with one channel in it, or only a dot.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::scene::map::{CellLook, CellMark, Content};
use crate::scene::{Fill, Tint};
use crate::tui::render::camera::Place;
use crate::tui::render::painter::Painter;

const TILE_WIDTH: usize = 3;

/// `middle` is its middle column. Gives what it covers.
pub fn paint_tile(painter: &mut Painter<'_>, area: Rect, middle: Place, look: &CellLook) -> Rect {
    let text = text_of(look).filter(|text| text.width() <= TILE_WIDTH).unwrap_or_else(|| "·".to_owned());
    let style = painter.theme.tile(look.fill);
    let left = middle.x - 1;
    // At the edge of a zoomed map, half a number would be read as another number.
    if left < 0 || left + TILE_WIDTH as i32 > area.width.into() {
        return Rect::ZERO;
    }
    let drawn = painter.put(area, left, middle.y, Span::styled(" ".repeat(TILE_WIDTH - text.width()) + &text, style));
    if let Some(mark) = look.mark {
        paint_mark(painter, area, Place { x: middle.x + 1 - text.width() as i32, ..middle }, mark);
    }
    drawn
}

fn text_of(look: &CellLook) -> Option<String> {
    match &look.content {
        Content::Channels { foremost, .. } => foremost.map(|entry| entry.channel.to_string()),
        Content::Words(words) => words.first().cloned(),
        Content::Phrase(wordings) if wordings.is_empty() => Some(look.name.clone()),
        Content::Phrase(wordings) => wordings.last().cloned(),
    }
}

/// Gives what it covers.
pub fn paint_dot(painter: &mut Painter<'_>, area: Rect, place: Place, look: &CellLook, width: i32) -> Rect {
    let (usual, style) = painter.theme.dot(look.fill);
    let glyph = match look.fill {
        Fill::Tinted(Tint::Lead) => 'v',
        Fill::Selected => '●',
        Fill::Tinted(Tint::Clash) => '!',
        Fill::Room(_) => '+',
        Fill::Tinted(Tint::Partner | Tint::Fixed | Tint::Listed) => '○',
        _ => look.mark.map_or(usual, CellMark::glyph),
    };
    let drawn = painter.glyph(area, place.x, place.y, glyph, style);
    for column in 1..width {
        painter.glyph(area, place.x + column, place.y, ' ', style);
    }
    Rect { width: drawn.width * width as u16, ..drawn }
}

pub fn paint_mark(painter: &mut Painter<'_>, area: Rect, place: Place, mark: CellMark) {
    match mark {
        CellMark::Violation => {
            _ = painter.glyph(area, place.x, place.y, mark.glyph(), painter.theme.on_block(Tint::Clash))
        }
        CellMark::Changed => painter.overlay(area, place.x, place.y, mark.glyph(), painter.theme.other),
    }
}
