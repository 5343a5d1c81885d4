//! All that one hexagon shows.

use crate::model::Channel;
use crate::scene::{Fill, Tint};

#[derive(Clone)]
pub struct CellLook {
    pub fill: Fill,
    pub name: String,
    /// A few characters after the name, such as `v` or `±2`.
    pub tag: String,
    pub content: Content,
}

#[derive(Clone)]
pub enum Content {
    /// The first of these that fits.
    Phrase(Vec<String>),
    /// As many of these as fit.
    Words(Vec<String>),
    /// By rising channel. If they do not fit, they become a bar code of the band.
    Channels { held: Vec<Entry>, extent: [Channel; 2], own_separation: u32 },
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub channel: Channel,
    /// How it is marked, if it matters now.
    pub tint: Option<Tint>,
}

impl CellLook {
    pub fn plain(fill: Fill, name: String) -> Self {
        Self { fill, name, tag: String::new(), content: Content::Phrase(Vec::new()) }
    }

    /// With the first of `phrases` that fits.
    pub(super) fn saying(self, phrases: &[&str]) -> Self {
        let phrases = phrases.iter().map(|&phrase| phrase.to_owned()).collect();
        Self { content: Content::Phrase(phrases), ..self }
    }
}
