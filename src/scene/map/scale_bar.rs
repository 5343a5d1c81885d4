//! A round distance, as long as it is on the map.

use crate::model::terrain::{Point, Terrain};

pub struct ScaleBar {
    /// In units of the map.
    pub length: f64,
    pub label: String,
}

impl ScaleBar {
    /// The longest of 1, 2, 5, 10... that is at most `longest` on the map around `centre`.
    pub fn fitting(terrain: &Terrain, centre: Point, longest: f64) -> Self {
        let ground_per_unit = terrain.projection.ground_per_unit(centre);
        let most = (longest * ground_per_unit).max(f64::MIN_POSITIVE);
        let power = 10f64.powf(most.log10().floor());
        let round = [5.0, 2.0].into_iter().map(|digit| digit * power).find(|&round| round <= most).unwrap_or(power);
        Self { length: round / ground_per_unit, label: terrain.projection.surface.length_in_words(round) }
    }
}
