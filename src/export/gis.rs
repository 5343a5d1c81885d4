//! The plan for a geographic information system: one polygon for each cell, as GeoJSON or KML.

use serde_json::json;

use super::markup::escaped;
use crate::model::sites::Surface;
use crate::model::terrain::{Point, Terrain};
use crate::model::text::spaced;
use crate::model::{Assignment, CellId, Channel, Error, Instance, Result};

/// A degree to seven decimals is a centimetre.
const STEPS_PER_DEGREE: f64 = 1e7;

/// The balloon is set, since by default a viewer shows the name in it as markup.
const KML_HEAD: &str = r#"<Style id="cell">
<LineStyle><color>ffc87735</color></LineStyle><PolyStyle><color>40c87735</color></PolyStyle>
<BalloonStyle><text>Channels: $[cells/channels]</text></BalloonStyle></Style>
<Schema name="cells" id="cells">
<SimpleField name="cell" type="string"/><SimpleField name="channels" type="string"/></Schema>"#;

struct Area<'a> {
    cell: CellId,
    channels: &'a [Channel],
    /// Longitude and latitude, anticlockwise, and ending where it starts.
    ring: Vec<Point>,
}

pub fn geojson(instance: &Instance, plan: &Assignment) -> Result<String> {
    let mut features = Vec::new();
    for Area { cell, channels, ring } in areas(instance, plan)? {
        let properties = json!({"cell": instance.exact_label(cell), "channels": channels});
        let geometry = json!({"type": "Polygon", "coordinates": [ring]});
        features.push(json!({"type": "Feature", "properties": properties, "geometry": geometry}).to_string());
    }
    Ok(format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{}\n]}}\n", features.join(",\n")))
}

pub fn kml(instance: &Instance, plan: &Assignment) -> Result<String> {
    let mut text =
        String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n");
    let name = escaped(&instance.name());
    text += &format!("<Document>\n<name>{name}</name>\n{KML_HEAD}\n<Folder><name>{name}</name>\n");
    for area in areas(instance, plan)? {
        text += &placemark(&escaped(&instance.label_of(area.cell)), &area);
    }
    Ok(text + "</Folder>\n</Document>\n</kml>\n")
}

fn placemark(name: &str, area: &Area<'_>) -> String {
    let channels = spaced(area.channels);
    let coordinates = spaced(area.ring.iter().map(|[east, north]| format!("{east},{north}")));
    format!(
        "<Placemark><name>{name}</name><styleUrl>#cell</styleUrl>\n\
         <ExtendedData><SchemaData schemaUrl=\"#cells\"><SimpleData name=\"cell\">{name}</SimpleData>\
         <SimpleData name=\"channels\">{channels}</SimpleData></SchemaData></ExtendedData>\n\
         <Polygon><outerBoundaryIs><LinearRing><coordinates>{coordinates}</coordinates></LinearRing></outerBoundaryIs>\
         </Polygon></Placemark>\n"
    )
}

fn areas<'a>(instance: &Instance, plan: &'a Assignment) -> Result<Vec<Area<'a>>> {
    let Some(sites) = instance.sites().filter(|sites| sites.surface == Surface::Earth) else {
        let cause = "GeoJSON and KML need latitude and longitude, and this network has none";
        return Err(Error::new(cause, "Export .svg for a map, or .csv for the plan"));
    };
    let terrain = Terrain::of(sites);
    let area = |(cell, channels): (CellId, &'a Vec<Channel>)| Area { cell, channels, ring: ring(&terrain, cell) };
    Ok(instance.problem().cells().zip(plan.channels()).map(area).collect())
}

fn ring(terrain: &Terrain, cell: CellId) -> Vec<Point> {
    let in_degrees = |corner: Point| {
        let place: Point = terrain.projection.unwrapped_place_of(corner).into();
        place.map(|degrees| (degrees * STEPS_PER_DEGREE).round() / STEPS_PER_DEGREE)
    };
    let mut ring: Vec<Point> = terrain.outline(cell).into_iter().rev().map(in_degrees).collect();
    ring.extend(ring.first().copied());
    ring
}
