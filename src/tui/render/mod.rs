//! One file per panel.
//!
//! ```text
//! header: instance, span, Y, bound
//! ─ view ──────────────────── rules ─  ─ algorithm ──────
//!   map, band, reuse, constraints, ─ list or cell
//!   charts or search
//! ─ story ───────── queue ───────────────────── beats ───
//!   the sentence
//!   the band, a sum or columns
//! a lesson's page
//! the span and Y so far
//! timeline
//! footer: keys, a notice or the command line
//! ```

mod areas;
mod axis;
mod camera;
mod channels;
mod charts;
mod columns;
mod constraints;
mod curve;
mod editor;
mod footer;
mod graph;
mod header;
mod help;
mod hindsight;
mod hits;
mod labels;
mod lanes;
mod lesson;
mod list;
mod map;
mod overlays;
mod painter;
mod phase_table;
mod plan_rows;
mod plot;
mod ruled;
mod run;
mod search;
mod side;
mod story;
mod sums;
mod terrain_view;
mod text;
mod timeline;
mod trend;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;

use areas::{take_bottom, take_top};
pub use hits::Hits;
use painter::Painter;
pub use terrain_view::TerrainView;

use super::ascii;
use super::frame::Frame;
use super::hints::Context;
use super::theme::{BOLD, Theme};
use crate::scene::{Scene, Snapshot};
use crate::teach::lesson::{OpenPage, Topic};

/// Paints `frame`, and tells what can be clicked.
pub fn draw(frame: &Frame<'_>, theme: &Theme, buffer: &mut Buffer) -> Hits {
    let pointed_at = frame.page.filter(|page| frame.is_on(page)).and_then(OpenPage::spot);
    let mut painter = Painter { pointed_at, theme, buffer, hits: Hits::default() };
    draw_frame(&mut painter, frame);
    if theme.ascii {
        ascii::flatten(painter.buffer);
    }
    painter.hits
}

fn draw_frame(painter: &mut Painter<'_>, frame: &Frame<'_>) {
    let screen = painter.buffer.area;
    let mut body = screen;
    let header = take_top(&mut body, header::height(screen));
    let footer = take_bottom(&mut body, footer_height(frame, screen.width));
    if let Some(snapshot) = frame.snapshot {
        draw_scene(painter, header, body, frame, snapshot);
    } else {
        painter.put(header, 1, 0, Span::styled("hexspan", BOLD));
    }
    let context = frame.snapshot.map_or(Context::Run, Context::of);
    footer::draw(painter, footer, &frame.footer, context);
    if let Some(dialog) = &frame.dialog {
        overlays::draw(painter, screen, dialog);
    }
}

/// A message covers the rows above the footer, unless they hold what it is about.
fn footer_height(frame: &Frame<'_>, width: u16) -> u16 {
    let has_hindsight = frame.snapshot.is_some_and(Snapshot::shows_account);
    if frame.page.is_some() || frame.question.is_some() || has_hindsight {
        footer::height(&frame.footer, width)
    } else {
        1
    }
}

fn draw_scene(painter: &mut Painter<'_>, header: Rect, body: Rect, frame: &Frame<'_>, snapshot: &Snapshot) {
    let mut scene = Scene::of(snapshot);
    hold_back(&mut scene, frame);
    if let Some(draft) = &frame.draft {
        header::draw(painter, header, &scene.header, frame.has_unsaved_edits, None);
        editor::draw(painter, body, draft, &snapshot.now, &scene.map());
    } else {
        let views = snapshot.views();
        let tabs = header::Tabs { current: snapshot.viewpoint.view, views: &views };
        let tabs = Some(tabs).filter(|_| !frame.hides(Topic::List));
        header::draw(painter, header, &scene.header, frame.has_unsaved_edits, tabs);
        run::draw(painter, body, frame, snapshot, &scene);
    }
}

/// Takes out of `scene` what a lesson has not yet introduced.
fn hold_back(scene: &mut Scene<'_>, frame: &Frame<'_>) {
    let header = &mut scene.header;
    if frame.hides(Topic::Span) {
        header.span = None;
    }
    if frame.hides(Topic::Y) {
        header.y = None;
    }
    if frame.hides(Topic::Bound) {
        header.standing.clear();
    }
    if frame.hides(Topic::Seed) {
        header.traits.clear();
    }
    if frame.hides(Topic::Queue) {
        scene.story.next.clear();
    }
    // What the student asks for is never held back.
    if frame.hides(Topic::List) && frame.page.is_some_and(|page| frame.is_on(page)) && !scene.is_asked_why() {
        scene.list = None;
        scene.cell = None;
        scene.story.can_step_in = false;
    }
}
