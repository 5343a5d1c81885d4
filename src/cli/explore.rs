//! `hexspan [INSTANCE]`: the explorer.

use std::path::PathBuf;

use super::follow::FollowArgs;
use super::window::LookArgs;
use super::{Exit, output};
use crate::explorer::Explorer;
use crate::explorer::action::{Action, Predict};
use crate::export::EXPORTER;
use crate::formats::{ReadOptions, Source};
use crate::model::Result;
use crate::timeline::Then;
use crate::timeline::run_file::Session;
use crate::tui;

#[derive(clap::Args)]
pub struct Args {
    /// An instance or run file, - for standard input, or a built-in name (see `hexspan list`)
    #[arg(default_value = "demo")]
    instance: PathBuf,
    /// Open at this step instead of the start
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// Start in predict mode: guess each beat before it is shown
    #[arg(long)]
    predict: bool,
    /// Open this plan, and mend it with as few changes as possible
    #[arg(long, value_name = "OLD_PLAN", conflicts_with_all = ["plan", "assignment", "replay"])]
    keep: Option<PathBuf>,
    #[command(flatten)]
    follow: FollowArgs,
    #[command(flatten)]
    reading: ReadOptions,
    #[command(flatten)]
    looks: LookArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let source = Source::instance(&args.instance)?.with(&args.reading);
    let mut session = match &args.keep {
        Some(old_plan) => args.follow.read_with_plan(&source, old_plan, Then::Nothing)?,
        None => args.follow.read(&source)?,
    };
    let asks_for_a_run = args.step.is_some() || args.predict;
    if args.keep.is_none() && !asks_for_a_run && args.follow.leaves_plan_open(&source) {
        Session::on_sheets_plan(&mut session);
    }
    if let Err(error) = tui::check_terminal() {
        // No screen will show them.
        output::tell_diagnostics(session);
        return Err(error);
    }
    if let Some(step) = args.step {
        session.value.step = step;
    }
    let mut explorer = Explorer::new(EXPORTER);
    if args.predict {
        explorer.act(Action::Predict(Predict::Toggle));
    }
    if args.keep.is_some() {
        explorer.open_and_mend(session, source);
    } else {
        explorer.open(session, source);
    }
    args.looks.show(explorer)
}
