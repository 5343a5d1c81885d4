//! Site lists: kept whole, given back, and put on other tools' maps.

use super::*;

const RULE: &str = "--reuse own=3,0=2,1km=1";
const SHEET: &str = "\
cell,lat,lon,sector,azimuth,bcch,tch1,tch2
MillA,50.002,10.001,A,0,1,5,9
MillB,50.002,10.001,B,120,3,7,
ParkA,50.008,10.005,A,60,2,7,
";

fn lines(text: &str) -> Vec<&str> {
    text.trim_start_matches('\u{feff}').lines().collect()
}

#[test]
fn a_list_comes_back_through_json_with_all_its_columns() {
    let shell = Shell::new();
    shell.write("net.csv", SHEET);
    shell.ok(&format!("convert net.csv {RULE} -o net.json"));
    assert!(shell.read("net.json").contains("\"version\": 5"));
    shell.ok("convert net.json --to sites -o back.csv");
    assert_eq!(lines(&shell.read("back.csv")), lines(SHEET));
    assert_eq!(
        shell.json("solve net.json --json")["channels"],
        shell.json(&format!("solve net.csv {RULE} --json"))["channels"]
    );
}

#[test]
fn one_sheet_is_the_network_and_its_plan() {
    let shell = Shell::new();
    shell.write("net.csv", SHEET);
    for line in [format!("verify net.csv {RULE}"), format!("verify net.csv net.csv {RULE}")] {
        let outcome = shell.piped(&line, "");
        assert!(outcome.status == 1 && outcome.out.ends_with("invalid: 1 violation\n"), "{}", outcome.out);
    }
    shell.ok(&format!("solve net.csv {RULE} --keep net.csv --to sites -o mended.csv"));
    shell.ok(&format!("verify mended.csv {RULE}"));
    let mended = shell.read("mended.csv");
    assert_eq!(lines(&mended).iter().filter(|line| !SHEET.contains(**line)).count(), 1, "{mended}");
}

#[test]
fn solving_adds_a_column_of_channels_only_with_the_flag() {
    let shell = Shell::new();
    shell.ok("solve city --to sites -o list.csv");
    assert_eq!(lines(&shell.read("list.csv"))[0], "cell,site,lat,lon,azimuth,demand,height_m,mount,channels");
    shell.ok("verify city list.csv");
    shell.ok("solve city -o plan.csv");
    assert_eq!(lines(&shell.read("plan.csv"))[0], "cell,channel");
    assert!(shell.piped("solve demo --to sites -o no.csv", "").err.contains("not read from a site list"));
}

#[test]
fn geojson_and_kml_have_a_closed_anticlockwise_polygon_for_each_cell_and_names_as_text() {
    let shell = Shell::new();
    shell.write("net.csv", &SHEET.replace("MillA", "<b>&007"));
    let plan = shell.json(&format!("solve net.csv {RULE} --json"));
    shell.ok(&format!("export net.csv {RULE} -o map.geojson"));
    let map: Value = serde_json::from_str(&shell.read("map.geojson")).unwrap();
    assert_eq!(map["features"][0]["properties"]["cell"], "<b>&007");
    for cell in 0..3 {
        let feature = &map["features"][cell];
        assert_eq!(feature["properties"]["channels"], plan["channels"][cell]);
        let ring: Vec<[f64; 2]> = serde_json::from_value(feature["geometry"]["coordinates"][0].clone()).unwrap();
        let area: f64 = ring.windows(2).map(|edge| edge[0][0] * edge[1][1] - edge[1][0] * edge[0][1]).sum();
        assert!(ring.first() == ring.last() && area > 0.0);
        assert!(ring.iter().all(|[east, north]| (east - 10.0).abs() < 0.1 && (north - 50.0).abs() < 0.1));
    }
    shell.ok(&format!("export net.csv {RULE} -o map.kml"));
    let kml = shell.read("map.kml");
    assert!(kml.matches("<Polygon>").count() == 3 && kml.contains("<name>&lt;b&gt;&amp;007</name>"));
    assert!(shell.piped("export demo -o map.kml", "").err.contains("latitude and longitude"));
}

#[test]
fn a_picture_of_a_real_network_has_its_cells_a_scale_and_a_legend() {
    let shell = Shell::new();
    shell.ok("export city --map ground --step 0 -o map.svg");
    let svg = shell.read("map.svg");
    assert!(svg.matches("<polygon").count() == 120 && svg.contains("km. North is up") && svg.contains(">demand<"));
    shell.ok("export city -o honeycomb.svg");
    let svg = shell.read("honeycomb.svg");
    assert!(svg.matches("<polygon data-cell").count() == 120 && svg.contains("Not to scale"));
    assert_eq!(shell.piped("export demo --map ground -o map.svg", "").status, 2);
}

#[test]
fn files_of_version_3_open_whole() {
    let shell = Shell::new();
    for name in ["sites.json", "sites.run.json"] {
        shell.ok(&format!("export SAMPLES/../v3/{name} --to sites -o list.csv"));
        assert_eq!(shell.read("list.csv"), include_str!("../samples/v3/sites-with-plan.csv"));
    }
}
