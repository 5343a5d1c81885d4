use std::time::Duration;

use crossterm::event::{KeyEvent, KeyEventKind};
use ratatui::style::Color;

use super::*;
use crate::model::{CellId, Layout};
use crate::tui::app::Overlay;

#[test]
fn screens() {
    for (name, size, command, keys) in [
        ("demo", (120, 36), "step compress", "?"),
        ("demo", (80, 24), "step 0", "Home"),
        ("demo", (80, 24), "step keys", "Right"),
        ("demo", (120, 36), "step compress", "Right"),
        ("demo", (80, 24), "step compress", "Tab"),
        ("demo", (80, 24), "step swap", "i Left"),
        ("p2", (150, 42), "step 400", "w"),
        ("p9", (80, 24), "step lower", "l"),
        ("p10", (150, 42), "step end", "Tab Tab Up"),
        ("example-2", (80, 24), "step end", "Tab Tab Tab"),
        ("p6", (80, 24), "compare seed 2", "End"),
    ] {
        let title = format!("{name} {}x{} {command} {}", size.0, size.1, keys.replace('?', "help")).replace(' ', "_");
        insta::assert_snapshot!(title, Explorer::new(name, size).command(command).press(keys).screen());
    }
}

#[test]
fn keys_move_by_step_and_by_phase() {
    let mut explorer = Explorer::new("demo", (80, 24));
    let mut after = |keys| explorer.press(keys).app.now.index;
    assert_eq!(
        ["Left", "Right Right", "n", "n", "n", "n", "n", "p", "Home", "End"].map(&mut after),
        [0, 2, 4, 77, 81, 90, 90, 81, 0, 90]
    );
}

#[test]
fn back_then_forward_gives_the_same_screen() {
    let mut explorer = Explorer::new("demo", (120, 36));
    for _ in 0..90 {
        let screen = explorer.press("Right").buffer.clone();
        assert_eq!(explorer.press("Left Right").buffer, screen);
    }
}

#[test]
fn a_key_release_does_not_step_again() {
    let mut explorer = Explorer::new("demo", (80, 24));
    explorer.press("Right").send(Event::Key(KeyEvent::new_with_kind(
        KeyCode::Right,
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    assert_eq!(explorer.app.now.index, 1);
}

#[test]
fn playing_keeps_its_pace_and_stops_at_the_end() {
    let mut explorer = Explorer::new("p2", (80, 24));
    explorer.press("Space").app.play_for(Duration::from_secs(3));
    assert_eq!(explorer.app.now.index, 7);
    explorer.press("+ + + +").app.play_for(Duration::from_secs(3));
    assert_eq!((explorer.app.now.index, explorer.app.playback.until_next_step()), (744, None));
}

#[test]
fn every_channel_of_the_demo_fits_at_120_by_36() {
    for colours in [Colours::Full, Colours::None] {
        let mut explorer =
            Explorer::themed(Source::instance("demo".as_ref()).unwrap(), (120, 36), Theme::new(colours, false));
        for _ in 0..90 {
            let screen = explorer.press("Right").screen();
            let map: String = screen.lines().skip(2).take(26).flat_map(|line| line.chars().take(80)).collect();
            assert!(!map.contains('+'), "{screen}");
        }
    }
}

#[test]
fn the_header_has_span_and_y_from_80_by_24_up() {
    let long = format!(r#"{{"name": "{}", "demand": [900], "matrix": [[1000]]}}"#, "東京".repeat(60));
    for size in [(80, 24), (99, 30), (150, 42), (300, 90)] {
        Explorer::new("p2", size).press("End").shows("span 440").shows("Y 158.88").shows("gap 14");
        Explorer::themed(Source::from_bytes("x", &*long), size, Theme::new(Colours::Full, false))
            .press("End")
            .shows("span 899000")
            .shows("Y 449500.00");
    }
}

#[test]
fn selecting_a_cell_shows_who_interferes_and_by_how_much() {
    let mut explorer = Explorer::new("demo", (120, 36));
    explorer.click("needs 8").shows("[6] ±5").shows("1 ±2").shows("0 ±1").shows("Gap 5 inside; 2 from 1 2 5 7 10 11;");
    assert_eq!(explorer.press("l j h").app.screen.cell, Some(CellId::new(10)));
    assert_eq!(explorer.press("Esc").app.screen.cell, None);
}

#[test]
fn the_selected_cells_whole_list_is_in_a_panel() {
    let mut explorer = Explorer::new("p2", (80, 24));
    let screen = explorer.command("cell 8").press("End").screen();
    let side: Vec<String> = screen.lines().map(|line| line.chars().skip(47).collect()).collect();
    let side = side.join(" ");
    let words: Vec<&str> = side.split_whitespace().collect();
    assert!(
        explorer.app.now.held(CellId::new(8)).iter().all(|(channel, _)| words.contains(&&*channel.to_string())),
        "{screen}"
    );
}

#[test]
fn short_phases_can_be_clicked_on_the_timeline() {
    let mut explorer = Explorer::new("p2", (150, 42));
    assert_eq!(explorer.mouse(MouseEventKind::Down(MouseButton::Left), (88, 39)).app.now.event().kind(), "compress");
}

#[test]
fn zooming_and_panning_bring_other_cells_into_view() {
    let mut explorer = Explorer::new("p10", (80, 24));
    explorer.press("End").command("cell 0").press("z z z").shows("[0]");
    assert!(!explorer.press("L L L L L J J J J J J").shows("54").screen().contains("[0]"));
    explorer.press("Z Z Z").shows("[0]").shows("54");
}

#[test]
fn another_seed_or_ordering_reruns_in_place() {
    let mut explorer = Explorer::new("p2", (120, 36));
    explorer
        .press("End r")
        .shows("seed 2")
        .shows("span 441")
        .press("O")
        .shows("weighted")
        .press("u u")
        .shows("span 440");
}

#[test]
fn the_picker_previews_and_opens_and_a_bad_file_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let bad = folder.path().join("bad.csv");
    std::fs::write(&bad, "demand,1,1\n1,2\n3,1").unwrap();
    let mut explorer = Explorer::new("demo", (150, 42));
    explorer.press("o p 9").shows("Helsinki").press("Enter").shows("computed layout").press("End");
    explorer
        .press("o")
        .send(Event::Paste(bad.display().to_string()))
        .shows("not symmetric")
        .press("Enter")
        .shows("bad.csv:3")
        .shows("span 72");
}

#[test]
fn plain_terminals_get_plain_output() {
    for keys in ["Right", "End l", "Tab", "Tab Tab", "Tab Tab Tab", "Tab Tab Tab Tab", "?", "o", "e", "t 4"] {
        let mut explorer = Explorer::themed(
            Source::instance("example-2".as_ref()).unwrap(),
            (120, 36),
            Theme::new(Colours::None, true),
        );
        let screen = explorer.press("n n").press(keys).screen();
        let is_asked = |line: &&str| line.contains("Why") || line.contains("why") || line.contains("help");
        assert!(
            screen.is_ascii() && !screen.lines().filter(|line| !is_asked(line)).any(|line| line.contains('?')),
            "{screen}"
        );
        assert!(explorer.buffer.content.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
    }
    let detect = |pairs: &[(&str, &str)]| {
        Colours::detect(|name| pairs.iter().find(|pair| pair.0 == name).map(|pair| pair.1.to_owned()))
    };
    assert_eq!(detect(&[("NO_COLOR", "1"), ("COLORTERM", "truecolor")]), Colours::None);
    assert_eq!(
        [detect(&[("TERM", "xterm-256color"), ("NO_COLOR", "")]), detect(&[("TERM", "linux")])],
        [Colours::Indexed, Colours::Sixteen]
    );
}

#[test]
fn the_command_line_completes_and_recalls() {
    let mut explorer = Explorer::new("demo", (80, 24));
    explorer.press(": o r Tab w Tab Enter").shows("weighted").press(": Up");
    assert!(matches!(&explorer.app.overlay, Some(Overlay::Command(line)) if line.input.value() == "ordering weighted"));
    explorer.press("Esc").command("frobnicate").shows("no command `frobnicate`").command("step 999").shows("from 0 to");
}

#[test]
fn a_computed_layout_keeps_interfering_cells_near() {
    let p9 = crate::formats::builtin::instance("p9");
    let (layout, problem) = (Layout::of(&p9), p9.problem());
    let mean_distance = |interfering: bool| {
        let pairs = problem
            .cells()
            .flat_map(|a| problem.cells().map(move |b| (a, b)))
            .filter(|&(a, b)| a < b && (problem.separation(a, b) > 0) == interfering);
        let distances: Vec<u32> = pairs.map(|(a, b)| layout.position(a).distance(layout.position(b))).collect();
        assert!(!distances.contains(&0));
        f64::from(distances.iter().sum::<u32>()) / distances.len() as f64
    };
    assert!(layout.is_computed && mean_distance(true) < 0.65 * mean_distance(false));
}
