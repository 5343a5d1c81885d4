//! Choosing changes to a live plan, and editing a list whose control carriers are known.

use std::path::Path;

use super::*;

const LIST: &str = "\
cell,site,lat,lon,azimuth,demand,bcch,tch1
Mill1,Mill,50.000,10.000,0,2,9,1
Mill2,Mill,50.000,10.000,180,1,4,
Park1,Park,50.020,10.000,180,2,9,1
Far1,Far,50.000,10.040,270,1,4,
";

fn open(folder: &Path, flags: &str) -> Window {
    let path = folder.join("live.csv");
    std::fs::write(&path, LIST).unwrap();
    let mut window = Window::new("demo", (120, 36));
    window.command(&format!("open {} --reuse own=3,0=2,1km=1 --band 1-20 {flags}", path.display())).press("Esc");
    window
}

fn offered(window: &mut Window, changes: usize) -> &mut Window {
    window.search_until(|shown| shown.trade().is_some_and(|(_, offer)| offer.changes == changes))
}

#[test]
fn a_planner_moves_along_the_curve_strikes_a_change_out_and_takes_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open(folder.path(), "");
    let live = window.now().plan();
    window.press("s").finish_search().shows("With 3 changes").shows("est. interference 0 ");
    window.press("Home").shows("With no change").press("Right").shows("With 1 change").lacks("Search");
    assert_eq!(window.press("Esc").shows("the sheet's plan").now().plan(), live);

    offered(window.command("changes 1"), 1).press("Down");
    let struck = window.snapshot().changes().unwrap().0[0];
    offered(window.press("P"), 1);
    assert_eq!(window.now().problem().pins(struck.part), [struck.old.unwrap()]);
    let taken = window.press("Enter").shows("Took 1 change").snapshot().changes().unwrap().0;
    assert!(taken.len() == 1 && taken[0].part != struck.part);

    let order = folder.path().join("order.csv");
    window.command(&format!("export {} --to changes", order.display()));
    assert_eq!(std::fs::read_to_string(order).unwrap().lines().count(), 2);
    assert_eq!(window.press("u").now().plan(), live);
}

#[test]
fn a_control_carrier_keeps_its_role_through_editing_mending_and_saving() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = open(folder.path(), "--control-band 3-10");
    window.press("e").command("cell Mill1").press("-").shows("Demand 1");
    window
        .command("cell Far1")
        .press("+")
        .shows("Demand 2")
        .command("cell Mill2")
        .press("d M S Enter y")
        .shows("Saved");
    let saved = std::fs::read_to_string(folder.path().join("live.csv")).unwrap();
    let rows: Vec<Vec<&str>> = saved.lines().skip(1).map(|row| row.split(',').skip(5).collect()).collect();
    assert_eq!(rows[..2], [["1", "9", ""], ["2", "9", "1"]]);
    assert!(rows[2][..2] == ["2", "4"] && rows[2][2].parse::<u32>().unwrap() > 10, "{saved}");
}

#[test]
fn a_work_order_and_every_export_agree_on_a_control_channel_that_no_heading_names() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let read = |name: &str| std::fs::read_to_string(path(name)).unwrap();
    // Only Mill's control channel, its first, is disturbed. The one quiet channel for it is 9.
    std::fs::write(path("live.csv"), "cell,x,y,channels\nMill,0,0,5 1\nPark,900,0,5\n").unwrap();
    let flags = "--reuse own=3 --band 1-9 --bar 2-4,6-8 --pin Park=5";
    let mut window = Window::new("demo", (120, 36));
    window.command(&format!("open {} {flags}", path("live.csv"))).press("Esc");
    offered(window.command("changes 1"), 1).press("Enter").command(&format!("save {}", path("x.run.json")));

    for mut window in [window, Window::new(&path("x.run.json"), (120, 36))] {
        for (name, shape, expected) in [
            ("order.csv", "--to changes", "Mill,control,5,9\n"),
            ("list.csv", "--to sites", "Mill,0,0,9 1\n"),
            ("plan.csv", "", "Mill,9\nMill,1\n"),
            ("plan.ass", "", "Mill { (9,+) (1,+); }"),
            ("plan.json", "", "\"control\": [9, 5]"),
        ] {
            window.command(format!("export {} {shape}", path(name)).trim());
            assert!(read(name).contains(expected), "{}", read(name));
            std::fs::remove_file(path(name)).unwrap();
        }
    }
}

#[test]
fn the_frozen_run_keeps_its_control_band_and_its_measurements() {
    let source = Source::from_bytes("frozen", include_str!("../../../tests/samples/v5/live.run.json"));
    let mut window = Window::themed(source, (120, 36), Theme::new(Colours::Full, false));
    window.shows("meas. interference 0.750");
    let now = window.now();
    assert_eq!(now.instance().details().band.control, Some(3..=10));
    assert_eq!(now.instance().merged(now.plan()).control(), [9, 4, 9, 4].map(Some));
    let instance = crate::parse(include_str!("../../../tests/samples/v5/control.json")).unwrap();
    assert_eq!(instance.for_solver().problem(), now.problem());
}
