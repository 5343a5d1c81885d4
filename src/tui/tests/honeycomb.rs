//! The honeycomb, and a plan's own screen.

use super::*;
use crate::explorer::action::{Action, Look};
use crate::formats::ReadOptions;
use crate::model::CellId;
use crate::scene::lists::List;
use crate::scene::map::CellMark;
use crate::scene::{Fill, Scene, Target};
use crate::tui::intent::Intent;

/// 170 sites of three sectors, crowded in the middle. Every cell has one channel of two digits.
fn sheet() -> String {
    let mut list = "cell,x,y,azimuth,channels\n".to_owned();
    for site in 0..170 {
        let [radius, angle] = [f64::from(site).powf(0.8) * 300.0, f64::from(site) * 2.4];
        let [x, y] = [radius * angle.cos(), radius * angle.sin()];
        for sector in 0..3 {
            let channel = 10 + site * 7 % 20 + 25 * sector;
            list += &format!("S{site}-{sector},{x:.0},{y:.0},{},{channel}\n", 120 * sector);
        }
    }
    list
}

fn open(list: &str, size: (u16, u16), colours: Colours) -> Window {
    let options = ReadOptions::from_flags("--reuse own=3,0=2 --band 10-90").unwrap();
    let source = Source::from_bytes("net.csv", list).with(&options);
    let mut window = Window::themed(source.clone(), size, Theme::new(colours, false));
    let mut opened = Session::open(&source).unwrap();
    Session::on_sheets_plan(&mut opened);
    window.app.explorer.open(opened, source);
    window.settle();
    window.app.explorer.dismiss_notice();
    window.settle();
    window
}

impl Window {
    /// By cell: what is written where a click selects it.
    fn text_of_cells(&mut self) -> Vec<String> {
        let snapshot = self.snapshot();
        let frame = crate::tui::Frame { snapshot: Some(&snapshot), ..Default::default() };
        let hits = crate::tui::draw(&frame, &Theme::new(Colours::None, false), &mut self.buffer);
        let mut texts = vec![String::new(); self.now().instance().cell_count()];
        for position in self.buffer.area.positions() {
            if let Some(Intent::Do(Action::Look(Look::Follow(Target::Cell(cell))))) = hits.at(position) {
                texts[cell.index()] += self.buffer[position].symbol();
            }
        }
        texts
    }

    fn marks(&self) -> Vec<(CellId, CellMark)> {
        let snapshot = self.snapshot();
        let scene = Scene::of(&snapshot);
        let map = scene.map();
        snapshot.now.problem().cells().filter_map(|cell| Some((cell, map.mark(cell)?))).collect()
    }

    fn svg(&self) -> String {
        crate::export::contents(&self.snapshot(), "svg").unwrap().value.text
    }
}

#[test]
fn five_hundred_cells_can_all_be_read_on_a_large_screen_and_seen_on_a_small_one() {
    let mut large = open(&sheet(), (150, 42), Colours::Full);
    large.shows("Map by interference").shows("Worst pairs").shows("not to scale").shows("┬ one site");
    large.lacks("Y ").lacks("Algorithm").lacks("step ").lacks("Charts");
    let channels: Vec<String> = large.now().channels.iter().flatten().map(|channel| format!(" {channel}")).collect();
    assert_eq!(large.text_of_cells(), channels, "{}", large.screen());
    let mut small = open(&sheet(), (80, 24), Colours::None);
    assert!(small.text_of_cells().iter().all(|text| !text.trim().is_empty()), "{}", small.screen());
}

#[test]
fn one_key_goes_to_the_ground_and_back_with_the_selection_and_esc_leaves_the_map_still() {
    let mut window = Window::new("city", (150, 42));
    window.press("End").command("cell TWN017B").press("G").shows("Ground").shows("N↑").shows("Cell TWN017B");
    window.press("G z z").shows("not to scale").shows("Cell TWN017B");
    let shown = window.snapshot().viewpoint.window;
    assert!(shown.is_some() && window.press("Esc").snapshot().viewpoint.window == shown);
}

/// With its row.
fn first_offered_channel(list: &List<'_>) -> (usize, u32) {
    for row in 0..list.count {
        if let Some(Target::Retune(_, channel)) = (list.row)(row).target {
            return (row, channel);
        }
    }
    panic!("the list offers no channel");
}

#[test]
fn a_move_to_a_listed_channel_changes_the_verdict_by_what_was_listed_and_can_be_undone() {
    let mut window = open(&sheet(), (150, 60), Colours::Full);
    let before = window.now().toll().total;
    let cell = window.press("Enter").shows(" apart").snapshot().viewpoint.pair.unwrap().cells[0];
    let name = window.now().instance().label_of(cell);
    window.press("Esc").command(&format!("cell {name}")).shows("Enter moves it to");
    let snapshot = window.snapshot();
    let list = Scene::of(&snapshot).list.unwrap();
    let (row, to) = first_offered_channel(&list);
    let costs = snapshot.now.toll().costs_by_channel(snapshot.now.instance(), cell);
    let gain = costs[&snapshot.now.held(cell)[0].0] - costs.get(&to).unwrap_or(&0.0);
    window.app.explorer.act(Action::Look(Look::Choose(Some(row))));
    window.settle();
    assert!(gain > 0.0 && (before - window.now().toll().total - gain).abs() < 1e-9);
    assert_eq!(window.marks(), [(cell, CellMark::Changed)]);
    assert_eq!(window.press("u").now().toll().total, before);
}

#[test]
fn the_line_that_joins_a_pair_covers_no_digit() {
    let mut window = open(&sheet(), (150, 42), Colours::Full);
    let digits = |text: &String| text.matches(char::is_numeric).count();
    let mut dots = 0;
    for _ in 0..10 {
        window.press("Down Enter").shows(" apart");
        dots += window.screen().matches(|glyph| ('\u{2801}'..='\u{28ff}').contains(&glyph)).count();
        assert!(window.text_of_cells().iter().all(|text| digits(text) == 2), "{}", window.screen());
    }
    assert!(dots > 10, "{dots}");
}

#[test]
fn the_first_screen_accounts_for_a_list_in_two_lines() {
    let options = ReadOptions::from_flags("--reuse own=3,0=2 --band 10-90").unwrap();
    let source = Source::from_bytes("a/long/way/down/net.csv", sheet().replacen("channels", "bcch", 1)).with(&options);
    let mut window = Window::themed(source, (120, 36), Theme::new(Colours::Full, false));
    let screen = window.lacks("a/long/way").screen();
    let last_lines: Vec<&str> = screen.lines().skip(34).map(str::trim).collect();
    let account = last_lines.join(" ");
    assert!(account.starts_with("each cell needs as many") && account.ends_with("--keep): bcch"), "{screen}");
}

#[test]
fn a_violation_is_listed_first_and_hides_no_fill() {
    let broken = sheet().replacen("120,35", "120,11", 1);
    let mut window = open(&broken, (150, 42), Colours::Full);
    window.shows("1 violation").shows("need 2 apart").shows("!10").shows("!11");
    assert_eq!(window.marks(), [0, 1].map(|cell| (CellId::new(cell), CellMark::Violation)));
    assert!(matches!(Scene::of(&window.snapshot()).map().fill(CellId::new(0)), Fill::Heat(_)));
}

#[test]
fn a_pair_shows_what_each_direction_costs() {
    let network =
        r#"{"demand": [1, 1], "matrix": [[1, 0], [0, 1]], "interference": [[0, 1, 0.5, 0], [1, 0, 0.25, 0]]}"#;
    let mut window = Window::themed(Source::from_bytes("pair", network), (120, 36), Theme::new(Colours::Full, false));
    window.press("End").click("c1  0 0.750").shows("c0 → c1 0.500").shows("c1 → c0 0.250");
    window.press("Esc").command("cell 1").shows("0.500 0.250");
}

#[test]
fn the_editor_adds_and_moves_sites_on_the_honeycomb() {
    let mut window = Window::new("city", (150, 42));
    window.press("End e");
    let is_on_cell = |window: &Window| {
        let snapshot = window.snapshot();
        snapshot.layout.cell_at(window.status().editor.draft(&snapshot).unwrap().cursor.location)
    };
    while is_on_cell(&window).is_some() {
        window.press("Right");
    }
    assert_eq!(is_on_cell(window.press("Space")), Some(CellId::new(120)));
    let place = |window: &Window| window.now().instance().sites().unwrap().sector(CellId::new(120)).place;
    let added = place(&window);
    assert_eq!(place(window.press("m m")), added);
    assert!(place(window.press("m Left Left Left Left m")).east < added.east);
    assert_eq!(is_on_cell(window.press("G")), Some(CellId::new(120)));
    assert!(window.press("G d").now().instance().positions().is_none() && window.snapshot().layout.is_honeycomb());
}

#[test]
fn an_svg_has_the_cells_in_order_or_only_those_on_screen() {
    let mut window = Window::new("city", (150, 42));
    for keys in ["End", "G"] {
        let svg = window.press(keys).svg();
        let names = svg.split("<polygon data-cell=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
        assert!(names.eq(window.now().instance().labels()));
        let zoomed = window.command("cell TWN017B").press("z z z").svg();
        assert!(zoomed.contains("data-cell=\"TWN017B\"") && zoomed.matches("<polygon").count() < 60, "{keys}");
        window.press("Esc Esc");
    }
}

#[test]
fn a_large_network_shows_its_ground_until_the_honeycomb_is_ready() {
    let rows = (0..3100).map(|cell| format!("c{cell},{},{},1\n", cell % 60 * 100, cell / 60 * 100));
    let list = rows.fold("cell,x,y,demand\n".to_owned(), |list, row| list + &row);
    let options = ReadOptions::from_flags("--reuse own=1").unwrap();
    let mut explorer = Explorer::new(EXPORTER);
    let source = Source::from_bytes("large.csv", list).with(&options);
    explorer.open(Session::open(&source).unwrap(), source);
    explorer.finish_work().unwrap();
    assert!(explorer.snapshot().layout.terrain().is_some());
    explorer.catch_up(Duration::ZERO);
    while explorer.status().is_laying_out {
        std::thread::yield_now();
        explorer.catch_up(Duration::ZERO);
    }
    assert!(explorer.snapshot().layout.is_honeycomb());
}
