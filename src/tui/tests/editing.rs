use super::*;
use crate::model::CellId;

#[test]
fn a_seven_cell_example_is_built_saved_and_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("flower.json").display().to_string();
    let mut explorer = Explorer::new("demo", (120, 36));
    explorer.press("e N 5 Left Space Up Space Right Space Down Right Space Down Left Space Left Space");
    explorer
        .press("> Tab <")
        .press("S")
        .shows("untitled.json")
        .send(Event::Paste(path.clone()))
        .press("Enter")
        .shows("Saved");
    let saved = Explorer::new(&path, (80, 24));
    let (problem, centre) = (saved.app.now.problem(), CellId::new(0));
    assert_eq!(problem.demands(), [5, 2, 2, 2, 2, 2, 2]);
    assert!(saved.app.layout.positions()[1..].iter().all(|hex| hex.distance(saved.app.layout.position(centre)) == 1));
    assert_eq!(problem.links(centre).iter().map(|link| link.gap).collect::<Vec<_>>(), [4, 1, 1, 1, 1, 1, 1]);
    assert!(!explorer.app.has_unsaved_edits());
}

#[test]
fn span_and_bound_follow_edits_undo_and_redo() {
    let mut explorer = Explorer::new("demo", (80, 24));
    explorer.press("e N 1 2").shows("span 33").shows("bound 33").press("-").shows("span 30").press("d").shows("span 0");
    explorer.press("u").shows("span 30").press("u").shows("span 33").press("U").shows("span 30");
}

#[test]
fn the_mouse_adds_changes_and_removes() {
    let mut explorer = Explorer::new("demo", (120, 36));
    explorer
        .press("e N")
        .mouse(MouseEventKind::Down(MouseButton::Left), (40, 17))
        .mouse(MouseEventKind::ScrollUp, (40, 17))
        .click(">");
    assert_eq!((explorer.app.now.problem().demands(), explorer.final_span()), (vec![3], 8));
    assert_eq!(explorer.mouse(MouseEventKind::Down(MouseButton::Right), (40, 17)).app.now.problem().cell_count(), 0);
}

#[test]
fn one_pair_gets_its_own_separation_and_the_map_stays() {
    let mut explorer = Explorer::new("demo", (120, 36));
    let positions = explorer.app.layout.positions().to_vec();
    explorer.command("cell 0").press("e p Right > >").shows("this cell and *0");
    let separation = |a, b| explorer.app.now.problem().separation(CellId::new(a), CellId::new(b));
    assert_eq!((separation(1, 0), separation(1, 2), explorer.app.layout.positions()), (4, 2, &positions[..]));
}

#[test]
fn a_cell_added_to_a_matrix_is_like_its_neighbour_and_can_be_named() {
    let mut explorer = Explorer::new("example-1", (120, 36));
    explorer.command("cell a").press("e Left Left Left Space n X Enter").shows("cell X");
    assert_eq!(explorer.app.now.problem().separation(CellId::new(3), CellId::new(3)), 2);
    explorer.command("rename a").shows("both called");
}

#[test]
fn a_changed_file_is_reloaded_unless_edits_would_be_lost() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("net.json");
    let write = |demand: &str| std::fs::write(&path, format!(r#"{{"demand": [{demand}], "matrix": [[2]]}}"#)).unwrap();
    let change_to = |explorer: &mut Explorer, demand| {
        write(demand);
        assert!(explorer.app.follow_file());
        explorer.settle();
        explorer.app.now.problem().call_count()
    };
    write("1");
    let mut explorer = Explorer::new(&path.display().to_string(), (150, 42));
    assert!(!explorer.app.follow_file());
    assert_eq!((change_to(&mut explorer, "10"), change_to(&mut explorer, "-10")), (10, 10));
    explorer.shows("negative").press("e +");
    assert_eq!(change_to(&mut explorer, "1000"), 11);
    explorer.shows("not reloaded");
}

#[test]
fn shrinking_opens_a_small_run_that_misses_its_bound() {
    let mut explorer = Explorer::new("demo", (120, 36));
    explorer.command("shrink").shows("Shrunk to");
    assert!(explorer.app.now.problem().call_count() < 10 && explorer.final_span() > explorer.app.bound.span);
}
