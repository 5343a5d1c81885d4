//! The commands that take more than a line to carry out.

use super::words::{call, cell, choice, number, split};
use crate::engine::{Event, Options, Phase};
use crate::explorer::action::{Action, Break, Look, Run, Search, Study};
use crate::explorer::effect::{Effect, Effects, Manner, RunRequest};
use crate::explorer::searching::USUAL_SECONDS;
use crate::model::{CallId, Error, Result};
use crate::scene::{Snapshot, Target, View};
use crate::teach::lesson::Lesson;
use crate::timeline::{Breakpoint, Change, Recipe};

pub fn step(snapshot: &Snapshot, word: &str) -> Result<Effects> {
    let (timeline, here) = (&snapshot.now.timeline, snapshot.now.index);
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
    Ok(vec![Effect::Seek(step)])
}

pub fn beat(snapshot: &Snapshot, word: &str) -> Result<Effects> {
    let count = snapshot.playhead.storyboard.beats.len();
    let place =
        if word == "last" { Some(count) } else { word.parse().ok().filter(|place| (1..=count).contains(place)) };
    let missing = || Error::new(format!("there is no beat `{word}`"), format!("This step has beats 1 to {count}"));
    Ok(vec![Effect::Show(snapshot.playhead.at_beat(place.ok_or_else(missing)? - 1), Manner::Gliding)])
}

pub fn select_cell(snapshot: &Snapshot, word: &str) -> Result<Effects> {
    Ok(vec![Effect::look(match cell(snapshot, word) {
        Err(_) if word == "none" => Look::NoCell,
        found => Look::Follow(Target::Cell(found?)),
    })])
}

pub fn breakpoint(snapshot: &Snapshot, words: &str) -> Result<Effects> {
    let breakpoint = match split(words) {
        ("", _) => return Ok(vec![Effect::Do(Action::Break(Break::List))]),
        ("none", "") => return Ok(vec![Effect::Do(Action::Break(Break::Clear))]),
        ("cell", name) => Breakpoint::Cell(cell(snapshot, name)?),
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
    Ok(vec![Effect::ToggleBreakpoint(breakpoint)])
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

pub fn set_option(snapshot: &Snapshot, name: &str, word: &str) -> Result<Effects> {
    with_option(snapshot.recipe().options.clone(), name, word)
        .map(|options| vec![Effect::Run(RunRequest::Rerun(options))])
}

/// A call, which may be left out, and the word after it.
fn call_and_word<'w>(snapshot: &Snapshot, words: &'w str) -> Result<(CallId, &'w str)> {
    let (name, word) = words.rsplit_once(' ').unwrap_or(("", words));
    Ok((call(snapshot, name.trim())?, word))
}

pub fn move_call(snapshot: &Snapshot, words: &str) -> Result<Effects> {
    let (call, channel) = call_and_word(snapshot, words)?;
    Ok(vec![Effect::Run(RunRequest::Move(call, number(channel)?))])
}

pub fn reorder(snapshot: &Snapshot, words: &str) -> Result<Effects> {
    let (call, place) = call_and_word(snapshot, words)?;
    let order = snapshot.now.order();
    let position = match place {
        "next" => order
            .calls()
            .iter()
            .position(|&other| snapshot.playhead.step.channel(other).is_none())
            .filter(|_| snapshot.playhead.step.channel(call).is_none()),
        _ => number::<usize>(place)?.checked_sub(1).filter(|&position| position < order.calls().len()),
    };
    let remedy =
        format!("Give a place from 1 to {}, or `next` for a call that has no channel yet", order.calls().len());
    let position = position.ok_or_else(|| Error::new(format!("`{place}` is no place for that call"), remedy))?;
    Ok(vec![Effect::Run(RunRequest::Branch(Change::Reorder { call, position }))])
}

pub fn compare(snapshot: &Snapshot, words: &str) -> Result<Effects> {
    let recipe = snapshot.recipe();
    let in_charts = |other| RunRequest::CompareWith(other, vec![Effect::look(Look::View(View::Charts))]);
    let request = match words {
        "none" => RunRequest::Compared(None),
        "swap" => return Ok(vec![Effect::Do(Action::Run(Run::SwapWithCompared))]),
        "this" => {
            return Ok(vec![
                Effect::Run(RunRequest::Compared(Some(snapshot.now.at(usize::MAX).into()))),
                Effect::say("This run is kept for comparison. Now change the seed, an option or a call."),
            ]);
        }
        "original" => in_charts(recipe.without_edits()),
        "" => {
            let remedy = "Write :compare seed 2, ordering weighted, off forced or original";
            return Err(Error::new("`compare` needs another run", remedy));
        }
        _ => {
            let words: Vec<&str> = words.split_whitespace().collect();
            let set = |options, pair: &[&str]| with_option(options, pair[0], pair.get(1).unwrap_or(&""));
            let options = words.chunks(2).try_fold(recipe.options.clone(), set)?;
            in_charts(Recipe::new(recipe.instance.clone(), options))
        }
    };
    Ok(vec![Effect::Run(request)])
}

pub fn search(_: &Snapshot, seconds: &str) -> Result<Effects> {
    let seconds = if seconds.is_empty() { USUAL_SECONDS } else { number::<u32>(seconds)?.max(1) };
    Ok(vec![Effect::Do(Action::Search(Search::Start { seconds }))])
}

pub fn learn(_: &Snapshot, name: &str) -> Result<Effects> {
    Ok(vec![match name {
        "" => Effect::Do(Action::Study(Study::OpenMenu)),
        _ => Effect::OpenPage(Lesson::open(name)?, 0).unless_unsaved("Start the lesson"),
    }])
}
