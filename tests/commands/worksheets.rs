//! A teacher marks by these, so every key must follow from its sheet.

use std::collections::HashSet;

use super::Shell;
use super::student::{Rows, Student, tables};

fn assert_grid(student: &Student<'_>, grid: &Rows) {
    for row in &grid[1..] {
        let marks: Vec<String> = (0..row.len() as u32 - 1).map(|channel| student.marks_in(&row[0], channel)).collect();
        assert_eq!(marks, row[1..]);
    }
}

/// Gives the final span.
fn assert_key_follows(sheet: &str, key: &str) -> u32 {
    assert!(!sheet.contains("class=\"answer\"") && !key.contains("____"));
    let rows = |class| tables(key, class).pop().map_or(Vec::new(), |table| table[1..].to_vec());
    let grids = tables(key, "grid");
    let mut student = Student::new(sheet);
    for row in rows("degrees") {
        assert_eq!(student.degree(&row[0]).to_string(), row[2]);
    }
    assert_eq!(student.assign(), rows("placings"));
    assert_grid(&student, &grids[0]);
    assert_eq!(student.compress(), rows("rounds"));
    assert_grid(&student, grids.last().unwrap());
    if sheet.contains("Smoothing</h2>") {
        let filled = rows("passes").into_iter().filter(|row| !row[1].is_empty());
        assert_eq!(student.smooth(), filled.map(|row| row[1..].to_vec()).collect::<Rows>());
    }
    let [span, sum, count] = student.score();
    let end = format!("end: span <span class=\"answer\">{span}</span>, Y <span class=\"answer\">{sum} / {count} =");
    assert!(key.contains(&end), "{end}");
    span
}

/// Gives the sheets.
fn mark_class(arguments: &str, count: usize) -> Vec<String> {
    let shell = Shell::new();
    shell.ok(&format!("worksheet {arguments} --count {count} -o class"));
    let marking = shell.read("class/marking.csv");
    let rows: Vec<Vec<&str>> = marking.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert_eq!(rows.iter().map(|row| row[6]).collect::<HashSet<_>>().len(), count);
    let mut sheets = Vec::new();
    for row in &rows {
        let sheet = shell.read(&format!("class/{}.html", row[0]));
        let span = assert_key_follows(&sheet, &shell.read(&format!("class/{}-key.html", row[0])));
        assert_eq!(span.to_string(), row[4]);
        sheets.push(sheet);
    }
    let last = &rows[count - 1];
    let extension = if arguments.is_empty() { "json" } else { "run.json" };
    let solved = shell.json(&format!("solve class/{}.{extension} --json", last[0]));
    assert_eq!(format!("{} {:.2}", solved["span"], solved["y"].as_f64().unwrap()), last[4..6].join(" "));
    sheets
}

#[test]
fn the_printed_rules_reach_the_key_of_every_invented_sheet() {
    mark_class("", 100);
}

#[test]
fn the_printed_rules_reach_the_key_on_a_teachers_network_with_any_options() {
    mark_class("island", 80);
    mark_class("village", 30);
    mark_class("island --ordering weighted --skip forced", 30);
    mark_class("island --skip compression,smoothing", 10);
    mark_class("island --tuple 3", 10);
    let with_cliques = mark_class("island --clique 5 --skip forced", 60);
    assert!(with_cliques.iter().any(|sheet| sheet.contains("several rows")));
}

#[test]
fn too_large_a_network_or_too_few_different_sheets_are_refused() {
    let shell = Shell::new();
    for (line, cause) in [
        ("worksheet demo", "number of cells for a worksheet"),
        ("worksheet island --band 0-20", "know no band"),
        ("worksheet island --ordering degree --count 2 -o class", "only 1 sheet with different answers"),
        ("worksheet --tuple 3", "only --seed applies"),
    ] {
        let outcome = shell.piped(line, "");
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{line}: {}", outcome.err);
    }
    assert_eq!(std::fs::read_dir(&shell.0).unwrap().count(), 0);
}

#[test]
fn one_sheet_has_its_key_and_its_network_and_replaces_no_other_file() {
    let shell = Shell::new();
    shell.ok("worksheet --seed 7");
    let span = assert_key_follows(&shell.read("worksheet-7.html"), &shell.read("worksheet-7-key.html"));
    assert_eq!(shell.json("solve worksheet-7.json --json")["span"], span);
    shell.write("mine.json", "notes");
    assert_eq!((shell.piped("worksheet -o mine.html", "").status, shell.read("mine.json").as_str()), (2, "notes"));
}
