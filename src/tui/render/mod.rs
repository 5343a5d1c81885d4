//! One file per panel.
//!
//! ```text
//! header: instance, span, Y, bound
//! phases                                             views
//! ─ view ─────────────────────────────  ─ this step ──────
//!   map, spectrum, reuse, constraints,  ─ algorithm ──────
//!   charts or search                    ─ cell ───────────
//!                                       ─ list ───────────
//! ─ span ─────────  ─ Y ──────────────  ─ phases ─────────   (a lesson's page goes here)
//! timeline
//! footer: keys, a notice or the command line
//! ```

mod band;
mod charts;
mod constraints;
mod editor;
mod footer;
mod header;
mod help;
mod lesson;
mod list;
mod map;
mod overlays;
mod painter;
mod search;
mod side;
mod spectrum;
mod timeline;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

pub use painter::Hits;
use painter::Painter;

use super::app::App;
use super::{View, ascii, lists};
use crate::teach::lesson::Spot;

impl App {
    pub fn draw(&mut self, buffer: &mut Buffer) {
        let mut painter = Painter { app: self, theme: &self.theme, buffer, hits: Hits::default() };
        draw_frame(&mut painter);
        self.hits = painter.hits;
        if self.theme.ascii {
            ascii::flatten(buffer);
        }
    }
}

fn draw_frame(painter: &mut Painter<'_>) {
    let (app, screen) = (painter.app, painter.buffer.area);
    let page_needs_room = app.course.is_some() && screen.height < 30 && painter.pointed_at() != Some(Spot::Timeline);
    let timeline_height = if app.editor.is_some() || page_needs_room || screen.height < 16 { 0 } else { 2 };
    let [header, body, page, timeline, footer] = Layout::vertical([
        Length(screen.height.min(2)),
        Fill(1),
        Length(lesson::height(app, screen.width).min(screen.height / 3 + 1)),
        Length(timeline_height),
        // A message covers the rows above the footer, which in a lesson must not be its text.
        Length(if screen.height <= 2 {
            0
        } else if app.course.is_some() {
            footer::height(painter, screen.width)
        } else {
            1
        }),
    ])
    .areas(screen);
    header::draw(painter, header);
    if app.has_run {
        draw_body(painter, body);
        lesson::draw(painter, page);
        timeline::draw(painter, timeline);
    }
    footer::draw(painter, footer);
    overlays::draw(painter, screen);
}

fn draw_body(painter: &mut Painter<'_>, body: Rect) {
    let (app, screen) = (painter.app, painter.buffer.area);
    let [mut view, mut side] = match screen.width {
        ..64 => Layout::vertical([Fill(1), Length(body.height / 3)]).areas(body),
        width => Layout::horizontal([Fill(1), Length((width / 6 + 18).clamp(33, 52))]).spacing(1).areas(body),
    };
    side.width = side.width.saturating_sub(u16::from(screen.width >= 100));
    let wants_charts =
        app.course.is_none() && app.editor.is_none() && !matches!(app.screen.view, View::Charts | View::Search);
    let strip = match screen.height {
        _ if !wants_charts || screen.width < 64 => 0,
        ..22 => 0,
        22..30 if app.screen.view != View::Map => 0,
        22..30 => 3,
        30..40 => 5,
        _ => 7,
    };
    charts::draw_strip(painter, painter::take_bottom(&mut view, strip));
    if strip >= 5 && side.height >= 30 || app.screen.view == View::Charts {
        charts::draw_phase_table(painter, painter::take_bottom(&mut side, strip.max(5)));
    }
    painter.hits.view = view;
    if app.editor.is_some() {
        return editor::draw(painter, view, side);
    }
    let list = lists::current(app);
    match app.screen.view {
        View::Map | View::Reuse => map::draw(painter, view, &list.lighting),
        View::Spectrum => spectrum::draw(painter, view, &list.lighting),
        View::Constraints => constraints::draw(painter, view),
        View::Charts => charts::draw_view(painter, view),
        View::Search => search::draw(painter, view),
    }
    side::draw(painter, side, &list);
}
