//! Carries out an action or follows a target, by handing it to the concern that it belongs to.

use super::action::{Action, Target};
use super::app::{App, Ending, Overlay};
use super::screen::{cycled, name_of};
use super::{View, lists};
use crate::engine::Options;
use crate::timeline::Breakpoint;

impl App {
    pub(super) fn act(&mut self, action: Action) {
        let options = &self.recipe().options;
        match action {
            Action::Step(way) => self.step(way),
            Action::Phase(way) => self.jump_by_phase(way),
            Action::End(way) => self.jump_to_end(way),
            Action::Play => self.toggle_play(),
            Action::Speed(way) => self.playback.change_speed(way),
            Action::Continue(way) => self.continue_to_breakpoint(way),
            Action::BreakOnCell => match self.focus_cell() {
                Some(cell) => self.toggle_breakpoint(Breakpoint::Cell(cell)),
                None => self.say("Select a cell first, with h j k l or a click."),
            },
            Action::StepInto => self.step_in_or_out(),

            Action::NextView(way) => self.switch_view(cycled(self.screen.view, way)),
            Action::NextLens(way) => self.switch_lens(cycled(self.screen.lens, way)),
            Action::NextShading => {
                self.screen.shading = cycled(self.screen.shading, 1);
                self.switch_view(View::Map);
                self.say(format!(
                    "The map is filled by {}: {}.",
                    name_of(&self.screen.shading),
                    self.screen.shading.meaning()
                ));
            }
            Action::Walk(across, down) => self.walk(across, down),
            Action::NextCall(way) => self.next_call(way),
            Action::Scroll(rows) => self.scroll_list(rows),
            Action::Choose => {
                let row = lists::current(self).cursor;
                self.choose_row(row.unwrap_or(0));
            }
            Action::Zoom(way) => self.zoom(way),
            Action::Pan(across, down) => self.pan(across, down),
            Action::Back => self.back_out(),

            Action::NextSeed(_) if !options.is_random() => {
                self.say("This order draws nothing, so the seed has no effect. Press O for another ordering.")
            }
            Action::NextSeed(way) => self.rerun(options.with_seed(options.seed.saturating_add_signed(way.into()))),
            Action::NextOrdering => {
                self.rerun(Options { ordering: cycled(options.ordering, 1), order: None, ..options.clone() })
            }
            Action::Undo(way) => self.undo(way),
            Action::Search => self.toggle_search(),
            Action::Predict => self.toggle_quiz(),
            Action::Lessons => self.offer_lessons(),
            Action::Page(way) => self.turn_page(way),
            Action::Shrink => self.shrink(),
            Action::NewNetwork => self.edit_from_nothing(),
            Action::OpenEditor => self.open_editor(),
            Action::Edit(edit) => self.edit(edit),

            Action::Prompt(text) => self.prompt(text),
            Action::Open => self.open_picker(),
            Action::Save => self.prompt(&self.save_suggestion()),
            Action::Export => self.prompt(&format!("export {}.svg", self.file_stem())),
            Action::Help => self.overlay = Some(Overlay::Help { scroll: 0 }),
            Action::Suspend => self.wants_suspend = true,
            Action::Quit => self.unless_unsaved("Quit", |app| app.ending = Some(Ending::Quit)),
            Action::Interrupt => self.unless_unsaved("Quit", |app| app.ending = Some(Ending::Interrupted)),
        }
    }

    pub(super) fn follow(&mut self, target: Target) {
        match target {
            Target::Action(action) => self.act(action),
            Target::View(view) => self.switch_view(view),
            Target::Step(step) => self.seek(step),
            Target::Cell(cell) => self.select_cell(cell),
            Target::Call(call) => self.select_call(call),
            Target::Channel(channel) => self.screen.channel = Some(channel),
            Target::Slot(cell, channel) => self.select_slot(cell, channel),
            Target::Place(hex) => self.click_place(hex),
            Target::Rule(rule, way) => self.click_rule(rule, way),
            Target::Row(row) => self.choose_row(row),
            Target::Try(attempt) => self.screen.attempt = Some(attempt),
            Target::Seed(seed) => self.open_seed(seed),
            Target::RefinedPlan => self.open_refined_plan(),
        }
    }
}
