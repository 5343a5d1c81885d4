//! Choosing how many changes to make to a live plan, among the offers of a search.

use super::action::{Action, Direction, Search};
use super::effect::{Effect, LAST_STEP, Outcome};
use crate::model::{Assignment, Error};
use crate::scene::{Snapshot, lists};
use crate::search::Offers;
use crate::timeline::{Moment, Recipe};

/// Where the choice starts: about a night's work.
const FIRST_BUDGET: usize = 30;

#[derive(Clone, Copy)]
pub struct Trading {
    /// The best offer with at most so many changes is on show.
    pub budget: usize,
    /// The budget that the user has typed, which the search gives all its time to.
    pub named: Option<usize>,
}

impl Trading {
    pub fn new(named: Option<usize>) -> Self {
        Self { budget: named.unwrap_or(FIRST_BUDGET), named }
    }

    pub fn move_along(&mut self, way: Direction, offers: &Offers) {
        let Some(place) = offers.place_within(self.budget) else { return };
        if let Some(next) = place.checked_add_signed(way as isize).and_then(|place| offers.all().get(place)) {
            self.budget = offers.rung_of(next);
        }
    }

    /// Pins the carrier of the selected change on its old channel, and searches again. `shown` has the offer.
    pub fn strike(self, start: &Moment, shown: &Snapshot) -> Outcome {
        let none = || Error::new("no change is selected", "Choose one with the up and down keys");
        let change = lists::selected_change(shown).ok_or_else(none)?;
        let is_new = || Error::new("that carrier is new, so it has no channel to stay on", "Choose another");
        let old = change.old.ok_or_else(is_new)?;
        let instance = start.instance();
        let mut band = instance.details().band.clone();
        band.pin(change.part, old);
        let at_rest = start.timeline.recipe.with_origin(start.at_rest());
        let pinned = Recipe { instance: instance.with_band(band)?.into(), ..at_rest };
        let message =
            format!("{} stays on {old}, and is pinned there. u undoes that.", instance.short_name(change.part));
        let again = [Search::Trade(self.named), Search::Budget(self.budget)];
        let mut then: Vec<Effect> = again.map(|search| Effect::Do(Action::Search(search))).into();
        then.push(Effect::say(message));
        Ok(vec![Effect::change_run(pinned, LAST_STEP, then)])
    }
}

/// What changes are listed against. A plan that was mended is not on the air yet, so that is the plan before it.
pub fn live_plan(start: &Moment) -> Assignment {
    start.timeline.recipe.origin.mended_from().cloned().unwrap_or_else(|| start.plan())
}
