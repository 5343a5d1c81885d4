//! Seeded round trips and mangled files.

use proptest::prelude::*;

use super::*;
use crate::testing::{instances, seeded};

static SLIPS: [&str; 18] = [
    "",
    "0",
    "9",
    "-",
    ",",
    "\n",
    "\"",
    " ",
    "[",
    "]",
    "e",
    ".5",
    "99999",
    "4294967295",
    "\u{feff}",
    "\0",
    "demand",
    "é",
];

fn samples() -> Vec<Vec<u8>> {
    let example = builtin::instance("example-1");
    let written = INSTANCE_EXTENSIONS
        .map(|extension| write_instance(&example, Path::new(&format!("x.{extension}"))).unwrap().value);
    let others = [
        builtin::text("demo").unwrap(),
        include_str!("../../../tests/samples/v1/graph.json"),
        include_str!("../../../tests/samples/v1/branch.run.json"),
        include_str!("../../../assets/lessons/assignment.toml"),
        "11\np edge 3 2\n\0@@",
        "Title\ndemand 4 7 3\n5 2 0\n5 1\n6",
        ",1,2,demand\n1,5,2,4\n2,2,5,7",
        "source,target,weight\na,b,2\n\ncell,demand\na,2\nb,1",
        "C = np.array([[5, 2],\n [2, 5]])\nD = [4 7]';",
        builtin::text("town").unwrap(),
        include_str!("../../../tests/samples/invented.scen"),
        "cell,channel\na,0\nb,\"1 2\"",
        "{\"channels\": [[0, 2], [1], [1]]}",
    ];
    written.iter().map(String::as_str).chain(others).map(|text| text.as_bytes().to_vec()).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_round_trip_keeps_the_problem(instance in instances(6, 4)) {
        for extension in INSTANCE_EXTENSIONS {
            let text = write_instance(&instance, Path::new(&format!("x.{extension}"))).unwrap().value;
            let back = read(&text).unwrap();
            prop_assert_eq!(back.value.problem(), instance.problem());
            prop_assert!(back.diagnostics.warnings.iter().all(|warning| warning.contains("may share a channel")));
        }
    }
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn a_mangled_file_is_read_or_refused_with_a_remedy(
        mut bytes in prop::sample::select(samples()),
        cuts in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, prop::sample::select(&SLIPS)), 1..4),
    ) {
        for (place, length, text) in cuts {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..(start + length).min(bytes.len()), text.bytes());
        }
        let source = Source::from_bytes("in", bytes);
        let errors = [
            crate::timeline::run_file::Session::open(&source).err(),
            read_assignment(&source, &builtin::instance("example-1")).err(),
            read_order(&source, &builtin::instance("example-1")).err(),
            crate::teach::lesson::Lesson::read(&source).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert!(error.file.is_some() && !error.remedy.is_empty());
            prop_assert!(!error.to_string().contains(char::is_control));
        }
    }
}
