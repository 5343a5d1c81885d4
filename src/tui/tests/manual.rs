//! The tables in the manual are made from the program's own. `UPDATE_DOCS=1 cargo test` rewrites them.

use crate::explorer::commands::COMMANDS;
use crate::teach::values::VALUES;
use crate::tui::keys::{BINDINGS, Group};

fn assert_section(file: &str, name: &str, table: String) {
    let path = format!("{}/docs/{file}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let open = format!("<!-- generated: {name} -->\n");
    let close = "<!-- end -->";
    let (before, rest) = text.split_once(&open).unwrap();
    let (_, after) = rest.split_once(close).unwrap();
    let wanted = format!("{before}{open}{table}{close}{after}");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, &wanted).unwrap();
    } else {
        assert!(text == wanted, "the {name} in docs/{file} are out of date; run UPDATE_DOCS=1 cargo test");
    }
}

#[test]
fn the_manual_lists_every_key_command_and_value() {
    let group = |group: Group| {
        let rows = BINDINGS
            .iter()
            .filter(|binding| binding.group == group)
            .map(|binding| format!("| `{}` | {} |\n", binding.label, binding.help));
        format!("\n| {} | |\n| --- | --- |\n{}", group.title(), rows.collect::<String>())
    };
    assert_section("explorer.md", "keys", Group::ALL.map(group).concat());
    let commands = COMMANDS.iter().map(|command| {
        let usage = format!("{} {}", command.name, command.arguments.replace('|', "\\|"));
        format!("| `:{}`{} | {} |\n", usage.trim(), if command.in_lessons { "" } else { " †" }, command.help)
    });
    assert_section(
        "explorer.md",
        "commands",
        format!("| Command | Does |\n| --- | --- |\n{}", commands.collect::<String>()),
    );
    let values = VALUES.iter().map(|(name, meaning, _)| format!("| `{{{name}}}` | {meaning} |\n"));
    assert_section("teaching.md", "values", format!("| Name | Value |\n| --- | --- |\n{}", values.collect::<String>()));
}

#[test]
fn no_key_has_two_meanings_in_one_place() {
    let own_groups = [Group::Lesson, Group::Sliding, Group::Editor, Group::Trade];
    let place = |group: Group| own_groups.iter().position(|&own| own == group);
    for own in [None, Some(0), Some(1), Some(2), Some(3)] {
        let bound = BINDINGS.iter().filter(|binding| place(binding.group) == own);
        let keys: Vec<_> = bound.flat_map(|binding| binding.keys).map(|(key, _)| key).collect();
        assert_eq!(keys.iter().collect::<std::collections::HashSet<_>>().len(), keys.len());
    }
}
