//! Whole plans, each in one row over the same ruler.

use super::drawing::{BOLD, CENTRED_BOLD, CHARACTER, Drawing, LINE, ROOM_COLOUR, TEXT_COLOUR, WHITE, ink};
use super::rail::{ROW, ROW_BASELINE, Rail, WIDTH, column_left, row_top};
use crate::model::Channel;
use crate::scene::Ink;
use crate::scene::band::Block;
use crate::scene::strips::{Aim, Brace, Strip, Strips};

pub fn draw(strips: &Strips) -> Drawing {
    let mut rail = Rail::new(&strips.extent, row_top(strips.rows.len()) + LINE);
    for (row, strip) in strips.rows.iter().enumerate() {
        draw_strip(&mut rail, row_top(row), strip);
    }
    rail.drawing
}

fn draw_strip(rail: &mut Rail, top: f64, strip: &Strip) {
    let (colour, weight) = if strip.dotted_to.is_some() { (TEXT_COLOUR, BOLD) } else { (ink(Ink::Dim), "") };
    rail.drawing.text([0.0, top + ROW_BASELINE], &strip.name, colour, weight);
    if let Some(last) = strip.dotted_to {
        rail.drawing.add(r#"<g opacity="0.1">"#);
        rail.cover(top, &(0..=last), ink(Ink::Dim));
        rail.drawing.add("</g>");
        rail.draw_breaks(top);
    }
    rail.draw_shadows(top, &strip.blocks);
    if let Some(brace) = &strip.brace {
        draw_brace(rail, top, brace);
    }
    for block in &strip.blocks {
        draw_gliding(rail, top, block);
    }
    if let Some(aim) = strip.aim {
        draw_aim(rail, top, aim);
    }
    let end_of_figures = draw_figures(rail, top, strip);
    rail.draw_labels(top, &strip.labels);
    let remark_left = end_of_figures + 3.0 * CHARACTER;
    if !strip.remark.is_empty() && remark_left + strip.remark.len() as f64 * CHARACTER <= WIDTH {
        rail.drawing.text([remark_left, top + ROW_BASELINE], strip.remark, ink(Ink::Dim), "");
    }
}

/// The page's script lets a block glide in from so far to the side.
fn draw_gliding(rail: &mut Rail, top: f64, block: &Block) {
    let Some(left) = rail.left_of(block.channel) else { return };
    if block.from == block.channel {
        rail.draw_block(top, block);
        return;
    }
    let offset = column_left(rail.ruler.column_near(block.from)) - left;
    rail.drawing.add(format!(r#"<g data-from="{offset:.1}">"#));
    rail.draw_block(top, block);
    rail.drawing.add("</g>");
}

fn draw_aim(rail: &mut Rail, top: f64, Aim { channel, is_room }: Aim) {
    rail.cover(top, &(channel..=channel), if is_room { ROOM_COLOUR } else { ink(Ink::Bad) });
    rail.draw_symbol(top, channel, "▽", WHITE);
}

/// Gives where the last ends.
fn draw_figures(rail: &mut Rail, top: f64, strip: &Strip) -> f64 {
    let mut taken: Vec<[f64; 2]> = Vec::new();
    for figure in &strip.figures {
        let Some(middle) = rail.middle_of(figure.at as Channel) else { continue };
        let reach = (figure.text.chars().count() as f64 + 0.5) * CHARACTER / 2.0;
        if taken.iter().any(|&[left, right]| left < middle + reach && middle - reach < right) {
            continue;
        }
        taken.push([middle - reach, middle + reach]);
        let place = [middle, top + ROW_BASELINE];
        if figure.ink == Ink::Dim {
            rail.drawing.centred(place, &figure.text, ink(figure.ink));
        } else {
            rail.drawing.text(place, &figure.text, ink(figure.ink), CENTRED_BOLD);
        }
    }
    taken.iter().map(|&[_, right]| right).fold(0.0, f64::max)
}

fn draw_brace(rail: &mut Rail, top: f64, brace: &Brace) {
    const TICK: f64 = 5.0;
    let unit = rail.ruler.unit;
    let left = column_left(rail.ruler.column_near(brace.channels.start().next_multiple_of(unit))) + 1.0;
    let right = column_left(rail.ruler.column_near(brace.channels.end() + unit)) - 1.0;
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
    rail.drawing.add(format!(r#"<path d="{ends}{line}" fill="none" stroke="{colour}" stroke-width="1.5"/>"#));
    if let Some(words) = words {
        rail.drawing.text([middle, top + ROW_BASELINE], words, colour, CENTRED_BOLD);
    }
}
