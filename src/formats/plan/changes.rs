//! The work order: a row for each carrier that is retuned, added or dropped.

use crate::formats::table::spreadsheet::{csv, guarded};
use crate::model::{Change, Changes, Channel, Instance};

pub fn write(instance: &Instance, changes: &Changes) -> String {
    let field = |channel: Option<Channel>| channel.map_or(String::new(), |channel| channel.to_string());
    let row = |change: &Change| {
        let cell = guarded(&instance.exact_label(change.part));
        [cell, change.carrier.name().to_owned(), field(change.old), field(change.new)]
    };
    let heading = ["cell", "carrier", "old", "new"].map(str::to_owned);
    csv([heading].into_iter().chain(changes.0.iter().map(row)))
}
