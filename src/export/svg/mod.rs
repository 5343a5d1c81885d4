//! One step as a vector picture that stands alone, for a slide or a paper: the network with its
//! demands and rules, and then every beat.

pub mod band;
pub mod drawing;
pub mod figures;
pub mod map;
pub mod spectrum;

use band::WIDTH;
use drawing::{Drawing, FONT, LINE, ink};

use super::markup::escaped;
use crate::scene::{Ink, Scene, Snapshot, View};

const MARGIN: f64 = 24.0;
const BOLD: &str = r#"font-weight="bold""#;

pub fn write(snapshot: &Snapshot) -> String {
    let scene = Scene::of(snapshot);
    let about = [std::slice::from_ref(&scene.header.name), &scene.header.traits].concat().join(", ");
    let (span, y) = (&scene.header.span.value, &scene.header.y.value);
    let heading = format!("{about}, step {}: span {span}, Y {y}", snapshot.now.index);
    let mut page = Drawing::paragraph(&heading, WIDTH / 1.25, "currentColor", r#"font-size="16" font-weight="bold""#);
    let computed = if snapshot.layout.is_computed { " The layout is computed." } else { "" };
    let shown = match scene.story.place {
        Some((place, 2..)) => format!(" This is the network after beat {}.", place + 1),
        _ => String::new(),
    };
    let rules = format!("Separations: {}.{computed}{shown}", snapshot.rules.summary());
    page.stack(&Drawing::paragraph(&rules, WIDTH, ink(Ink::Dim), ""), 6.0);
    let is_spectrum = snapshot.viewpoint.view == View::Spectrum;
    page.stack(&if is_spectrum { spectrum::draw(&scene.spectrum()) } else { map::draw(snapshot, &scene.map()) }, LINE);
    page.stack(&if scene.story.place.is_some() { storyboard(snapshot) } else { panel(&scene) }, LINE);
    let (width, height) = (page.width + 2.0 * MARGIN, page.height + 2.0 * MARGIN);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" {FONT} color=\"#1c2430\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n\
         <g transform=\"translate({MARGIN} {MARGIN})\">\n{}</g>\n</svg>\n",
        escaped(&heading),
        page.body
    )
}

/// Each beat of the step, one under another.
fn storyboard(snapshot: &Snapshot) -> Drawing {
    let mut board = Drawing::default();
    beats(snapshot).for_each(|beat| board.stack(&beat, 0.0));
    board
}

pub fn beats(snapshot: &Snapshot) -> impl Iterator<Item = Drawing> {
    (0..snapshot.playhead.storyboard.beats.len())
        .map(|place| panel(&Scene::of(&snapshot.with_playhead(snapshot.playhead.at_beat(place)))))
}

fn panel(scene: &Scene<'_>) -> Drawing {
    let title = match scene.story.place {
        Some((place, count @ 2..)) => format!("{}, beat {} of {count}", scene.story.title, place + 1),
        _ => scene.story.title.clone(),
    };
    let mut panel = Drawing::paragraph(&title, WIDTH, "currentColor", BOLD);
    panel.stack(&Drawing::paragraph(&scene.story.beat.sentence, WIDTH, "currentColor", ""), 2.0);
    panel.stack(&figures::draw(&scene.picture()), 4.0);
    panel
}
