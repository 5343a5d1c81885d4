//! `hexspan shrink`

use std::path::PathBuf;

use super::args::{InstanceArgs, RunArgs};
use super::{Exit, output, progress};
use crate::formats::files;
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
    let recipe = output::heed(args.run.read(&source)?).recipe;
    let path = args.output.clone().unwrap_or_else(|| format!("{}-shrunk.run.json", source.stem()).into());
    output::keep_apart(args.run.inputs().chain([&args.instance.path]), &path)?;
    if args.output.is_none() && path.exists() {
        return Err(
            Error::new("it exists already", "Name the file to write with -o").in_file(path.display().to_string())
        );
    }
    let monitor = progress::interruptible();
    let status = || (None, "shrinking; Ctrl-C keeps the smallest so far".to_owned());
    let shrunk = match progress::with_bar(status, || search::shrink(&recipe.instance, &recipe.options, &monitor)) {
        Err(_) if monitor.is_stopped() => return Ok(Exit::Interrupted),
        result => result.map_err(|error| error.in_file(source.name))?,
    };
    let summary = shrunk.summary();
    files::write_atomically(&path, &Session::new(Recipe::new(shrunk.instance, shrunk.options)).to_json())?;
    output::print(&format!("{summary}\nStep through it with: hexspan {}\n", printable(&path.display().to_string())))?;
    Ok(progress::exit_after(&monitor))
}
