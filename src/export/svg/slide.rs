//! One beat as a 16:9 slide. It is drawn small and opens large, so that all its text is large.
//!
//! ```text
//! Compression 1, beat 4 of 5          span 13 -1  Y 6.73
//!   the map                           the sentence
//!   the picture
//! ```

use unicode_width::UnicodeWidthStr;

use super::drawing::{ASCENT, BOLD, CENTRED_BOLD, CHARACTER, Canvas, Drawing, FLUSH_RIGHT, LINE};
use super::map::channels_markup;
use super::outlines::Outlines;
use super::palette::{self, TEXT_COLOUR, ink};
use super::{document, figures, legend};
use crate::model::CellId;
use crate::model::text::{clipped, spaced};
use crate::scene::map::{CellLook, Content, Map};
use crate::scene::{Scene, Snapshot};

const MARGIN: f64 = 16.0;
const WIDTH: f64 = Canvas::SLIDE.width;
const HEIGHT: f64 = (WIDTH + 2.0 * MARGIN) * 9.0 / 16.0 - 2.0 * MARGIN;
const OPENS_AT: f64 = 1920.0;
const HEADING: f64 = 26.0;
/// The same for all beats of a step, unless a picture needs more, so that the map keeps still.
const PICTURE_HEIGHT: f64 = 150.0;
const MAP_WIDTH: f64 = 390.0;
const GAP: f64 = 12.0;
/// A map whose cells would be smaller than this shows only those around the call that the beat is about.
const LEAST_RADIUS: f64 = 15.0;

pub fn write(snapshot: &Snapshot) -> String {
    let scene = Scene::of(snapshot);
    let mut slide = Drawing::new(WIDTH, HEIGHT);
    let title = scene.story.title_with_beat();
    draw_heading(&mut slide, &title, &scene);

    let picture = figures::draw(&scene.picture(), Canvas::SLIDE);
    let top_of_picture = HEIGHT + MARGIN / 2.0 - picture.height.max(PICTURE_HEIGHT);
    slide.put(&picture, [0.0, top_of_picture]);

    let map = scene.map();
    let map_size = [MAP_WIDTH, top_of_picture - HEADING - GAP / 2.0];
    slide.put(&draw_map(snapshot, &map, map_size), [0.0, HEADING]);

    let room = WIDTH - MAP_WIDTH - GAP;
    let mut words = Drawing::paragraph(scene.story.beat.sentence_without_keys(), room, TEXT_COLOUR, "");
    let legend = legend::draw(&map.legend(), room);
    if words.height + GAP + legend.height <= map_size[1] {
        words.stack(&legend, map_size[1] - words.height - legend.height);
    }
    slide.put(&words, [MAP_WIDTH + GAP, HEADING]);
    document(&title, &slide, MARGIN, OPENS_AT / (WIDTH + 2.0 * MARGIN))
}

/// The figures stand flush right, as many as the title leaves room for.
fn draw_heading(slide: &mut Drawing, title: &str, scene: &Scene<'_>) {
    const TITLE_SCALE: f64 = 16.0 / 13.0;
    let title = clipped(title, 40);
    slide.text([0.0, ASCENT], &title, TEXT_COLOUR, r#"font-size="16" font-weight="bold""#);
    let width_of = |text: &str| (text.width() + 2) as f64 * CHARACTER;
    let mut room = WIDTH - width_of(&title) * TITLE_SCALE;
    let mut figures = scene.header.figures();
    figures.retain(|(_, text)| {
        room -= width_of(text);
        room >= 0.0
    });
    let mut right = WIDTH;
    for (figure_ink, text) in figures.iter().rev() {
        slide.text([right, ASCENT], text, ink(*figure_ink), &format!("{FLUSH_RIGHT} {BOLD}"));
        right -= width_of(text);
    }
}

fn draw_map(snapshot: &Snapshot, map: &Map<'_>, size: [f64; 2]) -> Drawing {
    let outlines = Outlines::of(snapshot);
    let mut scale = f64::min(size[0] / outlines.size[0], size[1] / outlines.size[1]);
    let mut middle = outlines.size.map(|length| length / 2.0);
    if let Some(focus) = snapshot.focus_cell() {
        let clearing = outlines.shapes[focus.index()].clearing;
        if clearing.radius > 0.0 && clearing.radius * scale < LEAST_RADIUS {
            scale = LEAST_RADIUS / clearing.radius;
            middle = clearing.centre;
        }
    }
    let [left, top] = [0, 1].map(|axis| size[axis] / 2.0 - middle[axis] * scale);
    let mut cells = Drawing::default();
    let mut text = Drawing::default();
    for (cell, shape) in outlines.shapes.iter().enumerate().filter(|&(cell, _)| map.is_drawn(CellId::new(cell))) {
        let look = map.look(CellId::new(cell), true);
        let style = palette::fill(look.fill).attributes();
        cells.add(format!(r#"<polygon points="{}" {style}/>"#, shape.points));
        let [x, y] = shape.clearing.centre;
        let centre = [left + x * scale, top + y * scale];
        let radius = shape.clearing.radius * scale;
        if (0..2).all(|axis| (radius / 2.0..=size[axis] - radius / 2.0).contains(&centre[axis])) {
            write_in_cell(&mut text, centre, radius, &look);
        }
    }
    cells.add(format!(r#"<path d="{}" stroke="{TEXT_COLOUR}" stroke-width="5"/>"#, outlines.ties));
    let mut drawing = Drawing::new(size[0], size[1]);
    drawing.add(format!(r#"<svg width="{:.1}" height="{:.1}">"#, size[0], size[1]));
    let transform = format!("translate({left:.2} {top:.2}) scale({scale:.5})");
    drawing.add(format!("<g transform=\"{transform}\" stroke-width=\"{:.3}\">\n{}</g>", 1.0 / scale, cells.body));
    drawing.add(format!("{}</svg>", text.body));
    drawing
}

/// Only what fits at full size.
fn write_in_cell(drawing: &mut Drawing, [x, y]: [f64; 2], radius: f64, look: &CellLook) {
    let room = (2.0 * radius / CHARACTER) as usize;
    let tag = look.tag_and_mark();
    let headings = [format!("{} {tag}", look.name), format!("{}{tag}", look.name), tag];
    let Some(heading) = headings.iter().map(|heading| heading.trim_end()).find(|heading| heading.width() <= room)
    else {
        return;
    };
    let line = second_line(&look.content, room).filter(|_| radius > LINE);
    let baseline = if line.is_some() { y - 3.0 } else { y + 4.5 };
    drawing.text([x, baseline], heading, TEXT_COLOUR, CENTRED_BOLD);
    if let Some(markup) = line {
        let baseline = baseline + LINE - 1.0;
        drawing.add(format!(
            r#"<text x="{x:.1}" y="{baseline:.1}" text-anchor="middle" fill="{TEXT_COLOUR}">{markup}</text>"#
        ));
    }
}

/// As markup. A list that is too long is cut down to the channels that matter now.
fn second_line(content: &Content, room: usize) -> Option<String> {
    let fits = |text: &String| !text.is_empty() && text.width() <= room;
    match content {
        Content::Phrase(wordings) => wordings.iter().find(|wording| fits(wording)).cloned(),
        Content::Words(words) => [words.join(" "), format!("{}…", words.first()?)].into_iter().find(fits),
        Content::Channels { held, .. } if fits(&spaced(held.iter().map(|entry| entry.channel))) => {
            Some(channels_markup(held))
        }
        Content::Channels { held, .. } => {
            let marked = held.iter().find(|entry| entry.tint.is_some())?;
            fits(&format!("{}…", marked.channel)).then(|| channels_markup(&[*marked]) + "…")
        }
    }
}
