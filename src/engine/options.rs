//! The choices that define one run.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::{Error, Problem, Result};

/// The sizes of the basic algorithm.
const LEAST_TUPLE: usize = 2;
const LEAST_CLIQUE: usize = 3;
/// The largest `tuple` and `clique`.
pub const MAX_K: usize = 64;

/// The key by which phase 1 sorts the calls; d is a call's degree and r a random number below Dmax.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Ordering {
    /// (d + r) mod Dmax, as the thesis prints it
    #[default]
    Paper,
    /// d + r, as the thesis says it intends
    Weighted,
    /// d alone, with no randomness
    Degree,
}

/// A part of the algorithm that can be switched off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "app", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Part {
    /// The swaps of phase 2
    Forced,
    /// Phase 3
    Compression,
    /// Phase 4
    Smoothing,
}

impl fmt::Display for Ordering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Paper => "paper",
            Self::Weighted => "weighted",
            Self::Degree => "degree",
        })
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Forced => "forced",
            Self::Compression => "compression",
            Self::Smoothing => "smoothing",
        })
    }
}

/// The options of one run. The default is the thesis's basic algorithm with seed 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// A seed gives the same run on every platform and in every release.
    pub seed: u64,
    /// How phase 1 sorts the calls.
    pub ordering: Ordering,
    /// Every call number once. It replaces phase 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<Vec<usize>>,
    /// How many calls forced assignment may lift together, from 2.
    pub tuple: usize,
    /// The size of the cliques that compression may use, from 3.
    pub clique: usize,
    /// The parts that are switched off.
    pub skip: Vec<Part>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 1,
            ordering: Ordering::Paper,
            order: None,
            tuple: LEAST_TUPLE,
            clique: LEAST_CLIQUE,
            skip: Vec::new(),
        }
    }
}

impl Options {
    pub(crate) fn runs(&self, part: Part) -> bool {
        !self.skip.contains(&part)
    }

    pub(crate) fn with_seed(&self, seed: u64) -> Self {
        Self { seed, ..self.clone() }
    }

    /// Whether another seed can give another run.
    pub(crate) fn is_random(&self) -> bool {
        self.order.is_none() && self.ordering != Ordering::Degree
    }

    /// What differs from the default, apart from the seed: `["weighted", "tuple 3"]`.
    pub(crate) fn departures(&self) -> Vec<String> {
        let basic = Self::default();
        let mut departures = Vec::new();
        if self.order.is_some() {
            departures.push("given order".to_owned());
        } else if self.ordering != basic.ordering {
            departures.push(self.ordering.to_string());
        }
        if self.tuple != basic.tuple {
            departures.push(format!("tuple {}", self.tuple));
        }
        if self.clique != basic.clique {
            departures.push(format!("clique {}", self.clique));
        }
        for part in &self.skip {
            departures.push(format!("{part} off"));
        }
        departures
    }

    pub(crate) fn check(&self, problem: &Problem) -> Result<()> {
        check_size("tuple", self.tuple, LEAST_TUPLE)?;
        check_size("clique", self.clique, LEAST_CLIQUE)?;
        if let Some(order) = &self.order {
            check_order(order, problem.call_count())?;
        }
        Ok(())
    }
}

fn check_size(name: &str, size: usize, least: usize) -> Result<()> {
    if (least..=MAX_K).contains(&size) {
        return Ok(());
    }
    Err(Error::new(format!("a {name} size of {size} is not possible"), format!("Choose from {least} to {MAX_K}")))
}

fn check_order(order: &[usize], calls: usize) -> Result<()> {
    let refuse = |cause| Err(Error::new(cause, format!("List each of the {calls} calls once, counting from 0")));
    let mut is_listed = vec![false; calls];
    for &call in order {
        if call >= calls {
            return refuse(format!("the order names call {call}, which does not exist"));
        }
        if is_listed[call] {
            return refuse(format!("the order names call {call} twice"));
        }
        is_listed[call] = true;
    }
    match is_listed.iter().position(|&is_listed| !is_listed) {
        Some(call) => refuse(format!("the order leaves out call {call}")),
        None => Ok(()),
    }
}
