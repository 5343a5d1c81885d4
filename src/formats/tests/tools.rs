//! Instances as pandas, R, numpy, MATLAB, networkx and spreadsheets write them.

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

/// What a tool is asked to save. `shuffle` is the order of the columns, where a tool may change it.
#[derive(Clone, Debug)]
struct Network {
    names: Vec<String>,
    demand: Vec<u32>,
    matrix: Vec<Vec<u32>>,
    diagonal: Option<&'static str>,
    shuffle: Vec<usize>,
}

fn networks() -> impl Strategy<Value = Network> {
    let styles = [
        ["North", "Süd", "Traffic Circle", "Load", "x", "Old Mill", "NE"],
        ["205", "101", "17", "33", "48", "99", "64"],
    ];
    let diagonal = prop::sample::select(vec![None, None, Some("0"), Some(""), Some("-")]);
    (2..=7usize, prop::sample::select(styles.to_vec()), diagonal).prop_flat_map(|(count, names, diagonal)| {
        let shuffle = Just(Vec::from_iter(0..count)).prop_shuffle();
        let numbers = (prop::collection::vec(2..12u32, count), prop::collection::vec(0..4u32, count * count), shuffle);
        numbers.prop_map(move |(demand, gaps, shuffle)| {
            let own = |cell: usize| if diagonal.is_some() { 1 } else { 3 + gaps[cell * count + cell] };
            let gap = |a: usize, b: usize| if a == b { own(a) } else { gaps[a.min(b) * count + a.max(b)] };
            let matrix = (0..count).map(|a| (0..count).map(|b| gap(a, b)).collect()).collect();
            Network {
                names: names[..count].iter().map(|&name| name.to_owned()).collect(),
                demand,
                matrix,
                diagonal,
                shuffle,
            }
        })
    })
}

impl Network {
    fn cells(&self) -> Vec<usize> {
        (0..self.names.len()).collect()
    }

    fn entries(&self, row: usize, columns: &[usize], between: &str, can_be_blank: bool) -> String {
        let written = self.diagonal.map(|mark| if can_be_blank { mark } else { "0" });
        let entry = |&column: &usize| {
            written.filter(|_| column == row).map_or(self.matrix[row][column].to_string(), str::to_owned)
        };
        columns.iter().map(entry).collect::<Vec<_>>().join(between)
    }

    fn each(&self, order: &[usize], between: &str, text: impl Fn(usize) -> String) -> String {
        order.iter().map(|&cell| text(cell)).collect::<Vec<_>>().join(between)
    }

    /// Forms with a heading or a name for the demands. They must be read.
    fn ordinary_forms(&self) -> Vec<String> {
        let (all, mixed) = (&self.cells(), &self.shuffle);
        let (name, demand) = (|cell: usize| self.names[cell].clone(), |cell: usize| self.demand[cell]);
        let lines = |line: &dyn Fn(usize) -> String| self.each(all, "\n", line);
        let (row, bare) = (
            |cell, columns| self.entries(cell, columns, ",", true),
            |cell, between| self.entries(cell, all, between, false),
        );
        let (top, counted) = (self.each(mixed, ",", name), self.each(all, ",", |cell| cell.to_string()));
        let demands = |between| self.each(all, between, |cell| demand(cell).to_string());
        let r_name = |cell| {
            format!(
                "\"{}{}\"",
                if name(cell).starts_with(char::is_numeric) { "X" } else { "" },
                name(cell).replace(' ', ".")
            )
        };
        vec![
            // pandas
            format!(
                ",{top},demand\n{}",
                lines(&|cell| format!("{},{},{}", name(cell), row(cell, mixed), demand(cell)))
            ),
            format!(
                "{},Demand\n{}",
                self.each(all, ",", name),
                lines(&|cell| format!("{},{}", row(cell, all), demand(cell)))
            ),
            format!(",{counted},calls\n{}", lines(&|cell| format!("{cell},{},{}", row(cell, all), demand(cell)))),
            format!(
                ",name,{},demand,notes\n{}",
                top.to_uppercase(),
                lines(&|cell| format!(
                    "{cell},{},{},{}.0,\"busy, see map\"",
                    name(cell),
                    row(cell, mixed),
                    demand(cell)
                ))
            ),
            format!(
                ",{top}\n{}\n\nSite,demand\n{}",
                lines(&|cell| format!("{},{}", name(cell), row(cell, mixed))),
                self.each(mixed, "\n", |cell| format!("{},{}", name(cell).to_lowercase(), demand(cell)))
            ),
            // R
            format!(
                "\"\",{},\"demand\"\n{}",
                self.each(all, ",", r_name),
                lines(&|cell| format!("\"{}\",{},{}", name(cell), bare(cell, ","), demand(cell)))
            ),
            format!(
                "{} \"demand\"\n{}",
                self.each(all, " ", |cell| format!("\"V{}\"", cell + 1)),
                lines(&|cell| format!("\"{}\" {} {}", cell + 1, bare(cell, " "), demand(cell)))
            ),
            format!(
                "m <- matrix(c({}), nrow = {})\ndemand <- c({})",
                self.each(all, ", ", |cell| bare(cell, ", ")),
                all.len(),
                demands(", ")
            ),
            // numpy and MATLAB
            format!(
                "C = np.array([[{}]])\ndemand = np.array([{}])",
                self.each(all, "],\n  [", |cell| bare(cell, ", ")),
                demands(", ")
            ),
            format!("# matrix\n{}\n# demand\n{}", lines(&|cell| bare(cell, " ")), demands("\n")),
            format!("C = [{}];\ndemand = [{}]';", self.each(all, ";\n", |cell| bare(cell, " ")), demands(" ")),
            // A spreadsheet with a title, a margin and decimal commas
            format!(
                "Plan 2026;;;\n;;\n;Site;{}\n{}\n;Demand;{}",
                self.each(mixed, ";", name),
                lines(&|cell| format!(";{};{}", name(cell), self.entries(cell, mixed, ";", true))),
                self.each(mixed, ";", |cell| format!("{},0", demand(cell)))
            ),
        ]
    }

    /// Forms of bare numbers, which a small network may leave in doubt.
    fn bare_forms(&self) -> Vec<String> {
        let all = &self.cells();
        let rows = |before: &dyn Fn(usize) -> String| {
            self.each(all, "\n", |cell| {
                format!("{}{},{}", before(cell), self.entries(cell, all, ",", false), self.demand[cell])
            })
        };
        let top = format!("{},{}", self.each(all, ",", |cell| cell.to_string()), all.len());
        let (plain, indexed) = (rows(&|_| String::new()), rows(&|cell| format!("{cell},")));
        vec![format!(",{top}\n{indexed}"), format!("{top}\n{plain}"), plain.replace(',', ".0e+00 "), indexed, plain]
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_tools_matrix_gives_the_same_instance_or_a_refusal(network in networks()) {
        let forms = network.ordinary_forms().into_iter().map(|text| (text, true));
        let is_plain = network.names.len() > 3 && !network.demand.is_sorted();
        for (text, must_be_read) in forms.chain(network.bare_forms().into_iter().map(|text| (text, is_plain))) {
            match read(&text) {
                Ok(WithDiagnostics { value, diagnostics }) => {
                    prop_assert_eq!(&value.demands(), &network.demand, "{}", text);
prop_assert_eq!(&matrix(&value), &network.matrix, "{}", text);
                    prop_assert_eq!(diagnostics.notes.len(), 1);
                }
                Err(error) => prop_assert!(!must_be_read, "{}\n{}", text, error),
            }
        }
    }

    #[test]
    fn a_tools_edge_list_gives_the_same_graph_or_a_refusal(network in networks()) {
        let pairs = network.shuffle.iter().flat_map(|&a| (0..a).map(move |b| (a, b)));
        let edges: Vec<_> = pairs.map(|(a, b)| (a, b, network.matrix[a][b])).filter(|edge| edge.2 > 0).collect();
        prop_assume!(!edges.is_empty());
        for (heading, form) in [("", "A B W"), ("", "A B {'weight': W}"), (",source,target,weight\n", "0,A,B,W.0")] {
            let line = |&(a, b, gap): &(usize, usize, u32)| {
                form.replace('A', &a.to_string()).replace('B', &b.to_string()).replace('W', &gap.to_string()) + "\n"
            };
            let text = heading.to_owned() + &edges.iter().map(line).collect::<String>();
            let Ok(WithDiagnostics { value, .. }) = read(&text) else {
                prop_assert!(form == "A B W" && edges.len() <= 5, "{}", text);
                continue;
            };
            let cells: Vec<usize> = labels(&value).iter().map(|label| label.parse().unwrap()).collect();
            let found = value.problem().pairs().filter(|[a, b, _]| a != b);
            let mut found: Vec<_> = found.map(|[a, b, gap]| (cells[b as usize], cells[a as usize], gap)).collect();
            found.sort_by_key(|found| edges.iter().position(|edge| edge == found));
            prop_assert_eq!(&found, &edges, "{}", text);
        }
    }
}

/// `scripts/tool_samples.py` has the tools themselves write these.
#[test]
fn files_that_the_tools_wrote_hold_one_network_and_one_plan() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/tools");
    let village = builtin::instance("village");
    let plan = Assignment::new(vec![vec![11], vec![0, 7, 14, 20], vec![1, 8], vec![4], vec![10, 17]]);
    let paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() > 15);
    for path in paths {
        let (source, name) = (Source::file(&path).unwrap(), path.file_name().unwrap().to_str().unwrap());
        if name.starts_with("plan") || name.starts_with("both") {
            assert_eq!(read_assignment(&source, &village).unwrap().value, plan, "{name}");
        }
        if !name.starts_with("plan") {
            let instance = read_instance(&source).unwrap().value;
            let demands = if name.starts_with("graph") { vec![1; 5] } else { village.demands() };
            assert_eq!((instance.demands(), matrix(&instance)), (demands, matrix(&village)), "{name}");
        }
    }
}
