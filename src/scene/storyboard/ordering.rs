//! Ordering: one degree added up, the draw and the key, and the calls sorting into a queue.

use std::collections::BTreeSet;

use crate::engine::{Event, Keys, Ordering};
use crate::model::CallId;
use crate::scene::beat::{Act, Beat};
use crate::scene::pseudocode::order as line;
use crate::timeline::Moment;

/// How many calls are looked through for a good example.
const CANDIDATES: usize = 500;

pub fn tell(now: &Moment) -> Vec<Beat> {
    let beat =
        |act, lines, sentence: String| Beat { lines: Some(lines), ..Beat::still(act, sentence, now.step().totals()) };
    let Some(keys) = &now.timeline.keys else {
        return vec![beat(Act::Sort, line::SORT, "The order was given, and replaces phase 1.".to_owned())];
    };
    let Some(v) = example(now, keys).filter(|_| keys.max_degree > 0) else {
        let sentence = "No two calls interfere: every degree and key is 0, and the calls keep their own order.";
        return vec![beat(Act::Sort, line::SORT, sentence.to_owned())];
    };
    let (problem, ordering) = (now.problem(), now.timeline.recipe.options.ordering);
    let cell = problem.cell_of(v);
    let (d, r, key, max) = (keys.degree[cell.index()], keys.draw[v.index()], keys.key[v.index()], keys.max_degree);
    let mut beats = match (now.event(), ordering) {
        (Event::Degrees, _) => {
            let unit =
                if problem.divisor() > 1 { format!(" in units of {}", problem.divisor()) } else { String::new() };
            let busiest = problem.cells().find(|cell| keys.degree[cell.index()] == max).unwrap_or(cell);
            let [own, busiest] = [cell, busiest].map(|cell| now.instance().label(cell));
            vec![
                beat(
                    Act::Degree,
                    line::DEGREE,
                    format!(
                        "How crowded is v, a call of cell {own}? Add up its \
                    separations from all other calls{unit}: its degree d is {d}."
                    ),
                ),
                beat(
                    Act::Degrees,
                    line::DEGREE,
                    format!("Every call has a degree. The greatest, Dmax, is {max}, in cell {busiest}."),
                ),
            ]
        }
        (Event::Keys, Ordering::Degree) => {
            vec![beat(
                Act::Keys,
                line::KEY,
                "Each call's key is its degree. Nothing is drawn, so the seed has no effect.".to_owned(),
            )]
        }
        (Event::Keys, Ordering::Weighted) => vec![
            beat(
                Act::Draw,
                line::DRAW,
                format!("v draws a random r under {max}, here {r}. Its key is d + r = {d} + {r} = {key}."),
            ),
            beat(
                Act::Keys,
                line::KEY,
                "Every call gets a key in this way, so crowded calls tend to have high ones.".to_owned(),
            ),
        ],
        (Event::Keys, _) => vec![
            beat(
                Act::Draw,
                line::DRAW,
                format!(
                    "v draws a random r under {max}, here {r}, and adds it to its \
                degree: {d} + {r} = {}.",
                    d + r
                ),
            ),
            beat(
                Act::Wrap,
                line::KEY,
                format!("What reaches past Dmax starts again from 0: v's key is {} mod {max} = {key}.", d + r),
            ),
            beat(
                Act::Keys,
                line::KEY,
                "Every call gets a key in this way. The mod makes all keys equally likely, \
                whatever the degree."
                    .to_owned(),
            ),
        ],
        _ => {
            let sentence = "The calls sort into a queue, highest key first. Every later phase takes them in this \
                order.";
            vec![beat(Act::Sort, line::SORT, sentence.to_owned())]
        }
    };
    beats.iter_mut().for_each(|beat| *beat = beat.clone().about(v, None));
    beats
}

/// A call to follow through the phase: at best one with rivals of every kind, whose key wraps round.
fn example(now: &Moment, keys: &Keys) -> Option<CallId> {
    let rank = |&call: &CallId| {
        let d = keys.degree[now.problem().cell_of(call).index()];
        let separations: BTreeSet<u32> =
            now.problem().live_links(now.problem().cell_of(call)).map(|it| it.gap).collect();
        (separations.len().min(3), 8 * (d + keys.draw[call.index()]) >= 9 * keys.max_degree, d < keys.max_degree, d)
    };
    now.problem().calls().take(CANDIDATES).rev().max_by_key(rank)
}
