//! A small local search that logs its moves, to be replayed in hexspan. docs/debugging.md finds the fault in it.
//!
//! `cargo run --release --example local_search -- p11 80 > moves.csv`, and add `--mended` to run it without the fault.

use std::error::Error;

use hexspan::Instance;

const MOVES: usize = 2000;

pub struct Search<'a> {
    instance: &'a Instance,
    top: u32,
    /// By call.
    channels: Vec<u32>,
    log: String,
}

impl<'a> Search<'a> {
    /// Tries to fit all calls into the channels from 0 to `top`, and gives the log.
    pub fn run(instance: &'a Instance, top: u32, is_mended: bool) -> String {
        let mut search = Self { instance, top, channels: Vec::new(), log: "cell,from,channel\n".to_owned() };
        for call in 0..instance.call_count() {
            let channel = search.quietest_channel(call, None, 0);
            search.note(call, None, channel);
            search.channels.push(channel);
        }
        for turn in 0..MOVES {
            let clashes = |&call: &usize| search.clashes(call, search.channels[call]) > 0;
            let clashing: Vec<usize> = (0..instance.call_count()).filter(clashes).collect();
            if clashing.is_empty() {
                break;
            }
            let chance = if is_mended { scrambled(turn) } else { 0 };
            let call = clashing[chance % clashing.len()];
            let from = search.channels[call];
            search.channels[call] = search.quietest_channel(call, Some(from), chance);
            search.note(call, Some(from), search.channels[call]);
        }
        search.log
    }

    /// The placed calls that `call` would be too close to on `channel`.
    fn clashes(&self, call: usize, channel: u32) -> usize {
        let cell = self.instance.cell_of(call);
        let is_too_close = |&(other, &held): &(usize, &u32)| {
            other != call && held.abs_diff(channel) < self.instance.separation(cell, self.instance.cell_of(other))
        };
        self.channels.iter().enumerate().filter(is_too_close).count()
    }

    /// Among equals, the first from `start` on, going round.
    fn quietest_channel(&self, call: usize, except: Option<u32>, start: usize) -> u32 {
        let channels = (0..=self.top).cycle().skip(start % (self.top as usize + 1)).take(self.top as usize + 1);
        let others = channels.filter(|&channel| Some(channel) != except);
        others.min_by_key(|&channel| self.clashes(call, channel)).unwrap_or(0)
    }

    fn note(&mut self, call: usize, from: Option<u32>, to: u32) {
        let cell = self.instance.label(self.instance.cell_of(call));
        let from = from.map_or(String::new(), |from| from.to_string());
        self.log += &format!("{cell},{from},{to}\n");
    }
}

/// A stand-in for a random number.
fn scrambled(turn: usize) -> usize {
    ((turn as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, top, flags @ ..] = &arguments[..] else { return Err("give an instance and the highest channel".into()) };
    print!("{}", Search::run(&hexspan::load(name)?, top.parse()?, flags.iter().any(|flag| flag == "--mended")));
    Ok(())
}
