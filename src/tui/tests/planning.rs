//! Bands, bars, pins and mending on the screen.

use super::*;

#[test]
fn a_call_without_room_is_marked_until_the_rescue() {
    let mut window = Window::new("town", (100, 30));
    window
        .shows("band 762-")
        .command("step no-room")
        .shows("finds no room")
        .shows("1 unserved")
        .shows("▒▒▒")
        .shows("v-1");
    assert!(!window.command("step rescue").shows("found room").screen().contains("unserved"));
    assert!(window.press("End").now().is_whole());
}

#[test]
fn a_slide_that_the_limits_forbid_is_told_as_lost() {
    let mut window = Window::new("demo", (150, 42));
    window.command("bar 22-24,44-47").command("step compression-end").command("beat 5");
    window.shows("which is barred everywhere: this triangle loses");
}

#[test]
fn a_pin_stays_and_a_changed_network_can_keep_its_plan() {
    let mut window = Window::new("demo", (150, 42));
    let old = window.press("End").now().plan();
    window
        .command("cell 0")
        .press("e +")
        .shows("Press M")
        .press("M")
        .shows("Kept 49 of 49")
        .press("+")
        .press("M")
        .shows("Kept 49 of 49")
        .shows("marked: 2");
    assert_eq!(window.press("e").now().plan().kept_of(&old), 49);
    window.command("call 6#2").press("P").command("move 6#1 99").shows("is pinned to");
    window.command("band 0-20").press("M").shows("No room was found").command("why bound").shows("Why no whole plan?");
}

#[test]
fn with_a_band_the_header_says_that_the_bound_is_on_the_top() {
    Window::new("town", (80, 24)).shows("least top 787");
}
