//! The commands that take more than a line to carry out.

use super::words::{call, cell, choice, number, path, path_and_options, split};
use crate::engine::{Event, Options, Part, Phase};
use crate::explorer::action::{Action, Break, Edit, Look, LookBack, Run, Search, Slide, Study};
use crate::explorer::document::{SITE_LIST, WORK_ORDER};
use crate::explorer::effect::{Effect, Effects, FileRequest, LAST_STEP, Manner, RunRequest};
use crate::explorer::searching::USUAL_SECONDS;
use crate::model::{CallId, Error, Result};
use crate::scene::{Snapshot, View};
use crate::teach::lesson::Lesson;
use crate::timeline::{Breakpoint, Change, Moment, Recipe};

const OPTION_NAMES: [&str; 6] = ["seed", "ordering", "tuple", "clique", "off", "on"];

pub fn step(snapshot: &Snapshot, word: &str) -> Result<Effects> {
    Ok(vec![Effect::Seek(find_step(&snapshot.now, word)?)])
}

fn find_step(now: &Moment, word: &str) -> Result<usize> {
    let timeline = &now.timeline;
    let missing = |cause: String| Error::new(cause, format!("The steps run from 0 to {}", timeline.last()));
    if word == "end" {
        return Ok(timeline.last());
    }
    if word == "best" {
        return now.best_valid_step();
    }
    if word == "back" {
        return Ok(now.index.saturating_sub(1));
    }
    if let Some(phase) = Phase::ALL.into_iter().find(|phase| phase.name() == word) {
        return timeline.steps_of(phase).next().ok_or_else(|| missing(format!("this run has no {word}")));
    }
    if Event::KINDS.contains(&word) {
        let mut going_round = (now.index + 1..=timeline.last()).chain(0..=now.index);
        let next_of_kind = going_round.find(|&step| timeline.steps()[step].event.kind() == word);
        return next_of_kind.ok_or_else(|| missing(format!("this run has no `{word}` step")));
    }
    match word.parse::<usize>() {
        Ok(step) if step <= timeline.last() => Ok(step),
        _ => Err(missing(format!("there is no step `{word}`"))),
    }
}

pub fn beat(snapshot: &Snapshot, word: &str) -> Result<Effects> {
    let count = snapshot.playhead.storyboard.beats.len();
    let number = match word.parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => number,
        _ if word == "last" => count,
        _ => return Err(Error::new(format!("there is no beat `{word}`"), format!("This step has beats 1 to {count}"))),
    };
    Ok(vec![Effect::Show(snapshot.playhead.at_beat(number - 1), Manner::Gliding)])
}

/// A cell that is called `none` wins over the keyword.
pub fn select_cell(snapshot: &Snapshot, word: &str) -> Result<Effects> {
    let instance = snapshot.now.instance();
    let matching = match instance.find_cell(word) {
        Some(cell) => vec![cell],
        None if word == "none" => return Ok(vec![Effect::look(Look::NoCell)]),
        None => instance.cells_matching(word),
    };
    // The same search again goes on to the next match.
    let selected = matching.iter().position(|&cell| Some(cell) == snapshot.viewpoint.cell);
    let place = selected.map_or(0, |place| (place + 1) % matching.len());
    let Some(&cell) = matching.get(place) else {
        return Err(Error::new(format!("there is no cell `{word}`"), "Type any part of a name or a site"));
    };
    let mut effects = vec![Effect::look(Look::Reveal(cell))];
    if snapshot.in_editor {
        effects.push(Effect::Do(Action::Edit(Edit::GoTo(snapshot.layout.location(cell)))));
    }
    if matching.len() > 1 {
        let name = instance.short_name(cell);
        let count = matching.len();
        effects.push(Effect::say(format!(
            "{name} is match {} of {count}. The same search again finds the next.",
            place + 1
        )));
    }
    Ok(effects)
}

pub fn breakpoint(snapshot: &Snapshot, words: &str) -> Result<Effects> {
    let breakpoint = match split(words) {
        ("", _) => return Ok(vec![Effect::Do(Action::Break(Break::List))]),
        ("none", "") => return Ok(vec![Effect::Do(Action::Break(Break::Clear))]),
        ("cell", name) => Breakpoint::Cell(cell(snapshot, name)?),
        ("channel", channel) => Breakpoint::Channel(number(channel)?),
        ("violation", "") => Breakpoint::Violation,
        ("span", span) => Breakpoint::Span(number(span)?),
        ("kind", kind) | (kind, "") if Event::KINDS.contains(&kind) => Breakpoint::Kind(kind.to_owned()),
        ("kind", unknown) => {
            let remedy = format!("Choose {}", Event::KINDS.join(", "));
            return Err(Error::new(format!("`{unknown}` is no kind of step"), remedy));
        }
        _ => {
            let remedy = "Write :break cell 8, channel 40, kind swap, span 250, violation or none";
            return Err(Error::new("that is no breakpoint", remedy));
        }
    };
    Ok(vec![Effect::ToggleBreakpoint(breakpoint)])
}

/// A seed or an ordering asks for the greedy. On any other plan, the later phases are those that follow it.
pub fn set_option(snapshot: &Snapshot, name: &str, word: &str) -> Result<Effects> {
    let recipe = snapshot.recipe();
    let mut options = recipe.options.clone();
    change_option(&mut options, name, word)?;
    let changed = match (name, recipe.origin.then()) {
        ("seed" | "ordering", _) => Recipe::new(recipe.instance.clone(), options),
        ("on" | "off", Some(then)) if choice::<Part>(word)? != Part::Forced => {
            recipe.with_then(then.with(choice(word)?, name == "on"))
        }
        _ => recipe.with_options(options),
    };
    Ok(vec![Effect::Run(RunRequest::Rerun(changed))])
}

fn change_option(options: &mut Options, name: &str, word: &str) -> Result<()> {
    match name {
        "seed" => options.seed = number(word)?,
        "ordering" => {
            options.ordering = choice(word)?;
            options.order = None;
        }
        "tuple" => options.tuple = number(word)?,
        "clique" => options.clique = number(word)?,
        "off" | "on" => {
            let part = choice(word)?;
            options.skip.retain(|&skipped| skipped != part);
            if name == "off" {
                options.skip.push(part);
            }
        }
        _ => {
            let remedy = "Write seed N, ordering NAME, tuple K, clique K, off PART or on PART";
            return Err(Error::new(format!("`{name}` is no option"), remedy));
        }
    }
    Ok(())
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

/// A lone number is the channel.
pub fn slide(snapshot: &Snapshot, words: &str) -> Result<Effects> {
    let ends_in_channel = words.rsplit(' ').next().is_some_and(|word| word.parse::<u32>().is_ok());
    let slides = if ends_in_channel {
        let (call, channel) = call_and_word(snapshot, words)?;
        vec![Slide::PickUp(Some(call)), Slide::To(number(channel)?)]
    } else {
        vec![Slide::PickUp(Some(call(snapshot, words)?))]
    };
    Ok(slides.into_iter().map(|slide| Effect::Do(Action::Slide(slide))).collect())
}

pub fn reorder(snapshot: &Snapshot, words: &str) -> Result<Effects> {
    let (call, place) = call_and_word(snapshot, words)?;
    let order = snapshot.now.order().calls();
    let is_waiting = |call: CallId| snapshot.playhead.step.channel(call).is_none();
    let position = match place {
        "next" if is_waiting(call) => order.iter().position(|&other| is_waiting(other)),
        "next" => None,
        _ => number::<usize>(place)?.checked_sub(1).filter(|&position| position < order.len()),
    };
    let Some(position) = position else {
        let remedy = format!("Give a place from 1 to {}, or `next` for a call that has no channel yet", order.len());
        return Err(Error::new(format!("`{place}` is no place for that call"), remedy));
    };
    Ok(vec![Effect::Run(RunRequest::Branch(Change::Reorder { call, position }))])
}

pub fn compare(snapshot: &Snapshot, words: &str) -> Result<Effects> {
    let recipe = snapshot.recipe();
    match words {
        "" => {
            let remedy = "Write :compare seed 2, ordering weighted, off forced, original, or the name of a plan's file";
            Err(Error::new("`compare` needs another run", remedy))
        }
        "none" => Ok(vec![Effect::Run(RunRequest::SetCompared(None))]),
        "swap" => Ok(vec![Effect::Do(Action::Run(Run::SwapWithCompared))]),
        "this" => Ok(vec![
            Effect::Run(RunRequest::SetCompared(Some(snapshot.now.at(LAST_STEP).into()))),
            Effect::say("This run is kept for comparison. Now change the seed, an option or a call."),
        ]),
        "original" => Ok(compare_in_charts(recipe.without_edits())),
        _ if names_a_file(words) => Ok(vec![Effect::File(FileRequest::ComparePlan(path(words)?))]),
        _ => {
            let mut options = recipe.options.clone();
            let mut words = words.split_whitespace();
            while let Some(name) = words.next() {
                let value = words.next().unwrap_or("");
                change_option(&mut options, name, value)?;
            }
            Ok(compare_in_charts(Recipe::new(recipe.instance.clone(), options)))
        }
    }
}

/// A mistyped option is better told so than looked for on disk.
fn names_a_file(words: &str) -> bool {
    let (first, rest) = split(words);
    !OPTION_NAMES.contains(&first) && (rest.is_empty() || words.contains(['.', '/', '\\']))
}

fn compare_in_charts(recipe: Recipe) -> Effects {
    let then = vec![Effect::look(Look::View(View::Charts))];
    vec![Effect::Run(RunRequest::CompareWith { recipe, then })]
}

pub fn search(_: &Snapshot, words: &str) -> Result<Effects> {
    let mut seconds = USUAL_SECONDS;
    let mut aim = None;
    for word in words.split_whitespace() {
        if word.starts_with(char::is_alphabetic) {
            aim = Some(choice(word)?);
        } else {
            seconds = number::<u32>(word)?.max(1);
        }
    }
    Ok(vec![Effect::Do(Action::Search(Search::Start { seconds, aim }))])
}

pub fn changes(_: &Snapshot, budget: &str) -> Result<Effects> {
    Ok(vec![Effect::Do(Action::Search(Search::Trade(Some(number(budget)?))))])
}

pub fn hindsight(_: &Snapshot, word: &str) -> Result<Effects> {
    let review = match word {
        "" => LookBack::NextLoss,
        _ if "branch".starts_with(&word.to_lowercase()) => LookBack::Remedy,
        _ => {
            return Err(Error::new(
                format!("`{word}` is not one of the choices"),
                "Write :hindsight or :hindsight branch",
            ));
        }
    };
    Ok(vec![Effect::Do(Action::Hindsight(review))])
}

pub fn open(_: &Snapshot, text: &str) -> Result<Effects> {
    let (path, options) = path_and_options(text)?;
    Ok(vec![Effect::File(FileRequest::Open(path, options.into()))])
}

pub fn export(_: &Snapshot, text: &str) -> Result<Effects> {
    let request = match text.rsplit_once("--to ").map(|(name, shape)| (name.trim(), shape.trim())) {
        Some((name, SITE_LIST)) => FileRequest::ExportSiteList(path(name)?),
        Some((name, WORK_ORDER)) => FileRequest::ExportChanges(path(name)?),
        Some((_, other)) => {
            return Err(Error::new(format!("--to {other} is not known"), "Write --to sites or --to changes"));
        }
        None => FileRequest::Export(path(text)?),
    };
    Ok(vec![Effect::File(request)])
}

pub fn learn(_: &Snapshot, name: &str) -> Result<Effects> {
    if name.is_empty() {
        return Ok(vec![Effect::Do(Action::Study(Study::OpenMenu))]);
    }
    let first_page = Effect::OpenPage(Lesson::open(name)?, 0);
    Ok(vec![first_page.unless_unsaved("Start the lesson")])
}
