//! `hexspan worksheet`

use std::path::PathBuf;

use super::{Exit, output};
use crate::engine::Options;
use crate::export::worksheet;
use crate::formats::{files, instance};
use crate::model::text::printable;
use crate::model::{Error, Result};
use crate::scene::Snapshot;
use crate::teach::homework;
use crate::timeline::{Moment, Recipe, Timeline};

#[derive(clap::Args)]
#[command(after_help = "\
Beside the sheet go NAME-key.html, the worked answers, and NAME.json, which the explorer opens.

Example:
  for seed in 1 2 3; do hexspan worksheet --seed $seed; done")]
pub struct Args {
    /// Each seed gives another network
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
    /// The .html page to write [default: worksheet-SEED.html, if there is none yet]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Exit> {
    let sheet = args.output.clone().unwrap_or_else(|| format!("worksheet-{}.html", args.seed).into());
    files::extension(&sheet, &["html"])?;
    let stem = sheet.file_stem().unwrap_or_default().to_string_lossy();
    let (key, network) = (sheet.with_file_name(format!("{stem}-key.html")), sheet.with_extension("json"));
    let instance = homework::find(args.seed);
    let json = instance::json::write(&instance);
    let start = Snapshot::of(Moment::new(Timeline::record(Recipe::new(instance, Options::default()))?.into(), 0));
    let pages = [(sheet, worksheet::sheet(&start)), (key, worksheet::key(&start)), (network, json)];
    // A file that the user did not name is replaced only by itself.
    for (path, contents) in &pages[usize::from(args.output.is_some())..] {
        if std::fs::read(path).is_ok_and(|old| old != contents.as_bytes()) {
            let error =
                Error::new("it exists already, and holds something else", "Remove it, or choose another name with -o");
            return Err(error.in_file(path.display().to_string()));
        }
    }
    pages.iter().try_for_each(|(path, contents)| files::write_atomically(path, contents))?;
    let [sheet, key, network] = pages.map(|(path, _)| printable(&path.display().to_string()));
    output::print(&format!("Wrote {sheet}, with its answers in {key}.\nStep through it with: hexspan {network}\n"))?;
    Ok(Exit::Done)
}
