//! `hexspan trace`

use std::sync::Arc;
use std::time::Duration;

use super::args::{InstanceArgs, ReplayArgs, seconds};
use super::{Exit, output, progress};
use crate::model::Result;
use crate::search::{Bound, Effort};
use crate::timeline::outlook::Hindsight;
use crate::timeline::{Timeline, trace};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan trace p6 --seed 3 | grep '\"kind\":\"compress\"'")]
pub struct Args {
    /// Add to each assignment step the best top still possible, taking this long in all
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    outlook: Option<Duration>,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    replay: ReplayArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let source = args.instance.source()?;
    let recipe = output::heed(args.replay.read(&source)?).recipe;
    let timeline = Arc::new(Timeline::record(recipe).map_err(|error| error.in_file(source.name))?);
    let hindsight = args.outlook.map(|time| {
        let monitor = progress::interruptible();
        let hindsight = Hindsight::new(timeline.clone(), Bound::of(timeline.problem()).into(), monitor);
        let status =
            || (Some(hindsight.monitor.elapsed().div_duration_f64(time)), "working out the outlook".to_owned());
        progress::with_bar(status, || hindsight.work(time, Effort::default().threads));
        hindsight
    });
    let outlook = hindsight.as_ref().map(Hindsight::outlook);
    let line = |step| trace::line(&timeline, step, outlook.as_deref());
    output::to_stdout(|out| (0..=timeline.last()).try_for_each(|step| writeln!(out, "{}", line(step))))?;
    Ok(hindsight.as_ref().map_or(Exit::Done, |it| progress::exit_after(&it.monitor)))
}
