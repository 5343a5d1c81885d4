//! The Search view: the spread of spans over seeds, and the best span against time.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::{Painter, indented, take_bottom, take_top, wrapped};
use super::plot::{Scale, bar, step_line};
use crate::model::text::counted;
use crate::scene::{Findings, Snapshot, Target};
use crate::search::{Argument, Progress};
use crate::teach::lesson::Spot;
use crate::tui::theme::BOLD;

const GUTTER: u16 = 6;

pub fn draw(painter: &mut Painter<'_>, area: Rect, snapshot: &Snapshot) {
    let Some(findings) = &snapshot.findings else {
        let inside = indented(painter.panel(area, "Search", Some(Spot::View)));
        let text = "\nPress s to run the algorithm with many seeds, and then to refine \
                    the best plan by a search of ours, until it is proven the best.\n\n\
                    It runs in the background, so you can go on stepping.";
        return painter.paragraph(inside, &wrapped(text, inside.width.saturating_sub(1).min(70)), Style::new());
    };
    if let Some(best) = findings.progress.best.as_ref().filter(|best| best.unserved > 0) {
        let inside = indented(painter.panel(area, "Search", Some(Spot::View)));
        let standing = match (snapshot.top_bound.is_impossible(), findings.allowed) {
            (true, _) => format!(
                "No plan serves every call.\n\n{}",
                snapshot.top_bound.explanation(snapshot.now.instance()).join("\n")
            ),
            (_, Some(_)) => "The search for a whole plan goes on.".to_owned(),
            _ => "A whole plan was neither found nor ruled out. Try :search 60.".to_owned(),
        };
        let text = format!("\nThe fullest plan found leaves out {}. {standing}", counted(best.unserved, "call"));
        return painter.paragraph(inside, &wrapped(&text, inside.width.saturating_sub(1)), Style::new());
    }
    let [spread, over_time] = Layout::vertical([Fill(1); 2]).areas(area);
    draw_spread(painter, spread, &findings.progress, snapshot.top_bound.top, snapshot.aim());
    draw_descent(painter, over_time, findings, snapshot.top_bound.top, snapshot.aim());
}

fn plot_in(area: Rect) -> Rect {
    Rect { x: area.x + GUTTER, width: area.width.saturating_sub(GUTTER + 1), ..area }
}

fn tick(painter: &mut Painter<'_>, area: Rect, row: i32, value: impl ToString, style: Style) {
    painter.put_right(
        Rect { width: (GUTTER - 1).min(area.width), ..area },
        row,
        Span::styled(value.to_string(), style),
    );
}

fn draw_spread(painter: &mut Painter<'_>, area: Rect, progress: &Progress, bound: u32, aim: &str) {
    let theme = painter.theme;
    let title = format!("{}s of {}", if aim == "top" { "Top" } else { "Span" }, counted(progress.runs, "seed"));
    let mut inside = painter.panel(area, &title, Some(Spot::View));
    painter.aside(area, &title, &format!("the bound is {bound}"));
    let (labels, plot) = (plot_in(take_bottom(&mut inside, 1)), plot_in(inside));
    let Some(&worst) = progress.by_span.keys().next_back().filter(|_| !plot.is_empty()) else {
        return;
    };
    let (spans, room) = (worst.saturating_sub(bound) + 1, u32::from(plot.width));
    let (per_bar, width) = (spans.div_ceil(room), (room / spans).clamp(1, 6));
    let piles = |index: u32| {
        progress.by_span.range(bound + index * per_bar..bound + (index + 1) * per_bar).map(|(_, pile)| pile)
    };
    let counts: Vec<u64> = (0..spans.div_ceil(per_bar)).map(|index| piles(index).map(|pile| pile.runs).sum()).collect();
    let most = counts.iter().copied().max().unwrap_or(1);
    let scale = Scale { low: 0.0, high: most as f64, rows: plot.height };
    tick(painter, inside, 0, most, theme.dim);
    (0..plot.height.into()).for_each(|row| _ = painter.glyph(plot, 0, row, '│', theme.good));
    let label_every = (worst.to_string().len() as u32 + 1).div_ceil(width);
    for (index, &count) in (0..).zip(&counts) {
        let start = (index * width) as i32;
        (start..start + (width as i32 - 1).max(1))
            .for_each(|column| bar(painter, plot, column, scale.eighths(count as f64), theme.accent));
        let label = (bound + index * per_bar).to_string();
        if index % label_every == 0 && start as usize + label.len() <= labels.width.into() {
            painter.put(labels, start, 0, Span::styled(label, if index == 0 { theme.good } else { theme.dim }));
        }
        let strip = Rect { x: plot.x + start as u16, width: width as u16, ..plot };
        piles(index).take(1).for_each(|pile| painter.clickable(strip, Target::Seed(pile.best.1)));
    }
}

fn draw_descent(painter: &mut Painter<'_>, area: Rect, findings: &Findings, bound: u32, aim: &str) {
    let (theme, progress) = (painter.theme, &findings.progress);
    let mut inside = painter.panel(area, &format!("Best {aim} against time"), None);
    let (status, labels) = (take_top(&mut inside, 1), plot_in(take_bottom(&mut inside, 1)));
    let (Some(&(first_time, first)), Some(&(_, best))) = (progress.history.first(), progress.history.last()) else {
        return;
    };
    let seconds = findings.elapsed.as_secs_f64();
    let state = if let Some(allowed) = findings.allowed {
        format!("searching, {seconds:.1} of {} s", allowed.as_secs())
    } else {
        format!("ended in {seconds:.2} s")
    };
    let state = match progress.top_bound.argument {
        Argument::Exhaustion => format!("{state} · see :why bound"),
        _ if progress.is_beyond_proof => format!("{state} · too large for a proof"),
        _ => state,
    };
    let verdict = Span::styled(
        format!(
            "best {best}, {}",
            if best <= bound { "optimal".to_owned() } else { format!("{} over the bound", best - bound) }
        ),
        if best <= bound { theme.good.patch(BOLD) } else { BOLD },
    );
    painter.put(status, 1, 0, vec![verdict, Span::styled(format!(" · {state}"), theme.dim)]);

    let plot = plot_in(inside);
    let scale = Scale { low: f64::from(bound) - 0.5, high: first.into(), rows: plot.height };
    // Most gains come early, so time runs on a logarithmic scale.
    let start = first_time.as_secs_f64().clamp(1e-5, seconds.max(1e-5));
    let time_at = |column: u16| start * (seconds / start).powf(f64::from(column + 1) / f64::from(plot.width));
    painter.put(plot, 0, scale.row_of(bound.into()), Span::styled("╌".repeat(plot.width.into()), theme.good));
    let greedy_best = progress.by_span.keys().next().copied().unwrap_or(first);
    let mut before = first;
    for column in 0..plot.width {
        let reached = progress
            .history
            .iter()
            .rfind(|(time, _)| time.as_secs_f64() <= time_at(column))
            .map_or(first, |&(_, span)| span);
        let span = if column + 1 == plot.width { best } else { reached };
        let style = if span < greedy_best { theme.cool.patch(BOLD) } else { theme.accent };
        step_line(painter, plot, column.into(), [before, span].map(|span| scale.row_of(span.into())), style);
        before = span;
    }
    for (span, style) in [(first, theme.dim), (best, BOLD), (bound, theme.good)] {
        tick(painter, inside, scale.row_of(span.into()), format!("{span:>5}"), style);
    }
    painter.put(labels, 0, 0, Span::styled(format!("{:.1} ms", start * 1e3), theme.dim));
    painter.put_right(labels, 0, Span::styled(format!("{seconds:.2} s"), theme.dim));
    painter.put(
        labels,
        i32::from(labels.width / 2) - 11,
        0,
        vec![Span::styled("━ seeds ", theme.accent), Span::styled(format!("━ refined <{greedy_best}"), theme.cool)],
    );
}
