//! `hexspan completions` and `hexspan man`

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::{CommandLine, Exit, output};
use crate::model::Result;
use crate::model::text::spaced;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan completions bash > ~/.local/share/bash-completion/completions/hexspan")]
pub struct CompletionArgs {
    /// The shell to write for
    shell: Shell,
}

pub fn completions(args: CompletionArgs) -> Result<Exit> {
    let script = match args.shell {
        Shell::Zsh => zsh_script(),
        Shell::Fish => fish_script(),
        shell => script(shell, CommandLine::command()),
    };
    output::print(&script).map(|()| Exit::Done)
}

fn script(shell: Shell, mut program: Command) -> String {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "hexspan", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// clap's script offers the explorer's options only before the instance.
fn fish_script() -> String {
    let program = CommandLine::command();
    let commands = spaced(program.get_subcommands().map(Command::get_name));
    let in_explorer = format!("not __fish_seen_subcommand_from {commands}");
    let mended = |line: &str| match line.starts_with("complete") && line.contains(" -l ") {
        true => line.replace("__fish_hexspan_needs_command", &in_explorer),
        false => line.to_owned(),
    };
    script(Shell::Fish, program).lines().map(|line| mended(line) + "\n").collect()
}

/// clap's script takes the first word for the instance, and so never finds the command. Here that
/// word is a command or a file, and after a file come the explorer's options.
fn zsh_script() -> String {
    const EXPLORER: &str = "explorer-of-a-file";
    let program = CommandLine::command();
    let options = || program.get_arguments().filter(|argument| !argument.is_positional()).cloned();
    let explorer = Command::new(EXPLORER).args(options());
    let commands = program.get_subcommands().cloned().chain([Command::new("help"), explorer]);
    let flat = Command::new("hexspan").args(options()).subcommands(commands).disable_help_subcommand(true);
    let script = script(Shell::Zsh, flat.version(env!("CARGO_PKG_VERSION")));
    let lines = script.lines().filter(|line| !line.starts_with(&format!("'{EXPLORER}:")));
    let script = lines.flat_map(|line| [line, "\n"]).collect::<String>().replace(&format!("({EXPLORER})"), "(*)");
    script.replace(":: :_hexspan_commands\"", ":: :{_hexspan_commands; _files}\"")
}

/// One page: the explorer's options, then a section for each command.
pub fn man_page() -> Result<Exit> {
    let mut program = CommandLine::command().disable_help_subcommand(true);
    program.build();
    output::to_stdout(|out| {
        let page = Man::new(program.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_options_section(out)?;
        for command in program.get_subcommands() {
            let help = command.clone().render_long_help().to_string().replace('\\', "\\e").replace('\n', "\n\\&");
            writeln!(out, ".SH \"HEXSPAN {}\"\n.nf\n{help}\n.fi", command.get_name().to_uppercase())?;
        }
        writeln!(out, ".SH EXAMPLES\n.nf\n{}\n.fi", super::EXAMPLES.trim_start_matches("Examples:\n"))
    })?;
    Ok(Exit::Done)
}
