//! The text inside a hexagon: its name, and its list or a bar code of it.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::barcode;
use crate::model::text::counted;
use crate::scene::map::{Content, Entry, Look};
use crate::scene::{Fill, Tint};
use crate::tui::render::painter::{Painter, clipped};
use crate::tui::theme::{BOLD, INVERSE, Theme};

/// `lines` are the rows that can hold text, each with its reach from the middle.
pub fn write(painter: &mut Painter<'_>, area: Rect, (x, y): (i32, i32), mut lines: Vec<(i32, i32)>, look: &Look) {
    let (theme, base) = (painter.theme, painter.theme.on_fill(look.fill));
    // A large hexagon keeps a margin, leaves its tips empty, and has a short list in its middle.
    let widest = lines.iter().map(|&(_, reach)| reach).max().unwrap_or(0);
    let width = |&(_, reach): &(i32, i32)| 2 * (reach - i32::from(widest >= 7 && reach == widest)) as usize + 1;
    lines.retain(|&(_, reach)| 2 * reach > widest);
    let Some(first) = lines.first() else { return };
    let widths = |lines: &[(i32, i32)]| lines[1..].iter().map(width).collect::<Vec<_>>();
    let is_tight =
        lines.len() == 2 && look.tag.width() > 1 && bare(&look.name).width() + look.tag.width() > width(first);
    let rows = match in_full(theme, look, &widths(&lines)) {
        // The smallest hexagons have room for a figure or for their channels, and the figure was asked for.
        _ if is_tight => vec![Line::styled(clipped(&look.tag, width(&lines[1])), base)],
        Some(mut rows) => {
            while lines.len() > 4
                && let Some(fewer) = in_full(theme, look, &widths(&lines[1..lines.len() - 1]))
            {
                (lines, rows) = (lines[1..lines.len() - 1].to_vec(), fewer);
            }
            rows
        }
        None => abridged(theme, look, &widths(&lines)),
    };
    // An outline has no fill to show that its cell matters, so its name does.
    let is_loud =
        !theme.fills_hexagons() && matches!(look.fill, Fill::Selected | Fill::Tinted(Tint::Lead | Tint::Clash));
    let heading = heading(
        &look.name,
        if is_tight { "" } else { &look.tag },
        width(&lines[0]),
        if is_loud { base.patch(INVERSE) } else { base },
    );
    for (line, &(row, _)) in [heading].into_iter().chain(rows).zip(&lines) {
        let mut column = x - line.width() as i32 / 2;
        for word in line.spans {
            let end = column + word.width() as i32;
            // At the edge of a zoomed map, half a number would be read as another number.
            if end <= area.width.into() {
                painter.put(area, column, y + row, word.patch_style(line.style));
            }
            column = end;
        }
    }
}

/// A name without the brackets that mark it as selected.
fn bare(name: &str) -> &str {
    name.strip_prefix('[').and_then(|name| name.strip_suffix(']')).unwrap_or(name)
}

fn heading(name: &str, tag: &str, width: usize, base: Style) -> Line<'static> {
    let bare = bare(name);
    let choices = [(name, format!(" {tag}")), (name, tag.to_owned()), (bare, tag.to_owned())];
    let fits = |(name, tag): &(&str, String)| name.width() + tag.trim_end().width() <= width;
    // A long name is cut to keep its tag; a short one is not.
    let cut = (bare, if bare.width() > 4 && tag.width() + 4 <= width { format!(" {tag}") } else { String::new() });
    let (name, tag) = choices.into_iter().find(fits).unwrap_or(cut);
    let width = width - tag.trim_end().width();
    Line::from(vec![
        Span::styled(short_name(name, width), base.patch(BOLD)),
        Span::styled(tag.trim_end().to_owned(), base),
    ])
}

/// A name that is cut keeps the number at its end, which is what tells sectors and sites apart.
fn short_name(name: &str, width: usize) -> String {
    let (stem, number) = name.split_at(name.trim_end_matches(|it: char| it.is_ascii_digit()).len());
    if number.len() + 2 <= width { clipped(stem, width - number.len()) + number } else { clipped(name, width) }
}

fn word(theme: &Theme, base: Style, entry: &Entry) -> Span<'static> {
    Span::styled(entry.channel.to_string(), entry.tint.map_or(base, |tint| theme.on_block(tint)))
}

/// All of the content in rows of `widths`, if it fits.
fn in_full(theme: &Theme, look: &Look, widths: &[usize]) -> Option<Vec<Line<'static>>> {
    let base = theme.on_fill(look.fill);
    let plain = |text: &str| Span::styled(text.to_owned(), base);
    match &look.content {
        Content::Phrase(phrases) => phrases.iter().find_map(|it| flow(it.split(' ').map(plain), widths, base)),
        Content::Words(words) => flow(words.iter().map(|it| plain(it)), widths, base),
        Content::Channels { held, .. } => flow(held.iter().map(|entry| word(theme, base, entry)), widths, base),
    }
}

fn abridged(theme: &Theme, look: &Look, widths: &[usize]) -> Vec<Line<'static>> {
    let base = theme.on_fill(look.fill);
    let plain = |text: &str| Span::styled(text.to_owned(), base);
    match &look.content {
        Content::Words(words) => {
            let first =
                |count: usize| flow(words[..count].iter().map(|it| plain(it)).chain([plain("…")]), widths, base);
            let fitting = (1..words.len()).map_while(first).last();
            fitting.or_else(|| flow(words.first().map(|it| plain(it)).into_iter(), widths, base)).unwrap_or_default()
        }
        &Content::Channels { ref held, extent, own_separation } if !widths.is_empty() => {
            // The code takes the last of the widest rows, and what is above it names the marked channels.
            let row = (0..widths.len()).max_by_key(|&row| (widths[row], row <= widths.len() / 2, row)).unwrap_or(0);
            let marked = held.iter().filter(|entry| entry.tint.is_some()).map(|entry| word(theme, base, entry));
            let count = || flow([plain(&counted(held.len(), "call"))].into_iter(), &widths[..row], base);
            let named = held.iter().any(|entry| entry.tint.is_some()).then(|| flow(marked, &widths[..row], base));
            let mut rows = named.flatten().or_else(count).unwrap_or_default();
            rows.resize(row, Line::default());
            rows.push(
                barcode::spans(theme, held, extent, own_separation, widths[row], theme.on_strip(look.fill)).into(),
            );
            rows
        }
        _ => Vec::new(),
    }
}

/// `words` in rows of `widths`, if they all fit.
fn flow(words: impl Iterator<Item = Span<'static>>, widths: &[usize], base: Style) -> Option<Vec<Line<'static>>> {
    let (mut rows, mut words) = (Vec::new(), words.peekable());
    for &width in widths {
        let (mut row, mut used) = (Line::default(), 0);
        while let Some(word) = words.next_if(|word| used + word.width() <= width) {
            row.extend((used > 0).then(|| Span::styled(" ", base)));
            used += word.width() + 1;
            row.push_span(word);
        }
        rows.push(row);
    }
    words.peek().is_none().then_some(rows)
}

#[cfg(test)]
mod tests {
    use super::short_name;

    #[test]
    fn a_cut_name_keeps_its_number() {
        let names = ["Zürich-1", "Zürich-12", "Chur-1", "Winterthur", "site1234567"];
        assert_eq!(names.map(|name| short_name(name, 7)), ["Züric…1", "Züri…12", "Chur-1", "Winter…", "site12…"]);
    }
}
