//! `hexspan shrink`

use std::path::PathBuf;

use super::args::{InstanceArgs, RunArgs};
use super::progress::BarStatus;
use super::{Exit, output, progress};
use crate::formats::saving;
use crate::model::text::printable;
use crate::model::{Error, Result};
use crate::search;
use crate::timeline::Recipe;
use crate::timeline::run_file::Session;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan shrink p6 -o small.json && hexspan small.json")]
pub struct Args {
    /// The run file to write [default: NAME-shrunk.run.json, if there is none yet]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceArgs,
    #[command(flatten)]
    run: RunArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let source = args.instance.source()?;
    let recipe = output::tell_diagnostics(args.run.read(&source)?).recipe;
    if !recipe.origin.is_greedy() {
        let name = recipe.origin.name();
        output::tell(
            "warning",
            &format!("shrinking runs the greedy with the run file's options, and not its plan ({name})"),
        );
    }
    let path = args.output.clone().unwrap_or_else(|| format!("{}-shrunk.run.json", source.stem()).into());
    output::check_destination(args.run.inputs().chain(args.instance.inputs()), &path)?;
    if args.output.is_none() && path.exists() {
        let error = Error::new("it exists already", "Name the file to write with -o");
        return Err(error.in_file(path.display().to_string()));
    }

    let monitor = progress::interruptible();
    let status = || BarStatus { share_done: None, message: "shrinking; Ctrl-C keeps the smallest so far".to_owned() };
    let shrunk = match progress::with_bar(status, || search::shrink(&recipe.instance, &recipe.options, &monitor)) {
        Ok(shrunk) => shrunk,
        Err(_) if monitor.is_stopped() => return Ok(Exit::Interrupted),
        Err(error) => return Err(error.in_file(source.name)),
    };

    let summary = shrunk.summary();
    let session = Session::new(Recipe::new(shrunk.instance, shrunk.options));
    saving::write_atomically(&path, session.to_json())?;
    let name = printable(&path.display().to_string());
    output::print(&format!("{summary}\nStep through it with: hexspan {name}\n"))?;
    Ok(progress::exit_after(&monitor))
}
