//! Interference as bars: against the number of changes to a live plan, or against a search's time.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{left_part, take_bottom};
use super::painter::Painter;
use super::plot::{Scale, bar};
use crate::model::in_figures;
use crate::model::text::counted;
use crate::scene::{Findings, Target};
use crate::search::Offer;
use crate::tui::theme::BOLD;

/// Columns to the left of the bars, for the numbers of their scale.
const GUTTER: u16 = 9;
const ROUND_BUDGETS: [usize; 3] = [1, 2, 5];

/// Few changes get more room than many, since that is where the choice is made.
struct ChangeAxis {
    most: usize,
    columns: u16,
}

impl ChangeAxis {
    fn column_of(&self, changes: usize) -> u16 {
        let share = (changes as f64 / self.most as f64).sqrt();
        (share * f64::from(self.columns - 1)).round() as u16
    }

    /// The most changes that fall in this column or before it.
    fn budget_at(&self, column: u16) -> usize {
        let share = (f64::from(column) + 0.499) / f64::from(self.columns - 1);
        (share * share * self.most as f64) as usize
    }
}

pub fn draw_trade(painter: &mut Painter<'_>, area: Rect, findings: &Findings, chosen: &Offer) {
    let theme = painter.theme;
    let offers = &findings.progress.offers;
    let [Some(first), Some(last)] = [offers.all().first(), offers.all().last()] else { return };
    let title = trade_title(first, chosen);
    let mut inside = painter.panel(area, &title, None);
    painter.aside(area, &title, &state_in_words(findings));
    let labels = plot_in(take_bottom(&mut inside, 1));
    let plot = plot_in(inside);
    if plot.width < 2 || plot.height == 0 {
        return;
    }
    let axis = ChangeAxis { most: last.changes.max(1), columns: plot.width };
    let scale = Scale { low: 0.0, high: first.interference, rows: plot.height };
    let chosen_column = axis.column_of(chosen.changes);
    for column in 0..plot.width {
        let budget = axis.budget_at(column);
        let Some(offer) = offers.within(budget) else { continue };
        let style = if column <= chosen_column { theme.accent } else { theme.dim };
        bar(painter, plot, column.into(), scale.eighths(offer.interference), style);
        painter.clickable(Rect { x: plot.x + column, width: 1, ..plot }, Target::Budget(budget));
    }
    draw_ticks(painter, inside, &scale, chosen.interference);
    draw_budgets(painter, labels, &axis, chosen.changes);
    painter.put(Rect { x: inside.x, width: GUTTER, ..labels }, 1, 0, Span::styled("changes", theme.dim));
}

fn trade_title(first: &Offer, chosen: &Offer) -> String {
    let share = 100.0 * (1.0 - chosen.interference / first.interference.max(f64::MIN_POSITIVE));
    let [before, after] = [first, chosen].map(|offer| in_figures(offer.interference));
    if chosen.changes == 0 {
        return format!("With no change: {after}");
    }
    format!("With {}: {before} to {after}, {share:.0}% less", counted(chosen.changes, "change"))
}

fn state_in_words(findings: &Findings) -> String {
    match findings.allowed {
        Some(allowed) => format!("searching, {} of {} s", findings.elapsed.as_secs(), allowed.as_secs()),
        None => "the least that was found".to_owned(),
    }
}

/// The chosen one first, and round numbers where there is room.
fn draw_budgets(painter: &mut Painter<'_>, area: Rect, axis: &ChangeAxis, chosen: usize) {
    let round = (0..8).flat_map(|power| ROUND_BUDGETS.map(|budget| budget * 10usize.pow(power)));
    let mut taken: Vec<[usize; 2]> = Vec::new();
    for budget in [chosen, axis.most].into_iter().chain(round.filter(|&budget| budget < axis.most)) {
        let (text, style) =
            if budget == chosen { (format!("▲{budget}"), BOLD) } else { (budget.to_string(), painter.theme.dim) };
        let width = text.chars().count();
        let start = usize::from(axis.column_of(budget)).min(usize::from(area.width).saturating_sub(width));
        if taken.iter().all(|&[from, to]| start > to || start + width < from) {
            taken.push([start, start + width]);
            painter.put(area, start as i32, 0, Span::styled(text, style));
        }
    }
}

/// The least interference so far, from the start of the search to now.
pub fn draw_cooling(painter: &mut Painter<'_>, area: Rect, findings: &Findings, name: &str) {
    let title = format!("The {name} against time");
    let mut inside = painter.panel(area, &title, None);
    let cooling = &findings.progress.cooling;
    let [Some(&(_, first)), Some(&(_, least))] = [cooling.first(), cooling.last()] else { return };
    let labels = plot_in(take_bottom(&mut inside, 1));
    let plot = plot_in(inside);
    let scale = Scale { low: 0.0, high: first, rows: plot.height };
    for column in 0..plot.width {
        let time = findings.elapsed * column.into() / plot.width.into();
        let reached = cooling.iter().rfind(|&&(found, _)| found <= time).map_or(first, |&(_, amount)| amount);
        bar(painter, plot, column.into(), scale.eighths(reached), painter.theme.accent);
    }
    draw_ticks(painter, inside, &scale, least);
    let dim = painter.theme.dim;
    painter.put(labels, 0, 0, Span::styled("0", dim));
    painter.put_right(labels, 0, Span::styled(format!("{:.1} s", findings.elapsed.as_secs_f64()), dim));
}

fn plot_in(area: Rect) -> Rect {
    let gutter = GUTTER.min(area.width);
    Rect { x: area.x + gutter, width: area.width.saturating_sub(gutter + 1), ..area }
}

fn draw_ticks(painter: &mut Painter<'_>, area: Rect, scale: &Scale, marked: f64) {
    let ticks: [(f64, Style); 2] = [(scale.high, painter.theme.dim), (marked, BOLD)];
    for (amount, style) in ticks {
        let text = Span::styled(format!("{:>6}", in_figures(amount)), style);
        painter.put_right(left_part(area, GUTTER - 1), scale.row_of(amount), text);
    }
}
