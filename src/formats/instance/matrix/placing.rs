//! Where the demands are. Words settle it. Without words, each place needs a sign in the table's
//! shape or names.

use std::ops::Range;

use super::blocks::Block;
use super::demands::{Demands, Order, last_column};
use super::frame::Frame;
use super::notes;
use crate::formats::table::Row;
use crate::formats::table::names::{Names, only_count};
use crate::model::{Error, Result};

/// A matrix, and the demands that go with it, if there are any.
pub struct Layout<'g> {
    pub matrix: Frame<'g>,
    pub demands: Option<Result<Demands>>,
}

/// The layouts for which `blocks` show a sign.
pub fn layouts<'g>(blocks: &[Block<'g>]) -> Result<Vec<Layout<'g>>> {
    for block in blocks {
        check_shape(block)?;
    }
    let mut frames = Vec::new();
    for block in blocks {
        let mut frame = Frame::of(block)?;
        notes::sort_columns(&mut frame)?;
        frames.push(frame);
    }
    let mut layouts = Vec::new();
    match blocks {
        [only] => {
            for frame in numberings(&frames[0]) {
                layouts.extend(within(frame, only.is_titled_demands()));
            }
        }
        [first, second] => {
            // Where words speak of demands at one block alone, that is the list.
            let is_first_announced = first.mentions_demands();
            let is_second_announced = second.mentions_demands();
            if is_second_announced || !is_first_announced {
                layouts.extend(with_separate_list(&frames[0], &frames[1], is_second_announced));
            }
            if is_first_announced || !is_second_announced {
                layouts.extend(with_separate_list(&frames[1], &frames[0], is_first_announced));
            }
            if layouts.is_empty() {
                return Err(extra_table(second));
            }
        }
        _ => return Err(extra_table(&blocks[blocks.len() - 1])),
    }
    Ok(layouts)
}

fn extra_table(block: &Block<'_>) -> Error {
    Error::new(
        "here starts a table that is neither the one matrix nor its demands",
        "Remove it, or mend the line above",
    )
    .at_line(block.line())
}

/// A table far taller than wide is refused before anything is kept for each of its rows.
fn check_shape(block: &Block<'_>) -> Result<()> {
    const MOST_ROWS_OF_A_LIST: usize = 20_000;
    let width = block.rows().map(Row::len).max().unwrap_or(0);
    if block.len() <= MOST_ROWS_OF_A_LIST.max(2 * width + 2) {
        return Ok(());
    }
    let cause = format!("the matrix is not square: it has {} rows, and none is longer than {width}", block.len());
    Err(Error::new(cause, "Give a number for each cell on each row").at_line(block.line()))
}

/// The frame as it is, and with a first row or column that counts taken as the cells' numbers.
fn numberings<'g>(frame: &Frame<'g>) -> Vec<Frame<'g>> {
    let mut frames = Vec::new();
    for frame in [Some(frame.clone()), frame.with_numbered_top()].into_iter().flatten() {
        frames.extend(frame.with_numbered_side());
        frames.push(frame);
    }
    frames.retain(|frame| !frame.rows.is_empty());
    frames
}

/// The layouts of a matrix that words or blank lines part from its list of demands.
fn with_separate_list<'g>(matrix: &Frame<'g>, list: &Frame<'g>, is_announced: bool) -> Vec<Layout<'g>> {
    numberings(matrix).into_iter().filter_map(|matrix| with_list(matrix, list, is_announced, true)).collect()
}

fn with_list<'g>(matrix: Frame<'g>, list: &Frame<'g>, is_announced: bool, may_wrap: bool) -> Option<Layout<'g>> {
    // One number alone does not count.
    let is_lone_number =
        matrix.titles.is_none() && matches!(&matrix.labels[..], [Some(label)] if label.parse::<u32>().is_ok());
    let has_own_demands = matrix.demand_row.is_some() || matrix.demand_column.is_some();
    if has_own_demands || is_lone_number {
        return None;
    }
    let side = if list.heading_line <= matrix.heading_line { "above" } else { "below" };
    let demands = Demands::in_list(list, matrix.rows.len(), may_wrap).transpose()?;
    let demands = demands.map(|demands| demands.found_in(format!("the list {side} the matrix"), is_announced));
    Some(Layout { matrix, demands: Some(demands) })
}

/// The places for the demands inside one block.
fn within(frame: Frame<'_>, is_titled_demands: bool) -> Vec<Layout<'_>> {
    if let Some(demands) = titled_demands(&frame).transpose() {
        return vec![Layout { matrix: frame, demands: Some(demands) }];
    }
    let mut layouts = in_rows(&frame, is_titled_demands);
    let is_announced = |layout: &Layout<'_>| matches!(&layout.demands, Some(Ok(demands)) if demands.is_announced);
    if !layouts.iter().any(is_announced) {
        layouts.extend(in_columns(&frame));
    }
    layouts.push(Layout { matrix: frame, demands: None });
    layouts
}

/// The row or the column that says it holds the demands.
fn titled_demands(frame: &Frame<'_>) -> Result<Option<Demands>> {
    match (&frame.demand_row, frame.demand_column) {
        (Some((_, row)), Some(_)) => Err(row.refuse("there is a row of demands as well as a column", "Keep one")),
        (Some((label, row)), None) => {
            let demands = Demands::in_row(Some(label), *row, frame.rows.len())?;
            Ok(Some(demands.found_in(format!("the row \"{label}\""), true)))
        }
        (None, Some(column)) => {
            let demands = Demands::in_column(&frame.rows, |_| column)?;
            Ok(Some(demands.found_in(format!("the column \"{}\"", frame.title(column)), true)))
        }
        (None, None) => Ok(None),
    }
}

/// The one name of `these` that `those` lack, where both are real names.
fn odd_one_out(these: &[String], those: Option<Vec<String>>) -> Option<usize> {
    let those = those?;
    if only_count(&those) || only_count(these) {
        return None;
    }
    let known = Names::new(those);
    let odd: Vec<usize> = (0..these.len()).filter(|&place| known.find(&these[place]).is_none()).collect();
    if let [only] = odd[..] { Some(only) } else { None }
}

fn in_columns<'g>(frame: &Frame<'g>) -> Vec<Layout<'g>> {
    if frame.columns.len() < 2 {
        return Vec::new();
    }
    let titles = frame.titles_of(&frame.columns);
    match odd_one_out(&titles, frame.row_names()) {
        // A title that is a number names a cell, whose row must be missing.
        Some(place) if titles[place].starts_with(|c: char| c.is_ascii_digit()) => Vec::new(),
        Some(place) => vec![in_column(frame, place)],
        None => vec![in_column(frame, frame.columns.len() - 1), in_column(frame, 0)],
    }
}

/// The layout whose demands are at `place` among the frame's columns.
fn in_column<'g>(frame: &Frame<'g>, place: usize) -> Layout<'g> {
    let is_last = place + 1 == frame.columns.len();
    let is_ragged = frame.titles.is_none() && frame.rows.iter().any(|row| row.len() != frame.rows[0].len());
    let mut matrix = frame.clone();
    let column = matrix.columns.remove(place);
    let demands = if is_ragged && is_last {
        for row in &mut matrix.rows {
            *row = row.part(0..last_column(*row));
        }
        Demands::in_column(&frame.rows, last_column)
    } else {
        Demands::in_column(&frame.rows, |_| column)
    };
    let description = match place {
        0 => "the first column".to_owned(),
        _ if is_last => "the last column".to_owned(),
        _ => format!("the column \"{}\"", frame.title(column)),
    };
    Layout { matrix, demands: Some(demands.map(|demands| demands.found_in(description, false))) }
}

/// The rows that the matrix has too many are at its top or its bottom.
fn in_rows<'g>(frame: &Frame<'g>, is_titled_demands: bool) -> Vec<Layout<'g>> {
    let only_gap = only_gap(frame);
    let mut layouts = Vec::new();
    for list in possible_lists(frame, only_gap) {
        let boundary = if list.start == 0 { list.end } else { list.start };
        let is_parted = only_gap == Some(boundary);
        let is_announced = is_titled_demands && list.start == 0 && (is_parted || list.len() == 1);
        layouts.extend(with_rows_as_list(frame, list, is_parted, is_announced));
    }
    layouts
}

/// The row under the frame's blank lines, if there is one such place.
fn only_gap(frame: &Frame<'_>) -> Option<usize> {
    let gaps: Vec<usize> =
        (1..frame.rows.len()).filter(|&row| frame.rows[row].is_parted_from(frame.rows[row - 1])).collect();
    if let [only] = gaps[..] { Some(only) } else { None }
}

fn possible_lists(frame: &Frame<'_>, only_gap: Option<usize>) -> Vec<Range<usize>> {
    let count = frame.rows.len();
    let mut lists = Vec::new();
    if let Some(row) = frame.row_names().and_then(|names| odd_one_out(&names, frame.column_names())) {
        lists.push(row..row + 1);
    } else {
        let extra = count.saturating_sub(frame.columns.len());
        lists.extend([0..1, count - 1..count, 0..extra, count - extra..count]);
        if let Some(gap) = only_gap {
            lists.extend([0..gap, gap..count]);
        }
    }
    lists.retain(|list| (1..count).contains(&list.len()));
    lists.sort_by_key(|list| (list.start, list.end));
    lists.dedup();
    lists
}

fn with_rows_as_list<'g>(
    frame: &Frame<'g>,
    rows: Range<usize>,
    is_parted: bool,
    is_announced: bool,
) -> Vec<Layout<'g>> {
    let all_rows = 0..frame.rows.len();
    let in_list: Vec<usize> = all_rows.clone().filter(|row| rows.contains(row)).collect();
    let in_matrix: Vec<usize> = all_rows.filter(|row| !rows.contains(row)).collect();
    let matrix = part_of(frame, &in_matrix);
    let list = Frame { titles: None, ..part_of(frame, &in_list) };
    let description = match &list.labels[..] {
        [Some(label)] if matrix.labels.iter().all(Option::is_none) => Some(format!("the row \"{label}\"")),
        [_] if rows.start == 0 => Some("the first row".to_owned()),
        [_] => Some("the last row".to_owned()),
        _ => None,
    };
    let mut layouts = if is_parted {
        with_separate_list(&matrix, &list, is_announced)
    } else {
        Vec::from_iter(with_list(matrix, &list, is_announced, false))
    };
    for layout in &mut layouts {
        if let (Some(Ok(demands)), Some(description)) = (&mut layout.demands, &description) {
            demands.place.clone_from(description);
            demands.order = Order::OfColumns;
        }
    }
    layouts
}

fn part_of<'g>(frame: &Frame<'g>, rows: &[usize]) -> Frame<'g> {
    Frame {
        rows: rows.iter().map(|&row| frame.rows[row]).collect(),
        labels: rows.iter().map(|&row| frame.labels[row].clone()).collect(),
        heading_line: rows.first().map_or(0, |&row| frame.rows[row].line),
        ..frame.clone()
    }
}
