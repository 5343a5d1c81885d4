//! DIMACS, as text and in binary.

use super::*;

#[test]
fn dimacs_oddities_give_the_same_problem() {
    let plain = "e 1 1 5\ne 1 2 2\ne 2 2 5\ne 2 3 1\ne 3 3 6\n";
    let demands = "n 1 4\nn 2 7\nn 3 3\n";
    for text in [
        format!("c a comment\np band 3 5\n{plain}{demands}"),
        format!("{demands}P BAND 3 5\n\n{}", plain.to_uppercase()),
        format!("p band 3 7\n{plain}e 2 1 2\ne  3\t2  1.0\n{demands}"),
    ] {
        let result = assert_reads(&text, &DEMAND, &ROWS);
        assert_eq!(
            (labels(&result.value), result.diagnostics.warnings),
            (vec!["1".to_owned(), "2".into(), "3".into()], vec![])
        );
    }
    for kind in ["edge", "edges", "col"] {
        assert_reads(&format!("p {kind} 3 2\ne 1 2\ne 2 1\n"), &[1; 3], &[&[1, 1, 0], &[1, 1, 0], &[0, 0, 1]]);
    }
    assert!(read("p edge 2 9\ne 1 2").unwrap().diagnostics.warnings[0].contains("announces 9 edges"));
}

#[test]
fn binary_dimacs_equals_its_text() {
    let binary = [&b"11\np edge 3 2\n"[..], &[0b0000_0000, 0b1000_0000, 0b0100_0000]].concat();
    assert_eq!(read(&binary).unwrap().value, read("p edge 3 2\ne 1 2\ne 2 3").unwrap().value);
    assert!(read(&binary[..binary.len() - 1]).unwrap_err().cause.contains("need 3"));
}

#[test]
fn bad_dimacs_is_refused_at_its_line() {
    for (text, line, cause) in [
        ("p edge 2 1\ne 1 2\nf 3 1 2", 3, "no vertex 3"),
        ("p edge 2 1\ne 1 3", 2, "no vertex 3"),
        ("p edge 2 1\ne 0 1", 2, "no vertex 0"),
        ("p band 2 1\ne 1 2", 2, "a weight"),
        ("p band 2 2\ne 1 2 1\ne 2 1 3", 3, "but 1 on line 2"),
        ("p band 2 1\ne 1 2 -1", 2, "negative"),
        ("p edge 2 0\nn 1 2\nn 1 3", 3, "demand 3"),
        ("p cnf 2 1", 1, "not a colouring problem"),
        ("c no header\ne 1 2", 1, "no problem line"),
    ] {
        assert_refused(text, line, cause);
    }
}
