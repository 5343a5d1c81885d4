//! The constraints: the separation matrix and, for a small instance, the CAP graph.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::areas::{left_part, scrolled_to};
use super::graph;
use super::painter::Painter;
use super::text::clipped;
use crate::model::CellId;
use crate::scene::constraints::Constraints;
use crate::scene::{Target, Tint};
use crate::teach::lesson::Spot;
use crate::tui::theme::{BOLD, INVERSE, Theme};

const TITLE: &str = "Separations";
/// More calls than this make a tangle.
const MOST_CALLS_DRAWN: usize = 12;
const LONGEST_NAME: usize = 6;
const NARROWEST_MATRIX: u16 = 16;

pub fn draw(painter: &mut Painter<'_>, area: Rect, scene: &Constraints<'_>) {
    let problem = scene.now.problem();
    if !(1..=MOST_CALLS_DRAWN).contains(&problem.call_count()) {
        draw_matrix(painter, area, scene);
        return;
    }
    let cells = problem.cell_count().min(MOST_CALLS_DRAWN) as u16;
    let wanted = (3 * cells + 8).max(NARROWEST_MATRIX);
    let allowed = area.width * 2 / 5;
    let [table, drawing] = Layout::horizontal([Length(wanted.min(allowed)), Fill(1)]).spacing(1).areas(area);
    draw_matrix(painter, table, scene);
    graph::draw(painter, drawing, scene);
}

fn draw_matrix(painter: &mut Painter<'_>, area: Rect, scene: &Constraints<'_>) {
    let problem = scene.now.problem();
    // A lesson points at the graph, where there is one.
    let spot = if problem.call_count() > MOST_CALLS_DRAWN { Some(Spot::View) } else { None };
    let inside = painter.panel(area, TITLE, spot);
    let matrix = Matrix::new(inside, scene);

    let count = problem.cell_count();
    let is_partial = matrix.columns.len() < count || matrix.rows.len() < count;
    let remark = if is_partial { format!("part of {count}×{count} · n: demand") } else { "n: demand".to_owned() };
    painter.aside(area, TITLE, &remark);
    painter.hits.page_columns = matrix.columns.len() as u32;
    painter.hits.page_rows = inside.height;

    matrix.draw_heading(painter);
    for (row, &cell) in (1..).zip(&matrix.rows) {
        matrix.draw_row(painter, row, cell);
    }
}

/// The part of the matrix that fits. Each row is a name, a demand and the entries.
struct Matrix<'a> {
    scene: &'a Constraints<'a>,
    area: Rect,
    rows: Vec<CellId>,
    columns: Vec<CellId>,
    names_end: usize,
    demands_end: usize,
    entry_width: usize,
}

impl<'a> Matrix<'a> {
    fn new(area: Rect, scene: &'a Constraints<'a>) -> Self {
        let problem = scene.now.problem();
        let rows = cells_around_focus(scene, area.height.saturating_sub(1));
        let mut widest_name = 0;
        let mut widest_demand = 2;
        let mut largest_gap = 0;
        for &cell in &rows {
            widest_name = widest_name.max(name(scene, cell).width());
            widest_demand = widest_demand.max(problem.demand(cell).to_string().len());
            for link in problem.links(cell) {
                largest_gap = largest_gap.max(link.gap);
            }
        }
        let names_end = widest_name + 1;
        let demands_end = names_end + widest_demand + 1;
        let entry_width = largest_gap.to_string().len().max(widest_name) + 1;
        let fitting_entries = usize::from(area.width).saturating_sub(demands_end + 1) / entry_width;
        let columns = cells_around_focus(scene, fitting_entries as u16);
        Self { scene, area, rows, columns, names_end, demands_end, entry_width }
    }

    fn demand_area(&self) -> Rect {
        left_part(self.area, self.demands_end as u16)
    }

    fn entry_area(&self, column: usize) -> Rect {
        let left = self.demands_end + 1 + column * self.entry_width;
        Rect { x: self.area.x + left as u16, width: self.entry_width as u16, ..self.area }
    }

    fn draw_heading(&self, painter: &mut Painter<'_>) {
        let theme = painter.theme;
        painter.put_right(self.demand_area(), 0, Span::styled("n", theme.cool));
        for (column, &cell) in self.columns.iter().enumerate() {
            let drawn = painter.put_right(self.entry_area(column), 0, self.styled_name(theme, cell));
            painter.clickable(drawn, Target::Cell(cell));
        }
    }

    fn draw_row(&self, painter: &mut Painter<'_>, row: i32, cell: CellId) {
        let theme = painter.theme;
        let names = left_part(self.area, self.names_end as u16);
        let drawn = painter.put_right(names, row, self.styled_name(theme, cell));
        painter.clickable(Rect { x: self.area.x, width: self.area.width, ..drawn }, Target::Cell(cell));
        let demand = self.scene.now.problem().demand(cell);
        painter.put_right(self.demand_area(), row, Span::styled(demand.to_string(), theme.cool));
        for (column, &other) in self.columns.iter().enumerate() {
            painter.put_right(self.entry_area(column), row, self.entry(theme, cell, other));
        }
    }

    fn styled_name(&self, theme: &Theme, cell: CellId) -> Span<'static> {
        let scene = self.scene;
        let mut style = BOLD;
        if scene.cell == Some(cell) {
            style = style.patch(INVERSE);
        }
        let holds_channel = scene.channel.is_some_and(|channel| scene.now.holder(cell, channel).is_some());
        if holds_channel {
            style = style.patch(theme.on_block(Tint::Listed));
        }
        Span::styled(name(scene, cell), style)
    }

    fn entry(&self, theme: &Theme, a: CellId, b: CellId) -> Span<'static> {
        let gap = self.scene.now.problem().separation(a, b);
        if gap == 0 {
            return Span::styled("·", theme.dim);
        }
        let is_in_focus = self.scene.cell == Some(a) || self.scene.cell == Some(b);
        let style = if is_in_focus {
            theme.accent.patch(BOLD)
        } else if a == b {
            BOLD
        } else {
            Style::new()
        };
        Span::styled(gap.to_string(), style)
    }
}

fn cells_around_focus(scene: &Constraints<'_>, room: u16) -> Vec<CellId> {
    let problem = scene.now.problem();
    let first = scrolled_to(scene.cell.map_or(0, CellId::index), problem.cell_count(), room);
    problem.cells().skip(first).take(room.into()).collect()
}

fn name(scene: &Constraints<'_>, cell: CellId) -> String {
    clipped(&scene.now.instance().short_part_name(cell), LONGEST_NAME)
}
