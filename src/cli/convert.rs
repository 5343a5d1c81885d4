//! `hexspan convert`

use std::path::{Path, PathBuf};

use super::args::{InstanceArgs, ShapeArgs};
use super::{Exit, output};
use crate::explorer::SITE_LIST;
use crate::formats::{self, saving};
use crate::model::{Error, Instance, Result};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hexspan convert sheet.csv -o network.json")]
pub struct Args {
    /// The file to write: .json, .col or .csv
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    shape: ShapeArgs,
    #[command(flatten)]
    instance: InstanceArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    output::check_destination(args.instance.inputs(), &args.output)?;
    let instance = args.instance.open()?;
    let format = args.shape.format(&args.output, &formats::INSTANCE_EXTENSIONS)?;
    if format == SITE_LIST {
        let list = output::tell_diagnostics(formats::write_site_list(&instance, None)?);
        saving::write_atomically(&args.output, list.text.to_bytes())?;
    } else if !formats::INSTANCE_EXTENSIONS.contains(&format) {
        return Err(Error::new(format!("an instance has no {format}"), "Leave out --to, or give --to sites"));
    } else {
        save(&instance, &args.output)?;
    }
    Ok(Exit::Done)
}

pub fn save(instance: &Instance, path: &Path) -> Result<()> {
    let contents = output::tell_diagnostics(formats::write_instance(instance, path)?);
    saving::write_atomically(path, &contents)
}
