//! The editor: the map with its cursor, and the separations beside it.

mod grid;
mod ground;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::areas::{indented, rows, scrolled_to, take_bottom, take_top, view_and_side};
use super::painter::Painter;
use super::phase_table;
use super::text::clipped;
use crate::explorer::action::{Action, Edit};
use crate::explorer::{EditorView, Rule};
use crate::model::Layout;
use crate::model::sites::Surface;
use crate::model::text::{padded, printable, spaced};
use crate::scene::map::Map;
use crate::timeline::Moment;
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
    let inside = painter.panel(view, "Editor", None);
    let remark = if now.timeline.recipe.is_plan() { "the plan stays" } else { "each change reruns" };
    painter.aside(view, "Editor", &format!("name ×demand; {remark}"));
    match map.layout() {
        Layout::Hexagons(layout) => grid::draw(painter, inside, draft, now, map, layout),
        Layout::Terrain(terrain) => ground::draw(painter, inside, draft, now, map, terrain),
    }
    if side.height >= HEIGHT_WITH_PHASE_TABLE && !now.timeline.recipe.is_plan() {
        phase_table::draw(painter, take_bottom(&mut side, phase_table::HEIGHT_WITHOUT_SWAPS), now);
    }
    draw_place(painter, take_top(&mut side, PLACE_HEIGHT), draft, now, map.layout());
    draw_separations(painter, side, draft, now);
}

/// What is under the cursor.
fn draw_place(painter: &mut Painter<'_>, area: Rect, draft: &EditorView, now: &Moment, layout: &Layout) {
    let (title, advice) = about_place(draft, now, layout);
    let inside = indented(painter.panel(area, &title, None));
    painter.prose(inside, &advice, Style::new());
}

/// A title, and what can be done there.
fn about_place(draft: &EditorView, now: &Moment, layout: &Layout) -> (String, String) {
    let instance = now.instance();
    if let Some(carried) = draft.carried {
        let name = instance.site_name(carried).map_or_else(|| instance.label_of(carried), printable);
        let advice = "Arrows carry it. Press m to put it down, and its separations follow. Esc leaves it where it was.";
        return (format!("Moving {name}"), advice.to_owned());
    }
    let is_on_ground = layout.ground().is_some();
    let Some(cell) = layout.cell_at(draft.cursor.location) else {
        let advice = if is_on_ground {
            "Press space or type a demand to add a site here, with sectors like the nearest one's."
        } else {
            "Press space or type a demand to add a cell here. Arrows move; a click adds one anywhere."
        };
        return ("An empty place".to_owned(), advice.to_owned());
    };
    let title = format!("Demand {} · cell {}", instance.users_demand(cell), instance.label_of(cell));
    let channels = spaced(now.held_with(cell).iter().take(MOST_CHANNELS_LISTED).map(|(channel, _)| channel));
    let about_sites = match instance.reuse_rule() {
        Some(_) if layout.is_honeycomb() => " m moves this site; G shows where it lies.",
        Some(_) => " Space adds a site at the cursor; m moves this one.",
        None => "",
    };
    (title, format!("Type a demand, or press + or -.{about_sites}\nChannels: {channels}"))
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
        Rule::Within(ring) => ring.name(now.instance().sites().map_or(Surface::Plane, |sites| sites.surface)),
        Rule::Pair([a, b]) if a == b => "inside this cell".to_owned(),
        Rule::Pair([marked, _]) => format!("this cell and *{}", now.instance().label_of(marked)),
    }
}
