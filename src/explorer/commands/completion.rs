//! What Tab offers on the command line.

use super::words::{call, choice_names};
use super::{COMMANDS, find};
use crate::engine::{Event, Ordering, Part, Phase};
use crate::explorer::paths;
use crate::scene::{ListKind, Shading, Snapshot, View, words};
use crate::search::Aim;

const COMMANDS_WITH_PATH: [&str; 8] =
    ["open", "plan", "assignment", "replay", "save", "save-instance", "export", "learn"];
const MOST_COMPLETIONS: usize = 200;

/// Whole lines that finish the last word of `line`.
pub fn completions(snapshot: &Snapshot, line: &str) -> Vec<String> {
    let Some((typed_name, arguments)) = line.trim_start().split_once(' ') else {
        return complete_name(line.trim_start());
    };
    let name = find(typed_name).map_or("", |command| command.name);
    if COMMANDS_WITH_PATH.contains(&name) {
        return complete_path(name, arguments);
    }
    let (settled, last_word) = line.rsplit_once(' ').unwrap_or_default();
    let previous_word = if arguments.contains(' ') { settled.rsplit(' ').next().unwrap_or_default() } else { name };
    let matching: Vec<String> = if previous_word == "cell" {
        cell_names(snapshot, last_word)
    } else {
        words_after(previous_word).into_iter().filter(|word| word.starts_with(last_word)).collect()
    };
    if name == "compare" && matching.is_empty() {
        return complete_path(name, arguments);
    }
    matching.into_iter().take(MOST_COMPLETIONS).map(|word| format!("{settled} {word}")).collect()
}

/// The names that start with what is typed, or else those that a search for it finds.
fn cell_names(snapshot: &Snapshot, typed: &str) -> Vec<String> {
    let instance = snapshot.now.instance();
    let labels = instance.main_parts().map(|cell| instance.label_of(cell));
    let starting: Vec<String> = labels.filter(|label| label.starts_with(typed)).take(MOST_COMPLETIONS).collect();
    if !starting.is_empty() {
        return starting;
    }
    instance.cells_matching(typed).into_iter().take(MOST_COMPLETIONS).map(|cell| instance.label_of(cell)).collect()
}

fn complete_name(typed: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for command in COMMANDS {
        if command.name.starts_with(typed) {
            let space = if command.arguments.is_empty() { "" } else { " " };
            lines.push(format!("{}{space}", command.name));
        }
    }
    lines
}

fn complete_path(command_name: &str, typed: &str) -> Vec<String> {
    let with_built_ins = command_name == "open";
    let mut lines = Vec::new();
    for entry in paths::entries(typed, with_built_ins) {
        if entry.text.starts_with(typed) {
            lines.push(format!("{command_name} {}", entry.text));
        }
    }
    lines
}

fn words_after(previous_word: &str) -> Vec<String> {
    match previous_word {
        "step" => [owned(&["end", "back"]), owned(&Phase::ALL.map(Phase::name)), owned(&Event::KINDS)].concat(),
        "break" => owned(&["cell ", "channel ", "kind ", "span ", "none"]),
        "compare" => {
            owned(&["seed ", "ordering ", "tuple ", "clique ", "off ", "on ", "original", "this", "swap", "none"])
        }
        "kind" => owned(&Event::KINDS),
        "search" => choice_names::<Aim>(),
        "view" => choice_names::<View>(),
        "why" => choice_names::<ListKind>(),
        "fill" => choice_names::<Shading>(),
        "ordering" => choice_names::<Ordering>(),
        "off" | "on" => choice_names::<Part>(),
        _ => Vec::new(),
    }
}

fn owned(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.to_owned()).collect()
}

/// What helps to finish `line`, besides its usage.
pub fn advice(snapshot: &Snapshot, line: &str) -> Option<String> {
    if find(line)?.name != "move" {
        return None;
    }
    let arguments = line.trim_start().split_once(' ').map_or("", |(_, rest)| rest.trim_start());
    // A lone number is the channel; a lone name, or anything before a space, is the call.
    let call_name = match arguments.rsplit_once(' ') {
        Some((name, _channel)) => name,
        None if arguments.parse::<u32>().is_ok() => "",
        None => arguments,
    };
    let call = call(snapshot, call_name.trim()).ok()?;
    Some(words::free_channels(&snapshot.now, call) + ".")
}
