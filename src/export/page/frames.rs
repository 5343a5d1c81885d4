//! Every beat of a run, ready to paint. What many beats have in common is stored once, and the map as its changes.

use std::collections::HashMap;

use serde::Serialize;
use serde_json::json;

use crate::engine::Event;
use crate::export::svg::drawing::{Canvas, Drawing};
use crate::export::svg::figures;
use crate::export::svg::palette::{self, Paint};
use crate::model::{CellId, Channel, difference};
use crate::scene::beat::Beat;
use crate::scene::map::{Content, LegendEntry, Map};
use crate::scene::{Figure, Fill, Ink, Picture, Scene, Snapshot, Tint, storyboard};

/// A full storyboard looks at every call. Past this many, only so many routine steps get one.
const MOST_CALLS_TOLD_IN_FULL: usize = 2_500;
const ROUTINE_STEPS_IN_FULL: usize = 300;
const NEXT_CALLS: usize = 5;
const NO_PICTURE: &str = "On so large a network, only some of the routine steps have a picture.";

/// Numbers stand for pieces of the [`Stock`].
#[derive(Default, Serialize)]
struct Frame {
    step: usize,
    phase: usize,
    title: u32,
    says: String,
    /// Each with its ink.
    figures: Vec<u32>,
    /// The first and the last line of the pseudo-code.
    lines: Option<[usize; 2]>,
    next: String,
    legend: u32,
    /// For a wide window and for a phone, with a letter for each element.
    pictures: [String; 2],
    /// Cells by turns with their new looks.
    looks: Vec<u32>,
    /// Each cell whose channels change, with those that go and those that come.
    channels: Vec<(usize, Vec<Channel>, Vec<Channel>)>,
}

/// Pieces of JSON, each of which is stored once.
#[derive(Default)]
struct Stock {
    numbers: HashMap<String, u32>,
    pieces: Vec<String>,
}

impl Stock {
    fn number_of(&mut self, piece: &impl Serialize) -> u32 {
        let piece = serde_json::to_string(piece).unwrap_or_default();
        if let Some(&number) = self.numbers.get(&piece) {
            return number;
        }
        let number = self.pieces.len() as u32;
        self.pieces.push(piece.clone());
        self.numbers.insert(piece, number);
        number
    }
}

/// All that a cell shows but its name and its channels.
#[derive(Clone, PartialEq)]
struct Look {
    fill: Fill,
    tag: String,
    /// In place of its channels.
    words: Option<Vec<String>>,
    marked: Vec<Channel>,
}

impl Look {
    fn plain(tint: Tint) -> Self {
        Self { fill: Fill::Tinted(tint), tag: String::new(), words: None, marked: Vec::new() }
    }
}

/// One of the user's cells, as the last frame left it.
struct Shown {
    cell: CellId,
    look: Option<Look>,
    channels: Vec<Channel>,
}

pub struct Reel {
    stock: Stock,
    /// Each becomes text at once, which takes far less memory.
    frames: Vec<String>,
    shown: Vec<Shown>,
}

impl Reel {
    pub fn of(snapshot: &Snapshot) -> Self {
        let timeline = &snapshot.now.timeline;
        let shown = timeline.instance().main_parts().map(|cell| Shown { cell, look: None, channels: Vec::new() });
        let mut reel = Self { stock: Stock::default(), frames: Vec::new(), shown: shown.collect() };
        let is_large = timeline.problem().call_count() > MOST_CALLS_TOLD_IN_FULL;
        let stride = if is_large { timeline.steps().len().div_ceil(ROUTINE_STEPS_IN_FULL) } else { 1 };
        for index in 0..=timeline.last() {
            let is_wanted = index % stride == 0 || index == snapshot.now.index;
            match (!is_wanted).then(|| storyboard::brief(timeline, index)).flatten() {
                Some((title, beat)) => reel.add_brief(snapshot, index, &title, &beat),
                None => reel.add_step(&snapshot.at(index)),
            }
        }
        reel
    }

    /// The stock, and the frames.
    pub fn into_json(self) -> String {
        format!("[{}],[{}]", self.stock.pieces.join(","), self.frames.join(",\n"))
    }

    fn add_step(&mut self, step: &Snapshot) {
        for place in 0..step.playhead.storyboard.beats.len() {
            let beat = step.with_playhead(step.playhead.at_beat(place));
            let scene = Scene::of(&beat);
            let story = &scene.story;
            let mut frame =
                self.words(step, step.now.index, &story.title_with_beat(), &story.beat, scene.header.figures());
            frame.next = story.next[..story.next.len().min(NEXT_CALLS)].join(" ");
            frame.pictures = self.pictures(&scene.picture());
            let map = scene.map();
            frame.legend = self.legend(&map.legend());
            self.follow_map(&mut frame, &map);
            self.push(&frame);
        }
    }

    fn add_brief(&mut self, snapshot: &Snapshot, index: usize, title: &str, beat: &Beat) {
        let timeline = &snapshot.now.timeline;
        let [span, y] = Figure::span_and_y(timeline, index, beat.totals.score);
        let figures = vec![(Ink::Accent, span.named("span")), (Ink::Cool, y.named("Y"))];
        let mut frame = self.words(snapshot, index, title, beat, figures);
        frame.legend = self.legend(&[]);
        frame.pictures = [Canvas::WIDE, Canvas::PHONE]
            .map(|canvas| self.elements(&Drawing::paragraph(NO_PICTURE, canvas.width, palette::ink(Ink::Dim), "")));
        let place_of = |call| timeline.instance().owner(timeline.problem().cell_of(call)).index();
        let removal = match timeline.steps()[index].event {
            Event::Removed { call, from } => Some((call, Some(from), None)),
            _ => None,
        };
        let moves = timeline.moves(index).iter().map(|change| (change.call, change.from, Some(change.to)));
        for (call, from, to) in moves.chain(removal) {
            let place = place_of(call);
            let mut channels = self.shown[place].channels.clone();
            if let Some(old) = channels.iter().position(|&channel| Some(channel) == from) {
                channels.remove(old);
            }
            channels.extend(to);
            self.follow_channels(&mut frame, place, channels);
        }
        let roles = beat.roles();
        for place in 0..self.shown.len() {
            let look = match roles.iter().rfind(|role| place_of(role.call) == place) {
                Some(role) => Look { tag: role.letter.into(), ..Look::plain(role.tint) },
                None => Look::plain(Tint::Stranger),
            };
            self.follow_look(&mut frame, place, look);
        }
        self.push(&frame);
    }

    fn push(&mut self, frame: &Frame) {
        self.frames.push(serde_json::to_string(frame).unwrap_or_default());
    }

    fn words(&mut self, run: &Snapshot, step: usize, title: &str, beat: &Beat, figures: Vec<(Ink, String)>) -> Frame {
        Frame {
            step,
            phase: run.now.timeline.steps()[step].phase as usize,
            title: self.stock.number_of(&title),
            says: beat.sentence_without_keys().to_owned(),
            figures: figures.into_iter().map(|(ink, text)| self.stock.number_of(&(palette::ink(ink), text))).collect(),
            lines: beat.lines.as_ref().map(|lines| [*lines.start(), *lines.end()]),
            ..Frame::default()
        }
    }

    fn pictures(&mut self, picture: &Picture) -> [String; 2] {
        [Canvas::WIDE, Canvas::PHONE].map(|canvas| self.elements(&figures::draw(picture, canvas)))
    }

    /// Most elements differ from many others only in their x, so the rest is stored as a pattern.
    fn elements(&mut self, drawing: &Drawing) -> String {
        let mut letters = String::new();
        for element in drawing.inline().lines() {
            let (pattern, x) = without_x(element).unwrap_or((element.to_owned(), ""));
            let pattern = self.stock.number_of(&pattern);
            letters.push(letter_for(self.stock.number_of(&(pattern, x))));
        }
        letters
    }

    fn legend(&mut self, entries: &[LegendEntry]) -> u32 {
        let mut described = Vec::new();
        for entry in entries {
            let samples: Vec<(String, String)> = entry.samples.iter().copied().map(paint_of).collect();
            described.push(json!([entry.lead, samples, entry.text]));
        }
        self.stock.number_of(&described)
    }

    fn follow_map(&mut self, frame: &mut Frame, map: &Map<'_>) {
        for place in 0..self.shown.len() {
            let cell = map.unnamed_look(self.shown[place].cell);
            let mut look = Look { fill: cell.fill, tag: cell.tag_and_mark(), words: None, marked: Vec::new() };
            match cell.content {
                Content::Phrase(wordings) => look.words = Some(wordings.into_iter().take(1).collect()),
                Content::Words(words) => look.words = Some(words),
                Content::Channels { held, .. } => {
                    look.marked = held.iter().filter(|entry| entry.tint.is_some()).map(|entry| entry.channel).collect();
                    self.follow_channels(frame, place, held.iter().map(|entry| entry.channel).collect());
                }
            }
            self.follow_look(frame, place, look);
        }
    }

    fn follow_look(&mut self, frame: &mut Frame, place: usize, look: Look) {
        if self.shown[place].look.as_ref() != Some(&look) {
            let described = (paint_of(look.fill), &look.tag, &look.words, &look.marked);
            frame.looks.extend([place as u32, self.stock.number_of(&described)]);
            self.shown[place].look = Some(look);
        }
    }

    fn follow_channels(&mut self, frame: &mut Frame, place: usize, mut channels: Vec<Channel>) {
        channels.sort_unstable();
        let old = &self.shown[place].channels;
        if *old != channels {
            frame.channels.push((place, difference(old, &channels), difference(&channels, old)));
            self.shown[place].channels = channels;
        }
    }
}

fn paint_of(fill: Fill) -> (String, String) {
    let Paint { colour, opacity } = palette::fill(fill);
    (colour, format!("{opacity:.2}"))
}

fn without_x(element: &str) -> Option<(String, &str)> {
    let (before, rest) = element.split_once(r#" x=""#)?;
    let (x, after) = rest.split_once('"')?;
    Some((format!(r#"{before} x=""{after}"#), x))
}

/// It takes half the bytes of a number in JSON. Letters start above those that need escaping, and skip the surrogates.
fn letter_for(number: u32) -> char {
    let code = number + 0x100;
    char::from_u32(if code < 0xd800 { code } else { code + 0x800 }).expect("no run has a million different elements")
}
