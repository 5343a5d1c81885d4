//! `hexspan export`

use std::path::PathBuf;
use std::sync::Arc;

use super::args::{InstanceArgs, ShapeArgs};
use super::follow::FollowArgs;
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
    /// The cells, with every channel
    #[default]
    Map,
    /// Cells by channels
    #[value(alias = "spectrum")]
    Channels,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hexspan export demo --step 40 -o step.svg
  hexspan export p2 --view spectrum -o band.svg
  hexspan export p2 -o replay.html
  hexspan export sites.csv --reuse own=3,2km=1 --plan sites.csv -o plan.geojson")]
pub struct Args {
    /// .svg of one step, .html or .cast of the run, .csv, .json, .ass, .geojson or .kml of the plan
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The step to draw or take the plan from [default: the last; a run file is drawn where it was saved]
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// What an SVG shows
    #[arg(long, value_enum, default_value_t)]
    view: Picture,
    #[command(flatten)]
    shape: ShapeArgs,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    follow: FollowArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let format = args.shape.format(&args.output, &export::EXTENSIONS)?;
    output::keep_apart(args.follow.inputs().chain([&args.instance.path]), &args.output)?;
    let source = args.instance.source()?;
    let session = output::tell_diagnostics(args.follow.read(&source)?);
    let timeline = Timeline::record(session.recipe).map_err(|error| error.in_file(&source.name))?;
    let last = timeline.last();
    let step = match args.step {
        Some(step) if step > last => {
            return Err(Error::new(format!("there is no step {step}"), format!("The steps run from 0 to {last}")));
        }
        Some(step) => step,
        None if format == "svg" && Session::is_in(&source) => session.step,
        None => last,
    };
    let mut snapshot = Snapshot::of(Moment::new(Arc::new(timeline), step));
    args.follow.warn_of_other_plan(&source, &snapshot.now);
    snapshot.viewpoint.view = match args.view {
        Picture::Map => View::Map,
        Picture::Channels => View::Channels,
    };
    let contents = output::tell_diagnostics(export::contents(&snapshot, format)?);
    files::write_atomically(&args.output, &contents)?;
    Ok(Exit::Done)
}
