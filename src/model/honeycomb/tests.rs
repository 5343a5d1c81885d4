use std::collections::HashSet;
use std::f64::consts::TAU;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::quality::{Quality, share_that_stays};
use super::*;
use crate::formats::{ReadOptions, Source, read_instance};

/// A place, and how many cells stand there.
type Site = (Point, usize);

fn laid_out(sites: &[Site]) -> (Terrain, Vec<Hex>) {
    let mut list = "cell,x,y,azimuth,demand\n".to_owned();
    for (site, &([x, y], count)) in sites.iter().enumerate() {
        for cell in 0..count {
            list += &format!("S{site}-{cell},{x},{y},{},1\n", (60 + 360 * cell / count) % 360);
        }
    }
    let options = ReadOptions { reuse: Some("own=2".to_owned()), ..ReadOptions::default() };
    let instance = read_instance(&Source::from_bytes("sites.csv", list).with(&options)).unwrap().value;
    let terrain = Terrain::of(instance.sites().unwrap());
    let positions = lay_out(&terrain, instance.cell_count());
    assert_eq!(positions.iter().collect::<HashSet<_>>().len(), positions.len());
    assert!(positions.iter().all(|hex| hex.parity() == 0));
    (terrain, positions)
}

fn site_of(shape: &str, random: &mut ChaCha8Rng) -> Site {
    let [along, aside]: Point = [random.random(), random.random()];
    let around = |radius: f64| [radius * (TAU * along).cos(), radius * (TAU * along).sin()];
    let place = match shape {
        "coast" => [9e4 * along, 2e4 * (5.0 * along).sin() + 2e4 * aside.powi(3)],
        "motorway" => [9e4 * along, 6e4 * along + 500.0 * aside],
        "two towns" => around(4e3 * aside).map(|part| part + if random.random() { 2e5 } else { 0.0 }),
        _ => around(3e4 * aside * aside),
    };
    let cells = if shape == "omni" { 1 } else { [3, 3, 3, 3, 3, 3, 1, 2, 4, 6][random.random_range(0..10)] };
    (place.map(|part| part + 5e5), cells)
}

fn network(shape: &str, count: usize, random: &mut ChaCha8Rng) -> Vec<Site> {
    (0..count).map(|_| site_of(shape, random)).collect()
}

#[test]
fn every_shape_of_network_keeps_its_sites_whole_and_most_neighbours_near() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for (shape, count) in
        [("coast", 150), ("motorway", 60), ("two towns", 150), ("omni", 200), ("city", 47), ("city", 900)]
    {
        let (terrain, positions) = laid_out(&network(shape, count, &mut random));
        let quality = Quality::of(&terrain, &positions);
        let keeps_order = quality.east > 0.85 && quality.north > 0.85;
        assert!(
            quality.sites_in_one_piece == 1.0 && quality.nearest_within_two >= 0.7 && keeps_order,
            "{shape}: {quality:?}"
        );
    }
}

#[test]
fn all_cells_at_one_point_make_one_piece() {
    for count in [1, 2, 7, 1500] {
        let (terrain, positions) = laid_out(&[([5.0, 5.0], count)]);
        assert_eq!(Quality::of(&terrain, &positions).sites_in_one_piece, 1.0);
    }
}

#[test]
fn sectors_face_their_azimuths() {
    let (_, positions) = laid_out(&[([0.0, 0.0], 3)]);
    let [north_east, south, north_west] = positions[..] else { panic!("{positions:?}") };
    assert!(north_west.column < south.column && south.column < north_east.column && south.row > north_east.row);
}

#[test]
fn the_order_of_the_list_does_not_matter_and_a_new_site_seldom_moves_many() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for shape in ["coast", "two towns", "city"] {
        let sites = network(shape, 150, &mut random);
        let (_, before) = laid_out(&sites);
        let (_, turned) = laid_out(&[&sites[1..], &sites[..1]].concat());
        assert_eq!(before[sites[0].1..], turned[..before.len() - sites[0].1]);
        let mut stays = Vec::new();
        for _ in 0..10 {
            let (_, after) = laid_out(&[&sites[..], &[(site_of(shape, &mut random).0, 3)]].concat());
            stays.push(share_that_stays(&before, &after));
        }
        stays.sort_by(f64::total_cmp);
        assert!(stays[0] >= 0.8 && stays[4] >= 0.9, "{shape}: {stays:?}");
    }
}

#[test]
fn the_assignment_is_the_cheapest() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..50 {
        let points: [Point; 3] = random.random();
        let places: [Point; 4] = random.random();
        let cost =
            |held: &[usize]| (0..3).map(|point| distance(points[point], places[held[point]]).powi(2)).sum::<f64>();
        let all =
            (0..64).map(|code| [code % 4, code / 4 % 4, code / 16]).filter(|[a, b, c]| a != b && b != c && a != c);
        let least = all.map(|held| cost(&held)).fold(f64::MAX, f64::min);
        assert!(cost(&assignment::cheapest(&points, &places)) < least + 1e-12);
    }
}

#[test]
fn a_site_at_the_end_of_a_short_list_moves_at_most_a_tenth() {
    let mut random = ChaCha8Rng::seed_from_u64(4);
    let sites: Vec<Site> = network("city", 47, &mut random).into_iter().map(|(place, _)| (place, 3)).collect();
    for count in 40..47 {
        let share = share_that_stays(&laid_out(&sites[..count]).1, &laid_out(&sites[..=count]).1);
        assert!(share >= 0.9, "{count}: {share}");
    }
}
