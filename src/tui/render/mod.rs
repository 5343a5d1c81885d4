//! One file per panel.
//!
//! ```text
//! header: instance, span, Y, bound
//! ─ view ──────────────────── rules ─  ─ algorithm ──────
//!   map, spectrum, reuse, constraints, ─ list, cell or trends
//!   charts or search
//! ─ story ───────── queue ───────────────────── beats ───
//!   the sentence
//!   the band, a sum or columns
//! a lesson's page
//! timeline
//! footer: keys, a notice or the command line
//! ```

mod band;
mod camera;
mod charts;
mod columns;
mod constraints;
mod editor;
mod footer;
mod header;
mod help;
mod hits;
mod lesson;
mod list;
mod map;
mod outlook;
mod overlays;
mod painter;
mod plot;
mod search;
mod side;
mod spectrum;
mod story;
mod sums;
mod timeline;
mod trend;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use charts::Series;
pub use hits::Hits;
use painter::{Painter, take_bottom, take_top};
use side::Side;

use super::ascii;
use super::frame::Frame;
use super::hints::Context;
use super::theme::{BOLD, Theme};
use crate::engine::Phase;
use crate::scene::trend::Trend;
use crate::scene::{Scene, Snapshot, View, words};
use crate::teach::lesson::{OpenPage, Spot};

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

/// Rows under which the view is of little use, so the story does without its picture.
const LEAST_VIEW: u16 = 7;
/// From this height up nothing has to give way.
const TALL: u16 = 30;

fn draw_frame(painter: &mut Painter<'_>, frame: &Frame<'_>) {
    let screen = painter.buffer.area;
    let mut body = screen;
    let header = take_top(&mut body, 1);
    // A message covers the rows above the footer, unless they hold what it is about.
    let makes_room = frame.page.is_some() || frame.snapshot.is_some_and(|snapshot| snapshot.outlook.is_some());
    let footer = take_bottom(&mut body, if makes_room { footer::height(&frame.footer, screen.width) } else { 1 });
    if let Some(snapshot) = frame.snapshot {
        let scene = Scene::of(snapshot);
        let view = frame.draft.is_none().then_some(snapshot.viewpoint.view);
        header::draw(painter, header, &scene.header, frame.has_unsaved_edits, view);
        match &frame.draft {
            Some(draft) => {
                let [view, side] = split(body);
                painter.hits.view = view;
                editor::draw(painter, view, side, draft, &snapshot.now, &scene.map());
            }
            None => draw_run(painter, body, frame, snapshot, &scene),
        }
    } else {
        painter.put(header, 1, 0, ratatui::text::Span::styled("hexspan", BOLD));
    }
    footer::draw(painter, footer, &frame.footer, frame.snapshot.map_or(Context::Run, Context::of));
    frame.dialog.iter().for_each(|dialog| overlays::draw(painter, screen, dialog));
}

/// The view, and the side.
fn split(area: Rect) -> [Rect; 2] {
    let [view, side] = match area.width {
        ..64 => Layout::vertical([Fill(1), Length(area.height / 3)]).areas(area),
        width => Layout::horizontal([Fill(1), Length((width / 6 + 16).clamp(33, 48))]).spacing(1).areas(area),
    };
    [view, Rect { width: side.width.saturating_sub(u16::from(area.width >= 100)), ..side }]
}

fn draw_run(painter: &mut Painter<'_>, mut body: Rect, frame: &Frame<'_>, snapshot: &Snapshot, scene: &Scene<'_>) {
    let (screen, now) = (painter.buffer.area, &*snapshot.now);
    let is_tall = screen.height >= TALL;
    let timeline_height = match frame.page {
        _ if is_tall => 2,
        Some(page) if page.spot() != Some(Spot::Timeline) => 0,
        _ => u16::from(screen.height >= 16),
    };
    let (bar, columns) = timeline::draw(painter, take_bottom(&mut body, timeline_height), now, frame.transport);
    if let Some(known) = snapshot.outlook.as_ref().filter(|_| timeline_height > 0 && screen.height >= 20) {
        let area = take_bottom(&mut body, (screen.height / 9).clamp(2, 5));
        outlook::draw(
            painter,
            Rect { x: bar.x, width: area.width.saturating_sub(bar.x), ..area },
            &columns,
            now,
            known,
        );
    }
    // A small screen has room for the page or for the sentence: whichever is about the beat on show.
    let is_on_page = frame.page.is_some_and(|page| frame.is_on(page));
    if let Some(page) = frame.page {
        let height = if is_tall || is_on_page { lesson::height(page, screen.width) } else { 1 };
        lesson::draw(painter, take_bottom(&mut body, height.min(screen.height / 3 + 1)), page, is_on_page);
    }
    let story = story::Panel {
        story: &scene.story,
        question: frame.question.as_ref().map(|(question, typed)| words::asked(&question.prompt, *typed)),
        has_sentence: !is_on_page || painter.pointed_at == Some(Spot::Step),
        lanes: snapshot.rules.lanes(),
        progress: frame.glide.unwrap_or(1.0),
    };
    let wanted_by_view = match snapshot.viewpoint.view {
        _ if frame.question.is_some() || painter.pointed_at == Some(Spot::Band) => LEAST_VIEW,
        View::Map => LEAST_VIEW,
        View::Spectrum | View::Constraints => painter::rows(now.problem().cell_count() + 3).max(LEAST_VIEW + 3),
        View::Reuse | View::Charts | View::Search => u16::MAX,
    };
    let words_height = story.words_height(screen.width);
    let has_picture = body.height.saturating_sub(words_height + story.picture_height()) >= wanted_by_view;
    if has_picture || story.has_sentence && snapshot.viewpoint.view != View::Search {
        let area = take_bottom(&mut body, words_height + if has_picture { story.picture_height() } else { 0 });
        story.draw(painter, area, has_picture.then(|| scene.picture()));
    }
    draw_view(painter, body, snapshot, scene);
}

fn draw_view(painter: &mut Painter<'_>, area: Rect, snapshot: &Snapshot, scene: &Scene<'_>) {
    let (now, shown) = (&*snapshot.now, snapshot.viewpoint.view);
    let is_wide = shown == View::Spectrum && scene.list.is_none() && painter.pointed_at != Some(Spot::Algorithm);
    let [view, mut side] = if is_wide { [area, Rect::ZERO] } else { split(area) };
    painter.hits.view = view;
    match shown {
        View::Map | View::Reuse => map::draw(painter, view, &scene.map()),
        View::Spectrum => spectrum::draw(painter, view, &scene.spectrum()),
        View::Constraints => constraints::draw(painter, view, &scene.constraints()),
        View::Search => search::draw(painter, view, snapshot),
        View::Charts => {
            let series = Series { now, compared: snapshot.compared.as_deref(), bound: snapshot.bound.span };
            charts::draw_view(painter, view, series);
            charts::draw_phase_table(painter, take_bottom(&mut side, 6), now);
        }
    }
    let has_trends = now.step().phase > Phase::Ordering && now.index > 0;
    let panels = Side {
        code: shown.has_choice_of_list().then(|| (&scene.listing[..], scene.story.beat.lines.clone())),
        list: scene.list.as_ref(),
        cell: scene.cell.as_ref().filter(|_| shown.has_choice_of_list()),
        welcome: words::welcome(snapshot),
        trends: has_trends.then(|| [Trend::of(now, |score| score.span.into()), Trend::of(now, |score| score.y)]),
    };
    side::draw(painter, side, &panels);
}
