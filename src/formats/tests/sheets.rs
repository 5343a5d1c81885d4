//! Matrices from spreadsheets and papers.

use super::*;

#[test]
fn sheets_in_many_layouts_give_the_same_problem() {
    for text in [
        "demand,4,7,3\n5,2,0\n2,5,1\n0,1,6",
        "5;2;0\n2;5,0;1\n0;1;6\nDemands;4;7;3",
        "4 7 3\n\n5 2 0\n2 5 1\n0 1 6",
        "5\t2\t0\t4\n2\t5\t1\t7\n0\t1\t6\t3",
        "4,5,2,0\n7,2,5,1\n3,0,1,6",
        "3\n4 7 3\n5 2 0\n2 5 1\n0 1 6",
        "Network 2\nNumber of cells: 3\nDemand list:\n4,7,3\n\nMatrix for network 2:\n5,2,0\n2,5,1\n0,1,6",
        "Table 3: separations for 3 cells, 2024\n5 2 0\n2 5 1\n0 1 6\nDemand: 4 7 3\nSource: survey 1998",
        "DEMAND, 4.0 , 7 ,3\n\n5,2,\n\n2,5,1\n\n,1,6\n,,\n",
        "demand 4 7 3\n5\n2 5\n0 1 6",
        "demand 4 7 3\n5 2 0\n5 1\n6",
        "demand,4,7,3\n5,2,0\n,5,1\n,,6",
        "demand,4,7,3\n5,,\n2,5,\n-,1,6",
        "sep=;\n;;\n;demand;4;7;3\n;;5;2;0\n;;2;5;1\n;;0;1;6",
        "D = [4, 7, 3]\n[[5, 2, 0],\n [2, 5, 1],\n [0, 1, 6]]",
        "5 2 0\n2 5 1\n0 1 6\nD = (4, 7, 3)",
        "C = [5 2 0; 2 5 1; 0 1 6]; m = [4 7 3];",
        "\\begin{pmatrix}\n5 & 2 & 0 \\\\\n2 & 5 & 1 \\\\\n0 & 1 & 6\n\\end{pmatrix}\nD = (4,7,3)",
        "Cell 0 1 2\nD1 4 7 3\n\n5 2 0\n2 5 1\n0 1 6",
        ",0,1,2,demand\n0,5,2,0,4\n1,2,5,1,7\n2,0,1,6,3",
        "matrix\n5 2 0\n2 5 1\n0 1 6\ndemand\n4\n7\n3",
        "Demand\n4 7\n3\nMatrix\n5 2 0\n2 5 1\n0 1 6",
    ] {
        assert_eq!(labels(&assert_reads(text, &DEMAND, &ROWS).value), ["0", "1", "2"], "{text}");
    }
}

#[test]
fn sheets_keep_their_cell_names() {
    for text in [
        ",North,D,Süd\nNorth,5,2,0\nD,2,5,1\nSüd,0,1,6\ndemand,4,7,3",
        "My town,,,,\nSite,Calls,North,D,Süd\nNorth,4,5,2,0\nD,7,2,5,1\n\"Süd\",3,0,1,6",
        "North;D;Süd;Demand\n5;2;0;4\n2;5;1;7\n0;1;6;3",
        "North 5 2 0 4\nD 2 5 1 7\nSüd 0 1 6 3",
        "| | North | D | Süd | demand |\n|---|---|---|---|---|\n| North | 5 | 2 | 0 | 4 |\n| D | 2 | 5 | 1 | 7 |\n| \
         Süd | 0 | 1 | 6 | 3 |",
        "cell,demand\nSüd,3\nNorth,4\nD,7\n\n,North,D,Süd\nNorth,5,2,0\nD,2,5,1\nSüd,0,1,6",
    ] {
        assert_eq!(labels(&assert_reads(text, &DEMAND, &ROWS).value), ["North", "D", "Süd"], "{text}");
    }
    let numbered = assert_reads("cell,1,2,3\n1,5,2,0\n2,2,5,1\n3,0,1,6\ndemand,4,7,3", &DEMAND, &ROWS);
    assert_eq!(labels(&numbered.value), ["1", "2", "3"]);
}

#[test]
fn doubtful_sheets_are_refused_at_their_line() {
    for (text, line, cause) in [
        ("demand,4,7,3\n5,2,0\n2,5,1\n1,1,6", 4, "not symmetric"),
        ("4,7,3\n5,2,0\n3,5,1\n0,1,6", 3, "not symmetric"),
        ("demand,4,7,3\n5,2,0\n2,5\n0,1,6", 3, "not square"),
        ("demand,4,7\n5,2,0\n2,5,1\n0,1,6", 1, "2 demands"),
        ("demand,4,7,3\n5,2,0\n2,5,-1\n0,1,6", 3, "negative"),
        ("demand;4;7;3\n5;2,5;0\n2,5;5;1\n0;1;6", 2, "not a whole number"),
        ("demand,4,7,3\n5,2,0\n2,5,x\n0,1,6", 3, "not a number"),
        ("demand;1.000;7\n5;2\n2;5", 1, "thousands"),
        ("5,2,0\n2,5,1\n0,1,6", 1, "no demands"),
        (",1,2,3\n1,5,2,0\n2,2,5,1\n3,0,1,6", 1, "no demands"),
        ("3,2\n2,2\n2,5", 1, "more than one"),
        ("2 1 1\n4 2", 1, "more than one"),
        (",b,a\na,2,5\nb,5,2\nDemands:\n4,7", 5, "order of the rows"),
        (",a,b,demand\na,5,2,4\nz,2,5,7", 1, "row \"z\" has no column"),
        (",a,b,c,demand\na,5,2,0,4\nb,2,5,1,7", 1, "column \"c\" has no row"),
        (",a,b\na,5,2\nb,2,5\n\nSite,demand\na,4\nz,7", 6, "\"z\" matches no cell"),
        ("cell,demand\na,4\nb,7", 2, "not square"),
        ("C = [5 2; 2 5];\nC(1,2) = 3;\nD = [4 7];", 2, "changes C"),
        ("C = 2 * [5 2; 2 5];\nD = [4 7];", 1, "calculation"),
        ("[[5 2 ... 0]\n [2 5 ... 1]]", 1, "left out"),
        ("1 2 1\n2 3 3\n1 3 2\n3 4 2", 1, "edge list of 4 cells, or a matrix of 3"),
        ("Cells: 4\ndemand 1 1\n1 0\n0 1", 1, "announces 4"),
        ("Dear colleague", 1, "no instance"),
        ("cell,demand,a,b", 1, "no instance"),
        ("demand,1,1\n2,1\n1,2\nTotal,3,3", 4, "totals"),
    ] {
        assert_refused(text, line, cause);
    }
}
