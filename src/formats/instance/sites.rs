//! Site lists: names with coordinates and demands. `--reuse` turns distances into separations.

use std::collections::{HashMap, HashSet};

use crate::formats::Diagnostics;
use crate::formats::table::names::Names;
use crate::formats::table::{Field, Grid, Row, titles};
use crate::formats::text::number::whole;
use crate::model::limits::{MAX_CELLS, MAX_LINKS, at_most};
use crate::model::text::counted;
use crate::model::{Details, Error, Geometry, Instance, Result, geography};

const EARTH_RADIUS: f64 = 6_371_008.8;
const EXAMPLE: &str = "Give the separation up to each distance, as in --reuse own=5,1200=2,2.1km=1";
const LATITUDE: [&str; 2] = ["lat", "latitude"];
const LONGITUDE: [&str; 4] = ["lon", "lng", "long", "longitude"];

/// A site list's heading, and where its coordinates are.
struct Heading<'g> {
    index: usize,
    row: Row<'g>,
    /// East, then north.
    coordinates: [usize; 2],
    is_on_earth: bool,
}

impl<'g> Heading<'g> {
    fn find(grid: &'g Grid) -> Option<Self> {
        grid.all_rows().enumerate().take(20).find_map(|(index, row)| {
            let column = |words: &[&str]| {
                let starts_with_word = |title: &str| {
                    title.split([' ', '_', '(', '[']).next().is_some_and(|it| words.contains(&&*it.to_lowercase()))
                };
                row.fields().position(|field| field.says(starts_with_word))
            };
            let pair = |east, north, is_on_earth| {
                Some(Self { index, row, coordinates: [column(east)?, column(north)?], is_on_earth })
            };
            pair(&LONGITUDE[..], &LATITUDE[..], true).or_else(|| pair(&["x", "easting"], &["y", "northing"], false))
        })
    }

    fn column(&self, test: impl Fn(&str) -> bool) -> Option<usize> {
        self.row.fields().position(|field| field.says(&test))
    }
}

/// A matrix may have coordinates too, or cells called x and y, but then it has a column for each row.
pub fn recognises(grid: &Grid, has_reuse: bool) -> bool {
    Heading::find(grid).is_some_and(|heading| {
        let (titles, rows) =
            (Names::new(heading.row.fields().map(Field::name)), grid.rows(heading.index + 1..grid.len()));
        let names_a_column = |row: Row<'_>| {
            row.fields().any(|it| !it.is_number() && !it.is_empty() && titles.find(&it.name()).is_some())
        };
        let is_named = heading.is_on_earth
            || heading.column(titles::is_cell).is_some()
            || rows.clone().count() > heading.row.filled();
        has_reuse || is_named && !rows.take(2).any(names_a_column)
    })
}

/// The separation inside a cell, and between cells up to each distance, nearest first.
struct Reuse {
    own: Option<u32>,
    rings: Vec<(f64, u32)>,
}

impl Reuse {
    fn parse(text: &str, is_on_earth: bool) -> Result<Self> {
        let mut reuse = Self { own: None, rings: Vec::new() };
        for rule in text.split(',').map(str::trim) {
            let refuse = |why: &str| Error::new(format!("in --reuse, `{rule}` {why}"), EXAMPLE);
            let (distance, gap) = rule.split_once('=').ok_or_else(|| refuse("lacks its ="))?;
            let (distance, gap) =
                (distance.trim().to_lowercase(), whole(gap.trim()).map_err(|_| refuse("has no whole separation"))?);
            let number = distance.trim_end_matches(['k', 'm', ' ']);
            let scale = match distance[number.len()..].trim() {
                _ if distance == "own" && reuse.own.replace(gap).is_none() => continue,
                "" => 1.0,
                "m" | "km" if !is_on_earth => return Err(refuse("has a unit, but x and y are in the file's own")),
                "m" => 1.0,
                "km" => 1000.0,
                _ => f64::NAN,
            };
            let reach =
                number.parse::<f64>().ok().map(|number| number * scale).filter(|it| it.is_finite() && *it >= 0.0);
            let reach = reach.filter(|&it| reuse.rings.iter().all(|ring| ring.0 != it));
            reuse.rings.push((reach.ok_or_else(|| refuse("has no distance of its own"))?, gap));
        }
        reuse.rings.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(reuse)
    }
}

pub fn read(grid: &Grid, reuse: Option<&str>, diagnostics: &mut Diagnostics) -> Result<Instance> {
    let missing = || Error::new("no heading names the coordinates", "Title them lat and lon, or x and y").at_line(1);
    let heading = Heading::find(grid).ok_or_else(missing)?;
    let reuse = reuse
        .ok_or_else(|| heading.row.refuse("this is a site list, which has no separations without --reuse", EXAMPLE))?;
    let reuse = Reuse::parse(reuse, heading.is_on_earth)?;
    let rows = grid.rows(heading.index + 1..grid.len());
    at_most("the number of cells", rows.clone().count() as u64, MAX_CELLS, "Split the network")?;
    let places: Vec<[f64; 2]> = rows.clone().map(|row| place(&heading, row)).collect::<Result<_>>()?;
    if places.is_empty() {
        return Err(heading.row.refuse("the list has no sites", "Add a row for each"));
    }
    let demand_column = heading.column(titles::is_demand).or_else(|| heading.column(titles::mentions_demand));
    let demand_of = |row: Row<'_>| match demand_column {
        Some(column) => row.whole(column)?.ok_or_else(|| row.refuse("the demand is missing", "Give a number, or 0")),
        None => Ok(1),
    };
    let demand: Vec<u32> = rows.clone().map(demand_of).collect::<Result<_>>()?;
    let (labels, name_columns) = labels(&heading, rows)?;
    let is_used = |column: &usize| {
        heading.coordinates.contains(column) || name_columns.contains(column) || demand_column == Some(*column)
    };
    let unused =
        (0..heading.row.filled()).filter(|column| !is_used(column)).map(|column| heading.row.get(column).name());
    unused.filter(|title| !titles::is_unnamed(title)).for_each(|title| diagnostics.warn_of_unused(&title));
    if demand_column.is_none() {
        diagnostics.warn("no column is titled demand, so each site has one call");
    }
    if reuse.own.is_none() && demand.iter().any(|&calls| calls > 1) {
        diagnostics.warn("--reuse has no own=N, so a cell's calls are 1 apart");
    }
    let mut pairs = close_pairs(&places, &reuse.rings, heading.is_on_earth)?;
    let (cells, close) = (counted(places.len(), "cell"), counted(pairs.len(), "pair"));
    pairs.extend((0..places.len() as u32).map(|cell| [cell, cell, reuse.own.unwrap_or(1)]));
    let layout = Some(geography::arrange(&if heading.is_on_earth { flattened(&places) } else { places }));
    let instance = Instance::new(&demand, Geometry::Pairs(pairs), Details { layout, ..Details::labelled(labels) })?;
    let by = if heading.is_on_earth { "latitude and longitude" } else { "x and y" };
    diagnostics.note(format!(
        "a site list by {by}: {cells}, {close} within reach, {}",
        counted(instance.call_count(), "call")
    ));
    Ok(instance)
}

fn place(heading: &Heading<'_>, row: Row<'_>) -> Result<[f64; 2]> {
    if row.filled() > heading.row.len() {
        return Err(row.refuse("the row is longer than the heading", "Quote a field that holds a comma or a space"));
    }
    let coordinate = |axis: usize| {
        let (column, most) = (heading.coordinates[axis], if heading.is_on_earth { [180.0, 90.0][axis] } else { 1e15 });
        let text = row.get(column).text();
        let number = text.replace(',', ".").replace('\u{2212}', "-").parse::<f64>().ok();
        let cause = format!("the {} \"{text}\" is not a number from -{most} to {most}", heading.row.get(column).name());
        number.filter(|it| it.abs() <= most).ok_or_else(|| row.refuse(cause, "Give it as a plain decimal number"))
    };
    Ok([coordinate(0)?, coordinate(1)?])
}

/// From the surest column of names, or from a site and its sector. Also gives those columns.
fn labels<'g>(
    heading: &Heading<'g>,
    rows: impl Iterator<Item = Row<'g>> + Clone,
) -> Result<(Option<Vec<String>>, Vec<usize>)> {
    let mut ranked: Vec<_> = (0..heading.row.filled())
        .filter_map(|it| Some((titles::cell_rank(&heading.row.get(it).text())?, it)))
        .collect();
    ranked.sort_unstable();
    let worded =
        (0..heading.row.len()).filter(|&column| rows.clone().next().is_some_and(|row| row.get(column).is_word()));
    let mut choices: Vec<Vec<usize>> = ranked.iter().map(|&(_, column)| vec![column]).collect();
    let sector = heading.column(|title| titles::bare(title) == "sector");
    if let Some((sector, &(_, site))) = sector.zip(ranked.iter().find(|it| Some(it.1) != sector)) {
        // A sector's number means little without its site.
        choices.retain(|choice| choice != &[sector]);
        choices.push(vec![site, sector]);
    }
    choices.extend(worded.take(usize::from(choices.is_empty())).map(|column| vec![column]));
    let mut refusal = None;
    for columns in choices {
        let label = |row: Row<'_>| columns.iter().map(|&column| row.get(column).name()).collect::<Vec<_>>().join("-");
        let mut seen = HashSet::new();
        match rows.clone().find(|&row| label(row).is_empty() || !seen.insert(label(row))) {
            Some(row) => {
                let cause = format!("the name \"{}\" is blank or comes twice", label(row));
                refusal = Some(row.refuse(cause, "Give each cell its own name, or add a column titled sector"));
            }
            None => return Ok((Some(rows.map(label).collect()), columns)),
        }
    }
    refusal.map_or(Ok((None, Vec::new())), Err)
}

/// Each pair within reach. Only the sites in neighbouring boxes of that size are compared.
fn close_pairs(places: &[[f64; 2]], rings: &[(f64, u32)], is_on_earth: bool) -> Result<Vec<[u32; 3]>> {
    let point = |&[east, north]: &[f64; 2]| {
        let ((sin_east, cos_east), (sin_north, cos_north)) =
            (east.to_radians().sin_cos(), north.to_radians().sin_cos());
        if is_on_earth {
            [cos_north * cos_east, cos_north * sin_east, sin_north].map(|it| it * EARTH_RADIUS)
        } else {
            [east, north, 0.0]
        }
    };
    // A distance along the ground, as the straight line through it. Rounding must not lose a site on the ring itself.
    let chord = |reach: f64| {
        let half_angle = (reach / EARTH_RADIUS / 2.0).min(std::f64::consts::FRAC_PI_2);
        (1.0 + 1e-9) * if is_on_earth { 2.0 * EARTH_RADIUS * half_angle.sin() } else { reach }
    };
    let rings: Vec<(f64, u32)> = rings.iter().map(|&(reach, gap)| (chord(reach), gap)).collect();
    let (points, mut pairs): (Vec<[f64; 3]>, _) = (places.iter().map(point).collect(), Vec::new());
    let Some(&(size, _)) = rings.iter().rfind(|ring| ring.1 > 0) else { return Ok(pairs) };
    let mut boxes: HashMap<[i64; 3], Vec<u32>> = HashMap::new();
    for (cell, here) in (0..).zip(&points) {
        let [x, y, z] = here.map(|it| (it / size.max(1e-3)).floor() as i64);
        let around = (0..27).filter_map(|step| boxes.get(&[x + step % 3 - 1, y + step / 3 % 3 - 1, z + step / 9 - 1]));
        for &other in around.flatten() {
            let squared: f64 = here.iter().zip(points[other as usize]).map(|(a, b)| (a - b).powi(2)).sum();
            pairs.extend(
                rings
                    .iter()
                    .find(|ring| squared <= ring.0 * ring.0)
                    .filter(|ring| ring.1 > 0)
                    .map(|ring| [other, cell, ring.1]),
            );
        }
        at_most(
            "the number of interfering pairs",
            2 * pairs.len() as u64,
            MAX_LINKS,
            "Use shorter distances in --reuse",
        )?;
        boxes.entry([x, y, z]).or_default().push(cell);
    }
    Ok(pairs)
}

/// Degrees as distances east and north, also across the date line.
fn flattened(places: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let narrowing = (places.iter().map(|place| place[1]).sum::<f64>() / places.len() as f64).to_radians().cos();
    places.iter().map(|&[east, north]| [((east - places[0][0] + 540.0) % 360.0 - 180.0) * narrowing, north]).collect()
}
