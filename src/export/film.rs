//! A run as the frames that a terminal would show.

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::cast;
use crate::engine::Event;
use crate::scene::Setting;
use crate::tui::{self, Colours, Frame, Theme};

const CAST_SIZE: (u16, u16) = (120, 36);
/// A longer run shows only so many of its placements and falls, evenly spread.
const ROUTINE_FRAMES: usize = 400;

pub fn write(setting: &Setting) -> String {
    // The cast is for other terminals than this one, whatever NO_COLOR says here.
    crossterm::style::force_color_output(true);
    let (now, theme) = (&setting.now, Theme::new(Colours::Full, false));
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
        let (mut frame, mut output) = (Buffer::empty(area), Vec::new());
        tui::draw(&Frame { setting: Some(&setting.at(index)), ..Frame::default() }, &theme, &mut frame);
        CrosstermBackend::new(&mut output).draw(shown.diff(&frame).into_iter()).ok()?;
        shown = frame;
        Some((String::from_utf8_lossy(&output).into_owned(), seconds))
    });
    cast::write(&format!("hexspan {}", now.instance().name()), CAST_SIZE, frames)
}
