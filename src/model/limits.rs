//! How large an instance may be. Within these limits no arithmetic on channels overflows.

use super::{Error, Result};

pub const MAX_FILE_BYTES: u64 = 256 << 20;
pub const MAX_CELLS: u64 = 1_000_000;
pub const MAX_CALLS: u64 = 10_000_000;
pub const MAX_SEPARATION: u64 = 1_000_000;
/// The furthest hex or hop distance with a separation.
pub const MAX_REACH: u64 = 1_000;
/// Ordered pairs of cells that interfere.
pub const MAX_LINKS: u64 = 50_000_000;
/// How far a hexagon may lie from the origin, in columns or rows.
pub const MAX_COORDINATE: u64 = 10_000_000;
pub const MAX_CHANNEL: u64 = 1_000_000_000;
/// The rows of a log that is replayed.
pub const MAX_MOVES: u64 = 20_000_000;
/// Cells times channels: the engine keeps a few bits for each.
pub const MAX_SPECTRUM: u64 = 4_000_000_000;

/// Refuses `value` if it is past `limit`. `what` reads like "the number of cells".
pub fn at_most(what: &str, value: u64, limit: u64, remedy: &str) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::new(format!("{what} is {value}, past the limit of {limit}"), remedy))
}
