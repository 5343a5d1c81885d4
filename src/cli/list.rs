//! `hexspan list`

use super::{Exit, output};
use crate::formats::{builtin, instance};
use crate::model::Result;

pub fn run() -> Result<Exit> {
    let mut rows = vec![["name", "cells", "calls", "best known", "description"].map(str::to_owned).to_vec()];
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
    output::print(&output::table(&rows, &[0, 4])).map(|()| Exit::Done)
}
