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

use super::{Lens, Setting, View, Viewpoint};

/// `None` if no list is open.
pub fn current(setting: &Setting) -> Option<List<'_>> {
    let Viewpoint { lens, view, row, .. } = setting.viewpoint;
    let is_called_for = setting.needs_list || !setting.now.faults.is_empty();
    let mut list = match (setting.shot.attempt, view, lens) {
        _ if setting.in_editor => return None,
        (Some(attempt), ..) => tries::list(setting, attempt)?,
        (_, View::Reuse, _) => views::channels(setting),
        (_, View::Charts, _) => views::comparison(setting),
        (_, View::Search, _) => views::findings(setting),
        // A list would give away the answer to a question.
        _ if setting.shot.is_posed => return None,
        (.., Lens::None) if !is_called_for => return None,
        (.., Lens::None | Lens::Step) => step::list(setting),
        (.., Lens::Channel) => why::channel(setting, true),
        (.., Lens::Span) => why::span(setting),
        (.., Lens::Bound) => why::bound(setting),
        (.., Lens::History) => inspect::history(setting),
        (.., Lens::Cell) => inspect::cell(setting),
    };
    list.cursor = list.cursor.or(row).map(|row| row.min(list.count.saturating_sub(1))).filter(|_| list.count > 0);
    if lens != Lens::None && setting.shot.attempt.is_none() && view.has_lenses() {
        list.aside = format!("w {}/{}", lens as usize, Lens::value_variants().len() - 1);
    }
    Some(list)
}
