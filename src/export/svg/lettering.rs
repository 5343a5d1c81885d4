//! How large a run's hexagons must be for what is written in them.

use unicode_width::UnicodeWidthStr;

use super::drawing::{CHARACTER, LINE};
use super::ruled::WIDTH;
use crate::scene::Snapshot;
use crate::scene::map::Content;
use crate::timeline::Timeline;

/// Only a long name makes a hexagon larger than the largest.
const SMALLEST_RADIUS: f64 = 48.0;
const LARGEST_RADIUS: f64 = 120.0;
/// The cell's name and its demand.
const HEADING_LINES: usize = 2;
/// In characters: the room beside a name for its tag, and the longest phrase that fits any hexagon.
const ROOM_FOR_TAG: usize = 3;
const LONGEST_PHRASE: usize = 11;

/// The size of a run's hexagons, and of the lists that they can hold under a name and a demand.
pub struct Lettering {
    pub radius: f64,
    pub per_line: usize,
    pub lines: usize,
}

impl Lettering {
    /// The smallest size that holds every cell's channels, or else the largest that the page has room for.
    pub fn fitting(snapshot: &Snapshot) -> Self {
        let timeline = &snapshot.now.timeline;
        let entry_width = characters_per_channel(timeline) as f64 * CHARACTER;
        let smallest = SMALLEST_RADIUS.max(radius_for_names(timeline));
        let largest = radius_that_fills_page(snapshot).min(LARGEST_RADIUS).max(smallest);
        let longest_list = longest_list(timeline);
        for radius in (smallest as u32..largest as u32).step_by(2) {
            let lettering = Self::roomiest(radius.into(), entry_width);
            if lettering.capacity() >= longest_list {
                return lettering;
            }
        }
        Self::roomiest(largest, entry_width)
    }

    /// A box fits if it is narrower than the flat sides, and its corners are under the slanted ones.
    fn roomiest(radius: f64, entry_width: f64) -> Self {
        let with_line_of = |per_line: usize| {
            let height = 2.0 * (radius - per_line as f64 * entry_width / 12f64.sqrt());
            let lines = ((height / LINE) as usize).saturating_sub(HEADING_LINES);
            Self { radius, per_line, lines }
        };
        let inner_width = radius * 3f64.sqrt() - 4.0;
        let most_per_line = (inner_width / entry_width).max(1.0) as usize;
        (1..=most_per_line).map(with_line_of).max_by_key(Self::capacity).unwrap_or_else(|| with_line_of(1))
    }

    pub fn capacity(&self) -> usize {
        self.per_line * self.lines
    }

    /// The lines of a content other than channels.
    pub fn lines_of(&self, content: &Content) -> Vec<String> {
        match content {
            Content::Phrase(wordings) => {
                let short_enough = wordings.iter().find(|wording| wording.len() <= LONGEST_PHRASE);
                match short_enough.or(wordings.last()) {
                    Some(wording) => vec![wording.clone()],
                    None => Vec::new(),
                }
            }
            Content::Words(words) => self.wrapped(words),
            Content::Channels { .. } => Vec::new(),
        }
    }

    fn wrapped(&self, words: &[String]) -> Vec<String> {
        let words_per_line = (self.per_line / 2).max(1);
        let most_lines = self.lines.max(1);
        let mut lines: Vec<String> = words.chunks(words_per_line).map(|line| line.join(" ")).collect();
        if lines.len() > most_lines {
            lines.truncate(most_lines);
            lines[most_lines - 1].push('…');
        }
        lines
    }
}

/// The digits of the run's highest channel, and a space.
pub fn characters_per_channel(timeline: &Timeline) -> usize {
    timeline.peak().to_string().len() + 1
}

fn longest_list(timeline: &Timeline) -> usize {
    let problem = timeline.problem();
    let length = |cell| timeline.instance().users_demand(cell) as usize + timeline.surplus(cell).len();
    problem.cells().map(length).max().unwrap_or(0)
}

fn radius_for_names(timeline: &Timeline) -> f64 {
    let characters = |cell| timeline.instance().short_name(cell).width() + ROOM_FOR_TAG;
    let widest = timeline.problem().cells().map(characters).max().unwrap_or(0);
    widest as f64 * CHARACTER / 3f64.sqrt()
}

fn radius_that_fills_page(snapshot: &Snapshot) -> f64 {
    // On the ground, each cell's text is scaled to its room afterwards.
    let Some(hexagons) = snapshot.layout.hexagons() else { return LARGEST_RADIUS };
    let (low, high) = hexagons.corners();
    let half_width = WIDTH / f64::from(high.column - low.column + 2);
    half_width / (3f64.sqrt() / 2.0)
}
