//! `hexspan list`

use super::{Exit, output};
use crate::formats::{builtin, instance};
use crate::model::Result;

const COLUMNS: [&str; 5] = ["name", "cells", "calls", "best known", "description"];
/// The columns that hold words: name and description.
const FLUSH_LEFT: [usize; 2] = [0, 4];

pub fn run() -> Result<Exit> {
    let mut rows = vec![output::heading(&COLUMNS)];
    for text in builtin::names().filter_map(builtin::text) {
        let instance = instance::json::read(text)?;
        let details = instance.details();
        rows.push(vec![
            instance.name(),
            instance.cell_count().to_string(),
            instance.call_count().to_string(),
            details.best_known_span.map_or("-".to_owned(), |span| span.to_string()),
            details.description.clone().unwrap_or_default(),
        ]);
    }
    output::print(&output::table(&rows, &FLUSH_LEFT))?;
    Ok(Exit::Done)
}
