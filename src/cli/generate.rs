//! `hexspan generate`

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Subcommand, value_parser};

use super::{Exit, convert, output};
use crate::formats::{files, instance};
use crate::model::Result;
use crate::search::generate::{HexNetwork, RandomGraph};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hexspan generate hex --rows 6 --columns 8 --demand 2-30 --hot-spots 2 -o city.json
  hexspan generate weighted --cells 50 --density 0.3 | hexspan solve -")]
pub struct Args {
    #[command(subcommand)]
    kind: Kind,
    /// The same seed gives the same instance
    #[arg(long, global = true, default_value_t = 1, value_name = "N")]
    seed: u64,
    /// Write .json, .col or .csv instead of printing JSON
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Kind {
    /// A block of hexagons, with uniform or hot-spot demand
    Hex {
        /// Rows of cells
        #[arg(long, default_value_t = 5, value_parser = value_parser!(u32).range(1..))]
        rows: u32,
        /// Cells in a row
        #[arg(long, default_value_t = 6, value_parser = value_parser!(u32).range(1..))]
        columns: u32,
        /// The separations at hex distance 0, 1, 2...
        #[arg(long, value_delimiter = ',', default_value = "5,2,1")]
        separation: Vec<u32>,
        /// Each cell's demand: N, or a range LOW-HIGH
        #[arg(long, default_value = "2-8", value_parser = range)]
        demand: RangeInclusive<u32>,
        /// Put the highest demand on N cells, and let it fade with distance
        #[arg(long, default_value_t = 0, value_name = "N")]
        hot_spots: u32,
    },
    /// A random graph with separations 0 and 1
    Graph(GraphArgs),
    /// A random graph with random separations
    Weighted {
        #[command(flatten)]
        graph: GraphArgs,
        /// Separations are drawn from 1 to this, which also holds inside a cell
        #[arg(long, default_value_t = 5, value_parser = value_parser!(u32).range(1..))]
        max_weight: u32,
    },
}

#[derive(clap::Args)]
struct GraphArgs {
    /// The number of cells
    #[arg(long, default_value_t = 50)]
    cells: u32,
    /// The chance that two cells interfere
    #[arg(long, default_value_t = 0.5, value_parser = probability)]
    density: f64,
    /// Each cell's demand: N, or a range LOW-HIGH
    #[arg(long, default_value = "1", value_parser = range)]
    demand: RangeInclusive<u32>,
}

impl GraphArgs {
    fn with_max_weight(self, max_weight: u32) -> RandomGraph {
        RandomGraph { cells: self.cells, density: self.density, max_weight, demand: self.demand }
    }
}

pub fn run(args: Args) -> Result<Exit> {
    let instance = match args.kind {
        Kind::Hex { rows, columns, separation, demand, hot_spots } => {
            HexNetwork { rows, columns, separation, demand, hot_spots }.generate(args.seed)?
        }
        Kind::Graph(graph) => graph.with_max_weight(1).generate(args.seed)?,
        Kind::Weighted { graph, max_weight } => graph.with_max_weight(max_weight).generate(args.seed)?,
    };
    if let Some(path) = &args.output {
        convert::save(&instance, path)?;
    } else {
        let json = files::readable(instance::json::write(&instance))?;
        output::print(&json)?;
    }
    Ok(Exit::Done)
}

fn range(text: &str) -> std::result::Result<RangeInclusive<u32>, &'static str> {
    let (low, high) = text.split_once('-').unwrap_or((text, text));
    match (low.parse::<u32>(), high.parse::<u32>()) {
        (Ok(low), Ok(high)) if low <= high => Ok(low..=high),
        _ => Err("give a whole number, or LOW-HIGH such as 2-8"),
    }
}

fn probability(text: &str) -> std::result::Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(chance) if (0.0..=1.0).contains(&chance) => Ok(chance),
        _ => Err("give a number from 0 to 1"),
    }
}
