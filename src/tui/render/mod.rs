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
mod camera;
mod charts;
mod constraints;
mod editor;
mod footer;
mod header;
mod help;
mod hits;
mod lesson;
mod list;
mod map;
mod overlays;
mod painter;
mod plot;
mod search;
mod side;
mod spectrum;
mod timeline;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use charts::Series;
pub use hits::Hits;
use painter::{Painter, take_bottom};

use super::ascii;
use super::frame::Frame;
use super::hints::Context;
use super::theme::{BOLD, Theme};
use crate::scene::{Scene, Setting, View};
use crate::teach::lesson::Spot;

/// Paints `frame`, and tells what can be clicked.
pub fn draw(frame: &Frame<'_>, theme: &Theme, buffer: &mut Buffer) -> Hits {
    let pointed_at = frame.page.and_then(|page| page.lesson.pages[page.number].point);
    let mut painter = Painter { pointed_at, theme, buffer, hits: Hits::default() };
    draw_frame(&mut painter, frame);
    if theme.ascii {
        ascii::flatten(painter.buffer);
    }
    painter.hits
}

fn draw_frame(painter: &mut Painter<'_>, frame: &Frame<'_>) {
    let screen = painter.buffer.area;
    let page_needs_room = frame.page.is_some() && screen.height < 30 && painter.pointed_at != Some(Spot::Timeline);
    let timeline_height = if frame.draft.is_some() || page_needs_room || screen.height < 16 { 0 } else { 2 };
    let page_height = frame.page.map_or(0, |page| lesson::height(page, screen.width));
    // A message covers the rows above the footer, which in a lesson must not be its text.
    let footer_height = frame.page.map_or(1, |_| footer::height(&frame.footer, screen.width));
    let [header, body, page, timeline, footer] = Layout::vertical([
        Length(screen.height.min(2)),
        Fill(1),
        Length(page_height.min(screen.height / 3 + 1)),
        Length(timeline_height),
        Length(if screen.height <= 2 { 0 } else { footer_height }),
    ])
    .areas(screen);
    if let Some(setting) = frame.setting {
        let (scene, now) = (Scene::of(setting), &*setting.now);
        header::draw(painter, header, &scene.header, frame.has_unsaved_edits);
        header::draw_places(painter, header, frame.draft.is_none().then_some((now, setting.viewpoint.view)));
        draw_body(painter, body, frame, setting, &scene);
        frame.page.into_iter().for_each(|open| lesson::draw(painter, page, open, now.index));
        timeline::draw(painter, timeline, now, frame.transport);
    } else {
        painter.put(header, 1, 0, ratatui::text::Span::styled("hexspan", BOLD));
    }
    footer::draw(painter, footer, &frame.footer, frame.setting.map_or(Context::Run, Context::of));
    frame.dialog.iter().for_each(|dialog| overlays::draw(painter, screen, dialog));
}

fn draw_body(painter: &mut Painter<'_>, body: Rect, frame: &Frame<'_>, setting: &Setting, scene: &Scene<'_>) {
    let (screen, now, shown) = (painter.buffer.area, &*setting.now, setting.viewpoint.view);
    let [mut view, mut side] = match screen.width {
        ..64 => Layout::vertical([Fill(1), Length(body.height / 3)]).areas(body),
        width => Layout::horizontal([Fill(1), Length((width / 6 + 18).clamp(33, 52))]).spacing(1).areas(body),
    };
    side.width = side.width.saturating_sub(u16::from(screen.width >= 100));
    let wants_charts = !setting.in_lesson && !setting.in_editor && !matches!(shown, View::Charts | View::Search);
    let strip = match screen.height {
        _ if !wants_charts || screen.width < 64 => 0,
        ..22 => 0,
        22..30 if shown != View::Map => 0,
        22..30 => 3,
        30..40 => 5,
        _ => 7,
    };
    let series = Series { now, compared: setting.compared.as_deref(), bound: setting.bound.span };
    charts::draw_strip(painter, take_bottom(&mut view, strip), series);
    if strip >= 5 && side.height >= 30 || shown == View::Charts {
        charts::draw_phase_table(painter, take_bottom(&mut side, strip.max(5)), now);
    }
    painter.hits.view = view;
    if let Some(draft) = &frame.draft {
        return editor::draw(painter, view, side, draft, now, &scene.map());
    }
    match shown {
        View::Map | View::Reuse => map::draw(painter, view, &scene.map()),
        View::Spectrum => spectrum::draw(painter, view, &scene.spectrum()),
        View::Constraints => constraints::draw(painter, view, &scene.constraints()),
        View::Charts => charts::draw_view(painter, view, series),
        View::Search => search::draw(painter, view, setting.findings.as_ref(), &setting.bound),
    }
    side::draw(painter, side, scene, now, &setting.viewpoint);
}
