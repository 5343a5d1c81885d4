//! Places as points on a flat map with north up. The earth goes by Mercator, which keeps azimuths true.

use std::f64::consts::FRAC_PI_4;

use crate::model::sites::{EARTH_RADIUS, Place, Surface};

/// Mercator has no room for the poles.
const HIGHEST_LATITUDE: f64 = 89.9;

/// East and north on the map.
pub type Point = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub struct Projection {
    pub surface: Surface,
    /// Longitudes count from this one, so that a network across the date line stays in one piece.
    meridian: f64,
}

impl Projection {
    pub fn around(place: Place, surface: Surface) -> Self {
        Self { surface, meridian: place.east }
    }

    pub fn point_of(self, place: Place) -> Point {
        if self.surface == Surface::Plane {
            return place.into();
        }
        let longitude = within_half_turn(place.east - self.meridian);
        let latitude = place.north.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE);
        [EARTH_RADIUS * longitude.to_radians(), EARTH_RADIUS * (FRAC_PI_4 + latitude.to_radians() / 2.0).tan().ln()]
    }

    /// The same point, counted from longitude 0 and not from the network's first cell.
    pub fn absolute(self, [east, north]: Point) -> Point {
        match self.surface {
            Surface::Earth => [east + EARTH_RADIUS * self.meridian.to_radians(), north],
            Surface::Plane => [east, north],
        }
    }

    /// Its longitude may lie past 180, which keeps an outline across the date line in one piece.
    pub fn unwrapped_place_of(self, point: Point) -> Place {
        if self.surface == Surface::Plane {
            return point.into();
        }
        let [x, y] = point;
        Place {
            east: self.meridian + (x / EARTH_RADIUS).to_degrees(),
            north: (y / EARTH_RADIUS).sinh().atan().to_degrees(),
        }
    }

    pub fn place_of(self, point: Point) -> Place {
        let place = self.unwrapped_place_of(point);
        match self.surface {
            Surface::Earth => Place { east: within_half_turn(place.east), ..place },
            Surface::Plane => place,
        }
    }

    /// How far one unit of the map is on the ground, there.
    pub fn ground_per_unit(self, point: Point) -> f64 {
        match self.surface {
            Surface::Earth => 1.0 / (point[1] / EARTH_RADIUS).cosh(),
            Surface::Plane => 1.0,
        }
    }
}

fn within_half_turn(degrees: f64) -> f64 {
    if degrees.abs() <= 180.0 { degrees } else { (degrees + 180.0).rem_euclid(360.0) - 180.0 }
}
