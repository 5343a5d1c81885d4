use proptest::prelude::*;

use super::polygon::{Clearing, contains};
use super::*;
use crate::model::sites::Sector;
use crate::testing::seeded;

fn terrain(surface: Surface, sectors: &[([f64; 2], Option<f64>)]) -> Terrain {
    let sector = |&(place, azimuth): &([f64; 2], Option<f64>)| Sector { place: place.into(), azimuth, site: None };
    Terrain::of(&Sites { surface, sectors: sectors.iter().map(sector).collect(), table: None })
}

#[test]
fn a_sector_is_the_ground_that_it_faces() {
    let here = [0.0, 0.0];
    let map =
        terrain(Surface::Plane, &[(here, Some(350.0)), (here, Some(90.0)), (here, Some(200.0)), ([10.0, 0.0], None)]);
    let cells = [[0.0, 3.0], [4.9, 0.0], [-1.0, -3.0], [5.1, 0.0], [-9.0, 0.0]]
        .map(|point| map.cell_at(point).map(CellId::index));
    assert_eq!(cells, [Some(0), Some(1), Some(2), Some(3), None]);
    assert!(!map.spreads_sectors && terrain(Surface::Plane, &[(here, Some(0.0)), (here, None)]).spreads_sectors);
    assert_eq!(map.neighbour(CellId::new(1), 1, 0), Some(CellId::new(3)));
}

#[test]
fn the_map_is_to_scale_also_across_the_date_line() {
    let [west, east, north]: [Place; 3] = [[179.99, -17.0], [-179.99, -17.0], [179.99, -16.98]].map(Place::from);
    let projection = Projection::around(west, Surface::Earth);
    let origin = projection.point_of(west);
    for (other, direction) in [(east, 90.0), (north, 0.0)] {
        let point = projection.point_of(other);
        let on_ground = distance(origin, point) * projection.ground_per_unit(origin);
        assert!((on_ground / Surface::Earth.distance(west, other) - 1.0).abs() < 1e-3);
        assert!((bearing([point[0] - origin[0], point[1] - origin[1]]) - direction).abs() < 1e-6);
        assert!(Surface::Earth.distance(projection.place_of(point), other) < 1e-3);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn outlines_hold_the_points_that_belong_to_their_cells(
        sectors in prop::collection::vec((0..6u8, 0..6u8, prop::option::weighted(0.9, 0..12u8)), 1..25),
        probes in prop::collection::vec((-1.0..6.0f64, -1.0..6.0f64), 40),
    ) {
        let degrees = |hour: u8| f64::from(hour) * 30.0;
        let sector = |&(x, y, hour): &(u8, u8, Option<u8>)| ([x.into(), y.into()], hour.map(degrees));
        let map = terrain(Surface::Plane, &sectors.iter().map(sector).collect::<Vec<_>>());
        let cells = || (0..sectors.len()).map(CellId::new);
        let outlines: Vec<Vec<Point>> = cells().map(|cell| map.outline(cell)).collect();
        for cell in cells() {
            prop_assert_eq!(map.cell_at(map.anchor(cell)), Some(cell));
            prop_assert_eq!(map.cell_at(Clearing::inside(&outlines[cell.index()]).centre), Some(cell));
        }
        for point in probes.into_iter().map(Point::from) {
            let holders: Vec<CellId> = cells().filter(|cell| contains(&outlines[cell.index()], point)).collect();
            // A disc's outline cuts a sliver off its rim.
            let mast = map.nearest_mast(point).unwrap();
            let is_on_rim = (0.99..=1.0).contains(&(distance(point, mast.point) / mast.reach));
            prop_assert!(is_on_rim || holders == Vec::from_iter(map.cell_at(point)));
        }
    }
}
