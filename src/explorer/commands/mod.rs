//! The commands of the `:` line, which lessons use too. One table drives running them, their
//! completion, the help and the manual.

mod band;
mod completion;
mod handlers;
mod words;

use std::path::PathBuf;

pub use completion::{advice, completions};
use handlers::set_option;
use words::{call, choice, number, path, split};

use super::action::{Action, Edit, Look, Run, Time};
use super::effect::{Effect, Effects, FileRequest};
use crate::model::{Error, Result};
use crate::scene::{Snapshot, Target};
use crate::timeline::Then;

/// Reads a command's words, and gives what should happen.
type Parser = fn(&Snapshot, &str) -> Result<Effects>;

pub struct Command {
    pub name: &'static str,
    pub arguments: &'static str,
    pub help: &'static str,
    /// A lesson may come from anyone, so it cannot touch files or leave the explorer.
    pub in_lessons: bool,
    parse: Parser,
}

impl Command {
    /// The usage names a required argument in capitals, and puts an optional one in brackets.
    fn needs_argument(&self) -> bool {
        self.arguments.starts_with(|letter: char| letter.is_ascii_uppercase())
    }
}

/// A command that lessons may use.
const fn safe(name: &'static str, arguments: &'static str, help: &'static str, parse: Parser) -> Command {
    Command { name, arguments, help, in_lessons: true, parse }
}

/// A command that only the user may give.
const fn outward(name: &'static str, arguments: &'static str, help: &'static str, parse: Parser) -> Command {
    Command { in_lessons: false, ..safe(name, arguments, help, parse) }
}

fn act(action: Action) -> Result<Effects> {
    Ok(vec![Effect::Do(action)])
}

fn look(look: Look) -> Result<Effects> {
    act(Action::Look(look))
}

fn on_file(request: fn(PathBuf) -> FileRequest, name: &str) -> Result<Effects> {
    Ok(vec![Effect::File(request(path(name)?))])
}

pub const COMMANDS: &[Command] = &[
    safe("step", "N|end|back|best|PHASE|KIND", "go to a step, or to the next of a kind", handlers::step),
    safe("beat", "N|last", "go to a beat of this step", handlers::beat),
    safe("into", "", "step into this step's tries", |_, _| act(Action::Time(Time::StepInto))),
    safe(
        "break",
        "cell|channel|kind|span X|violation",
        "set or clear a breakpoint; `none` clears all",
        handlers::breakpoint,
    ),
    safe("cell", "CELL|none", "find a cell by any part of its name or site", handlers::select_cell),
    safe("call", "CALL|top", "select a call: c8#3 is the third of cell 8", |snapshot, word| {
        look(Look::Follow(Target::Call(call(snapshot, word)?)))
    }),
    safe("channel", "N", "select a channel", |_, word| look(Look::Follow(Target::Channel(number(word)?)))),
    safe("view", "VIEW", "switch the view", |_, word| look(Look::View(choice(word)?))),
    safe("why", "LIST", "switch the list at the side", |_, word| look(Look::ListKind(choice(word)?))),
    safe("fill", "load|demand|top|room|reuse|interference", "choose what the map's colours show", |_, word| {
        look(Look::Shading(choice(word)?))
    }),
    safe("seed", "N", "run another seed", |snapshot, word| set_option(snapshot, "seed", word)),
    safe("ordering", "paper|weighted|degree", "run another ordering", |snapshot, word| {
        set_option(snapshot, "ordering", word)
    }),
    safe("tuple", "K", "let forced assignment take out K calls", |snapshot, word| set_option(snapshot, "tuple", word)),
    safe("clique", "K", "let compression use cliques of K", |snapshot, word| set_option(snapshot, "clique", word)),
    safe("off", "PART", "switch forced, compression or smoothing off", |snapshot, word| {
        set_option(snapshot, "off", word)
    }),
    safe("on", "PART", "switch it on again", |snapshot, word| set_option(snapshot, "on", word)),
    safe("move", "[CALL] CHANNEL", "what if: move a call, and go on from there", handlers::move_call),
    safe("slide", "[CALL] [CHANNEL]", "pick up a call, to slide it to another channel", handlers::slide),
    safe("hand", "", "plan by hand, from nothing", |_, _| act(Action::Run(Run::ByHand))),
    safe("reorder", "[CALL] PLACE|next", "what if: move a call in the order", handlers::reorder),
    safe("undo", "", "return to the run before", |_, _| act(Action::Run(Run::Undo(-1)))),
    safe(
        "compare",
        "OPTION X|FILE|original|this|swap|none",
        "compare with a run, such as `seed 2`, or a plan",
        handlers::compare,
    ),
    safe("search", "[span|interference] [SECONDS]", "look for a narrower or a quieter plan", handlers::search),
    safe("changes", "N", "look for the best N changes to this plan", handlers::changes),
    safe("hindsight", "[branch]", "go to the next step that loses; or show its remedy", handlers::hindsight),
    safe("band", "LOW-HIGH|none", "use only these channels", band::band),
    safe("bar", "CHANNELS [CELL]", "bar channels such as 60-75,80, or free them again", band::bar),
    safe("pin", "[CELL] [CHANNEL]", "pin a call, or take its pin away", band::pin),
    safe("mend", "", "mend a plan that no longer fits the network", |_, _| act(Action::Edit(Edit::Mend))),
    outward("shrink", "", "cut the instance down, keeping the greedy's miss", |_, _| act(Action::Run(Run::Shrink))),
    outward("new", "", "build a network from nothing", |_, _| act(Action::Edit(Edit::StartAfresh))),
    outward("rename", "NAME", "give the selected cell a name", |_, name| Ok(vec![Effect::Rename(name.to_owned())])),
    outward("open", "NAME|FILE [OPTIONS]", "open an instance or a run; options as in --reuse 2km=1", handlers::open),
    outward("plan", "FILE", "open a plan of this network, as it is", |_, name| {
        on_file(|path| FileRequest::OpenPlan(path, Then::Nothing), name)
    }),
    outward("replay", "FILE", "step through a plan, one row after another", |_, name| {
        on_file(FileRequest::Replay, name)
    }),
    outward("save", "FILE", "save this run and this moment", |_, name| on_file(FileRequest::SaveRun, name)),
    outward("save-instance", "FILE", "save the network as .json, .col or .csv", |_, name| {
        on_file(FileRequest::SaveInstance, name)
    }),
    outward(
        "export",
        "FILE [--to sites|changes]",
        "save .svg, .html, .cast, or the plan as .csv, .json, .ass, .geojson, .kml",
        handlers::export,
    ),
    outward("learn", "[N|FILE]", "open a lesson", handlers::learn),
    outward("quit", "", "leave", |_, _| act(Action::Quit)),
];

/// Letters that stand for one command, though others start with them too.
const SHORT_NAMES: [(&str, &str); 4] = [("b", "break"), ("h", "hindsight"), ("m", "move"), ("p", "pin")];

/// Commands that stored lessons and users' habits may still have. They are not offered.
const FORMER_COMMANDS: &[Command] = &[
    safe("keep", "", "the same as :mend", |_, _| act(Action::Edit(Edit::Mend))),
    outward("assignment", "FILE", "open a plan, and run compression and smoothing on it", |snapshot, name| {
        let then = Then::all_but_skipped(&snapshot.recipe().options);
        Ok(vec![Effect::File(FileRequest::OpenPlan(path(name)?, then))])
    }),
];

/// The command that `line` starts with, in full or by a start that no other has.
pub fn find(line: &str) -> Option<&'static Command> {
    let (first_word, _) = split(line);
    let mut name = first_word.to_lowercase();
    if let Some(&(_, full_name)) = SHORT_NAMES.iter().find(|(short, _)| *short == name) {
        name = full_name.to_owned();
    }
    let all = || COMMANDS.iter().chain(FORMER_COMMANDS);
    if let Some(command) = all().find(|command| command.name == name) {
        return Some(command);
    }
    let candidates: Vec<&Command> = all().filter(|command| command.name.starts_with(&name)).collect();
    match candidates[..] {
        [only] => Some(only),
        _ => None,
    }
}

pub fn parse(line: &str, snapshot: &Snapshot, in_lesson: bool) -> Result<Effects> {
    let (name, arguments) = split(line);
    let is_step_number = name.parse::<usize>().is_ok();
    if is_step_number {
        return handlers::step(snapshot, line.trim());
    }
    let Some(command) = find(line) else {
        return Err(Error::new(format!("there is no command `{name}`"), "Press : and then Tab to see them all"));
    };
    if in_lesson && !command.in_lessons {
        return Err(Error::new(format!("a lesson cannot use `{}`", command.name), "Remove it"));
    }
    if arguments.is_empty() && command.needs_argument() {
        let usage = format!("Write :{} {}", command.name, command.arguments);
        return Err(Error::new(format!("`{}` needs more", command.name), usage));
    }
    let effects = (command.parse)(snapshot, arguments)?;
    if in_lesson && effects.iter().any(|effect| matches!(effect, Effect::File(_))) {
        return Err(Error::new(format!("a lesson cannot use `{}` with a file", command.name), "Remove it"));
    }
    Ok(effects)
}
