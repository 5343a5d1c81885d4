//! Hindsight's account as CSV. Its changes add up to the final span or top.

use crate::engine::Phase;
use crate::formats::table::spreadsheet::{csv, guarded};
use crate::timeline::Timeline;
use crate::timeline::hindsight::{Account, Gain, Loss};

type Row = [String; 5];

pub fn write(timeline: &Timeline, account: &Account) -> String {
    let last_of = |phase: Phase| timeline.steps_of(phase).end - 1;
    let optimum = account.optimum.map_or("fatal".to_owned(), |optimum| optimum.to_string());
    let mut rows = vec![["step", "cell", "channel", "change", "proven"].map(str::to_owned)];
    rows.push(without_call(last_of(Phase::Ordering), optimum, account.is_optimum_exact));
    rows.extend(account.losses.iter().map(|loss| loss_row(timeline, loss)));
    for &(gain, channels) in &account.gains {
        let (step, is_proven) = match gain {
            Gain::Swaps | Gain::OtherMoves => {
                (last_of(Phase::Assignment), !account.may_lose_more() && account.unsettled == 0)
            }
            Gain::Compression => (last_of(Phase::Compression), true),
            Gain::Smoothing | Gain::EmptyBottom => (timeline.last(), true),
        };
        rows.push(without_call(step, (-channels).to_string(), is_proven));
    }
    if account.unsettled != 0 || account.open_steps > 0 {
        rows.push(without_call(timeline.last(), account.unsettled.to_string(), false));
    }
    csv(rows)
}

fn without_call(step: usize, change: String, is_proven: bool) -> Row {
    [step.to_string(), String::new(), String::new(), change, is_proven.to_string()]
}

fn loss_row(timeline: &Timeline, loss: &Loss) -> Row {
    let change = loss.channels.map_or("fatal".to_owned(), |channels| channels.to_string());
    let mut row = without_call(loss.step, change, !loss.is_at_least);
    if let Some(call) = timeline.steps()[loss.step].event.call() {
        row[1] = guarded(&timeline.instance().exact_label(timeline.problem().cell_of(call)));
        row[2] = timeline.channels_at(loss.step)[call.index()].map_or(String::new(), |channel| channel.to_string());
    }
    row
}
