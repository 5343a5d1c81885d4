//! Shares out the rows between header and footer, from the bottom up. The view gets what is left.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};

use super::areas::{rows, take_bottom, take_left, view_and_side};
use super::charts::Runs;
use super::painter::Painter;
use super::side::{Code, Side};
use super::timeline::Bar;
use super::{
    channels, charts, constraints, curve, hindsight, lesson, map, phase_table, search, side, story, timeline, trend,
};
use crate::engine::{Event, Phase};
use crate::model::Objective;
use crate::scene::beat::Act;
use crate::scene::plans::Plan;

use crate::scene::{Picture, Scene, Snapshot, View, words};
use crate::teach::lesson::{Spot, Topic};
use crate::tui::frame::Frame;

/// Rows under which the view is of little use, so the story does without its picture.
const LEAST_VIEW: u16 = 7;
/// Rows that a real network keeps while no step is being told.
const ROWS_TO_INSPECT: u16 = 36;
/// Rows that the final plan keeps, since its lists matter more than any picture of it.
const ROWS_FOR_LISTS: u16 = 16;
/// The rows of the Channels view or the matrix that are not a cell's.
const ROWS_BESIDE_CELLS: u16 = 3;
/// From this height up nothing has to give way.
const TALL: u16 = 30;
const NARROWEST_LIST: u16 = 24;
const HEIGHT_WITH_TREND: u16 = 34;
const HEIGHT_WITH_HINDSIGHT: u16 = 20;
const HEIGHT_WITH_TIMELINE: u16 = 16;

pub fn draw(painter: &mut Painter<'_>, mut body: Rect, frame: &Frame<'_>, snapshot: &Snapshot, scene: &Scene<'_>) {
    let panels = Panels { screen: painter.buffer.area, frame, snapshot, scene };
    let bar = panels.draw_timeline(painter, &mut body);
    if snapshot.shows_account() {
        panels.draw_hindsight(painter, &mut body, &bar);
    } else {
        panels.draw_trend(painter, &mut body, &bar);
    }
    panels.draw_trade(painter, &mut body);
    panels.draw_page(painter, &mut body);
    panels.draw_story(painter, &mut body);
    panels.draw_view_and_side(painter, body);
}

/// Each method that is lent the `body` takes its panel's rows off the bottom.
struct Panels<'a, 's> {
    screen: Rect,
    frame: &'a Frame<'a>,
    snapshot: &'a Snapshot,
    scene: &'a Scene<'s>,
}

impl Panels<'_, '_> {
    fn view(&self) -> View {
        self.snapshot.viewpoint.view
    }

    fn is_tall(&self) -> bool {
        self.screen.height >= TALL
    }

    /// Whether a lesson's page is open, and about the beat on show.
    fn is_on_page(&self) -> bool {
        self.frame.page.is_some_and(|page| self.frame.is_on(page))
    }

    fn is_sliding(&self) -> bool {
        self.snapshot.playhead.held().is_some()
    }

    fn timeline_height(&self) -> u16 {
        let gives_way_to_page = self.frame.page.is_some_and(|page| page.spot() != Some(Spot::Timeline));
        let is_held_back = self.frame.hides(Topic::Timeline) && self.is_on_page();
        if is_held_back || self.snapshot.recipe().is_plan() {
            0
        } else if self.is_tall() {
            2
        } else if gives_way_to_page || self.screen.height < HEIGHT_WITH_TIMELINE {
            0
        } else {
            1
        }
    }

    fn draw_timeline(&self, painter: &mut Painter<'_>, body: &mut Rect) -> Bar {
        let area = take_bottom(body, self.timeline_height());
        timeline::draw(painter, area, &self.snapshot.now, self.frame.transport)
    }

    fn draw_hindsight(&self, painter: &mut Painter<'_>, body: &mut Rect, bar: &Bar) {
        let Some(known) = self.snapshot.hindsight.as_ref() else { return };
        if self.timeline_height() == 0 || self.screen.height < HEIGHT_WITH_HINDSIGHT {
            return;
        }
        let area = take_bottom(body, (self.screen.height / 9).clamp(2, 5));

        hindsight::draw(painter, bar.lined_up(area), &bar.columns, &self.snapshot.now.timeline, known);
    }

    fn draw_trend(&self, painter: &mut Painter<'_>, body: &mut Rect, bar: &Bar) {
        let is_about_steps = matches!(self.view(), View::Map | View::Channels) && !self.is_inspecting();
        let has_room = self.screen.height >= HEIGHT_WITH_TREND && self.timeline_height() > 0;
        if is_about_steps && has_room && self.frame.page.is_none() {
            let area = take_bottom(body, (self.screen.height / 10).min(6));
            trend::draw(painter, bar.lined_up(area), bar, &self.snapshot.now);
        }
    }

    fn draw_trade(&self, painter: &mut Painter<'_>, body: &mut Rect) {
        if let Some((findings, chosen)) = self.snapshot.trade() {
            let area = take_bottom(body, (self.screen.height / 5).clamp(5, 10));
            curve::draw_trade(painter, area, findings, chosen);
        }
    }

    /// A small screen has room for the page or for the sentence: whichever is about the beat on show.
    fn draw_page(&self, painter: &mut Painter<'_>, body: &mut Rect) {
        let Some(page) = self.frame.page else { return };
        let is_on_page = self.is_on_page();
        let wanted = if self.is_tall() || is_on_page { lesson::height(page, self.screen.width) } else { 1 };
        let allowed = self.screen.height / 3 + 1;
        lesson::draw(painter, take_bottom(body, wanted.min(allowed)), page, is_on_page);
    }

    fn draw_story(&self, painter: &mut Painter<'_>, body: &mut Rect) {
        if self.gives_all_rows_to_map() {
            return;
        }
        let story = story::Panel {
            story: &self.scene.story,
            question: self.frame.question.map(|(question, typed)| words::asked(&question.prompt, typed)),
            has_sentence: !self.is_on_page() || painter.points_at(Spot::Step) || self.is_sliding(),
            lanes: self.snapshot.rules.lanes(),
            progress: self.frame.glide.unwrap_or(1.0),
        };
        let words_height = story.words_height(self.screen.width);
        let full_height = words_height + story.picture_height();
        if body.height.saturating_sub(full_height) >= self.rows_before_picture(painter) {
            story.draw(painter, take_bottom(body, full_height), Some(self.picture()));
        } else if story.has_sentence && self.view() != View::Search {
            story.draw(painter, take_bottom(body, words_height), None);
        }
    }

    fn picture(&self) -> Picture {
        let mut picture = self.scene.picture();
        if self.frame.hides(Topic::Span) {
            picture.hide_top();
        }
        if self.frame.hides(Topic::Y) {
            picture.hide_y();
        }
        picture
    }

    /// The rows that the view keeps before the story gets any for its picture.
    fn rows_before_picture(&self, painter: &Painter<'_>) -> u16 {
        let needs_picture = self.frame.question.is_some() || painter.points_at(Spot::Picture) || self.is_sliding();
        if needs_picture {
            return LEAST_VIEW;
        }
        match self.view() {
            View::Map if self.is_inspecting() => ROWS_TO_INSPECT,
            View::Map if self.shows_final_plan() => ROWS_FOR_LISTS,
            View::Map | View::Plans => LEAST_VIEW,
            View::Channels | View::Constraints => {
                let cells = self.snapshot.now.problem().cell_count();
                rows(cells + usize::from(ROWS_BESIDE_CELLS)).max(LEAST_VIEW + ROWS_BESIDE_CELLS)
            }
            View::Reuse | View::Charts | View::Search => u16::MAX,
        }
    }

    /// A real network's plan has no step to tell, and its list says what is wrong with it.
    fn gives_all_rows_to_map(&self) -> bool {
        let is_real = self.snapshot.maps.has_ground() || self.snapshot.shows_interference();
        let has_question =
            self.is_sliding() || self.scene.is_asked_why() || matches!(self.scene.story.beat.act, Act::Arrival(_));
        self.view() == View::Map && self.snapshot.recipe().is_plan() && is_real && !has_question
    }

    fn shows_final_plan(&self) -> bool {
        self.snapshot.now.is_last() && self.scene.story.beat.act == Act::Plan && !self.is_on_page()
    }

    /// No step is being told, and the user is looking at a real network's plan.
    fn is_inspecting(&self) -> bool {
        let now = &self.snapshot.now;
        let is_between_runs = now.is_last() || now.index == 0 || self.snapshot.recipe().is_plan();
        let is_real = self.snapshot.maps.has_ground() && self.scene.list.is_none();
        is_between_runs && (is_real || self.snapshot.shows_interference())
    }

    fn draw_view_and_side(&self, painter: &mut Painter<'_>, area: Rect) {
        let panels = self.side(painter);
        // Outside a lesson the map keeps its size, whatever stands beside it.
        let has_side = match self.view() {
            View::Plans => false,
            View::Channels => panels.list.is_some() || painter.points_at(Spot::Algorithm),
            _ => self.frame.page.is_none() || !panels.is_empty(),
        };
        let [view, mut side] = if has_side { self.view_and_side(painter, area) } else { [area, Rect::ZERO] };
        painter.hits.view = view;
        match self.view() {
            View::Map | View::Reuse => map::draw(painter, view, &self.scene.map()),
            View::Channels => channels::draw(painter, view, &self.scene.channels()),
            View::Constraints => constraints::draw(painter, view, &self.scene.constraints()),
            View::Search => search::draw(painter, view, self.snapshot),
            View::Plans => self.draw_plans(painter, view),
            View::Charts => {
                let Snapshot { now, compared, top_bound, .. } = self.snapshot;
                let bound = top_bound.least_top().filter(|_| self.snapshot.bounded() == Objective::Span);
                charts::draw(painter, view, Runs { now, compared: compared.as_deref(), bound });
                if !self.snapshot.recipe().is_plan() && self.snapshot.recipe().origin.log().is_none() {
                    phase_table::draw(painter, take_bottom(&mut side, phase_table::HEIGHT), now);
                }
            }
        }
        side::draw(painter, side, &panels);
    }

    /// The side gives up some columns, if that lets each cell be seen or read.
    fn view_and_side(&self, painter: &Painter<'_>, area: Rect) -> [Rect; 2] {
        let [mut view, mut side] = view_and_side(area);
        let is_beside = side.y == view.y;
        if let Some(hexagons) = self.snapshot.layout.hexagons()
            && self.view() == View::Map
            && self.is_inspecting()
            && is_beside
        {
            let spare = side.width.saturating_sub(NARROWEST_LIST);
            let taken = map::columns_worth_taking(painter, view, hexagons, spare);
            view.width += taken;
            take_left(&mut side, taken);
        }
        [view, side]
    }

    fn draw_plans(&self, painter: &mut Painter<'_>, area: Rect) {
        let halves: [Rect; 2] = Layout::horizontal([Fill(1); 2]).spacing(1).areas(area);
        for (plan, half) in Plan::both(self.snapshot).iter().flatten().zip(halves) {
            map::draw(painter, half, &plan.map());
        }
    }

    fn side(&self, painter: &Painter<'_>) -> Side<'_> {
        let scene = self.scene;
        let welcome = words::welcome(self.snapshot);
        let mut side = Side { code: None, gains: None, cell: None, list: scene.list.as_ref(), welcome };
        if !self.view().has_choice_of_list() {
            return side;
        }
        side.cell = scene.cell.as_ref().filter(|_| self.snapshot.trade().is_none());
        if self.wants_code(painter) {
            side.code = Some(Code { lines: &scene.listing, current: scene.story.beat.lines.clone() });
        }
        let has_place_to_spare = side.cell.is_none() && side.list.is_none() && self.frame.page.is_none();
        if has_place_to_spare {
            let now = &*self.snapshot.now;
            side.gains = Some(now).filter(|now| *now.event() == Event::Done);
        }
        side
    }

    /// The pseudo-code stands only beside a step of the algorithm, and in a lesson only on a page about it.
    fn wants_code(&self, painter: &Painter<'_>) -> bool {
        if self.is_on_page() {
            return painter.points_at(Spot::Algorithm);
        }
        if self.snapshot.shows_account() {
            return false;
        }
        let now = &self.snapshot.now;
        let is_someone_elses = !now.timeline.recipe.origin.is_greedy() && now.step().phase <= Phase::Assignment;
        !matches!(now.event(), Event::Start | Event::Done) && !is_someone_elses && !self.is_sliding()
    }
}
