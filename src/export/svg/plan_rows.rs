//! Whole plans, each in one row over the same ruler.

use super::drawing::{BOLD, CENTRED_BOLD, CHARACTER, Canvas, Drawing, LINE};
use super::palette::{PAPER, ROOM_COLOUR, TEXT_COLOUR, ink};
use super::ruled::{ROW, ROW_BASELINE, RuledRows, row_top};
use crate::model::Channel;
use crate::scene::Ink;
use crate::scene::plan_rows::{Aim, Brace, PlanRow, PlanRows};
use unicode_width::UnicodeWidthStr;

pub fn draw(plans: &PlanRows, canvas: Canvas) -> Drawing {
    let mut ruled = RuledRows::new(&plans.extent, canvas, row_top(plans.rows.len()) + LINE);
    for (row, plan_row) in plans.rows.iter().enumerate() {
        draw_strip(&mut ruled, row_top(row), plan_row);
    }
    ruled.drawing
}

fn draw_strip(ruled: &mut RuledRows, top: f64, plan_row: &PlanRow) {
    let (colour, weight) = if plan_row.dotted_to.is_some() { (TEXT_COLOUR, BOLD) } else { (ink(Ink::Dim), "") };
    ruled.draw_name(top, &plan_row.name, colour, weight);
    if let Some(last) = plan_row.dotted_to {
        ruled.drawing.add(r#"<g opacity="0.1">"#);
        ruled.cover(top, &(0..=last), ink(Ink::Dim));
        ruled.drawing.add("</g>");
        ruled.draw_breaks(top);
    }
    ruled.draw_room(top, &plan_row.room);
    ruled.draw_shadows(top, &plan_row.blocks);
    if let Some(brace) = &plan_row.brace {
        draw_brace(ruled, top, brace);
    }
    ruled.draw_blocks(top, &plan_row.blocks);
    if let Some(aim) = plan_row.aim {
        draw_aim(ruled, top, aim);
    }
    let end_of_figures = draw_figures(ruled, top, plan_row);
    ruled.draw_labels(top, &plan_row.labels);
    let remark_left = end_of_figures + 3.0 * CHARACTER;
    if !plan_row.remark.is_empty() && remark_left + plan_row.remark.len() as f64 * CHARACTER <= ruled.drawing.width {
        ruled.drawing.text([remark_left, top + ROW_BASELINE], plan_row.remark, ink(Ink::Dim), "");
    }
}

fn draw_aim(ruled: &mut RuledRows, top: f64, Aim { channel, is_room }: Aim) {
    ruled.cover(top, &(channel..=channel), if is_room { ROOM_COLOUR } else { ink(Ink::Bad) });
    ruled.draw_arrow(top, channel, if is_room { TEXT_COLOUR } else { PAPER });
}

/// Gives where the last ends.
fn draw_figures(ruled: &mut RuledRows, top: f64, plan_row: &PlanRow) -> f64 {
    let mut taken: Vec<[f64; 2]> = Vec::new();
    for figure in &plan_row.figures {
        let Some(middle) = ruled.middle_of(figure.at as Channel) else { continue };
        let reach = (figure.text.width() as f64 + 0.5) * CHARACTER / 2.0;
        if taken.iter().any(|&[left, right]| left < middle + reach && middle - reach < right) {
            continue;
        }
        taken.push([middle - reach, middle + reach]);
        let place = [middle, top + ROW_BASELINE];
        if figure.ink == Ink::Dim {
            ruled.drawing.centred(place, &figure.text, ink(figure.ink));
        } else {
            ruled.drawing.text(place, &figure.text, ink(figure.ink), CENTRED_BOLD);
        }
    }
    taken.iter().map(|&[_, right]| right).fold(0.0, f64::max)
}

fn draw_brace(ruled: &mut RuledRows, top: f64, brace: &Brace) {
    const TICK: f64 = 5.0;
    let unit = ruled.ruler.unit;
    let left = ruled.left_near(brace.channels.start().next_multiple_of(unit)) + 1.0;
    let right = ruled.left_near(brace.channels.end() + unit) - 1.0;
    if right <= left {
        return;
    }
    let width_of = |words: &String| (words.len() + 1) as f64 * CHARACTER;
    let words = brace.wordings.iter().find(|words| width_of(words) + 2.0 * TICK <= right - left);
    let gap = words.map_or(0.0, width_of) / 2.0;
    let middle = left.midpoint(right);
    let y = top + ROW / 2.0 - 1.0;
    let ends = if brace.is_bracket {
        format!("M{left:.1} {y:.1}v-{TICK}M{right:.1} {y:.1}v-{TICK}")
    } else {
        format!("M{left:.1} {y:.1}l{TICK} -4m0 8l-{TICK} -4")
    };
    let line = format!("M{left:.1} {y:.1}H{:.1}M{:.1} {y:.1}H{right:.1}", middle - gap, middle + gap);
    let colour = ink(brace.ink);
    ruled.drawing.add(format!(r#"<path d="{ends}{line}" fill="none" stroke="{colour}" stroke-width="1.5"/>"#));
    if let Some(words) = words {
        // Shadows may reach this far.
        ruled.drawing.rect([middle - gap, top + 2.0, 2.0 * gap, LINE], PAPER, "");
        ruled.drawing.text([middle, top + ROW_BASELINE], words, colour, CENTRED_BOLD);
    }
}
