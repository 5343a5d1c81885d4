//! `hexspan completions` and `hexspan man`

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::{CommandLine, Exit, output};
use crate::model::Result;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan completions bash > ~/.local/share/bash-completion/completions/hexspan")]
pub struct CompletionArgs {
    /// The shell to write for
    shell: Shell,
}

pub fn completions(args: CompletionArgs) -> Result<Exit> {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut CommandLine::command(), "hexspan", &mut script);
    output::to_stdout(|out| out.write_all(&script)).map(|()| Exit::Done)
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
