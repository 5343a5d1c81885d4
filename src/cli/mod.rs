//! The command line: one file per command.

mod args;
mod bound;
#[cfg(test)]
pub mod capture;
mod convert;
mod experiment;
mod explore;
mod export;
mod follow;
mod generate;
mod hindsight;
mod learn;
mod list;
mod manual;
mod output;
mod progress;
mod report;
mod shrink;
mod solve;
mod trace;
mod verify;
mod window;
mod worksheet;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::model::Result;

/// How a command ended, when it was not by bad input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done = 0,
    InvalidPlan = 1,
    Interrupted = 130,
}

const BAD_INPUT: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  hexspan                        explore the demo network
  hexspan p2 --seed 7            step through Philadelphia problem 2
  hexspan learn                  take the guided lessons
  hexspan solve p6 --refine      find the optimum and prove it
  hexspan verify p6 plan.csv     check another tool's plan
  hexspan export p2 -o p2.html   make a page that replays the run

Exit status: 0 done, 1 invalid plan or calls left out, 2 bad usage or input, 130 interrupted.";

/// Explore and solve channel assignment in cellular networks, by Ghosal's tunable greedy algorithm
#[derive(Parser)]
#[command(name = "hexspan", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct CommandLine {
    #[command(flatten)]
    explore: explore::Args,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Take the guided lessons, or open one of your own
    Learn(learn::Args),
    /// Solve an instance without a screen
    Solve(solve::Args),
    /// Check a plan from any tool, and name each violation
    Verify(verify::Args),
    /// List the built-in instances
    List,
    /// Print every step of a run as one JSON object a line
    Trace(trace::Args),
    /// Compute a lower bound on the span, with the cells that prove it
    Bound(bound::Args),
    /// Write an instance as JSON, DIMACS or CSV
    Convert(convert::Args),
    /// Make a random instance
    Generate(generate::Args),
    /// Tabulate instances x options x seeds
    Experiment(experiment::Args),
    /// Cut an instance down to a small one on which the greedy misses the optimum
    Shrink(shrink::Args),
    /// Save a step as SVG, a run as HTML or a cast, or a plan as CSV or JSON
    Export(export::Args),
    /// Write printable homework on a small network, with an answer key
    Worksheet(worksheet::Args),
    /// Print a completion script for a shell
    Completions(manual::CompletionArgs),
    /// Print the man page
    Man,
}

/// Runs the `hexspan` program on the process's arguments.
pub fn run_command_line() -> ExitCode {
    progress::survive_file_size_limit();
    match run(CommandLine::parse()) {
        Ok(exit) => ExitCode::from(exit as u8),
        Err(error) => {
            output::tell("error", &error.to_string());
            ExitCode::from(BAD_INPUT)
        }
    }
}

fn run(line: CommandLine) -> Result<Exit> {
    match line.command {
        None => explore::run(line.explore),
        Some(Command::Learn(args)) => learn::run(args),
        Some(Command::Solve(args)) => solve::run(args),
        Some(Command::Verify(args)) => verify::run(args),
        Some(Command::List) => list::run(),
        Some(Command::Trace(args)) => trace::run(args),
        Some(Command::Bound(args)) => bound::run(args),
        Some(Command::Convert(args)) => convert::run(args),
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Experiment(args)) => experiment::run(args),
        Some(Command::Shrink(args)) => shrink::run(args),
        Some(Command::Export(args)) => export::run(args),
        Some(Command::Worksheet(args)) => worksheet::run(args),
        Some(Command::Completions(args)) => manual::completions(args),
        Some(Command::Man) => manual::man_page(),
    }
}

/// What `hexspan` prints and tells for these arguments. Bad input fails the test.
#[cfg(test)]
pub fn output_of(arguments: &[&str]) -> [String; 2] {
    let line = CommandLine::parse_from(["hexspan"].iter().chain(arguments));
    run(line).unwrap();
    capture::take()
}
