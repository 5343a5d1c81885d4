//! The editor: a cursor on the grid, and changes to the instance. Each change is a new run, so
//! the span, Y, the bound and undo all work as they do elsewhere.

use super::action::{Action, Edit, Look, Study};
use super::effect::{Effect, Effects, FileRequest, Home, Outcome};
use super::replanning::replan;
use crate::engine::Options;
use crate::model::{CellId, Error, Hex, Instance, Layout, Result, Spectrum};
use crate::scene::{Snapshot, View};
use crate::timeline::Recipe;

const FIRST_DEMAND: u32 = 2;

#[derive(Default)]
pub struct Editor {
    is_open: bool,
    cursor: Hex,
    /// Which of the rules is chosen.
    rule: usize,
    /// The place of the other cell of a pair.
    mark: Option<Hex>,
    /// The demand typed so far.
    typed: Option<u32>,
    /// A network built from nothing gets a larger grid, which keeps still for its first cells.
    is_from_nothing: bool,
    /// The run from before the changes to the network, whose plan can still be kept.
    before: Option<Snapshot>,
    /// A change that waits for the user to agree to replan.
    offered: Option<Instance>,
    /// The user has agreed once.
    keeps_plans: bool,
}

/// A separation that can be changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Distance(usize),
    Pair([CellId; 2]),
}

/// What the editor shows.
pub struct Draft {
    pub corners: (Hex, Hex),
    pub cursor: Hex,
    pub mark: Option<Hex>,
    /// The separations on offer, each with its value.
    pub rules: Vec<(Rule, u32)>,
    pub chosen_rule: usize,
}

/// How the network stands on disk.
#[derive(Clone, Copy, Default)]
pub struct OnDisk {
    pub is_blank: bool,
    pub lacks_edits: bool,
}

impl Editor {
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub fn draft(&self, snapshot: &Snapshot) -> Option<Draft> {
        self.is_open.then(|| {
            let rules = self.rules(snapshot);
            let chosen_rule = self.rule.min(rules.len().saturating_sub(1));
            Draft { corners: self.grid(&snapshot.layout), cursor: self.cursor, mark: self.mark, rules, chosen_rule }
        })
    }

    /// Keeps the cursor on the grid, and the mark on a cell.
    pub fn fit_to(&mut self, layout: &Layout) {
        let ((low, high), Hex { column, row }) = (self.grid(layout), self.cursor);
        self.cursor = Hex::new(column.clamp(low.column, high.column), row.clamp(low.row, high.row));
        if layout.positions().first().is_some_and(|cell| cell.parity() != self.cursor.parity()) {
            self.cursor.column += if self.cursor.column < high.column { 1 } else { -1 };
        }
        self.mark.take_if(|&mut mark| layout.cell_at(mark).is_none());
    }

    pub fn act(&mut self, action: Edit, snapshot: &Snapshot, on_disk: OnDisk) -> Outcome {
        let (typed, rules) = (self.typed.take(), self.rules(snapshot));
        match action {
            Edit::Open => return Ok(self.open(snapshot, on_disk)),
            Edit::StartAfresh => {
                let blank = Recipe::new(Instance::blank(), Options::default());
                let stored = Effect::File(FileRequest::Stored(blank.clone(), Home::Nowhere));
                let open = Effect::Do(Action::Edit(Edit::Open));
                return Ok(vec![Effect::change_run(blank, 0, [stored, open]).unless_unsaved("Start afresh")]);
            }
            Edit::Leave if on_disk.lacks_edits => {
                self.is_open = false;
                let advice = "The network is not saved yet: press e and then S. Home goes to the start of its run.";
                return Ok(vec![Effect::say(advice)]);
            }
            Edit::Leave | Edit::Close => self.is_open = false,
            Edit::Pin => return self.toggle_pin(snapshot),
            Edit::Keep => return self.keep(snapshot),
            Edit::Walk(across, down) => self.walk(across, down, &snapshot.layout),
            Edit::GoTo(place) => self.cursor = place,
            Edit::NextRule(way) => {
                self.rule = (self.rule + rules.len()).saturating_add_signed(way as isize) % rules.len().max(1);
            }
            Edit::Mark => {
                let is_new = snapshot.layout.cell_at(self.cursor).is_some() && self.mark != Some(self.cursor);
                (self.mark, self.rule) = (is_new.then_some(self.cursor), 0);
            }
            Edit::Separation(way, rule) => {
                self.rule = rule.unwrap_or(self.rule);
                let Some(&(rule, gap)) = rules.get(self.rule).or(rules.last()) else {
                    return Ok(Vec::new());
                };
                let (instance, gap) = (snapshot.now.instance(), gap.saturating_add_signed(way));
                let changed = match rule {
                    Rule::Distance(distance) => instance.with_separation_at(distance, gap),
                    Rule::Pair(cells) => instance.with_separation_between(cells, gap, &snapshot.layout),
                };
                return Ok(self.adopt(changed?, snapshot));
            }
            Edit::Add | Edit::Remove | Edit::Demand(_) | Edit::Digit(_) => {
                let changed = self.change_cell(action, typed, snapshot).transpose()?;
                return Ok(changed.map_or(Vec::new(), |changed| self.adopt(changed, snapshot)));
            }
        }
        Ok(Vec::new())
    }

    /// Names the cell under the cursor, or else the one in focus.
    pub fn rename(&mut self, label: &str, snapshot: &Snapshot) -> Outcome {
        let cell = if self.is_open { snapshot.layout.cell_at(self.cursor) } else { snapshot.focus_cell() };
        let cell = cell.ok_or_else(|| Error::new("no cell is selected", "Move to one first"))?;
        Ok(self.adopt(snapshot.now.instance().with_label(cell, label)?, snapshot))
    }

    pub fn limit(&mut self, spectrum: Spectrum, snapshot: &Snapshot) -> Outcome {
        Ok(self.adopt(snapshot.now.instance().with_spectrum(spectrum)?, snapshot))
    }

    fn toggle_pin(&mut self, snapshot: &Snapshot) -> Outcome {
        let (now, mut spectrum) = (&snapshot.playhead.step, snapshot.now.instance().details().spectrum.clone());
        let unplaced = || Error::new("no call with a channel is selected", "Select one, or type :pin CELL CHANNEL");
        let call = snapshot.focus_call().filter(|_| !self.is_open).ok_or_else(unplaced)?;
        let cell = now.problem().cell_of(call);
        match now.problem().pin(call) {
            Some(_) => _ = spectrum.cell_mut(cell).pinned.remove(now.problem().rank_in_cell(call)),
            None => spectrum.pin(cell, now.channel(call).ok_or_else(unplaced)?),
        }
        self.limit(spectrum, snapshot)
    }

    fn keep(&mut self, snapshot: &Snapshot) -> Outcome {
        let nothing =
            || Error::new("the network has not changed, so there is no plan to keep", "Edit, bar or pin first");
        let (instance, before) = match self.offered.take().filter(|_| has_own_plan(snapshot)) {
            Some(offered) => (offered, snapshot.clone()),
            None => (snapshot.now.instance().clone(), self.before.take().ok_or_else(nothing)?),
        };
        (self.before, self.keeps_plans) = (None, true);
        Ok(vec![replan(instance, before)])
    }

    /// Runs the changed instance. A plan of the user's own is not dropped, but kept as far as it can be.
    fn adopt(&mut self, instance: Instance, snapshot: &Snapshot) -> Effects {
        let recipe = snapshot.recipe();
        let step = if self.is_open { usize::MAX } else { snapshot.now.step_to_keep() };
        if instance == *recipe.instance {
            return Vec::new();
        }
        if instance.problem() == recipe.instance.problem() {
            return vec![Effect::change_run(Recipe { instance: instance.into(), ..recipe.clone() }, step, [])];
        }
        if has_own_plan(snapshot) && self.keeps_plans {
            return vec![replan(instance, snapshot.clone())];
        }
        if has_own_plan(snapshot) {
            self.offered = Some(instance);
            let question =
                "Change the network and replan, keeping as many channels of your plan as possible?".to_owned();
            return vec![Effect::Confirm { question, on_yes: vec![Effect::Do(Action::Edit(Edit::Keep))] }];
        }
        let is_first = self.before.is_none() && !self.is_from_nothing;
        self.before.get_or_insert_with(|| snapshot.clone());
        let offer =
            is_first.then(|| Effect::say("The run is made afresh. Press M to mend the plan from before instead."));
        let options = Options { order: None, ..recipe.options.clone() };
        vec![Effect::change_run(Recipe::new(instance, options), step, offer)]
    }

    fn open(&mut self, snapshot: &Snapshot, on_disk: OnDisk) -> Effects {
        let cursor = snapshot.focus_cell().map_or(Hex::default(), |cell| snapshot.layout.position(cell));
        *self = Self {
            is_open: true,
            cursor,
            is_from_nothing: on_disk.is_blank,
            before: self.before.take(),
            ..Self::default()
        };
        self.fit_to(&snapshot.layout);
        vec![
            Effect::Do(Action::Study(Study::Leave)),
            Effect::look(Look::View(View::Map)),
            Effect::look(Look::Centre(None)),
            Effect::Pause,
            Effect::Seek(usize::MAX),
        ]
    }

    fn change_cell(&mut self, action: Edit, typed: Option<u32>, snapshot: &Snapshot) -> Option<Result<Instance>> {
        let (instance, layout) = (snapshot.now.instance(), &*snapshot.layout);
        let cell = layout.cell_at(self.cursor);
        let demand = match (action, cell) {
            (Edit::Remove, Some(cell)) => {
                return Some(instance.with_only(|other| other != cell, Some(layout)));
            }
            (Edit::Digit(digit), _) => *self.typed.insert(typed.unwrap_or(0).saturating_mul(10).saturating_add(digit)),
            (Edit::Add | Edit::Demand(1), None) => FIRST_DEMAND,
            (Edit::Demand(way), Some(cell)) => instance.problem().demand(cell).saturating_add_signed(way),
            _ => return None,
        };
        Some(match cell {
            Some(cell) => instance.with_demand(cell, demand),
            None => instance.with_cell(self.cursor, demand, layout),
        })
    }

    /// The corners of the grid: the cells with a ring of room around them.
    fn grid(&self, layout: &Layout) -> (Hex, Hex) {
        let (low, high) = layout.corners();
        let ringed = [Hex::new(low.column - 2, low.row - 1), Hex::new(high.column + 2, high.row + 1)];
        let canvas = [Hex::new(-4, -2), Hex::new(4, 2)].into_iter().filter(|_| self.is_from_nothing);
        Hex::corners(ringed.into_iter().chain(canvas))
    }

    fn rules(&self, snapshot: &Snapshot) -> Vec<(Rule, u32)> {
        let (instance, layout) = (snapshot.now.instance(), &snapshot.layout);
        let (here, marked) = (layout.cell_at(self.cursor), self.mark.and_then(|mark| layout.cell_at(mark)));
        let pair = |cells: [CellId; 2]| (Rule::Pair(cells), instance.problem().separation(cells[0], cells[1]));
        let mut rules: Vec<(Rule, u32)> = match instance.separation_by_distance() {
            Some(gaps) => (0..).map(Rule::Distance).zip(gaps.iter().copied().chain([0])).collect(),
            None => Vec::from_iter(here.filter(|_| here != marked).map(|cell| pair([cell, cell]))),
        };
        rules.splice(..0, here.zip(marked).map(|(here, marked)| pair([marked, here])));
        rules
    }

    fn walk(&mut self, across: i32, down: i32, layout: &Layout) {
        // Going up or down leans right and left in turn, to stay on the grid.
        let lean = down.abs() * if self.cursor.row % 2 == 0 { 1 } else { -1 };
        let mut next = Hex::new(self.cursor.column + 2 * across + lean, self.cursor.row + down);
        let (low, high) = self.grid(layout);
        if !(low.column..=high.column).contains(&next.column) {
            next.column += if next.column < low.column { 2 } else { -2 };
        }
        if (low.row..=high.row).contains(&next.row) {
            self.cursor = next;
        }
    }
}

fn has_own_plan(snapshot: &Snapshot) -> bool {
    snapshot.recipe().start.is_some() || !snapshot.recipe().edits.is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explorer::effect::RunRequest;
    use crate::testing::snapshot;

    #[test]
    fn digits_make_one_demand_until_the_cursor_moves() {
        let (mut editor, snapshot) = (Editor::default(), snapshot("demo", 0));
        let mut first_demand = |action| match editor.act(action, &snapshot, OnDisk::default()).unwrap().pop() {
            Some(Effect::Run(RunRequest::Change(recipe, ..))) => recipe.instance.demands()[0],
            _ => 0,
        };
        let place = Edit::GoTo(Hex::new(1, 0));
        let actions = [Edit::Open, place, Edit::Digit(1), Edit::Digit(2), place, Edit::Digit(7)];
        assert_eq!(actions.map(&mut first_demand), [0, 0, 1, 12, 0, 7]);
    }
}
