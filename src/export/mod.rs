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
    let is_plan = matches!(format, "csv" | "json");
    let mut warning = None;
    if is_plan && !now.is_whole() {
        warning = Some(format!("At step {} the plan is not yet whole and valid.", now.index));
    }
    Ok(WithDiagnostics::with_warning(value, warning))
}

/// The plan at `moment` as assignment JSON.
fn plan_json(moment: &Moment, snapshot: &Snapshot) -> String {
    let assignment = moment.plan();
    let phases = moment.timeline.scores_by_phase(moment.index).into_iter().map(|(phase, score)| (phase.name(), score));
    let mut provenance = Provenance::new(phases, moment.step().score, snapshot.bound.span);
    snapshot.top_bound.judge(moment.instance(), &assignment, None, &mut provenance);
    if !moment.faults.is_empty() {
        // A plan with violations has no status.
        provenance.fit = None;
    }
    if !moment.is_whole() {
        provenance.optimal = false;
    }
    let recipe = &moment.timeline.recipe;
    let follows_from_seed = recipe.start.is_none() && recipe.edits.is_empty();
    provenance.seed = follows_from_seed.then_some(recipe.options.seed);
    plan::json::write(moment.instance(), &assignment, &provenance)
}
