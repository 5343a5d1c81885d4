//! Where the demands are. Words settle it. Without words, each place needs a sign in the table's
//! shape or names.

use super::blocks::Block;
use super::demands::{Demands, Order};
use super::frame::Frame;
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
    blocks.iter().try_for_each(check_shape)?;
    let frames = blocks.iter().map(Frame::of).collect::<Result<Vec<_>>>()?;
    Ok(match (blocks, &frames[..]) {
        ([block], [frame]) => numberings(frame).flat_map(|frame| within(frame, block.is_titled_demands())).collect(),
        ([first, second], [one, other]) => {
            let ways = [(one, other, second.mentions_demands()), (other, one, first.mentions_demands())];
            let is_one_announced = ways[0].2 != ways[1].2;
            let ways = ways.into_iter().filter(|&(.., is_announced)| is_announced || !is_one_announced);
            let with_list = |(matrix, list, is_announced): (&Frame<'g>, &Frame<'g>, bool)| {
                numberings(matrix).filter_map(|matrix| apart(matrix, list, is_announced, true)).collect::<Vec<_>>()
            };
            let layouts: Vec<_> = ways.flat_map(with_list).collect();
            if layouts.is_empty() { return Err(extra_table(second)) } else { layouts }
        }
        _ => return Err(extra_table(&blocks[blocks.len() - 1])),
    })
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
fn numberings<'g>(frame: &Frame<'g>) -> impl Iterator<Item = Frame<'g>> + use<'g> {
    let tops = [Some(frame.clone()), frame.with_numbered_top()].into_iter().flatten();
    tops.flat_map(|frame| [frame.with_numbered_side(), Some(frame)]).flatten().filter(|frame| !frame.rows.is_empty())
}

fn apart<'g>(matrix: Frame<'g>, list: &Frame<'g>, is_announced: bool, may_wrap: bool) -> Option<Layout<'g>> {
    // One number alone does not count.
    let is_lone_number = matches!(&matrix.labels[..], [Some(label)] if label.parse::<u32>().is_ok());
    if matrix.demand_row.is_some() || matrix.demand_column.is_some() || is_lone_number && matrix.titles.is_none() {
        return None;
    }
    let side = if list.heading_line <= matrix.heading_line { "above" } else { "below" };
    let demands = Demands::in_list(list, matrix.rows.len(), may_wrap).transpose()?;
    Some(Layout {
        demands: Some(demands.map(|it| it.from(format!("the list {side} the matrix"), is_announced))),
        matrix,
    })
}

/// The places for the demands inside one block.
fn within(frame: Frame<'_>, is_titled_demands: bool) -> Vec<Layout<'_>> {
    let cells = frame.rows.len();
    let announced = match (&frame.demand_row, frame.demand_column) {
        (Some((_, row)), Some(_)) => Err(row.refuse("there is a row of demands as well as a column", "Keep one")),
        (Some((label, row)), _) => {
            Demands::in_row(Some(label), *row, cells).map(|it| it.from(format!("the row \"{label}\""), true))
        }
        (_, Some(column)) => Demands::in_column(&frame.rows, |_| column)
            .map(|it| it.from(format!("the column \"{}\"", frame.title(column)), true)),
        _ => {
            let mut layouts = in_rows(&frame, is_titled_demands);
            if !layouts.iter().any(|layout| matches!(&layout.demands, Some(Ok(demands)) if demands.is_announced)) {
                layouts.extend(in_columns(&frame));
            }
            layouts.push(Layout { matrix: frame, demands: None });
            return layouts;
        }
    };
    vec![Layout { matrix: frame, demands: Some(announced) }]
}

/// The one name of `these` that `those` lack, where both are real names.
fn odd_one_out(these: &[String], those: Option<Vec<String>>) -> Option<usize> {
    let those = those.filter(|those| !only_count(those) && !only_count(these))?;
    let known = Names::new(those);
    let mut odd = (0..these.len()).filter(|&place| known.find(&these[place]).is_none());
    odd.next().filter(|_| odd.next().is_none())
}

fn in_columns<'g>(frame: &Frame<'g>) -> Vec<Layout<'g>> {
    let Some(last) = frame.columns.len().checked_sub(1).filter(|&last| last > 0) else { return Vec::new() };
    let titles: Vec<String> = frame.columns.iter().map(|&column| frame.title(column).to_owned()).collect();
    let is_ragged = frame.titles.is_none() && frame.rows.iter().any(|row| row.len() != frame.rows[0].len());
    let without = |place: usize| {
        let mut matrix = frame.clone();
        let column = matrix.columns.remove(place);
        let demands = if is_ragged && place == last {
            matrix.rows.iter_mut().for_each(|row| *row = row.part(0..row.filled().saturating_sub(1)));
            Demands::in_column(&frame.rows, |row| row.filled().saturating_sub(1))
        } else {
            Demands::in_column(&frame.rows, |_| column)
        };
        let place = match place {
            0 => "the first column".to_owned(),
            _ if place == last => "the last column".to_owned(),
            _ => format!("the column \"{}\"", titles[place]),
        };
        Layout { matrix, demands: Some(demands.map(|it| it.from(place, false))) }
    };
    match odd_one_out(&titles, frame.row_names()) {
        // A title that is a number names a cell, whose row must be missing.
        Some(place) if titles[place].starts_with(|c: char| c.is_ascii_digit()) => Vec::new(),
        Some(place) => vec![without(place)],
        None => vec![without(last), without(0)],
    }
}

/// The rows that the matrix has too many are at its top or its bottom.
fn in_rows<'g>(frame: &Frame<'g>, is_titled_demands: bool) -> Vec<Layout<'g>> {
    let count = frame.rows.len();
    let part = |rows: &[usize], is_list: bool| Frame {
        rows: rows.iter().map(|&row| frame.rows[row]).collect(),
        labels: rows.iter().map(|&row| frame.labels[row].clone()).collect(),
        titles: frame.titles.clone().filter(|_| !is_list),
        heading_line: rows.first().map_or(0, |&row| frame.rows[row].line),
        ..frame.clone()
    };
    let is_gap = |row: usize| frame.rows[row].line > frame.rows[row - 1].line + 1;
    let mut gaps = (1..count).filter(|&row| is_gap(row));
    let only_gap = gaps.next().filter(|_| gaps.next().is_none());
    let extra = count.saturating_sub(frame.columns.len());
    let mut lists = vec![0..1, count - 1..count, 0..extra, count - extra..count];
    lists.extend(only_gap.into_iter().flat_map(|gap| [0..gap, gap..count]));
    if let Some(row) = frame.row_names().and_then(|names| odd_one_out(&names, frame.column_names())) {
        lists = Vec::from_iter(Some(row..row + 1));
    }
    lists.retain(|list| (1..count).contains(&list.len()));
    lists.sort_by_key(|list| (list.start, list.end));
    lists.dedup();
    let layouts_with = |list: std::ops::Range<usize>| {
        let (in_list, in_matrix): (Vec<usize>, Vec<usize>) = (0..count).partition(|row| list.contains(row));
        let is_only_label = list.len() == 1 && in_matrix.iter().all(|&row| frame.labels[row].is_none());
        let is_parted = only_gap == Some(if list.start == 0 { list.end } else { list.start });
        let is_announced = is_titled_demands && list.start == 0 && (is_parted || list.len() == 1);
        let (matrix, list) = (part(&in_matrix, false), part(&in_list, true));
        let place = match in_list[..] {
            [row] if is_only_label && frame.labels[row].is_some() => {
                frame.labels[row].as_ref().map(|it| format!("the row \"{it}\""))
            }
            [0] => Some("the first row".to_owned()),
            [_] => Some("the last row".to_owned()),
            _ => None,
        };
        let matrices: Vec<_> = if is_parted { numberings(&matrix).collect() } else { vec![matrix] };
        let layouts = matrices.into_iter().filter_map(|matrix| apart(matrix, &list, is_announced, is_parted));
        let placed = |mut layout: Layout<'g>| {
            if let (Some(Ok(demands)), Some(place)) = (&mut layout.demands, &place) {
                demands.place.clone_from(place);
                demands.order = Order::OfColumns;
            }
            layout
        };
        layouts.map(placed).collect::<Vec<_>>()
    };
    lists.into_iter().flat_map(layouts_with).collect()
}
