//! The pseudo-code of each phase, and the lines that a step carries out.

use std::ops::RangeInclusive;

use crate::engine::{Event, Options, Ordering, Phase};
use crate::timeline::Moment;

/// Lines of at most 30 characters, so that they fit beside the map at 80 columns.
pub struct Listing {
    pub lines: Vec<&'static str>,
    /// Empty for a step that is no line of the algorithm.
    pub current: Option<RangeInclusive<usize>>,
}

pub fn listing(moment: &Moment) -> Listing {
    let current = match moment.event() {
        Event::Degrees => Some(0..=0),
        Event::Keys => Some(1..=2),
        Event::Ordered => Some(3..=3),
        Event::Place { .. } => Some(1..=1),
        Event::SwapsFailed { .. } => Some(3..=4),
        Event::Swap { .. } => Some(5..=5),
        Event::Compress { triangles, .. } if triangles.len() > 1 => Some(5..=5),
        Event::Compress { .. } => Some(4..=4),
        Event::CompressionEnd { .. } if moment.timeline.recipe.options.clique > 3 => Some(6..=6),
        Event::CompressionEnd { .. } => Some(5..=5),
        Event::Lower { .. } => Some(1..=2),
        Event::PassEnd { .. } | Event::Done => Some(3..=3),
        Event::Start | Event::Imported | Event::Moved { .. } | Event::Reordered { .. } => None,
    };
    Listing { lines: lines(moment.step().phase, &moment.timeline.recipe.options), current }
}

fn lines(phase: Phase, options: &Options) -> Vec<&'static str> {
    match phase {
        Phase::Ordering if options.order.is_some() => {
            vec!["d = sum of a call's weights", "(no r is drawn", " and no key is made)", "take the order as given"]
        }
        Phase::Ordering => {
            let [draw, key] = match options.ordering {
                Ordering::Paper => ["draw r from 0 to Dmax - 1", "key = (d + r) mod Dmax"],
                Ordering::Weighted => ["draw r from 0 to Dmax - 1", "key = d + r"],
                Ordering::Degree => ["(no r is drawn)", "key = d"],
            };
            vec!["d = sum of a call's weights", draw, key, "sort by decreasing key"]
        }
        Phase::Assignment => {
            let rivals = if options.tuple > 2 { "  for each set x of rivals" } else { "  for each earlier rival x" };
            vec![
                "for each call v in order",
                " v takes lowest free channel",
                " if that raises the top",
                rivals,
                "   lift both; place v, then x",
                "   keep it if the top fell",
            ]
        }
        Phase::Compression => {
            let triangles = [
                "v = the call on top",
                "for each u, and x not below u",
                " v drops to just above u",
                " x, all above u rise by extra",
                "keep the best without conflict",
            ];
            let cliques = (options.clique > 3).then_some("if none, lift more top calls");
            triangles.into_iter().chain(cliques).chain(["repeat until none helps"]).collect()
        }
        Phase::Smoothing => {
            vec!["for each call v in order", " lift v", " v takes lowest free channel", "repeat while a pass lowers Y"]
        }
    }
}
