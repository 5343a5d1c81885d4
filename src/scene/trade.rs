//! Compression as a trade: taking v out lowers the top, and opening a slot for v raises it again.
//!
//! ```text
//!              0    5    10   15   20   25
//! a cut costs  6-  2  34 6  6  6  -
//! before       BC··u··Cx·A··B··E··B◂─6─v
//!                   └ these slide by 2 ┘
//! after        BC··u··v·Cx·A··B··E··B◂4─
//! ```

use super::beat::{Beat, Mark, Role, Stage, Trade};
use super::lanes::{Block, extent};
use super::marks::{Ink, Label, Tint};
use super::plan_rows::{Aim, Brace, PlanRow, PlanRows, foremost};
use super::ruler::is_in_sight;
use super::rules::separations_from;
use super::snapshot::Snapshot;
use crate::engine::Cut;
use crate::model::{CallId, Channel};

/// Above any separation, so that a call with a part in the beat is never hidden by another on its channel.
const WEIGHT_OF_A_ROLE: u32 = u32::MAX / 2;

pub fn picture(snapshot: &Snapshot, beat: &Beat, trade: &Trade) -> PlanRows {
    let problem = snapshot.now.problem();
    let ledger = Ledger {
        snapshot,
        beat,
        trade,
        roles: beat.roles(),
        separations: separations_from(problem, problem.cell_of(trade.v)),
    };
    let rows = vec![ledger.costs(), ledger.before(), ledger.bracket(), ledger.after(), ledger.labels()];
    PlanRows { extent: extent(&snapshot.now.timeline, snapshot.playhead.storyboard.anchors.clone()), rows }
}

struct Ledger<'a> {
    snapshot: &'a Snapshot,
    beat: &'a Beat,
    trade: &'a Trade,
    roles: Vec<Role>,
    /// By cell, from that of v.
    separations: Vec<u32>,
}

impl Ledger<'_> {
    /// The slide that a cut above each channel would need. A question hides all but those that were guessed.
    fn costs(&self) -> PlanRow {
        let is_posed = self.snapshot.playhead.is_posed;
        if self.trade.stage == Stage::TakenOut && !is_posed {
            return PlanRow::default();
        }
        let chosen = self.trade.triangle.filter(|_| self.trade.stage >= Stage::Cut);
        let mut figures = Vec::new();
        if let Some(triangle) = chosen {
            let cost = if is_posed { "?".to_owned() } else { triangle.extra.to_string() };
            figures.push(Label::new(triangle.u_channel, cost, Ink::Other));
        }
        for &cut in self.trade.cuts.iter() {
            if self.beat.marks.contains(&Mark::Guess(cut.channel)) {
                figures.insert(0, Label::new(cut.channel, cost_of(cut), Ink::Bad));
            } else if !is_posed {
                figures.push(Label::new(cut.channel, cost_of(cut), Ink::Dim));
            } else if chosen.is_none() {
                figures.push(Label::new(cut.channel, "?", Ink::Dim));
            }
        }
        PlanRow { figures, remark: "the slide needed; - if none helps", ..PlanRow::named("a cut costs") }
    }

    fn before(&self) -> PlanRow {
        let Trade { v, v_from, old_top, rest_top, .. } = *self.trade;
        let mut blocks = self.blocks(&self.trade.channels);
        blocks.push(self.block(v, v_from));
        for block in &mut blocks {
            block.separation = 0;
        }
        let gain = old_top.saturating_sub(rest_top);
        let wordings = vec![format!("gain {gain}"), gain.to_string()];
        let brace = (gain > 1).then(|| distance(rest_top + 1, old_top - 1, wordings));
        PlanRow { dotted_to: Some(old_top), blocks, brace, ..PlanRow::named("before") }
    }

    /// Under the calls that slide.
    fn bracket(&self) -> PlanRow {
        let Some(triangle) = self.trade.triangle.filter(|_| self.trade.stage >= Stage::Cut) else {
            return PlanRow::default();
        };
        let extra = triangle.extra;
        let wordings = if self.trade.stage == Stage::Cut {
            vec!["these will slide".to_owned(), "slide".to_owned()]
        } else if extra == 0 {
            vec!["these need not slide".to_owned(), "slide 0".to_owned()]
        } else {
            vec![format!("these slide by {extra}"), format!("slide {extra}"), format!("+{extra}")]
        };
        let lowest = (triangle.u_channel + self.snapshot.now.problem().divisor()).min(self.trade.rest_top);
        let brace = Brace { channels: lowest..=self.trade.rest_top, wordings, ink: Ink::Other, is_bracket: true };
        PlanRow { brace: Some(brace), ..PlanRow::default() }
    }

    /// Only the calls with a part cast their shadows, since those decide the slide.
    fn after(&self) -> PlanRow {
        let now = &self.snapshot.now;
        let mut plan_row = PlanRow { dotted_to: Some(now.step().top), ..PlanRow::named("after") };
        plan_row.blocks = self.blocks(&now.channels);
        for block in &mut plan_row.blocks {
            let Some(call) = block.call else { continue };
            let is_v = call == self.trade.v;
            block.from = if is_v { self.trade.v_from } else { self.glides_from(call, block.channel) };
            if is_v || block.letter.is_none() {
                block.separation = 0;
            }
        }
        if let Some(x) = self.x_beside_u() {
            // u hides its block, but its shadow decides the slide.
            plan_row.blocks.insert(0, x);
        }
        if let Some(triangle) = self.trade.triangle
            && matches!(self.trade.stage, Stage::Cut | Stage::Slid)
        {
            let is_room = now.is_room_for(triangle.v, triangle.p);
            // A call that stands there is yet to slide away, or has a part, and must stay in sight.
            let hides = |block: &Block| block.channel == triangle.p && (!is_room || block.letter.is_some());
            plan_row.aim = (!plan_row.blocks.iter().any(hides)).then_some(Aim { channel: triangle.p, is_room });
        }
        let net_gain = self.trade.old_top.saturating_sub(now.step().top);
        let is_aimed_there = plan_row.aim.is_some_and(|aim| aim.channel > now.step().top);
        if net_gain > 0 && !is_aimed_there {
            plan_row.brace = Some(distance(now.step().top + 1, self.trade.old_top, vec![net_gain.to_string()]));
        }
        plan_row
    }

    fn labels(&self) -> PlanRow {
        let mut labels = self.beat.labels();
        if let Some(triangle) = self.trade.triangle.filter(|_| self.trade.stage == Stage::Cut) {
            if let Some(x) = self.x_beside_u() {
                labels.push(Label::new(x.channel, "u and x", Ink::Other));
            }
            labels.push(Label::new(triangle.p, "v's aim", Ink::Accent));
        }
        PlanRow::of_labels(labels)
    }

    /// x, while it is on the channel of u.
    fn x_beside_u(&self) -> Option<Block> {
        let triangle = self.trade.triangle.filter(|_| self.trade.stage == Stage::Cut)?;
        let is_shared = self.snapshot.now.channel(triangle.x) == Some(triangle.u_channel);
        is_shared.then(|| self.block(triangle.x, triangle.u_channel))
    }

    fn glides_from(&self, call: CallId, channel: Channel) -> Channel {
        self.snapshot.playhead.earlier[call.index()].unwrap_or(channel)
    }

    /// One for each channel in use: u, or else another call with a part, or the one that v must keep furthest from.
    fn blocks(&self, channels: &[Option<Channel>]) -> Vec<Block> {
        let problem = self.snapshot.now.problem();
        let anchors = &self.snapshot.playhead.storyboard.anchors;
        let in_sight = problem.calls().filter_map(|call| {
            let channel = channels[call.index()].filter(|&channel| is_in_sight(channel, anchors, problem.divisor()))?;
            let block = self.block(call, channel);
            let weight =
                if block.letter.is_some() { WEIGHT_OF_A_ROLE + u32::from(block.letter == Some('u')) } else { 0 };
            Some((weight.max(block.separation), block))
        });
        let mut blocks = foremost(in_sight);
        let placed = problem.calls().filter_map(|call| Some((call, channels[call.index()]?)));
        Block::name_all(&mut blocks, &self.snapshot.now, placed);
        blocks
    }

    fn block(&self, call: CallId, channel: Channel) -> Block {
        let problem = self.snapshot.now.problem();
        let rules = &self.snapshot.rules;
        let cell = problem.cell_of(call);
        let separation = self.separations[cell.index()];
        let lane = &rules.lanes()[rules.lane(problem.cell_of(self.trade.v), cell, separation)];
        let tint = if lane.tint == Tint::Barred { Tint::Stranger } else { lane.tint };
        let mut block = Block { call: Some(call), ..Block::plain(channel, separation, tint) };
        if let Some(role) = self.roles.iter().find(|role| role.call == call) {
            block.letter = Some(role.letter);
            block.tint = role.tint;
        }
        block
    }
}

/// A dash stands for a cut at which no slide makes room.
fn cost_of(cut: Cut) -> String {
    cut.slide.map_or("-".to_owned(), |slide| slide.to_string())
}

fn distance(low: Channel, high: Channel, wordings: Vec<String>) -> Brace {
    Brace { channels: low..=high, wordings, ink: Ink::Accent, is_bracket: false }
}
