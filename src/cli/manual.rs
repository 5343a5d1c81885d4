//! `hexspan completions` and `hexspan man`

use std::io::{self, Write};

use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::{CommandLine, Exit, output};
use crate::model::Result;
use crate::model::text::spaced;

/// In zsh's script, the explorer poses as a command of this name, which is then made to match any word.
const EXPLORER_AS_COMMAND: &str = "explorer-of-a-file";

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
    output::print(&script)?;
    Ok(Exit::Done)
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
    let mut mended = String::new();
    for line in script(Shell::Fish, program).lines() {
        let offers_long_option = line.starts_with("complete") && line.contains(" -l ");
        if offers_long_option {
            mended += &line.replace("__fish_hexspan_needs_command", &in_explorer);
        } else {
            mended += line;
        }
        mended.push('\n');
    }
    mended
}

/// clap's script takes the first word for the instance, and so never finds the command. Here that
/// word is a command or a file, and after a file come the explorer's options.
fn zsh_script() -> String {
    let offer_of_explorer = format!("'{EXPLORER_AS_COMMAND}:");
    let mut mended = String::new();
    for line in script(Shell::Zsh, program_with_explorer_as_command()).lines() {
        if !line.starts_with(&offer_of_explorer) {
            mended += line;
            mended.push('\n');
        }
    }
    let mended = mended.replace(&format!("({EXPLORER_AS_COMMAND})"), "(*)");
    mended.replace(":: :_hexspan_commands\"", ":: :{_hexspan_commands; _files}\"")
}

fn program_with_explorer_as_command() -> Command {
    let program = CommandLine::command();
    let options: Vec<Arg> = program.get_arguments().filter(|argument| !argument.is_positional()).cloned().collect();
    let explorer = Command::new(EXPLORER_AS_COMMAND).args(options.clone());
    Command::new("hexspan")
        .version(env!("CARGO_PKG_VERSION"))
        .args(options)
        .subcommands(program.get_subcommands().cloned())
        .subcommands([Command::new("help"), explorer])
        .disable_help_subcommand(true)
}

pub fn man_page() -> Result<Exit> {
    output::to_stdout(write_man_page)?;
    Ok(Exit::Done)
}

/// One page: the explorer's options, then a section for each command.
fn write_man_page(out: &mut dyn Write) -> io::Result<()> {
    let mut program = CommandLine::command().disable_help_subcommand(true);
    program.build();
    let page = Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for command in program.get_subcommands() {
        let name = command.get_name().to_uppercase();
        let help = roff_escaped(&command.clone().render_long_help().to_string());
        writeln!(out, ".SH \"HEXSPAN {name}\"\n.nf\n{help}\n.fi")?;
    }
    let examples = super::EXAMPLES.trim_start_matches("Examples:\n");
    writeln!(out, ".SH EXAMPLES\n.nf\n{examples}\n.fi")
}

/// Keeps roff from acting on a backslash, or on a dot at the start of a line.
fn roff_escaped(text: &str) -> String {
    text.replace('\\', "\\e").replace('\n', "\n\\&")
}
