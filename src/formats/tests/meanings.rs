//! No column gets a meaning by a guess, and no two things become one.

use super::*;
use crate::formats::table::spreadsheet::csv;

const RULE: &str = "--reuse own=3,0=2,1km=1";

#[track_caller]
fn sites(text: &str, flags: &str) -> WithDiagnostics<Instance> {
    read_with(text, &format!("{RULE} {flags}")).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[track_caller]
fn refusal(text: &str, flags: &str) -> String {
    read_with(text, flags).map(|read| read.value).unwrap_err().to_string()
}

fn plan_for(instance: &Instance, text: &str) -> Result<Vec<Vec<u32>>> {
    Ok(read_assignment(&Source::from_bytes("plan", text), instance)?.value.channels().to_vec())
}

#[test]
fn the_plainest_heading_wins() {
    for heading in ["load,demand", "dropped calls,demand", "traffic,nTRX", "demand 2025,Demand", "TRX power,TRX count"]
    {
        let list = format!("site,lat,lon,{heading}\nA,50,10,70,2\nB,50.001,10,35,3");
        assert_eq!(sites(&list, "").value.demands(), [2, 3], "{heading}");
    }
    for heading in ["long name,lat,lon", "long name,Antenna Lat,Antenna Long", "note,Latitude (WGS84),lng_deg"] {
        let list = format!("site,{heading}\nA,Alpha,50,10\nB,Beta,50,10.001");
        assert_eq!(matrix(&sites(&list, "").value), [[3, 1], [1, 3]], "{heading}");
    }
    assert_reads("source,target,weight,separation\na,b,900,2", &[1, 1], &[&[1, 2], &[2, 1]]);
}

#[test]
fn a_column_in_doubt_is_refused_with_the_flag_that_settles_it() {
    for (text, flags, hint) in [
        ("cell_a,cell_b,handovers\nMill,Park,900", "", "--columns separation=handovers or --columns separation=none"),
        ("source,target,\nMill,Park,900", "", "--columns separation=3"),
        ("site,lat,lon,dropped calls\nA,50,10,70", RULE, "--columns demand=4 or --columns demand=none"),
        ("site,lat,lon,trx,calls\nA,50,10,2,70", RULE, "--columns demand=trx or --columns demand=calls"),
        ("site,lat,lat,lon\nA,50,51,10", RULE, "--columns lat=2 or --columns lat=3"),
        ("Opref,Sitelat,Sitelng\n101,50.002,10.001", RULE, "--columns lat=Sitelat,lon=Sitelng"),
        ("GSM,501,10.001,50.002\nGSM,502,10.005,50.012", RULE, "lat=3,lon=4 or --columns lat=4,lon=3"),
    ] {
        let message = refusal(text, flags);
        assert!(message.contains(hint) && message.contains("the columns are 1 \""), "{message}");
    }
}

#[test]
fn columns_overrides_every_guess() {
    let towers = "GSM,501,10.001,50.002,2\nGSM,502,10.005,50.002,4";
    let instance = sites(towers, "--columns name=2,lat=4,lon=3,demand=5").value;
    assert_eq!(labels(&instance), ["501", "502"]);
    assert_eq!(instance.demands(), [2, 4]);
    let list = "Our sites\nsite,Code,lat,lon,Breite,demand,load\nA,a1,0,10,50,1,7\nB,b1,9,10,50,1,8";
    let instance = sites(list, "--columns name=code,lat=Breite,demand=load").value;
    assert_eq!(labels(&instance), ["a1", "b1"]);
    assert_eq!(instance.demands(), [7, 8]);
    assert_eq!(matrix(&instance), [[3, 2], [2, 3]]);

    let gap = |text: &str, flags: &str| matrix(&read_with(text, flags).unwrap().value)[0][1];
    assert_eq!(gap("cell_a,cell_b,handovers\nMill,Park,9", "--columns separation=handovers"), 9);
    assert_eq!(gap("cell_a,cell_b,handovers\nMill,Park,9", "--columns separation=none"), 1);
    assert_eq!(gap("n,Serving,Victim\n4,Mill,Park", "--columns source=Serving,target=Victim,separation=n"), 4);
    assert_eq!(gap("900,Mill,Park,3", "--columns source=2,target=3,separation=4"), 3);

    for (flags, cause) in [
        ("lat=Nord", "lat=Nord names no column"),
        ("lat=3,demand=3", "two meanings"),
        ("height=3", "no kind of column"),
        ("lat=3,lat=4", "a second time"),
        ("separation=3", "another kind of list"),
    ] {
        let message = refusal("site,x,y\nA,1,2", &format!("{RULE} --columns {flags}"));
        assert!(message.contains(cause), "{message}");
    }
    assert!(refusal("p edge 1 0", "--columns name=1").contains("which this is not"));
}

#[test]
fn names_come_from_a_heading_and_never_from_dates() {
    let place = "50.002;10.001";
    for (heading, first, second, names) in [
        ("TRANSMITTER ID;IN SERVICE", "7001;03/04/2011", "7002;05/06/2013", ["7001", "7002"]),
        ("Built;Town", "03/04/2011;Ely", "05/06/2013;Rye", ["Ely", "Rye"]),
        ("Built;Height", "03/04/2011;20", "05/06/2013;30", ["0", "1"]),
        ("CellName;Azimuth", "Mill;0", "Mill;120", ["Mill-0", "Mill-120"]),
    ] {
        let list = format!("{heading};LATITUDE DD;LONGITUDE DD\n{first};{place}\n{second};{place}");
        assert_eq!(labels(&sites(&list, "").value), names);
    }
    assert!(refusal("site,lat,lon\nR\u{e9},50,10\nRe\u{301},51,10", RULE).contains("comes twice"));
}

#[test]
fn a_mark_that_may_part_thousands_needs_a_sign_that_it_does_not() {
    let gap = |text: &str| read_with(text, "--reuse 500=2").map(|read| matrix(&read.value)[0][1]);
    for doubtful in ["site,x,y\nA,0,0\nB,\"1,200\",0", "site;x;y\nA;0;0\nB;1.200;0", "site;x;y\nA;0,5;0\nB;1.200;0"] {
        assert!(gap(doubtful).unwrap_err().cause.contains("thousands mark"), "{doubtful}");
    }
    for decimal in ["site,x,y\nA,0,0\nB,1.200,0", "site;x;y\nA;0,5;0\nB;1,200;0"] {
        assert_eq!(gap(decimal), Ok(2), "{decimal}");
    }
}

#[test]
fn units_totals_and_a_repeated_heading_are_left_out_of_a_site_list() {
    let heading = "site,lat,lon,demand\n";
    let rows = "A,50,10,2\nB,50.001,10,3\n";
    for (list, warning) in [
        (format!("{heading},deg,°,TRX\n{rows}"), "line 2 holds units"),
        (format!("{heading}[-],[WGS84],[WGS84],[n]\n{rows}"), "line 2 holds units"),
        (format!("{heading},-,-,-\n{rows}"), "line 2 holds units"),
        (format!("{heading}{rows}Total,100.001,20,"), "line 4 holds totals"),
        (format!("{heading}{rows}Total,,,5"), "line 4 holds totals"),
        (format!("{heading}{rows},,,5"), "line 4 holds totals"),
        (format!("{heading}{rows}Sum,100.001,20,5"), "line 4 holds totals"),
        (format!("{heading}{heading}{rows}"), "line 2 repeats the heading"),
    ] {
        let read = sites(&list, "");
        assert_eq!(read.value.demands(), [2, 3], "{list}");
        assert!(read.diagnostics.warnings.concat().contains(warning), "{list}");
    }
    assert_eq!(sites(&format!("{heading}{rows}Total,50.002,10,1"), "").value.demands(), [2, 3, 1]);
    for broken in [format!("{heading}C,unknown,unknown,\n{rows}"), format!("{heading}{rows}C,,,5")] {
        assert!(refusal(&broken, RULE).contains("is no part of a position"), "{broken}");
    }
}

#[test]
fn names_that_are_spelled_differently_in_one_list_are_different_cells() {
    for (text, cells) in [
        ("source,target\nS1_12,A\nA,B\nB,S11_2", 4),
        ("source,target\nAB-C,x\nx,A-BC", 3),
        ("source,target\nR\u{e9},x\ny,Re\u{301}", 3),
        ("source,target\n1,2.0\n2,3.0", 3),
        ("source,target\nA,B\nB,C\nsource,target\nC,A", 3),
        ("(0, 0) (1, 0)\n(0, 0) (0, 1)\n(0, 1) (1, 1)\n(1, 0) (1, 1)", 4),
        ("(0, 0) (1, 0) {}\n(0, 0) (0, 1) {'weight': 2}", 3),
        ("# GMT Mon\n# \n(0, 0) (1, 0) (0, 1)\n(0, 1)\n(1, 0)", 3),
    ] {
        assert_eq!(read(text).unwrap().value.cell_count(), cells, "{text}");
    }
    let alike = read("source,target\nMill,Park\nmill,Quay").unwrap();
    assert!(alike.diagnostics.warnings[0].contains("\"Mill\" and \"mill\" are spelled differently"));
}

#[test]
fn a_line_that_could_be_a_heading_or_an_edge_is_refused() {
    assert_refused("node1,node2\nnode2,node3\nnode3,node1", 1, "a heading or an edge");
    assert_refused("Serving,Victim\nA,B\nB,C", 1, "a heading or an edge");
    assert_refused("source,target\nA,B\nto,from\nC,A", 3, "a second heading");
}

#[test]
fn a_name_from_another_list_is_found_loosely_but_not_across_digits() {
    let json = r#"{"labels": ["S1-12", "R\u00e9"], "demand": [1, 1], "matrix": [[1, 1], [1, 1]]}"#;
    let instance = read(json).unwrap().value;
    assert_eq!(plan_for(&instance, "cell,channel\ns 1.12,0\nRe\u{301},1"), Ok(vec![vec![0], vec![1]]));
    for stranger in ["S11-2", "S112"] {
        let error = plan_for(&instance, &format!("cell,channel\n{stranger},0")).unwrap_err();
        assert!(error.cause.contains("has no cell"), "{error}");
    }
    assert!(plan_for(&instance, "cell,channel\nS1_12,0\nS-1-12,1").unwrap_err().cause.contains("two names"));
}

#[test]
fn only_a_column_that_is_headed_as_a_channel_holds_channels() {
    let instance = sites("cell,lat,lon,trx\nMill,50,10,2\nPark,51,10,2", "").value;
    let plan = |heading: &str| plan_for(&instance, &format!("cell,{heading}\nMill,12,31\nPark,14,45"));
    for heading in ["bcch,bsic", "colour,colour code", "arfcn,channel count"] {
        assert_eq!(plan(heading), Ok(vec![vec![12], vec![14]]), "{heading}");
    }
    for heading in ["bcch,tch1", "BCCH ARFCN,TCH channels", "trx1,trx2", "channel 1,channel 2"] {
        assert_eq!(plan(heading), Ok(vec![vec![12, 31], vec![14, 45]]), "{heading}");
    }
    for heading in ["lac,bsic", "bsic1,bsic2", "freq_mhz,pci"] {
        assert!(plan(heading).unwrap_err().cause.contains("no column is titled channel"), "{heading}");
    }
}

#[test]
fn nothing_that_comes_twice_drops_what_came_first() {
    let cells = r#"{"0": {"barred": [0]}, "0": {"barred": [5]}}"#;
    assert_refused(
        format!(r#"{{"demand": [1], "matrix": [[1]], "spectrum": {{"cells": {cells}}}}}"#),
        1,
        "comes twice",
    );
    assert_refused("p edge 1 0\nf 1 2 3\nf 1 4", 3, "a second list");
    let scenario = |settings: &str, relation: &str| {
        let general = format!("SPECTRUM (1, 20); CO_SITE_SEPARATION 2; DEFAULT_CO_CELL_SEPARATION 3; {settings}");
        format!(
            "GENERAL_INFORMATION {{ {general} }} CELLS {{ 1 {{ A; 1; 1; }} 2 {{ B; 1; 1; }} }} \
             CELL_RELATIONS {{ 1 2 {{ {relation} }} }}"
        )
    };
    let instance = read(scenario("GLOBALLY_BLOCKED_CHANNELS 1; GLOBALLY_BLOCKED_CHANNELS 20;", "")).unwrap().value;
    assert_eq!(instance.details().band.barred.to_string(), "1,20");
    assert_refused(scenario("CO_SITE_SEPARATION 1;", ""), 1, "a second value");
    assert_refused(scenario("", "S 2; S 1;"), 1, "a second value");
}

#[test]
fn dimacs_says_what_it_assumed_of_a_short_file_and_names_penalties() {
    let cut = read("p edge 4 4\ne 1 2\ne 2 3").unwrap().diagnostics;
    assert!(
        cut.warnings[0].contains("count each edge both ways") && cut.warnings[0].contains("check that it is whole")
    );
    let whole = read("p edge 3 4\ne 1 2\ne 2 3").unwrap().diagnostics;
    assert!(whole.warnings.is_empty() && whole.notes[0].contains("taken to be whole"));
    assert_refused("p band 3 2\ne 0 1 1 5\ne 1 2 0 2", 2, "penalty on each edge");
}

#[test]
fn a_field_is_quoted_wherever_a_spreadsheet_could_split_it() {
    let fields = ["a;=1+1", "a =1+1", "a b", "say \"a\""].map(str::to_owned);
    assert_eq!(csv([fields]), "\"a;=1+1\",\"a =1+1\",a b,\"say \"\"a\"\"\"\n");
}
