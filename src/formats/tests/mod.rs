//! What the tests of the formats share.

mod dimacs;
mod json_instances;
mod plans;
mod properties;
mod sheets;
mod writing;

use std::path::Path;

use super::*;
use crate::model::{CellId, Details};
use crate::testing::matrix;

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
