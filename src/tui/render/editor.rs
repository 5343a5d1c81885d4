//! The editor: the grid with its cursor, and the separations beside it.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{indented, rows, scrolled_to, take_bottom, take_top, view_and_side};
use super::camera::Camera;
use super::map::{self, Hexagon};
use super::painter::Painter;
use super::phase_table;
use super::text::clipped;
use crate::explorer::action::{Action, Edit};
use crate::explorer::{EditorView, Rule};
use crate::model::text::{padded, spaced};
use crate::model::{CellId, Hex};
use crate::scene::map::{CellLook, Map};
use crate::scene::{Fill, Tint};
use crate::timeline::Moment;
use crate::tui::intent::Intent;
use crate::tui::theme::{BOLD, INVERSE};

const HEIGHT_WITH_PHASE_TABLE: u16 = 20;
const PLACE_HEIGHT: u16 = 6;
const MOST_CHANNELS_LISTED: usize = 200;
/// Rows that the separations leave for the advice under them.
const LEAST_ADVICE: u16 = 2;
const RULE_NAME_WIDTH: usize = 17;
const LESS_COLUMN: i32 = 19;
const GAP_COLUMN: i32 = 22;

pub fn draw(painter: &mut Painter<'_>, area: Rect, draft: &EditorView, now: &Moment, map: &Map<'_>) {
    let [view, mut side] = view_and_side(area);
    painter.hits.view = view;
    draw_grid(painter, view, draft, now, map);
    if side.height >= HEIGHT_WITH_PHASE_TABLE {
        phase_table::draw(painter, take_bottom(&mut side, phase_table::HEIGHT_WITHOUT_SWAPS), now);
    }
    draw_place(painter, take_top(&mut side, PLACE_HEIGHT), now, map.layout().cell_at(draft.cursor));
    draw_separations(painter, side, draft, now);
}

fn draw_grid(painter: &mut Painter<'_>, area: Rect, draft: &EditorView, now: &Moment, map: &Map<'_>) {
    let inside = painter.panel(area, "Editor", None);
    painter.aside(area, "Editor", "name ×demand; each change reruns");
    let focus = map.focus().unwrap_or(draft.cursor);
    let camera = map::aim(painter, inside, draft.corners, map.zoom(), Some(focus));
    let grid = Grid { camera, draft, now, map };
    if camera.has_text() {
        for hex in grid.empty_places() {
            grid.draw_empty_place(painter, hex);
        }
    }
    map::draw_hexagons(painter, &camera, &grid.hexagons(), &[]);
}

struct Grid<'a> {
    camera: Camera,
    draft: &'a EditorView,
    now: &'a Moment,
    map: &'a Map<'a>,
}

impl Grid<'_> {
    /// Only those near the middle of the view, since no others can be in it.
    fn empty_places(&self) -> Vec<Hex> {
        let Camera { centre, area, .. } = self.camera;
        let cursor = self.draft.cursor;
        let (low, high) = self.draft.corners;
        let reach_down = i32::from(area.height);
        let reach_across = i32::from(area.width);
        let near_rows = (centre.row - reach_down).max(low.row)..=(centre.row + reach_down).min(high.row);
        let near_columns =
            (centre.column - reach_across).max(low.column)..=(centre.column + reach_across).min(high.column);

        let mut places = Vec::new();
        for row in near_rows {
            for column in near_columns.clone() {
                let hex = Hex::new(column, row);
                let is_on_grid = hex.parity() == cursor.parity();
                if is_on_grid && hex != cursor && self.map.layout().cell_at(hex).is_none() {
                    places.push(hex);
                }
            }
        }
        places
    }

    /// A dot, which can be clicked as widely as a hexagon.
    fn draw_empty_place(&self, painter: &mut Painter<'_>, hex: Hex) {
        let camera = &self.camera;
        let tip = camera.place(hex);
        let dot = painter.glyph(camera.area, tip.x, tip.y + camera.height / 2, '·', painter.theme.dim);
        if dot.is_empty() {
            return;
        }
        let width = camera.width as u16;
        let height = camera.height as u16;
        let around = Rect::new(dot.x.saturating_sub(width / 2), dot.y.saturating_sub(height / 2), width, height);
        painter.clickable(around.intersection(camera.area), Intent::Place(hex));
    }

    /// The cursor comes last, to be drawn over the others.
    fn hexagons(&self) -> Vec<Hexagon> {
        let cursor = self.draft.cursor;
        let others = self.map.layout().positions().iter().copied().filter(|&hex| hex != cursor);
        let mut hexagons = Vec::new();
        for hex in others.chain([cursor]) {
            if self.camera.shows(hex) {
                hexagons.push(Hexagon { hex, look: self.look_at(hex), intent: Some(Intent::Place(hex)) });
            }
        }
        hexagons
    }

    fn look_at(&self, hex: Hex) -> CellLook {
        let Some(cell) = self.map.layout().cell_at(hex) else {
            return CellLook::plain(Fill::Tinted(Tint::Stranger), "[+]".to_owned());
        };
        let demand = self.now.problem().demand(cell);
        let mut look = self.map.of(cell, self.camera.has_text());
        if self.camera.height > 2 {
            look.name = self.now.instance().short_name(cell);
            look.tag = format!("×{demand}");
        } else {
            // The smallest hexagons have room for one number, and here the demand matters most.
            look.name = demand.to_string();
            look.tag = String::new();
        }
        if hex == self.draft.cursor {
            look.fill = Fill::Tinted(Tint::Lead);
            look.name = format!("[{}]", look.name);
        } else if Some(hex) == self.draft.mark {
            look.fill = Fill::Tinted(Tint::Partner);
            look.name = format!("*{}", look.name);
        }
        look
    }
}

/// What is under the cursor.
fn draw_place(painter: &mut Painter<'_>, area: Rect, now: &Moment, cell: Option<CellId>) {
    let Some(cell) = cell else {
        let inside = indented(painter.panel(area, "An empty place", None));
        let advice = "Press space or type a demand to add a cell here. Arrows move; a click adds one anywhere.";
        painter.prose(inside, advice, Style::new());
        return;
    };
    let title = format!("Demand {} · cell {}", now.problem().demand(cell), now.instance().label(cell));
    let inside = indented(painter.panel(area, &title, None));
    let channels = spaced(now.held(cell).iter().take(MOST_CHANNELS_LISTED).map(|(channel, _)| channel));
    painter.prose(inside, &format!("Type a demand, or press + or -.\nChannels: {channels}"), Style::new());
}

fn draw_separations(painter: &mut Painter<'_>, area: Rect, draft: &EditorView, now: &Moment) {
    let theme = painter.theme;
    let mut inside = painter.panel(area, "Separations", None);
    let height = rows(draft.rules.len()).min(inside.height.saturating_sub(LEAST_ADVICE));
    let table = take_top(&mut inside, height);
    let first = scrolled_to(draft.chosen_rule, draft.rules.len(), table.height);
    for (row, index) in (0..).zip(first..draft.rules.len()) {
        let (rule, gap) = draft.rules[index];
        let name = padded(&clipped(&rule_name(rule, now), RULE_NAME_WIDTH), RULE_NAME_WIDTH);
        let (mark, style) = if index == draft.chosen_rule { ("▸", INVERSE) } else { (" ", Style::new()) };
        painter.put(table, 0, row, vec![Span::raw(mark), Span::styled(name, style)]);

        let less = painter.put(table, LESS_COLUMN, row, Span::styled(" < ", theme.accent));
        let value = painter.put(table, GAP_COLUMN, row, Span::styled(gap.to_string(), BOLD));
        let more = painter.put(table, GAP_COLUMN + i32::from(value.width), row, Span::styled(" > ", theme.accent));
        painter.clickable(less, Action::Edit(Edit::Separation(-1, Some(index))));
        painter.clickable(more, Action::Edit(Edit::Separation(1, Some(index))));
    }
    let advice = "Tab chooses one; < and > change it. For one pair alone, press p on a cell and move to the other.";
    painter.prose(indented(inside), advice, theme.dim);
}

fn rule_name(rule: Rule, now: &Moment) -> String {
    match rule {
        Rule::Distance(0) => "same cell".to_owned(),
        Rule::Distance(1) => "next door".to_owned(),
        Rule::Distance(distance) => format!("{distance} away"),
        Rule::Pair([a, b]) if a == b => "inside this cell".to_owned(),
        Rule::Pair([marked, _]) => format!("this cell and *{}", now.instance().label(marked)),
    }
}
