//! The commands of the `:` line, which lessons use too. One table drives running them, their
//! completion, the help and the manual.

mod handlers;
mod words;

use clap::ValueEnum;

use super::action::Action;
use super::app::App;
use super::screen::{Shading, name_of};
use super::{Lens, View, picker};
use crate::engine::{Event, Ordering, Part, Phase};
use crate::model::{Error, Result};
use words::{call, choice, number};

pub struct Command {
    pub name: &'static str,
    pub arguments: &'static str,
    pub help: &'static str,
    /// A lesson may come from anyone, so it cannot touch files or leave the explorer.
    pub in_lessons: bool,
    run: fn(&mut App, &str) -> Result<()>,
}

const fn safe(
    name: &'static str,
    arguments: &'static str,
    help: &'static str,
    run: fn(&mut App, &str) -> Result<()>,
) -> Command {
    Command { name, arguments, help, in_lessons: true, run }
}

const fn outward(
    name: &'static str,
    arguments: &'static str,
    help: &'static str,
    run: fn(&mut App, &str) -> Result<()>,
) -> Command {
    Command { in_lessons: false, ..safe(name, arguments, help, run) }
}

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    safe("step", "N|end|back|PHASE|KIND", "go to a step, or to the next of a kind", handlers::step),
    safe("into", "", "step into this step's tries", |app, _| app.step_into()),
    safe("break", "cell|channel|kind|span X", "set or clear a breakpoint; `none` clears all", handlers::breakpoint),
    safe("cell", "CELL|none", "select a cell", handlers::select_cell),
    safe("call", "CALL|top", "select a call: 8#3 is the third of cell 8", |app, word| call(app, word).map(|call| app.select_call(call))),
    safe("channel", "N", "select a channel", |app, word| number::<u32>(word).map(|n| app.screen.channel = Some(n.min(app.now.timeline.peak())))),
    safe("view", "VIEW", "switch the view", |app, word| choice(word).map(|view| app.switch_view(view))),
    safe("why", "LIST", "switch the list at the side", |app, word| choice(word).map(|lens| app.switch_lens(lens))),
    safe("fill", "load|demand|top|room", "choose what the map's shades show", |app, word| choice(word).map(|shading| app.screen.shading = shading)),
    safe("seed", "N", "run another seed", |app, word| handlers::set_option(app, "seed", word)),
    safe("ordering", "paper|weighted|degree", "run another ordering", |app, word| handlers::set_option(app, "ordering", word)),
    safe("tuple", "K", "let forced assignment lift K calls", |app, word| handlers::set_option(app, "tuple", word)),
    safe("clique", "K", "let compression use cliques of K", |app, word| handlers::set_option(app, "clique", word)),
    safe("off", "PART", "switch forced, compression or smoothing off", |app, word| handlers::set_option(app, "off", word)),
    safe("on", "PART", "switch it on again", |app, word| handlers::set_option(app, "on", word)),
    safe("move", "[CALL] CHANNEL", "what if: move a call, and go on from there", handlers::move_call),
    safe("reorder", "[CALL] PLACE|next", "what if: move a call in the order", handlers::reorder),
    safe("undo", "", "return to the run before", |app, _| handlers::act(app, Action::Undo(-1))),
    safe("compare", "OPTION X|original|this|swap|none", "compare with another run, such as `seed 2`", handlers::compare),
    safe("search", "[SECONDS]", "look for a better seed, then refine", handlers::search),
    outward("shrink", "", "cut the instance down, keeping the greedy's miss", |app, _| handlers::act(app, Action::Shrink)),
    outward("new", "", "build a network from nothing", |app, _| handlers::act(app, Action::NewNetwork)),
    outward("rename", "NAME", "give the selected cell a name", App::rename_cell),
    outward("open", "NAME|FILE", "open an instance or a run file", |app, name| words::path(name).map(|path| app.open_path(path))),
    outward("assignment", "FILE", "open another tool's plan over this instance", |app, name| words::path(name).map(|path| app.open_assignment(path))),
    outward("save", "FILE", "save this run and this moment", |app, name| words::path(name).map(|path| app.save_run(path))),
    outward("save-instance", "FILE", "save the network as .json, .col or .csv", |app, name| app.save_instance(words::path(name)?)),
    outward("export", "FILE", "save .svg, .html, .cast, or the plan as .csv or .json", |app, name| app.export(words::path(name)?)),
    outward("learn", "[N|FILE]", "open a lesson", handlers::learn),
    outward("quit", "", "leave", |app, _| handlers::act(app, Action::Quit)),
];

fn split(line: &str) -> (&str, &str) {
    line.trim().split_once(' ').map_or((line.trim(), ""), |(name, rest)| (name, rest.trim()))
}

/// The command that `line` starts with, in full or by a start that no other has.
pub fn find(line: &str) -> Option<&'static Command> {
    let name = split(line).0.to_lowercase();
    let mut begun = COMMANDS.iter().filter(|command| command.name.starts_with(&name));
    COMMANDS.iter().find(|command| command.name == name).or_else(|| begun.next().filter(|_| begun.next().is_none()))
}

pub fn run(app: &mut App, line: &str, in_lesson: bool) -> Result<()> {
    let (name, rest) = split(line);
    match find(line) {
        _ if name.parse::<usize>().is_ok() => handlers::step(app, line.trim()),
        None => Err(Error::new(format!("there is no command `{name}`"), "Press : and then Tab to see them all")),
        Some(command) if in_lesson && !command.in_lessons => {
            Err(Error::new(format!("a lesson cannot use `{}`", command.name), "Remove it"))
        }
        Some(command) if rest.is_empty() && command.arguments.starts_with(|c: char| c.is_ascii_uppercase()) => {
            Err(Error::new(
                format!("`{}` needs more", command.name),
                format!("Write :{} {}", command.name, command.arguments),
            ))
        }
        Some(command) => (command.run)(app, rest),
    }
}

/// Whole lines that finish the last word of `line`.
pub fn completions(app: &App, line: &str) -> Vec<String> {
    let Some((name, rest)) = line.trim_start().split_once(' ') else {
        let begun = COMMANDS.iter().filter(|command| command.name.starts_with(line.trim_start()));
        return begun
            .map(|command| format!("{}{}", command.name, if command.arguments.is_empty() { "" } else { " " }))
            .collect();
    };
    let name = find(name).map_or("", |command| command.name);
    if ["open", "assignment", "save", "save-instance", "export", "learn"].contains(&name) {
        let entries = picker::entries(rest, name == "open").into_iter().filter(|entry| entry.text.starts_with(rest));
        return entries.map(|entry| format!("{name} {}", entry.text)).collect();
    }
    let (settled, last) = line.rsplit_once(' ').unwrap_or_default();
    let previous = if rest.contains(' ') { settled.rsplit(' ').next().unwrap_or_default() } else { name };
    let begun = next_words(app, previous).into_iter().filter(|word| word.starts_with(last));
    begun.take(200).map(|word| format!("{settled} {word}")).collect()
}

fn next_words(app: &App, previous: &str) -> Vec<String> {
    fn names<T: ValueEnum>() -> Vec<String> {
        T::value_variants().iter().map(name_of).collect()
    }
    let owned = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
    match previous {
        "step" => owned(&[&["end", "back"][..], &Phase::ALL.map(Phase::name), &Event::KINDS].concat()),
        "break" => owned(&["cell ", "channel ", "kind ", "span ", "none"]),
        "compare" => {
            owned(&["seed ", "ordering ", "tuple ", "clique ", "off ", "on ", "original", "this", "swap", "none"])
        }
        "kind" => owned(&Event::KINDS),
        "cell" => app.now.problem().cells().take(5000).map(|cell| app.now.instance().label(cell)).collect(),
        "view" => names::<View>(),
        "why" => names::<Lens>(),
        "fill" => names::<Shading>(),
        "ordering" => names::<Ordering>(),
        "off" | "on" => names::<Part>(),
        _ => Vec::new(),
    }
}
