//! `hexspan trace`

use std::path::PathBuf;

use super::args::{INSTANCE_HELP, ReplayArgs};
use super::{Exit, output};
use crate::formats::Source;
use crate::model::Result;
use crate::timeline::{Timeline, trace};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan trace p6 --seed 3 | grep '\"kind\":\"compress\"'")]
pub struct Args {
    #[arg(help = INSTANCE_HELP)]
    instance: PathBuf,
    #[command(flatten)]
    replay: ReplayArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let source = Source::instance(&args.instance)?;
    let timeline = Timeline::record(output::heed(args.replay.read(&source)?).recipe)
        .map_err(|error| error.in_file(source.name))?;
    output::to_stdout(|out| {
        (0..=timeline.last()).try_for_each(|step| writeln!(out, "{}", trace::line(&timeline, step)))
    })?;
    Ok(Exit::Done)
}
