//! The instance and its live numbers.

use super::Setting;
use crate::model::Score;
use crate::model::text::counted;

pub struct Header {
    pub name: String,
    /// What tells this run from others of its instance.
    pub traits: Vec<String>,
    pub sizes: [String; 2],
    pub score: Score,
    pub bound: u32,
    pub standing: Standing,
}

/// How far the plan is from being the best.
pub enum Standing {
    Partial { placed: usize, calls: usize },
    Faulty { faults: usize },
    Whole { verdict: String, is_optimal: bool },
}

impl Header {
    pub fn of(setting: &Setting) -> Self {
        let (now, bound) = (&setting.now, &setting.bound);
        let (instance, step) = (now.instance(), now.step());
        let standing = match now.faults.len() {
            0 if now.is_whole() => {
                Standing::Whole { verdict: bound.verdict(step.score.span), is_optimal: step.score.span <= bound.span }
            }
            0 => Standing::Partial { placed: step.placed, calls: instance.call_count() },
            faults => Standing::Faulty { faults },
        };
        Self {
            name: instance.name(),
            traits: setting.recipe().traits(),
            sizes: [counted(instance.cell_count(), "cell"), counted(instance.call_count(), "call")],
            score: step.score,
            bound: bound.span,
            standing,
        }
    }
}
