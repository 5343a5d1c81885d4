//! The list at the side of the screen. Each answers one question, and says what the map should
//! light.

mod inspect;
mod list;
mod step;
mod tries;
mod views;
mod why;

use clap::ValueEnum;
pub use list::{List, Row};

use super::{ListKind, Snapshot, View, Viewpoint};

/// `None` if no list is open.
pub fn current(snapshot: &Snapshot) -> Option<List<'_>> {
    let Viewpoint { list_kind, view, row, .. } = snapshot.viewpoint;
    let is_called_for = snapshot.needs_list || !snapshot.now.faults.is_empty();
    let mut list = match (snapshot.playhead.attempt, view, list_kind) {
        _ if snapshot.in_editor => return None,
        (Some(attempt), ..) => tries::list(snapshot, attempt)?,
        (_, View::Reuse, _) => views::channels(snapshot),
        (_, View::Charts, _) => views::comparison(snapshot),
        (_, View::Search, _) => views::findings(snapshot),
        // A list would give away the answer to a question.
        _ if snapshot.playhead.is_posed => return None,
        (.., ListKind::None) if !is_called_for => return None,
        (.., ListKind::None | ListKind::Step) => step::list(snapshot),
        (.., ListKind::Channel) => why::channel(snapshot, true),
        (.., ListKind::Span) => why::span(snapshot),
        (.., ListKind::Bound) => why::bound(snapshot),
        (.., ListKind::History) => inspect::history(snapshot),
        (.., ListKind::Cell) => inspect::cell(snapshot),
    };
    list.cursor = list.cursor.or(row).map(|row| row.min(list.count.saturating_sub(1))).filter(|_| list.count > 0);
    if list_kind != ListKind::None && snapshot.playhead.attempt.is_none() && view.has_choice_of_list() {
        list.aside = format!("w {}/{}", list_kind as usize, ListKind::value_variants().len() - 1);
    }
    Some(list)
}
