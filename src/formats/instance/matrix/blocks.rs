//! A block: rows of numbers, and the words above them.

use std::ops::Range;

use crate::formats::table::{Grid, Row, titles};

#[derive(Clone)]
pub struct Block<'g> {
    grid: &'g Grid,
    range: Range<usize>,
    /// The last lines above the block, the nearest first. They are titles, or a heading.
    above: [Option<Row<'g>>; 2],
}

impl<'g> Block<'g> {
    /// A block of the one row at `index`.
    pub fn new(grid: &'g Grid, index: usize, above: [Option<Row<'g>>; 2]) -> Self {
        Self { grid, range: index..index + 1, above }
    }

    pub fn take_next_row(&mut self) {
        self.range.end += 1;
    }

    pub fn len(&self) -> usize {
        self.range.len()
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'g>> + Clone + use<'g> {
        self.grid.rows(self.range.clone())
    }

    pub fn line(&self) -> usize {
        self.rows().next().map_or(1, |row| row.line)
    }

    /// The line that could name the columns.
    pub fn heading(&self) -> Option<Row<'g>> {
        let mut heading = self.above[0]?;
        // pandas prints the title of its index under the heading.
        let is_index_title = heading.filled() == 1 && heading.get(0).says(titles::is_cell);
        if is_index_title {
            heading = self.above[1]?;
        }
        if heading.filled() < 2 || self.is_prose(heading) {
            return None;
        }
        Some(heading)
    }

    fn is_prose(&self, above: Row<'_>) -> bool {
        let ends_in_colon = above.fields().next_back().is_some_and(|field| field.says(|word| word.ends_with(':')));
        if ends_in_colon {
            return true;
        }
        if !above.is_spaced {
            return false;
        }
        // Such as "Table 2".
        let is_caption = above.filled() == 2 && above.get(0).is_word() && above.get(1).is_number();
        let says_matrix = above.says(|word| word.eq_ignore_ascii_case("matrix"));
        is_caption || says_matrix || self.rows().any(|row| !row.is_spaced)
    }

    /// Whether the words above it, or its own label, speak of demands.
    pub fn mentions_demands(&self) -> bool {
        let label = self.rows().next_back().map(|row| row.part(0..label_length(row)));
        let words = [self.above[0], self.above[1], label];
        words.iter().flatten().any(|row| titles::mentions_demand(&row.phrase()))
    }

    /// Whether a title, and no heading of columns, says that demands come first.
    pub fn is_titled_demands(&self) -> bool {
        self.above[0].is_some_and(|row| titles::is_demand(&row.phrase()))
    }
}

/// How many fields at the start of the row are words.
pub fn label_length(row: Row<'_>) -> usize {
    let words = row.fields().take_while(|field| !field.is_number() && !field.is_blank()).count();
    if !row.is_spaced {
        return words.min(1);
    }
    let crosses = row.part(1..words).fields().rev().take_while(|field| field.is_crossed_out()).count();
    words - crosses
}
