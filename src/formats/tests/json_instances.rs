//! Instances as JSON.

use super::*;

#[test]
fn every_built_in_loads_under_its_own_name() {
    for name in builtin::names() {
        assert_eq!(builtin::instance(name).name(), name);
    }
}

#[test]
fn hex_and_hop_distances_give_their_separations() {
    let expected: [&[u32]; 4] = [&[5, 2, 1, 0], &[2, 5, 2, 1], &[1, 2, 5, 2], &[0, 1, 2, 5]];
    assert_reads(
        r#"{"demand": [1,1,1,1], "hex": {"separation": [5,2,1], "cells": [[0,0],[1.00,1],[3,1],[4,2]]}}"#,
        &[1; 4],
        &expected,
    );
    assert_reads(
        r#"{"demand": [1,1,1,1], "graph": {"separation": [5,2.0,1], "edges": [[0,1],[2,1],[2,3],[1,0]]}}"#,
        &[1; 4],
        &expected,
    );
}

#[test]
fn bad_json_is_refused_at_its_line() {
    for (text, line, cause) in [
        ("{\n\"demand\": [1],\n\"matrix\": [[1]],\n\"colour\": 1}", 4, "unknown key `colour`"),
        ("{\n\"novelty\": 1,\n\"version\": 6}", 3, "version 6"),
        ("{\"demand\": [1],\n\"demand\": [2], \"matrix\": [[1]]}", 2, "duplicate"),
        ("{\"demand\": [1,\n-2], \"matrix\": []}", 2, "-2 is negative"),
        ("{\"demand\": [1.5], \"matrix\": [[1]]}", 1, "not a whole number"),
        ("{\"demand\": [1, 1], \"matrix\": [\n[1, 2],\n[3, 1]]}", 3, "not symmetric"),
        ("{\"demand\": [1, 1], \"matrix\": [\n[1, 2],\n[2]]}", 3, "not square"),
        ("{\"demand\": [1]}", 1, "no separations"),
        ("// mine\n{\"demand\": [1]}", 1, "not valid JSON"),
        ("{\"demand\": [1], \"matrix\": [[1]], \"pairs\": []}", 1, "more than one way"),
        ("{\"demand\": [1, 1], \"hex\": {\"separation\": [1],\n\"cells\": [[0, 0], [0, 0]]}}", 2, "both at [0, 0]"),
        ("{\"demand\": [1, 1], \"hex\": {\"separation\": [1],\n\"cells\": [[0, 0], [1, 0]]}}", 2, "off the grid"),
        ("{\"demand\": [1], \"graph\": {\"separation\": [1],\n\"edges\": [[0, 1]]}}", 2, "no cell 1"),
        ("{\"demand\": [1, 1], \"pairs\": [],\n\"labels\": [\"a\", \"a\"]}", 2, "both called"),
        ("{\"demand\": [1],\n\"matrix\": [[1]", 2, "ends too early"),
    ] {
        assert_refused(text, line, cause);
    }
}

#[test]
fn limits_are_refused_by_name() {
    let reach = format!("{{\"demand\": [1], \"hex\": {{\"cells\": [[0, 0]], \"separation\": {:?}}}}}", [1; 2000]);
    for (text, cause) in [
        ("p edge 4000000000 0", "number of cells"),
        ("{\"demand\": [4294967295, 4294967295], \"pairs\": []}", "number of calls"),
        ("{\"demand\": [2], \"matrix\": [[4294967295]]}", "a separation"),
        ("{\"demand\": [5000000], \"matrix\": [[999999]]}", "highest channel"),
        ("{\"demand\": [1], \"hex\": {\"cells\": [[-2147483648, 0]], \"separation\": [1]}}", "a coordinate"),
        (&reach, "the reach"),
    ] {
        assert_refused(text, 1, cause);
    }
}

#[test]
fn a_large_sparse_instance_is_written_as_pairs() {
    let instance = read("p edge 5000 1\ne 1 5000").unwrap().value;
    let json = instance::json::write(&instance);
    assert!(json.contains("\"pairs\"") && json.len() < 200_000);
    assert_eq!(read(json).unwrap().value, instance);
}
