//! A run as the frames that a terminal would show.

use std::collections::HashMap;

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::cast::{self, Output};
use crate::engine::Event;
use crate::scene::{Snapshot, Viewpoint};
use crate::tui::{self, Colours, Frame, Theme};

const SCREEN: Rect = Rect::new(0, 0, 120, 36);
/// A longer run shows only so many of its placements, swaps and falls, evenly spread.
const ROUTINE_STEPS: usize = 400;
/// The routine steps share about this much time, but none stays longer than the limit.
const ROUTINE_SECONDS_IN_ALL: f64 = 25.0;
const MOST_SECONDS_PER_ROUTINE_STEP: f64 = 1.5;
/// The first few of each kind of routine step are told in full, like all other steps.
const TOLD_OF_EACH_KIND: usize = 3;
const GLIDE_FRAMES: u32 = 12;
const GLIDE_SECONDS: f64 = 0.4;
const BEAT_SECONDS: f64 = 1.8;

pub fn write(snapshot: &Snapshot) -> String {
    // The cast is for other terminals than this one, whatever NO_COLOR says here.
    crossterm::style::force_color_output(true);
    let snapshot = Snapshot { viewpoint: Viewpoint::default(), in_lesson: false, in_editor: false, ..snapshot.clone() };
    let steps = snapshot.now.timeline.steps();
    let stride = steps.len().div_ceil(ROUTINE_STEPS);
    let steps_shown = steps.len().min(ROUTINE_STEPS);
    let routine_seconds = (ROUTINE_SECONDS_IN_ALL / steps_shown as f64).min(MOST_SECONDS_PER_ROUTINE_STEP);

    let mut camera = Camera::default();
    let mut seen_of_kind: HashMap<&str, usize> = HashMap::new();
    for (index, step) in steps.iter().enumerate() {
        let seen = seen_of_kind.entry(step.event.kind()).or_default();
        *seen += 1;
        if !is_routine(&step.event) || *seen <= TOLD_OF_EACH_KIND {
            camera.film_every_beat(&snapshot.at(index));
        } else if index % stride == 0 {
            camera.shoot(&snapshot.at(index), None, routine_seconds);
        }
    }
    let title = format!("hexspan {}", snapshot.now.instance().name());
    cast::write(&title, SCREEN.width, SCREEN.height, &camera.frames)
}

fn is_routine(event: &Event) -> bool {
    matches!(
        event,
        Event::Shifted { .. }
            | Event::Removed { .. }
            | Event::Place { .. }
            | Event::Swap { .. }
            | Event::SwapsFailed { .. }
            | Event::Lower { .. }
    )
}

#[derive(Default)]
struct Camera {
    /// The last frame. The next holds only what differs from it.
    shown: Buffer,
    frames: Vec<Output>,
}

impl Camera {
    fn film_every_beat(&mut self, step: &Snapshot) {
        for place in 0..step.playhead.storyboard.beats.len() {
            let beat = step.with_playhead(step.playhead.at_beat(place));
            if beat.playhead.beat.glides() {
                self.film_glide(&beat);
            }
            self.shoot(&beat, None, BEAT_SECONDS);
        }
    }

    fn film_glide(&mut self, beat: &Snapshot) {
        let frames = f64::from(GLIDE_FRAMES);
        for frame in 0..GLIDE_FRAMES {
            let progress = f64::from(frame) / frames;
            self.shoot(beat, Some(progress), GLIDE_SECONDS / frames);
        }
    }

    fn shoot(&mut self, snapshot: &Snapshot, glide: Option<f64>, seconds: f64) {
        let frame = Frame { snapshot: Some(snapshot), glide, ..Frame::default() };
        let mut screen = Buffer::empty(SCREEN);
        tui::draw(&frame, &Theme::new(Colours::Full, false), &mut screen);

        self.shown.resize(SCREEN);
        let changes = self.shown.diff(&screen);
        let mut bytes = Vec::new();
        // Writing to memory cannot fail.
        _ = CrosstermBackend::new(&mut bytes).draw(changes.into_iter());
        self.frames.push(Output { text: String::from_utf8_lossy(&bytes).into_owned(), seconds });
        self.shown = screen;
    }
}
