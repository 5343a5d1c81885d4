//! Moving in time.

use crossterm::event::{KeyEvent, KeyEventKind};

use super::*;

#[test]
fn keys_move_by_step_and_by_phase() {
    let mut window = Window::new("demo", (80, 24));
    let mut after = |keys| window.press(keys).now().index;
    assert_eq!(
        [",", ". .", "n", "n", "n", "n", "n", "p", "Home", "End"].map(&mut after),
        [0, 2, 4, 77, 81, 90, 90, 81, 0, 90]
    );
}

#[test]
fn back_then_forward_gives_the_same_screen() {
    let mut window = Window::new("demo", (120, 36));
    for _ in 0..90 {
        let screen = window.press(".").buffer.clone();
        assert_eq!(window.press(", .").buffer, screen);
    }
}

#[test]
fn a_key_release_does_not_step_again() {
    let mut window = Window::new("demo", (80, 24));
    window.press(".").send(Event::Key(KeyEvent::new_with_kind(
        KeyCode::Right,
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    assert_eq!(window.now().index, 1);
}

#[test]
fn playing_keeps_its_pace_and_stops_at_the_end() {
    let mut window = Window::new("p2", (80, 24));
    window.press("Space").app.explorer.tick(Duration::from_secs(3));
    assert_eq!(window.now().index, 7);
    window.press("+ + + +").app.explorer.tick(Duration::from_secs(3));
    assert_eq!((window.now().index, window.status().playback.until_next_step()), (744, None));
}

#[test]
fn short_phases_can_be_clicked_on_the_timeline() {
    let mut window = Window::new("p2", (150, 42));
    assert_eq!(window.mouse(MouseEventKind::Down(MouseButton::Left), (88, 39)).now().event().kind(), "compress");
}

#[test]
fn breakpoints_stop_in_both_directions() {
    let mut window = Window::new("demo", (80, 24));
    window.command("break kind compress");
    let mut after = |keys| window.press(keys).now().index;
    assert_eq!(["c", "c", "End C", "C"].map(&mut after), [77, 78, 79, 78]);
    window.press("Home Space").app.explorer.tick(Duration::from_secs(600));
    assert_eq!((window.now().index, window.status().playback.is_playing()), (77, false));
}
