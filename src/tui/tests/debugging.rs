use super::*;
use crate::tui::Ending;

#[test]
fn a_conflicting_move_shows_its_blockers_and_changes_nothing() {
    let mut explorer = Explorer::new("demo", (120, 36));
    let before = explorer.press("End").app.recipe().clone();
    explorer
        .command("move 6#1 0")
        .shows("cannot take channel 0: cell 0 holds 0, gap 1")
        .shows("0 ±1")
        .shows("6#1: 14, 50 and up");
    assert_eq!(*explorer.app.recipe(), before);
}

#[test]
fn a_what_if_branches_compares_and_undoes() {
    let mut explorer = Explorer::new("demo", (120, 36));
    let original = explorer.command("step 20").buffer.clone();
    explorer.command("move 60").shows("Your edit").shows("1 edit").command("view charts").shows("They part at step 21");
    assert_eq!(explorer.command("view map").press("u Left Right").buffer, original);
    explorer.press("U").shows("1 edit").command("reorder 6#1 next").press("Right").shows("Call 6#1 of cell 6 takes");
}

#[test]
fn breakpoints_stop_in_both_directions() {
    let mut explorer = Explorer::new("demo", (80, 24));
    explorer.command("break kind compress");
    let mut after = |keys| explorer.press(keys).app.now.index;
    assert_eq!(["c", "c", "End C", "C"].map(&mut after), [77, 78, 79, 78]);
    explorer.press("Home Space").app.play_for(std::time::Duration::from_secs(600));
    assert_eq!((explorer.app.now.index, explorer.app.playback.is_playing()), (77, false));
}

#[test]
fn a_calls_history_jumps_to_its_steps() {
    let mut explorer = Explorer::new("demo", (120, 36));
    explorer
        .press("End")
        .command("call 6#3")
        .command("why history")
        .shows("50 → 17")
        .click("50 → 17")
        .shows("Compression 1")
        .shows("History of call 6#3");
}

#[test]
fn stepping_in_walks_the_tries_and_stepping_out_returns() {
    let mut explorer = Explorer::new("demo", (120, 36));
    let outside = explorer.command("step compress").buffer.clone();
    // The map has the channels that the words name, not those after the step.
    explorer.press("i").shows("Kept").press("Left").shows("holds 18").shows("6 12 18 25");
    explorer.press("Home").shows("Triangle 1 of").shows("Lost");
    assert_eq!(explorer.press("i").buffer, outside);
}

#[test]
fn larger_tuples_and_cliques_are_stepped_and_explained() {
    let mut explorer = Explorer::new("demo", (150, 42));
    explorer.command("tuple 3");
    let timeline = explorer.app.now.timeline.clone();
    let triple = (0..timeline.last())
        .find(|&step| timeline.steps()[step].event.kind() == "swap" && timeline.moves(step).len() == 3)
        .unwrap();
    explorer
        .command(&format!("step {triple}"))
        .shows("3 calls moved")
        .shows("each set x of rivals")
        .press("i")
        .shows("Kept");
    explorer.press("i").command("tuple 2").command("clique 6");
    insta::assert_snapshot!(explorer.command("step clique").shows("highest calls").screen());
}

#[test]
fn another_tools_plan_shows_its_violations() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.csv");
    std::fs::write(&path, "a,0,1\nb,5,6\n").unwrap();
    let mut explorer = Explorer::new("example-1", (120, 36));
    explorer
        .command(&format!("assignment {}", path.display()))
        .shows("4 violations")
        .shows("a on 0, a on 1: gap 2")
        .shows("c has 0, needs 1")
        .shows("a !");
}

#[test]
fn a_saved_run_reopens_to_the_same_screen() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("x.run.json").display().to_string();
    for keys in ["w w l l z", "Tab z z", "i Left", "Tab Tab Tab Tab Down"] {
        let mut explorer = Explorer::new("demo", (120, 36));
        explorer
            .command("tuple 3")
            .command("step 20")
            .command("move 60")
            .command("break span 30")
            .command("step swap")
            .press(keys);
        explorer.command(&format!("save {path}"));
        if explorer.app.overlay.is_some() {
            explorer.press("y");
        }
        let mut reopened = Explorer::new(&path, (120, 36));
        assert_eq!(reopened.buffer, explorer.shows("Saved").press("+ -").buffer);
        assert!(reopened.press("u").app.recipe().edits.is_empty());
    }
}

#[test]
fn the_frozen_run_file_opens_whole() {
    let source = Source::from_bytes("frozen", include_str!("../../../tests/samples/v1/branch.run.json"));
    let mut explorer = Explorer::themed(source, (120, 36), Theme::new(Colours::Full, false));
    explorer.shows("seed 5 · weighted").shows("Spectrum").shows("Why span");
    let app = &explorer.app;
    assert_eq!(
        (app.now.index, app.breakpoints.len(), app.recipe().edits.len(), app.notice.is_some()),
        (9, 4, 2, false)
    );
    assert_eq!((explorer.final_span(), app.compared.as_ref().unwrap().step().score.span), (16, 16));
}

#[test]
fn nothing_is_overwritten_or_lost_without_asking() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.json");
    std::fs::write(&path, "mine").unwrap();
    let mut explorer = Explorer::new("demo", (120, 36));
    explorer
        .command("step 20")
        .command("move 60")
        .command(&format!("save {}", path.display()))
        .shows("Overwrite")
        .press("n");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "mine");
    explorer.command(&format!("save {}/no/such.json", folder.path().display())).shows("cannot write");
    assert_eq!(explorer.press("q").shows("unsaved edits").press("n").app.ending, None);
    assert_eq!(explorer.press("r q").shows("unsaved edits").press("y").app.ending, Some(Ending::Quit));
}

#[test]
fn a_long_recording_can_be_cancelled() {
    let mut explorer = Explorer::new("p2", (80, 24));
    explorer.app.rerun(crate::engine::Options { tuple: 30, ..Default::default() });
    explorer.app.draw(&mut explorer.buffer);
    explorer.shows("Esc cancels").app.cancel_job();
    explorer.press("End").shows("span 440");
}

#[test]
fn the_search_opens_seeds_and_the_refined_plan() {
    let mut explorer = Explorer::new("p6", (120, 36));
    explorer.command("search 600").app.searching.as_mut().unwrap().collect(true);
    explorer.settle();
    explorer
        .shows("Spans of 500 seeds")
        .shows("best 252, optimal")
        .press("Enter")
        .shows("from a plan")
        .shows("optimal");
    assert_eq!(explorer.command("view search").press("Down Enter").final_span(), 258);
}

/// Keeps docs/debugging.md true.
#[test]
fn the_walk_through_p6_shows_what_the_manual_says() {
    let manual = include_str!("../../../docs/debugging.md");
    let mut explorer = Explorer::new("p6", (150, 42));
    for block in manual.split("```text\n").skip(1).filter_map(|rest| rest.split("```").next()) {
        for line in block.lines().filter(|line| !line.trim().is_empty()) {
            match (line.strip_prefix(':'), line.strip_prefix("keys: ")) {
                (Some(command), _) => explorer.command(command),
                (_, Some(keys)) => explorer.press(keys),
                _ => explorer.shows(line.trim()),
            };
        }
    }
    assert_ne!(explorer.final_span(), 274);
}
