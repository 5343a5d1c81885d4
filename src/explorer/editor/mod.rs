//! The editor: a cursor on the map, and changes to the instance. Each change is a new run, so
//! the span, Y, the bound and undo all work as they do elsewhere.

mod adopting;
mod cursor;
mod grid;
mod rules;
mod sites;

use adopting::Adopting;
pub use cursor::Cursor;
pub use rules::Rule;

use super::action::{Action, Direction, Edit, Look, Study, moved_round};
use super::effect::{Effect, Effects, FileRequest, Home, LAST_STEP, Outcome};
use super::mending::OldPlan;
use crate::engine::Options;
use crate::model::terrain::{Point, Terrain};
use crate::model::{Band, CellId, Error, Instance, Layout, Location, Result};
use crate::scene::{Snapshot, View};
use crate::timeline::Recipe;

const FIRST_DEMAND: u32 = 2;

#[derive(Default)]
pub struct Editor {
    is_open: bool,
    cursor: Cursor,
    chosen_rule: usize,
    /// Where the other cell of a pair is.
    mark: Option<Location>,
    /// A cell of the site that is being moved.
    carried: Option<CellId>,
    /// The demand typed so far.
    typed: Option<u32>,
    /// A cell of the site that was just added or moved. On a honeycomb, the cursor goes where it has landed.
    landed: Option<CellId>,
    adopting: Adopting,
}

/// What the editor shows.
pub struct EditorView {
    pub cursor: Cursor,
    pub marked: Option<CellId>,
    pub carried: Option<CellId>,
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
        let rules = self.rules(snapshot);
        let chosen_rule = self.chosen_rule.min(rules.len().saturating_sub(1));
        let marked = self.marked_cell(&snapshot.layout);
        Some(EditorView { cursor: self.cursor, marked, carried: self.carried, rules, chosen_rule })
    }

    /// Keeps the cursor on the map, and the mark on a cell.
    pub fn fit_to(&mut self, layout: &Layout) {
        if let (Some(cell), Some(hexagons)) = (self.landed.take(), layout.hexagons())
            && let Some(&hex) = hexagons.positions().get(cell.index())
        {
            self.cursor.location = Location::Hex(hex);
        }
        self.cursor.fit_to(layout);
        self.carried = None;
        if self.marked_cell(layout).is_none() {
            self.mark = None;
        }
    }

    pub fn act(&mut self, action: Edit, snapshot: &Snapshot, on_disk: OnDisk) -> Outcome {
        // Anything but another digit ends the number.
        let typed = self.typed.take();
        match action {
            Edit::Open if snapshot.now.instance().has_uneven_carriers() => {
                return offer_carriers_alike(snapshot);
            }
            Edit::Open => return Ok(self.open(snapshot, on_disk)),
            Edit::StartAfresh => return Ok(start_afresh()),
            Edit::Leave if self.carried.is_some() => self.carried = None,
            Edit::Leave => return Ok(self.leave(on_disk)),
            Edit::Close => self.is_open = false,
            Edit::Walk(across, down) => self.cursor.walk(across, down, &snapshot.layout),
            Edit::GoTo(location) => self.go_to(location, &snapshot.layout),
            Edit::FollowMap => self.follow_map(snapshot),
            Edit::Add if self.carried.is_some() => return self.carry(snapshot),
            Edit::Add => return self.add(snapshot),
            Edit::Remove => return self.remove_cell(snapshot),
            Edit::RemoveSite => return self.remove_site(snapshot),
            Edit::Carry => return self.carry(snapshot),
            Edit::Demand(way) => return self.change_demand(way, snapshot),
            Edit::Digit(digit) => return self.type_digit(typed, digit, snapshot),
            Edit::NextRule(way) => self.chosen_rule = moved_round(self.chosen_rule, way, self.rules(snapshot).len()),
            Edit::Separation(way, rule) => return self.change_separation(way, rule, snapshot),
            Edit::Mark => self.toggle_mark(&snapshot.layout),
            Edit::Pin => return self.toggle_pin(snapshot),
            Edit::RememberPlan => _ = self.adopting.remember_plan(snapshot),
            Edit::Mend => return Ok(vec![self.adopting.mend(snapshot)]),
        }
        Ok(Vec::new())
    }

    /// Names the cell under the cursor, or else the one in focus.
    pub fn rename(&mut self, label: &str, snapshot: &Snapshot) -> Outcome {
        let cell = if self.is_open { self.cell_here(snapshot) } else { snapshot.focus_cell() };
        let cell = cell.ok_or_else(|| Error::new("no cell is selected", "Move to one first"))?;
        let renamed = snapshot.now.instance().with_label(cell, label)?;
        self.adopting.note_rename(cell, label, snapshot);
        Ok(self.adopt(renamed, snapshot))
    }

    pub fn limit(&mut self, band: Band, snapshot: &Snapshot) -> Outcome {
        let limited = snapshot.now.instance().with_band(band)?;
        Ok(self.adopt(limited, snapshot))
    }

    fn open(&mut self, snapshot: &Snapshot, on_disk: OnDisk) -> Effects {
        let snapshot = &Snapshot { in_editor: true, ..snapshot.clone() }.on_chosen_map();
        let location = snapshot.focus_cell().map_or(Location::default(), |cell| snapshot.layout.location(cell));
        let cursor = Cursor { location, is_from_nothing: on_disk.is_blank };
        let adopting = std::mem::take(&mut self.adopting);
        *self = Self { is_open: true, cursor, adopting, ..Self::default() };
        self.fit_to(&snapshot.layout);
        vec![
            Effect::Do(Action::Study(Study::Leave)),
            Effect::look(Look::View(View::Map)),
            Effect::look(Look::Centre(None)),
            Effect::Pause,
            Effect::Seek(snapshot.playhead.step.step_of_plan()),
        ]
    }

    fn leave(&mut self, on_disk: OnDisk) -> Effects {
        self.is_open = false;
        if !on_disk.lacks_edits {
            return Vec::new();
        }
        vec![Effect::say("The network is not saved yet: press e and then S.")]
    }

    fn follow_map(&mut self, snapshot: &Snapshot) {
        let before = snapshot.maps.chosen(matches!(self.cursor.location, Location::Ground(_)));
        let onto_this_map = |location: Location| Some(snapshot.layout.location(before.cell_at(location)?));
        self.mark = self.mark.and_then(onto_this_map);
        let location = onto_this_map(self.cursor.location).unwrap_or(self.cursor.location);
        self.go_to(location, &snapshot.layout);
    }

    /// On a real network, where the cursor is on the ground.
    fn point_here(&self, snapshot: &Snapshot, terrain: &Terrain) -> Point {
        snapshot.layout.point_under(self.cursor.location).unwrap_or(terrain.middle())
    }

    fn go_to(&mut self, location: Location, layout: &Layout) {
        self.cursor.location = location;
        self.cursor.fit_to(layout);
    }

    /// A cell on an empty hexagon, or a site anywhere on the ground.
    fn add(&mut self, snapshot: &Snapshot) -> Outcome {
        if snapshot.layout.hexagons().is_some() && self.cell_here(snapshot).is_some() {
            return Ok(Vec::new());
        }
        let changed = self.with_addition(None, snapshot)?;
        Ok(self.adopt(changed, snapshot))
    }

    fn with_addition(&mut self, demand: Option<u32>, snapshot: &Snapshot) -> Result<Instance> {
        let instance = snapshot.now.instance();
        if let Some(hexagons) = snapshot.layout.grid() {
            return instance.with_cell(self.cursor.hex(), demand.unwrap_or(FIRST_DEMAND), hexagons);
        }
        let terrain = terrain_of(snapshot)?;
        let grown = sites::with_site_at(self.point_here(snapshot, terrain), demand, instance, terrain)?;
        self.landed = Some(CellId::new(instance.cell_count()));
        Ok(grown)
    }

    fn remove_cell(&mut self, snapshot: &Snapshot) -> Outcome {
        let Some(cell) = self.cell_here(snapshot) else { return Ok(Vec::new()) };
        let changed = snapshot.now.instance().with_only(|other| other != cell, snapshot.layout.grid())?;
        Ok(self.adopt(changed, snapshot))
    }

    fn remove_site(&mut self, snapshot: &Snapshot) -> Outcome {
        let terrain = terrain_of(snapshot)?;
        let Some(cell) = self.cell_here(snapshot) else { return Ok(Vec::new()) };
        let changed = sites::without_site(cell, snapshot.now.instance(), terrain)?;
        Ok(self.adopt(changed, snapshot))
    }

    fn carry(&mut self, snapshot: &Snapshot) -> Outcome {
        let terrain = terrain_of(snapshot)?;
        let instance = snapshot.now.instance();
        instance.ruled_sites()?;
        let Some(carried) = self.carried else {
            let cell = self.cell_here(snapshot).ok_or_else(|| Error::new("no site is here", "Move onto one first"))?;
            self.carried = Some(cell);
            if !snapshot.layout.is_honeycomb() {
                self.cursor.location = terrain.location_of(terrain.mast_of(cell).point);
            }
            return Ok(Vec::new());
        };
        // A hexagon is no exact place, so a site that is put down on itself stays.
        let is_on_itself = self.cell_here(snapshot).is_some_and(|cell| terrain.mast_of(carried).cells.contains(&cell));
        if is_on_itself && snapshot.layout.is_honeycomb() {
            self.carried = None;
            return Ok(Vec::new());
        }
        let changed = sites::with_site_moved(carried, self.point_here(snapshot, terrain), instance, terrain)?;
        self.landed = self.carried.take();
        Ok(self.adopt(changed, snapshot))
    }

    fn change_demand(&mut self, way: Direction, snapshot: &Snapshot) -> Outcome {
        match self.cell_here(snapshot) {
            Some(cell) => {
                let demand = snapshot.now.instance().users_demand(cell);
                self.set_demand(demand.saturating_add_signed(way), snapshot)
            }
            None if way == 1 => self.add(snapshot),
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
        let changed = match self.cell_here(snapshot) {
            Some(cell) => snapshot.now.instance().with_demand(cell, demand)?,
            None => self.with_addition(Some(demand), snapshot)?,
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
        let loses_rule = snapshot.now.instance().reuse_rule().is_some() && changed.reuse_rule().is_none();
        let mut effects = self.adopt(changed, snapshot);
        if loses_rule {
            let question = "Give this pair a separation of its own? The separations then no longer follow from the \
                            places, so no site can be added or moved.";
            effects = vec![Effect::Confirm { question: question.to_owned(), on_yes: effects }];
        }
        Ok(effects)
    }

    fn toggle_mark(&mut self, layout: &Layout) {
        let here = layout.cell_at(self.cursor.location);
        let is_unmarked_cell = here.is_some() && here != self.marked_cell(layout);
        self.mark = is_unmarked_cell.then_some(self.cursor.location);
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
        let mut band = snapshot.now.instance().details().band.clone();
        if now.problem().pin(call).is_some() {
            band.cell_mut(cell).pinned.remove(now.problem().rank_in_cell(call));
        } else {
            let channel = now.channel(call).ok_or_else(unplaced)?;
            band.pin(cell, channel);
        }
        self.limit(band, snapshot)
    }

    fn adopt(&mut self, instance: Instance, snapshot: &Snapshot) -> Effects {
        self.adopting.adopt(instance, self.cursor.is_from_nothing, snapshot)
    }

    fn cell_here(&self, snapshot: &Snapshot) -> Option<CellId> {
        snapshot.layout.cell_at(self.cursor.location)
    }

    fn marked_cell(&self, layout: &Layout) -> Option<CellId> {
        layout.cell_at(self.mark?)
    }

    fn rules(&self, snapshot: &Snapshot) -> Vec<(Rule, u32)> {
        rules::on_offer(snapshot.now.instance(), self.cell_here(snapshot), self.marked_cell(&snapshot.layout))
    }
}

fn offer_carriers_alike(snapshot: &Snapshot) -> Outcome {
    let copy = snapshot.now.instance().with_carriers_alike()?;
    let recipe = if snapshot.recipe().follows_from_options() {
        snapshot.recipe().on_network(copy)
    } else {
        OldPlan::of(snapshot).by_name_on(copy)
    };
    let question = "The editor cannot tell a cell's carriers apart. Edit a copy in which each pair of cells has its \
                    largest separation, and nothing is pinned?";
    let on_yes = vec![Effect::change_run(recipe, LAST_STEP, vec![Effect::Do(Action::Edit(Edit::Open))])];
    Ok(vec![Effect::Confirm { question: question.to_owned(), on_yes }])
}

fn start_afresh() -> Effects {
    let blank = Recipe::new(Instance::blank(), Options::default());
    let stored = Effect::File(FileRequest::Stored(blank.clone(), Home::Nowhere));
    let open = Effect::Do(Action::Edit(Edit::Open));
    vec![Effect::change_run(blank, 0, vec![stored, open]).unless_unsaved("Start afresh")]
}

fn terrain_of(snapshot: &Snapshot) -> Result<&Terrain> {
    let remedy = "On hexagons, delete a cell with d and add one with space";
    snapshot.layout.ground().ok_or_else(|| Error::new("only a real network has sites", remedy))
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
        let place = Edit::GoTo(Location::Hex([1, 0].into()));
        let actions = [Edit::Open, place, Edit::Digit(1), Edit::Digit(2), place, Edit::Digit(7)];
        assert_eq!(actions.map(&mut first_demand), [0, 0, 1, 12, 0, 7]);
    }
}
