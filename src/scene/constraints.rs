//! The separations, with the cell and the calls that matter now.

use super::Setting;
use crate::model::{CallId, CellId};
use crate::timeline::Moment;

pub struct Constraints<'a> {
    pub now: &'a Moment,
    pub cell: Option<CellId>,
    pub call: Option<CallId>,
    /// The calls to bring out in the CAP graph.
    pub marked: Vec<CallId>,
}

impl<'a> Constraints<'a> {
    pub fn new(setting: &'a Setting) -> Self {
        let call = setting.focus_call();
        let marked = setting.now.cast().into_iter().map(|(_, call)| call).chain(call).collect();
        Self { now: &setting.now, cell: setting.focus_cell(), call, marked }
    }
}
