//! Channels to columns, every channel equally wide. A band that does not fit is shown as the
//! stretches around the channels that matter, with breaks between them.

use std::ops::Range;

use super::marks::round_step;
use crate::model::Channel;

/// No painter shows more slots than this to either side of an anchor.
const SLOTS_IN_SIGHT: u32 = 256;
/// The columns that a break takes.
pub const BREAK: u32 = 3;
/// The most columns that one channel takes.
const WIDEST_CHANNEL: u32 = 6;
/// With so many columns, even a band that is shown in stretches gets two for a channel.
const ROOMY: u32 = 110;
/// A band in stretches may go on for so many slots from its highest anchor.
const HEADROOM: u32 = 10;
/// The least gap between the numbers of two ticks, unless every channel has its number.
const TICK_GAP: u32 = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ruler {
    /// Only multiples of this have a column. A channel divided by it is a slot.
    pub unit: u32,
    /// Columns for each slot.
    pub scale: u32,
    /// In slots, rising.
    pub stretches: Vec<Range<u32>>,
}

/// What a ruler has to show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub unit: u32,
    /// Nothing under this is shown.
    pub base: Channel,
    /// The highest channel of the whole run. Where all up to it fits, the ruler never changes.
    pub peak: Channel,
    /// The channels that must be in sight.
    pub anchors: Vec<Channel>,
}

impl Extent {
    /// What shows both this run and `other`.
    pub fn joined(self, other: &Self) -> Self {
        let unit = if self.unit == other.unit { self.unit } else { 1 };
        Self { unit, base: self.base.min(other.base), peak: self.peak.max(other.peak), ..self }
    }

    /// The slots of the anchors, rising. With no anchors, that of the base.
    fn anchor_slots(&self) -> Vec<u32> {
        let mut slots: Vec<u32> = self.anchors.iter().map(|&anchor| anchor.max(self.base) / self.unit).collect();
        if slots.is_empty() {
            slots.push(self.base / self.unit);
        }
        slots.sort_unstable();
        slots
    }
}

impl Ruler {
    pub fn new(columns: u32, extent: &Extent) -> Self {
        let columns = columns.max(1);
        let unit = extent.unit;
        let base = extent.base / unit;
        let anchors = extent.anchor_slots();
        let highest_anchor = anchors[anchors.len() - 1];

        // One spare slot shows that there is room above the top.
        let last_slot = highest_anchor.max(extent.peak / unit) + 1;
        let slot_count = last_slot + 1 - base;
        if slot_count <= columns {
            let scale = (columns / slot_count).min(WIDEST_CHANNEL);
            let whole = base..base + columns / scale;
            return Self { unit, scale, stretches: vec![whole] };
        }

        let scale = if columns >= ROOMY { 2 } else { 1 };
        let bounds = base..(highest_anchor + HEADROOM).max(base + columns / scale);
        let grown = |reach| Self { unit, scale, stretches: stretches_around(&anchors, reach, &bounds, scale) };
        let mut widest = grown(0);
        // A third of the reach goes upwards, and that alone may have to fill the ruler.
        for reach in 1..=3 * columns {
            let wider = grown(reach);
            if wider.columns() > columns {
                break;
            }
            widest = wider;
        }
        widest
    }

    pub fn columns(&self) -> u32 {
        let with_breaks: u32 = self.stretches.iter().map(|stretch| self.width_of(stretch) + BREAK).sum();
        with_breaks - BREAK
    }

    fn width_of(&self, stretch: &Range<u32>) -> u32 {
        stretch.len() as u32 * self.scale
    }

    /// Each stretch, with its first column.
    pub fn parts(&self) -> impl Iterator<Item = (Range<u32>, u32)> {
        let mut next_column = 0;
        self.stretches.iter().map(move |stretch| {
            let first_column = next_column;
            next_column += self.width_of(stretch) + BREAK;
            (stretch.clone(), first_column)
        })
    }

    /// The first column of `channel`, if it is shown.
    pub fn column(&self, channel: Channel) -> Option<u32> {
        let slot = channel / self.unit;
        let (stretch, first_column) = self.parts().find(|(stretch, _)| stretch.contains(&slot))?;
        Some(first_column + (slot - stretch.start) * self.scale)
    }

    /// The same, or else the edge of the stretch after it.
    pub fn column_near(&self, channel: Channel) -> u32 {
        if let Some(column) = self.column(channel) {
            return column;
        }
        let slot = channel / self.unit;
        match self.parts().find(|(stretch, _)| stretch.start > slot) {
            Some((_, first_column)) => first_column,
            None => self.columns(),
        }
    }

    /// The channel at `column`, or else the nearest one before it.
    pub fn channel_at(&self, column: u32) -> Option<Channel> {
        let (channel, _) = self.channels().take_while(|&(_, first)| first <= column).last()?;
        Some(channel)
    }

    /// Every channel that is shown, with its first column.
    pub fn channels(&self) -> impl Iterator<Item = (Channel, u32)> {
        self.parts().flat_map(|(stretch, first_column)| {
            let channels = stretch.map(|slot| slot * self.unit);
            let columns = (first_column..).step_by(self.scale as usize);
            channels.zip(columns)
        })
    }

    /// Round channels that have room for their numbers, each with its column.
    pub fn ticks(&self) -> impl Iterator<Item = (Channel, u32)> {
        let step = self.tick_step();
        self.channels().filter(move |(channel, _)| channel % step == 0)
    }

    pub fn tick_step(&self) -> u32 {
        let highest = self.stretches.last().map_or(0, |last| last.end * self.unit);
        let digits = highest.to_string().len() as u32;
        let every_number_fits = self.scale > digits + 1;
        if every_number_fits {
            return self.unit;
        }
        let slots_per_number = f64::from(digits + TICK_GAP) / f64::from(self.scale);
        round_step(slots_per_number) * self.unit
    }
}

/// About `reach` slots around each anchor. Stretches are joined where a break would save no columns.
fn stretches_around(anchors: &[u32], reach: u32, bounds: &Range<u32>, scale: u32) -> Vec<Range<u32>> {
    // What lies under a call explains its channel, so the stretches grow downwards the faster.
    let below = reach * 2 / 3;
    let above = reach / 3;
    let mut stretches: Vec<Range<u32>> = Vec::new();
    for &anchor in anchors {
        let start = anchor.saturating_sub(below).max(bounds.start);
        let end = (anchor + 1 + above).min(bounds.end);
        match stretches.last_mut() {
            Some(last) if start <= last.end + BREAK / scale => last.end = end,
            _ => stretches.push(start..end),
        }
    }
    stretches
}

/// Whether a ruler around `anchors` can show `channel`.
pub fn is_in_sight(channel: Channel, anchors: &[Channel], unit: u32) -> bool {
    anchors.iter().any(|anchor| anchor.abs_diff(channel) / unit <= SLOTS_IN_SIGHT)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_band_shows_the_action_and_the_top_at_full_size() {
        let ruler = Ruler::new(66, &Extent { unit: 1, base: 0, peak: 446, anchors: vec![446, 17, 16, 440] });
        assert!((63..=66).contains(&ruler.columns()) && ruler.stretches.len() == 2, "{ruler:?}");
        let [u, v, top, old] = [16, 17, 440, 446].map(|channel| ruler.column(channel).unwrap());
        assert_eq!((v - u, old - top, ruler.column(200)), (1, 6, None));
    }
}
