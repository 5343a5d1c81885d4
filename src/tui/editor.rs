//! The editor: a cursor on the grid, and changes to the instance. Each change is a new run, so
//! the span, Y, the bound and undo all work as they do elsewhere.

use super::View;
use super::action::{EditAction, Way};
use super::app::App;
use crate::engine::Options;
use crate::model::{CellId, Error, Hex, Instance, Result};
use crate::timeline::Recipe;

const FIRST_DEMAND: u32 = 2;

#[derive(Default)]
pub struct Editor {
    pub cursor: Hex,
    /// Which of [`App::rules`] is chosen.
    pub rule: usize,
    /// The place of the other cell of a pair.
    pub mark: Option<Hex>,
    /// The demand typed so far.
    typed: Option<u32>,
}

/// A separation that can be changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Distance(usize),
    Pair([CellId; 2]),
}

impl App {
    pub(super) fn open_editor(&mut self) {
        let cursor = self.focus_cell().map_or(Hex::default(), |cell| self.layout.position(cell));
        self.editor = Some(Editor { cursor, ..Editor::default() });
        (self.course, self.screen.view, self.screen.centre) = (None, View::Map, None);
        self.playback.pause();
        self.seek(usize::MAX);
        self.fit_editor();
    }

    pub(super) fn edit_from_nothing(&mut self) {
        self.unless_unsaved("Start afresh", |app| {
            app.change_run(Recipe::new(Instance::blank(), Options::default()), 0, |app, _| {
                app.stored = super::storage::Stored::new(app.recipe().clone(), None);
                app.open_editor();
            });
        });
    }

    /// The corners of the grid: the cells with a ring of room around them. A network built from
    /// nothing starts with more, so that the grid keeps still for its first cells.
    pub(super) fn editor_grid(&self) -> (Hex, Hex) {
        let (low, high) = self.layout.corners();
        let ringed = [Hex::new(low.column - 2, low.row - 1), Hex::new(high.column + 2, high.row + 1)];
        let canvas = [Hex::new(-4, -2), Hex::new(4, 2)].into_iter().filter(|_| self.stored.is_blank());
        Hex::corners(ringed.into_iter().chain(canvas))
    }

    /// Keeps the cursor on the grid, and the mark on a cell.
    pub(super) fn fit_editor(&mut self) {
        let (low, high) = self.editor_grid();
        let Some(editor) = &mut self.editor else { return };
        let Hex { column, row } = editor.cursor;
        let mut cursor = Hex::new(column.clamp(low.column, high.column), row.clamp(low.row, high.row));
        if self.layout.positions().first().is_some_and(|cell| cell.parity() != cursor.parity()) {
            cursor.column += if cursor.column < high.column { 1 } else { -1 };
        }
        editor.cursor = cursor;
        editor.mark.take_if(|&mut mark| self.layout.cell_at(mark).is_none());
    }

    /// The separations on offer, each with its value.
    pub(super) fn rules(&self) -> Vec<(Rule, u32)> {
        let Some(editor) = &self.editor else { return Vec::new() };
        let (here, marked) =
            (self.layout.cell_at(editor.cursor), editor.mark.and_then(|mark| self.layout.cell_at(mark)));
        let pair = |cells: [CellId; 2]| (Rule::Pair(cells), self.now.problem().separation(cells[0], cells[1]));
        let mut rules: Vec<(Rule, u32)> = match self.now.instance().separation_by_distance() {
            Some(gaps) => gaps
                .iter()
                .copied()
                .chain([0])
                .enumerate()
                .map(|(distance, gap)| (Rule::Distance(distance), gap))
                .collect(),
            None => here.filter(|_| here != marked).map(|cell| pair([cell, cell])).into_iter().collect(),
        };
        rules.splice(..0, here.zip(marked).map(|(here, marked)| pair([marked, here])));
        rules
    }

    pub(super) fn edit(&mut self, action: EditAction) {
        let rules = self.rules();
        let Some(editor) = &mut self.editor else { return };
        let (cursor, typed) = (editor.cursor, editor.typed.take());
        let (instance, cell) = (self.now.instance(), self.layout.cell_at(cursor));
        let demand = |cell| instance.problem().demand(cell);
        let changed = match (action, cell) {
            (EditAction::Walk(across, down), _) => {
                // Going up or down leans right and left in turn, to stay on the grid.
                let lean = down.abs() * if cursor.row % 2 == 0 { 1 } else { -1 };
                editor.cursor = Hex::new(cursor.column + 2 * across + lean, cursor.row + down);
                return self.keep_cursor_inside(cursor);
            }
            (EditAction::NextRule(way), _) => {
                return editor.rule =
                    (editor.rule + rules.len()).saturating_add_signed(way as isize) % rules.len().max(1);
            }
            (EditAction::Mark, _) => {
                return (editor.mark, editor.rule) = (cell.map(|_| cursor).filter(|_| editor.mark != Some(cursor)), 0);
            }

            (EditAction::Leave, _) => return self.leave_editor(),
            (EditAction::Separation(way), _) => match rules.get(editor.rule).or(rules.last()) {
                Some(&(Rule::Distance(distance), gap)) => {
                    instance.with_separation_at(distance, gap.saturating_add_signed(way))
                }
                Some(&(Rule::Pair(cells), gap)) => {
                    instance.with_separation_between(cells, gap.saturating_add_signed(way), &self.layout)
                }
                None => return,
            },
            (EditAction::Digit(digit), cell) => {
                let number = *editor.typed.insert(typed.unwrap_or(0).saturating_mul(10).saturating_add(digit));
                cell.map_or_else(
                    || instance.with_cell(cursor, number, &self.layout),
                    |cell| instance.with_demand(cell, number),
                )
            }
            (EditAction::Add | EditAction::Demand(1), None) => instance.with_cell(cursor, FIRST_DEMAND, &self.layout),
            (EditAction::Demand(way), Some(cell)) => {
                instance.with_demand(cell, demand(cell).saturating_add_signed(way))
            }
            (EditAction::Remove, Some(cell)) => instance.with_only(|other| other != cell, Some(&self.layout)),
            (EditAction::Add | EditAction::Remove | EditAction::Demand(_), _) => return,
        };
        self.adopt_instance(changed);
    }

    /// Names the cell under the editor's cursor, or else the one in focus.
    pub(super) fn rename_cell(&mut self, label: &str) -> Result<()> {
        let cell = self.editor.as_ref().map_or(self.focus_cell(), |editor| self.layout.cell_at(editor.cursor));
        let cell = cell.ok_or_else(|| Error::new("no cell is selected", "Move to one first"))?;
        self.adopt_instance(self.now.instance().with_label(cell, label));
        Ok(())
    }

    fn keep_cursor_inside(&mut self, before: Hex) {
        let (low, high) = self.editor_grid();
        let Some(Editor { cursor, .. }) = &mut self.editor else { return };
        if !(low.row..=high.row).contains(&cursor.row) {
            *cursor = before;
        } else if !(low.column..=high.column).contains(&cursor.column) {
            cursor.column += if cursor.column < low.column { 2 } else { -2 };
        }
    }

    fn adopt_instance(&mut self, changed: Result<Instance>) {
        match changed {
            Ok(instance) if instance == *self.now.instance() => {}
            Ok(instance) => self.change_run(
                Recipe::new(instance, Options { order: None, ..self.recipe().options.clone() }),
                usize::MAX,
                |_, _| {},
            ),
            Err(error) => self.complain(&error),
        }
    }

    fn leave_editor(&mut self) {
        if self.has_unsaved_edits() {
            self.say("The network is not saved yet: press e and then S. Home goes to the start of its run.");
        }
        self.editor = None;
    }

    pub(super) fn edit_at(&mut self, place: Hex, action: EditAction) {
        if let Some(editor) = &mut self.editor {
            editor.cursor = place;
            self.edit(action);
        }
    }

    pub(super) fn click_place(&mut self, place: Hex) {
        self.edit_at(place, EditAction::Add);
    }

    pub(super) fn click_rule(&mut self, rule: usize, way: Way) {
        if let Some(editor) = &mut self.editor {
            editor.rule = rule;
            self.edit(EditAction::Separation(way));
        }
    }
}
