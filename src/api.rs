//! The library's public functions.

use std::path::Path;

use crate::engine::{self, Event, Move, Observer, Options, Phase, Solution, Tally, Unobserved};
use crate::formats::{self, Noted, ReadOptions, Remarks, Source};
use crate::model::{Assignment, Error, Instance, Score, check};

/// One step of a run, as the explorer numbers them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// From 0.
    pub index: usize,
    /// The phase that it belongs to.
    pub phase: Phase,
    /// The name that `hexspan trace` gives it, such as `place`, `swap`, `compress` or `lower`.
    pub kind: &'static str,
    /// The calls whose channels it set.
    pub moves: &'a [Move],
    /// The span and Y of the calls placed so far.
    pub score: Score,
}

/// An instance, and what the commands would print about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// What was read.
    pub instance: Instance,
    /// How the file was understood, if its layout had to be inferred.
    pub notes: Vec<String>,
    /// What was left out or assumed, such as a column of notes or a wrong edge count.
    pub warnings: Vec<String>,
}

/// Reads an instance from a file in any format that hexspan knows, or by its built-in name.
/// [`load_with`] also gives the notes and warnings.
pub fn load(path_or_name: impl AsRef<Path>) -> Result<Instance, Error> {
    Ok(load_with(path_or_name, &ReadOptions::default())?.instance)
}

/// Reads an instance from the contents of such a file.
pub fn parse(contents: impl AsRef<[u8]>) -> Result<Instance, Error> {
    Ok(parse_with(contents, &ReadOptions::default())?.instance)
}

/// Like [`load`], with options, notes and warnings.
pub fn load_with(path_or_name: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, Error> {
    read(Source::instance(path_or_name.as_ref())?.with(options))
}

/// Like [`parse`], with options, notes and warnings.
///
/// ```
/// let loaded = hexspan::parse_with("source,target\na,b\nb,c", &Default::default())?;
/// assert_eq!(loaded.notes, ["instance: an edge list: 3 cells, 2 pairs, one call each"]);
/// # Ok::<(), hexspan::Error>(())
/// ```
pub fn parse_with(contents: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Loaded, Error> {
    read(Source::from_bytes("instance", contents.as_ref()).with(options))
}

fn read(source: Source) -> Result<Loaded, Error> {
    let Noted { value: instance, remarks: Remarks { notes, warnings } } = formats::read_instance(&source)?;
    Ok(Loaded { instance, notes, warnings })
}

/// One run of the algorithm. It fails only if `options` do not fit the instance.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Error> {
    options.check(instance.problem())?;
    Ok(engine::solve(instance.problem(), options, &mut Unobserved))
}

/// The same run as [`solve`], calling `on_step` after each step.
pub fn watch(instance: &Instance, options: &Options, on_step: impl FnMut(Step<'_>)) -> Result<Solution, Error> {
    options.check(instance.problem())?;
    Ok(engine::solve(instance.problem(), options, &mut Watcher { on_step, tally: Tally::default(), index: 0 }))
}

/// Describes each violation and unmet demand of a plan. A valid plan has none.
pub fn verify(instance: &Instance, assignment: &Assignment) -> Vec<String> {
    check(instance.problem(), assignment).map(|fault| fault.describe(instance)).collect()
}

struct Watcher<F> {
    on_step: F,
    tally: Tally,
    index: usize,
}

impl<F: FnMut(Step<'_>)> Observer for Watcher<F> {
    fn step(&mut self, event: Event, moves: &[Move]) {
        self.tally.apply(moves);
        let phase = event.phase().unwrap_or(Phase::Assignment);
        (self.on_step)(Step { index: self.index, phase, kind: event.kind(), moves, score: self.tally.score() });
        self.index += 1;
    }
}
