//! A set of channels, kept as ranges.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::limits::{MAX_CHANNEL, at_most};
use super::{Channel, Error, Result};

/// The end of a range that has none.
const ENDLESS: Channel = Channel::MAX - 1;

/// The ranges rise, and none touches the next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ChannelSet(Vec<RangeInclusive<Channel>>);

impl FromIterator<RangeInclusive<Channel>> for ChannelSet {
    fn from_iter<Ranges: IntoIterator<Item = RangeInclusive<Channel>>>(ranges: Ranges) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        ranges.sort_unstable_by_key(|range| *range.start());
        ranges.dedup_by(|next, kept| {
            let touches = *next.start() <= kept.end().saturating_add(1);
            if touches {
                *kept = *kept.start()..=*kept.end().max(next.end());
            }
            touches
        });
        Self(ranges)
    }
}

impl ChannelSet {
    pub fn all() -> Self {
        Self::from_iter([0..=ENDLESS])
    }

    pub fn of(channels: impl IntoIterator<Item = Channel>) -> Self {
        channels.into_iter().map(|channel| channel..=channel).collect()
    }

    pub fn ranges(&self) -> &[RangeInclusive<Channel>] {
        &self.0
    }

    /// The ranges that reach `channel` or lie above it.
    pub fn ranges_from(&self, channel: Channel) -> &[RangeInclusive<Channel>] {
        &self.0[self.0.partition_point(|range| *range.end() < channel)..]
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, channel: Channel) -> bool {
        self.first_from(channel) == Some(channel)
    }

    pub fn first_from(&self, channel: Channel) -> Option<Channel> {
        self.ranges_from(channel).first().map(|range| channel.max(*range.start()))
    }

    pub fn last_up_to(&self, channel: Channel) -> Option<Channel> {
        let under = &self.0[..self.0.partition_point(|range| *range.start() <= channel)];
        under.last().map(|range| channel.min(*range.end()))
    }

    /// The highest channel at which the set starts or ends.
    pub fn last_edge(&self) -> Channel {
        match self.0.last() {
            None => 0,
            Some(last) if *last.end() == ENDLESS => *last.start(),
            Some(last) => *last.end(),
        }
    }

    pub fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut gap_start = 0;
        for range in &self.0 {
            if gap_start < *range.start() {
                gaps.push(gap_start..=range.start() - 1);
            }
            gap_start = range.end().saturating_add(1);
        }
        if gap_start <= ENDLESS {
            gaps.push(gap_start..=ENDLESS);
        }
        Self(gaps)
    }

    pub fn union(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    pub fn without(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.without(&other.complement())
    }
}

/// `60-75,80`.
impl FromStr for ChannelSet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.split(',').map(parse_range).collect()
    }
}

/// `60-75` or `80`.
fn parse_range(text: &str) -> Result<RangeInclusive<Channel>> {
    let (low, high) = text.split_once(['-', '–']).unwrap_or((text, text));
    match (low.trim().parse::<Channel>(), high.trim().parse::<Channel>()) {
        (Ok(low), Ok(high)) if low <= high => {
            at_most("a channel", high.into(), MAX_CHANNEL, "Use lower numbers")?;
            Ok(low..=high)
        }
        _ => Err(Error::new(format!("`{text}` is no channel or rising range"), "Write as in 60-75,80")),
    }
}

impl fmt::Display for ChannelSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("none");
        }
        let parts: Vec<String> = self.0.iter().map(range_text).collect();
        f.write_str(&parts.join(","))
    }
}

fn range_text(range: &RangeInclusive<Channel>) -> String {
    match (*range.start(), *range.end()) {
        (low, ENDLESS) => format!("{low} and up"),
        (low, high) if low == high => low.to_string(),
        (low, high) => format!("{low}-{high}"),
    }
}

/// The channels that a call on `channel` rules out for one that needs `gap` from it.
pub fn shadow(channel: Channel, gap: u32) -> RangeInclusive<Channel> {
    (channel + 1).saturating_sub(gap)..=(channel + gap).saturating_sub(1)
}
