//! `--reuse`, as it is written.

use crate::formats::text::number::whole;
use crate::model::sites::{ReuseRule, Ring, Surface};
use crate::model::{Error, Result};

pub const EXAMPLE: &str = "Give the separation up to each distance, as in --reuse own=5,1200=2,2.1km=1";

#[derive(Default)]
pub struct StatedRule {
    own: Option<u32>,
    rings: Vec<Ring>,
}

impl StatedRule {
    pub fn parse(text: &str, surface: Surface) -> Result<Self> {
        let mut stated = Self::default();
        for entry in text.split(',').map(str::trim) {
            stated.add(entry, surface).map_err(|why| Error::new(format!("in --reuse, `{entry}` {why}"), EXAMPLE))?;
        }
        stated.rings.sort_by(|a, b| a.reach.total_cmp(&b.reach));
        Ok(stated)
    }

    pub fn has_own(&self) -> bool {
        self.own.is_some()
    }

    /// Without `own`, a cell's calls are 1 apart.
    pub fn into_rule(self) -> ReuseRule {
        ReuseRule { own: self.own.unwrap_or(1), rings: self.rings }
    }

    fn add(&mut self, entry: &str, surface: Surface) -> std::result::Result<(), &'static str> {
        const NO_DISTANCE: &str = "has no distance of its own";
        const MOST_RINGS: usize = 1000;
        let (distance, gap) = entry.split_once('=').ok_or("lacks its =")?;
        let gap = whole(gap.trim()).map_err(|_| "has no whole separation")?;
        let distance = distance.trim().to_lowercase();
        if distance == "own" && self.own.is_none() {
            self.own = Some(gap);
            return Ok(());
        }
        let number = distance.trim_end_matches(['k', 'm', ' ']);
        let unit = match distance[number.len()..].trim() {
            "m" | "km" if surface == Surface::Plane => return Err("has a unit, but x and y are in the file's own"),
            "" | "m" => 1.0,
            "km" => 1000.0,
            _ => return Err(NO_DISTANCE),
        };
        let reach = unit * number.parse::<f64>().map_err(|_| NO_DISTANCE)?;
        if !reach.is_finite() || reach < 0.0 || self.rings.iter().any(|ring| ring.reach == reach) {
            return Err(NO_DISTANCE);
        }
        if self.rings.len() == MOST_RINGS {
            return Err("is past the limit of 1000 distances");
        }
        self.rings.push(Ring { reach, gap });
        Ok(())
    }
}
