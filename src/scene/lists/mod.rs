//! The list at the side of the screen. Each answers one question, and says what the map should
//! light.

mod account;
mod bound;
mod changes;
mod comparison;
mod inspect;
mod interference;
mod list;
mod pairs;
mod score;
mod step;
mod tries;
mod views;
mod violations;
mod why;

pub use changes::selected_change;
use clap::ValueEnum;
pub use list::{List, Row};

use super::{ListKind, Shading, Snapshot, View};

/// `None` if no list is open.
pub fn current(snapshot: &Snapshot) -> Option<List<'_>> {
    if snapshot.in_editor {
        return None;
    }
    let mut list = match snapshot.playhead.attempt {
        Some(attempt) => tries::list(snapshot, attempt)?,
        None => of_view(snapshot)?,
    };
    let wanted_row = list.cursor.or(snapshot.viewpoint.row);
    list.cursor = match list.count {
        0 => None,
        count => wanted_row.map(|row| row.min(count - 1)),
    };
    Some(list)
}

fn of_view(snapshot: &Snapshot) -> Option<List<'_>> {
    match snapshot.viewpoint.view {
        View::Reuse => Some(views::channels(snapshot)),
        View::Charts => Some(comparison::list(snapshot)),
        View::Plans => None,
        View::Search => Some(views::findings(snapshot)),
        View::Map | View::Channels | View::Constraints => chosen(snapshot),
    }
}

/// The list that the user has chosen, in a view that has the choice.
fn chosen(snapshot: &Snapshot) -> Option<List<'_>> {
    // A list would give away the answer to a question.
    if snapshot.playhead.is_posed {
        return None;
    }
    let recipe = snapshot.recipe();
    if snapshot.playhead.held().is_some() {
        return recipe.origin.is_by_hand().then(|| score::list(snapshot));
    }
    let kind = snapshot.viewpoint.list_kind;
    let has_a_score = recipe.origin.is_by_hand() || (recipe.origin.placings().is_some() && snapshot.now.is_last());
    let is_sound_step_of_log = recipe.origin.log().is_some() && snapshot.now.faults.is_empty();
    let mut list = match kind {
        ListKind::None if snapshot.trade().is_some() => return Some(changes::list(snapshot)),
        ListKind::None if has_a_score && !snapshot.now.is_broken() => return Some(score::list(snapshot)),
        ListKind::None if snapshot.shows_interference() => return Some(interference::list(snapshot)),
        ListKind::None if is_sound_step_of_log && !snapshot.needs_list => return Some(violations::none_in_log()),
        ListKind::None => {
            let is_called_for = snapshot.needs_list || !snapshot.now.faults.is_empty();
            let mut list = is_called_for.then(|| step::list(snapshot))?;
            // A fill that was asked for stays, and violations are marks on it.
            if snapshot.viewpoint.shading != Shading::Load {
                list.lighting.cells.clear();
            }
            return Some(list);
        }
        ListKind::Step => step::list(snapshot),
        ListKind::Channel => why::channel(snapshot, why::Blockers::Lit),
        ListKind::Span => why::span(snapshot),
        ListKind::Bound => bound::list(snapshot),
        ListKind::History => inspect::history(snapshot),
        ListKind::Account => account::list(snapshot),
        ListKind::Cell => inspect::cell(snapshot),
    };
    list.aside = format!("w {}/{}", kind as usize, ListKind::value_variants().len() - 1);
    Some(list)
}
