//! Which columns of a frame hold names, demands or notes, and which the matrix.

use super::frame::{Frame, names_in_column};
use crate::formats::table::names::{Names, only_count};
use crate::formats::table::{Field, titles};
use crate::model::{Error, Result};

/// Finds the columns of names and of demands, and sets aside those of notes.
pub fn sort_columns(frame: &mut Frame<'_>) -> Result<()> {
    let is_worded = worded_columns(frame);
    let names_column = names_column(frame, &is_worded);
    if let Some(column) = names_column {
        frame.labels = names_in_column(&frame.rows, column).into_iter().map(Some).collect();
    }
    let row_names = Names::new(frame.labels.iter().flatten().cloned());
    let mut about_demands = Vec::new();
    for (column, &is_worded) in is_worded.iter().enumerate() {
        if Some(column) == names_column {
            continue;
        }
        let title = frame.title(column).to_owned();
        if row_names.find(&title).is_some() {
            frame.columns.push(column);
        } else if titles::mentions_demand(&title) && !is_worded {
            about_demands.push(column);
        } else if is_worded || holds_other_facts(frame, &title) {
            let name = if title.is_empty() { frame.rows[0].get(column).name() } else { title };
            frame.unused.push(name);
        } else if !is_spacer(frame, column) {
            frame.columns.push(column);
        }
    }
    choose_demand_column(frame, about_demands)
}

/// For each column, whether it has more words than numbers.
fn worded_columns(frame: &Frame<'_>) -> Vec<bool> {
    let mut words_less_numbers = vec![0i64; frame.width()];
    for row in &frame.rows {
        for (column, field) in row.fields().enumerate() {
            // Under a title that says demand, a formula or an error stands for a number, and is refused as one.
            let is_word = field.is_word() && !(field.is_stand_in() && titles::is_demand(frame.title(column)));
            words_less_numbers[column] += i64::from(is_word) - i64::from(field.is_number());
        }
    }
    words_less_numbers.into_iter().map(|surplus| surplus > 0).collect()
}

/// A column other than the first that names the rows: by the heading's names, or by its own title.
fn names_column(frame: &Frame<'_>, is_worded: &[bool]) -> Option<usize> {
    let heading = Names::new(frame.titles.iter().flatten().cloned());
    let is_in_heading = |name: &str| heading.find(name).is_some();
    let labels = frame.row_names();
    let real_labels = labels.as_ref().filter(|labels| !only_count(labels));
    if real_labels.is_some_and(|labels| labels.iter().all(|name| is_in_heading(name))) {
        return None;
    }
    let worded: Vec<usize> = (0..is_worded.len()).filter(|&column| is_worded[column]).collect();
    for &column in &worded {
        if frame.rows.iter().all(|row| is_in_heading(&row.get(column).name())) {
            return Some(column);
        }
    }
    if real_labels.is_none()
        && let Some(column) = titles::surest_cell_column(frame.titles.as_deref().unwrap_or_default())
    {
        return Some(column);
    }
    match worded[..] {
        [only] if frame.titles.is_none() && labels.is_none() => Some(only),
        _ => None,
    }
}

/// An index, or a fact such as a latitude. Where no row has a name, x and y may be cells.
fn holds_other_facts(frame: &Frame<'_>, title: &str) -> bool {
    let is_titled = titles::is_other_fact(title) || title.starts_with("Unnamed: ") || titles::is_cell(title);
    is_titled && (title.len() > 1 || frame.labels[0].as_ref().is_some_and(|name| !Field::Text(name).is_number()))
}

/// An empty column under a heading, unless its title could name a cell that has no rivals.
fn is_spacer(frame: &Frame<'_>, column: usize) -> bool {
    let is_empty = frame.titles.is_some() && frame.rows.iter().all(|row| row.get(column).is_empty());
    is_empty && (frame.title(column).is_empty() || frame.labels[0].is_some())
}

/// Beside "Demand", a "Load" or a "Traffic Circle" is a cell or a note.
fn choose_demand_column(frame: &mut Frame<'_>, candidates: Vec<usize>) -> Result<()> {
    let sureness = |column: usize| {
        let title = frame.title(column);
        (titles::is_demand(title), titles::mentions(title, &["demand"]))
    };
    let best = candidates.iter().map(|&column| sureness(column)).max();
    let (surest, others): (Vec<_>, Vec<_>) = candidates.into_iter().partition(|&column| Some(sureness(column)) == best);
    if let [first, second, ..] = surest[..] {
        let cause = format!("both \"{}\" and \"{}\" could be the demands", frame.title(first), frame.title(second));
        return Err(Error::new(cause, "Remove or rename one of them").at_line(frame.heading_line));
    }
    frame.demand_column = surest.first().copied();
    frame.columns.extend(others);
    frame.columns.sort_unstable();
    Ok(())
}
