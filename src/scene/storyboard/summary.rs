//! A whole plan in a sentence or two. How it stands against the bound is in the header.

use crate::engine::Part;
use crate::model::text::{counted, printable};
use crate::model::{Objective, in_figures};
use crate::timeline::{Moment, Then};

/// A given or found plan that is whole and valid, before any phase.
pub fn of_start(now: &Moment) -> String {
    let recipe = &now.timeline.recipe;
    let mut sentence = format!("It serves all {} and breaks no rule.", counted(now.step().placed, "call"));
    if recipe.objective() == Objective::Interference {
        sentence += &interference(now);
    }
    if let Some(phases) = recipe.origin.then().and_then(Then::in_words) {
        sentence += &format!(" The next steps change it, by {phases}.");
    }
    if let Some(first) = recipe.origin.strays().first() {
        let cells = counted(recipe.origin.strays().len(), "cell");
        sentence += &format!(" Its file also has {cells} that the network lacks, such as {}.", printable(&first.cell));
    }
    sentence
}

/// What a run has come to.
pub fn of_end(now: &Moment) -> String {
    if now.unserved() > 0 {
        return format!(
            "The run has left out {}, marked on the map. Press s to search for a whole plan, or for a proof that \
             there is none.",
            counted(now.unserved(), "call")
        );
    }
    if now.step().placed == 0 {
        return "There are no calls, so the span is 0.".to_owned();
    }
    let calls = counted(now.step().placed, "call");
    let score = now.step().score;
    let mut sentence = about_phases(now);
    sentence += &format!("The plan gives {calls} a span of {} and a mean channel Y of {:.2}.", score.span, score.y);
    if now.instance().volunteers_interference() {
        sentence += &interference(now);
    }
    sentence
}

/// What the user may not expect of the phases: that one has not run, or that they have changed a plan.
fn about_phases(now: &Moment) -> String {
    let recipe = &now.timeline.recipe;
    if recipe.origin.is_greedy() && !recipe.options.runs(Part::Smoothing) {
        return "Smoothing is switched off. ".to_owned();
    }
    let (Some(start), Some(phases)) = (recipe.origin.plan(), recipe.origin.then().and_then(Then::in_words)) else {
        return String::new();
    };
    let moved = counted(start.served() - now.plan().kept_of(start), "channel");
    format!("By {phases}, {moved} moved; Home shows the plan as it was. ")
}

fn interference(now: &Moment) -> String {
    format!(" Its {} is {}.", now.instance().interference_name(), in_figures(now.toll().total))
}
