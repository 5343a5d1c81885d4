//! The details of the step at the cursor: each phase has a list of its own.

use super::list::{List, Row, padded_name};
use super::{violations, why};
use crate::engine::{Event, Move, Phase, Stuck, highest_calls};
use crate::model::CallId;
use crate::model::text::counted;
use crate::scene::{Ink, Snapshot, Target};
use crate::timeline::{Moment, Player};

const HIGHEST_CALLS_LISTED: usize = 8;

pub fn list(snapshot: &Snapshot) -> List<'_> {
    let now = &snapshot.now;
    if !now.faults.is_empty() {
        return violations::list(now, snapshot.verdict());
    }
    match *now.event() {
        Event::Start | Event::Degrees | Event::Keys | Event::Ordered | Event::Reordered { .. } => order(now),
        Event::NoRoom { .. }
        | Event::Place { .. }
        | Event::SwapsFailed { .. }
        | Event::Moved { .. }
        | Event::Shifted { .. }
        | Event::Removed { .. } => why::channel(snapshot, why::Blockers::Unlit),
        Event::Pinned | Event::Rescue { .. } | Event::Swap { .. } | Event::Compress { .. } => {
            let title = format!("{} moved", counted(now.moves().len(), "call"));
            moved(now, title, now.moves().to_vec())
        }
        Event::CompressionEnd { stuck: Stuck::SharedTop(_) | Stuck::NoTriangle(_), .. } => highest(now),
        Event::Lower { pass, .. } | Event::PassEnd { pass, fell: 1.. } => {
            moved(now, format!("Fell in pass {pass}"), falls_so_far(now, pass))
        }
        Event::CompressionEnd { .. } | Event::PassEnd { .. } | Event::Done | Event::Imported => why::reaches(now),
    }
}

fn order(now: &Moment) -> List<'_> {
    let table = OrderTable::at(now);
    let title = if table.is_sorted { "The order" } else { "The calls" };
    let heading = table.heading();
    List::lazy(title, now.problem().call_count(), move |index| table.row(index)).with_heading(heading)
}

/// The calls, with as many of their numbers as the ordering has worked out.
struct OrderTable<'a> {
    now: &'a Moment,
    shows_keys: bool,
    is_sorted: bool,
}

impl<'a> OrderTable<'a> {
    fn at(now: &'a Moment) -> Self {
        let shows_keys = !matches!(now.event(), Event::Start | Event::Degrees);
        let is_sorted = shows_keys && *now.event() != Event::Keys;
        Self { now, shows_keys, is_sorted }
    }

    fn heading(&self) -> String {
        let over_places = if self.is_sorted { "    " } else { "" };
        let over_numbers = match self.now.timeline.keys {
            None => "",
            Some(_) if self.shows_keys => "     d     r   key",
            Some(_) => "     d",
        };
        format!("{over_places} call   {over_numbers}")
    }

    fn row(&self, index: usize) -> Row {
        let now = self.now;
        let call = if self.is_sorted { now.order().calls()[index] } else { CallId::new(index) };
        let place = if self.is_sorted { format!("{:>4} ", index + 1) } else { " ".to_owned() };
        let mut text = padded_name(now.instance(), call);
        if let Some(keys) = &now.timeline.keys {
            text += &format!("{:>6}", keys.degree[now.problem().cell_of(call).index()]);
            if self.shows_keys {
                text += &format!("{:>6}{:>6}", keys.draw[call.index()], keys.key[call.index()]);
            }
        }
        Row::new(place, Ink::Accent, text).leading_to(Target::Call(call))
    }
}

fn highest(now: &Moment) -> List<'_> {
    let mut rows = Vec::new();
    for (call, channel) in highest_calls(now.order(), &now.channels, HIGHEST_CALLS_LISTED) {
        let text = format!(" call {}", now.instance().call_name(call));
        rows.push(Row::numbered(channel, text).leading_to(Target::Call(call)));
    }
    List::of_rows("The highest calls", rows)
}

/// The latest first.
fn falls_so_far(now: &Moment, this_pass: u32) -> Vec<Move> {
    let timeline = &now.timeline;
    let first_step = timeline.steps_of(Phase::Smoothing).start;
    let mut falls = Vec::new();
    for step in (first_step..=now.index).rev() {
        if matches!(timeline.steps()[step].event, Event::Lower { pass, .. } if pass == this_pass) {
            falls.extend_from_slice(timeline.moves(step));
        }
    }
    falls
}

fn moved(now: &Moment, title: String, mut moves: Vec<Move>) -> List<'_> {
    let cast = now.cast();
    // A compression moves many calls, so those with a part in it come first.
    if matches!(now.event(), Event::Compress { .. }) {
        moves.sort_by_key(|change| (letter_of(&cast, change.call).unwrap_or(char::MAX), change.from));
    }
    List::of(title, moves, move |change| move_row(now, change, letter_of(&cast, change.call)))
}

fn letter_of(cast: &[Player], call: CallId) -> Option<char> {
    cast.iter().find(|player| player.call == call).map(|player| player.letter)
}

fn move_row(now: &Moment, change: &Move, letter: Option<char>) -> Row {
    let name = padded_name(now.instance(), change.call);
    let from = change.from.unwrap_or(0);
    let rise = i64::from(change.to) - i64::from(from);
    let journey = format!(" {name}{from:>4} → {:<4} {rise:+}", change.to);
    Row::new(letter.unwrap_or(' ').to_string(), Ink::Accent, journey).leading_to(Target::Call(change.call))
}
