//! The columns of an experiment. Programs read them, so new ones only ever go at the end.

use crate::engine::{Options, Part};
use crate::model::{Channel, Instance};
use crate::search::experiment::{Standard, Trial};

/// The columns that hold words: instance, ordering and without.
pub const FLUSH_LEFT: [usize; 3] = [0, 1, 4];

/// Which of the optional columns there are.
#[derive(Clone, Copy)]
pub struct Shape {
    pub has_seed: bool,
    pub has_refined: bool,
    pub has_limits: bool,
}

/// Some runs with the same options. There is at least one.
pub struct Sample<'a> {
    pub instance: &'a Instance,
    pub standard: &'a Standard,
    pub options: &'a Options,
    pub trials: &'a [Trial],
}

/// A title, and the field under it, which may be empty.
type Column = (&'static str, fn(&Sample<'_>) -> Option<String>);

const USUAL: [Column; 15] = [
    ("instance", |sample| Some(sample.instance.name())),
    ("ordering", |sample| Some(sample.options.ordering.to_string())),
    ("tuple", |sample| Some(sample.options.tuple.to_string())),
    ("clique", |sample| Some(sample.options.clique.to_string())),
    ("without", |sample| Some(sample.options.skip.first().map_or("none".to_owned(), Part::to_string))),
    ("runs", |sample| Some(sample.trials.len().to_string())),
    ("bound", |sample| Some(sample.standard.bound.map_or("impossible".to_owned(), |bound| bound.to_string()))),
    ("best", |sample| Some(sample.best()?.to_string())),
    ("mean", |sample| sample.mean(|trial| trial.top.into()).map(two_places)),
    ("gap", |sample| Some((sample.best()? - sample.standard.bound?).to_string())),
    ("assigned", |sample| sample.mean(|trial| trial.assigned.into()).map(two_places)),
    ("compressed", |sample| sample.mean(|trial| trial.compressed.into()).map(two_places)),
    ("y", |sample| sample.mean(|trial| trial.y).map(two_places)),
    ("ms", |sample| Some(format!("{:.3}", sample.mean_of_all(|trial| trial.time.as_secs_f64() * 1e3)))),
    ("sd", |sample| sample.standard_deviation().map(two_places)),
];
const SEED: Column = ("seed", |sample| Some(sample.trials[0].seed.to_string()));
const REFINED: Column = ("refined", |sample| Some(sample.standard.best?.to_string()));
const UNDER_LIMITS: [Column; 2] = [
    ("whole", |sample| Some(sample.whole().count().to_string())),
    ("unserved", |sample| Some(two_places(sample.mean_of_all(|trial| trial.unserved as f64)))),
];

fn two_places(figure: f64) -> String {
    format!("{figure:.2}")
}

impl Shape {
    fn columns(self) -> Vec<Column> {
        let mut columns = USUAL.to_vec();
        if self.has_seed {
            columns.push(SEED);
        }
        if self.has_refined {
            columns.push(REFINED);
        }
        if self.has_limits {
            columns.extend(UNDER_LIMITS);
        }
        columns
    }

    pub fn heading(self) -> Vec<String> {
        self.columns().iter().map(|&(title, _)| title.to_owned()).collect()
    }

    pub fn row(self, sample: &Sample<'_>) -> Vec<String> {
        self.columns().iter().map(|(_, field)| field(sample).unwrap_or_default()).collect()
    }
}

impl Sample<'_> {
    /// A run that leaves calls out has no top to compare.
    fn whole(&self) -> impl Iterator<Item = &Trial> {
        self.trials.iter().filter(|trial| trial.unserved == 0)
    }

    fn best(&self) -> Option<Channel> {
        self.whole().map(|trial| trial.top).min()
    }

    /// Over the whole runs.
    fn mean(&self, figure: impl Fn(&Trial) -> f64) -> Option<f64> {
        let count = self.whole().count();
        (count > 0).then(|| self.whole().map(figure).sum::<f64>() / count as f64)
    }

    fn mean_of_all(&self, figure: impl Fn(&Trial) -> f64) -> f64 {
        self.trials.iter().map(figure).sum::<f64>() / self.trials.len() as f64
    }

    /// That of a sample, which takes two runs.
    fn standard_deviation(&self) -> Option<f64> {
        let mean = self.mean(|trial| trial.top.into())?;
        let squares: f64 = self.whole().map(|trial| (f64::from(trial.top) - mean).powi(2)).sum();
        let freedom = self.whole().count() - 1;
        (freedom > 0).then(|| (squares / freedom as f64).sqrt())
    }
}
