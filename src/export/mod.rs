//! Things to take away: a picture of a step, a page that replays a run, a cast, a plan.

mod cast;
mod film;
mod html;
mod markup;
mod svg;
pub mod worksheet;

use crate::explorer::Exporter;
use crate::formats::WithDiagnostics;
use crate::formats::plan;
use crate::formats::plan::json::Provenance;
use crate::model::Result;
use crate::scene::Snapshot;
use crate::timeline::Moment;

pub const EXTENSIONS: [&str; 5] = ["svg", "html", "cast", "csv", "json"];
pub const EXPORTER: Exporter = Exporter { extensions: &EXTENSIONS, contents };

/// `format` is one of [`EXTENSIONS`].
pub fn contents(snapshot: &Snapshot, format: &str) -> Result<WithDiagnostics<String>> {
    // A plan is that of a whole step, whichever beat is on show.
    let now = &*snapshot.playhead.step;
    let value = match format {
        "svg" => svg::write(snapshot),
        "html" => html::write(snapshot)?,
        "cast" => film::write(snapshot),
        "csv" => plan::table::write(now.instance(), &now.plan()),
        _ => plan_json(now, snapshot),
    };
    let is_partial = ["csv", "json"].contains(&format) && !now.is_whole();
    let warning = is_partial.then(|| format!("At step {} the plan is not yet whole and valid.", now.index));
    Ok(WithDiagnostics::with_warning(value, warning))
}

/// The plan at `moment` as assignment JSON.
fn plan_json(moment: &Moment, snapshot: &Snapshot) -> String {
    let recipe = &moment.timeline.recipe;
    let phases = moment.timeline.scores_by_phase(moment.index).into_iter().map(|(phase, score)| (phase.name(), score));
    let mut provenance = Provenance::new(phases, moment.step().score, snapshot.bound.span);
    snapshot.top_bound.judge(moment.instance(), &moment.plan(), None, &mut provenance);
    // A plan with violations has no status.
    provenance.fit.take_if(|_| !moment.faults.is_empty());
    provenance.optimal &= moment.is_whole();
    provenance.seed = (recipe.start.is_none() && recipe.edits.is_empty()).then_some(recipe.options.seed);
    plan::json::write(moment.instance(), &moment.plan(), &provenance)
}
