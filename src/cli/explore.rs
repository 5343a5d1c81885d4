//! `hexspan [INSTANCE]`: the explorer.

use std::path::PathBuf;

use super::args::ReplayArgs;
use super::{Exit, output};
use crate::formats::Source;
use crate::model::Result;
use crate::tui::{self, App, Colours, Ending, Theme};

#[derive(clap::Args)]
pub struct Args {
    /// An instance or run file, - for standard input, or a built-in name (see `hexspan list`)
    #[arg(default_value = "demo")]
    instance: PathBuf,
    /// Open at this step instead of the start
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// Start in predict mode: guess each step before it is shown
    #[arg(long)]
    predict: bool,
    #[command(flatten)]
    replay: ReplayArgs,
    #[command(flatten)]
    looks: LookArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Screen options")]
pub struct LookArgs {
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// How many colours to use [default: from NO_COLOR, COLORTERM and TERM]
    #[arg(long, value_enum, alias = "colours")]
    colors: Option<Colours>,
}

impl LookArgs {
    pub fn theme(&self) -> Theme {
        Theme::new(self.colors.unwrap_or_else(|| Colours::detect(|name| std::env::var(name).ok())), self.ascii)
    }
}

pub fn run(args: Args) -> Result<Exit> {
    let source = Source::instance(&args.instance)?;
    let mut session = args.replay.read(&source)?;
    if let Err(error) = tui::check_terminal() {
        output::heed(session);
        return Err(error);
    }
    session.value.step = args.step.unwrap_or(session.value.step);
    let mut app = App::new(args.looks.theme());
    if args.predict {
        app.toggle_quiz();
    }
    app.open(session, source);
    show(app)
}

pub fn show(app: App) -> Result<Exit> {
    match tui::run(app)? {
        Ending::Quit => Ok(Exit::Done),
        Ending::Interrupted => Ok(Exit::Interrupted),
        Ending::Failed(error) => Err(error),
        // The status that a shell gives a process that a signal ended.
        Ending::Signal(signal) => std::process::exit(128 + signal),
    }
}
