//! Reading options as they are typed inside the explorer.

use clap::{Args, Command, FromArgMatches};

use super::ReadOptions;
use crate::model::{Error, Result};

impl ReadOptions {
    /// Options as the command line takes them: `--format edges`.
    pub(crate) fn from_flags(flags: &str) -> Result<Self> {
        let command = Self::augment_args(Command::new("flags").no_binary_name(true).disable_help_flag(true));
        let matches = command.try_get_matches_from(flags.split_whitespace()).map_err(bad_flags)?;
        Self::from_arg_matches(&matches).map_err(bad_flags)
    }
}

fn bad_flags(error: clap::Error) -> Error {
    let message = error.to_string();
    let cause = message.lines().next().unwrap_or_default().trim_start_matches("error: ");
    Error::new(cause, "See the reading options in `hexspan --help`")
}
