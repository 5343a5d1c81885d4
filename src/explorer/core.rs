//! The job that lights the core of the bound on the map.

use std::time::Duration;

use super::action::Look;
use super::effect::{Effect, RunRequest};
use crate::model::text::counted;
use crate::scene::{ListKind, Snapshot, View};
use crate::search::core::{self, Rigour};
use crate::search::{Effort, TopBound};

/// For proving the bound, and as much again for cutting its core down.
const TIME: Duration = Duration::from_secs(3);

pub fn light(snapshot: Snapshot) -> Effect {
    Effect::start("Looking for the core", move |watch| {
        let instance = snapshot.now.instance();
        let threads = Effort::default().threads;
        let monitor = &watch.monitor;
        monitor.raise(TopBound::clone(&snapshot.top_bound));
        let proven = core::prove(instance.problem(), &snapshot.bound, TIME, threads, monitor);
        let proof = core::core(instance, &proven, Rigour::Searched { threads }, TIME, monitor)?.proof;
        let cells = counted(instance.owners(proof.cells.iter().copied()).len(), "cell");
        let claim = match proof.least_top() {
            Some(top) => format!("need a {} of {top}", snapshot.bounded().name()),
            None => "have no whole plan".to_owned(),
        };
        Ok(vec![
            Effect::Run(RunRequest::RaiseBound(proof.into())),
            Effect::look(Look::View(View::Map)),
            Effect::look(Look::ListKind(ListKind::Bound)),
            Effect::say(format!("The core is lit: {cells} alone {claim}. `hexspan bound -o` saves it.")),
        ])
    })
}
