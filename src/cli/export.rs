//! `hexspan export`

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::args::{ACCOUNT, InstanceArgs, ShapeArgs, seconds};
use super::follow::FollowArgs;
use super::hindsight::work_out_hindsight;
use super::{Exit, output, progress};
use crate::export;
use crate::formats::saving;
use crate::model::text::counted;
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum MapKind {
    /// A hexagon for each cell, near its place
    #[default]
    Honeycomb,
    /// To scale
    Ground,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hexspan export demo --step 40 -o step.svg
  hexspan export island --step 23 --beat all -o slide.svg
  hexspan export p2 --view channels -o channels.svg
  hexspan export p2 -o replay.html
  hexspan export sites.csv --reuse own=3,2km=1 --plan sites.csv -o plan.geojson")]
pub struct Args {
    /// .svg of one step, .html or .cast of the run, .csv, .json, .ass, .geojson or .kml of the plan
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The step to draw, to take the plan from, or to open a page on [default: the last; a page opens on the first,
    /// and a run file is drawn where it was saved]
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// Draw this beat of the step as a 16:9 slide; `all` writes NAME-1.svg and on
    #[arg(long, value_name = "K|all", value_parser = Beats::parse, conflicts_with = "view")]
    beat: Option<Beats>,
    /// What an SVG shows
    #[arg(long, value_enum, default_value_t)]
    view: Picture,
    /// Which map an SVG, a page or a cast of a network with places has
    #[arg(long, value_enum, default_value_t)]
    map: MapKind,
    /// With --to account: work on it for at most this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "20", requires = "to")]
    time: Duration,
    #[command(flatten)]
    shape: ShapeArgs,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    follow: FollowArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let format = args.shape.format(&args.output, &export::EXTENSIONS)?;
    output::check_destination(args.follow.inputs().chain(args.instance.inputs()), &args.output)?;
    let source = args.instance.source()?;
    let session = output::tell_diagnostics(args.follow.read(&source)?);
    let timeline = Timeline::record(session.recipe).map_err(|error| error.in_file(&source.name))?;
    if format == ACCOUNT {
        return write_account(&timeline.into(), args.time, &args.output);
    }
    let last = timeline.last();
    let step = match args.step {
        Some(step) if step > last => {
            return Err(Error::new(format!("there is no step {step}"), format!("The steps run from 0 to {last}")));
        }
        Some(step) => step,
        None if matches!(format, "svg" | "html") && Session::is_in(&source) && !timeline.recipe.is_plan() => {
            session.step
        }
        None if format == "html" && !timeline.recipe.is_plan() => 0,
        None => last,
    };
    let mut snapshot = Snapshot::of(Moment::new(Arc::new(timeline), step));
    snapshot.viewpoint.on_ground = args.map == MapKind::Ground;
    if snapshot.viewpoint.on_ground && !snapshot.maps.has_ground() {
        return Err(
            Error::new("the network has no places, so it has no ground", "Leave out --map").in_file(&source.name)
        );
    }
    if !snapshot.viewpoint.on_ground && matches!(format, "svg" | "html" | "cast") {
        snapshot.maps.lay_out();
    }
    snapshot = snapshot.on_chosen_map();
    let exported = if format == "html" { snapshot.now.at(last) } else { snapshot.now.at(step) };
    args.follow.warn_of_other_plan(&source, &exported);
    match (args.beat, format) {
        (None, _) => {}
        (Some(beats), "svg") => return write_slides(&snapshot, beats, &args.output),
        (Some(Beats::One(number)), "html") => snapshot = at_beat(&snapshot, number)?,
        (Some(_), _) => return Err(Error::new("--beat makes slides", "End the name in .svg")),
    }
    snapshot.viewpoint.view = match args.view {
        Picture::Map => View::Map,
        Picture::Channels => View::Channels,
    };
    let contents = output::tell_diagnostics(export::contents(&snapshot, format)?);
    saving::write_atomically(&args.output, contents.to_bytes())?;
    Ok(Exit::Done)
}

fn write_account(timeline: &Arc<Timeline>, time: Duration, path: &Path) -> Result<Exit> {
    let search = work_out_hindsight(timeline, time);
    let remedy = "Take a run of the greedy, or a --replay that only places calls";
    let account = search.known().account().ok_or_else(|| Error::new("this plan has no steps to judge", remedy))?;
    saving::write_atomically(path, export::account::write(timeline, &account))?;
    if account.may_lose_more() || !account.is_optimum_exact {
        output::tell("note", "not every row is proven; more --time may settle the rest");
    }
    Ok(progress::exit_after(&search.monitor))
}

#[derive(Clone, Copy)]
enum Beats {
    /// From 1.
    One(usize),
    All,
}

impl Beats {
    fn parse(text: &str) -> std::result::Result<Self, &'static str> {
        match text.parse() {
            Ok(number) => Ok(Self::One(number)),
            Err(_) if text.eq_ignore_ascii_case("all") => Ok(Self::All),
            Err(_) => Err("give a number from 1, or all"),
        }
    }
}

fn at_beat(step: &Snapshot, number: usize) -> Result<Snapshot> {
    let count = step.playhead.storyboard.beats.len();
    if !(1..=count).contains(&number) {
        let remedy = format!("Step {} has {}, counted from 1", step.now.index, counted(count, "beat"));
        return Err(Error::new(format!("there is no beat {number}"), remedy));
    }
    Ok(step.with_playhead(step.playhead.at_beat(number - 1)))
}

fn write_slides(step: &Snapshot, beats: Beats, path: &Path) -> Result<Exit> {
    if let Beats::One(number) = beats {
        saving::write_atomically(path, export::slide(&at_beat(step, number)?))?;
        return Ok(Exit::Done);
    }
    for number in 1..=step.playhead.storyboard.beats.len() {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}.svg"));
        saving::write_atomically(&path.with_file_name(name), export::slide(&at_beat(step, number)?))?;
    }
    Ok(Exit::Done)
}
