//! The text inside a hexagon: its name, and its list or a bar code of it.

use std::cmp::Reverse;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::barcode;
use super::stencil::TextRow;
use crate::model::text::counted;
use crate::scene::map::{CellLook, Content, Entry};
use crate::scene::{Fill, Tint};
use crate::tui::render::camera::Place;
use crate::tui::render::painter::Painter;
use crate::tui::render::text::clipped;
use crate::tui::theme::{BOLD, INVERSE, Theme};

/// A hexagon that reaches this far from its middle keeps a margin.
const REACH_WITH_MARGIN: i32 = 7;
/// A hexagon with more rows than this draws a short list towards its middle.
const FEW_ROWS: usize = 4;
/// A name no wider than this is never cut to make room for its tag.
const SHORT_NAME: usize = 4;

/// A list of up to so many channels stays numbers, however few of them fit.
const SHORT_LIST: usize = 12;

/// A row of a hexagon that is written in.
#[derive(Clone, Copy)]
pub struct Slot {
    row: i32,
    width: usize,
}

/// The narrow rows of the tips stay empty.
pub fn slots(rows: &[TextRow]) -> Vec<Slot> {
    let widest = rows.iter().map(|row| row.reach).max().unwrap_or(0);
    let mut slots = Vec::new();
    for &TextRow { row, reach } in rows {
        if 2 * reach > widest {
            let margin = i32::from(reach == widest && widest >= REACH_WITH_MARGIN);
            slots.push(Slot { row, width: 2 * (reach - margin) as usize + 1 });
        }
    }
    slots
}

pub fn write(painter: &mut Painter<'_>, area: Rect, tip: Place, slots: &[Slot], look: &CellLook) {
    if slots.is_empty() {
        return;
    }
    let lettering = Lettering { theme: painter.theme, look, base: painter.theme.on_fill(look.fill) };
    let (slots, lines) = lettering.lay_out(slots);
    for (slot, line) in slots.iter().zip(lines) {
        write_centred(painter, area, tip.x, tip.y + slot.row, line);
    }
}

fn write_centred(painter: &mut Painter<'_>, area: Rect, middle: i32, row: i32, line: Line<'_>) {
    let mut column = middle - line.width() as i32 / 2;
    for word in line.spans {
        let end = column + word.width() as i32;
        // At the edge of a zoomed map, half a number would be read as another number.
        if end <= area.width.into() {
            painter.put(area, column, row, word.patch_style(line.style));
        }
        column = end;
    }
}

struct Lettering<'a> {
    theme: &'a Theme,
    look: &'a CellLook,
    base: Style,
}

impl Lettering<'_> {
    /// The slots that are used, and a line for each: the heading, and then the content.
    fn lay_out<'s>(&self, mut slots: &'s [Slot]) -> (&'s [Slot], Vec<Line<'static>>) {
        let CellLook { name, tag, .. } = self.look;
        // The smallest hexagons have room for a figure or for their channels, and the figure was asked for.
        if let [upper, lower] = slots
            && tag.width() > 1
            && bare(name).width() + tag.width() > upper.width
        {
            let figure = Line::styled(clipped(tag, lower.width), self.base);
            return (slots, vec![self.heading("", upper.width), figure]);
        }
        // Two letters of a name tell nothing, so the channels get its row too.
        if slots[0].width < SHORT_NAME && bare(name).width() > slots[0].width && tag.is_empty() {
            return (slots, self.in_full(slots).unwrap_or_else(|| self.abridged(slots)));
        }
        let mut lines = match self.in_full(&slots[1..]) {
            Some(mut lines) => {
                while slots.len() > FEW_ROWS {
                    let inner = &slots[1..slots.len() - 1];
                    let Some(fewer) = self.in_full(&inner[1..]) else { break };
                    slots = inner;
                    lines = fewer;
                }
                lines
            }
            None => self.abridged(&slots[1..]),
        };
        lines.insert(0, self.heading(tag, slots[0].width));
        (slots, lines)
    }

    fn heading(&self, tag: &str, width: usize) -> Line<'static> {
        // An outline has no fill to show that its cell matters, so its name does.
        let matters = matches!(self.look.fill, Fill::Selected | Fill::Tinted(Tint::Lead | Tint::Clash));
        let style = if matters && !self.theme.fills_hexagons() { self.base.patch(INVERSE) } else { self.base };
        let (name, tag) = name_and_tag(&self.look.name, tag, width);
        let room = width - tag.width();
        let name = if name.width() <= room {
            name.to_owned()
        } else {
            self.look.name_within(room).unwrap_or_else(|| clipped(name, room))
        };
        Line::from(vec![Span::styled(name, style.patch(BOLD)), Span::styled(tag, style)])
    }

    fn word(&self, text: &str) -> Span<'static> {
        Span::styled(text.to_owned(), self.base)
    }

    fn channel(&self, entry: &Entry) -> Span<'static> {
        let style = entry.tint.map_or(self.base, |tint| self.theme.on_block(tint));
        Span::styled(entry.channel.to_string(), style)
    }

    /// All of the content, if it fits.
    fn in_full(&self, slots: &[Slot]) -> Option<Vec<Line<'static>>> {
        match &self.look.content {
            Content::Phrase(choices) => {
                choices.iter().find_map(|phrase| self.flow(phrase.split(' ').map(|word| self.word(word)), slots))
            }
            Content::Words(words) => self.flow(words.iter().map(|word| self.word(word)), slots),
            Content::Channels { held, waiting, .. } => {
                let blanks = (0..*waiting).map(|_| self.word("□"));
                self.flow(held.iter().map(|entry| self.channel(entry)).chain(blanks), slots)
            }
        }
    }

    fn abridged(&self, slots: &[Slot]) -> Vec<Line<'static>> {
        match &self.look.content {
            Content::Phrase(_) => Vec::new(),
            Content::Words(words) => self.first_words(words, slots).unwrap_or_default(),
            Content::Channels { held, waiting, .. } if held.len() <= SHORT_LIST => {
                self.some_channels(held, *waiting, slots).unwrap_or_default()
            }
            Content::Channels { held, extent, own_separation, .. } => {
                let Some(code_row) = bar_code_row(slots) else { return Vec::new() };
                let mut lines = self.summary(held, &slots[..code_row]).unwrap_or_default();
                lines.resize(code_row, Line::default());
                let strip = self.theme.on_strip(self.look.fill);
                lines.push(barcode::line(self.theme, held, *extent, *own_separation, slots[code_row].width, strip));
                lines
            }
        }
    }

    /// As many words as fit before the number of the rest.
    fn first_words(&self, words: &[String], slots: &[Slot]) -> Option<Vec<Line<'static>>> {
        let mut longest = None;
        for count in 0..words.len() {
            let first = words.iter().take(count).map(|word| self.word(word));
            let Some(lines) = self.flow(first.chain([self.rest(words.len() - count)]), slots) else { break };
            longest = Some(lines);
        }
        longest
    }

    /// The channels that matter, as many of the lowest others as fit, and then the number of the rest.
    fn some_channels(&self, held: &[Entry], waiting: usize, slots: &[Slot]) -> Option<Vec<Line<'static>>> {
        let mut by_need = held.to_vec();
        by_need.sort_by_key(|entry| Reverse(entry.tint));
        for count in (0..=held.len()).rev() {
            let mut shown = by_need[..count].to_vec();
            shown.sort_by_key(|entry| entry.channel);
            let numbers = shown.iter().map(|entry| self.channel(entry));
            let lines = self.flow(numbers.clone().chain([self.rest(held.len() + waiting - count)]), slots);

            let lines = lines.or_else(|| (count == 1).then(|| self.before_ellipsis(numbers, slots))?);
            if lines.is_some() {
                return lines;
            }
        }
        None
    }

    /// For where the number of the rest has no room.
    fn before_ellipsis(
        &self,
        words: impl Iterator<Item = Span<'static>>,
        slots: &[Slot],
    ) -> Option<Vec<Line<'static>>> {
        let mut lines = self.flow(words, slots)?;
        let (line, _) = lines.iter_mut().zip(slots).find(|(line, slot)| (1..slot.width).contains(&line.width()))?;
        line.push_span(self.word("…"));
        Some(lines)
    }

    fn rest(&self, count: usize) -> Span<'static> {
        self.word(&format!("+{count}"))
    }

    /// What stands above a bar code: the marked channels, or else the number of calls.
    fn summary(&self, held: &[Entry], slots: &[Slot]) -> Option<Vec<Line<'static>>> {
        let is_marked = |entry: &&Entry| entry.tint.is_some();
        let mut marked = held.iter().filter(is_marked).peekable();
        if marked.peek().is_some()
            && let Some(lines) = self.flow(marked.map(|entry| self.channel(entry)), slots)
        {
            return Some(lines);
        }
        self.flow(std::iter::once(self.word(&counted(held.len(), "call"))), slots)
    }

    /// A line for each slot, if `words` all fit. Takes no more words than it takes to know.
    fn flow(&self, words: impl Iterator<Item = Span<'static>>, slots: &[Slot]) -> Option<Vec<Line<'static>>> {
        let mut words = words.peekable();
        let mut lines = Vec::new();
        for slot in slots {
            let mut line = Line::default();
            let mut used = 0;
            while let Some(word) = words.next_if(|word| used + word.width() <= slot.width) {
                if used > 0 {
                    line.push_span(Span::styled(" ", self.base));
                }
                used += word.width() + 1;
                line.push_span(word);
            }
            lines.push(line);
        }
        if words.peek().is_some() { None } else { Some(lines) }
    }
}

/// The lowest of the widest slots, but not one below the middle if that can be helped.
fn bar_code_row(slots: &[Slot]) -> Option<usize> {
    let middle = slots.len() / 2;
    (0..slots.len()).max_by_key(|&row| (slots[row].width, row <= middle, row))
}

/// A name without the brackets that mark it as selected.
fn bare(name: &str) -> &str {
    name.strip_prefix('[').and_then(|name| name.strip_suffix(']')).unwrap_or(name)
}

/// To fit `width`, first the space between the two goes, and then the name's brackets.
fn name_and_tag<'a>(name: &'a str, tag: &str, width: usize) -> (&'a str, String) {
    let bare = bare(name);
    let spaced_tag = format!(" {tag}").trim_end().to_owned();
    let close_tag = tag.trim_end();
    for (name, tag) in [(name, spaced_tag.as_str()), (name, close_tag), (bare, close_tag)] {
        if name.width() + tag.width() <= width {
            return (name, tag.to_owned());
        }
    }
    let can_cut_name = bare.width() > SHORT_NAME && SHORT_NAME + tag.width() <= width;
    if can_cut_name { (bare, spaced_tag) } else { (bare, String::new()) }
}
