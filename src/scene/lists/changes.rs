//! The carriers that the offer on show would retune.

use super::list::{List, Row};
use super::pairs::name_width;
use crate::model::text::{counted, padded};
use crate::model::{CallId, Change, Channel};
use crate::scene::{Ink, Snapshot, Target};

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let instance = snapshot.now.instance();
    let changes = with_calls(snapshot);
    if changes.is_empty() {
        return List::words("No change", "This is the plan as it is. The right key allows more changes.");
    }
    let width = name_width(instance, changes.iter().map(|(change, _)| change.part)).max("cell".len());
    let cursor = place_of_selected(snapshot, &changes);
    let title = counted(changes.len(), "change");
    let row = move |&(change, call): &(Change, CallId)| {
        let old = channel_or_dash(change.old);
        let new = channel_or_dash(change.new);
        let parts = vec![
            (Ink::Plain, padded(&instance.short_name(change.part), width)),
            (Ink::Dim, format!(" {}", change.carrier.name())),
            (Ink::Plain, format!(" {old:>3}")),
            (Ink::Accent, format!(" {new:>3}")),
        ];
        Row { parts, target: Some(Target::Call(call)) }
    };
    let list = List::of(title, changes, row).with_heading(format!("{:width$} carrier old new", "cell"));
    List { cursor, follows_cursor: true, ..list }
}

fn channel_or_dash(channel: Option<Channel>) -> String {
    channel.map_or("-".to_owned(), |channel| channel.to_string())
}

pub fn selected_change(snapshot: &Snapshot) -> Option<Change> {
    let changes = with_calls(snapshot);
    Some(changes[place_of_selected(snapshot, &changes)?].0)
}

/// A carrier that is dropped has no call, and is left to the work order.
fn with_calls(snapshot: &Snapshot) -> Vec<(Change, CallId)> {
    let with_call = |change: Change| Some((change, snapshot.now.holder(change.part, change.new?)?));
    snapshot.changes().unwrap_or_default().0.into_iter().filter_map(with_call).collect()
}

/// That of the selected call, or else the first of the selected cell.
fn place_of_selected(snapshot: &Snapshot, changes: &[(Change, CallId)]) -> Option<usize> {
    let instance = snapshot.now.instance();
    let cell = instance.owner(snapshot.viewpoint.cell?);
    let of_call = changes.iter().position(|&(_, call)| Some(call) == snapshot.viewpoint.call);
    of_call.or_else(|| changes.iter().position(|(change, _)| instance.owner(change.part) == cell))
}
