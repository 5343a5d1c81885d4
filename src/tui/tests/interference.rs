//! Interference and carriers on the screen.

use super::*;

const SCENARIO: &str = include_str!("../../../tests/samples/invented.scen");

fn scenario() -> Window {
    Window::themed(Source::from_bytes("ford", SCENARIO), (120, 36), Theme::new(Colours::Full, false))
}

#[test]
fn a_finished_run_is_filled_by_its_interference_and_a_cell_says_who_disturbs_it() {
    let mut window = Window::new("city", (80, 24));
    window.press("End").shows("span 52").shows("Y 15.53").shows("est. interference").shows("Worst pairs");
    let toll = window.snapshot().now.toll();
    let cell = toll.worst_pairs(window.now().instance())[0].cells[0];
    let name = window.now().instance().label_of(cell);
    window.press("Enter").shows(&format!("{name} holds")).press("Esc");
    window.command(&format!("cell {name}")).shows(&format!("{name} costs")).shows("ours|its");
    let listed: f64 = toll.disturbances(window.now().instance(), Some(cell)).iter().map(|pair| pair.cost).sum();
    assert!((listed - toll.by_cell[cell.index()]).abs() < 1e-9);
    assert!((toll.by_cell.iter().sum::<f64>() - 2.0 * toll.total).abs() < 1e-9);
}

#[test]
fn the_search_opens_its_plan_beside_the_greedys() {
    let mut window = scenario();
    assert!(window.press("End").now().toll().total > 0.0);
    window.press("s");
    while window.status().is_searching {
        window.app.explorer.catch_up(Duration::ZERO);
        std::thread::yield_now();
    }
    window.settle();
    window.shows("interference fell from").shows("No two calls interfere");
    assert!(window.now().is_whole() && window.now().toll().total == 0.0);
    window.command("view charts").shows("against").press("q").shows("(annealed plan)");
}

#[test]
fn a_cell_with_two_kinds_of_carrier_is_one_on_the_screen() {
    let mut window = scenario();
    window.press("End").shows("4 cells");
    for command in ["cell 7/ctl", "why cell", "why bound", "why span", "view spectrum", "view constraints"] {
        assert!(!window.command(command).screen().contains("ctl"), "{}", window.screen());
    }
    window.shows("c7#1").command("view spectrum");
    assert_eq!(window.screen().lines().filter(|line| line.trim_start().starts_with("c7")).count(), 1);
    window.command("why none").command("view map").command("call 7#1");
    assert_eq!(window.snapshot().viewpoint.call.map(|call| call.index()), Some(0));
    window.command("cell 7").shows("Cell 7 · 2 of 2").shows("control channel");
    window.press("e").shows("cannot tell").press("y").shows("Editor");
    assert_eq!(window.now().instance().demands(), [2, 1, 1, 1]);
}

#[test]
fn a_scenario_without_places_keeps_its_sites_names() {
    let source = Source::from_bytes("ford", SCENARIO.replace("LOC (5, 1);", ""));
    let mut window = Window::themed(source, (120, 36), Theme::new(Colours::Full, false));
    window.press("End / e a s Enter").shows("Cell 9").shows("site East");
}

#[test]
fn mending_under_this_fill_puts_a_new_call_where_it_harms_least() {
    let network = r#"{"demand": [1, 1], "matrix": [[1, 1], [1, 1]], "interference": [[0, 1, 1, 1]],
        "spectrum": {"band": [1, 6]}}"#;
    let mut window = Window::themed(Source::from_bytes("pair", network), (120, 36), Theme::new(Colours::Full, false));
    let old = window.press("End").command("fill interference").now().toll().total;
    window.command("cell 0").press("e + M").shows("Kept 2 of 2");
    assert_eq!((window.now().plan().served(), window.now().toll().total), (3, old));
}
