//! What belongs in each blank of a sheet, and the limits of what fits on its pages.

use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use crate::engine::{Event, Move, Phase, Triangle};
use crate::model::limits::at_most;
use crate::model::{CallId, CellId, Channel, Error, Instance, Result};
use crate::timeline::tries::{Attempt, Tries, Verdict};
use crate::timeline::{Moment, Recipe, Timeline};

const MOST_CELLS: u64 = 9;
const MOST_CALLS: u64 = 14;
const WIDEST_NAME: u64 = 10;
const HIGHEST_CHANNEL: u64 = 27;
const MOST_SWAPS_TRIED: u64 = 60;
const MOST_TRIANGLES: u64 = 4;
const MOST_PASSES: u64 = 4;

pub struct Exercise {
    /// Step 0 of the run.
    pub start: Moment,
    /// In the order of the calls.
    pub placings: Vec<Placing>,
    pub rounds: Vec<Round>,
    /// The plan after each pass of smoothing. The last pass changes nothing.
    pub passes: Vec<Moment>,
}

/// The turn of one call.
pub struct Placing {
    pub call: CallId,
    pub first_room: Channel,
    pub swaps: Vec<SwapTried>,
    /// After any swap.
    pub top: Channel,
}

pub struct SwapTried {
    /// Those of v and then of its rivals, each to its first room.
    pub moves: Vec<Move>,
    pub is_kept: bool,
}

/// One triangle of a compression.
pub struct Round {
    /// From 1. The triangles of a clique share theirs.
    pub number: u32,
    pub triangle: Triangle,
    /// Of the calls that are in place afterwards.
    pub top: Channel,
}

impl Exercise {
    /// Refuses a run that does not fit on paper, or that the printed rules do not cover.
    pub fn of(recipe: Recipe) -> Result<Self> {
        check_network(&recipe)?;
        let start = Moment::new(Arc::new(Timeline::record(recipe)?), 0);
        check_run(&start.timeline)?;
        let mut exercise = Self { start, placings: Vec::new(), rounds: Vec::new(), passes: Vec::new() };
        for index in 0..exercise.start.timeline.last() {
            exercise.note(exercise.start.at(index));
        }
        Ok(exercise)
    }

    pub fn instance(&self) -> &Instance {
        self.start.instance()
    }

    pub fn recipe(&self) -> &Recipe {
        &self.start.timeline.recipe
    }

    pub fn after(&self, phase: Phase) -> Moment {
        self.start.at(self.start.timeline.steps_of(phase).end - 1)
    }

    pub fn end(&self) -> Moment {
        self.start.at(self.start.timeline.last())
    }

    /// Letters in their own order, and any other names in that of the network.
    pub fn cells(&self) -> Vec<CellId> {
        let instance = self.instance();
        let mut cells: Vec<CellId> = instance.problem().cells().collect();
        if cells.iter().all(|&cell| instance.short_name(cell).len() == 1) {
            cells.sort_by_key(|&cell| instance.short_name(cell));
        }
        cells
    }

    fn note(&mut self, step: Moment) {
        let top = step.step().top;
        match step.event() {
            &Event::Place { call, .. } => {
                self.placings.push(Placing { call, first_room: step.moves()[0].to, swaps: Vec::new(), top });
            }
            Event::Swap { .. } | Event::SwapsFailed { .. } => {
                if let Some(placing) = self.placings.last_mut() {
                    placing.swaps = swaps_tried(&step);
                    placing.top = top;
                }
            }
            Event::Compress { iteration, triangles } => self.note_compression(&step, *iteration, triangles),
            Event::PassEnd { .. } => self.passes.push(step),
            _ => {}
        }
    }

    fn note_compression(&mut self, step: &Moment, number: u32, triangles: &[Triangle]) {
        let mut channels = step.timeline.channels_at(step.index - 1);
        for triangle in triangles {
            channels[triangle.v.index()] = None;
        }
        for &triangle in triangles {
            triangle.apply(&mut channels);
            let top = channels.iter().flatten().copied().max().unwrap_or(0);
            self.rounds.push(Round { number, triangle, top });
        }
    }
}

fn swaps_tried(step: &Moment) -> Vec<SwapTried> {
    let Some(tries) = Tries::of(step) else { return Vec::new() };
    let mut swaps = Vec::new();
    for tried in (0..tries.count).map_while(|index| tries.get(index)) {
        if let Attempt::Swap(moves) = tried.attempt {
            swaps.push(SwapTried { moves, is_kept: tried.verdict == Verdict::Kept });
        }
    }
    swaps
}

fn check_network(recipe: &Recipe) -> Result<()> {
    let instance = &recipe.instance;
    let problem = instance.problem();
    let remedy = "A sheet has three pages, so take a smaller network. `hexspan shrink` can make one";
    at_most("the number of cells for a worksheet", instance.user_cell_count() as u64, MOST_CELLS, remedy)?;
    at_most("the number of calls for a worksheet", instance.call_count() as u64, MOST_CALLS, remedy)?;
    let widest_name = problem.cells().map(|cell| instance.short_name(cell).width()).max().unwrap_or(0);
    at_most("the length of a cell's name on a worksheet", widest_name as u64, WIDEST_NAME, "Shorten the names")?;
    if instance.call_count() == 0 {
        return Err(Error::new("the network has no calls, so a sheet would be empty", "Give a cell a demand"));
    }
    if problem.is_limited() || instance.user_cell_count() != problem.cell_count() {
        let cause = "a worksheet's rules know no band, no barred or pinned channel and no control carrier";
        return Err(Error::new(cause, "Give a network that has only demands and separations"));
    }
    if !recipe.follows_from_options() {
        return Err(Error::new("a worksheet follows the greedy, with no plan or edit", "Give the instance itself"));
    }
    Ok(())
}

fn check_run(timeline: &Timeline) -> Result<()> {
    let mut swaps = 0;
    let mut triangles = 0;
    let mut passes = 0;
    for step in timeline.steps() {
        match &step.event {
            Event::Swap { tried, .. } | Event::SwapsFailed { tried, .. } => swaps += tried,
            Event::Compress { triangles: kept, .. } => triangles += kept.len() as u64,
            Event::PassEnd { .. } => passes += 1,
            _ => {}
        }
    }
    let remedy = "Try another --seed, or a smaller network";
    at_most("the highest channel on a worksheet", timeline.peak().into(), HIGHEST_CHANNEL, remedy)?;
    at_most("the number of swaps to try on a worksheet", swaps, MOST_SWAPS_TRIED, remedy)?;
    at_most("the number of compressions on a worksheet", triangles, MOST_TRIANGLES, remedy)?;
    at_most("the number of passes on a worksheet", passes, MOST_PASSES, remedy)
}
