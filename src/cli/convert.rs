//! `hexspan convert`

use std::path::{Path, PathBuf};

use super::args::InstanceArgs;
use super::{Exit, output};
use crate::formats::{self, files};
use crate::model::{Instance, Result};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan convert sheet.csv -o network.json")]
pub struct Args {
    /// The file to write: .json, .col or .csv
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    instance: InstanceArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    output::keep_apart([&args.instance.path], &args.output)?;
    save(&*args.instance.open()?, &args.output)
}

pub fn save(instance: &Instance, path: &Path) -> Result<Exit> {
    files::write_atomically(path, &output::heed(formats::write_instance(instance, path)?)).map(|()| Exit::Done)
}
