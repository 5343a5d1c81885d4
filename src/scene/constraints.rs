//! The separations, with the cell and the calls that matter now.

use super::Snapshot;
use super::beat::Beat;
use crate::model::{CallId, CellId, Channel};
use crate::timeline::Moment;

pub struct Constraints<'a> {
    pub now: &'a Moment,
    pub cell: Option<CellId>,
    pub call: Option<CallId>,
    /// The calls to bring out in the CAP graph.
    pub marked: Vec<CallId>,
    pub channel: Option<Channel>,
}

impl<'a> Constraints<'a> {
    pub fn new(snapshot: &'a Snapshot, beat: &Beat) -> Self {
        let call = snapshot.focus_call();
        let mut marked: Vec<CallId> = beat.cast.iter().map(|player| player.call).collect();
        if let Some(call) = call {
            marked.push(call);
        }
        Self { now: &snapshot.now, cell: snapshot.focus_cell(), call, marked, channel: snapshot.viewpoint.channel }
    }
}
