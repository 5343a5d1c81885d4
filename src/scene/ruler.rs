//! Channels to columns, every channel equally wide. A band that does not fit is shown as the
//! stretches around the channels that matter, with breaks between them.

use std::ops::Range;

use super::marks::round_step;
use crate::model::Channel;

/// The columns that a break takes.
pub const BREAK: u32 = 3;
const WIDEST_CHANNEL: u32 = 6;
/// With so many columns, even a band that is shown in stretches gets two for a channel.
const ROOMY: u32 = 110;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ruler {
    /// Only multiples of this have a column.
    pub unit: u32,
    /// Columns for each.
    pub scale: u32,
    /// In units, rising.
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
    pub anchors: Vec<Channel>,
}

impl Ruler {
    pub fn new(columns: u32, &Extent { unit, base, peak, ref anchors }: &Extent) -> Self {
        let mut anchors: Vec<u32> = anchors.iter().map(|&anchor| anchor.max(base) / unit).collect();
        let base = base / unit;
        anchors.sort_unstable();
        let highest = anchors.last().copied().unwrap_or(base);
        let (whole, columns) = (highest.max(peak / unit) + 2 - base, columns.max(1));
        if whole <= columns {
            let scale = (columns / whole).min(WIDEST_CHANNEL);
            return Self { unit, scale, stretches: Vec::from([base..base + columns / scale; 1]) };
        }
        let scale = if columns >= ROOMY { 2 } else { 1 };
        let end = (highest + 10).max(base + columns / scale);
        // What lies under a call explains its channel, so the stretches grow downwards the faster.
        let grown = |reach: u32| {
            let mut stretches: Vec<Range<u32>> = Vec::new();
            for &anchor in anchors.iter().chain(anchors.is_empty().then_some(&base)) {
                let around = anchor.saturating_sub(reach * 2 / 3).max(base)..(anchor + 1 + reach / 3).min(end);
                match stretches.last_mut() {
                    Some(last) if around.start <= last.end + BREAK / scale => last.end = around.end,
                    _ => stretches.push(around),
                }
            }
            Self { unit, scale, stretches }
        };
        (1..=3 * columns).map(grown).take_while(|ruler| ruler.columns() <= columns).last().unwrap_or_else(|| grown(0))
    }

    pub fn columns(&self) -> u32 {
        self.stretches.iter().map(|stretch| stretch.len() as u32 * self.scale + BREAK).sum::<u32>() - BREAK
    }

    /// Each stretch, with its first column.
    pub fn parts(&self) -> impl Iterator<Item = (Range<u32>, u32)> {
        self.stretches.iter().scan(0, |next, stretch| {
            let first = std::mem::replace(next, *next + stretch.len() as u32 * self.scale + BREAK);
            Some((stretch.clone(), first))
        })
    }

    /// The first column of `channel`, if it is shown.
    pub fn column(&self, channel: Channel) -> Option<u32> {
        let slot = channel / self.unit;
        self.parts()
            .find(|(stretch, _)| stretch.contains(&slot))
            .map(|(stretch, first)| first + (slot - stretch.start) * self.scale)
    }

    /// The same, or else the edge of the stretch after it.
    pub fn column_near(&self, channel: Channel) -> u32 {
        let after = || self.parts().find(|(stretch, _)| stretch.start > channel / self.unit).map(|(_, first)| first);
        self.column(channel).or_else(after).unwrap_or(self.columns())
    }

    /// Every channel that is shown, with its first column.
    pub fn channels(&self) -> impl Iterator<Item = (Channel, u32)> {
        self.parts().flat_map(|(stretch, first)| {
            stretch.zip((first..).step_by(self.scale as usize)).map(|(slot, column)| (slot * self.unit, column))
        })
    }

    /// Round channels that have room for their numbers, each with its column.
    pub fn ticks(&self) -> impl Iterator<Item = (Channel, u32)> {
        let step = self.tick_step();
        self.channels().filter(move |(channel, _)| channel % step == 0)
    }

    pub fn tick_step(&self) -> u32 {
        let digits = self.stretches.last().map_or(0, |last| last.end * self.unit).to_string().len() as u32;
        round_step(f64::from(if self.scale > digits + 1 { 1 } else { digits + 3 }) / f64::from(self.scale)) * self.unit
    }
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
