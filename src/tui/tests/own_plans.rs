//! A plan stays as it is unless the user asks for a change.

use tempfile::TempDir;

use super::*;
use crate::model::in_figures;

const SHEET: &str = include_str!("../../../tests/samples/cases/two-sites.csv");
const SHEETS_CHANNELS: [u32; 11] = [10, 30, 14, 34, 18, 38, 12, 32, 16, 36, 20];

fn with_file(name: &str, contents: &str) -> (String, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, contents).unwrap();
    (path.display().to_string(), folder)
}

fn on_sheet(sheet: &str) -> (Window, String, TempDir) {
    let (path, folder) = with_file("two-sites.csv", sheet);
    let mut window = Window::new("demo", (120, 36));
    window.command(&format!("open {path} --reuse own=3,0=2,1.5km=1 --band 1-40")).press("Esc");
    (window, path, folder)
}

fn channels(window: &Window) -> Vec<u32> {
    window.now().plan().channels().concat()
}

#[test]
fn a_sheet_opens_on_its_own_plan_and_one_key_runs_the_greedy() {
    let (mut window, ..) = on_sheet(SHEET);
    window.shows("the sheet's plan").lacks("moothing").lacks("bound").lacks(" Y ");
    assert_eq!(channels(window.press("End e e")), SHEETS_CHANNELS);
    window.command("tuple 3").command("off forced");
    assert_eq!(channels(&window), SHEETS_CHANNELS);
    window.press("r").shows("seed 1, tuple 3, forced off").shows("Press u to return to the sheet's");
    assert!(window.now().is_whole() && channels(&window) != SHEETS_CHANNELS);
    assert_eq!(channels(window.press("u")), SHEETS_CHANNELS);
}

#[test]
fn a_run_with_no_call_placed_shows_no_interference() {
    Window::new("city", (150, 42)).lacks("interference").press("End").shows("est. interference");
}

#[test]
fn a_wide_header_has_the_verdict_beside_the_interference() {
    for width in [130, 150, 200] {
        let header = Window::new("city", (width, 42)).press("End").header();
        assert!(header.contains("city · ") && header.contains("est. interference"), "{header}");
        assert!(header.contains("top 53, 3 over the bound 50"), "{header}");
    }
}

#[test]
fn the_editor_keeps_a_plan_that_phases_are_to_follow() {
    let (mut window, path, _folder) = on_sheet(SHEET);
    assert_eq!(channels(window.command(&format!("assignment {path}")).press("e e")), SHEETS_CHANNELS);
    window.press("End").shows("smoothed from two-sites").shows("10 channels moved");
}

#[test]
fn editing_changes_no_channel_and_mending_counts_against_the_plan_that_was_opened() {
    let (mut window, ..) = on_sheet(SHEET);
    window.command("cell ELM3").press("e +").shows("1 unserved").shows("Press M");
    assert_eq!(channels(&window), SHEETS_CHANNELS);
    window.press("M").shows("Kept 11 of 11").shows("marked: 1");
    window.press("+ M").shows("Kept 11 of 11").shows("marked: 2").shows("mended plan");
    assert_eq!(window.snapshot().compared.unwrap().plan().served(), 12);
}

#[test]
fn a_search_starts_from_the_plan_on_screen_and_is_compared_with_it() {
    let (mut window, ..) = on_sheet(&SHEET.replace(",12,32", ",10,30"));
    let before = window.now();
    window
        .press("s")
        .finish_search()
        .shows(&format!("{} to 0, 100% less", in_figures(before.toll().total)))
        .press("Enter");
    window.shows("annealed plan").lacks("moothing").lacks("bound");
    assert_eq!(window.snapshot().compared.unwrap().plan(), before.plan());
    let quiet = window.now().plan();
    window.press("s").finish_search().shows("With no change").press("Enter").shows("stays as it is");
    assert_eq!(window.now().plan(), quiet);
}

#[test]
fn while_a_search_runs_every_panel_shows_its_plan() {
    let mut window = Window::new("city", (150, 42));
    let greedys = window.press("End").now().toll().total;
    window.press("s").search_until(Snapshot::is_following_search);
    let now = window.now();
    let total = in_figures(now.toll().total);
    assert!(now.toll().total < greedys);
    assert!(window.header().contains(&format!("span {}", now.plan().score().span)));
    window.shows(&format!("est. interference {total}")).shows("Searching");
    assert!(window.snapshot().heat_scale().hottest <= now.toll().by_cell.iter().copied().fold(0.0, f64::max));
    assert_eq!(window.press("Home").snapshot().recipe().origin, crate::timeline::Origin::Greedy);
}

#[test]
fn a_plan_that_does_not_fit_opens_with_the_cause_and_loses_nothing() {
    let rows = "cell,channel\nA,0\nA,6\nB,4\nH,9\nH,15\n";
    let (path, folder) = with_file("old.csv", rows);
    let mut window = Window::new("island", (120, 36));
    window.command(&format!("plan {path}")).shows("such as \"H\"").shows("9 unserved").shows("C has 0, needs 1");
    let [run, copy] = ["x.run.json", "copy.csv"].map(|name| folder.path().join(name).display().to_string());
    window.command(&format!("save {run}"));
    let mut reopened = Window::new(&run, (120, 36));
    reopened.command(&format!("export {copy}"));
    assert_eq!(std::fs::read_to_string(&copy).unwrap(), rows);
    reopened.command("cell G").command("rename H").press("e + e");
    assert_eq!(reopened.now().plan().channels()[6], [9, 15]);
}

#[test]
fn a_bound_that_hindsight_proves_holds_for_every_panel_and_outlasts_it() {
    // Five cells in a ring need more than any of their cliques.
    let ring = r#"{"demand": [4, 4, 4, 4, 4], "graph": {"edges": [[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]],
        "separation": [1, 1]}}"#;
    let mut window = Window::themed(Source::from_bytes("ring", ring), (120, 36), Theme::new(Colours::Full, false));
    window.shows("bound 7").with_all_hindsight("d").press("d").shows("9  the optimum");
    window.press("r Home").shows("bound 9").command("why bound").shows("Why no span under 9?");
    window.command("bar 99").press("u Home").shows("bound 9");
}

#[test]
fn a_plan_by_hand_reopens_as_it_was_saved() {
    let (path, _folder) = with_file("unused", "");
    let path = path.replace("unused", "x.run.json");
    let mut window = Window::new("island", (120, 36));
    window.command("hand").press("Space n Space");
    let header = window.header().replace('*', "");
    assert!(header.contains("Y 2.50") && header.contains("10 unserved"), "{header}");
    window.command(&format!("save {path}"));
    let mut reopened = Window::new(&path, (120, 36));
    assert!(reopened.header().split_whitespace().eq(header.split_whitespace()), "{}", reopened.header());
    assert!(reopened.shows("Press m").press("m").snapshot().playhead.held().is_some());
}

#[test]
fn a_replay_has_one_name_and_is_not_shrunk() {
    let (path, _folder) = with_file("mine.csv", "cell,channel\nA,0\nE,2\n");
    let mut window = Window::new("island", (120, 36));
    window.command(&format!("replay {path}")).press("End").lacks("our plan").lacks("by hand").lacks("Your edit");
    assert!(window.screen().matches("replay").count() >= 3, "{}", window.screen());
    window.command("shrink").shows("cannot follow replay");
}

#[test]
fn the_frozen_mended_plan_opens_whole() {
    let source = Source::from_bytes("frozen", include_str!("../../../tests/samples/v5/mended.run.json"));
    let mut window = Window::themed(source, (120, 36), Theme::new(Colours::Full, false));
    window.shows("mended plan").shows("has a new channel");
    let snapshot = window.snapshot();
    assert_eq!(snapshot.recipe().origin.mended_from().unwrap().served(), 11);
    assert_eq!(snapshot.compared.as_ref().unwrap().timeline.recipe.origin.strays()[0].channels, [9, 15]);
    assert_eq!((snapshot.now.plan().served(), snapshot.recipe().options.seed), (12, 4));
}
