//! Sheets whose final plans all differ, so that no student can copy another's.

use std::collections::HashSet;

use super::exercise::Exercise;
use super::invented;
use crate::engine::Options;
use crate::model::text::counted;
use crate::model::{Channel, Error, Result};
use crate::timeline::Recipe;

/// The search gives up after so many seeds in a row that bring nothing new. An invented network takes far longer.
const INVENTED_IN_VAIN: usize = 60;
const OWN_IN_VAIN: usize = 3_000;

pub struct Sheet {
    /// `worksheet --seed` makes this sheet again.
    pub seed: u64,
    pub exercise: Exercise,
}

/// Each sheet has a network of its own. Plans that differ only in the names of their cells count as the same.
pub fn invented_class(first_seed: u64, count: usize) -> Result<Vec<Sheet>> {
    let make = |seed| Exercise::of(Recipe::new(invented::find(seed), Options::default()));
    let answer = |exercise: &Exercise| {
        let mut plan = final_plan(exercise);
        plan.sort_unstable();
        plan
    };
    gather(first_seed, count, INVENTED_IN_VAIN, make, answer)
}

/// All sheets have the teacher's network, each with the order of another seed. A single one keeps the seed given.
pub fn own_class(recipe: &Recipe, count: usize) -> Result<Vec<Sheet>> {
    let make = |seed| Exercise::of(Recipe { options: recipe.options.with_seed(seed), ..recipe.clone() });
    let patience = if count > 1 && recipe.options.is_random() { OWN_IN_VAIN } else { 1 };
    gather(recipe.options.seed, count, patience, make, final_plan)
}

fn final_plan(exercise: &Exercise) -> Vec<Vec<Channel>> {
    exercise.end().plan().channels().to_vec()
}

fn gather(
    first_seed: u64,
    count: usize,
    patience: usize,
    make: impl Fn(u64) -> Result<Exercise>,
    answer: impl Fn(&Exercise) -> Vec<Vec<Channel>>,
) -> Result<Vec<Sheet>> {
    let mut sheets = Vec::new();
    let mut answers = HashSet::new();
    let mut first_refusal = None;
    let mut seed = first_seed;
    let mut in_vain = 0;
    while sheets.len() < count && in_vain < patience {
        in_vain += 1;
        match make(seed) {
            Ok(exercise) if answers.insert(answer(&exercise)) => {
                sheets.push(Sheet { seed, exercise });
                in_vain = 0;
            }
            Ok(_) => {}
            Err(refusal) => _ = first_refusal.get_or_insert(refusal),
        }
        seed = seed.wrapping_add(1);
    }
    match first_refusal {
        _ if sheets.len() == count => Ok(sheets),
        Some(refusal) if sheets.is_empty() => Err(refusal),
        _ => Err(too_few(sheets.len(), count)),
    }
}

fn too_few(found: usize, wanted: usize) -> Error {
    let cause = format!("only {} with different answers could be found, not {wanted}", counted(found, "sheet"));
    Error::new(cause, format!("Nothing was written. Ask for --count {found}, or take another network or ordering"))
}
