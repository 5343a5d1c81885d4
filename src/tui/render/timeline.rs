//! The timeline, and the axis that it shares with the charts. Each phase has a fixed share of the
//! width, since to scale compression and smoothing would vanish.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::painter::{Painter, indented};
use crate::engine::Phase;
use crate::scene::Target;
use crate::teach::lesson::Spot;
use crate::timeline::{Moment, Timeline};
use crate::tui::frame::Transport;
use crate::tui::theme::{BOLD, INVERSE};

/// The phases on an axis, each with its share in hundredths.
pub type Shares = &'static [(Phase, usize)];

pub const WHOLE_RUN: Shares =
    &[(Phase::Ordering, 12), (Phase::Assignment, 50), (Phase::Compression, 18), (Phase::Smoothing, 20)];

/// A column of an axis: its phase, and the steps that it stands for.
pub struct Column {
    pub phase: Phase,
    pub starts_phase: bool,
    pub steps: Range<usize>,
}

pub fn axis(timeline: &Timeline, shares: Shares, width: u16) -> Vec<Column> {
    let (mut columns, mut share_so_far) = (Vec::new(), 0);
    for &(phase, share) in shares {
        share_so_far += share;
        let (steps, count) = (timeline.steps_of(phase), usize::from(width) * share_so_far / 100 - columns.len());
        columns.extend((0..count).map(|column| {
            let [start, end] = [column, column + 1].map(|edge| steps.start + edge * steps.len() / count);
            Column { phase, starts_phase: column == 0, steps: start..end.max(start + 1).min(steps.end) }
        }));
    }
    columns
}

/// Gives the place of its bar, and that bar's columns.
pub fn draw(painter: &mut Painter<'_>, area: Rect, now: &Moment, transport: Transport<'_>) -> (Rect, Vec<Column>) {
    let theme = painter.theme;
    let status = status(painter, now, transport);
    let bar = indented(Rect {
        width: area.width.saturating_sub(
            status[0].width().max(status[1].width()).max(11) as u16 + if area.height > 1 { 2 } else { 5 },
        ),
        ..area
    });
    let columns = axis(&now.timeline, WHOLE_RUN, bar.width);
    let cursor = match now.is_last() {
        true => columns.iter().rposition(|column| !column.steps.is_empty()),
        false => columns.iter().position(|column| column.steps.contains(&now.index)),
    };
    for (place, column) in columns.iter().enumerate() {
        let is_new = place == 0 || columns[place - 1].steps != column.steps;
        let has_edit = now.timeline.recipe.edits.iter().any(|edit| column.steps.contains(&(edit.after + 1)));
        let has_hit = || {
            transport
                .breakpoints
                .iter()
                .any(|breakpoint| column.steps.clone().any(|step| breakpoint.hits(&now.timeline, step)))
        };
        let (glyph, style) = match column.phase {
            _ if Some(place) == cursor => ('●', BOLD),
            _ if is_new && has_edit => ('◆', theme.other),
            _ if is_new && has_hit() => ('•', theme.bad),
            _ if column.starts_phase && place > 0 => ('┼', theme.dim),
            _ if column.steps.is_empty() => ('·', theme.dim),
            _ if Some(place) > cursor => ('─', theme.dim),
            phase if phase == now.step().phase => ('━', theme.accent),
            _ => ('━', theme.dim),
        };
        let drawn = painter.glyph(bar, place as i32, 0, glyph, style);
        let step =
            if place + 1 == columns.len() { column.steps.clone().next_back() } else { column.steps.clone().next() };
        step.into_iter().for_each(|step| painter.clickable(Rect { height: area.height, ..drawn }, Target::Step(step)));
    }
    // A single row has the names on the bar itself.
    let row = i32::from(area.height > 1);
    for (place, column) in columns.iter().enumerate().filter(|(_, column)| column.starts_phase) {
        let room = columns[place..].iter().take_while(|other| other.phase == column.phase).count();
        let (name, short) = (now.timeline.phase_name(column.phase), ["order", "assign", "compress", "smooth"]);
        let name = if name.len() + 1 < room { name } else { short[column.phase as usize] };
        let style = if column.phase == now.step().phase { theme.accent.patch(BOLD) } else { theme.dim };
        painter.put(bar, place as i32 + 1 - row, row, Span::styled(name, style));
    }
    if let Some(cursor) = cursor.filter(|_| row == 0) {
        let under = painter.buffer.cell((bar.x + cursor as u16, bar.y)).and_then(|cell| cell.symbol().chars().next());
        under
            .filter(char::is_ascii_alphabetic)
            .map(|letter| painter.glyph(bar, cursor as i32, 0, letter, BOLD.patch(INVERSE)));
    }
    let [step, speed] = status;
    let area = Rect { width: area.width.saturating_sub(1), ..area };
    // With one row, the speed or the score stands in for the word "step".
    let step = match (row, speed.style == theme.dim || speed.content.is_empty()) {
        (0, false) => vec![speed.clone(), Span::raw(step.content.replace("step", ""))],
        _ => vec![step],
    };
    painter.put_right(area, 0, step);
    painter.put_right(area, 1, speed);
    (bar, columns)
}

fn status(painter: &Painter<'_>, now: &Moment, transport: Transport<'_>) -> [Span<'static>; 2] {
    let theme = painter.theme;
    let last = now.timeline.last().to_string();
    let step = format!("step {:>width$}/{last}", now.index, width = last.len());
    let speed = transport.speed.unwrap_or_default();
    [
        if painter.pointed_at == Some(Spot::Timeline) {
            Span::styled(format!("◀ {step}"), theme.badge)
        } else {
            Span::raw(step)
        },
        match (transport.is_playing, transport.tally) {
            _ if transport.speed.is_none() => Span::default(),
            (_, Some(tally)) => Span::styled(format!("✓ {}/{}", tally.right, tally.asked), theme.accent),
            (true, _) => Span::styled(format!("▶ {speed}/s"), theme.accent.patch(BOLD)),
            (false, _) => Span::styled(format!("+- {speed}/s"), theme.dim),
        },
    ]
}
