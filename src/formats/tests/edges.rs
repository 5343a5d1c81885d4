//! Edge lists and adjacency lists.

use super::*;

#[test]
fn edge_lists_are_read_with_or_without_a_heading() {
    for text in [
        "source,target,weight\nb,a,4\nb,c,2",
        ",Target,colour,Source,separation\n0,a,red,b,4.0\n1,c,blue,b,2.0",
        "b a 4\nb c 2\na b 4",
        "b a {'weight': 4}\nb c {'weight': 2}",
        "\"from\" \"to\" \"w\"\n\"1\" \"b\" \"a\" 4\n\"2\" \"b\" \"c\" 2",
    ] {
        let instance = assert_reads(text, &[1; 3], &[&[1, 4, 2], &[4, 1, 0], &[2, 0, 1]]).value;
        assert_eq!(labels(&instance), ["b", "a", "c"]);
    }
    let with_demands = "source;target;separation\n2;1;2\n2;2;5\n\ncell;demand\n2;7\n1;4\n9;1";
    assert_eq!(
        labels(&assert_reads(with_demands, &[4, 7, 1], &[&[1, 2, 0], &[2, 5, 0], &[0, 0, 1]]).value),
        ["1", "2", "9"]
    );
    assert_reads("# adjacency list\n0 1 2\n1\n2", &[1; 3], &[&[1, 1, 1], &[1, 1, 0], &[1, 0, 1]]);
}

#[test]
fn format_settles_a_table_that_could_be_either() {
    let source = Source::from_bytes("in", "7 2 1\n2 3 3\n1 3 7\n3 4 2");
    assert!(read_instance(&source).unwrap_err().remedy.contains("--format edges or --format matrix"));
    let cells = |format| {
        read_instance(&source.clone().with(&ReadOptions::from_flags(format).unwrap())).unwrap().value.demands()
    };
    assert_eq!((cells("--format edges"), cells("--format matrix")), (vec![1; 5], vec![3, 4, 2]));
}

#[test]
fn doubtful_edge_lists_are_refused_at_their_line() {
    for (text, line, cause) in [
        ("source,target,weight\na,b,1\nb,a,2", 3, "2 here but 1 on line 2"),
        ("source,target,weight\na,b,0.5", 2, "not a whole number"),
        ("source,target\na,b\nc,", 3, "name is missing"),
        ("source,target,demand\na,b,2", 1, "cannot have a demand"),
        ("source,target\na,b\n\ncell,demand\na,2", 1, "\"b\" has no demand"),
        ("7 6\n0 1\n1 2\n2 3\n3 4\n4 5\n5 6", 1, "numbers of cells"),
    ] {
        assert_refused(text, line, cause);
    }
}
