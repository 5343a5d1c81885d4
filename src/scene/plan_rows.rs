//! Rows over one ruler, each with a whole plan or with what is said of one. A compression's trade is drawn so,
//! and two plans that are compared.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::lanes::Block;
use super::marks::{Ink, Label};
use super::ruler::Extent;
use crate::model::Channel;

pub struct PlanRows {
    pub extent: Extent,
    pub rows: Vec<PlanRow>,
}

#[derive(Default)]
pub struct PlanRow {
    pub name: String,
    /// A dot stands on each empty channel up to this one.
    pub dotted_to: Option<Channel>,
    /// In the order in which to paint them.
    pub blocks: Vec<Block>,
    /// The channels that are room for the call that the row is about.
    pub room: Vec<RangeInclusive<Channel>>,
    pub aim: Option<Aim>,
    /// Each on its channel. One that would touch an earlier one is left out.
    pub figures: Vec<Label>,
    /// Words that point up at a channel.
    pub labels: Vec<Label>,
    pub brace: Option<Brace>,
    /// Written after the last dot, if there is room.
    pub remark: &'static str,
}

/// Where v is meant to go.
#[derive(Clone, Copy)]
pub struct Aim {
    pub channel: Channel,
    pub is_room: bool,
}

/// A line along some channels, with words on it.
pub struct Brace {
    pub channels: RangeInclusive<Channel>,
    /// The first that fits is written.
    pub wordings: Vec<String>,
    pub ink: Ink,
    /// It holds the calls of the row above together. Otherwise it measures a distance.
    pub is_bracket: bool,
}

impl PlanRow {
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn of_labels(labels: Vec<Label>) -> Self {
        Self { labels, ..Self::default() }
    }
}

/// Of the blocks on each channel, the one that matters most. Those that matter most come last.
pub fn foremost(blocks: impl Iterator<Item = (u32, Block)>) -> Vec<Block> {
    let mut by_channel: BTreeMap<Channel, (u32, Block)> = BTreeMap::new();
    for (weight, block) in blocks {
        let is_foremost = by_channel.get(&block.channel).is_none_or(|(other_weight, _)| weight > *other_weight);
        if is_foremost {
            by_channel.insert(block.channel, (weight, block));
        }
    }
    let mut blocks: Vec<Block> = by_channel.into_values().map(|(_, block)| block).collect();
    blocks.sort_by_key(|block| block.tint);
    blocks
}
