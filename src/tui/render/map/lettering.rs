//! The text inside a hexagon: its name, and as much of its list as fits.

use std::cmp::Reverse;

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::scene::Fill;
use crate::scene::map::{Look, Weight, Word};
use crate::tui::render::painter::{Painter, clipped};
use crate::tui::theme::BOLD;

/// `lines` are the rows that can hold text, each with its reach from the middle.
pub fn write(painter: &mut Painter<'_>, area: Rect, (x, y): (i32, i32), mut lines: Vec<(i32, i32)>, look: &Look) {
    let (base, badge) = (painter.theme.on_fill(look.fill), painter.theme.badge);
    let marked = base.patch(painter.theme.marked());
    // A large hexagon keeps a margin, leaves its tips empty, and has a short list in its middle.
    let widest = lines.iter().map(|&(_, reach)| reach).max().unwrap_or(0);
    let width = |&(_, reach): &(i32, i32)| 2 * (reach - i32::from(widest >= 7 && reach == widest)) as usize + 1;
    lines.retain(|&(_, reach)| 2 * reach > widest);
    if lines.is_empty() {
        return;
    }
    let widths = |lines: &[(i32, i32)]| lines[1..].iter().map(width).collect::<Vec<_>>();
    while lines.len() > 4 && flow(&look.words.iter().collect::<Vec<_>>(), &widths(&lines[1..lines.len() - 1])).is_some()
    {
        lines = lines[1..lines.len() - 1].to_vec();
    }
    let style_of = |weight| match weight {
        Weight::Plain => base,
        Weight::Moved => base.patch(BOLD),
        Weight::Marked => marked,
        Weight::Leading => badge,
    };
    let (mut rows, uncounted) = fitted(look, &widths(&lines));
    let is_figure = look.tag.contains(|c: char| c.is_ascii_digit());
    let tag = match lines.len() {
        1 if look.tag.width() > 1 => String::new(),
        // The smallest hexagons with two lines have room for one figure.
        2 if is_figure && look.tag.width() <= width(&lines[1]) => {
            rows = vec![vec![(look.tag.clone(), Weight::Moved)]];
            String::new()
        }
        _ if uncounted > 0 && format!("{} +{uncounted}", look.name).width() <= width(&lines[0]) => {
            format!("+{uncounted}")
        }
        _ => look.tag.clone(),
    };
    // An outline has no fill to show that its cell matters, so its name does.
    let is_loud = !painter.theme.fills_hexagons() && matches!(look.fill, Fill::Active | Fill::Selected | Fill::Fault);
    let heading =
        heading(&look.name, &tag, width(&lines[0]), if is_loud { base.add_modifier(Modifier::REVERSED) } else { base });
    let rows = rows.into_iter().map(|row| {
        let spans =
            row.into_iter().flat_map(|(text, weight)| [Span::styled(" ", base), Span::styled(text, style_of(weight))]);
        Line::from_iter(spans.skip(1))
    });
    for (line, &(row, _)) in [heading].into_iter().chain(rows).zip(&lines) {
        let mut column = x - line.width() as i32 / 2;
        for word in line.spans {
            let end = column + word.width() as i32;
            // At the edge of a zoomed map, half a number would be read as another number.
            if end <= area.width.into() {
                painter.put(area, column, y + row, word);
            }
            column = end;
        }
    }
}

fn heading(name: &str, tag: &str, width: usize, base: Style) -> Line<'static> {
    let bare = name.strip_prefix('[').and_then(|name| name.strip_suffix(']')).unwrap_or(name);
    let choices = [(name, format!(" {tag}")), (name, tag.to_owned()), (bare, tag.to_owned())];
    let fits = |(name, tag): &(&str, String)| name.width() + tag.trim_end().width() <= width;
    // A long name is cut to keep its tag; a short one is not.
    let cut = (bare, if bare.width() > 4 && tag.width() + 4 <= width { format!(" {tag}") } else { String::new() });
    let (name, tag) = choices.into_iter().find(fits).unwrap_or(cut);
    let width = width - tag.trim_end().width();
    Line::from(vec![
        Span::styled(clipped(name, width), base.patch(BOLD)),
        Span::styled(tag.trim_end().to_owned(), base),
    ])
}

type Rows = Vec<Vec<(String, Weight)>>;

/// The words in rows: all of them, or the heaviest and `+N`. If even `+N` has no room, also that N.
fn fitted(look: &Look, widths: &[usize]) -> (Rows, usize) {
    if !look.phrases.is_empty() {
        let flowed = |phrase: &String| {
            flow(&phrase.split(' ').map(Word::plain).collect::<Vec<_>>().iter().collect::<Vec<_>>(), widths)
        };
        return (look.phrases.iter().find_map(flowed).unwrap_or_default(), 0);
    }
    let mut by_weight: Vec<usize> = (0..look.words.len()).collect();
    by_weight.sort_by_key(|&index| Reverse(look.words[index].weight));
    let with_count = |count: usize| {
        let mut kept = by_weight[..count].to_vec();
        kept.sort_unstable();
        let rest = (count < look.words.len()).then(|| Word::plain(format!("+{}", look.words.len() - count)));
        Some((flow(&kept.into_iter().map(|index| &look.words[index]).chain(&rest).collect::<Vec<_>>(), widths)?, 0))
    };
    let heaviest_alone = || {
        let word = by_weight.first().map(|&first| &look.words[first]).filter(|word| word.weight >= Weight::Marked)?;
        Some((flow(&[word], widths)?, look.words.len() - 1))
    };
    let most = look.words.len().min(widths.iter().map(|width| width.div_ceil(2)).sum());
    // On a single line, one channel and a count would read as a sum.
    let least = if widths.len() == 1 && look.words.iter().all(|word| word.weight < Weight::Marked) {
        look.words.len()
    } else {
        1
    };
    (least..=most).rev().find_map(with_count).or_else(heaviest_alone).or_else(|| with_count(0)).unwrap_or_default()
}

fn flow(words: &[&Word], widths: &[usize]) -> Option<Rows> {
    let (mut rows, mut rest) = (Vec::new(), words);
    for &width in widths {
        let mut used = 0;
        let fitting = rest.iter().take_while(|word| {
            used += word.text.width() + 1;
            used <= width + 1
        });
        let row;
        (row, rest) = rest.split_at(fitting.count());
        rows.push(row);
    }
    rest.is_empty().then(|| {
        rows.into_iter().map(|row| row.iter().map(|word| (word.text.clone(), word.weight)).collect()).collect()
    })
}
