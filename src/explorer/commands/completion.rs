//! What Tab offers on the command line.

use clap::ValueEnum;

use super::words::call;
use super::{COMMANDS, find};
use crate::engine::{Event, Ordering, Part, Phase};
use crate::explorer::paths;
use crate::scene::{ListKind, Shading, Snapshot, View, name_of, words};

/// Whole lines that finish the last word of `line`.
pub fn completions(snapshot: &Snapshot, line: &str) -> Vec<String> {
    let Some((name, rest)) = line.trim_start().split_once(' ') else {
        let begun = COMMANDS.iter().filter(|command| command.name.starts_with(line.trim_start()));
        return begun
            .map(|command| format!("{}{}", command.name, if command.arguments.is_empty() { "" } else { " " }))
            .collect();
    };
    let name = find(name).map_or("", |command| command.name);
    if ["open", "assignment", "save", "save-instance", "export", "learn"].contains(&name) {
        let entries = paths::entries(rest, name == "open").into_iter().filter(|entry| entry.text.starts_with(rest));
        return entries.map(|entry| format!("{name} {}", entry.text)).collect();
    }
    let (settled, last) = line.rsplit_once(' ').unwrap_or_default();
    let previous = if rest.contains(' ') { settled.rsplit(' ').next().unwrap_or_default() } else { name };
    let begun = next_words(snapshot, previous).into_iter().filter(|word| word.starts_with(last));
    begun.take(200).map(|word| format!("{settled} {word}")).collect()
}

fn next_words(snapshot: &Snapshot, previous: &str) -> Vec<String> {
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
        "cell" => snapshot.now.problem().cells().take(5000).map(|cell| snapshot.now.instance().label(cell)).collect(),
        "view" => names::<View>(),
        "why" => names::<ListKind>(),
        "fill" => names::<Shading>(),
        "ordering" => names::<Ordering>(),
        "off" | "on" => names::<Part>(),
        _ => Vec::new(),
    }
}

/// What helps to finish `line`, besides its usage.
pub fn advice(snapshot: &Snapshot, line: &str) -> Option<String> {
    find(line).filter(|command| command.name == "move")?;
    // A lone number is the channel; a lone name, or anything before a space, is the call.
    let rest = line.trim_start().split_once(' ').map_or("", |(_, rest)| rest.trim_start());
    let name = rest.rsplit_once(' ').map_or(if rest.parse::<u32>().is_ok() { "" } else { rest }, |(name, _)| name);
    Some(words::free_channels(&snapshot.now, call(snapshot, name.trim()).ok()?) + ".")
}
