//! Things to take away: a picture of a step, a page that replays a run, a cast, a plan, a map for other tools.

mod cast;
mod film;
mod gis;
mod html;
mod markup;
mod svg;
pub mod worksheet;

use crate::explorer::{Exporter, SITE_LIST};
use crate::formats::plan::json::Provenance;
use crate::formats::{self, WithDiagnostics, plan};
use crate::model::{Assignment, Instance, Result};
use crate::scene::Snapshot;
use crate::timeline::Moment;

pub const EXTENSIONS: [&str; 8] = ["svg", "html", "cast", "csv", "json", "ass", "geojson", "kml"];
const PLAN_FORMATS: [&str; 6] = ["csv", "json", "ass", "geojson", "kml", SITE_LIST];
pub const EXPORTER: Exporter = Exporter { extensions: &EXTENSIONS, plan_formats: &PLAN_FORMATS, contents };

/// `format` is one of [`EXTENSIONS`], or [`SITE_LIST`].
pub fn contents(snapshot: &Snapshot, format: &str) -> Result<WithDiagnostics<String>> {
    // A plan is that of a whole step, whichever beat is on show.
    let now = &*snapshot.playhead.step;
    let mut contents = match format {
        "svg" => WithDiagnostics::plain(svg::write(snapshot)),
        "html" => WithDiagnostics::plain(html::write(snapshot)?),
        "cast" => WithDiagnostics::plain(film::write(snapshot)),
        "json" => WithDiagnostics::plain(plan_json(now, snapshot)),
        _ => bare_plan(now.instance(), &now.plan(), format)?,
    };
    if PLAN_FORMATS.contains(&format) && !now.is_whole() {
        contents.diagnostics.warn(format!("At step {} the plan is not yet whole and valid.", now.index));
    }
    Ok(contents)
}

/// A plan in a format that does not say how it came about.
pub fn bare_plan(instance: &Instance, plan: &Assignment, format: &str) -> Result<WithDiagnostics<String>> {
    let text = match format {
        "ass" => plan::ass::write(instance, plan)?,
        "geojson" => gis::geojson(&instance.whole(), &instance.merged(plan.clone()))?,
        "kml" => gis::kml(&instance.whole(), &instance.merged(plan.clone()))?,
        SITE_LIST => {
            let WithDiagnostics { value: list, diagnostics } = formats::write_site_list(instance, Some(plan))?;
            return Ok(WithDiagnostics { value: list.text, diagnostics });
        }
        _ => plan::table::write(instance, plan),
    };
    Ok(WithDiagnostics::plain(text))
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
    provenance.seed = recipe.follows_from_options().then_some(recipe.options.seed);
    plan::json::write(moment.instance(), &assignment, &provenance)
}
