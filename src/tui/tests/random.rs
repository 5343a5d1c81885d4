use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::explorer::action::{Action, Search, Study};
use crate::tui::intent::Intent;
use crate::tui::keys::BINDINGS;

const ODD_INSTANCES: [&str; 10] = [
    r#"{"demand": [], "matrix": []}"#,
    r#"{"demand": [0, 0], "matrix": [[1, 1], [1, 1]]}"#,
    r#"{"demand": [1], "matrix": [[0]]}"#,
    r#"{"demand": [3, 2], "matrix": [[0, 0], [0, 0]]}"#,
    r#"{"demand": [3, 2], "matrix": [[900000, 600000], [600000, 300000]]}"#,
    r#"{"name": "\u001b[2J", "labels": ["東京タワー前駅", "e\u0301\u0007", "🙂"], "demand": [2, 2, 2],
        "graph": {"edges": [[0, 1]], "separation": [3, 1]}}"#,
    r#"{"version": 3, "demand": [2], "sites": {"surface": "plane", "reuse": "own=2,5=1", "places": [[0, 0]]}}"#,
    r#"{"version": 3, "demand": [2, 1, 0], "sites": {"surface": "earth", "reuse": "own=2,0=2,9km=1",
        "places": [[179.99, 90], [-180, -90], [-180, -90]]}}"#,
    include_str!("../../../tests/samples/invented.scen"),
    r#"{"demand": [2, 1], "hex": {"separation": [2, 1], "cells": [[-9999999, -9999999], [9999999, 9999999]]}}"#,
];

const COMMANDS: [&str; 25] = [
    "step end",
    "why account",
    "hand",
    "slide 4294967295",
    "view plans",
    "fill room",
    "beat 2",
    "why bound",
    "fill reuse",
    "fill interference",
    "step degrees",
    "move 3",
    "move 999",
    "reorder 1",
    "reorder next",
    "step swap",
    "step compress",
    "compare seed 9",
    "compare swap",
    "tuple 3",
    "clique 6",
    "off smoothing",
    "break span 3",
    "channel 4294967295",
    "learn 3",
];

fn sources() -> impl Iterator<Item = Source> {
    let odd = ODD_INSTANCES.into_iter().map(|text| Source::from_bytes("odd", text));
    ["demo", "example-2", "p11", "town", "city"]
        .into_iter()
        .map(|name| Source::instance(name.as_ref()).unwrap())
        .chain(odd)
}

#[test]
fn random_keys_clicks_and_resizes_never_panic() {
    // Keys that could write a file or start a long search stay out.
    let is_harmless = |intent: &Intent| match intent {
        Intent::Do(action) => !matches!(action, Action::Search(_) | Action::Study(Study::OpenMenu)),
        _ => !matches!(intent, Intent::Save | Intent::Export | Intent::Prompt(_) | Intent::Open),
    };
    let keys: Vec<KeyCode> = BINDINGS
        .iter()
        .flat_map(|binding| binding.keys)
        .filter(|(_, action)| is_harmless(action))
        .map(|&(key, _)| key)
        .collect();
    let gestures = [
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Down(MouseButton::Right),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::Up(MouseButton::Left),
        MouseEventKind::ScrollUp,
        MouseEventKind::ScrollDown,
    ];
    let rounds = std::env::var("HEXSPAN_RANDOM_ROUNDS").map_or(2, |rounds| rounds.parse().unwrap());
    for (seed, source) in (0..).zip((0..rounds).flat_map(|_| sources())) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let colours = *[Colours::Full, Colours::None].choose(&mut random).unwrap();
        let mut window = Window::themed(source, (80, 24), Theme::new(colours, false));
        window.app.explorer.allow_motion(seed % 2 == 0);
        for _ in 0..300 {
            window.app.explorer.tick(Duration::from_millis(random.random_range(0..500)));
            let Rect { width, height, .. } = window.buffer.area;
            match random.random_range(0..20) {
                0 => {
                    let is_tiny = random.random_bool(0.3);
                    let new_width = random.random_range(if is_tiny { 0..6 } else { 0..170 });
                    let new_height = random.random_range(0..50);
                    window.buffer = Buffer::empty(Rect::new(0, 0, new_width, new_height));
                }
                1..5 => {
                    let gesture = *gestures.choose(&mut random).unwrap();
                    let column = random.random_range(0..=width);
                    let row = random.random_range(0..=height);
                    window.mouse(gesture, (column, row));
                }
                5 | 6 if !window.app.is_in_dialog() => {
                    window.command(COMMANDS.choose(&mut random).unwrap());
                }
                _ => {
                    let key = *keys.choose(&mut random).unwrap();
                    // Mending a large network that is short of room is a long search too.
                    if key != KeyCode::Char('M') || window.now().problem().call_count() < 200 {
                        window.send(Event::Key(key.into()));
                    }
                }
            }
            // A click on the footer or a key of the editor can still start these.
            window.app.close_overlay();
            if window.status().is_searching {
                window.app.explorer.act(Action::Search(Search::StartOrStop));
            }
            assert!(!window.screen().replace('\n', "").contains(char::is_control));
        }
    }
}

#[test]
fn no_size_panics_in_any_view() {
    let scenes = [
        "Right",
        "End l",
        "Tab",
        "Tab Tab",
        "Tab Tab Tab",
        "Tab Tab Tab Tab",
        "s",
        "?",
        "o",
        "t",
        "t 3",
        ":",
        "e",
        "n n i",
        "Right ,",
        "Right Right ,",
        "End w w w w",
        "n g Right",
        "e d q",
        "n m Right",
        "t 1",
        "t 2 Enter Enter Enter Enter Enter",
    ];
    for keys in scenes {
        let mut window = Window::new("example-2", (80, 24));
        let before = window.press(keys).finish_search().screen();
        for width in [0, 1, 2, 3, 5, 8, 13, 20, 40, 63, 64, 70] {
            for height in (0..8).chain([12, 16, 22, 30]) {
                window.buffer = Buffer::empty(Rect::new(0, 0, width, height));
                window.settle();
                let is_covered = window.app.is_in_dialog() || keys.starts_with("t 1");
                if width >= 40 && height >= 12 && !is_covered {
                    window.shows("span ");
                }
            }
        }
        window.buffer = Buffer::empty(Rect::new(0, 0, 80, 24));
        window.settle();
        assert_eq!(window.screen(), before, "{keys}");
    }
}

#[test]
fn no_size_panics_on_a_real_network() {
    let scenes = ["step end", "compare seed 2", "view plans", "view reuse", "view map", "cell TWN017B", "fill reuse"];
    for keys in ["Home", "G", "z z", "G z z", "End Enter", "G End Enter", "e", "G e"] {
        let mut window = Window::new("city", (80, 24));
        window.press(keys);
        for command in [""].into_iter().chain(scenes.into_iter().filter(|_| !keys.ends_with('e') || keys == "Home")) {
            window.app.explorer.command(command);
            for size in [(0, 0), (0, 24), (1, 9), (2, 24), (3, 3), (9, 1), (64, 0), (64, 8), (80, 24)] {
                window.buffer = Buffer::empty(Rect::new(0, 0, size.0, size.1));
                window.settle();
            }
            window.shows("span ");
        }
    }
}
