//! The CAP graph: the calls on a ring, and an edge between each two that must be kept apart.

use std::f64::consts::TAU;

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::text::Span;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line};

use super::painter::Painter;
use super::text::clipped;
use crate::model::CallId;
use crate::scene::constraints::Constraints;
use crate::scene::{Target, Tint};
use crate::teach::lesson::Spot;
use crate::tui::theme::{INVERSE, ONLY_BOLD};

const TITLE: &str = "CAP graph";
const LEAST_WIDTH: u16 = 12;
const LEAST_HEIGHT: u16 = 5;
/// More edges than this make a tangle, so then only those of the call in focus are drawn.
const MOST_EDGES: usize = 14;
/// How far along an edge its weight stands: off the middle, where the long diagonals cross.
const WEIGHT_AT: f64 = 0.36;
const LONGEST_NAME: usize = 8;

pub fn draw(painter: &mut Painter<'_>, area: Rect, scene: &Constraints<'_>) {
    let inside = painter.panel(area, TITLE, Some(Spot::View));
    if inside.width < LEAST_WIDTH || inside.height < LEAST_HEIGHT {
        return;
    }
    let mut edges = edges(scene);
    if let Some(focus) = scene.call
        && edges.len() > MOST_EDGES
    {
        edges.retain(|edge| edge.is_in_focus);
        painter.aside(area, TITLE, &format!("edges of {}", scene.now.instance().call_name(focus)));
    } else {
        painter.aside(area, TITLE, "call=channel");
    }
    let ring = Ring { area: inside, scene };
    ring.draw_edges(painter, &edges);
    if edges.len() <= MOST_EDGES {
        for edge in &edges {
            ring.draw_weight(painter, edge);
        }
    }
    for call in scene.now.problem().calls() {
        ring.draw_call(painter, call);
    }
}

struct Edge {
    a: CallId,
    b: CallId,
    weight: u32,
    is_in_focus: bool,
}

/// Those in focus come last, to be drawn over the others.
fn edges(scene: &Constraints<'_>) -> Vec<Edge> {
    let problem = scene.now.problem();
    let mut edges = Vec::new();
    for a in problem.calls() {
        for (b, weight) in problem.rivals(a) {
            if a < b {
                let is_in_focus = scene.call == Some(a) || scene.call == Some(b);
                edges.push(Edge { a, b, weight, is_in_focus });
            }
        }
    }
    edges.sort_by_key(|edge| edge.is_in_focus);
    edges
}

/// In columns and rows from the top left corner.
#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

struct Ring<'a> {
    area: Rect,
    scene: &'a Constraints<'a>,
}

impl Ring<'_> {
    /// The calls go clockwise from the top.
    fn point(&self, call: CallId) -> Point {
        let width = f64::from(self.area.width);
        let height = f64::from(self.area.height);
        let radius_across = (width / 2.0 - 4.0).min(height * 1.3);
        let radius_down = height / 2.0 - 1.0;
        let angle = TAU * call.index() as f64 / self.scene.now.problem().call_count() as f64;
        let (sin, cos) = angle.sin_cos();
        Point { x: width / 2.0 + radius_across * sin, y: height / 2.0 - radius_down * cos }
    }

    fn draw_edges(&self, painter: &mut Painter<'_>, edges: &[Edge]) {
        let theme = painter.theme;
        let width = f64::from(self.area.width);
        let height = f64::from(self.area.height);
        let canvas = Canvas::default().x_bounds([0.0, width]).y_bounds([0.0, height]).paint(|context| {
            for edge in edges {
                let from = self.point(edge.a);
                let to = self.point(edge.b);
                let style = if edge.is_in_focus { theme.accent } else { theme.dim };
                // A canvas counts upwards.
                context.draw(&Line::new(
                    from.x,
                    height - from.y,
                    to.x,
                    height - to.y,
                    style.fg.unwrap_or(Color::Reset),
                ));
            }
        });
        canvas.render(self.area, painter.buffer);
    }

    /// The edges of the call in focus have their weights at the far end, where they are further apart.
    fn draw_weight(&self, painter: &mut Painter<'_>, edge: &Edge) {
        let mut near = self.point(edge.a);
        let mut far = self.point(edge.b);
        if self.scene.call == Some(edge.a) {
            std::mem::swap(&mut near, &mut far);
        }
        let point = Point { x: near.x + (far.x - near.x) * WEIGHT_AT, y: near.y + (far.y - near.y) * WEIGHT_AT };
        self.put_centred(painter, point, Span::styled(edge.weight.to_string(), ONLY_BOLD));
    }

    fn draw_call(&self, painter: &mut Painter<'_>, call: CallId) {
        let scene = self.scene;
        let name = clipped(&scene.now.instance().call_name(call), LONGEST_NAME);
        let channel = scene.now.channel(call);
        let text = match channel {
            Some(channel) => format!(" {name}={channel} "),
            None => format!(" {name} "),
        };
        let is_on_selected_channel = channel.is_some() && channel == scene.channel;
        let style = if is_on_selected_channel {
            painter.theme.on_block(Tint::Listed)
        } else if scene.marked.contains(&call) {
            painter.theme.badge
        } else {
            ONLY_BOLD.patch(INVERSE)
        };
        let drawn = self.put_centred(painter, self.point(call), Span::styled(text, style));
        painter.clickable(drawn, Target::Call(call));
    }

    fn put_centred(&self, painter: &mut Painter<'_>, point: Point, text: Span<'_>) -> Rect {
        let column = (point.x as i32 - text.width() as i32 / 2).max(0);
        painter.put(self.area, column, point.y as i32, text)
    }
}
