//! What the user says about how to read an instance.

use clap::{Args, Command, FromArgMatches, ValueEnum};

use crate::model::{Error, Result};

/// The kinds of instance file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// hexspan's own
    Json,
    /// DIMACS graph colouring, as text or binary
    Dimacs,
    /// A separation matrix with demands
    Matrix,
    /// An edge list or an adjacency list
    Edges,
}

/// How to read an instance. By default its content decides.
#[derive(Clone, Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "Reading options", about = None, long_about = None)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What kind of file the instance is, where its content leaves doubt
    #[arg(long, value_enum, ignore_case = true)]
    pub format: Option<Format>,
}

impl ReadOptions {
    /// Options as the command line takes them: `--format edges`.
    pub fn from_flags(flags: &str) -> Result<Self> {
        let command = Self::augment_args(Command::new("flags").no_binary_name(true).disable_help_flag(true));
        command.try_get_matches_from(flags.split_whitespace()).and_then(|it| Self::from_arg_matches(&it)).map_err(
            |error| {
                let message = error.to_string();
                let cause = message.lines().next().unwrap_or_default().trim_start_matches("error: ");
                Error::new(cause, "See the reading options in `hexspan --help`")
            },
        )
    }
}
