//! Sorts the rows of a table into blocks of numbers, and the words above each.

use super::blocks::{Block, label_length};
use crate::formats::table::names::{Names, only_count};
use crate::formats::table::{Field, Grid, Row, titles};

/// A matrix and a list of demands. One more is kept to be named in the refusal.
const MOST_BLOCKS: usize = 3;

#[derive(Default)]
pub struct Outline<'g> {
    pub blocks: Vec<Block<'g>>,
    pub stated_cells: Option<StatedCells>,
    /// The last rows of words, the nearest first.
    words_above: [Option<Row<'g>>; 2],
    is_in_block: bool,
}

/// A line such as "Number of cells: 21".
#[derive(Clone, Copy)]
pub struct StatedCells {
    pub line: usize,
    pub count: u32,
}

/// A row, with what stands around it.
struct Surroundings<'g> {
    row: Row<'g>,
    /// The row above, if that is one of numbers.
    previous: Option<Row<'g>>,
    next: Option<Row<'g>>,
    /// The heading that the row would stand under, were it one of numbers.
    heading: Option<Row<'g>>,
}

impl<'g> Outline<'g> {
    pub fn of(grid: &'g Grid) -> Self {
        let mut outline = Self::default();
        for (index, row) in grid.all_rows().enumerate() {
            if let Some(stated) = stated_cells(row, grid.row(index + 1), outline.blocks.is_empty()) {
                outline.stated_cells.get_or_insert(stated);
                outline.take_words(None);
            } else if outline.is_title_or_heading(grid, index, row) {
                outline.take_words(Some(row));
            } else if outline.is_in_block
                && let Some(block) = outline.blocks.last_mut()
            {
                block.take_next_row();
            } else if outline.blocks.len() < MOST_BLOCKS {
                outline.blocks.push(Block::new(grid, index, outline.words_above));
                outline.is_in_block = true;
            } else {
                break;
            }
        }
        outline
    }

    fn take_words(&mut self, row: Option<Row<'g>>) {
        let earlier = if self.is_in_block { None } else { self.words_above[0] };
        self.words_above = [row, earlier];
        self.is_in_block = false;
    }

    fn is_title_or_heading(&self, grid: &'g Grid, index: usize, row: Row<'g>) -> bool {
        let mut around = Surroundings { row, previous: None, next: grid.row(index + 1), heading: self.words_above[0] };
        if self.is_in_block {
            around.previous = grid.row(index - 1);
            around.heading = self.blocks.last().and_then(Block::heading);
        }
        around.is_words() || (around.could_start_table() && is_numbered_heading(row, grid.rows(index + 1..grid.len())))
    }
}

impl Surroundings<'_> {
    fn could_start_table(&self) -> bool {
        if let Some(previous) = self.previous {
            return self.row.is_parted_from(previous) || is_demand_row(previous);
        }
        let is_under_heading =
            self.heading.is_some_and(|above| !above.is_spaced && above.filled() == self.row.filled());
        !is_under_heading
    }

    /// Whether this is a title or a heading, rather than a row of numbers with perhaps a slip in it.
    fn is_words(&self) -> bool {
        let row = self.row;
        let has_text = row.says(|_| true);
        if !has_text {
            return false;
        }
        let label = row.part(0..label_length(row)).phrase();
        let values = row.skip(label_length(row));
        let numbers = values.numbers().count();
        let words = values.fields().filter(|field| field.is_word()).count();
        if numbers == 0 {
            // A cell with no rivals may have nothing but blanks.
            let is_all_blanks = words == 0 && values.len() > 0;
            return !(is_all_blanks && (label.is_empty() || self.is_named_in_heading(&label)));
        }
        let is_caption = numbers == 1 && titles::mentions(&label, &["source", "table", "matrix", "problem"]);
        if is_caption && !self.is_like(self.previous) {
            return true;
        }
        let has_demand_title = words > 0 && !label.contains(' ') && row.skip(1).says(titles::is_demand);
        if has_demand_title {
            return !self.is_like(self.previous);
        }
        let is_sentence = row.is_spaced && words >= numbers;
        let is_lone_number = numbers == 1 && self.previous.is_none() && !titles::mentions_demand(&label);
        if is_sentence || is_lone_number {
            let has_words = words > 0 || !label.is_empty();
            return has_words && !self.fits_in_table(words);
        }
        if self.previous.is_some_and(|previous| self.words_against_numbers(previous) == 0) {
            return false;
        }
        match self.next {
            Some(next) => self.is_heading_of(next),
            None => words > numbers,
        }
    }

    fn is_named_in_heading(&self, label: &str) -> bool {
        let is_named = |heading: Row<'_>| heading.fields().skip(1).any(|title| title.text() == label);
        !self.row.is_spaced && self.heading.is_some_and(is_named)
    }

    /// The columns in which this row has a word, and the other a number.
    fn words_against_numbers(&self, other: Row<'_>) -> usize {
        (1..self.row.filled()).filter(|&column| self.row.get(column).is_word() && other.get(column).is_number()).count()
    }

    fn is_like(&self, other: Option<Row<'_>>) -> bool {
        let Some(other) = other else { return false };
        other.len() == self.row.len()
            && other.numbers().count() == self.row.numbers().count()
            && self.words_against_numbers(other) == 0
    }

    /// Whether the rows around it take it for one of theirs. It has `words` after its label.
    fn fits_in_table(&self, words: usize) -> bool {
        let is_tip_of_triangle =
            words == 0 && self.next.is_some_and(|next| label_length(next) > 0 && next.numbers().count() == 2);
        let has_heading =
            self.heading.is_some_and(|heading| !heading.is_spaced && heading.filled() >= self.row.filled().max(2));
        self.is_like(self.previous) || self.is_like(self.next) || is_tip_of_triangle || has_heading
    }

    fn is_heading_of(&self, next: Row<'_>) -> bool {
        let corner = self.row.get(0);
        let has_corner = (corner.is_empty() && !next.get(0).is_empty()) || corner.says(titles::is_cell);
        let has_demand_title = self.row.skip(1).says(titles::mentions_demand);
        let titles = self.words_against_numbers(next);
        titles > 0 && (has_corner || has_demand_title || 2 * titles >= next.numbers().count())
    }
}

fn is_demand_row(row: Row<'_>) -> bool {
    row.get(0).says(titles::is_demand)
}

/// A row of numbers is a heading if it has a corner, and its numbers count or come again down the side.
fn is_numbered_heading<'g>(row: Row<'g>, below: impl Iterator<Item = Row<'g>>) -> bool {
    let corner = row.get(0);
    if corner.is_number() || corner.is_crossed_out() || row.skip(1).fields().any(Field::is_blank) || row.filled() < 2 {
        return false;
    }
    let numbers = row.skip(1).names();
    // One row more than the heading has numbers tells whether the table ends there.
    let below: Vec<Row<'_>> = below.take(numbers.len() + 1).collect();
    let Some(&next) = below.first() else { return false };
    let matrix = &below[..below.len().min(numbers.len())];
    if is_demand_row(row) {
        return next.get(0).is_number() && next.filled() == row.filled() && are_names_beside_demands(row, matrix);
    }
    if corner.says(titles::is_cell) {
        return next.get(0) != corner;
    }
    if corner.is_empty() && only_count(&numbers) && matrix.iter().all(|row| !row.get(0).is_blank()) {
        return numbers.len() > 1 || next.filled() == 2;
    }
    // A matrix with a blank diagonal also starts its columns as it starts its rows, but with short numbers.
    let height = below.iter().take_while(|row| row.has_numbers() && !is_demand_row(**row)).count();
    let has_long_names = height == numbers.len() && numbers.iter().all(|name| name.len() > 1);
    let has_own_diagonal = !next.get(1).is_blank() || has_long_names;
    numbers.len() > 1 && has_own_diagonal && come_again_down_side(&numbers, matrix)
}

/// A row that starts with "demand" heads a column of demands, unless that column could rather name the cells.
fn are_names_beside_demands(row: Row<'_>, matrix: &[Row<'_>]) -> bool {
    let side: Vec<String> = matrix.iter().map(|row| row.get(0).name()).collect();
    let least_name = (1..row.filled()).filter_map(|column| row.whole(column).ok()?).min();
    let is_side_smaller = matrix.iter().all(|row| row.whole(0).is_ok_and(|demand| demand < least_name));
    only_count(&row.skip(1).names()) || (is_side_smaller && !only_count(&side))
}

fn come_again_down_side(numbers: &[String], matrix: &[Row<'_>]) -> bool {
    let names = Names::new(numbers.iter().cloned());
    let places: Option<Vec<usize>> = matrix.iter().map(|row| names.find(&row.get(0).name())).collect();
    let Some(mut places) = places else { return false };
    places.sort_unstable();
    places.dedup();
    places.len() == numbers.len()
}

/// "Cells: 21", or a lone count at the top. Unlike the tip of a triangle or the start of a list of
/// demands, that is followed by a long row.
fn stated_cells(row: Row<'_>, next: Option<Row<'_>>, is_at_top: bool) -> Option<StatedCells> {
    const MOST_WORDS: usize = 4;
    let last = row.filled().checked_sub(1).filter(|&last| last <= MOST_WORDS)?;
    let count = row.whole(last).ok()??;
    let is_count = match &*titles::bare(&row.part(0..last).phrase()) {
        "" => is_at_top && last == 0 && next.is_some_and(|next| next.numbers().count() > 2 && next.len() != row.len()),
        "n" => row.is_spaced,
        words => ["cells", "numberofcells", "noofcells", "ncells", "numcells"].contains(&words),
    };
    is_count.then_some(StatedCells { line: row.line, count })
}
