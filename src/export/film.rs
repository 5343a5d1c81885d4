//! A run as the frames that a terminal would show.

use std::collections::HashMap;

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::cast;
use crate::engine::Event;
use crate::scene::{Snapshot, Viewpoint};
use crate::tui::{self, Colours, Frame, Theme};

const CAST_SIZE: (u16, u16) = (120, 36);
/// A longer run shows only so many of its placements, swaps and falls, evenly spread.
const ROUTINE_STEPS: usize = 400;
/// The first few of each kind of routine step are told in full, like all other steps.
const TOLD_OF_EACH_KIND: usize = 3;
const GLIDE_FRAMES: u32 = 12;
const GLIDE_SECONDS: f64 = 0.4;
const BEAT_SECONDS: f64 = 1.8;

pub fn write(snapshot: &Snapshot) -> String {
    // The cast is for other terminals than this one, whatever NO_COLOR says here.
    crossterm::style::force_color_output(true);
    let snapshot = Snapshot { viewpoint: Viewpoint::default(), in_lesson: false, in_editor: false, ..snapshot.clone() };
    let (steps, mut camera) = (snapshot.now.timeline.steps(), Camera::default());
    let stride = steps.len().div_ceil(ROUTINE_STEPS);
    let pace = (25.0 / steps.len().min(ROUTINE_STEPS) as f64).min(1.5);
    let mut told: HashMap<&str, usize> = HashMap::new();
    for (index, step) in steps.iter().enumerate() {
        let is_routine = matches!(
            step.event,
            Event::Place { .. } | Event::Swap { .. } | Event::SwapsFailed { .. } | Event::Lower { .. }
        );
        let count = told.entry(step.event.kind()).or_default();
        *count += 1;
        if !is_routine || *count <= TOLD_OF_EACH_KIND {
            camera.tell(&snapshot.at(index));
        } else if index % stride == 0 {
            camera.shoot(&snapshot.at(index), None, pace);
        }
    }
    cast::write(&format!("hexspan {}", snapshot.now.instance().name()), CAST_SIZE, camera.frames.into_iter())
}

#[derive(Default)]
struct Camera {
    shown: Buffer,
    /// The bytes of each frame, and its seconds.
    frames: Vec<(String, f64)>,
}

impl Camera {
    fn tell(&mut self, step: &Snapshot) {
        for beat in
            (0..step.playhead.storyboard.beats.len()).map(|place| step.with_playhead(step.playhead.at_beat(place)))
        {
            for frame in (0..GLIDE_FRAMES).filter(|_| beat.playhead.beat.glides()) {
                let frames = f64::from(GLIDE_FRAMES);
                self.shoot(&beat, Some(f64::from(frame) / frames), GLIDE_SECONDS / frames);
            }
            self.shoot(&beat, None, BEAT_SECONDS);
        }
    }

    fn shoot(&mut self, snapshot: &Snapshot, glide: Option<f64>, seconds: f64) {
        let area = Rect::new(0, 0, CAST_SIZE.0, CAST_SIZE.1);
        let (mut frame, mut output) = (Buffer::empty(area), Vec::new());
        self.shown.resize(area);
        tui::draw(
            &Frame { snapshot: Some(snapshot), glide, ..Frame::default() },
            &Theme::new(Colours::Full, false),
            &mut frame,
        );
        // Writing to memory cannot fail.
        _ = CrosstermBackend::new(&mut output).draw(self.shown.diff(&frame).into_iter());
        self.frames.push((String::from_utf8_lossy(&output).into_owned(), seconds));
        self.shown = frame;
    }
}
