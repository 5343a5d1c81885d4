//! Sorts the rows of a table into blocks of numbers, and the words above each.

use std::ops::Range;

use crate::formats::table::names::{Names, only_count};
use crate::formats::table::{Field, Grid, Row, titles};

/// A matrix and a list of demands. One more is kept to be named in the refusal.
const MOST_BLOCKS: usize = 3;

#[derive(Clone)]
pub struct Block<'g> {
    grid: &'g Grid,
    range: Range<usize>,
    /// The last lines above the block, the nearest first. They are titles, or a heading.
    above: [Option<Row<'g>>; 2],
}

#[derive(Default)]
pub struct Outline<'g> {
    pub blocks: Vec<Block<'g>>,
    /// A line such as "Number of cells: 21", and its number.
    pub stated_cells: Option<(usize, u32)>,
}

impl<'g> Block<'g> {
    pub fn len(&self) -> usize {
        self.range.len()
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'g>> + Clone + use<'g> {
        self.grid.rows(self.range.clone())
    }

    pub fn line(&self) -> usize {
        self.rows().next().map_or(1, |row| row.line)
    }

    /// The line that could name the columns. pandas prints the title of its index under it.
    pub fn heading(&self) -> Option<Row<'g>> {
        let is_index_title = |row: &Row<'_>| row.filled() == 1 && row.get(0).says(titles::is_cell);
        let heading = if self.above[0].as_ref().is_some_and(is_index_title) { self.above[1] } else { self.above[0] }?;
        let is_prose = heading.is_spaced && self.rows().any(|row| !row.is_spaced)
            || heading
                .fields()
                .any(|field| field.says(|word| word.eq_ignore_ascii_case("matrix")) && heading.is_spaced)
            || heading.is_spaced && heading.filled() == 2 && heading.get(0).is_word() && heading.get(1).is_number()
            || heading.fields().next_back().is_some_and(|field| field.says(|word| word.ends_with(':')));
        (!is_prose && heading.filled() > 1).then_some(heading)
    }

    /// Whether the words above it, or its own label, speak of demands.
    pub fn mentions_demands(&self) -> bool {
        let label = self.rows().next_back().map(|row| row.part(0..label_length(row)));
        self.above.iter().chain([&label]).flatten().any(|row| titles::mentions_demand(&row.phrase()))
    }

    /// Whether a title, and no heading of columns, says that demands come first.
    pub fn is_titled_demands(&self) -> bool {
        self.above[0].is_some_and(|row| titles::is_demand(&row.phrase()))
    }
}

/// How many fields at the start of the row are words.
pub fn label_length(row: Row<'_>) -> usize {
    let words = row.fields().take_while(|field| !field.is_number() && !field.is_blank()).count();
    let crosses = row.part(1..words).fields().rev().take_while(|field| field.is_crossed_out()).count();
    if row.is_spaced { words - crosses } else { words.min(1) }
}

pub fn outline(grid: &Grid) -> Outline<'_> {
    let (mut outline, mut above, mut is_in_block) = (Outline::default(), [None; 2], false);
    for (index, row) in grid.all_rows().enumerate() {
        let previous = grid.row(index.wrapping_sub(1)).filter(|_| is_in_block);
        let is_under_heading =
            !is_in_block && above[0].is_some_and(|it: Row<'_>| !it.is_spaced && it.filled() == row.filled());
        let could_start = !is_under_heading && previous.is_none_or(|it| row.line > it.line + 1 || is_demand_row(it));
        let stated = stated_cells(row, grid.row(index + 1), index == 0 || !is_in_block && outline.blocks.is_empty());
        let heading = if is_in_block { outline.blocks.last().and_then(Block::heading) } else { above[0] };
        if stated.is_some()
            || is_words(row, previous, grid.row(index + 1), heading)
            || could_start && is_numbered_heading(row, grid.rows(index + 1..grid.len()))
        {
            outline.stated_cells = outline.stated_cells.or(stated);
            above = [Some(row).filter(|_| stated.is_none()), above[0].filter(|_| !is_in_block)];
            is_in_block = false;
        } else if let Some(block) = outline.blocks.last_mut().filter(|_| is_in_block) {
            block.range.end += 1;
        } else if outline.blocks.len() < MOST_BLOCKS {
            outline.blocks.push(Block { grid, range: index..index + 1, above });
            is_in_block = true;
        } else {
            break;
        }
    }
    outline
}

fn is_demand_row(row: Row<'_>) -> bool {
    row.get(0).says(titles::is_demand)
}

/// Whether this is a title or a heading, rather than a row of numbers with perhaps a slip in it.
fn is_words(row: Row<'_>, previous: Option<Row<'_>>, next: Option<Row<'_>>, heading: Option<Row<'_>>) -> bool {
    if row.fields().all(|field| !field.says(|_| true)) {
        return false;
    }
    let (label, values) = (row.part(0..label_length(row)).phrase(), row.skip(label_length(row)));
    let (numbers, words) = (values.numbers().count(), values.fields().filter(|field| field.is_word()).count());
    if numbers == 0 {
        // A cell with no rivals may have nothing but blanks.
        let is_named_above = || heading.is_some_and(|it| it.fields().skip(1).any(|title| title.text() == label));
        return !(words == 0 && values.len() > 0 && (label.is_empty() || !row.is_spaced && is_named_above()));
    }
    // The columns in which this row has a word, and the other a number.
    let clashes = |other: Row<'_>| {
        (1..row.filled()).filter(move |&column| row.get(column).is_word() && other.get(column).is_number()).count()
    };
    let is_like = |other: Row<'_>| {
        other.len() == row.len() && other.numbers().count() == row.numbers().count() && clashes(other) == 0
    };
    if numbers == 1
        && titles::mentions(&label, &["source", "table", "matrix", "problem"])
        && !previous.is_some_and(is_like)
    {
        return true;
    }
    if row.skip(1).fields().any(|field| field.says(titles::is_demand)) && !label.contains(' ') && words > 0 {
        return !previous.is_some_and(is_like);
    }
    if row.is_spaced && words >= numbers || numbers == 1 && !titles::mentions_demand(&label) && previous.is_none() {
        let is_tip_of_triangle = |next: Row<'_>| words == 0 && label_length(next) > 0 && next.numbers().count() == 2;
        let is_data =
            previous.is_some_and(is_like) || next.is_some_and(|next| is_like(next) || is_tip_of_triangle(next));
        let has_heading = heading.is_some_and(|it| !it.is_spaced && it.filled() > 1 && it.filled() >= row.filled());
        return !is_data && !has_heading && (words > 0 || !label.is_empty());
    }
    match (previous, next) {
        (Some(previous), _) if clashes(previous) == 0 => false,
        (_, Some(next)) => {
            let has_corner = row.get(0).is_empty() && !next.get(0).is_empty() || row.get(0).says(titles::is_cell);
            let has_demand_title = row.skip(1).fields().any(|field| field.says(titles::mentions_demand));
            clashes(next) > 0 && (has_corner || has_demand_title || 2 * clashes(next) >= next.numbers().count())
        }
        _ => words > numbers,
    }
}

/// A row of numbers is a heading if it has a corner, and its numbers count or come again down the side.
fn is_numbered_heading<'g>(row: Row<'g>, below: impl Iterator<Item = Row<'g>> + Clone) -> bool {
    let (corner, Some(next)) = (row.get(0), below.clone().next()) else { return false };
    if corner.is_number() || corner.is_crossed_out() || row.skip(1).fields().any(Field::is_blank) || row.filled() < 2 {
        return false;
    }
    let numbers: Vec<String> = row.skip(1).fields().map(Field::name).collect();
    let side = || below.clone().take(numbers.len()).map(|row| row.get(0));
    if is_demand_row(row) {
        // It heads a column of demands, unless that column could rather name the cells.
        let (column, least) =
            (side().map(Field::name).collect::<Vec<_>>(), (1..row.filled()).filter_map(|it| row.whole(it).ok()?).min());
        let is_small = below.clone().take(numbers.len()).all(|row| row.whole(0).is_ok_and(|demand| demand < least));
        let are_names = only_count(&numbers) || is_small && !only_count(&column);
        return next.get(0).is_number() && next.filled() == row.filled() && are_names;
    }
    if corner.says(titles::is_cell) {
        return next.get(0) != corner;
    }
    if corner.is_empty() && only_count(&numbers) && side().all(|field| !field.is_blank()) {
        return numbers.len() > 1 || next.filled() == 2;
    }
    // A matrix with a blank diagonal also starts its columns as it starts its rows, but with short numbers.
    let names = Names::new(numbers.iter().cloned());
    let mut found: Vec<Option<usize>> = side().map(|field| names.find(&field.name())).collect();
    found.sort_unstable();
    found.dedup();
    let is_as_tall = below
        .clone()
        .take_while(|it| it.numbers().next().is_some() && !is_demand_row(*it))
        .take(numbers.len() + 1)
        .count()
        == numbers.len();
    let has_own_diagonal = !next.get(1).is_blank() || is_as_tall && numbers.iter().all(|name| name.len() > 1);
    numbers.len() > 1 && has_own_diagonal && found.len() == numbers.len() && found[0].is_some()
}

/// "Cells: 21", or a lone count at the top. Unlike the tip of a triangle or the start of a list of
/// demands, that is followed by a long row.
fn stated_cells(row: Row<'_>, next: Option<Row<'_>>, is_at_top: bool) -> Option<(usize, u32)> {
    let last = row.filled().checked_sub(1).filter(|&last| last <= 4)?;
    let count = row.whole(last).ok()??;
    let is_count = match &*titles::bare(&row.part(0..last).phrase()) {
        "" => is_at_top && last == 0 && next?.numbers().count() > 2 && next?.len() != row.len(),
        words => {
            ["cells", "numberofcells", "noofcells", "ncells", "numcells"].contains(&words)
                || words == "n" && row.is_spaced
        }
    };
    is_count.then_some((row.line, count))
}
