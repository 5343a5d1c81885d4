//! Screens whose words and pictures could mislead.

use super::*;
use crate::timeline::why;

#[test]
fn the_span_is_traced_to_the_cells_that_hold_it() {
    Window::new("p11", (150, 42)).press("End").command("why span").shows("Cell 1 reaches from 1 to 77");
    let mut window = Window::new("p6", (120, 36));
    window.command("search 600").app.explorer.finish_work().unwrap();
    let snapshot = window.press("Enter End").shows("optimal").snapshot();
    let chain = why::chain(&snapshot.now, &snapshot.bound);
    assert!(chain.iter().all(|link| snapshot.bound.cells().any(|cell| cell == link.cell)));
}

#[test]
fn a_refined_plan_is_compared_with_the_plan_that_was_on_screen() {
    let mut window = Window::new("p6", (150, 42));
    window.command("search 600").app.explorer.finish_work().unwrap();

    window.press("Enter End").command("view charts").shows("ends at span 252").shows("274 for the other (seed 1)");
}

#[test]
fn a_comparison_counts_the_channels_that_differ() {
    let mut window = Window::new("example-1", (150, 42));
    window.press("End").command("move a#1 9").press("End").command("view charts").shows("of 4 channels");
}

#[test]
fn the_free_channels_on_offer_are_those_of_the_call_that_is_typed() {
    let mut window = Window::new("demo", (120, 36));
    window
        .press("End")
        .command("call 0#1")
        .press(":")
        .send(Event::Paste("move 6#1".into()))
        .shows("Free for call c6#1");
}

#[test]
fn the_band_keeps_the_cells_of_the_proof_in_sight() {
    let mut window = Window::new("p10", (80, 24));
    let snapshot = window.press("End").command("why bound").press("Tab").snapshot();
    for cell in snapshot.bound.cells() {
        window.shows(&format!("{} ", snapshot.now.instance().short_name(cell)));
    }
}

#[test]
fn a_question_shows_the_rivals_of_its_own_call_whatever_is_selected() {
    let screen_with =
        |cell: &str| Window::new("demo", (120, 36)).command("step 18").command(cell).press("g .").screen();
    let map = |screen: String| screen.lines().map(|line| line.chars().take(80).collect()).collect::<Vec<String>>();
    assert_eq!(map(screen_with("cell 12")), map(screen_with("cell none")));
}

#[test]
fn a_selected_cell_names_those_that_share_its_channels() {
    Window::new("example-2", (120, 36)).press("End").command("cell b").shows("Shares 1 with");
}
