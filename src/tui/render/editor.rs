//! The editor: the grid with its cursor, and the separations beside it.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::charts;
use super::map;
use super::painter::{Painter, clipped, indented, rows, scrolled_to, take_bottom, take_top, wrapped};
use crate::explorer::action::{Action, Edit};
use crate::explorer::{Draft, Rule};
use crate::model::text::{padded, spaced};
use crate::model::{CellId, Hex};
use crate::scene::map::{Look, Map};
use crate::scene::{Fill, Tint};
use crate::timeline::Moment;
use crate::tui::intent::Intent;
use crate::tui::theme::{BOLD, INVERSE};

pub fn draw(painter: &mut Painter<'_>, view: Rect, mut side: Rect, editor: &Draft, now: &Moment, looks: &Map<'_>) {
    grid(painter, view, editor, now, looks);
    if side.height >= 20 {
        charts::draw_phase_table(painter, take_bottom(&mut side, 5), now);
    }
    place(painter, take_top(&mut side, 6), now, looks.layout().cell_at(editor.cursor));
    separations(painter, side, editor, now);
}

fn grid(painter: &mut Painter<'_>, area: Rect, editor: &Draft, now: &Moment, looks: &Map<'_>) {
    let inside = painter.panel(area, "Editor", None);
    painter.aside(area, "Editor", "name ×demand; each change reruns");
    let ((low, high), layout) = (editor.corners, looks.layout());
    let camera = map::aim(painter, inside, (low, high), looks.zoom(), looks.focus().or(Some(editor.cursor)));
    // Only the places near the middle of the view can be in it.
    let near = |middle: i32, reach: u16, low: i32, high: i32| {
        (middle - i32::from(reach)).max(low)..=(middle + i32::from(reach)).min(high)
    };
    let places = near(camera.centre.row, inside.height, low.row, high.row).flat_map(|row| {
        near(camera.centre.column, inside.width, low.column, high.column).map(move |column| Hex::new(column, row))
    });
    let empty = places
        .filter(|&hex| hex.parity() == editor.cursor.parity() && layout.cell_at(hex).is_none() && hex != editor.cursor);
    for hex in empty.filter(|_| camera.has_text()) {
        let (x, y) = camera.place(hex);
        let dot = painter.glyph(inside, x, y + camera.height / 2, '·', painter.theme.dim);
        let (width, height) = (camera.width as u16, camera.height as u16);
        let around = Rect::new(
            dot.x.saturating_sub(width / 2),
            dot.y.saturating_sub(height / 2),
            width * dot.width,
            height * dot.height,
        );
        painter.clickable(around.intersection(inside), Intent::Place(hex));
    }
    let look_at = |hex: Hex| {
        let Some(cell) = layout.cell_at(hex) else {
            return Look::plain(Fill::Tinted(Tint::Stranger), "[+]".to_owned());
        };
        let (label, demand) = (now.instance().short_name(cell), now.problem().demand(cell));
        let plain = Look { name: label.clone(), tag: format!("×{demand}"), ..looks.of(cell, camera.has_text()) };
        // The smallest hexagons have room for one number, and here the demand matters most.
        let name = if camera.height > 2 { label } else { demand.to_string() };
        let tag = if camera.height > 2 { plain.tag.clone() } else { String::new() };
        match hex {
            _ if hex == editor.cursor => {
                Look { fill: Fill::Tinted(Tint::Lead), name: format!("[{name}]"), tag, ..plain }
            }
            _ if Some(hex) == editor.mark => {
                Look { fill: Fill::Tinted(Tint::Partner), name: format!("*{name}"), tag, ..plain }
            }
            _ => Look { name, tag, ..plain },
        }
    };
    let shown = layout
        .positions()
        .iter()
        .copied()
        .filter(|&hex| hex != editor.cursor)
        .chain([editor.cursor])
        .filter(|&hex| camera.shows(hex));
    map::draw_hexagons(painter, &camera, shown.map(|hex| (hex, look_at(hex), Some(Intent::Place(hex)))), &[]);
}

fn place(painter: &mut Painter<'_>, area: Rect, now: &Moment, cell: Option<CellId>) {
    let (title, text) = match cell {
        Some(cell) => {
            let channels = spaced(now.held(cell).iter().take(200).map(|(channel, _)| channel));
            let title = format!("Demand {} · cell {}", now.problem().demand(cell), now.instance().label(cell));
            (title, format!("Type a demand, or press + or -.\nChannels: {channels}"))
        }
        None => {
            let advice = "Press space or type a demand to add a cell here. Arrows move; a click adds one anywhere.";
            ("An empty place".to_owned(), advice.to_owned())
        }
    };
    let inside = indented(painter.panel(area, &title, None));
    painter.paragraph(inside, &wrapped(&text, inside.width), Style::new());
}

fn separations(painter: &mut Painter<'_>, area: Rect, editor: &Draft, now: &Moment) {
    let (theme, rules) = (painter.theme, &editor.rules);
    let mut inside = painter.panel(area, "Separations", None);
    let height = rows(rules.len()).min(inside.height.saturating_sub(2));
    let (table, chosen) = (take_top(&mut inside, height), editor.chosen_rule);
    let label = |cell| now.instance().label(cell);
    for (row, (index, &(rule, gap))) in
        (0..).zip(rules.iter().enumerate().skip(scrolled_to(chosen, rules.len(), table.height)))
    {
        let name = match rule {
            Rule::Distance(0) => "same cell".to_owned(),
            Rule::Distance(1) => "next door".to_owned(),
            Rule::Distance(distance) => format!("{distance} away"),
            Rule::Pair([a, b]) if a == b => "inside this cell".to_owned(),
            Rule::Pair([marked, _]) => format!("this cell and *{}", label(marked)),
        };
        let (mark, style) = if index == chosen { ('▸', INVERSE) } else { (' ', Style::new()) };
        painter.put(
            table,
            0,
            row,
            vec![Span::raw(mark.to_string()), Span::styled(padded(&clipped(&name, 17), 17), style)],
        );
        let less = painter.put(table, 19, row, Span::styled(" < ", theme.accent));
        let value = painter.put(table, 22, row, Span::styled(gap.to_string(), BOLD));
        let more = painter.put(table, 22 + i32::from(value.width), row, Span::styled(" > ", theme.accent));
        painter.clickable(less, Action::Edit(Edit::Separation(-1, Some(index))));
        painter.clickable(more, Action::Edit(Edit::Separation(1, Some(index))));
    }
    let hint = "Tab chooses one; < and > change it. For one pair alone, press p on a cell and move to the other.";
    painter.paragraph(indented(inside), &wrapped(hint, inside.width.saturating_sub(1)), theme.dim);
}
