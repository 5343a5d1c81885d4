//! One step as a vector picture that stands alone, for a paper: the network with its
//! demands and rules, and then every beat.

pub mod channels;
pub mod drawing;
pub mod figures;
pub mod ground;
mod lanes;
mod legend;
pub mod lettering;
pub mod map;
pub mod outlines;
pub mod palette;
mod plan_rows;
pub mod ruled;
pub mod slide;

use drawing::{BOLD, Canvas, Drawing, FONT, LINE};
use palette::{TEXT_COLOUR, ink};
use ruled::WIDTH;

use super::markup::escaped;
use crate::scene::plans::Plan;
use crate::scene::{Ink, Scene, Snapshot, View};

const MARGIN: f64 = 24.0;
const HEADING_STYLE: &str = r#"font-size="16" font-weight="bold""#;
/// The heading's characters are about so much wider than the usual ones.
const HEADING_SCALE: f64 = 1.25;

pub fn write(snapshot: &Snapshot) -> String {
    let scene = Scene::of(snapshot);
    let heading = heading(snapshot, &scene);
    let mut page = Drawing::paragraph(&heading, WIDTH / HEADING_SCALE, TEXT_COLOUR, HEADING_STYLE);
    page.stack(&Drawing::paragraph(&caption(snapshot, &scene), WIDTH, ink(Ink::Dim), ""), 6.0);
    page.stack(&network(snapshot, &scene), LINE);
    page.stack(&story(snapshot, &scene), LINE);
    document(&heading, &page, MARGIN, 1.0)
}

/// A panel for each beat of the step.
fn beats(snapshot: &Snapshot) -> Vec<Drawing> {
    let mut panels = Vec::new();
    for place in 0..snapshot.playhead.storyboard.beats.len() {
        let beat = snapshot.with_playhead(snapshot.playhead.at_beat(place));
        panels.push(panel(&Scene::of(&beat)));
    }
    panels
}

fn heading(snapshot: &Snapshot, scene: &Scene<'_>) -> String {
    let header = &scene.header;
    let mut about = vec![header.name.clone()];
    about.extend_from_slice(&header.traits);
    let about = about.join(", ");
    if snapshot.recipe().is_plan() {
        return format!("{about}: {}", snapshot.verdict());
    }
    let score = snapshot.now.step().score;
    format!("{about}, step {}: span {}, Y {:.2}", snapshot.now.index, score.span, score.y)
}

fn caption(snapshot: &Snapshot, scene: &Scene<'_>) -> String {
    let mut caption = String::new();
    if !snapshot.recipe().is_plan() {
        caption += &format!("The plan at this point: {}. ", snapshot.verdict());
    }
    caption += &format!("Separations: {}.", snapshot.rules.summary());
    if let Some(note) = snapshot.note_on_map() {
        caption += &format!(" {note}");
    }
    if let Some((place, count)) = scene.story.place
        && count > 1
    {
        caption += &format!(" This is the network after beat {}.", place + 1);
    }
    caption
}

fn network(snapshot: &Snapshot, scene: &Scene<'_>) -> Drawing {
    match snapshot.viewpoint.view {
        View::Channels => channels::draw(&scene.channels()),
        View::Plans => both_plans(snapshot),
        _ => map::draw(snapshot, &scene.map()),
    }
}

fn both_plans(snapshot: &Snapshot) -> Drawing {
    let mut drawing = Drawing::default();
    for plan in Plan::both(snapshot).iter().flatten() {
        let map = plan.map();
        drawing.stack(&Drawing::paragraph(&map.title(), WIDTH, TEXT_COLOUR, BOLD), LINE);
        drawing.stack(&map::draw(snapshot, &map), 4.0);
    }
    drawing
}

/// Each beat of the step, one under another.
fn story(snapshot: &Snapshot, scene: &Scene<'_>) -> Drawing {
    if scene.story.place.is_none() {
        return panel(scene);
    }
    let mut board = Drawing::default();
    for beat in beats(snapshot) {
        board.stack(&beat, 0.0);
    }
    board
}

fn panel(scene: &Scene<'_>) -> Drawing {
    let mut panel = Drawing::paragraph(&scene.story.title_with_beat(), WIDTH, TEXT_COLOUR, BOLD);
    panel.stack(&Drawing::paragraph(scene.story.beat.sentence_without_keys(), WIDTH, TEXT_COLOUR, ""), 2.0);
    panel.stack(&figures::draw(&scene.picture(), Canvas::WIDE), 4.0);
    panel
}

/// It opens `zoom` times as large as it is drawn.
fn document(title: &str, page: &Drawing, margin: f64, zoom: f64) -> String {
    let width = page.width + 2.0 * margin;
    let height = page.height + 2.0 * margin;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{:.0}\" height=\"{:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" {FONT} color=\"#1c2430\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n\
         <g transform=\"translate({margin} {margin})\">\n{}</g>\n</svg>\n",
        width * zoom,
        height * zoom,
        escaped(title),
        page.body
    )
}
