//! `hexspan trace`

use super::args::{InstanceArgs, ReplayArgs};
use super::{Exit, output};
use crate::model::Result;
use crate::timeline::{Timeline, trace};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan trace p6 --seed 3 | grep '\"kind\":\"compress\"'")]
pub struct Args {
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    replay: ReplayArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let source = args.instance.source()?;
    let timeline = Timeline::record(output::heed(args.replay.read(&source)?).recipe)
        .map_err(|error| error.in_file(source.name))?;
    output::to_stdout(|out| {
        (0..=timeline.last()).try_for_each(|step| writeln!(out, "{}", trace::line(&timeline, step)))
    })?;
    Ok(Exit::Done)
}
