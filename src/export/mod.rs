//! Things to take away: a picture of a step, a page that replays a run, a cast, a plan.

pub mod cast;
pub mod html;
pub mod svg;

use crate::formats::assignment_json::{self, Provenance};
use crate::search::Bound;
use crate::timeline::Moment;

/// The plan at `moment` as assignment JSON.
pub fn plan_json(moment: &Moment, bound: &Bound) -> String {
    let recipe = &moment.timeline.recipe;
    let phases = moment.timeline.scores_by_phase(moment.index).into_iter().map(|(phase, score)| (phase.name(), score));
    let mut provenance = Provenance::new(phases, moment.step().score, bound.span);
    provenance.optimal &= moment.is_whole();
    provenance.seed = (recipe.start.is_none() && recipe.edits.is_empty()).then_some(recipe.options.seed);
    assignment_json::write(moment.instance(), &moment.plan(), &provenance)
}

/// `text` as character data or an attribute value in XML or HTML.
fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
