//! All that a scene is made from. It is a cheap copy, which can be handed to another thread.

use std::sync::Arc;
use std::time::Duration;

use super::Viewpoint;
use crate::engine::highest_calls;
use crate::model::{CallId, CellId, Channel, Layout};
use crate::search::{Bound, Progress};
use crate::timeline::why::Blocker;
use crate::timeline::{Moment, Recipe};

#[derive(Clone)]
pub struct Setting {
    /// The run, at the cursor.
    pub now: Arc<Moment>,
    pub layout: Arc<Layout>,
    pub bound: Arc<Bound>,
    /// The run that it is compared with, at its end.
    pub compared: Option<Arc<Moment>>,
    pub viewpoint: Viewpoint,
    /// The call that predict mode is asking about.
    pub asked: Option<CallId>,
    /// Calls that a message blames.
    pub blamed: Vec<Blocker>,
    pub findings: Option<Findings>,
    pub in_lesson: bool,
    pub in_editor: bool,
}

/// How a search stands.
#[derive(Clone)]
pub struct Findings {
    pub progress: Progress,
    pub elapsed: Duration,
    /// The time that it may take, while it is running.
    pub allowed: Option<Duration>,
}

impl Setting {
    /// A moment with nothing selected or open.
    pub fn plain(now: Arc<Moment>, layout: Arc<Layout>, bound: Arc<Bound>) -> Self {
        Self {
            now,
            layout,
            bound,
            compared: None,
            viewpoint: Viewpoint::default(),
            asked: None,
            blamed: Vec::new(),
            findings: None,
            in_lesson: false,
            in_editor: false,
        }
    }

    /// The same for an instance of which nothing has been worked out yet.
    pub fn of(now: Moment) -> Self {
        let (layout, bound) = (Layout::of(now.instance()), Bound::of(now.problem()));
        Self::plain(now.into(), layout.into(), bound.into())
    }

    /// Another step of this run, with nothing selected or open.
    pub fn at(&self, step: usize) -> Self {
        Self::plain(self.now.at(step).into(), self.layout.clone(), self.bound.clone())
    }

    pub fn recipe(&self) -> &Recipe {
        &self.now.timeline.recipe
    }

    /// The selected cell, or that of the call in question.
    pub fn focus_cell(&self) -> Option<CellId> {
        self.viewpoint.cell.or_else(|| self.focus_call().map(|call| self.now.problem().cell_of(call)))
    }

    /// The selected call; or else this step's; or else the highest. Within the selected cell, if any.
    pub fn focus_call(&self) -> Option<CallId> {
        let of_step = self.asked.or(self.now.event().call());
        let Some(cell) = self.viewpoint.cell else {
            return of_step.or_else(|| self.top_call());
        };
        let of_step = of_step.filter(|&call| self.now.problem().cell_of(call) == cell);
        let highest = self.now.held(cell).last().map(|&(_, call)| call);
        self.viewpoint.call.or(of_step).or(highest).or(self.now.problem().calls_of(cell).next())
    }

    pub fn top_call(&self) -> Option<CallId> {
        highest_calls(self.now.order(), &self.now.channels, 1).first().map(|&(call, _)| call)
    }

    pub fn focus_channel(&self) -> Channel {
        self.viewpoint.channel.or_else(|| self.now.channel(self.focus_call()?)).unwrap_or(0)
    }
}
