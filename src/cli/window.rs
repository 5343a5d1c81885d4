//! What the commands that open the explorer share.

use super::Exit;
use crate::explorer::{Ending, Explorer};
use crate::model::Result;
use crate::tui::{self, App, Colours, Theme};

/// A shell gives a process that a signal ended this status, plus the signal's number.
const STATUS_OF_SIGNALS: i32 = 128;

#[derive(clap::Args)]
#[command(next_help_heading = "Screen options")]
pub struct LookArgs {
    /// Draw with ASCII characters only, as in a locale that is not UTF-8
    #[arg(long)]
    ascii: bool,
    /// How many colours to use [default: from NO_COLOR, COLORTERM and TERM]
    #[arg(long, value_enum, alias = "colours")]
    colors: Option<Colours>,
    /// Whether calls glide, and play shows every beat
    #[arg(long, value_enum, env = "HEXSPAN_MOTION", default_value = "on", ignore_case = true)]
    motion: Switch,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Switch {
    On,
    Off,
}

impl LookArgs {
    /// Runs `explorer` in the terminal until it ends.
    pub fn show(&self, mut explorer: Explorer) -> Result<Exit> {
        explorer.allow_motion(self.motion == Switch::On);
        let app = App::new(explorer, self.theme());
        match tui::run(app)? {
            Ending::Quit => Ok(Exit::Done),
            Ending::Interrupted => Ok(Exit::Interrupted),
            Ending::Failed(error) => Err(error),
            Ending::Signal(signal) => std::process::exit(STATUS_OF_SIGNALS + signal),
        }
    }

    fn theme(&self) -> Theme {
        let variable = |name: &str| std::env::var(name).ok();
        let colours = self.colors.unwrap_or_else(|| Colours::detect(variable));
        let is_ascii = self.ascii || tui::lacks_utf8(variable);
        Theme::new(colours, is_ascii)
    }
}
