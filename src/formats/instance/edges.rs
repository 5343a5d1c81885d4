//! Edge lists: two cells on each row, and perhaps their separation. Adjacency lists too.

use std::collections::HashMap;
use std::ops::Range;

use crate::formats::Diagnostics;
use crate::formats::table::names::{Roll, counting_order};
use crate::formats::table::{Field, Grid, Row, titles};
use crate::formats::text::number::whole;
use crate::model::text::counted;
use crate::model::{Details, Error, Geometry, Instance, Result};

/// A heading is looked for on rows up to this long.
const WIDEST_HEADING: usize = 40;

/// What marks a table as an edge list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    /// A heading such as `source,target`, on this row.
    Heading(usize),
    /// networkx's comment above an adjacency list.
    Adjacency,
    /// Two names on every row, and perhaps a number. A small matrix looks the same.
    Shape,
}

fn titles_of(row: Row<'_>) -> Vec<String> {
    row.fields().map(Field::name).collect()
}

pub fn sign(grid: &Grid) -> Option<Sign> {
    let is_heading = |&(index, row): &(usize, Row<'_>)| {
        let could_be = (2..=WIDEST_HEADING).contains(&row.filled()) && row.numbers().next().is_none();
        // In a matrix whose cells are called u and v, those also start rows.
        let is_cell =
            |column: usize| grid.rows(index + 1..index + 1 + row.len()).any(|it| it.get(0) == row.get(column));
        let is_lettered_matrix = |[from, _]: [usize; 2]| {
            row.get(from).text().len() == 1 && (row.filled() > 4 || row.fields().any(|it| it.says(titles::is_demand)))
        };
        could_be
            && titles::edge_ends(&titles_of(row))
                .is_some_and(|ends| !ends.into_iter().all(is_cell) && !is_lettered_matrix(ends))
    };
    let mut starts = grid.all_rows().enumerate().filter(|&(index, row)| {
        index < 10 || grid.row(index - 1).is_some_and(|above| above.line + 1 < row.line || above.filled() == 1)
    });
    if let Some((index, _)) = starts.find(is_heading) {
        return Some(Sign::Heading(index));
    }
    if grid.is_ours {
        return None;
    }
    let preamble = grid.preamble.to_lowercase();
    if preamble.contains("adjacency list") || preamble.contains("\ngmt ") {
        return Some(Sign::Adjacency);
    }
    let rows = grid.rows(first_edge(grid)..grid.len());
    let width = rows.clone().next()?.filled();
    let is_edge =
        |row: Row<'_>| row.filled() == width && !row.get(0).is_blank() && (width == 2 || row.get(2).is_number());
    // A name beside a number is a plan, or a row of a matrix.
    let has_words = |column| rows.clone().any(|row| row.get(column).is_word());
    let is_list = (2..=3).contains(&width) && rows.clone().all(is_edge) && has_words(0) == has_words(1);
    let is_heading =
        |row: Row<'_>| row.numbers().next().is_none() && rows.clone().nth(1).is_none_or(|it| it.get(1).is_number());
    (is_list && !rows.clone().next().is_some_and(is_heading)).then_some(Sign::Shape)
}

/// Whether a short table has what an edge list would not: brackets, a separation of 0, a blank line, or
/// words that never recur.
pub fn is_unlikely(grid: &Grid) -> bool {
    let rows: Vec<Row<'_>> = grid.rows(first_edge(grid)..grid.len()).collect();
    let ends: Vec<Field<'_>> = rows.iter().flat_map(|row| [row.get(0), row.get(1)]).collect();
    let is_prose = rows.iter().all(|row| row.numbers().next().is_none())
        && ends.iter().all(|end| ends.iter().filter(|other| *other == end).count() == 1);
    let gaps = rows.windows(2).filter(|pair| pair[1].line > pair[0].line + 1).count();
    grid.has_arrays || is_prose || gaps == 1 && rows.len() > 2 || rows.iter().any(|row| row.whole(2) == Ok(Some(0)))
}

/// Past the name of a workbook's sheet.
fn first_edge(grid: &Grid) -> usize {
    usize::from(grid.row(0).is_some_and(|row| row.filled() == 1 && row.get(0).says(|name| name.ends_with(':'))))
}

/// networkx's `1 2 {'weight': 3}` as `1 2 3`, if every line is like that.
pub fn without_attributes(text: &str, diagnostics: &mut Diagnostics) -> Option<String> {
    let (mut plain, mut has_others) = (String::new(), false);
    for line in text.lines().map(str::trim_end) {
        if !line.is_empty() && !line.starts_with('#') {
            let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
            ends.strip_suffix([' ', ',', ';', '\t'])
                .filter(|ends| ends.contains([' ', ',', ';', '\t']) && !ends.ends_with(':'))?;
            let entries = attributes.split(", '").filter_map(|entry| entry.split_once(':'));
            let separation = entries.clone().find(|(key, _)| titles::is_separation(key)).map(|(_, value)| value.trim());
            has_others |= entries.count() > usize::from(separation.is_some());
            // numpy's numbers print as `np.int64(3)`.
            let separation = separation.map_or("1", |it| it.rsplit('(').next().unwrap_or(it).trim_end_matches(')'));
            plain.extend([ends, separation]);
        }
        plain.push('\n');
    }
    if has_others {
        diagnostics.warn("edge attributes other than the weight were not used");
    }
    Some(plain).filter(|plain| !plain.trim().is_empty())
}

/// The edges and demands found so far.
#[derive(Default)]
struct Network {
    cells: Roll,
    /// Each pair's separation, and the line that gave it.
    edges: HashMap<[u32; 2], (u32, usize)>,
    demands: HashMap<u32, u32>,
}

/// `sign` is `None` if only `--format` says that this is an edge list.
pub fn read(grid: &Grid, sign: Option<Sign>, diagnostics: &mut Diagnostics) -> Result<Instance> {
    let mut network = Network::default();
    let rows = grid.rows(first_edge(grid)..grid.len());
    let has_heading = rows.clone().next().is_some_and(|row| row.numbers().next().is_none())
        && rows.clone().nth(1).is_some_and(|row| row.numbers().next().is_some());
    let kind = match sign {
        Some(Sign::Heading(index)) => network.take_tables(grid, index, diagnostics)?,
        None if has_heading => network.take_tables(grid, first_edge(grid), diagnostics)?,
        None | Some(Sign::Adjacency) if sign.is_some() || rows.clone().any(|row| row.filled() == 1) => {
            rows.into_iter().try_for_each(|row| network.take_neighbours(row))?;
            "an adjacency list".to_owned()
        }
        _ => {
            for row in rows.clone() {
                if row.filled() > 3 {
                    return Err(
                        row.refuse("an edge has more than three fields", "Add the heading source,target,separation")
                    );
                }
                network.take_edge(row, [0, 1], Some(2))?;
            }
            if sign.is_some() {
                network.refuse_count_line(rows)?;
            }
            "an edge list".to_owned()
        }
    };
    let (pairs, has_demands) = (network.edges.len(), !network.demands.is_empty());
    let instance = network.into_instance(diagnostics).map_err(|error| error.at_line(1))?;
    let calls = if has_demands { counted(instance.call_count(), "call") } else { "one call each".to_owned() };
    diagnostics.note(format!(
        "{kind}: {}, {}, {calls}",
        counted(instance.cell_count(), "cell"),
        counted(pairs, "pair")
    ));
    Ok(instance)
}

impl Network {
    fn cell(&mut self, row: Row<'_>, column: usize) -> Result<u32> {
        match row.get(column) {
            field if field.is_empty() => Err(row.refuse("a cell's name is missing", "Name two cells on each row")),
            field if field.says(|name| name.contains(['{', '}'])) => {
                Err(row.refuse("this is networkx's multiline adjacency list", "Save the graph with write_edgelist"))
            }
            field => Ok(self.cells.place_of(field.name())),
        }
    }

    fn take_edge(&mut self, row: Row<'_>, [from, to]: [usize; 2], separation: Option<usize>) -> Result<()> {
        let (a, b) = (self.cell(row, from)?, self.cell(row, to)?);
        let gap = separation.map(|column| row.whole(column)).transpose()?.flatten().unwrap_or(1);
        match *self.edges.entry([a.min(b), a.max(b)]).or_insert((gap, row.line)) {
            (known, line) if known != gap => Err(row.refuse(
                format!("{} to {} is {gap} here but {known} on line {line}", row.get(from).name(), row.get(to).name()),
                "Give the pair one separation: the larger, if both must hold",
            )),
            _ => Ok(()),
        }
    }

    fn take_neighbours(&mut self, row: Row<'_>) -> Result<()> {
        self.cell(row, 0)?;
        (1..row.filled()).try_for_each(|column| self.take_edge(row, [0, column], None))
    }

    /// The edges under the heading at `index`, and a table of demands before or after them.
    fn take_tables(&mut self, grid: &Grid, index: usize, diagnostics: &mut Diagnostics) -> Result<String> {
        let is_demand_heading = |row: Row<'_>| {
            row.filled() > 1
                && row.numbers().next().is_none()
                && row.fields().any(|field| field.says(titles::is_demand))
        };
        let demands_at = grid.all_rows().position(is_demand_heading);
        let under =
            |heading: usize, other: Option<usize>| heading..other.filter(|&it| it > heading).unwrap_or(grid.len());
        if let Some(row) = grid.rows(0..index.min(demands_at.unwrap_or(index))).find(|row| row.numbers().count() > 1) {
            return Err(row
                .refuse("these numbers stand above the heading of the edges", "Head them cell,demand or remove them"));
        }
        if let Some(at) = demands_at {
            if at == index {
                let remedy = "List the demands in a second table, under the heading cell,demand";
                return Err(
                    Error::new("an edge cannot have a demand", remedy).at_line(grid.row(at).map_or(1, |row| row.line))
                );
            }
            self.take_demands(grid, under(at, Some(index)))?;
        }
        self.take_edges(grid, under(index, demands_at), diagnostics)
    }

    fn take_edges(&mut self, grid: &Grid, table: Range<usize>, diagnostics: &mut Diagnostics) -> Result<String> {
        let (titles, rows) = headed(grid, table);
        let ends = titles::edge_ends(&titles).unwrap_or([0, 1]);
        let others = (0..titles.len()).filter(|column| !ends.contains(column) && !titles::is_unnamed(&titles[*column]));
        let is_numbers = |&column: &usize| {
            !titles::is_other_fact(&titles[column])
                && rows.clone().next().is_some_and(|row| row.get(column).is_number())
        };
        let mut candidates: Vec<usize> =
            others.clone().filter(|&column| titles::is_separation(&titles[column])).collect();
        if candidates.is_empty() {
            candidates = others.clone().filter(is_numbers).collect();
        }
        if let [first, second, ..] = candidates[..] {
            let cause = format!("both \"{}\" and \"{}\" could be the separations", titles[first], titles[second]);
            return Err(Error::new(cause, "Keep one, and call it separation").at_line(1));
        }
        let separation = candidates.pop();
        others
            .filter(|&column| Some(column) != separation)
            .for_each(|column| diagnostics.warn_of_unused(&titles[column]));
        if let Some(row) = separation.and_then(|column| rows.clone().find(|row| row.get(column).is_blank())) {
            diagnostics.warn(format!("blank separations, as on line {}, were read as 1", row.line));
        }
        for row in rows {
            // R gives no title to the names of its rows.
            let row = row.skip(usize::from(
                row.is_spaced
                    && row.filled() == titles.len() + 1
                    && row.get(0) == Field::Digits(self.edges.len() as u32 + 1),
            ));
            if row.filled() > titles.len() {
                return Err(row.refuse("the row is longer than the heading", "Give each column a title"));
            }
            self.take_edge(row, ends, separation)?;
        }
        Ok(separation
            .map_or("an edge list".to_owned(), |it| format!("an edge list with separations from \"{}\"", titles[it])))
    }

    fn take_demands(&mut self, grid: &Grid, table: Range<usize>) -> Result<()> {
        let (titles, rows) = headed(grid, table);
        let demand = titles.iter().position(|title| titles::is_demand(title)).unwrap_or(1);
        let ranked = (0..titles.len()).filter_map(|column| Some((titles::cell_rank(&titles[column])?, column)));
        let name = ranked.min().map_or(usize::from(demand == 0), |(_, column)| column);
        for row in rows {
            let (cell, calls) = (self.cell(row, name)?, row.whole(demand)?);
            let calls = calls.ok_or_else(|| row.refuse("the demand is missing", "Give a number, or 0"))?;
            if self.demands.insert(cell, calls).is_some() {
                return Err(row.refuse(format!("{} has a second demand", row.get(name).name()), "List each cell once"));
            }
        }
        Ok(())
    }

    /// Many programs start an edge list with the numbers of vertices and of edges.
    fn refuse_count_line<'g>(&self, mut rows: impl Iterator<Item = Row<'g>>) -> Result<()> {
        let (first, cells) = (rows.next(), self.cells.names.len() as u32);
        match first.map(|row| (row, row.get(0), row.get(1), row.filled())) {
            Some((row, Field::Digits(vertices), Field::Digits(edges), 2))
                if edges as usize == rows.count() && vertices + 2 >= cells =>
            {
                let cause = "the first line could be an edge, or the numbers of cells and of edges";
                Err(row.refuse(cause, "Remove it, or say that it is an edge with --format edges"))
            }
            _ => Ok(()),
        }
    }

    fn into_instance(self, diagnostics: &mut Diagnostics) -> Result<Instance> {
        let Self { cells: Roll { names, .. }, mut edges, demands } = self;
        if names.is_empty() {
            return Err(Error::new("the edge list has no edges", "Name two cells on each row"));
        }
        if let Some(name) = (0..).zip(&names).find(|(cell, _)| !demands.is_empty() && !demands.contains_key(cell)) {
            return Err(Error::new(
                format!("the cell \"{}\" has no demand", name.1),
                "List every cell among the demands",
            ));
        }
        // Numbered cells go by their numbers, and others as they first appear.
        let mut order: Vec<usize> = counting_order(&names).unwrap_or_else(|| (0..names.len()).collect());
        if names.iter().all(|name| whole(name).is_ok()) {
            order.sort_by_cached_key(|&place| whole(&names[place]).ok());
        }
        let mut cell_of = vec![0; names.len()];
        (0..).zip(&order).for_each(|(cell, &place)| cell_of[place] = cell);
        let demand: Vec<u32> = order.iter().map(|&place| demands.get(&(place as u32)).copied().unwrap_or(1)).collect();
        let mut raised = 0;
        for place in 0..names.len() as u32 {
            let own = &mut edges.entry([place; 2]).or_insert((1, 0)).0;
            raised += usize::from(*own == 0 && demands.get(&place).is_some_and(|&calls| calls > 1));
            *own = 1.max(*own);
        }
        if raised > 0 {
            diagnostics.warn(format!("the separation inside {} is 0; 1 was taken", counted(raised, "cell")));
        }
        let pairs =
            edges.into_iter().map(|([a, b], (gap, _))| [cell_of[a as usize], cell_of[b as usize], gap]).collect();
        let labels = order.into_iter().map(|place| names[place].clone()).collect();
        Instance::new(&demand, Geometry::Pairs(pairs), Details::labelled(Some(labels)))
    }
}

/// The titles of a table, and its rows without a title that follows them.
fn headed(grid: &Grid, table: Range<usize>) -> (Vec<String>, impl Iterator<Item = Row<'_>> + Clone) {
    let is_next_title = table.end < grid.len() && grid.row(table.end - 1).is_some_and(|row| row.filled() == 1);
    let titles = grid.row(table.start).map_or(Vec::new(), |row| (0..row.len()).map(|it| row.get(it).name()).collect());
    (titles, grid.rows(table.start + 1..table.end - usize::from(is_next_title)))
}
