//! `hexspan export`

use std::path::PathBuf;
use std::sync::Arc;

use super::args::{InstanceArgs, ReplayArgs};
use super::{Exit, output};
use crate::export;
use crate::formats::files;
use crate::model::{Error, Result};
use crate::scene::{Snapshot, View};
use crate::timeline::run_file::Session;
use crate::timeline::{Moment, Timeline};

/// What to draw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Picture {
    /// The hexagons, with every channel
    #[default]
    Map,
    /// Cells by channels
    Spectrum,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hexspan export demo --step 40 -o step.svg
  hexspan export p2 --view spectrum -o band.svg
  hexspan export p2 -o replay.html")]
pub struct Args {
    /// .svg of one step, .html or .cast of the run, .csv or .json of the plan
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The step to draw or take the plan from [default: the last; a run file is drawn where it was saved]
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// What an SVG shows
    #[arg(long, value_enum, default_value_t)]
    view: Picture,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    replay: ReplayArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let format = files::extension(&args.output, &export::EXTENSIONS)?;
    output::keep_apart(args.replay.inputs().chain([&args.instance.path]), &args.output)?;
    let source = args.instance.source()?;
    let session = output::heed(args.replay.read(&source)?);
    let timeline = Timeline::record(session.recipe).map_err(|error| error.in_file(&source.name))?;
    if let Some(step) = args.step.filter(|&step| step > timeline.last()) {
        return Err(Error::new(
            format!("there is no step {step}"),
            format!("The steps run from 0 to {}", timeline.last()),
        ));
    }
    let saved_step = (format == "svg" && Session::is_in(&source)).then_some(session.step);
    let moment = Moment::new(Arc::new(timeline), args.step.or(saved_step).unwrap_or(usize::MAX));
    let mut snapshot = Snapshot::of(moment);
    snapshot.viewpoint.view = if args.view == Picture::Spectrum { View::Spectrum } else { View::Map };
    files::write_atomically(&args.output, &output::heed(export::contents(&snapshot, format)?)).map(|()| Exit::Done)
}
