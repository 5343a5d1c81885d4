//! The editor: a cursor on the grid, and changes to the instance. Each change is a new run, so
//! the span, Y, the bound and undo all work as they do elsewhere.

mod grid;
mod rules;

use grid::Grid;
pub use rules::Rule;

use super::action::{Action, Direction, Edit, Look, Study, moved_round};
use super::effect::{Effect, Effects, FileRequest, Home, LAST_STEP, Outcome};
use super::replanning::replan;
use crate::engine::Options;
use crate::model::{CellId, Error, Hex, Instance, Layout, Spectrum};
use crate::scene::{Snapshot, View};
use crate::timeline::Recipe;

const FIRST_DEMAND: u32 = 2;

#[derive(Default)]
pub struct Editor {
    is_open: bool,
    cursor: Hex,
    chosen_rule: usize,
    /// The place of the other cell of a pair.
    mark: Option<Hex>,
    /// The demand typed so far.
    typed: Option<u32>,
    /// The network was blank when the editor was opened.
    is_from_nothing: bool,
    /// The run from before the changes to the network, whose plan can still be kept.
    before: Option<Snapshot>,
    /// A change that waits for the user to agree to replan.
    offered: Option<Instance>,
    /// The user has agreed once.
    keeps_plans: bool,
}

/// What the editor shows.
pub struct EditorView {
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

    pub fn draft(&self, snapshot: &Snapshot) -> Option<EditorView> {
        if !self.is_open {
            return None;
        }
        let grid = self.grid(&snapshot.layout);
        let rules = self.rules(snapshot);
        let chosen_rule = self.chosen_rule.min(rules.len().saturating_sub(1));
        Some(EditorView { corners: (grid.low, grid.high), cursor: self.cursor, mark: self.mark, rules, chosen_rule })
    }

    /// Keeps the cursor on the grid, and the mark on a cell.
    pub fn fit_to(&mut self, layout: &Layout) {
        self.cursor = self.grid(layout).nearest(self.cursor, layout);
        if self.marked_cell(layout).is_none() {
            self.mark = None;
        }
    }

    pub fn act(&mut self, action: Edit, snapshot: &Snapshot, on_disk: OnDisk) -> Outcome {
        // Anything but another digit ends the number.
        let typed = self.typed.take();
        match action {
            Edit::Open => return Ok(self.open(snapshot, on_disk)),
            Edit::StartAfresh => return Ok(start_afresh()),
            Edit::Leave => return Ok(self.leave(on_disk)),
            Edit::Close => self.is_open = false,
            Edit::Walk(across, down) => self.cursor = self.grid(&snapshot.layout).walk(self.cursor, across, down),
            Edit::GoTo(place) => self.cursor = place,
            Edit::Add => return self.add_cell(snapshot),
            Edit::Remove => return self.remove_cell(snapshot),
            Edit::Demand(way) => return self.change_demand(way, snapshot),
            Edit::Digit(digit) => return self.type_digit(typed, digit, snapshot),
            Edit::NextRule(way) => self.chosen_rule = moved_round(self.chosen_rule, way, self.rules(snapshot).len()),
            Edit::Separation(way, rule) => return self.change_separation(way, rule, snapshot),
            Edit::Mark => self.toggle_mark(&snapshot.layout),
            Edit::Pin => return self.toggle_pin(snapshot),
            Edit::Keep => return self.keep_plan(snapshot),
        }
        Ok(Vec::new())
    }

    /// Names the cell under the cursor, or else the one in focus.
    pub fn rename(&mut self, label: &str, snapshot: &Snapshot) -> Outcome {
        let cell = if self.is_open { snapshot.layout.cell_at(self.cursor) } else { snapshot.focus_cell() };
        let cell = cell.ok_or_else(|| Error::new("no cell is selected", "Move to one first"))?;
        let renamed = snapshot.now.instance().with_label(cell, label)?;
        Ok(self.adopt(renamed, snapshot))
    }

    pub fn limit(&mut self, spectrum: Spectrum, snapshot: &Snapshot) -> Outcome {
        let limited = snapshot.now.instance().with_spectrum(spectrum)?;
        Ok(self.adopt(limited, snapshot))
    }

    fn open(&mut self, snapshot: &Snapshot, on_disk: OnDisk) -> Effects {
        let cursor = snapshot.focus_cell().map_or(Hex::default(), |cell| snapshot.layout.position(cell));
        let before = self.before.take();
        *self = Self { is_open: true, cursor, is_from_nothing: on_disk.is_blank, before, ..Self::default() };
        self.fit_to(&snapshot.layout);
        vec![
            Effect::Do(Action::Study(Study::Leave)),
            Effect::look(Look::View(View::Map)),
            Effect::look(Look::Centre(None)),
            Effect::Pause,
            Effect::Seek(LAST_STEP),
        ]
    }

    fn leave(&mut self, on_disk: OnDisk) -> Effects {
        self.is_open = false;
        if !on_disk.lacks_edits {
            return Vec::new();
        }
        vec![Effect::say("The network is not saved yet: press e and then S. Home goes to the start of its run.")]
    }

    fn add_cell(&mut self, snapshot: &Snapshot) -> Outcome {
        if snapshot.layout.cell_at(self.cursor).is_some() {
            return Ok(Vec::new());
        }
        self.set_demand(FIRST_DEMAND, snapshot)
    }

    fn remove_cell(&mut self, snapshot: &Snapshot) -> Outcome {
        let layout = &*snapshot.layout;
        let Some(cell) = layout.cell_at(self.cursor) else { return Ok(Vec::new()) };
        let changed = snapshot.now.instance().with_only(|other| other != cell, Some(layout))?;
        Ok(self.adopt(changed, snapshot))
    }

    fn change_demand(&mut self, way: Direction, snapshot: &Snapshot) -> Outcome {
        match snapshot.layout.cell_at(self.cursor) {
            Some(cell) => {
                let demand = snapshot.now.instance().problem().demand(cell);
                self.set_demand(demand.saturating_add_signed(way), snapshot)
            }
            None if way == 1 => self.add_cell(snapshot),
            None => Ok(Vec::new()),
        }
    }

    fn type_digit(&mut self, typed: Option<u32>, digit: u32, snapshot: &Snapshot) -> Outcome {
        let demand = typed.unwrap_or(0).saturating_mul(10).saturating_add(digit);
        self.typed = Some(demand);
        self.set_demand(demand, snapshot)
    }

    /// Makes a cell under the cursor, if there is none.
    fn set_demand(&mut self, demand: u32, snapshot: &Snapshot) -> Outcome {
        let instance = snapshot.now.instance();
        let changed = match snapshot.layout.cell_at(self.cursor) {
            Some(cell) => instance.with_demand(cell, demand)?,
            None => instance.with_cell(self.cursor, demand, &snapshot.layout)?,
        };
        Ok(self.adopt(changed, snapshot))
    }

    fn change_separation(&mut self, way: Direction, newly_chosen: Option<usize>, snapshot: &Snapshot) -> Outcome {
        if let Some(place) = newly_chosen {
            self.chosen_rule = place;
        }
        let rules = self.rules(snapshot);
        let Some(&(rule, gap)) = rules.get(self.chosen_rule).or(rules.last()) else {
            return Ok(Vec::new());
        };
        let changed = rule.set(gap.saturating_add_signed(way), snapshot.now.instance(), &snapshot.layout)?;
        Ok(self.adopt(changed, snapshot))
    }

    fn toggle_mark(&mut self, layout: &Layout) {
        let is_on_cell = layout.cell_at(self.cursor).is_some();
        let is_marked = self.mark == Some(self.cursor);
        self.mark = if is_on_cell && !is_marked { Some(self.cursor) } else { None };
        self.chosen_rule = 0;
    }

    fn toggle_pin(&mut self, snapshot: &Snapshot) -> Outcome {
        let unplaced = || Error::new("no call with a channel is selected", "Select one, or type :pin CELL CHANNEL");
        if self.is_open {
            return Err(unplaced().into());
        }
        let call = snapshot.focus_call().ok_or_else(unplaced)?;
        let now = &snapshot.playhead.step;
        let cell = now.problem().cell_of(call);
        let mut spectrum = snapshot.now.instance().details().spectrum.clone();
        if now.problem().pin(call).is_some() {
            spectrum.cell_mut(cell).pinned.remove(now.problem().rank_in_cell(call));
        } else {
            let channel = now.channel(call).ok_or_else(unplaced)?;
            spectrum.pin(cell, channel);
        }
        self.limit(spectrum, snapshot)
    }

    /// Replans the change that was offered, or else the changes that have been made already.
    fn keep_plan(&mut self, snapshot: &Snapshot) -> Outcome {
        let offered = self.offered.take();
        let before = self.before.take();
        let job = match (offered, before) {
            (Some(offered), _) if has_own_plan(snapshot) => replan(offered, snapshot.clone()),
            (_, Some(before)) => replan(snapshot.now.instance().clone(), before),
            (_, None) => {
                let cause = "the network has not changed, so there is no plan to keep";
                return Err(Error::new(cause, "Edit, bar or pin first").into());
            }
        };
        self.keeps_plans = true;
        Ok(vec![job])
    }

    /// Runs the changed instance. A plan of the user's own is not dropped, but kept as far as it can be.
    fn adopt(&mut self, instance: Instance, snapshot: &Snapshot) -> Effects {
        let recipe = snapshot.recipe();
        if instance == *recipe.instance {
            return Vec::new();
        }
        let step = if self.is_open { LAST_STEP } else { snapshot.now.step_to_keep() };
        let is_same_problem = instance.problem() == recipe.instance.problem();
        let effect = if is_same_problem {
            Effect::change_run(Recipe { instance: instance.into(), ..recipe.clone() }, step, Vec::new())
        } else if !has_own_plan(snapshot) {
            self.run_afresh(instance, step, snapshot)
        } else if self.keeps_plans {
            replan(instance, snapshot.clone())
        } else {
            self.offer_to_replan(instance)
        };
        vec![effect]
    }

    fn run_afresh(&mut self, instance: Instance, step: usize, snapshot: &Snapshot) -> Effect {
        let mut then = Vec::new();
        if self.before.is_none() {
            self.before = Some(snapshot.clone());
            if !self.is_from_nothing {
                then.push(Effect::say("The run is made afresh. Press M to mend the plan from before instead."));
            }
        }
        let options = Options { order: None, ..snapshot.recipe().options.clone() };
        Effect::change_run(Recipe::new(instance, options), step, then)
    }

    fn offer_to_replan(&mut self, instance: Instance) -> Effect {
        self.offered = Some(instance);
        let question = "Change the network and replan, keeping as many channels of your plan as possible?".to_owned();
        Effect::Confirm { question, on_yes: vec![Effect::Do(Action::Edit(Edit::Keep))] }
    }

    fn grid(&self, layout: &Layout) -> Grid {
        Grid::around(layout, self.is_from_nothing)
    }

    fn marked_cell(&self, layout: &Layout) -> Option<CellId> {
        layout.cell_at(self.mark?)
    }

    fn rules(&self, snapshot: &Snapshot) -> Vec<(Rule, u32)> {
        let layout = &snapshot.layout;
        rules::on_offer(snapshot.now.instance(), layout.cell_at(self.cursor), self.marked_cell(layout))
    }
}

fn start_afresh() -> Effects {
    let blank = Recipe::new(Instance::blank(), Options::default());
    let stored = Effect::File(FileRequest::Stored(blank.clone(), Home::Nowhere));
    let open = Effect::Do(Action::Edit(Edit::Open));
    vec![Effect::change_run(blank, 0, vec![stored, open]).unless_unsaved("Start afresh")]
}

fn has_own_plan(snapshot: &Snapshot) -> bool {
    let recipe = snapshot.recipe();
    recipe.start.is_some() || !recipe.edits.is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explorer::effect::RunRequest;
    use crate::testing::snapshot;

    #[test]
    fn digits_make_one_demand_until_the_cursor_moves() {
        let mut editor = Editor::default();
        let snapshot = snapshot("demo", 0);
        let mut first_demand = |action| match editor.act(action, &snapshot, OnDisk::default()).unwrap().pop() {
            Some(Effect::Run(RunRequest::Change { recipe, .. })) => recipe.instance.demands()[0],
            _ => 0,
        };
        let place = Edit::GoTo(Hex::new(1, 0));
        let actions = [Edit::Open, place, Edit::Digit(1), Edit::Digit(2), place, Edit::Digit(7)];
        assert_eq!(actions.map(&mut first_demand), [0, 0, 1, 12, 0, 7]);
    }
}
