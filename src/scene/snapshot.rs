//! All that a scene is made from. It is a cheap copy, which can be handed to another thread.

use clap::ValueEnum;
use std::sync::Arc;
use std::time::Duration;

use super::heat::HeatScale;
use super::playhead::Playhead;
use super::rules::Rules;
use super::{ListKind, Shading, View, Viewpoint};
use crate::engine::highest_calls;
use crate::model::{CallId, CellId, Changes, Channel, Layout, Maps, Objective, Verdict};
use crate::search::{Aim, Argument, Bound, Offer, Progress, TopBound};
use crate::timeline::hindsight::{ExplainedLoss, Hindsight, Loss};
use crate::timeline::why::Blocker;
use crate::timeline::{Moment, Origin, Recipe};

#[derive(Clone)]
pub struct Snapshot {
    pub playhead: Playhead,
    /// The run as the playhead's beat leaves it. Every picture and number is taken from this.
    pub now: Arc<Moment>,
    /// The one of the `maps` that is on show.
    pub layout: Arc<Layout>,
    pub maps: Arc<Maps>,
    pub bound: Arc<Bound>,
    /// The best known bound. Whatever proves a better one raises it here, for every panel.
    pub top_bound: Arc<TopBound>,
    pub rules: Arc<Rules>,
    /// Set where two plans stand side by side, which must share a scale.
    pub shared_heat_scale: Option<HeatScale>,
    /// The run that it is compared with, at its end.
    pub compared: Option<Arc<Moment>>,
    pub viewpoint: Viewpoint,
    /// Calls that a message blames.
    pub blamed: Vec<Blocker>,
    pub findings: Option<Findings>,
    /// What hindsight knows of this run, once it has been asked for.
    pub hindsight: Option<Arc<Hindsight>>,
    pub in_lesson: bool,
    pub in_editor: bool,
    /// A lesson points at the list, so there must be one.
    pub needs_list: bool,
}

/// How a search stands.
#[derive(Clone)]
pub struct Findings {
    pub progress: Progress,
    pub elapsed: Duration,
    /// The time that it may take, while it is running.
    pub allowed: Option<Duration>,
    pub aim: Aim,
    /// The snapshot is of its best plan so far, and not of the user's own.
    pub is_on_show: bool,
    /// The offer that the user is looking at, if it is a search for what changes can buy.
    pub chosen: Option<Offer>,
}

impl Snapshot {
    /// A step at its last beat, with nothing selected or open.
    pub fn of(step: Moment) -> Self {
        let maps = Arc::new(Maps::of(&step.timeline.recipe.instance));
        let rules = Arc::new(Rules::of(step.instance()));
        let bound = Arc::new(Bound::of(step.problem()));
        let top_bound = Arc::new(TopBound::of(step.problem(), &bound));
        let playhead = Playhead::of(step);
        Self {
            now: playhead.shown.clone(),
            playhead,
            layout: maps.chosen(false),
            maps,
            bound,
            top_bound,
            rules,
            shared_heat_scale: None,
            compared: None,
            viewpoint: Viewpoint::default(),
            blamed: Vec::new(),
            findings: None,
            hindsight: None,
            in_lesson: false,
            in_editor: false,
            needs_list: false,
        }
    }

    /// `playhead` must be of a run of the same instance.
    pub fn with_playhead(&self, playhead: Playhead) -> Self {
        let is_same_run = Arc::ptr_eq(&playhead.step.timeline, &self.now.timeline);
        let hindsight = if is_same_run { self.hindsight.clone() } else { None };
        Self { now: playhead.shown.clone(), playhead, hindsight, ..self.clone() }
    }

    /// With the map that its viewpoint asks for. Each edit of a large network would wait for a new honeycomb.
    pub fn on_chosen_map(self) -> Self {
        let wants_ground = self.viewpoint.on_ground || (self.in_editor && !self.maps.is_quick());
        Self { layout: self.maps.chosen(wants_ground), ..self }
    }

    /// What a reader of an exported map must know of it.
    pub fn note_on_map(&self) -> Option<&'static str> {
        if self.layout.is_honeycomb() {
            return Some("Not to scale. Strokes tie the cells of one site.");
        }
        self.layout.is_computed().then_some("The layout is computed.")
    }

    /// The views that Tab goes through. A plan has no steps to chart.
    pub fn views(&self) -> Vec<View> {
        let is_offered = |view: &View| match view {
            _ if *view == self.viewpoint.view => true,
            View::Map | View::Channels | View::Reuse => true,
            View::Plans => self.compared.is_some(),
            View::Constraints | View::Charts => !self.recipe().is_plan(),
            View::Search => match &self.findings {
                Some(findings) => findings.chosen.is_none(),
                None => !self.recipe().is_plan(),
            },
        };
        View::value_variants().iter().copied().filter(is_offered).collect()
    }

    /// Another step of this run.
    pub fn at(&self, step: usize) -> Self {
        self.with_playhead(Playhead::of(self.now.at(step)))
    }

    pub fn recipe(&self) -> &Recipe {
        &self.now.timeline.recipe
    }

    /// The verdict on the plan that is on show.
    pub fn verdict(&self) -> Verdict {
        self.now.verdict(&self.top_bound)
    }

    /// Takes in a bound on this network, if it beats the best known or has a smaller core. Tells whether it did.
    pub fn raise_bound(&mut self, proven: &Arc<TopBound>) -> bool {
        let rests_on_fewer = (1..self.top_bound.cells.len()).contains(&proven.cells.len());
        let is_better = proven.top > self.top_bound.top || (proven.top == self.top_bound.top && rests_on_fewer);
        if is_better {
            self.top_bound = proven.clone();
        }
        is_better
    }

    pub fn is_following_search(&self) -> bool {
        self.findings.as_ref().is_some_and(|findings| findings.is_on_show)
    }

    /// The search whose offers the user is choosing among, and the one on show.
    pub fn trade(&self) -> Option<(&Findings, &Offer)> {
        let findings = self.findings.as_ref().filter(|findings| findings.is_on_show)?;
        Some((findings, findings.chosen.as_ref()?))
    }

    /// What has to be done to get to this plan from the one that it was found from, or edited from.
    pub fn changes(&self) -> Option<Changes> {
        let old = match &self.recipe().origin {
            Origin::Found { from, .. } => from,
            Origin::Given { plan, .. } if !self.recipe().edits.is_empty() => plan,
            _ => return None,
        };
        Some(Changes::between(self.now.instance(), old, &self.playhead.step.plan()))
    }

    /// With a cell selected the scale is that cell's own, so that its worst disturber always stands out.
    pub fn heat_scale(&self) -> HeatScale {
        if let Some(shared) = self.shared_heat_scale {
            return shared;
        }
        let toll = self.now.toll();
        let alone = self.viewpoint.cell.filter(|_| self.viewpoint.pair.is_none());
        let of_selected = alone.map(|cell| toll.by_cell[self.now.instance().main_part(cell).index()]);
        match of_selected {
            Some(amount) if amount > 0.0 => HeatScale::up_to(amount),
            _ => HeatScale::of(&toll),
        }
    }

    pub fn shows_interference(&self) -> bool {
        match self.viewpoint.shading {
            Shading::Interference => self.now.instance().has_interference(),
            Shading::Load => self.opens_on_interference(),
            _ => false,
        }
    }

    /// The usual fill of a finished plan is its interference, unless the map has a question to answer.
    fn opens_on_interference(&self) -> bool {
        let instance = self.now.instance();
        let is_asked = self.viewpoint.list_kind != ListKind::None || self.in_editor || self.in_lesson;
        if is_asked || self.viewpoint.view == View::Reuse || self.playhead.ignores_selection() {
            return false;
        }
        if self.recipe().is_plan() {
            return instance.has_interference() && self.now.step().placed > 0;
        }
        self.now.is_last() && self.now.is_whole() && instance.volunteers_interference()
    }

    /// Whether hindsight's account is the list on show.
    pub fn shows_account(&self) -> bool {
        let is_chosen = self.viewpoint.list_kind == ListKind::Account && self.viewpoint.view.has_choice_of_list();
        is_chosen && self.playhead.attempt.is_none() && !self.playhead.ignores_selection() && !self.in_editor
    }

    /// What this step has lost, at its last beat, while the account is on show.
    pub fn loss(&self) -> Option<Loss> {
        if !self.shows_account() || !self.playhead.is_at_rest() {
            return None;
        }
        self.hindsight.as_ref()?.loss_at(self.now.index)
    }

    /// The same with its cause, if one choice is to blame.
    pub fn explained_loss(&self) -> Option<ExplainedLoss> {
        self.hindsight.as_ref()?.explained_loss_at(self.loss()?.step)
    }

    /// What the bound is on, and what the greedy and refinement lower.
    pub fn bounded(&self) -> Objective {
        Objective::of_greedy(self.now.problem())
    }

    /// Whether the top bound rests on more than the bound's widths from channel 0.
    pub fn is_top_bound_above_widths(&self) -> bool {
        let is_quick =
            self.top_bound.argument == Argument::Widths && self.top_bound.cells.len() == self.bound.witness.len();
        self.bounded() == Objective::Top || !is_quick
    }

    /// The selected cell, or that of the call in question.
    pub fn focus_cell(&self) -> Option<CellId> {
        if let Some(cell) = self.viewpoint.cell {
            return Some(cell);
        }
        self.focus_call().map(|call| self.now.problem().cell_of(call))
    }

    /// The selected call; or else this step's; or else the highest. Within the selected cell, if any.
    pub fn focus_call(&self) -> Option<CallId> {
        if let Some(held) = self.playhead.held() {
            return Some(held);
        }
        match self.viewpoint.cell {
            Some(cell) => self.viewpoint.call.or_else(|| self.focus_call_in(cell)),
            None => self.call_of_step().or_else(|| self.top_call()),
        }
    }

    fn focus_call_in(&self, cell: CellId) -> Option<CallId> {
        let problem = self.now.problem();
        if let Some(call) = self.call_of_step()
            && problem.cell_of(call) == cell
        {
            return Some(call);
        }
        if self.shows_interference()
            && let Some(call) = self.costliest_call(cell)
        {
            return Some(call);
        }
        match self.now.held(cell).last() {
            Some(&(_, highest)) => Some(highest),
            None => problem.calls_of(cell).next(),
        }
    }

    fn costliest_call(&self, cell: CellId) -> Option<CallId> {
        let instance = self.now.instance();
        let worst = *self.now.toll().disturbances(instance, Some(instance.main_part(cell))).first()?;
        instance.parts_with(cell).find_map(|part| self.now.holder(part, worst.channels[0]))
    }

    fn call_of_step(&self) -> Option<CallId> {
        let of_beat = self.playhead.beat.subject.map(|subject| subject.call);
        self.now.event().call().or(of_beat)
    }

    pub fn top_call(&self) -> Option<CallId> {
        highest_calls(self.now.order(), &self.now.channels, 1).first().map(|&(call, _)| call)
    }

    /// The selected channel; or else that of the call in focus; or else the lowest.
    pub fn focus_channel(&self) -> Channel {
        self.marked_channel().unwrap_or(self.now.problem().lowest_usable())
    }

    /// The selected channel, or else that of the call in focus.
    pub(super) fn marked_channel(&self) -> Option<Channel> {
        self.viewpoint.channel.or_else(|| self.now.channel(self.focus_call()?))
    }
}
