//! Cells by channels.

use unicode_width::UnicodeWidthStr;

use super::band::{ROW, WIDTH};
use super::drawing::{CHARACTER, Drawing, LINE, ROOM, ink, tint};
use crate::model::Channel;
use crate::scene::spectrum::SpectrumView;
use crate::scene::{Ink, Tint, round_step};

pub fn draw(scene: &SpectrumView<'_>) -> Drawing {
    let (now, (base, peak)) = (scene.now, scene.now.timeline.extent().into_inner());
    let name = |cell| format!("{} ×{}", now.instance().short_name(cell), now.problem().demand(cell));
    let left = now.problem().cells().map(|cell| name(cell).width()).max().unwrap_or(0) as f64 * CHARACTER + 10.0;
    let wide = ((WIDTH - left).max(WIDTH / 2.0) / f64::from(peak - base + 1)).min(28.0);
    let x = |channel: Channel| left + f64::from(channel.saturating_sub(base)) * wide;
    let bottom = LINE + now.problem().cell_count() as f64 * ROW;
    let mut drawing = Drawing::new(x(peak + 1).max(WIDTH), bottom + 2.5 * LINE);
    let step = round_step(40.0 / wide);
    for tick in (base.next_multiple_of(step)..=peak).step_by(step as usize) {
        drawing.centred([x(tick) + wide / 2.0, LINE - 4.0], &tick.to_string(), ink(Ink::Dim));
    }
    for cell in now.problem().cells() {
        let (y, row) = (LINE + cell.index() as f64 * ROW, scene.row(cell));
        drawing.text(
            [left - 8.0, y + 14.0],
            &name(cell),
            row.tint.map_or("currentColor", tint),
            r#"text-anchor="end""#,
        );
        let bar = |from: Channel, to: Channel| [x(from), y, (x(to + 1) - x(from)).max(0.6), ROW - 3.0];
        let mut next = base;
        for (low, high) in row.free.iter().map(|free| (*free.start(), *free.end())).chain([(now.step().top + 1, 0)]) {
            (next < low).then(|| drawing.rect(bar(next, low - 1), tint(Tint::Stranger), r#"opacity="0.25""#));
            (low <= high).then(|| drawing.rect(bar(low, high), ROOM, r#"opacity="0.2""#));
            next = high + 1;
        }
        for barred in now
            .problem()
            .usable(cell)
            .complement()
            .ranges()
            .iter()
            .filter(|it| *it.start() <= peak && *it.end() >= base)
        {
            drawing.rect(bar(*barred.start(), peak.min(*barred.end())), tint(Tint::Barred), r#"opacity="0.6""#);
        }
        row.left
            .iter()
            .for_each(|&channel| drawing.centred([x(channel) + wide / 2.0, y + 14.0], "○", ink(Ink::Accent)));
        row.calls.iter().for_each(|call| drawing.rect(bar(call.channel, call.channel), tint(call.tint), ""));
        for (call, letter) in row.calls.iter().filter_map(|call| Some((call, call.letter?))) {
            let (middle, badge) = (x(call.channel) + wide / 2.0, wide.max(12.0));
            let role = format!(r#"rx="2" data-role="{letter}{}""#, call.channel);
            drawing.rect([middle - badge / 2.0, y, badge, ROW - 3.0], tint(call.tint), &role);
            drawing.text([middle, y + 14.0], &letter.to_string(), "#fff", r#"text-anchor="middle" font-weight="bold""#);
        }
    }
    let labels = scene.beat.labels();
    drawing.labels(bottom, labels.iter().map(|label| (left + (label.at + 0.5) * wide, label)));
    let legend = "Blue: in use. Grey: in a shadow. Green: room. ×4: the cell's demand.";
    drawing.stack(&Drawing::paragraph(legend, WIDTH, ink(Ink::Dim), ""), 0.0);
    drawing
}
