//! The span and Y after each phase, and what the phase gained.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::areas::indented;
use super::painter::Painter;
use super::text::clipped;
use crate::engine::Phase;
use crate::model::Score;
use crate::model::text::padded;
use crate::timeline::Moment;
use crate::tui::theme::Theme;

pub const HEIGHT: u16 = 6;
pub const HEIGHT_WITHOUT_SWAPS: u16 = HEIGHT - 1;

/// Ordering has no score.
const PHASES: [Phase; 3] = [Phase::Assignment, Phase::Compression, Phase::Smoothing];
const NAME_WIDTH: usize = 11;
const SWAPS_ROW: i32 = 4;
const SPAN_GAIN_WIDTH: usize = 4;
/// From this width up, the gain in Y stands further off.
const ROOMY: u16 = 36;

pub fn draw(painter: &mut Painter<'_>, area: Rect, now: &Moment) {
    let theme = painter.theme;
    let inside = indented(painter.panel(area, "What each phase gained", None));
    let y_gain_width = if inside.width >= ROOMY { 8 } else { 6 };
    painter.put(inside, 0, 0, Span::styled(format!("{:<11}{:>4}{:>11}", "", "span", "Y"), theme.dim));

    let scores = now.timeline.scores_by_phase(now.index);
    let mut before: Option<Score> = None;
    for (row, phase) in (1..).zip(PHASES) {
        let name = padded(&clipped(&now.timeline.phase_name(phase), NAME_WIDTH), NAME_WIDTH);
        let Some(&(_, score)) = scores.iter().find(|(reached, _)| *reached == phase) else {
            painter.put(inside, 0, row, Span::styled(name, theme.dim));
            continue;
        };
        let span_gain = before.map(|before| format!("{:+}", i64::from(score.span) - i64::from(before.span)));
        let y_gain = before.map(|before| format!("{:+.2}", score.y - before.y));
        let line = vec![
            Span::raw(format!("{name} {:>3}", score.span)),
            gain(theme, span_gain, SPAN_GAIN_WIDTH),
            Span::raw(format!("{:>7.2}", score.y)),
            gain(theme, y_gain, y_gain_width),
        ];
        painter.put(inside, 0, row, line);
        before = Some(score);
    }
    if now.step().placed > 0 && now.timeline.recipe.origin.is_greedy() {
        painter.put(inside, 0, SWAPS_ROW, Span::styled(swaps_so_far(now), theme.dim));
    }
}

/// The first phase has none.
fn gain(theme: &Theme, change: Option<String>, width: usize) -> Span<'static> {
    let text = change.unwrap_or_default();
    let style = if text.starts_with('-') { theme.good } else { theme.dim };
    Span::styled(format!("{text:>width$}"), style)
}

fn swaps_so_far(now: &Moment) -> String {
    let steps = &now.timeline.steps()[..=now.index];
    let count = |kind: &str| steps.iter().filter(|step| step.event.kind() == kind).count();
    let held = count("swap");
    format!("swaps won {held} of {} times", held + count("swaps-failed"))
}
