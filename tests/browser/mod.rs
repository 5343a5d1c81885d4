//! Pages and worksheets in headless Chromium: `cargo test --test outside -- --ignored`.
//! `CHROMIUM` names the browser if it is not `chromium` on the path.

mod chromium;

use std::path::PathBuf;

use serde_json::{Value, json};
use tempfile::TempDir;

use self::chromium::{Device, printed_pages, visit};
use crate::pty::Terminal;

const HEXSPAN: &str = env!("CARGO_BIN_EXE_hexspan");
const PHONE: Device = Device { size: [390, 844], is_dark: true };
const LAPTOP: Device = Device { size: [1280, 720], is_dark: false };

/// Runs a command that writes `page.html`.
fn written(line: &str, input: &str) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html");
    assert_cmd::Command::new(HEXSPAN).args(line.split(' ')).arg("-o").arg(&page).write_stdin(input).assert().success();
    (folder, page)
}

#[track_caller]
fn assert_usable(seen: &Value, device: Device) {
    let expected = json!({
        "size": device.size, "isDark": device.is_dark, "faults": [], "placesOfControls": 1, "requests": 0,
        "injected": 0, "spaceOnButton": "Play", "pausedInPlace": true,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&seen[key], value, "{key} on {device:?}");
    }
}

fn solved(name: &str) -> Value {
    let solution = hexspan::solve(&hexspan::load(name).unwrap(), &hexspan::Options::default()).unwrap();
    json!(solution.assignment.channels())
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_has_the_terminals_figures_at_every_step_on_every_device() {
    let (_folder, page) = written("export island --step 21", "");
    for device in [PHONE, LAPTOP, Device { is_dark: false, ..PHONE }, Device { is_dark: true, ..LAPTOP }] {
        let seen = visit(&page, device);
        assert_usable(&seen, device);
        assert_eq!([&seen["opened"], &seen["linked"]], ["step 21 of 34", "Degrees, beat 2 of 2"]);
        assert_eq!(seen["channels"], solved("island"));
        assert_eq!(seen["blockers"], json!(["G", "5 apart", "C", "2 apart", "F", "2 apart"]));
        let steps = seen["atRest"].as_array().unwrap();
        assert_eq!(steps.len(), 35);
        let mut terminal = Terminal::run(HEXSPAN, &["island"], &[]);
        for (step, on_page) in steps.iter().enumerate() {
            let figures: Vec<&str> = on_page["figures"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
            terminal.shows(&format!("{step}/34")).shows(&figures.join("  ")).press(".");
        }
    }
}

#[test]
#[ignore = "needs Chromium"]
fn larger_networks_end_on_the_solvers_plan_and_a_cell_that_is_found_can_be_read() {
    for (name, device, last_cell) in [("p2", LAPTOP, "c20"), ("town", PHONE, "T3"), ("city", PHONE, "")] {
        let (_folder, page) = written(&format!("export {name}"), "");
        let seen = visit(&page, device);
        assert_usable(&seen, device);
        assert_eq!(seen["channels"], solved(name));
        let picked = seen["blockers"][0].as_str().unwrap();
        assert!(picked.ends_with(last_cell) && seen["namesInSight"].to_string().contains(picked), "{name}: {picked}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn names_stay_text() {
    let name = "</script><img src=x onerror=alert(1)><!--";
    let (_folder, page) =
        written("export -", &json!({"name": name, "labels": [name], "demand": [3], "matrix": [[2]]}).to_string());
    let seen = visit(&page, PHONE);
    assert_usable(&seen, PHONE);
    assert_eq!([&seen["heading"], &seen["blockers"][0]], [name, name]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_sheet_prints_on_three_pages_and_its_key_on_two() {
    let labels: Vec<String> = (1..=9).map(|number| format!("Northfell{number}")).collect();
    let hexes = [[0, 0], [2, 0], [4, 0], [1, 1], [3, 1], [5, 1], [0, 2], [2, 2], [4, 2]];
    let hex = json!({"cells": hexes, "separation": [6, 3, 1]});
    let largest = json!({"labels": labels, "demand": [2, 1, 2, 1, 2, 1, 2, 1, 2], "hex": hex});
    for line in ["worksheet --seed 7", "worksheet island --tuple 3 --seed 2", "worksheet - --clique 4"] {
        let (_folder, sheet) = written(line, &largest.to_string());
        for paper in ["A4", "letter"] {
            assert_eq!(printed_pages(&sheet, paper), 3, "{line} on {paper}");
            let pages = printed_pages(&sheet.with_file_name("page-key.html"), paper);
            assert!((1..=2).contains(&pages), "{line} on {paper}: {pages}");
        }
    }
}
