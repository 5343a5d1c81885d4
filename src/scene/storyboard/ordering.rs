//! Ordering: one degree added up, the draw and the key, and the calls sorting into a queue.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::engine::{Event, Keys, Ordering};
use crate::model::{CallId, Problem};
use crate::scene::beat::{Act, Beat};
use crate::scene::pseudocode::order as line;
use crate::timeline::Moment;

/// How many calls are looked through for a good example.
const CANDIDATES: usize = 500;
/// An example gains nothing from more different separations than this.
const ENOUGH_SEPARATIONS: usize = 3;

pub fn tell(now: &Moment) -> Vec<Beat> {
    let Some(keys) = &now.timeline.keys else {
        return only_sort(now, "The order was given, and replaces phase 1.");
    };
    let Some(example) = Example::choose(now, keys) else {
        return only_sort(
            now,
            "No two calls interfere: every degree and key is 0, and the calls keep their own order.",
        );
    };
    match now.event() {
        Event::Degrees => example.degrees(),
        Event::Keys => match now.timeline.recipe.options.ordering {
            Ordering::Degree => example.keys_by_degree(),
            Ordering::Weighted => example.weighted_keys(),
            Ordering::Paper => example.wrapped_keys(),
        },
        _ => example.sort(),
    }
}

fn only_sort(now: &Moment, sentence: &str) -> Vec<Beat> {
    vec![Beat::still(Act::Sort, sentence.to_owned(), now.step().totals()).on_lines(line::SORT)]
}

fn why_sort(now: &Moment) -> Option<Beat> {
    let [crowded, easy] = now.timeline.last_turns()?;
    let [crowded_cell, easy_cell] =
        [crowded, easy].map(|turn| now.instance().label_of(now.problem().cell_of(turn.call)));
    let crowded_room =
        crowded.first_room.map_or("no room".to_owned(), |channel| format!("its first room on {channel}"));
    let easy_room = easy.first_room.map_or("none".to_owned(), |channel| format!("it on {channel}"));
    let sentence = format!(
        "Why does the order matter? If it comes last, a call of the crowded cell {crowded_cell} finds {crowded_room}. \
         One of cell {easy_cell} finds {easy_room}."
    );
    Some(Beat::still(Act::LastTurn, sentence, now.step().totals()).on_lines(line::SORT))
}

/// A call to follow through the phase, with its numbers.
struct Example<'a> {
    now: &'a Moment,
    keys: &'a Keys,
    v: CallId,
    degree: u64,
    draw: u64,
    key: u64,
}

impl<'a> Example<'a> {
    /// The first of the best calls. `None` if no two calls interfere.
    fn choose(now: &'a Moment, keys: &'a Keys) -> Option<Self> {
        if keys.max_degree == 0 {
            return None;
        }
        let problem = now.problem();
        let v = problem.calls().take(CANDIDATES).rev().max_by_key(|&call| Merit::of(problem, keys, call))?;
        let degree = keys.degree[problem.cell_of(v).index()];
        Some(Self { now, keys, v, degree, draw: keys.draw[v.index()], key: keys.key[v.index()] })
    }

    fn degrees(&self) -> Vec<Beat> {
        let problem = self.now.problem();
        let cell = problem.cell_of(self.v);
        let unit = if problem.divisor() > 1 { format!(" in units of {}", problem.divisor()) } else { String::new() };
        let of_v = format!(
            "How crowded is v, a call of cell {}? Add up its separations from all other calls{unit}: its degree d \
             is {}.",
            self.now.instance().label_of(cell),
            self.degree
        );

        let max = self.keys.max_degree;
        let busiest = problem.cells().find(|other| self.keys.degree[other.index()] == max).unwrap_or(cell);
        let busiest = self.now.instance().label_of(busiest);
        let of_all = format!("Every call has a degree. The greatest, Dmax, is {max}, in cell {busiest}.");
        vec![self.beat(Act::Degree, line::DEGREE, &of_v), self.beat(Act::Degrees, line::DEGREE, &of_all)]
    }

    fn keys_by_degree(&self) -> Vec<Beat> {
        let of_all = "Each call's key is its degree. Nothing is drawn, so the seed has no effect.";
        vec![self.beat(Act::Keys, line::KEY, of_all)]
    }

    fn weighted_keys(&self) -> Vec<Beat> {
        let Self { degree, draw, key, .. } = *self;
        let max = self.keys.max_degree;
        let of_v =
            format!("v draws a random r under {max}, here {draw}. Its key is d + r = {degree} + {draw} = {key}.");
        let of_all = "Every call gets a key in this way, so crowded calls tend to have high ones.";
        vec![self.beat(Act::Draw, line::DRAW, &of_v), self.beat(Act::Keys, line::KEY, of_all)]
    }

    fn wrapped_keys(&self) -> Vec<Beat> {
        let Self { degree, draw, key, .. } = *self;
        let max = self.keys.max_degree;
        let sum = degree + draw;
        let drawing = format!(
            "v draws a random r under {max}, here {draw}, and adds it to its degree: {degree} + {draw} = {sum}."
        );
        let wrapping = format!("What reaches past Dmax starts again from 0: v's key is {sum} mod {max} = {key}.");
        let of_all = "Every call gets a key in this way. The mod makes all keys equally likely, whatever the degree.";
        vec![
            self.beat(Act::Draw, line::DRAW, &drawing),
            self.beat(Act::Wrap, line::KEY, &wrapping),
            self.beat(Act::Keys, line::KEY, of_all),
        ]
    }

    fn sort(&self) -> Vec<Beat> {
        let sentence = "The calls sort into a queue, highest key first. Every later phase takes them in this order.";
        // The sort comes last, since a lesson that names this step rests on it.
        let mut beats: Vec<Beat> = why_sort(self.now).into_iter().collect();
        beats.push(self.beat(Act::Sort, line::SORT, sentence));
        beats
    }

    fn beat(&self, act: Act, lines: RangeInclusive<usize>, sentence: &str) -> Beat {
        Beat::still(act, sentence.to_owned(), self.now.step().totals()).about(self.v, None).on_lines(lines)
    }
}

/// How good an example a call makes. The order of the fields is that of their weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    kinds_of_rival: usize,
    /// Its sum passes Dmax by an eighth or more, so that the mod leaves something to see.
    wraps_visibly: bool,
    is_below_max_degree: bool,
    degree: u64,
}

impl Merit {
    fn of(problem: &Problem, keys: &Keys, call: CallId) -> Self {
        let cell = problem.cell_of(call);
        let degree = keys.degree[cell.index()];
        let separations: BTreeSet<u32> = problem.live_links(cell).map(|link| link.gap).collect();
        Self {
            kinds_of_rival: separations.len().min(ENOUGH_SEPARATIONS),
            wraps_visibly: 8 * (degree + keys.draw[call.index()]) >= 9 * keys.max_degree,
            is_below_max_degree: degree < keys.max_degree,
            degree,
        }
    }
}
