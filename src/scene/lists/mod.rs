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

pub fn current(setting: &Setting) -> List<'_> {
    let mut list = match (setting.viewpoint.attempt, setting.viewpoint.view, setting.viewpoint.lens) {
        _ if setting.in_editor => List::words("", ""),
        (Some(attempt), ..) => tries::list(setting, attempt),
        (_, View::Reuse, _) => views::channels(setting),
        (_, View::Charts, _) => views::comparison(setting),
        (_, View::Search, _) => views::findings(setting),
        (.., Lens::Step) => step::list(setting),
        (.., Lens::Channel) => why::channel(setting, true),
        (.., Lens::Span) => why::span(setting),
        (.., Lens::Bound) => why::bound(setting),
        (.., Lens::History) => inspect::history(setting),
        (.., Lens::Cell) => inspect::cell(setting),
    };
    list.cursor = list
        .cursor
        .or(setting.viewpoint.row)
        .map(|row| row.min(list.count.saturating_sub(1)))
        .filter(|_| list.count > 0);
    let Viewpoint { lens, view, attempt, .. } = setting.viewpoint;
    if lens != Lens::Step && attempt.is_none() && view.has_lenses() {
        list.aside = format!("w {}/{}", lens as usize + 1, Lens::value_variants().len());
    }
    list
}
