//! `hexspan trace`

use std::sync::Arc;
use std::time::Duration;

use super::args::{InstanceArgs, seconds};
use super::follow::FollowArgs;
use super::hindsight::work_out_hindsight;
use super::{Exit, output, progress};
use crate::model::Result;
use crate::search::TopBound;
use crate::timeline::hindsight::Hindsight;
use crate::timeline::{Moment, Timeline, trace};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan trace p6 --seed 3 | grep '\"kind\":\"compress\"'")]
pub struct Args {
    /// Add to each assignment step the best top still possible, taking this long in all
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    outlook: Option<Duration>,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    follow: FollowArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let source = args.instance.source()?;
    let recipe = output::tell_diagnostics(args.follow.read(&source)?).recipe;
    let timeline = Arc::new(Timeline::record(recipe).map_err(|error| error.in_file(&source.name))?);
    let end = Moment::new(timeline.clone(), timeline.last());
    args.follow.warn_of_other_plan(&source, &end);
    if !end.is_whole() {
        let verdict = end.verdict(&TopBound::default()).figure();
        let advice =
            if timeline.recipe.origin.is_greedy() { "; `hexspan solve` searches on for a whole one" } else { "" };
        output::tell("warning", &format!("the last step has no whole and valid plan: {verdict}{advice}"));
    }
    let Some(time) = args.outlook else {
        print_steps(&timeline, None)?;
        return Ok(Exit::Done);
    };
    let hindsight = work_out_hindsight(&timeline, time);
    print_steps(&timeline, Some(&hindsight.known()))?;
    Ok(progress::exit_after(&hindsight.monitor))
}

fn print_steps(timeline: &Timeline, hindsight: Option<&Hindsight>) -> Result<()> {
    output::to_stdout(|out| {
        for step in 0..=timeline.last() {
            writeln!(out, "{}", trace::line(timeline, step, hindsight))?;
        }
        Ok(())
    })
}
