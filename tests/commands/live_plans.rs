//! Changing a live plan: control carriers, a budget of changes, and measured interference.

use super::*;

const RULE: &str = "--reuse own=3,0=2,1.5km=1 --band 1-40";
const HEADING: &str = "cell,lat,lon,azimuth,demand,bcch,tch1,tch2\n";

#[test]
fn a_cell_that_shrinks_drops_traffic_carriers_first() {
    let shell = Shell::new();
    shell.write("live.csv", &format!("{HEADING}A,50,10,0,2,35,5,15\nB,50,10,120,1,31,9,19\nC,50,10,240,3,,23,27\n"));
    shell.ok(&format!("solve live.csv {RULE} --keep live.csv --to sites -o new.csv"));
    assert_eq!(
        shell.read("new.csv"),
        format!("{HEADING}A,50,10,0,2,35,5,\nB,50,10,120,1,31,,\nC,50,10,240,3,1,23,27\n")
    );
    shell.ok(&format!("solve live.csv {RULE} --keep live.csv --to changes -o order.csv"));
    let order = "cell,carrier,old,new\nA,traffic,15,\nB,traffic,9,\nB,traffic,19,\nC,control,,1\n";
    assert_eq!(shell.read("order.csv"), order);
    assert_eq!(shell.json(&format!("solve live.csv {RULE} --keep live.csv --json"))["changes"], 0);
}

#[test]
fn mending_keeps_a_first_channel_first_and_a_pin_can_name_a_control_carrier() {
    let shell = Shell::new();
    shell.write("live.csv", "cell,lat,lon,channels\nA,50,10,30 10\nB,51,10,7\n");
    shell.ok(&format!("solve live.csv {RULE} --keep live.csv --bar 10 --to sites -o new.csv"));
    assert!(shell.read("new.csv").contains("A,50,10,30 1\n"), "{}", shell.read("new.csv"));
    let pinned = shell.json(&format!("solve live.csv {RULE} --pin A/ctl=22 --pin B/ctl=4 --json"));
    assert_eq!(pinned["control"], serde_json::json!([22, 4]));
}

#[test]
fn knowing_the_control_carriers_changes_no_greedy_run() {
    let shell = Shell::new();
    shell.ok("solve city --to sites -o plain.csv");
    shell.write("roles.csv", &shell.read("plain.csv").replacen("channels", "bcch", 1));
    for seed in 1..4 {
        let [plain, roles] = ["plain", "roles"]
            .map(|name| shell.json(&format!("solve {name}.csv --reuse own=3,0=2,1.5km=1 --seed {seed} --json")));
        for key in ["channels", "phases", "lower_bound"] {
            assert_eq!(plain[key], roles[key], "{key}");
        }
        assert!(plain["control"].is_null() && roles["control"].is_array());
    }
}

#[test]
fn the_control_band_holds_in_every_command() {
    let shell = Shell::new();
    shell.write("net.csv", "cell,lat,lon,demand\nA,50,10,3\nB,50,10,2\nC,50,10,1\n");
    let flags = format!("{RULE} --control-band 30-36 --pin A=33 --pin A=7");
    shell.ok(&format!("convert net.csv {flags} -o net.json"));
    for line in [format!("solve net.csv {flags} --aim interference"), "solve net.json --refine".to_owned()] {
        let plan = shell.json(&format!("{line} --json"));
        assert_eq!(plan["control"][0], 33);
        for cell in 0..3 {
            for channel in plan["channels"][cell].as_array().unwrap() {
                assert_eq!((30..=36).contains(&channel.as_u64().unwrap()), *channel == plan["control"][cell], "{plan}");
            }
        }
    }
    shell.ok(&format!("export net.csv {flags} --to sites -o out.csv"));
    shell.ok(&format!("verify out.csv {flags}"));
    let wrong = shell.piped("verify net.json -", "A,33,7,12\nB,20,30\nC,36");
    assert!(wrong.status == 1 && wrong.out.contains("channel 20 is outside the control band 30-36"), "{}", wrong.out);
    assert!(wrong.out.contains("cell B channel 30 is inside the control band"));

    let narrow = shell.piped(&format!("solve net.csv {RULE} --control-band 30-33 --json"), "");
    let plan: Value = serde_json::from_str(&narrow.out).unwrap();
    assert_eq!((narrow.status, &plan["status"]), (1, &"impossible".into()));
    assert_eq!(plan["conflict"]["labels"], serde_json::json!(["A", "B", "C"]));
}

#[test]
fn a_budget_of_changes_is_kept_and_listed() {
    let shell = Shell::new();
    // Small, since it runs without `--time`, under which the result would depend on the machine's load.
    let rows: String = (0..12).map(|cell| format!("c{cell},{},{},2\n", cell % 4, cell / 4)).collect();
    shell.write("grid.csv", &format!("cell,x,y,demand\n{rows}"));
    let solve = "solve grid.csv --reuse own=3,1=1 --band 1-24";
    shell.ok(&format!("{solve} -o live.json"));
    let live: Value = serde_json::from_str(&shell.read("live.json")).unwrap();
    let line = format!("{solve} --keep live.json --aim interference --changes");
    let none = shell.json(&format!("{line} 0 --json"));
    assert_eq!((&none["channels"], &none["changes"]), (&live["channels"], &0.into()));
    let some = shell.json(&format!("{line} 7 --json --to changes -o order.csv"));
    assert!(some["changes"] == 7 && some["interference"].as_f64() < live["interference"].as_f64());
    assert_eq!(shell.read("order.csv").lines().count(), 8);
    assert!(shell.piped(&format!("{solve} --keep live.json --changes 3"), "").err.contains("Add --aim interference"));
}

#[test]
fn measurements_replace_the_estimate_and_their_faults_are_named_by_row() {
    let shell = Shell::new();
    shell.write("net.csv", "cell,lat,lon,channel\nA,50,10,4\nB,51,10,4\nC,52,10,5\n");
    let verify = |table: &str| {
        shell.write("m.csv", table);
        shell.piped(&format!("verify net.csv {RULE} --measured m.csv"), "")
    };
    for table in [
        "A,B,0.5,0.1\nB,A,0.25,0\nB,C,1,0.125",
        "Drive test\nkm;serving;victim;adj;co-channel\n3;A;B;0,1;0,5\n3;b;a;;0,25\n9;B;C;0,125;1\n",
        "Cells,,Costs,\nfrom,to,same,adjacent\nA,B,0.5,0.1\nB,A,0.25,0\nB,C,1,0.125",
        "from,to,same,adjacent\nA,B,50%,\nB,A,25%,\nB,C,0,12.5%\nTotal,,75%,12.5%",
    ] {
        let outcome = verify(table);
        assert!(outcome.out.contains("measured interference 0.8750"), "{table}\n{}{}", outcome.out, outcome.err);
    }
    for (table, status, message) in [
        ("x,y,cost\nA,B,1\nA,Z,1", 0, "line 3 was left out, since the network has no cell \"Z\""),
        ("x,y,cost\nA,B,1\nB,C,1\nA,B,2", 2, "m.csv:4: the pair A, B is on line 2 too"),
        ("x,y,cost\nA,B,1\nB,C,-9", 2, "m.csv:3: the cost -9 is negative"),
        ("x,y,cost\nA,B,1\nB,C,#N/A", 2, "m.csv:3: the cost \"#N/A\" is no number"),
        ("x,y,km,samples\nA,B,1,90", 2, "which column holds the costs"),
    ] {
        let outcome = verify(table);
        assert!(outcome.status == status && outcome.err.contains(message), "{table}\n{}", outcome.err);
    }
}

#[test]
fn the_two_ends_of_gsm_are_pointed_out() {
    let shell = Shell::new();
    shell.write("net.csv", "cell,lat,lon,bcch\nA,50,10,0\nB,50,10,1023\n");
    assert_eq!(shell.piped("verify net.csv --reuse 0=2", "").err.matches("neighbours on the air").count(), 1);
}
