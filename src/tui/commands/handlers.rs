//! The commands that take more than a line to carry out.

use std::time::Duration;

use super::split;
use super::words::{call, cell, choice, number};
use crate::engine::{Event, Options, Phase};
use crate::model::{Error, Result};
use crate::teach::lesson::Lesson;
use crate::timeline::{Breakpoint, Change, Recipe};
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::searching::USUAL_TIME;

pub fn act(app: &mut App, action: Action) -> Result<()> {
    app.act(action);
    Ok(())
}

pub fn step(app: &mut App, word: &str) -> Result<()> {
    let (timeline, here) = (&app.now.timeline, app.now.index);
    let missing = |what: String| Error::new(what, format!("The steps run from 0 to {}", timeline.last()));
    let step = if word == "end" {
        timeline.last()
    } else if word == "back" {
        here.saturating_sub(1)
    } else if let Some(phase) = Phase::ALL.into_iter().find(|phase| phase.name() == word) {
        timeline.steps_of(phase).next().ok_or_else(|| missing(format!("this run has no {word}")))?
    } else if Event::KINDS.contains(&word) {
        let mut going_round = (here + 1..=timeline.last()).chain(0..=here);
        going_round
            .find(|&step| timeline.steps()[step].event.kind() == word)
            .ok_or_else(|| missing(format!("this run has no `{word}` step")))?
    } else {
        word.parse()
            .ok()
            .filter(|&step| step <= timeline.last())
            .ok_or_else(|| missing(format!("there is no step `{word}`")))?
    };
    app.seek(step);
    Ok(())
}

pub fn select_cell(app: &mut App, word: &str) -> Result<()> {
    match cell(app, word) {
        Err(_) if word == "none" => (app.screen.cell, app.screen.call) = (None, None),
        found => app.select_cell(found?),
    }
    Ok(())
}

pub fn breakpoint(app: &mut App, words: &str) -> Result<()> {
    let breakpoint = match split(words) {
        ("" | "none", "") => {
            app.breakpoints.retain(|_| words.is_empty());
            app.list_breakpoints();
            return Ok(());
        }
        ("cell", name) => Breakpoint::Cell(cell(app, name)?),
        ("channel", channel) => Breakpoint::Channel(number(channel)?),
        ("span", span) => Breakpoint::Span(number(span)?),
        ("kind", kind) | (kind, "") if Event::KINDS.contains(&kind) => Breakpoint::Kind(kind.to_owned()),
        ("kind", kind) => {
            return Err(Error::new(
                format!("`{kind}` is no kind of step"),
                format!("Choose {}", Event::KINDS.join(", ")),
            ));
        }
        _ => {
            return Err(Error::new(
                "that is no breakpoint",
                "Write :break cell 8, channel 40, kind swap, span 250 or none",
            ));
        }
    };
    app.toggle_breakpoint(breakpoint);
    Ok(())
}

fn with_option(mut options: Options, name: &str, word: &str) -> Result<Options> {
    match name {
        "seed" => options.seed = number(word)?,
        "ordering" => (options.ordering, options.order) = (choice(word)?, None),
        "tuple" => options.tuple = number(word)?,
        "clique" => options.clique = number(word)?,
        "off" | "on" => {
            let part = choice(word)?;
            options.skip.retain(|&skipped| skipped != part);
            options.skip.extend((name == "off").then_some(part));
        }
        _ => {
            return Err(Error::new(
                format!("`{name}` is no option"),
                "Write seed N, ordering NAME, tuple K, clique K, off PART or on PART",
            ));
        }
    }
    Ok(options)
}

pub fn set_option(app: &mut App, name: &str, word: &str) -> Result<()> {
    with_option(app.recipe().options.clone(), name, word).map(|options| app.rerun(options))
}

/// A call, which may be left out, and the word after it.
fn call_and_word<'w>(app: &App, words: &'w str) -> Result<(crate::model::CallId, &'w str)> {
    let (name, word) = words.rsplit_once(' ').unwrap_or(("", words));
    Ok((call(app, name.trim())?, word))
}

pub fn move_call(app: &mut App, words: &str) -> Result<()> {
    let (call, channel) = call_and_word(app, words)?;
    app.move_call(call, number(channel)?)
}

pub fn reorder(app: &mut App, words: &str) -> Result<()> {
    let (call, place) = call_and_word(app, words)?;
    let order = app.now.order();
    let position = match place {
        "next" => order
            .calls()
            .iter()
            .position(|&other| app.now.channel(other).is_none())
            .filter(|_| app.now.channel(call).is_none()),
        _ => number::<usize>(place)?.checked_sub(1).filter(|&position| position < order.calls().len()),
    };
    let remedy =
        format!("Give a place from 1 to {}, or `next` for a call that has no channel yet", order.calls().len());
    let position = position.ok_or_else(|| Error::new(format!("`{place}` is no place for that call"), remedy))?;
    app.branch(Change::Reorder { call, position });
    Ok(())
}

pub fn compare(app: &mut App, words: &str) -> Result<()> {
    let recipe = app.recipe();
    match words {
        "none" => app.compared = None,
        "swap" => app.swap_runs()?,
        "this" => {
            app.compared = Some(app.now.at(usize::MAX));
            app.say("This run is kept for comparison. Now change the seed, an option or a call.");
        }
        "original" => app.compare_with(recipe.without_edits()),
        "" => {
            return Err(Error::new(
                "`compare` needs another run",
                "Write :compare seed 2, ordering weighted, off forced or original",
            ));
        }
        _ => {
            let words: Vec<&str> = words.split_whitespace().collect();
            let set = |options, pair: &[&str]| with_option(options, pair[0], pair.get(1).unwrap_or(&""));
            let options = words.chunks(2).try_fold(recipe.options.clone(), set)?;
            app.compare_with(Recipe::new(recipe.instance.clone(), options));
        }
    }
    Ok(())
}

pub fn search(app: &mut App, seconds: &str) -> Result<()> {
    let time = if seconds.is_empty() { USUAL_TIME } else { Duration::from_secs(number::<u32>(seconds)?.max(1).into()) };
    app.start_search(time);
    Ok(())
}

pub fn learn(app: &mut App, name: &str) -> Result<()> {
    match name {
        "" => app.offer_lessons(),
        _ => app.start_lesson(Lesson::open(name)?),
    }
    Ok(())
}
