//! The contents of an exported file. It lives here because a cast is made of the explorer's frames.

use std::sync::Arc;

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{App, Colours, Theme};
use crate::engine::Event;
use crate::export::svg::Picture;
use crate::export::{self, cast, html, svg};
use crate::formats::{Noted, assignment_csv};
use crate::model::{Layout, Result};
use crate::search::Bound;
use crate::timeline::Moment;

pub const EXTENSIONS: [&str; 5] = ["svg", "html", "cast", "csv", "json"];

const CAST_SIZE: (u16, u16) = (120, 36);
/// A longer run shows only so many of its placements and falls, evenly spread.
const ROUTINE_FRAMES: usize = 400;

/// `format` is one of [`EXTENSIONS`].
pub fn contents(now: &Moment, format: &str, picture: Picture) -> Result<Noted<String>> {
    let (layout, bound) = (|| Layout::of(now.instance()), || Bound::of(now.problem()));
    let value = match format {
        "svg" => svg::write(now, &layout(), picture),
        "html" => html::write(&now.timeline, &layout(), &bound())?,
        "cast" => film(now, layout(), bound()),
        "csv" => assignment_csv::write(now.instance(), &now.plan()),
        _ => export::plan_json(now, &bound()),
    };
    let is_partial = ["csv", "json"].contains(&format) && !now.is_whole();
    let warning = is_partial.then(|| format!("At step {} the plan is not yet whole and valid.", now.index));
    Ok(Noted { value, warnings: Vec::from_iter(warning) })
}

fn film(now: &Moment, layout: Layout, bound: Bound) -> String {
    // The cast is for other terminals than this one, whatever NO_COLOR says here.
    crossterm::style::force_color_output(true);
    let mut app = App::new(Theme::new(Colours::Full, false));
    (app.now, app.layout, app.bound, app.has_run) = (now.at(0), Arc::new(layout), Arc::new(bound), true);
    app.stored = super::storage::Stored::new(now.timeline.recipe.clone(), None);
    let area = Rect::new(0, 0, CAST_SIZE.0, CAST_SIZE.1);
    let mut shown = Buffer::empty(area);
    let stride = now.timeline.steps().len().div_ceil(ROUTINE_FRAMES);
    let pace = (25.0 / now.timeline.steps().len().min(ROUTINE_FRAMES) as f64).min(1.5);
    let frames = now.timeline.steps().iter().enumerate().filter_map(|(index, step)| {
        let seconds = match step.event {
            Event::Place { .. } | Event::SwapsFailed { .. } | Event::Lower { .. } => {
                (index % stride == 0).then_some(pace)?
            }
            Event::Swap { .. } => (index % stride == 0).then_some(3.0 * pace)?,
            _ => 2.5,
        };
        app.seek(index);
        let (mut frame, mut output) = (Buffer::empty(area), Vec::new());
        app.draw(&mut frame);
        CrosstermBackend::new(&mut output).draw(shown.diff(&frame).into_iter()).ok()?;
        shown = frame;
        Some((String::from_utf8_lossy(&output).into_owned(), seconds))
    });
    cast::write(&format!("hexspan {}", now.instance().name()), CAST_SIZE, frames)
}
