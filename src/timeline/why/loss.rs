//! Why a plan's span is above the bound.

use crate::model::{CallId, CellId, Channel};
use crate::search::Bound;
use crate::timeline::Moment;

/// A place where the witness's calls use more of the band than their widths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loss {
    /// The witness's calls on either side; `None` is an end of the band.
    pub below: Option<WitnessCall>,
    pub above: Option<WitnessCall>,
    pub channels: f64,
}

/// A call that the bound's proof counts, and where the plan has put it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WitnessCall {
    pub call: CallId,
    pub cell: CellId,
    pub channel: Channel,
    width: f64,
}

/// Where a whole plan loses against the bound. The losses add up to the gap, before its rounding.
pub fn losses(moment: &Moment, bound: &Bound) -> Vec<Loss> {
    let calls = witness_calls(moment, bound);
    let (Some(&first), Some(&last)) = (calls.first(), calls.last()) else {
        return Vec::new();
    };
    // The bound lets the two widest widths stick out of the band; a narrower one at an end loses.
    let [widest, second] = bound.end_widths().map(|width| width as f64);
    let (bottom_width, top_width) = if first.width >= last.width { (widest, second) } else { (second, widest) };
    let top = moment.step().top;
    let bottom = top - moment.step().score.span;

    let at_bottom = f64::from(first.channel - bottom) + (bottom_width - first.width) / 2.0;
    let mut losses = vec![Loss { below: None, above: Some(first), channels: at_bottom }];
    for (&below, &above) in calls.iter().zip(&calls[1..]) {
        let between = f64::from(above.channel - below.channel) - (below.width + above.width) / 2.0;
        losses.push(Loss { below: Some(below), above: Some(above), channels: between });
    }
    let at_top = f64::from(top - last.channel) + (top_width - last.width) / 2.0;
    losses.push(Loss { below: Some(last), above: None, channels: at_top });

    losses.retain(|loss| loss.channels > 0.0);
    losses
}

/// By rising channel.
fn witness_calls(moment: &Moment, bound: &Bound) -> Vec<WitnessCall> {
    let mut calls = Vec::new();
    for claim in &bound.witness {
        for &(channel, call) in moment.held(claim.cell).iter().take(claim.calls as usize) {
            calls.push(WitnessCall { call, cell: claim.cell, channel, width: f64::from(claim.width) });
        }
    }
    calls.sort_by_key(|witness| (witness.channel, witness.call));
    calls
}
