//! What the tests of the formats share.

mod dimacs;
mod edges;
mod json_instances;
mod lists;
mod meanings;
mod plans;
mod properties;
mod real_networks;
mod sheets;
mod tools;
mod workbooks;
mod write_back;
mod writing;

use std::path::Path;

use super::*;
use crate::model::{CellId, Details, Geometry};
use crate::testing::matrix;

fn read(bytes: impl AsRef<[u8]>) -> Result<WithDiagnostics<Instance>> {
    read_instance(&Source::from_bytes("in", bytes.as_ref()))
}

fn read_with(text: &str, flags: &str) -> Result<WithDiagnostics<Instance>> {
    read_instance(&Source::from_bytes("in", text).with(&ReadOptions::from_flags(flags)?))
}

fn labels(instance: &Instance) -> Vec<String> {
    instance.problem().cells().map(|cell| instance.label_of(cell)).collect()
}

#[track_caller]
fn assert_reads(text: &str, demand: &[u32], rows: &[&[u32]]) -> WithDiagnostics<Instance> {
    let result = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(result.value.problem().demands(), demand, "{text}");
    assert_eq!(matrix(&result.value), rows, "{text}");
    result
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, line: usize, cause: &str) {
    let error = read(text).map(|result| result.value).unwrap_err();
    assert!(error.cause.contains(cause) && !error.remedy.is_empty(), "{error}");
    assert_eq!((error.file.as_deref(), error.line), (Some("in"), Some(line)), "{error}");
}

const DEMAND: [u32; 3] = [4, 7, 3];
const ROWS: [&[u32]; 3] = [&[5, 2, 0], &[2, 5, 1], &[0, 1, 6]];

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
    let tokyo: Vec<u8> = "東京,大阪,demand\n3,1,2\n1,3,2".encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(labels(&read(tokyo).unwrap().value), ["東京", "大阪"]);
}

#[test]
fn a_known_format_is_named_in_its_refusal() {
    for (text, name) in [
        (&b"<?xml version='1.0'?>\n<graphml xmlns='x'><graph/></graphml>"[..], "GraphML"),
        (b"graph [\n  node [\n    id 0\n  ]\n]", "GML"),
        (b"strict graph {\n a -- b\n}", "DOT"),
        (b"*vertices 2\n1 a\n2 b\n*edges\n1 2 1", "Pajek"),
        (b"%%MatrixMarket matrix coordinate integer symmetric\n2 2 1\n2 1 4", "Matrix Market"),
        (b"4 5 C > 12\n5 6 D = 238", "CELAR"),
        (b"\x93NUMPY\x01", ".npy"),
        (b"PK\x03\x04", "workbook"),
    ] {
        assert!(read(text).unwrap_err().cause.contains(name), "{name}");
    }
}

#[test]
fn only_a_stated_zero_lets_calls_share_a_channel() {
    for (text, own, warning) in [
        (",A,B,demand\nA,0,1,2\nB,1,0,3", 1, "1 was taken"),
        (",A,B,demand\nA,-,1,2\nB,1,x,3", 1, "1 was taken"),
        ("cell,demand,A,B\nA,2,0,1\nB,3,1,0", 1, "1 was taken"),
        (r#"{"demand": [2, 3], "matrix": [[0, 1], [1, 0]]}"#, 0, "may share"),
        ("p band 2 3\ne 1 1 0\ne 2 2 0\ne 1 2 1\nn 1 2\nn 2 3", 0, "may share"),
    ] {
        let result = assert_reads(text, &[2, 3], &[&[own, 1], &[1, own]]);
        assert!(result.diagnostics.warnings.concat().contains(warning), "{text}");
    }
}

#[test]
fn lines_that_hold_no_constraint_and_pairs_that_are_out_of_reach_do_not_count() {
    assert_reads("p edge 2 1\nd 2 L2\nx MAXLENGTH 1\nv 0 0\nv 0 1\ne 1 2", &[1, 1], &[&[1, 1], &[1, 1]]);
    let row = crate::search::generate::HexNetwork {
        rows: 1,
        columns: 10_000,
        separation: vec![1; 42],
        demand: 1..=1,
        hot_spots: 0,
    };
    let instance = row.generate(1).unwrap();
    assert_eq!(instance.problem().cells().map(|cell| instance.problem().links(cell).len()).sum::<usize>(), 828_278);
}
