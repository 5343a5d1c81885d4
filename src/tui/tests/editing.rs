use super::*;
use crate::model::CellId;

#[test]
fn a_seven_cell_example_is_built_saved_and_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("flower.json").display().to_string();
    let mut window = Window::new("demo", (120, 36));
    window.press("e N 5 Left Space Up Space Right Space Down Right Space Down Left Space Left Space");
    window
        .press("> Tab <")
        .press("S")
        .shows("untitled.json")
        .send(Event::Paste(path.clone()))
        .press("Enter")
        .shows("Saved");
    let saved = Window::new(&path, (80, 24));
    let now = saved.now();
    let problem = now.problem();
    let centre = CellId::new(0);
    assert_eq!(problem.demands(), [5, 2, 2, 2, 2, 2, 2]);
    let layout = saved.snapshot().layout.hexagons().unwrap().clone();
    assert!(layout.positions()[1..].iter().all(|hex| hex.distance(layout.position(centre)) == 1));
    assert_eq!(problem.links(centre).iter().map(|link| link.gap).collect::<Vec<_>>(), [4, 1, 1, 1, 1, 1, 1]);
    assert!(!window.status().has_unsaved_edits);
}

#[test]
fn span_and_bound_follow_edits_undo_and_redo() {
    let mut window = Window::new("demo", (80, 24));
    window.press("e N 1 2").shows("span 33").shows("optimal").press("-").shows("span 30").press("d").shows("span 0");
    window.press("u").shows("span 30").press("u").shows("span 33").press("U").shows("span 30");
}

#[test]
fn the_mouse_adds_changes_and_removes() {
    let mut window = Window::new("demo", (120, 36));
    window
        .press("e N")
        .mouse(MouseEventKind::Down(MouseButton::Left), (40, 17))
        .mouse(MouseEventKind::ScrollUp, (40, 17))
        .click(">");
    assert_eq!((window.now().problem().demands(), window.final_span()), (vec![3], 8));
    assert_eq!(window.mouse(MouseEventKind::Down(MouseButton::Right), (40, 17)).now().problem().cell_count(), 0);
}

#[test]
fn one_pair_gets_its_own_separation_and_the_map_stays() {
    let mut window = Window::new("demo", (120, 36));
    let positions = window.snapshot().layout.hexagons().unwrap().positions().to_vec();
    window.command("cell 0").press("e p Right > >").shows("this cell and *0");
    let separation = |a, b| window.now().problem().separation(CellId::new(a), CellId::new(b));
    assert_eq!(
        (separation(1, 0), separation(1, 2), window.snapshot().layout.hexagons().unwrap().positions()),
        (4, 2, &positions[..])
    );
}

#[test]
fn a_cell_added_to_a_matrix_is_like_its_neighbour_and_can_be_named() {
    let mut window = Window::new("example-1", (120, 36));
    window.command("cell a").press("e Left Left Left Space n X Enter").shows("cell X");
    assert_eq!(window.now().problem().separation(CellId::new(3), CellId::new(3)), 2);
    window.command("rename a").shows("both called");
}

#[test]
fn shrinking_opens_a_small_run_that_misses_its_bound() {
    let mut window = Window::new("demo", (120, 36));
    window.command("shrink").shows("Shrunk to");
    assert!(window.now().problem().call_count() < 10 && window.final_span() > window.snapshot().bound.span);
}
