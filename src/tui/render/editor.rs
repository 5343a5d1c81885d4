//! The editor: the grid with its cursor, and the separations beside it.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::charts;
use super::map::{self, Look, Looks};
use super::painter::{Painter, clipped, indented, rows, scrolled_to, take_bottom, take_top, wrapped};
use crate::model::Hex;
use crate::model::text::spaced;
use crate::tui::action::Target;
use crate::tui::editor::{Editor, Rule};
use crate::tui::lists::{Lighting, padded};
use crate::tui::theme::{BOLD, Fill, INVERSE};

pub fn draw(painter: &mut Painter<'_>, view: Rect, mut side: Rect) {
    let Some(editor) = &painter.app.editor else { return };
    grid(painter, view, editor);
    if side.height >= 20 {
        charts::draw_phase_table(painter, take_bottom(&mut side, 5));
    }
    place(painter, take_top(&mut side, 6), editor);
    separations(painter, side, editor);
}

fn grid(painter: &mut Painter<'_>, area: Rect, editor: &Editor) {
    let (app, unlit) = (painter.app, Lighting::default());
    let inside = painter.panel(area, "Network", None);
    painter.aside(area, "Network", "name ×demand");
    let ((low, high), looks) = (app.editor_grid(), Looks::new(app, &unlit));
    let camera = map::aim(painter, inside, (low, high), Some(app.screen.centre.unwrap_or(editor.cursor)));
    // Only the places near the middle of the view can be in it.
    let near = |middle: i32, reach: u16, low: i32, high: i32| {
        (middle - i32::from(reach)).max(low)..=(middle + i32::from(reach)).min(high)
    };
    let places = near(camera.centre.row, inside.height, low.row, high.row).flat_map(|row| {
        near(camera.centre.column, inside.width, low.column, high.column).map(move |column| Hex::new(column, row))
    });
    let empty = places.filter(|&hex| {
        hex.parity() == editor.cursor.parity() && app.layout.cell_at(hex).is_none() && hex != editor.cursor
    });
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
        painter.clickable(around.intersection(inside), Target::Place(hex));
    }
    let look_at = |hex: Hex| {
        let Some(cell) = app.layout.cell_at(hex) else {
            return Look::plain(Fill::Muted, "[+]".to_owned());
        };
        let (label, demand) = (app.now.instance().label(cell), app.now.problem().demand(cell));
        let plain = Look { name: label.clone(), tag: format!("×{demand}"), ..looks.of(cell, camera.has_text()) };
        // The smallest hexagons have room for one number, and here the demand matters most.
        let name = if camera.height > 2 { label } else { demand.to_string() };
        let tag = if camera.height > 2 { plain.tag.clone() } else { String::new() };
        match hex {
            _ if hex == editor.cursor => Look { fill: Fill::Active, name: format!("[{name}]"), tag, ..plain },
            _ if Some(hex) == editor.mark => Look { fill: Fill::Partner, name: format!("*{name}"), tag, ..plain },
            _ => Look { name, tag, ..plain },
        }
    };
    let shown = app
        .layout
        .positions()
        .iter()
        .copied()
        .filter(|&hex| hex != editor.cursor)
        .chain([editor.cursor])
        .filter(|&hex| camera.shows(hex));
    map::draw_hexagons(painter, &camera, shown.map(|hex| (hex, look_at(hex), Some(Target::Place(hex)))));
}

fn place(painter: &mut Painter<'_>, area: Rect, editor: &Editor) {
    let now = &painter.app.now;
    let (title, text) = match painter.app.layout.cell_at(editor.cursor) {
        Some(cell) => (
            format!("Demand {} · cell {}", now.problem().demand(cell), now.instance().label(cell)),
            format!(
                "Type a demand, or press + or -.\nChannels: {}",
                spaced(now.held(cell).iter().take(200).map(|(channel, _)| channel))
            ),
        ),
        None => (
            "An empty place".to_owned(),
            "Press space or type a demand to add a cell here. Arrows move; a click adds one anywhere.".to_owned(),
        ),
    };
    let inside = indented(painter.panel(area, &title, None));
    painter.paragraph(inside, &wrapped(&text, inside.width), Style::new());
}

fn separations(painter: &mut Painter<'_>, area: Rect, editor: &Editor) {
    let (app, theme, rules) = (painter.app, painter.theme, painter.app.rules());
    let mut inside = painter.panel(area, "Separations", None);
    let height = rows(rules.len()).min(inside.height.saturating_sub(2));
    let (table, chosen) = (take_top(&mut inside, height), editor.rule.min(rules.len().saturating_sub(1)));
    let label = |cell| app.now.instance().label(cell);
    for (row, (index, &(rule, gap))) in
        (0..).zip(rules.iter().enumerate().skip(scrolled_to(chosen, rules.len(), table.height)))
    {
        let name = match rule {
            Rule::Distance(0) => "inside a cell".to_owned(),
            Rule::Distance(1) => "neighbours".to_owned(),
            Rule::Distance(distance) => format!("{distance} cells apart"),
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
        painter.clickable(less, Target::Rule(index, -1));
        painter.clickable(more, Target::Rule(index, 1));
    }
    let hint = "Tab chooses one; < and > change it. For one pair alone, press p on a cell and move to the other.";
    painter.paragraph(indented(inside), &wrapped(hint, inside.width.saturating_sub(1)), theme.dim);
}
