//! A real network on the screen: its map, finding and inspecting, its editor, mending and saving.

use std::path::Path;

use super::*;
use crate::formats::ReadOptions;
use crate::model::CellId;

const LIST: &str = "\
cell,site,lat,lon,azimuth,demand,note
Mill1,Mill,50.000,10.000,0,2,=old
Mill2,Mill,50.000,10.000,180,1,
Park1,Park,50.008,10.000,90,2,\"tall, red\"
Far1,Far,50.000,10.040,0,1,
";
const NEW_ROW: &str = "Pier1,Pier,50.004,10.002,0,2,\n";

fn open_list(path: &Path, text: &str) -> Window {
    std::fs::write(path, text).unwrap();
    let options = ReadOptions::from_flags("--reuse own=3,0=2,1km=1 --band 1-30").unwrap();
    Window::themed(Source::file(path).unwrap().with(&options), (120, 36), Theme::new(Colours::Full, false))
}

fn selected(window: &Window) -> String {
    window.now().instance().label_of(window.snapshot().viewpoint.cell.unwrap())
}

fn separation(window: &Window, names: [&str; 2]) -> u32 {
    let now = window.now();
    let [one, other] = names.map(|name| now.instance().find_cell(name).unwrap());
    now.problem().separation(one, other)
}

#[test]
fn the_map_has_a_scale_and_every_fill_a_legend_in_any_colours() {
    for colours in [Colours::Full, Colours::None] {
        let source = Source::instance("city".as_ref()).unwrap();
        let mut window = Window::themed(source, (80, 24), Theme::new(colours, false));
        window.press("End G").command("fill demand").shows("5 km  N↑").shows("demand ");
        window.command("fill top").shows("top ").command("fill room").shows("room for ");
        window.command("fill reuse").shows("share their channels");
    }
}

#[test]
fn a_cell_is_found_by_any_part_in_any_case_and_can_then_be_read() {
    let mut window = Window::new("city", (80, 24));
    window.press("End G f / t w n 0 1 7 b Enter").shows("Cell TWN017B").shows("height_m 18, mount mast").shows("500 m");
    assert_eq!(selected(window.command("cell TWN021").shows("match 1 of 3")), "TWN021A");
    assert_eq!(selected(window.command("cell TWN021")), "TWN021B");
    assert_eq!(selected(window.command("cell 40c")), "TWN040C");
    window.command("cell zzz").shows("there is no cell");
}

#[test]
fn a_click_selects_the_cell_whose_name_is_there_and_a_drag_pans() {
    let mut window = Window::new("city", (150, 42));
    assert_eq!(selected(window.press("End G f").click("TWN019C")), "TWN019C");
    window.press("Esc z z z").mouse(MouseEventKind::Down(MouseButton::Left), (50, 20));
    let before = window.snapshot().viewpoint.centre_place.unwrap();
    window.mouse(MouseEventKind::Drag(MouseButton::Left), (40, 20));
    assert!(window.snapshot().viewpoint.centre_place.unwrap().east > before.east);
}

#[test]
fn reuse_names_the_closest_pair_with_its_distance() {
    let mut window = Window::new("city", (150, 42));
    window.press("End Tab Tab").shows("Who holds channel").shows("the rest").shows(" km apart");
}

#[test]
fn separations_follow_a_site_that_is_added_moved_and_deleted() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open_list(&folder.path().join("net.csv"), LIST);
    window.press("G e").command("cell Far1").press("Left Space");
    assert_eq!(window.now().instance().cell_count(), 5);
    let new = window.now().instance().label_of(CellId::new(4));
    assert_eq!([separation(&window, [&new, "Far1"]), separation(&window, [&new, "Mill1"])], [1, 0]);

    window.command(&format!("cell {new}")).press("m").shows("Moving");
    while window.status().editor.draft(&window.snapshot()).is_some_and(|draft| {
        let layout = window.snapshot().layout;
        layout.terrain().unwrap().projection.place_of(draft.cursor.point(layout.terrain().unwrap())).east > 10.005
    }) {
        window.press("Left");
    }
    window.press("m");
    assert_eq!([separation(&window, [&new, "Far1"]), separation(&window, [&new, "Mill1"])], [0, 1]);
    window.command("cell Mill1").press("D");
    assert_eq!(window.now().instance().labels(), ["Park1", "Far1", &new]);
}

#[test]
fn saving_changes_only_what_was_edited() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("net.csv");
    let mut window = open_list(&path, &format!("# surveyed in May\n{LIST}"));
    window.press("e").command("cell Far1").press("+ S Enter y").shows("Saved");
    let expected = LIST.replace("10.040,0,1", "10.040,0,2").replace("=old", "'=old");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), format!("# surveyed in May\n{expected}"));
    window.press("e").command(&format!("export {}", path.display())).shows("It is the network");
}

#[test]
fn the_plan_is_mended_after_the_file_has_grown_and_quitting_asks_about_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("net.csv");
    let mut window = open_list(&path, LIST);
    let old = window.press("End").now().plan();
    // The new row comes first, so every cell gets another number.
    std::fs::write(&path, LIST.replacen("Mill1", &format!("{NEW_ROW}Mill1"), 1)).unwrap();
    window.app.explorer.follow_file();
    window.settle();
    window.shows("Press M").press("M").shows("Kept 6 of 6").shows("* changed");
    assert_eq!(window.now().plan().channels()[1..], *old.channels());
    window.press("q").shows("lose the unsaved plan").press("n");
    window.command(&format!("export {} --to sites", folder.path().join("out.csv").display())).press("q");
    assert_eq!(window.ending(), Some(Ending::Quit));
}

#[test]
fn an_opened_plan_that_no_longer_fits_is_mended() {
    let folder = tempfile::tempdir().unwrap();
    for plan in ["plan.csv", "plan.json"].map(|name| folder.path().join(name).display().to_string()) {
        open_list(&folder.path().join("old.csv"), LIST).press("End").command(&format!("export {plan}"));
        let changed = LIST.replace("Far1,Far,50.000,10.040,0,1,\n", NEW_ROW);
        let mut window = open_list(&folder.path().join("new.csv"), &changed);
        window.command(&format!("assignment {plan}")).shows("Press M").press("M").shows("Kept 5 of 5");
        assert!(window.now().is_whole());
    }
}

#[test]
fn quitting_asks_about_a_plan_that_a_search_found() {
    let mut window = Window::new("city", (80, 24));
    window.command("search span 60").app.explorer.finish_work().unwrap();
    window.press("q").shows("the search found");
}
