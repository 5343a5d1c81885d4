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
    /// The seed that chooses the network
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
    /// The .html page to write [default: worksheet-SEED.html, if there is none yet]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Exit> {
    let is_named_by_user = args.output.is_some();
    let sheet_path = args.output.unwrap_or_else(|| format!("worksheet-{}.html", args.seed).into());
    files::extension(&sheet_path, &["html"])?;
    let stem = sheet_path.file_stem().unwrap_or_default().to_string_lossy();
    let key_path = sheet_path.with_file_name(format!("{stem}-key.html"));
    let network_path = sheet_path.with_extension("json");

    let instance = homework::find(args.seed);
    let network = NewFile { path: network_path, contents: instance::json::write(&instance) };
    let timeline = Timeline::record(Recipe::new(instance, Options::default()))?;
    let start = Snapshot::of(Moment::new(timeline.into(), 0));
    let sheet = NewFile { path: sheet_path, contents: worksheet::sheet(&start) };
    let key = NewFile { path: key_path, contents: worksheet::key(&start) };

    // A file that the user did not name is replaced only by itself.
    if !is_named_by_user {
        sheet.check_nothing_is_lost()?;
    }
    key.check_nothing_is_lost()?;
    network.check_nothing_is_lost()?;
    for file in [&sheet, &key, &network] {
        files::write_atomically(&file.path, &file.contents)?;
    }
    output::print(&format!(
        "Wrote {}, with its answers in {}.\nStep through it with: hexspan {}\n",
        sheet.name(),
        key.name(),
        network.name()
    ))?;
    Ok(Exit::Done)
}

/// A file that is about to be written.
struct NewFile {
    path: PathBuf,
    contents: String,
}

impl NewFile {
    fn name(&self) -> String {
        printable(&self.path.display().to_string())
    }

    fn check_nothing_is_lost(&self) -> Result<()> {
        let holds_something_else = std::fs::read(&self.path).is_ok_and(|old| old != self.contents.as_bytes());
        if holds_something_else {
            let remedy = "Remove it, or choose another name with -o";
            let error = Error::new("it exists already, and holds something else", remedy);
            return Err(error.in_file(self.path.display().to_string()));
        }
        Ok(())
    }
}
