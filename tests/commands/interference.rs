//! Carriers, `.ass` plans, and the search for the least interference.

use serde_json::json;

use super::*;

/// With every handover separation at 2 no plan fits.
const PAIR: &str = "\
GENERAL_INFORMATION { SCENARIO_ID Pair; SPECTRUM (1, 9); CO_SITE_SEPARATION 2; DEFAULT_CO_CELL_SEPARATION 3;
  HANDOVER_SEPARATION 2 1 2 1; }
CELLS { 1 { Mill; 1; 3; } 2 { Park; 1; 3; } }
CELL_RELATIONS { 1 2 { H 1; DA 0.5 0.25; } 2 1 { H 1; } }
";

fn with_pair() -> Shell {
    let shell = Shell::new();
    shell.write("pair.scen", PAIR);
    shell
}

#[test]
fn separations_go_by_carrier_and_a_cell_stays_one_to_the_user() {
    let shell = with_pair();
    shell.ok("convert pair.scen -o pair.json");
    for name in ["pair.scen", "pair.json"] {
        let plan = shell.json(&format!("solve {name} --json"));
        assert_eq!((&plan["status"], &plan["unserved"]), (&json!("complete"), &json!([0, 0])));
        let holds_control = |cell: usize| plan["channels"][cell].as_array().unwrap().contains(&plan["control"][cell]);
        assert!(holds_control(0) && holds_control(1));
        for saved in ["plan.json", "plan.csv", "plan.ass"] {
            assert!(shell.ok(&format!("solve {name} -o {saved}")).starts_with("Pair: 2 cells, 6 calls"));
            assert!(shell.ok(&format!("verify {name} {saved}")).starts_with("valid"));
        }
    }
    assert_eq!(shell.piped("verify pair.scen -", "1,1,4,7\n2,9,3,6").status, 0);
    assert_eq!(shell.piped("verify pair.scen -", "1,1,4,7\n2,3,6,9").status, 1);
}

#[test]
fn the_library_honours_carriers_too() {
    let instance = hexspan::parse(PAIR).unwrap();
    assert_eq!(instance.demands(), [3, 3]);
    let outcome =
        hexspan::search(&instance, &Default::default(), &Default::default(), |_| std::ops::ControlFlow::Continue(()));
    assert_eq!(hexspan::verify(&instance, &outcome.unwrap().assignment), [""; 0]);
    assert_eq!(hexspan::verify(&instance, &hexspan::Assignment::new(vec![vec![1, 4, 7], vec![3, 6, 9]])).len(), 1);
}

#[test]
fn verify_names_the_worst_pairs_and_a_plain_solve_points_to_the_aim() {
    let shell = with_pair();
    let out = shell.piped("verify pair.scen -", "1,1,4,7\n2,9,3,6").out;
    assert!(
        out.contains("soft interference 0.5000\n  0.2500 between cell 1 channel 4 and cell 2 channel 3\n"),
        "{out}"
    );
    assert_eq!(shell.piped("solve pair.scen", "").err.matches("--aim interference").count(), 1);
}

#[test]
fn the_aim_needs_a_band_and_interference_and_is_optimal_only_at_none() {
    let shell = Shell::new();
    shell.write("net.json", r#"{"demand": [2, 1], "matrix": [[2, 0], [0, 1]], "interference": [[0, 1, 0.3, 0.1]]}"#);
    assert!(shell.piped("solve net.json --aim interference", "").err.contains("no band"));
    assert!(shell.piped("solve town --aim interference", "").err.contains("no interference"));
    for (band, least) in [("1-3", 0.2), ("1-4", 0.1), ("1-5", 0.0)] {
        let plan = shell.json(&format!("solve net.json --band {band} --aim interference --json"));
        assert_eq!((&plan["interference"], &plan["optimal"]), (&json!(least), &json!(least == 0.0)), "{band}");
    }
}

#[test]
fn a_channel_that_an_assignment_fixes_outlasts_mending() {
    let shell = Shell::new();
    shell.write("net.json", r#"{"demand": [1, 1], "matrix": [[1, 1], [1, 1]], "interference": [[0, 1, 1, 1]]}"#);
    for (marks, expected) in [(["0", "+"], json!([[1], [3]])), (["+", "0"], json!([[3], [1]]))] {
        let [one, other] = marks;
        shell.write(
            "old.ass",
            &format!("FORMAT {{ TYPE ASSIGNMENT; }} CELLS {{ 0 {{ (1,{one}); }} 1 {{ (1,{other}); }} }}"),
        );
        assert_eq!(
            shell.json("solve net.json --band 1-3 --keep old.ass --aim interference --json")["channels"],
            expected
        );
    }
}

#[test]
fn a_site_lists_interference_is_called_an_estimate() {
    let shell = Shell::new();
    assert_eq!(shell.json("solve city --json -o plan.csv")["interference_is_estimate"], true);
    assert!(shell.ok("solve city").contains("estimated interference"));
    assert!(shell.ok("verify city plan.csv").contains("estimated interference"));
}

#[test]
fn a_scenario_of_version_3_opens_whole() {
    let shell = with_pair();
    let [frozen, fresh] =
        ["SAMPLES/../v3/carriers.json", "pair.scen"].map(|name| shell.json(&format!("solve {name} --json")));
    assert!(["channels", "control", "interference"].iter().all(|&key| frozen[key] == fresh[key]));
}
