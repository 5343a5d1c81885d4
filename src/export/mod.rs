//! Things to take away: a picture of a step, a page that replays a run, a cast, a plan, a map for other tools.

pub mod account;
mod cast;
mod film;
mod gis;

mod markup;
mod page;
mod svg;
pub mod worksheet;

use crate::explorer::{Exporter, SITE_LIST, WORK_ORDER};
use crate::formats::plan::json::PhaseScore;
use crate::formats::{self, EncodedText, WithDiagnostics, plan};
use crate::model::text::counted;
use crate::model::{Assignment, Error, Instance, Result, Stray};
use crate::scene::Snapshot;
use crate::timeline::{Moment, Origin};

pub const EXTENSIONS: [&str; 8] = ["svg", "html", "cast", "csv", "json", "ass", "geojson", "kml"];
const PLAN_FORMATS: [&str; 6] = ["csv", "json", "ass", "geojson", "kml", SITE_LIST];
pub const EXPORTER: Exporter = Exporter { extensions: &EXTENSIONS, plan_formats: &PLAN_FORMATS, contents };

pub use svg::slide::write as slide;

/// `format` is one of [`EXTENSIONS`], or [`SITE_LIST`].
pub fn contents(snapshot: &Snapshot, format: &str) -> Result<WithDiagnostics<EncodedText>> {
    // A plan is that of a whole step, whichever beat is on show.
    let now = &*snapshot.playhead.step;
    let strays = snapshot.recipe().origin.strays();
    let mut contents = match format {
        "svg" => WithDiagnostics::plain(svg::write(snapshot).into()),
        "html" => WithDiagnostics::plain(page::write(snapshot)?.into()),
        "cast" => WithDiagnostics::plain(film::write(snapshot).into()),
        "json" => WithDiagnostics::plain(plan_json(now, snapshot).into()),
        WORK_ORDER => {
            let no_start =
                || Error::new("this plan was not made from another", "Press s to improve it, or M to mend it");
            let changes = snapshot.changes().ok_or_else(no_start)?;
            WithDiagnostics::plain(plan::changes::write(now.instance(), &changes).into())
        }
        _ => bare_plan(now.instance(), &now.plan(), strays, format)?,
    };
    if !PLAN_FORMATS.contains(&format) {
        return Ok(contents);
    }
    let verdict = now.verdict(&snapshot.top_bound);
    if !verdict.is_whole() {
        let when = if snapshot.recipe().is_plan() {
            "The plan is not".to_owned()
        } else {
            format!("At step {} the plan is not yet", now.index)
        };
        contents.diagnostics.warn(format!("{when} whole and valid: {verdict}."));
    }
    if !strays.is_empty() && format != "csv" {
        let cells = counted(strays.len(), "cell");
        contents
            .diagnostics
            .warn(format!("The channels of {cells} that the network lacks are only kept in a plan as .csv."));
    }
    Ok(contents)
}

/// A plan in a format that does not say how it came about.
pub fn bare_plan(
    instance: &Instance,
    plan: &Assignment,
    strays: &[Stray],
    format: &str,
) -> Result<WithDiagnostics<EncodedText>> {
    let text = match format {
        "ass" => plan::ass::write(instance, plan)?,
        "geojson" => gis::geojson(&instance.whole(), &instance.merged(plan.clone()))?,
        "kml" => gis::kml(&instance.whole(), &instance.merged(plan.clone()))?,
        SITE_LIST => {
            let WithDiagnostics { value: list, diagnostics } = formats::write_site_list(instance, Some(plan))?;
            return Ok(WithDiagnostics { value: list.text, diagnostics });
        }
        _ => plan::table::write(instance, plan, strays),
    };
    Ok(WithDiagnostics::plain(text.into()))
}

/// The plan at `moment` as assignment JSON.
fn plan_json(moment: &Moment, snapshot: &Snapshot) -> String {
    let recipe = &moment.timeline.recipe;
    let plan = moment.plan();
    let mut provenance =
        snapshot.top_bound.provenance(moment.instance(), &plan, recipe.objective(), &snapshot.bound, None);
    if !recipe.is_plan() {
        for (phase, score) in moment.timeline.scores_by_phase(moment.index) {
            provenance.phases.push(PhaseScore::new(phase.name(), score, moment.unserved()));
        }
    }
    if recipe.follows_from_options() {
        provenance.seed = Some(recipe.options.seed);
        provenance.options = serde_json::to_value(&recipe.options).ok();
    }
    if let Origin::Found { method, .. } = recipe.origin {
        provenance.method = Some(method.name_in_json());
    }
    plan::json::write(moment.instance(), &plan, &provenance)
}
