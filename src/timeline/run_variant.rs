//! A recipe without its instance, as a run file has it.
//!
//! Up to version 4 a file has only `options`, `start` and `placings`, and the phases that follow a plan are those that
//! the options do not skip. A recipe that this cannot tell has `then` and `origin` too, and needs version 5.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::origin::UNNAMED_PLAN;
use super::{Edit, LoggedMove, Origin, Placing, Recipe, Then, check_fit};
use crate::engine::{Options, Part};
use crate::model::{Assignment, Channel, Error, Instance, Result, Stray};
use crate::search::Method;

const VERSION_OF_PLACINGS: u32 = 4;
pub const VERSION_OF_ORIGINS: u32 = 5;

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Variant {
    options: Options,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    start: Option<Vec<Vec<Channel>>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    placings: Option<Vec<Placing>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    moves: Option<Vec<LoggedMove>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    origin: Option<OriginOfStart>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    then: Option<Then>,
    #[serde(default)]
    edits: Vec<Edit>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase", deny_unknown_fields)]
enum OriginOfStart {
    Given {
        name: String,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        strays: Vec<Stray>,
    },
    Found {
        method: Method,
        from: Vec<Vec<Channel>>,
    },
}

impl Variant {
    /// In the oldest form that holds all of `recipe`.
    pub fn of(recipe: &Recipe) -> Self {
        let listed = |plan: &Assignment| {
            recipe.instance.problem().cells().map(|part| recipe.instance.listed_channels(plan, part)).collect()
        };
        let old_form = Self {
            options: recipe.engine_options(),
            start: recipe.origin.plan().map(listed),
            placings: recipe.origin.placings().map(<[Placing]>::to_vec),
            moves: None,
            origin: None,
            then: None,
            edits: recipe.edits.clone(),
        };
        if old_form.clone().into_recipe(&recipe.instance).is_ok_and(|read_back| read_back == *recipe) {
            return old_form;
        }
        let origin = match &recipe.origin {
            Origin::Given { name, strays, .. } => {
                Some(OriginOfStart::Given { name: name.clone(), strays: strays.to_vec() })
            }
            Origin::Found { method, from, .. } => Some(OriginOfStart::Found { method: *method, from: listed(from) }),
            Origin::Greedy | Origin::Replay { .. } | Origin::Log { .. } | Origin::Hand { .. } => None,
        };
        let moves = recipe.origin.log().map(<[LoggedMove]>::to_vec);
        Self { options: recipe.options.clone(), moves, origin, then: recipe.origin.then(), ..old_form }
    }

    /// The oldest version of a run file that can hold it.
    pub fn version(&self) -> u32 {
        if self.then.is_some() {
            VERSION_OF_ORIGINS
        } else if self.placings.is_some() {
            VERSION_OF_PLACINGS
        } else {
            1
        }
    }

    /// An error names the key at fault as its field.
    pub fn into_recipe(self, instance: &Arc<Instance>) -> Result<Recipe> {
        self.check_keys()?;
        let (options, then) = self.own_options_and_phases();
        let origin = match (self.start, self.placings) {
            (Some(start), _) => origin_of_start(Assignment::new(start), self.origin, instance)?,
            (None, Some(placings)) if placings.is_empty() => Origin::Hand { then },
            (None, Some(placings)) => Origin::Replay { placings: placings.into(), then },
            (None, None) => self.moves.map_or(Origin::Greedy, |moves| Origin::Log { moves: moves.into(), then }),
        };
        Ok(Recipe { instance: instance.clone(), options, origin: origin.with_then(then), edits: self.edits })
    }

    fn check_keys(&self) -> Result<()> {
        if self.start.is_some() && self.placings.is_some() {
            let error = Error::new("a run has both `start` and `placings`", "Remove the one that it is not made from");
            return Err(error.in_field("placings"));
        }
        if self.moves.is_some() && (self.start.is_some() || self.placings.is_some()) {
            let error = Error::new("a run has `moves` beside another plan", "Remove the one that it is not made from");
            return Err(error.in_field("moves"));
        }
        if self.origin.is_some() && self.start.is_none() {
            return Err(Error::new("a run has an `origin` but no `start`", "Remove it").in_field("origin"));
        }
        if self.then.is_some() && self.start.is_none() && self.placings.is_none() && self.moves.is_none() {
            return Err(Error::new("a run has `then` but no plan for it to follow", "Remove it").in_field("then"));
        }
        Ok(())
    }

    /// In the old form, some phases are only skipped to leave a plan alone. They are none of the user's options.
    fn own_options_and_phases(&self) -> (Options, Then) {
        let mut options = self.options.clone();
        if let Some(then) = self.then {
            return (options, then);
        }
        let mut then = Then::all_but_skipped(&options);
        if self.placings.is_some() && options.skip == Then::Nothing.skipped() {
            then = Then::Nothing;
        }
        let leaves_start_alone = self.start.is_some() && then == Then::SwitchedOff;
        if self.placings.is_some() || leaves_start_alone {
            options.skip.retain(|&part| part == Part::Forced);
        }
        (options, then)
    }
}

fn origin_of_start(plan: Assignment, stated: Option<OriginOfStart>, instance: &Instance) -> Result<Origin> {
    match stated {
        None => Ok(Origin::given(plan, UNNAMED_PLAN)),
        Some(OriginOfStart::Given { name, strays }) => {
            Ok(Origin::Given { plan: plan.into(), name, strays: strays.into(), then: Then::Nothing })
        }
        Some(OriginOfStart::Found { method, from }) => {
            let from = Assignment::new(from);
            check_fit(instance, &from).map_err(|error| error.in_field("from"))?;
            Ok(Origin::found(plan, method, from))
        }
    }
}
