//! `hexspan convert`

use std::path::{Path, PathBuf};

use super::args::{INSTANCE_HELP, open_instance};
use super::{Exit, output};
use crate::formats::{self, files};
use crate::model::{Instance, Result};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan convert sheet.csv -o network.json")]
pub struct Args {
    #[arg(help = INSTANCE_HELP)]
    instance: PathBuf,
    /// The file to write: .json, .col or .csv
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn run(args: Args) -> Result<Exit> {
    output::keep_apart(&args.instance, &args.output)?;
    save(&*open_instance(&args.instance)?, &args.output)
}

pub fn save(instance: &Instance, path: &Path) -> Result<Exit> {
    files::write_atomically(path, &output::heed(formats::write_instance(instance, path)?)).map(|()| Exit::Done)
}
