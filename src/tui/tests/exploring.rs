use ratatui::style::Color;

use super::*;
use crate::model::CellId;

#[test]
fn screens() {
    for (name, size, command, keys) in [
        ("demo", (120, 36), "step compress", "?"),
        ("demo", (80, 24), "step 0", "Home"),
        ("demo", (80, 24), "step keys", "Right"),
        ("demo", (120, 36), "step compress", "Right"),
        ("village", (80, 24), "step compress", ","),
        ("p2", (80, 24), "step compress", ","),
        ("demo", (80, 24), "step compress", "Tab"),
        ("demo", (80, 24), "step swap", "i Left"),
        ("p2", (150, 42), "step 400", "w"),
        ("p9", (80, 24), "step lower", "l"),
        ("p10", (150, 42), "step end", "Tab Tab Up"),
        ("example-2", (80, 24), "step end", "Tab Tab Tab"),
        ("p6", (80, 24), "compare seed 2", "End"),
    ] {
        let (width, height) = size;
        let key_names = keys.replace('?', "help").replace(',', "back");
        let title = format!("{name} {width}x{height} {command} {key_names}").replace(' ', "_");
        insta::assert_snapshot!(title, Window::new(name, size).command(command).press(keys).screen());
    }
}

#[test]
fn every_channel_of_the_demo_fits_at_120_by_36() {
    for colours in [Colours::Full, Colours::None] {
        let mut window =
            Window::themed(Source::instance("demo".as_ref()).unwrap(), (120, 36), Theme::new(colours, false));
        for _ in 0..90 {
            let screen = window.press(".").screen();
            let map: String = screen.lines().skip(2).take(20).flat_map(|line| line.chars().take(80)).collect();
            assert!(!map.contains(|glyph| ('\u{2800}'..='\u{28ff}').contains(&glyph)), "{screen}");
        }
    }
}

#[test]
fn the_header_has_span_and_y_from_80_by_24_up() {
    let long = format!(r#"{{"name": "{}", "demand": [900], "matrix": [[1000]]}}"#, "東京".repeat(60));
    for size in [(80, 24), (99, 30), (150, 42), (300, 90)] {
        Window::new("p2", size).press("End").shows("span 440").shows("Y 158.88").shows("14 over the bound 426");
        Window::themed(Source::from_bytes("x", &*long), size, Theme::new(Colours::Full, false))
            .press("End")
            .shows("span 899000")
            .shows("Y 449500.00");
    }
}

#[test]
fn selecting_a_cell_shows_who_interferes_and_by_how_much() {
    let mut window = Window::new("demo", (120, 36));
    window.click("needs 8").shows("[c6] ±5").shows("1 ±2").shows("0 ±1").shows("Separation 5 inside; 2 from c1");
    assert_eq!(window.press("l j h").snapshot().viewpoint.cell, Some(CellId::new(10)));
    assert_eq!(window.press("Esc").snapshot().viewpoint.cell, None);
}

#[test]
fn the_selected_cells_whole_list_is_in_a_panel() {
    let mut window = Window::new("p2", (80, 24));
    let screen = window.command("cell 8").press("End").screen();
    let side: Vec<String> = screen.lines().map(|line| line.chars().skip(47).collect()).collect();
    let side = side.join(" ");
    let words: Vec<&str> = side.split_whitespace().collect();
    assert!(
        window.now().held(CellId::new(8)).iter().all(|(channel, _)| words.contains(&&*channel.to_string())),
        "{screen}"
    );
}

#[test]
fn zooming_and_panning_bring_other_cells_into_view() {
    let mut window = Window::new("p10", (80, 24));
    window.press("End").command("cell 0").press("z z z").shows("[c0]");
    assert!(!window.press("L L L L L J J J J J J").shows("54").screen().contains("[c0]"));
    window.press("Z Z Z").shows("c0").shows("54");
}

#[test]
fn plain_terminals_get_plain_output() {
    for keys in ["Right", "End l", "Tab", "Tab Tab", "Tab Tab Tab", "Tab Tab Tab Tab", "?", "o", "e", "t 4"] {
        let mut window =
            Window::themed(Source::instance("example-2".as_ref()).unwrap(), (120, 36), Theme::new(Colours::None, true));
        let screen = window.press("n n").press(keys).screen();
        let is_asked = |line: &&str| line.contains("Why") || line.contains("why") || line.contains("help");
        assert!(
            screen.is_ascii() && !screen.lines().filter(|line| !is_asked(line)).any(|line| line.contains('?')),
            "{screen}"
        );
        assert!(window.buffer.content.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
    }
    let detect = |pairs: &[(&str, &str)]| {
        Colours::detect(|name| pairs.iter().find(|(set, _)| *set == name).map(|&(_, value)| value.to_owned()))
    };
    assert_eq!(detect(&[("NO_COLOR", "1"), ("COLORTERM", "truecolor")]), Colours::None);
    assert_eq!(
        [detect(&[("TERM", "xterm-256color"), ("NO_COLOR", "")]), detect(&[("TERM", "linux")])],
        [Colours::Indexed, Colours::Sixteen]
    );
}

#[test]
fn the_command_line_completes_and_recalls() {
    let mut window = Window::new("demo", (80, 24));
    window.press(": o r Tab w Tab Enter").shows("weighted").press(": Up").shows(":ordering weighted");
    window.press("Esc").command("frobnicate").shows("no command `frobnicate`").command("step 999").shows("from 0 to");
}
