//! The clusters of cells that have been tight at some step. Which is the tightest changes as calls are placed.

use crate::search::Weight;

/// Each costs some sweeps at every step, so the oldest gives way.
const MOST_CLUSTERS: usize = 5;

pub struct Repertoire {
    /// None has all of its cells in another.
    clusters: Vec<Vec<Weight>>,
}

impl Repertoire {
    pub fn new(first: Vec<Weight>) -> Self {
        Self { clusters: vec![first] }
    }

    /// Tells whether its cells are news.
    pub fn learn(&mut self, cluster: Vec<Weight>) -> bool {
        if self.clusters.iter().any(|known| is_within(&cluster, known)) {
            return false;
        }
        self.clusters.retain(|known| !is_within(known, &cluster));
        self.clusters.push(cluster);
        if self.clusters.len() > MOST_CLUSTERS {
            self.clusters.remove(0);
        }
        true
    }

    /// Every cluster. One that has the cells of a `nearby` step's proof comes first, and takes its weights.
    pub fn hints(&self, nearby: &[Weight]) -> Vec<Vec<Weight>> {
        let mut hints = self.clusters.clone();
        let Some(place) = hints.iter().position(|hint| !nearby.is_empty() && is_within(nearby, hint)) else {
            return hints;
        };
        hints.swap(0, place);
        for member in &mut hints[0] {
            member.weight = nearby.iter().find(|near| near.cell == member.cell).map_or(1, |near| near.weight);
        }
        hints
    }
}

fn is_within(part: &[Weight], whole: &[Weight]) -> bool {
    part.iter().all(|member| whole.iter().any(|other| other.cell == member.cell))
}
