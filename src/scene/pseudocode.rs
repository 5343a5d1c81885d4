//! The pseudo-code of each phase, and the lines that each kind of beat carries out.

use std::ops::RangeInclusive;

use crate::engine::{Options, Ordering, Phase};

type Lines = RangeInclusive<usize>;

pub mod order {
    use super::Lines;
    pub const DEGREE: Lines = 0..=0;
    pub const DRAW: Lines = 1..=1;
    pub const KEY: Lines = 2..=2;
    pub const SORT: Lines = 3..=3;
}

pub mod swap {
    use super::Lines;
    pub const FIRST_ROOM: Lines = 1..=1;
    pub const RAISED: Lines = 2..=2;
    pub const TAKE_OUT: Lines = 3..=3;
    pub const PLACE: Lines = 4..=4;
    pub const KEEP: Lines = 5..=5;
}

pub mod triangle {
    use super::Lines;
    pub const TOP: Lines = 0..=0;
    pub const TAKE_OUT: Lines = 0..=0;
    pub const CUT: Lines = 1..=2;
    pub const SLIDE: Lines = 3..=3;
    pub const DROP: Lines = 4..=4;
    pub const CLIQUE: Lines = 5..=5;

    pub fn repeat(clique: usize) -> Lines {
        if clique > 3 { 6..=6 } else { 5..=5 }
    }
}

pub mod fall {
    use super::Lines;
    pub const LOOK: Lines = 1..=1;
    pub const FALL: Lines = 2..=2;
    pub const REPEAT: Lines = 3..=3;
}

/// Lines of at most 30 characters, so that they fit beside the map at 80 columns.
pub fn listing(phase: Phase, options: &Options) -> Vec<&'static str> {
    match phase {
        Phase::Ordering => {
            let [draw, key, sort] = match options.ordering {
                _ if options.order.is_some() => ["(no r is drawn", " and no key is made)", "take the order as given"],
                Ordering::Paper => ["draw r from 0 to Dmax - 1", "key = (d + r) mod Dmax", "sort by falling key"],
                Ordering::Weighted => ["draw r from 0 to Dmax - 1", "key = d + r", "sort by falling key"],
                Ordering::Degree => ["(no r is drawn)", "key = d", "sort by falling key"],
            };
            vec!["d = sum of its separations", draw, key, sort]
        }
        Phase::Assignment => vec![
            "for each call v in order",
            " v takes its first room",
            " if that raises the top",
            if options.tuple > 2 { "  take out each set of rivals" } else { "  take out each rival x" },
            "   place v, then x, again",
            "   keep it if the top fell",
        ],
        Phase::Compression => {
            let triangles = [
                "take out v, the call on top",
                "for each u, and x not below u",
                " cut the band above u",
                " slide it until x clears v",
                "drop v in by the least slide",
            ];
            let cliques = (options.clique > 3).then_some("if none gains, take out more");
            triangles.into_iter().chain(cliques).chain(["repeat while the top falls"]).collect()
        }
        Phase::Smoothing => vec![
            "for each call v in order",
            " if there is room under v",
            "  v falls to its first room",
            "repeat while a pass lowers Y",
        ],
    }
}
