//! Instances, one file per format. `kind.rs` decides which of them a file is.

mod band_json;
pub mod builtin;
mod carriers_json;
pub(super) mod cost259;
mod dimacs;
mod dimacs_binary;
mod edges;
#[cfg(feature = "app")]
mod flags;
pub mod json;
mod kind;
mod matrix;
mod measured;
mod options;
pub mod sites;
mod writing;

pub use options::{Format, ReadOptions};
pub use writing::{INSTANCE_EXTENSIONS, SavedList, write_instance, write_site_list};

use super::Diagnostics;
use crate::model::{Instance, Result};

/// Reads any format, and adds the bands, bars, pins and measurements of `options`.
pub fn read(bytes: &[u8], options: &ReadOptions, diagnostics: &mut Diagnostics) -> Result<Instance> {
    let instance = kind::read(bytes, options, diagnostics)?;
    let limited = options.limit(&instance, diagnostics)?;
    Ok(limited.unwrap_or(instance))
}
