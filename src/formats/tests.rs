use std::path::Path;

use proptest::prelude::*;

use super::*;
use crate::model::{CellId, Details};
use crate::testing::{instances, matrix, seeded};

fn read(bytes: impl AsRef<[u8]>) -> Result<Noted<Instance>> {
    read_instance(&Source::from_bytes("in", bytes.as_ref()))
}

fn labels(instance: &Instance) -> Vec<String> {
    instance.problem().cells().map(|cell| instance.label(cell)).collect()
}

#[track_caller]
fn assert_reads(text: &str, demand: &[u32], rows: &[&[u32]]) -> Noted<Instance> {
    let noted = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(noted.value.problem().demands(), demand, "{text}");
    assert_eq!(matrix(&noted.value), rows, "{text}");
    noted
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, line: usize, cause: &str) {
    let error = read(text).map(|noted| noted.value).unwrap_err();
    assert!(error.cause.contains(cause) && !error.remedy.is_empty(), "{error}");
    assert_eq!((error.file.as_deref(), error.line), (Some("in"), Some(line)), "{error}");
}

const DEMAND: [u32; 3] = [4, 7, 3];
const ROWS: [&[u32]; 3] = [&[5, 2, 0], &[2, 5, 1], &[0, 1, 6]];

#[test]
fn every_built_in_loads_under_its_own_name() {
    for name in builtin::names() {
        assert_eq!(builtin::instance(name).name(), name);
    }
}

#[test]
fn hex_and_hop_distances_give_their_separations() {
    let expected: [&[u32]; 4] = [&[5, 2, 1, 0], &[2, 5, 2, 1], &[1, 2, 5, 2], &[0, 1, 2, 5]];
    assert_reads(
        r#"{"demand": [1,1,1,1], "hex": {"separation": [5,2,1], "cells": [[0,0],[1.00,1],[3,1],[4,2]]}}"#,
        &[1; 4],
        &expected,
    );
    assert_reads(
        r#"{"demand": [1,1,1,1], "graph": {"separation": [5,2.0,1], "edges": [[0,1],[2,1],[2,3],[1,0]]}}"#,
        &[1; 4],
        &expected,
    );
}

#[test]
fn bad_json_is_refused_at_its_line() {
    for (text, line, cause) in [
        ("{\n\"demand\": [1],\n\"matrix\": [[1]],\n\"colour\": 1}", 4, "unknown key `colour`"),
        ("{\n\"novelty\": 1,\n\"version\": 2}", 3, "version 2"),
        ("{\"demand\": [1],\n\"demand\": [2], \"matrix\": [[1]]}", 2, "duplicate"),
        ("{\"demand\": [1,\n-2], \"matrix\": []}", 2, "-2 is negative"),
        ("{\"demand\": [1.5], \"matrix\": [[1]]}", 1, "not a whole number"),
        ("{\"demand\": [1, 1], \"matrix\": [\n[1, 2],\n[3, 1]]}", 3, "not symmetric"),
        ("{\"demand\": [1, 1], \"matrix\": [\n[1, 2],\n[2]]}", 3, "not square"),
        ("{\"demand\": [1]}", 1, "no separations"),
        ("// mine\n{\"demand\": [1]}", 1, "not valid JSON"),
        ("{\"demand\": [1], \"matrix\": [[1]], \"pairs\": []}", 1, "more than one way"),
        ("{\"demand\": [1, 1], \"hex\": {\"separation\": [1],\n\"cells\": [[0, 0], [0, 0]]}}", 2, "both at [0, 0]"),
        ("{\"demand\": [1, 1], \"hex\": {\"separation\": [1],\n\"cells\": [[0, 0], [1, 0]]}}", 2, "off the grid"),
        ("{\"demand\": [1], \"graph\": {\"separation\": [1],\n\"edges\": [[0, 1]]}}", 2, "no cell 1"),
        ("{\"demand\": [1, 1], \"pairs\": [],\n\"labels\": [\"a\", \"a\"]}", 2, "both called"),
        ("{\"demand\": [1],\n\"matrix\": [[1]", 2, "ends too early"),
    ] {
        assert_refused(text, line, cause);
    }
}

#[test]
fn limits_are_refused_by_name() {
    let reach = format!("{{\"demand\": [1], \"hex\": {{\"cells\": [[0, 0]], \"separation\": {:?}}}}}", [1; 2000]);
    for (text, cause) in [
        ("p edge 4000000000 0", "number of cells"),
        ("{\"demand\": [4294967295, 4294967295], \"pairs\": []}", "number of calls"),
        ("{\"demand\": [2], \"matrix\": [[4294967295]]}", "a separation"),
        ("{\"demand\": [5000000], \"matrix\": [[999999]]}", "highest channel"),
        ("{\"demand\": [1], \"hex\": {\"cells\": [[-2147483648, 0]], \"separation\": [1]}}", "a coordinate"),
        (&reach, "the reach"),
    ] {
        assert_refused(text, 1, cause);
    }
}

#[test]
fn dimacs_oddities_give_the_same_problem() {
    let plain = "e 1 1 5\ne 1 2 2\ne 2 2 5\ne 2 3 1\ne 3 3 6\n";
    let demands = "n 1 4\nn 2 7\nn 3 3\n";
    for text in [
        format!("c a comment\np band 3 5\n{plain}{demands}"),
        format!("{demands}P BAND 3 5\n\n{}", plain.to_uppercase()),
        format!("p band 3 7\n{plain}e 2 1 2\ne  3\t2  1.0\n{demands}"),
    ] {
        let noted = assert_reads(&text, &DEMAND, &ROWS);
        assert_eq!((labels(&noted.value), noted.warnings), (vec!["1".to_owned(), "2".into(), "3".into()], vec![]));
    }
    for kind in ["edge", "edges", "col"] {
        assert_reads(&format!("p {kind} 3 2\ne 1 2\ne 2 1\n"), &[1; 3], &[&[1, 1, 0], &[1, 1, 0], &[0, 0, 1]]);
    }
    assert!(read("p edge 2 9\ne 1 2").unwrap().warnings[0].contains("announces 9 edges"));
}

#[test]
fn binary_dimacs_equals_its_text() {
    let binary = [&b"11\np edge 3 2\n"[..], &[0b0000_0000, 0b1000_0000, 0b0100_0000]].concat();
    assert_eq!(read(&binary).unwrap().value, read("p edge 3 2\ne 1 2\ne 2 3").unwrap().value);
    assert!(read(&binary[..binary.len() - 1]).unwrap_err().cause.contains("need 3"));
}

#[test]
fn bad_dimacs_is_refused_at_its_line() {
    for (text, line, cause) in [
        ("p edge 2 1\ne 1 2\nf 1 1 2", 3, "`f` lines"),
        ("p edge 2 1\ne 1 3", 2, "no vertex 3"),
        ("p edge 2 1\ne 0 1", 2, "no vertex 0"),
        ("p band 2 1\ne 1 2", 2, "a weight"),
        ("p band 2 2\ne 1 2 1\ne 2 1 3", 3, "but 1 on line 2"),
        ("p band 2 1\ne 1 2 -1", 2, "negative"),
        ("p edge 2 0\nn 1 2\nn 1 3", 3, "demand 3"),
        ("p cnf 2 1", 1, "not a colouring problem"),
        ("c no header\ne 1 2", 1, "no problem line"),
    ] {
        assert_refused(text, line, cause);
    }
}

#[test]
fn sheets_in_many_layouts_give_the_same_problem() {
    for text in [
        "demand,4,7,3\n5,2,0\n2,5,1\n0,1,6",
        "5;2;0\n2;5,0;1\n0;1;6\nDemands;4;7;3",
        "4 7 3\n\n5 2 0\n2 5 1\n0 1 6",
        "5\t2\t0\t4\n2\t5\t1\t7\n0\t1\t6\t3",
        "4,5,2,0\n7,2,5,1\n3,0,1,6",
        "3\n4 7 3\n5 2 0\n2 5 1\n0 1 6",
        "Network 2\nNumber of cells: 3\nDemand list:\n4,7,3\n\nMatrix for network 2:\n5,2,0\n2,5,1\n0,1,6",
        "Table 3: separations for 3 cells, 2024\n5 2 0\n2 5 1\n0 1 6\nDemand: 4 7 3\nSource: survey 1998",
        "DEMAND, 4.0 , 7 ,3\n\n5,2,\n\n2,5,1\n\n,1,6\n,,\n",
        "demand 4 7 3\n5\n2 5\n0 1 6",
        "demand 4 7 3\n5 2 0\n5 1\n6",
        "demand,4,7,3\n5,2,0\n,5,1\n,,6",
        "demand,4,7,3\n5,,\n2,5,\n-,1,6",
        "sep=;\n;;\n;demand;4;7;3\n;;5;2;0\n;;2;5;1\n;;0;1;6",
        "D = [4, 7, 3]\n[[5, 2, 0],\n [2, 5, 1],\n [0, 1, 6]]",
        "5 2 0\n2 5 1\n0 1 6\nD = (4, 7, 3)",
        "C = [5 2 0; 2 5 1; 0 1 6]; m = [4 7 3];",
        "\\begin{pmatrix}\n5 & 2 & 0 \\\\\n2 & 5 & 1 \\\\\n0 & 1 & 6\n\\end{pmatrix}\nD = (4,7,3)",
        "Cell 0 1 2\nD1 4 7 3\n\n5 2 0\n2 5 1\n0 1 6",
        ",0,1,2,demand\n0,5,2,0,4\n1,2,5,1,7\n2,0,1,6,3",
        "matrix\n5 2 0\n2 5 1\n0 1 6\ndemand\n4\n7\n3",
        "Demand\n4 7\n3\nMatrix\n5 2 0\n2 5 1\n0 1 6",
    ] {
        assert_eq!(labels(&assert_reads(text, &DEMAND, &ROWS).value), ["0", "1", "2"], "{text}");
    }
}

#[test]
fn sheets_keep_their_cell_names() {
    for text in [
        ",North,D,Süd\nNorth,5,2,0\nD,2,5,1\nSüd,0,1,6\ndemand,4,7,3",
        "My town,,,,\nSite,Calls,North,D,Süd\nNorth,4,5,2,0\nD,7,2,5,1\n\"Süd\",3,0,1,6",
        "North;D;Süd;Demand\n5;2;0;4\n2;5;1;7\n0;1;6;3",
        "North 5 2 0 4\nD 2 5 1 7\nSüd 0 1 6 3",
        "| | North | D | Süd | demand |\n|---|---|---|---|---|\n| North | 5 | 2 | 0 | 4 |\n| D | 2 | 5 | 1 | 7 |\n| Süd | 0 | 1 | 6 | 3 |",
        "cell,demand\nSüd,3\nNorth,4\nD,7\n\n,North,D,Süd\nNorth,5,2,0\nD,2,5,1\nSüd,0,1,6",
    ] {
        assert_eq!(labels(&assert_reads(text, &DEMAND, &ROWS).value), ["North", "D", "Süd"], "{text}");
    }
    let numbered = assert_reads("cell,1,2,3\n1,5,2,0\n2,2,5,1\n3,0,1,6\ndemand,4,7,3", &DEMAND, &ROWS);
    assert_eq!(labels(&numbered.value), ["1", "2", "3"]);
}

#[test]
fn doubtful_sheets_are_refused_at_their_line() {
    for (text, line, cause) in [
        ("demand,4,7,3\n5,2,0\n2,5,1\n1,1,6", 4, "not symmetric"),
        ("4,7,3\n5,2,0\n3,5,1\n0,1,6", 3, "not symmetric"),
        ("demand,4,7,3\n5,2,0\n2,5\n0,1,6", 3, "not square"),
        ("demand,4,7\n5,2,0\n2,5,1\n0,1,6", 1, "2 demands"),
        ("demand,4,7,3\n5,2,0\n2,5,-1\n0,1,6", 3, "negative"),
        ("demand;4;7;3\n5;2,5;0\n2,5;5;1\n0;1;6", 2, "not a whole number"),
        ("demand,4,7,3\n5,2,0\n2,5,x\n0,1,6", 3, "not a number"),
        ("demand;1.000;7\n5;2\n2;5", 1, "thousands"),
        ("5,2,0\n2,5,1\n0,1,6", 1, "no demands"),
        (",1,2,3\n1,5,2,0\n2,2,5,1\n3,0,1,6", 1, "no demands"),
        ("3,2\n2,2\n2,5", 1, "more than one"),
        ("2 1 1\n4 2", 1, "more than one"),
        (",b,a,demand\na,2,5,1\nb,5,2,1", 2, "order of the rows"),
        ("Cells: 4\ndemand 1 1\n1 0\n0 1", 1, "announces 4"),
        ("Dear colleague", 1, "no instance"),
        ("cell,demand,a,b", 1, "no instance"),
        ("demand,1,1\n2,1\n1,2\nTotal,3,3", 4, "totals"),
    ] {
        assert_refused(text, line, cause);
    }
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let json = "{\"labels\": [\"Süd\"],\n\"demand\": [2], \"matrix\": [[3]]}";
    for text in [json, ",Süd,Ost,demand\nSüd,3,1,2\nOst,1,3,2\n", "c Süd\np band 1 1\ne 1 1 3\n"] {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        for bytes in [
            format!("\u{feff}{text}").into_bytes(),
            text.replace('\n', "\r\n\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
            utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        ] {
            assert_eq!(read(bytes).unwrap().value, read(text).unwrap().value);
        }
    }
    assert!(read(b"PK\x03\x04").unwrap_err().remedy.contains("CSV"));
}

#[test]
fn plans_are_read_as_json_and_as_either_csv() {
    let instance = builtin::instance("example-1");
    let plan = |text: &str| read_assignment(&Source::from_bytes("plan", text), &instance).map(|noted| noted.value);
    for text in [
        r#"{"version": 1, "channels": [[2, 0], [1], [1.0]]}"#,
        "[[0, 2], [1], [1]]",
        "cell,channel\na,0\nb,1\nc,1\na,2",
        "My plan\nChannel;Cell\n0;a\n2;a\n1;b\n1.0;c",
        "a,0,2\nb,1,\nc,1,",
        "cell,channels\na,\"0, 2\"\nb,1\nc,1",
        "a 0 2\nb 1\nc 1",
        "cell,call,channel\na,1,0\na,2,2\nb,1,1\nc,1,1",
    ] {
        assert_eq!(plan(text), Ok(Assignment::new(vec![vec![0, 2], vec![1], vec![1]])), "{text}");
    }
    for (text, line, cause) in [
        ("cell,channel\na,0\nz,1", 3, "no cell \"z\""),
        ("a,-1", 1, "negative"),
        ("a,none\nb,1", 1, "not a number"),
        ("{\"version\": 7}", 1, "version 7"),
    ] {
        let error = plan(text).unwrap_err();
        assert!(error.line == Some(line) && error.cause.contains(cause), "{error}");
    }
}

#[test]
fn awkward_names_stay_text_and_survive_csv() {
    let names = ["=1+1", "-2", "@x", "'=y", "a,b", "say \"hi\"", "7", "demand", "東京", "a;b", "#1", "cell", "x: 3"]
        .map(str::to_owned);
    let details = Details { labels: Some(names.to_vec()), ..Details::default() };
    let instance = Instance::new(&[1; 13], Geometry::Pairs(vec![[0, 1, 2]]), details).unwrap();
    let csv = write_instance(&instance, Path::new("x.csv")).unwrap().value;
    assert!(csv.starts_with("cell,demand,'=1+1,'-2,'@x,''=y,"));
    assert_eq!(labels(&read(&csv).unwrap().value), names);
    let plan = Assignment::new((0..13).map(|cell| vec![2 * cell]).collect());
    let csv = assignment_csv::write(&instance, &plan);
    assert!(csv.contains("\n'=1+1,0\n"));
    assert_eq!(read_assignment(&Source::from_bytes("plan", csv), &instance).unwrap().value, plan);
}

#[test]
fn a_name_that_looks_like_syntax_survives_csv_on_its_own() {
    for name in ["&", "1&2", "1;2", "|", "{", "p edge 1 0", "total", ".", "matrix", "a=[1;2]"] {
        let details = Details { labels: Some(vec![name.to_owned()]), ..Details::default() };
        let instance = Instance::new(&[5], Geometry::Pairs(Vec::new()), details).unwrap();
        let csv = write_instance(&instance, Path::new("x.csv")).unwrap().value;
        assert_eq!(labels(&read(csv).unwrap().value), [name]);
    }
}

#[test]
fn control_characters_in_names_never_come_out() {
    let instance =
        read(r#"{"name": "a\u001b[2J", "labels": ["\u009b31m"], "demand": [1], "matrix": [[1]]}"#).unwrap().value;
    let written = INSTANCE_EXTENSIONS
        .map(|extension| write_instance(&instance, Path::new(&format!("x.{extension}"))).unwrap().value);
    let shown = [instance.name(), instance.label(CellId::new(0)), written.concat().replace('\n', "")];
    assert!(!shown.concat().contains(char::is_control));
}

#[test]
fn converting_says_what_is_lost() {
    let warnings = |name| write_instance(&builtin::instance("p2"), Path::new(name)).unwrap().warnings.concat();
    assert_eq!(warnings("p2.JSON"), "");
    assert!(warnings("p2.col").contains("positions") && warnings("p2.csv").contains("best known span"));
}

#[test]
fn a_large_sparse_instance_is_written_as_pairs() {
    let instance = read("p edge 5000 1\ne 1 5000").unwrap().value;
    let json = instance_json::write(&instance);
    assert!(json.contains("\"pairs\"") && json.len() < 200_000);
    assert_eq!(read(json).unwrap().value, instance);
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.json");
    files::write_atomically(&path, "old").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert!(files::write_atomically(&path, "new").is_err());
    assert_eq!(
        (std::fs::read_to_string(&path).unwrap().as_str(), folder.path().read_dir().unwrap().count()),
        ("old", 1)
    );
}

fn samples() -> Vec<Vec<u8>> {
    let example = builtin::instance("example-1");
    let written = INSTANCE_EXTENSIONS
        .map(|extension| write_instance(&example, Path::new(&format!("x.{extension}"))).unwrap().value);
    let others = [
        builtin::text("demo").unwrap(),
        include_str!("../../tests/samples/v1/graph.json"),
        include_str!("../../tests/samples/v1/branch.run.json"),
        include_str!("../../assets/lessons/assignment.toml"),
        "11\np edge 3 2\n\0@@",
        "Title\ndemand 4 7 3\n5 2 0\n5 1\n6",
        ",1,2,demand\n1,5,2,4\n2,2,5,7",
        "cell,channel\na,0\nb,\"1 2\"",
        "{\"channels\": [[0, 2], [1], [1]]}",
    ];
    written.iter().map(String::as_str).chain(others).map(|text| text.as_bytes().to_vec()).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_round_trip_keeps_the_problem(instance in instances(6, 4)) {
        for extension in INSTANCE_EXTENSIONS {
            let text = write_instance(&instance, Path::new(&format!("x.{extension}"))).unwrap().value;
            let back = read(&text).unwrap();
            prop_assert_eq!(back.value.problem(), instance.problem());
            prop_assert!(back.warnings.is_empty());
        }
    }
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn a_mangled_file_is_read_or_refused_with_a_remedy(
        mut bytes in prop::sample::select(samples()),
        cuts in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, prop::sample::select(
            vec!["", "0", "9", "-", ",", "\n", "\"", " ", "[", "]", "e", ".5", "99999", "4294967295", "\u{feff}", "\0", "demand", "é"])), 1..4),
    ) {
        for (place, length, text) in cuts {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..(start + length).min(bytes.len()), text.bytes());
        }
        let source = Source::from_bytes("in", bytes);
        let errors = [
            crate::timeline::run_file::Session::open(&source).err(),
            read_assignment(&source, &builtin::instance("example-1")).err(),
            read_order(&source).err(),
            crate::teach::lesson::Lesson::read(&source).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(error.file.is_some() && !error.remedy.is_empty() && !error.to_string().contains(char::is_control));
        }
    }
}
