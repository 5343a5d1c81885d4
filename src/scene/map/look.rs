//! All that one cell shows on the map.

use super::names::distinctive;
use crate::model::Channel;
use crate::scene::{Fill, Tint};

#[derive(Clone)]
pub struct CellLook {
    pub fill: Fill,
    pub name: String,
    /// The names around it.
    pub neighbours: Vec<String>,
    /// A few characters after the name, such as `v` or `±2`.
    pub tag: String,
    /// It stands on top of the fill, at any size.
    pub mark: Option<CellMark>,
    pub content: Content,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CellMark {
    Changed,
    Violation,
}

impl CellMark {
    pub fn glyph(self) -> char {
        match self {
            Self::Changed => '*',
            Self::Violation => '!',
        }
    }
}

#[derive(Clone)]
pub enum Content {
    /// The first of these that fits.
    Phrase(Vec<String>),
    /// As many of these as fit.
    Words(Vec<String>),
    /// By rising channel, and a blank for each call that is `waiting` for the user to place it. A long list that does
    /// not fit becomes a bar code of the band.
    Channels {
        /// The one to show where only one fits.
        foremost: Option<Entry>,
        held: Vec<Entry>,
        waiting: usize,
        extent: [Channel; 2],
        own_separation: u32,
    },
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub channel: Channel,
    /// How it is marked, if it matters now.
    pub tint: Option<Tint>,
}

impl CellLook {
    pub fn plain(fill: Fill, name: String) -> Self {
        Self {
            fill,
            name,
            neighbours: Vec::new(),
            tag: String::new(),
            mark: None,
            content: Content::Phrase(Vec::new()),
        }
    }

    /// For a painter that writes the mark as text.
    pub fn tag_and_mark(&self) -> String {
        self.tag.chars().chain(self.mark.map(CellMark::glyph)).collect()
    }

    /// The name without the brackets that mark it as selected.
    pub fn bare_name(&self) -> &str {
        self.name.strip_prefix('[').and_then(|name| name.strip_suffix(']')).unwrap_or(&self.name)
    }

    /// The part of the bare name that fits `width` and tells the cell from its neighbours, if there is one.
    pub fn name_within(&self, width: usize) -> Option<String> {
        distinctive(self.bare_name(), &self.neighbours, width)
    }
}
