//! The pseudo-code of each phase, and the lines that each kind of beat carries out.

use std::ops::RangeInclusive;

use crate::engine::{Options, Ordering, Phase};

type Lines = RangeInclusive<usize>;

/// The calls in a plain swap: v and x. A greater `tuple` lifts more rivals.
const CALLS_IN_A_SWAP: usize = 2;
/// The calls in a triangle: v, u and x. A greater `clique` lifts more from the top.
pub const CALLS_IN_A_TRIANGLE: usize = 3;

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
    use super::{CALLS_IN_A_TRIANGLE, Lines};
    pub const TOP: Lines = 0..=0;
    pub const TAKE_OUT: Lines = 0..=0;
    pub const CUT: Lines = 1..=2;
    pub const SLIDE: Lines = 3..=3;
    pub const DROP: Lines = 4..=4;
    pub const CLIQUE: Lines = 5..=5;

    /// The last line, which follows that of the cliques if there is one.
    pub fn repeat(clique: usize) -> Lines {
        if clique > CALLS_IN_A_TRIANGLE { 6..=6 } else { 5..=5 }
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
        Phase::Ordering => ordering(options),
        Phase::Assignment => assignment(options),
        Phase::Compression => compression(options),
        Phase::Smoothing => smoothing(),
    }
}

fn ordering(options: &Options) -> Vec<&'static str> {
    let degree = "d = sum of its separations";
    if options.order.is_some() {
        return vec![degree, "(no r is drawn", " and no key is made)", "take the order as given"];
    }
    let (draw, key) = match options.ordering {
        Ordering::Paper => ("draw r from 0 to Dmax - 1", "key = (d + r) mod Dmax"),
        Ordering::Weighted => ("draw r from 0 to Dmax - 1", "key = d + r"),
        Ordering::Degree => ("(no r is drawn)", "key = d"),
    };
    vec![degree, draw, key, "sort by falling key"]
}

fn assignment(options: &Options) -> Vec<&'static str> {
    vec![
        "for each call v in order",
        " v takes its first room",
        " if that raises the top",
        if options.tuple > CALLS_IN_A_SWAP { "  take out each set of rivals" } else { "  take out each rival x" },
        "   place v, then x, again",
        "   keep it if the top fell",
    ]
}

fn compression(options: &Options) -> Vec<&'static str> {
    let mut lines = vec![
        "take out v, the call on top",
        "for each u, and x not below u",
        " cut just above u",
        " slide up until x clears v",
        "drop v in by the least slide",
    ];
    if options.clique > CALLS_IN_A_TRIANGLE {
        lines.push("if none gains, take out more");
    }
    lines.push("repeat while the top falls");
    lines
}

fn smoothing() -> Vec<&'static str> {
    vec![
        "for each call v in order",
        " if there is room under v",
        "  v falls to its first room",
        "repeat while a pass lowers Y",
    ]
}
