//! The best top that is still possible, as a line over the timeline's assignment steps. Where only
//! limits are known, the line is grey and the upper limit dotted.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::painter::Painter;
use super::timeline::Column;
use crate::engine::{Event, Phase};
use crate::scene::{Target, words};
use crate::search::TopBound;
use crate::timeline::Moment;
use crate::timeline::outlook::Outlook;
use crate::tui::theme::BOLD;

const DOTS_IN_A_ROW: u32 = 4;

/// `area` is as wide as the timeline's bar, whose columns these are.
pub fn draw(painter: &mut Painter<'_>, area: Rect, columns: &[Column], now: &Moment, outlook: &Outlook) {
    let (theme, timeline) = (painter.theme, &now.timeline);
    // A call that a swap moves on at once would only make a spike.
    let lasts = |&step: &usize| !matches!(timeline.steps().get(step + 1).map(|it| &it.event), Some(Event::Swap { .. }));
    let drawn: Vec<_> = (0..).zip(columns).filter(|(_, column)| column.phase == Phase::Assignment).collect();
    let prospect = |column: &Column| outlook.at((outlook.steps.start..column.steps.end).rfind(lasts)?);
    let (Some(start), Some(&(first, _)), Some(&(last, _))) =
        (outlook.at(outlook.steps.start), drawn.first(), drawn.last())
    else {
        return;
    };
    let lows = || {
        drawn
            .iter()
            .filter_map(|(_, column)| prospect(column))
            .chain([start])
            .map(|it| it.low)
            .filter(|&it| it != TopBound::NO_PLAN)
    };
    let end = timeline.steps()[outlook.steps.end - 1].top;
    let (least, most) = (lows().min().unwrap_or(0), lows().max().unwrap_or(0).max(end));
    let most = most.max(least + 1);
    let height = DOTS_IN_A_ROW * u32::from(area.height);
    // From the top dot down.
    let dot_of =
        |top: u32| (u64::from(most - top.clamp(least, most)) * u64::from(height - 1) / u64::from(most - least)) as u32;
    let mut before = dot_of(start.low);
    for &(place, column) in &drawn {
        let Some(prospect) = prospect(column) else { continue };
        let (dot, limit) =
            (dot_of(prospect.low), (!prospect.is_exact()).then(|| dot_of(prospect.high.unwrap_or(u32::MAX))));
        let style = match prospect.is_exact() {
            _ if prospect.low == TopBound::NO_PLAN => theme.bad,
            true => theme.cool.patch(BOLD),
            false => theme.dim,
        };
        let left = (dot.min(before)..=dot.max(before)).chain(limit);
        for row in 0..u32::from(area.height) {
            let in_row = |dot: &u32| dot / DOTS_IN_A_ROW == row;
            let sides = [left.clone().filter(in_row).collect(), Vec::from_iter(Some(dot).filter(in_row))];
            glyph(&sides, theme.ascii).map(|glyph| painter.glyph(area, place, row as i32, glyph, style));
        }
        if let Some(setback) = column.steps.clone().find_map(|step| outlook.setback_at(timeline, step)) {
            let row = (dot / DOTS_IN_A_ROW) as i32;
            let mark = painter.glyph(area, place, if row == 0 { 1 } else { row - 1 }, '✗', theme.bad.patch(BOLD));
            painter.clickable(mark, Target::Step(setback.step));
        }
        before = dot;
    }
    let bottom = i32::from(area.height) - 1;
    painter.put_right(
        Rect { width: first as u16, ..area },
        bottom,
        Span::styled(format!("{} ", words::prospect(start)), theme.cool),
    );
    painter.put(area, last + 2, 0, Span::styled(most.to_string(), theme.dim));
    let standing = outlook.at(now.index).map_or(String::new(), |it| format!(" {}", words::prospect(it)));
    let label = vec![Span::styled("best top possible", theme.dim), Span::styled(standing, theme.cool.patch(BOLD))];
    painter.put(area, last + 3 + most.to_string().len() as i32, bottom, label);
}

/// The character with these dots on its left and on its right.
fn glyph(sides: &[Vec<u32>; 2], ascii: bool) -> Option<char> {
    const BITS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
    let dots = sides
        .iter()
        .zip(BITS)
        .flat_map(|(side, bits)| side.iter().map(move |dot| bits[(dot % DOTS_IN_A_ROW) as usize]));
    let bits = Some(dots.fold(0, |all, bit| all | bit)).filter(|&bits| bits != 0)?;
    match sides[1].first() {
        _ if !ascii => char::from_u32(0x2800 + bits),
        Some(dot) => Some(['\'', '-', '-', '_'][(dot % DOTS_IN_A_ROW) as usize]),
        None => Some(if sides[0].len() > 1 { '|' } else { '.' }),
    }
}
