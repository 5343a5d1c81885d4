//! One step as a vector picture, on white, for a slide or a paper.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::markup::escaped;
use crate::model::{CellId, Channel, Layout};
use crate::scene::spectrum::Spectrum;
use crate::scene::{Scene, Setting, View, round_step};
use crate::timeline::{Moment, Timeline};

const MARGIN: f64 = 24.0;
const WIDEST: f64 = 1200.0;
const LINE: f64 = 16.0;
/// The width of a character of the 13-pixel monospace font.
const CHARACTER: f64 = 7.9;
const INK: &str = "#1c2430";
const FAINT: &str = "#5d6775";
const BLUE: &str = "#2f6fbd";
const AMBER: &str = "#b4530a";

pub fn write(setting: &Setting) -> String {
    let (scene, moment, layout) = (Scene::of(setting), &*setting.now, &setting.layout);
    let is_map = setting.viewpoint.view != View::Spectrum;
    let (body, width, height) = if is_map { map(moment, layout) } else { spectrum(&scene.spectrum()) };
    // A wide picture is scaled down, so that the heading and caption keep their proportion.
    let scale = (WIDEST / width).clamp(0.4, 1.0);
    let (width, height) = (width * scale, height * scale);
    let score = moment.step().score;
    let about =
        [moment.instance().name()].into_iter().chain(moment.timeline.recipe.traits()).collect::<Vec<_>>().join(", ");
    let heading = format!("{about}, step {}: span {}, Y {:.2}", moment.index, score.span, score.y);
    let full_width = width.max(520.0).max(heading.width() as f64 * CHARACTER * 1.25);
    let layout_note = if layout.is_computed && is_map { " (The layout is computed.)" } else { "" };
    let key = if is_map { " Darker cells hold more channels." } else { "" };
    let caption = format!("{}{key}{layout_note}", scene.step.words);
    let caption = textwrap::wrap(&caption, (full_width / CHARACTER) as usize);
    let (body_top, caption_top) = (MARGIN + 2.0 * LINE, MARGIN + 4.0 * LINE + height);
    let (page_width, page_height) =
        (full_width + 2.0 * MARGIN, caption_top + caption.len() as f64 * LINE + MARGIN / 2.0);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{page_width:.0}\" height=\"{page_height:.0}\" \
         viewBox=\"0 0 {page_width:.0} {page_height:.0}\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"13\" \
         fill=\"{INK}\">\n<title>{0}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n\
         <text x=\"{MARGIN}\" y=\"{1}\" font-size=\"16\" font-weight=\"bold\">{0}</text>\n\
         <g transform=\"translate({2:.1} {body_top}) scale({scale:.3})\">\n{body}</g>\n",
        escaped(&heading),
        MARGIN + LINE / 2.0,
        (page_width - width) / 2.0,
    );
    for (row, line) in caption.iter().enumerate() {
        _ = writeln!(
            svg,
            "<text x=\"{MARGIN}\" y=\"{:.1}\" fill=\"{FAINT}\">{}</text>",
            caption_top + row as f64 * LINE,
            escaped(line)
        );
    }
    svg + "</svg>\n"
}

/// A hexagon large enough for the longest channel list and label of a run.
pub struct Lettering {
    pub radius: f64,
    pub per_line: usize,
}

impl Lettering {
    pub fn fitting(timeline: &Timeline) -> Self {
        let problem = timeline.problem();
        let most = problem
            .cells()
            .map(|cell| problem.demand(cell) as usize + timeline.surplus(cell).len())
            .max()
            .unwrap_or(0)
            .max(1);
        let label = problem.cells().map(|cell| timeline.instance().label(cell).width() + 4).max().unwrap_or(0);
        let entry = timeline.peak().to_string().len() + 1;
        // A box fits if it is narrower than the flat sides, and its corners are under the slanted ones.
        let sized = |per_line: usize| {
            let (width, height) = (
                (per_line * entry).max(label) as f64 * CHARACTER + 8.0,
                (most.div_ceil(per_line) + 1) as f64 * LINE + 4.0,
            );
            Self { radius: (width / 3f64.sqrt()).max(height / 2.0 + width / 12f64.sqrt()).max(36.0).ceil(), per_line }
        };
        (1..=most.isqrt() + 1).rev().map(sized).min_by(|a, b| a.radius.total_cmp(&b.radius)).unwrap_or_else(|| sized(1))
    }
}

/// Each channel of `cell`, and whether this step moved it there.
fn channels(moment: &Moment, cell: CellId) -> Vec<(Channel, bool)> {
    let held =
        moment.held(cell).iter().map(|&(channel, call)| (channel, moment.index > 0 && moment.move_of(call).is_some()));
    held.chain(moment.timeline.surplus(cell).iter().map(|&channel| (channel, false))).collect()
}

fn map(moment: &Moment, layout: &Layout) -> (String, f64, f64) {
    let Lettering { radius, per_line } = Lettering::fitting(&moment.timeline);
    let (half_width, (low, high), cast) = (radius * 3f64.sqrt() / 2.0, layout.corners(), moment.cast());
    let busiest = moment.problem().demands().into_iter().max().unwrap_or(0).max(1);
    let mut body = String::new();
    for cell in moment.problem().cells() {
        let hex = layout.position(cell);
        let (x, y) =
            (f64::from(hex.column - low.column + 1) * half_width, f64::from(hex.row - low.row) * 1.5 * radius + radius);
        let corner = |turn: u8| {
            let (sin, cos) = (f64::from(turn) * std::f64::consts::FRAC_PI_3).sin_cos();
            format!("{:.1},{:.1}", x + (radius - 2.0) * sin, y - (radius - 2.0) * cos)
        };
        let letters: String = cast
            .iter()
            .filter(|&&(_, call)| moment.problem().cell_of(call) == cell)
            .map(|&(letter, _)| letter)
            .collect();
        let own = channels(moment, cell);
        let (colour, opacity) = if letters.is_empty() {
            (BLUE, 0.06 + 0.3 * own.len() as f64 / f64::from(busiest))
        } else {
            ("#e8940f", 0.35)
        };
        let points = (0..6).map(corner).collect::<Vec<_>>().join(" ");
        _ = writeln!(
            body,
            "<polygon points=\"{points}\" fill=\"{colour}\" fill-opacity=\"{opacity:.2}\" stroke=\"{colour}\"/>"
        );
        let top = y - own.len().div_ceil(per_line) as f64 * LINE / 2.0 + 4.5;
        let part = if letters.is_empty() {
            String::new()
        } else {
            format!(" <tspan font-style=\"italic\" fill=\"{AMBER}\">{letters}</tspan>")
        };
        let label = escaped(&moment.instance().label(cell));
        _ = writeln!(
            body,
            "<text x=\"{x:.1}\" y=\"{top:.1}\" text-anchor=\"middle\" font-weight=\"bold\">{label}{part}</text>"
        );
        for (row, line) in (1..).zip(own.chunks(per_line)) {
            let entry = |&(channel, moved): &(Channel, bool)| match moved {
                true => format!(
                    "<tspan font-weight=\"bold\" text-decoration=\"underline\" fill=\"{AMBER}\">{channel}</tspan>"
                ),
                false => channel.to_string(),
            };
            let entries = line.iter().map(entry).collect::<Vec<_>>().join(" ");
            _ = writeln!(
                body,
                "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"middle\">{entries}</text>",
                top + f64::from(row) * LINE
            );
        }
    }
    (body, f64::from(high.column - low.column + 2) * half_width, (f64::from(high.row - low.row) * 1.5 + 2.0) * radius)
}

fn spectrum(scene: &Spectrum<'_>) -> (String, f64, f64) {
    let moment = scene.now;
    const ROW: f64 = 20.0;
    let (problem, top, peak) = (moment.problem(), moment.step().top, moment.timeline.peak());
    let left =
        problem.cells().map(|cell| moment.instance().label(cell).width()).max().unwrap_or(0) as f64 * CHARACTER + 10.0;
    let unit = (1000.0 / f64::from(peak + 1)).min(18.0);
    let x = |channel: Channel| left + f64::from(channel) * unit;
    let bottom = LINE + problem.cell_count() as f64 * ROW;
    let mut body = String::new();
    for cell in problem.cells() {
        let y = LINE + cell.index() as f64 * ROW;
        let label = escaped(&moment.instance().label(cell));
        _ = writeln!(body, "<text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>", left - 8.0, y + 13.0);
        let mut bar = |from: Channel, to: Channel, fill: &str| {
            let width = (x(to + 1) - x(from)).max(0.6);
            _ = writeln!(
                body,
                "<rect x=\"{:.2}\" y=\"{y:.1}\" width=\"{width:.2}\" height=\"{}\" fill=\"{fill}\"/>",
                x(from),
                ROW - 3.0
            );
        };
        bar(0, top, "#dde2e9");
        scene.row(cell).free.into_iter().for_each(|free| bar(*free.start(), *free.end(), "#fff"));
        channels(moment, cell)
            .into_iter()
            .for_each(|(channel, moved)| bar(channel, channel, if moved { "#e8940f" } else { BLUE }));
    }
    for tick in (0..=peak).step_by(round_step(45.0 / unit) as usize) {
        _ = writeln!(
            body,
            "<text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"middle\" fill=\"{FAINT}\">{tick}</text>",
            x(tick) + unit / 2.0,
            bottom + 13.0
        );
    }
    _ = writeln!(body, "<path d=\"M{:.1} 0V{bottom:.1}\" stroke=\"{AMBER}\"/>", x(top + 1));
    _ = writeln!(
        body,
        "<text x=\"{:.1}\" y=\"10\" text-anchor=\"start\" fill=\"{AMBER}\">top {top}</text>",
        x(top + 1) + 4.0
    );
    let legend = "blue: used, orange: moved now, grey: blocked, white: free";
    _ = writeln!(body, "<text x=\"{left:.1}\" y=\"{:.1}\" fill=\"{FAINT}\">{legend}</text>", bottom + 2.2 * LINE);
    (body, (x(peak + 1) + 90.0).max(left + legend.len() as f64 * CHARACTER), bottom + 2.0 * LINE)
}
