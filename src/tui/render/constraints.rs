//! The constraints: the separation matrix and, for a small instance, the CAP graph.

use std::f64::consts::TAU;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::Span;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line};
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, clipped, scrolled_to};
use crate::model::{CallId, CellId};
use crate::scene::constraints::Constraints;
use crate::scene::{Target, Tint};
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE};

/// More calls than this make a tangle.
const MOST_CALLS_DRAWN: usize = 12;
/// More edges than this make one too, so then only those of the call in focus are drawn.
const MOST_EDGES: usize = 14;

pub fn draw(painter: &mut Painter<'_>, area: Rect, scene: &Constraints<'_>) {
    let problem = scene.now.problem();
    if !(1..=MOST_CALLS_DRAWN).contains(&problem.call_count()) {
        return matrix(painter, area, scene);
    }
    let cells = problem.cell_count().min(MOST_CALLS_DRAWN) as u16;
    let [table, drawing] =
        Layout::horizontal([Length((3 * cells + 8).max(16).min(area.width * 2 / 5)), Fill(1)]).spacing(1).areas(area);
    matrix(painter, table, scene);
    graph(painter, drawing, scene);
}

fn matrix(painter: &mut Painter<'_>, area: Rect, scene: &Constraints<'_>) {
    let (theme, problem) = (painter.theme, scene.now.problem());
    let inside =
        painter.panel(area, "Separations", Some(Spot::View).filter(|_| problem.call_count() > MOST_CALLS_DRAWN));
    let (focus, count) = (scene.cell, problem.cell_count());
    let around_focus = |room: u16| {
        problem
            .cells()
            .skip(scrolled_to(focus.map_or(0, CellId::index), count, room))
            .take(room.into())
            .collect::<Vec<_>>()
    };
    let rows = around_focus(inside.height.saturating_sub(1));
    let label = |cell| clipped(&scene.now.instance().short_name(cell), 6);
    let gutter = rows.iter().map(|&cell| label(cell).width()).max().unwrap_or(0) + 1;
    let demands = rows.iter().map(|&cell| problem.demand(cell).to_string().len()).max().unwrap_or(0).max(2) + 1;
    let widest_gap = rows.iter().flat_map(|&cell| problem.links(cell)).map(|link| link.gap).max().unwrap_or(0);
    let entry = widest_gap.to_string().len().max(gutter - 1) + 1;
    let columns = around_focus((usize::from(inside.width).saturating_sub(gutter + demands + 1) / entry) as u16);
    let partial =
        if columns.len().min(rows.len()) < count { format!("part of {count}×{count} · ") } else { String::new() };
    painter.aside(area, "Separations", &format!("{partial}n: demand"));
    (painter.hits.page_columns, painter.hits.page_rows) = (columns.len() as u32, inside.height);

    let place = |column: usize| Rect {
        x: inside.x + (gutter + demands + 1 + column * entry) as u16,
        width: entry as u16,
        ..inside
    };
    let named = |cell| Span::styled(label(cell), if Some(cell) == focus { BOLD.patch(INVERSE) } else { BOLD });
    let holds_channel = |cell| scene.channel.is_some_and(|channel| scene.now.holder(cell, channel).is_some());
    let named =
        |cell| if holds_channel(cell) { named(cell).patch_style(theme.on_block(Tint::Listed)) } else { named(cell) };
    let demand_column = Rect { width: ((gutter + demands) as u16).min(inside.width), ..inside };
    painter.put_right(demand_column, 0, Span::styled("n", theme.cool));
    for (column, &cell) in columns.iter().enumerate() {
        let drawn = painter.put_right(place(column), 0, named(cell));
        painter.clickable(drawn, Target::Cell(cell));
    }
    for (row, &a) in (1..).zip(&rows) {
        let drawn = painter.put_right(Rect { width: (gutter as u16).min(inside.width), ..inside }, row, named(a));
        painter.clickable(Rect { x: inside.x, width: inside.width, ..drawn }, Target::Cell(a));
        painter.put_right(demand_column, row, Span::styled(problem.demand(a).to_string(), theme.cool));
        for (column, &b) in columns.iter().enumerate() {
            let text = match problem.separation(a, b) {
                0 => Span::styled("·", theme.dim),
                gap if [Some(a), Some(b)].contains(&focus) => Span::styled(gap.to_string(), theme.accent.patch(BOLD)),
                gap => Span::styled(gap.to_string(), if a == b { BOLD } else { Style::new() }),
            };
            painter.put_right(place(column), row, text);
        }
    }
}

fn graph(painter: &mut Painter<'_>, area: Rect, scene: &Constraints<'_>) {
    let (now, theme) = (scene.now, painter.theme);
    let inside = painter.panel(area, "CAP graph", Some(Spot::View));
    if inside.width < 12 || inside.height < 5 {
        return;
    }
    let (problem, focus) = (now.problem(), scene.call);
    let (width, height) = (f64::from(inside.width), f64::from(inside.height));
    let (across, down) = ((width / 2.0 - 4.0).min(height * 1.3), height / 2.0 - 1.0);
    let point = |call: CallId| {
        let (sin, cos) = (TAU * call.index() as f64 / problem.call_count() as f64).sin_cos();
        (width / 2.0 + across * sin, height / 2.0 - down * cos)
    };
    let mut edges: Vec<_> = problem
        .calls()
        .flat_map(|a| problem.rivals(a).filter(move |&(b, _)| a < b).map(move |(b, weight)| (a, b, weight)))
        .collect();
    let is_focal = |a, b| [Some(a), Some(b)].contains(&focus);
    edges.sort_by_key(|&(a, b, _)| is_focal(a, b));
    let mut remark = "call=channel".to_owned();
    if let Some(focus) = focus.filter(|_| edges.len() > MOST_EDGES) {
        edges.retain(|&(a, b, _)| is_focal(a, b));
        remark = format!("edges of {}", now.instance().call_name(focus));
    }
    painter.aside(area, "CAP graph", &remark);
    let lines = Canvas::default().x_bounds([0.0, width]).y_bounds([0.0, height]).paint(|context| {
        for &(a, b, _) in &edges {
            let ((x1, y1), (x2, y2), style) =
                (point(a), point(b), if is_focal(a, b) { theme.accent } else { theme.dim });
            context.draw(&Line::new(x1, height - y1, x2, height - y2, style.fg.unwrap_or(Color::Reset)));
        }
    });
    lines.render(inside, painter.buffer);
    let mut centred = |(x, y): (f64, f64), text: Span<'_>| {
        painter.put(inside, (x as i32 - text.width() as i32 / 2).max(0), y as i32, text)
    };
    for &(a, b, weight) in edges.iter().filter(|_| edges.len() <= MOST_EDGES) {
        // Off the middle, where the long diagonals cross.
        let ((x1, y1), (x2, y2)) = if Some(a) == focus { (point(b), point(a)) } else { (point(a), point(b)) };
        centred(
            (x1 + (x2 - x1) * 0.36, y1 + (y2 - y1) * 0.36),
            Span::styled(weight.to_string(), Style::reset().patch(BOLD)),
        );
    }
    let nodes: Vec<_> = problem
        .calls()
        .map(|call| {
            let channel = now.channel(call).map_or(String::new(), |channel| format!("={channel}"));
            let plays = scene.marked.contains(&call);
            let is_on_channel = scene.channel.is_some() && now.channel(call) == scene.channel;
            let text = format!(" {}{channel} ", clipped(&now.instance().call_name(call), 8));
            (
                centred(
                    point(call),
                    Span::styled(
                        text,
                        if is_on_channel {
                            theme.on_block(Tint::Listed)
                        } else if plays {
                            theme.badge
                        } else {
                            Style::reset().patch(BOLD).patch(INVERSE)
                        },
                    ),
                ),
                call,
            )
        })
        .collect();
    nodes.into_iter().for_each(|(drawn, call)| painter.clickable(drawn, Target::Call(call)));
}
