//! Opening, saving and following files.

use super::*;

#[test]
fn a_saved_run_reopens_to_the_same_screen() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("x.run.json").display().to_string();
    for keys in ["w w l l z", "Tab z z", "i Left", "Tab Tab Tab Tab Down"] {
        let mut window = Window::new("demo", (120, 36));
        window
            .command("tuple 3")
            .command("step 20")
            .command("move 60")
            .command("break span 30")
            .command("step swap")
            .press(keys);
        window.command(&format!("save {path}"));
        if window.app.is_in_dialog() {
            window.press("y");
        }
        let mut reopened = Window::new(&path, (120, 36));
        assert_eq!(reopened.buffer, window.shows("Saved").press("+ -").buffer);
        assert!(reopened.press("u").snapshot().recipe().edits.is_empty());
    }
}

#[test]
fn the_frozen_plan_by_hand_opens_whole() {
    let source = Source::from_bytes("frozen", include_str!("../../../tests/samples/v4/by-hand.run.json"));
    let mut window = Window::themed(source, (80, 24), Theme::new(Colours::Full, false));
    window.shows("your plan").shows("2 of 12 calls").shows("the greedy     12");
    assert_eq!(window.snapshot().playhead.step.plan().channels().concat(), [0, 6]);
}

#[test]
fn the_frozen_run_file_opens_whole() {
    let source = Source::from_bytes("frozen", include_str!("../../../tests/samples/v1/branch.run.json"));
    let mut window = Window::themed(source, (120, 36), Theme::new(Colours::Full, false));
    window.shows("seed 5 · weighted").shows("Channels").shows("Why span");
    let snapshot = window.snapshot();
    let status = window.status();
    assert_eq!(
        (snapshot.now.index, status.breakpoints.len(), snapshot.recipe().edits.len(), status.notice.is_some()),
        (9, 4, 2, false)
    );
    assert_eq!((window.final_span(), snapshot.compared.as_ref().unwrap().step().score.span), (16, 16));
}

#[test]
fn nothing_is_overwritten_or_lost_without_asking() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.json");
    std::fs::write(&path, "mine").unwrap();
    let mut window = Window::new("demo", (120, 36));
    window
        .command("step 20")
        .command("move 60")
        .command(&format!("save {}", path.display()))
        .shows("Overwrite")
        .press("n");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "mine");
    window.command(&format!("save {}/no/such.json", folder.path().display())).shows("cannot write");
    assert_eq!(window.press("q").shows("unsaved edits").press("n").ending(), None);
    assert_eq!(window.press("r q").shows("unsaved edits").press("y").ending(), Some(Ending::Quit));
}

#[test]
fn the_picker_previews_and_opens_and_a_bad_file_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let bad = folder.path().join("bad.csv");
    std::fs::write(&bad, "demand,1,1\n1,2\n3,1").unwrap();
    let mut window = Window::new("demo", (150, 42));
    window.press("o p 9").shows("Helsinki").press("Enter").shows("Computed layout").press("End");
    window
        .press("o")
        .send(Event::Paste(bad.display().to_string()))
        .shows("not symmetric")
        .press("Enter")
        .shows("bad.csv:3")
        .shows("span 72");
}

#[test]
fn a_changed_file_is_reloaded_unless_edits_would_be_lost() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("net.json");
    let write = |demand: &str| std::fs::write(&path, format!(r#"{{"demand": [{demand}], "matrix": [[2]]}}"#)).unwrap();
    let change_to = |window: &mut Window, demand| {
        write(demand);
        assert!(window.app.explorer.follow_file());
        window.settle();
        window.now().problem().call_count()
    };
    write("1");
    let mut window = Window::new(&path.display().to_string(), (150, 42));
    assert!(!window.app.explorer.follow_file());
    assert_eq!((change_to(&mut window, "10"), change_to(&mut window, "-10")), (10, 10));
    window.shows("negative").press("e +");
    assert_eq!(change_to(&mut window, "1000"), 11);
    window.shows("not reloaded");
}

#[test]
fn a_plan_or_an_edit_is_not_dropped_without_asking() {
    let folder = tempfile::tempdir().unwrap();
    let [network, plan, run] = ["net work.csv", "plan.csv", "run.json"].map(|name| folder.path().join(name));
    let write_network =
        |demand: &str| std::fs::write(&network, format!(",a,b,demand\na,2,1,{demand}\nb,1,2,1")).unwrap();
    write_network("2");
    std::fs::write(&plan, "a,0,9\nb,5").unwrap();
    let mut window = Window::new("demo", (200, 36));
    window
        .press("o")
        .send(Event::Paste(format!("'{}' ", network.display())))
        .press("Enter")
        .shows("2 cells named along");
    window.command(&format!("assignment {}", plan.display())).command("cell a").press("e +").shows("Press M to mend");
    assert!(window.press("e").snapshot().recipe().origin.plan().is_some());

    let follows = |window: &mut Window| {
        let has_changed = window.app.explorer.follow_file();
        window.settle();
        has_changed
    };
    window.command(&format!("save {}", run.display()));
    write_network("2.0");
    assert!(follows(&mut window) && window.shows("Your plan is kept").snapshot().recipe().origin.plan().is_some());

    window.command("cell a").command("rename Foo");
    write_network("3");
    assert!(follows(&mut window) && !follows(window.shows("It was not reloaded")));
    assert!(follows(window.press("u")) && window.now().instance().demands() == [3, 1]);

    window
        .press("S")
        .send(Event::Key(crossterm::event::KeyEvent::new(KeyCode::Char('e'), KeyModifiers::CONTROL)))
        .shows("run.json");
    let mut lesson = Window::new("demo", (120, 36));
    lesson.command("learn 1").command("cell A").command("rename Foo").press("Enter").shows("lose your unsaved edits");
}
