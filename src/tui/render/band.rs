//! The band before and after a swap, a compression or a fall, with the calls that play a part.
//! It is not to scale: only their order and their channels matter.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::painter::Painter;
use crate::engine::Event;
use crate::model::Channel;
use crate::timeline::Moment;
use crate::tui::theme::BOLD;

const LABEL_WIDTH: i32 = 7;

pub fn height(now: &Moment) -> usize {
    if matches!(now.event(), Event::Swap { .. } | Event::Compress { .. }) && now.cast().len() <= 3 { 2 } else { 0 }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, now: &Moment) {
    let theme = painter.theme;
    let top_before = now.timeline.steps()[now.index.saturating_sub(1)].top;
    for (row, (name, top)) in (0..i32::from(area.height)).zip([("before", top_before), ("after", now.step().top)]) {
        let channel = |call| {
            if row == 0 { now.move_of(call).map_or(now.channel(call), |change| change.from) } else { now.channel(call) }
        };
        let mut marks: Vec<(Channel, &str)> =
            now.cast().into_iter().filter_map(|(letter, call)| Some((channel(call)?, letter))).collect();
        marks.sort_unstable();
        if marks.last().is_none_or(|&(highest, _)| highest < top) {
            marks.push((top, "top "));
        }
        // The band after ends short of the band before, as the top has fallen.
        let width = (i32::from(area.width) - LABEL_WIDTH - 2 * row).max(0);
        painter.put(area, 0, row, Span::styled(format!("{name:<7}{}", "─".repeat(width as usize)), theme.dim));
        let labels: Vec<String> = marks.iter().map(|(channel, letter)| format!("{letter}{channel}")).collect();
        let (mut free_from, mut still_needed) = (0, labels.iter().map(|label| label.len() as i32 + 1).sum::<i32>() - 1);
        for (&(channel, letter), label) in marks.iter().zip(labels) {
            let ideal = (i64::from(width) * i64::from(channel) / i64::from(top.max(1))) as i32;
            let (column, length) = (ideal.min(width - still_needed).max(free_from), label.len() as i32 + 1);
            let style = match letter {
                "v" => theme.accent.patch(BOLD),
                "top " => Style::reset().patch(BOLD),
                _ => theme.other.patch(BOLD),
            };
            painter.put(area, LABEL_WIDTH + column, row, Span::styled(label, style));
            (free_from, still_needed) = (column + length, still_needed - length);
        }
    }
}
