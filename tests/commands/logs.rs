//! Replaying a log of moves.

#[allow(dead_code)]
#[path = "../../examples/local_search.rs"]
mod local_search;

use serde_json::json;

use super::*;

fn steps(outcome: &Outcome) -> Vec<Value> {
    outcome.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_log_places_moves_and_removes_calls_and_names_their_blockers() {
    let log = "cell,from,channel\na,,0\na,,1\na,1,2\nb,,2\nb,2,\nb,,1\nc,,1\n";
    let steps = steps(&Shell::new().piped("trace example-1 --replay -", log));
    let kinds: Vec<&str> = steps.iter().map(|step| step["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["start", "place", "place", "move", "place", "remove", "place", "place", "done"]);
    assert_eq!(steps[2]["blockers"], json!([{"call": 0, "cell": 0, "channel": 0, "separation": 2}]));
    assert_eq!(steps[3]["moves"], json!([{"call": 1, "cell": 0, "from": 1, "to": 2}]));
    assert_eq!(steps[5]["moves"], json!([{"call": 2, "cell": 1, "from": 2, "to": null}]));
    let violations: Vec<u64> = steps.iter().map(|step| step["violations"].as_u64().unwrap_or(0)).collect();
    assert_eq!(violations, [0, 0, 1, 0, 1, 0, 0, 0, 0]);
}

#[test]
fn a_row_that_cannot_be_done_is_named_and_those_before_it_open() {
    for (row, cause) in [
        ("a,7,9", "cell a cannot leave 7, since it holds 0 4"),
        ("a,,9", "cell a needs only 2 channels, and holds 0 4"),
        ("z,,9", "\"z\""),
        ("b,,", "no channel to leave"),
        ("b,,x", "\"x\""),
    ] {
        let log = format!("cell,from,channel\na,,0\na,,2\na,2,4\n{row}\nb,,1\n");
        let outcome = Shell::new().piped("trace example-1 --replay -", &log);
        assert!(outcome.err.contains(":5: ") && outcome.err.contains(cause), "{}", outcome.err);
        assert_eq!((outcome.status, steps(&outcome).len()), (0, 4));
    }
    assert_eq!(Shell::new().piped("trace example-1 --replay -", "cell,from,channel\na,1,2").status, 2);
}

/// Keeps docs/debugging.md true.
#[test]
fn the_example_goes_round_in_a_circle_until_it_is_mended() {
    let p11 = hexspan::load("p11").unwrap();
    let replayed = |is_mended: bool| {
        steps(&Shell::new().piped("trace p11 --replay -", &local_search::Search::run(&p11, 80, is_mended)))
    };
    let stuck = replayed(false);
    let [.., before_last, _, last] = &stuck[..] else { panic!() };
    assert!(before_last["moves"] == last["moves"] && last["violations"].as_u64() > Some(0));
    assert!(stuck[400..].iter().all(|step| step["cell"] == 25));
    assert_eq!(replayed(true).last().unwrap()["kind"], "done");
}
