//! Other people's plans: replayed row by row, or compared as they are.

use super::*;

/// First fit on `island`, in an order of its own.
const ROWS: &str = "cell,channel\nA,0\nE,2\nF,0\nD,4\nB,4\nG,2\nD,9\nF,6\nF,11\nC,8\nG,13\nA,6\n";

fn with_plan(command: &str, rows: &str) -> (Window, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.csv");
    std::fs::write(&path, rows).unwrap();
    let mut window = Window::new("island", (80, 24));
    window.command(&format!("{command} {}", path.display()));
    (window, folder)
}

#[test]
fn a_replay_shows_where_a_heuristic_loses_and_is_saved_as_a_run() {
    let (mut window, folder) = with_plan("replay", ROWS);
    window.press(". .").shows("v, a call of cell E, fits on 2");
    window.with_all_hindsight("d").press("d").shows("step 6, G#1").shows("=13  the final span");
    let path = folder.path().join("mine.run.json");
    window.command(&format!("save {}", path.display()));
    let mut reopened = Window::new(path.to_str().unwrap(), (80, 24));
    assert_eq!(reopened.shows("If placed calls stay").snapshot().recipe(), window.snapshot().recipe());
}

#[test]
fn the_frozen_replay_opens_whole() {
    let source = Source::from_bytes("frozen", include_str!("../../../tests/samples/v4/replay.run.json"));
    let frozen = Window::themed(source, (80, 24), Theme::new(Colours::Full, false));
    assert_eq!(frozen.snapshot().recipe().origin, with_plan("replay", ROWS).0.snapshot().recipe().origin);
    assert_eq!((frozen.now().index, frozen.final_span()), (6, 13));
}

#[test]
fn a_row_that_breaks_a_rule_is_shown_with_its_blockers() {
    let (mut window, _folder) = with_plan("replay", &ROWS.replace("B,4", "B,1"));
    window.with_all_hindsight("d").press("d").shows("clashes on 1 with cell A's call on 0").shows("3 violations");
    window.shows("fatal  step 5, B").shows("no whole, valid plan");
}

#[test]
fn a_compared_plan_stays_as_it_is() {
    let (mut window, _folder) = with_plan("compare", ROWS);
    window.shows("mine.csv · span 13").shows("seed 1 · span 12");
    assert_eq!(window.snapshot().compared.unwrap().plan().channels()[6], [2, 13]);
    with_plan("compare", &ROWS.replace("B,4", "B,1")).0.shows("span 13, 3 violations");
    window.command("compare sead 2").shows("`sead` is no option");
}

#[test]
fn a_plan_that_counts_from_one_is_told_of_its_span() {
    let rows = "cell,channel\nA,1\nE,3\nF,1\nD,5\nB,5\nG,3\n";
    let (mut window, _folder) = with_plan("replay", rows);
    window.with_all_hindsight("d").press("d").shows("no longer fit a span of").press("D").shows("span 4, 6 unserved");
}

#[test]
fn a_log_is_stepped_both_ways_with_its_violations_and_its_best_plan() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log.csv");
    std::fs::write(&path, "cell,from,channel\na,,0\na,,5\nb,,1\nc,,1\na,5,2\nb,1,2\nb,2,\n").unwrap();
    let mut window = Window::new("example-1", (120, 36));
    window.command(&format!("replay {}", path.display())).press("End").shows("is taken off 2").shows("1 unserved");
    window.press("Left").shows("leaves 1 and clashes on 2").shows("1 violation").shows("violations");
    assert_eq!(window.press("D").shows("span 2").shows("No violation").now().index, 5);
    assert_eq!(window.press("Home").command("break violation").press("c").now().index, 6);
    window.command("break none").command("break channel 2").press("c").shows("taken off");
    window.command("view charts").shows("Violations").command("call b").command("why history").shows("remove");
}

#[test]
fn the_frozen_log_opens_whole() {
    let source = Source::from_bytes("frozen", include_str!("../../../tests/samples/v5/log.run.json"));
    let mut window = Window::themed(source, (120, 36), Theme::new(Colours::Full, false));
    assert_eq!(window.press("Home c").now().plan().channels(), [vec![0, 2], vec![2], vec![1]]);
    assert_eq!(window.press("End").now().unserved(), 1);
}
