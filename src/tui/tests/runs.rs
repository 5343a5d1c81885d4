//! Other runs: seeds, what-ifs, given plans and the search.

use super::*;

#[test]
fn a_conflicting_move_shows_its_blockers_and_changes_nothing() {
    let mut window = Window::new("demo", (120, 36));
    let before = window.press("End").snapshot().recipe().clone();
    window
        .command("move 6#1 0")
        .shows("cannot take channel 0: cell 0 holds 0, separation 1")
        .shows("c0 ±1")
        .shows("6#1: 14, 50 and up");
    assert_eq!(*window.snapshot().recipe(), before);
}

#[test]
fn a_what_if_branches_compares_and_undoes() {
    let mut window = Window::new("demo", (120, 36));
    let original = window.command("step 20").buffer.clone();
    window.command("move 60").shows("Your edit").shows("1 edit").command("view charts").shows("They part at step 21");
    assert_eq!(window.command("view map").press("u , .").buffer, original);
    window.press("U").shows("1 edit").command("reorder 6#1 next").press(".").shows("v, a call of cell 6,");
}

#[test]
fn another_tools_plan_shows_its_violations() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.csv");
    std::fs::write(&path, "a,0,1\nb,5,6\n").unwrap();
    let mut window = Window::new("example-1", (120, 36));
    window
        .command(&format!("assignment {}", path.display()))
        .shows("4 violations")
        .shows("a 0, a 1: need 2 apart")
        .shows("Press m to move v")
        .shows("c has 0, needs 1")
        .shows("a v!");
}

#[test]
fn a_long_recording_can_be_cancelled() {
    let mut window = Window::new("p2", (80, 24));
    window.app.explorer.command("tuple 30");
    window.app.draw(&mut window.buffer);
    window.shows("Esc cancels").app.explorer.cancel_job();
    window.press("End").shows("span 440");
}

#[test]
fn the_search_opens_seeds_and_the_refined_plan() {
    let mut window = Window::new("p6", (120, 36));
    window.command("search 600").app.explorer.finish_work().unwrap();
    window.settle();
    window
        .shows("Spans of 500 seeds")
        .shows("best span 252, optimal")
        .press("Enter")
        .shows("refined plan")
        .shows("optimal");
    assert_eq!(window.command("view search").press("Down Enter").final_span(), 258);
}

#[test]
fn another_seed_or_ordering_reruns_in_place() {
    let mut window = Window::new("p2", (120, 36));
    window.press("End r").shows("seed 2").shows("span 441").press("O").shows("weighted").press("u u").shows("span 440");
}
