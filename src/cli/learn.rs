//! `hexspan learn`

use super::Exit;
use super::window::LookArgs;
use crate::explorer::action::{Action, Study};
use crate::explorer::{self, Effect, Explorer};
use crate::export::EXPORTER;
use crate::formats::Source;
use crate::model::Result;
use crate::teach::lesson::Lesson;
use crate::timeline::run_file::Session;
use crate::tui;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  hexspan learn                  choose from the six lessons
  hexspan learn compression      or: problem, ordering, assignment, smoothing, tuning
  hexspan learn week3.toml       a lesson of your own")]
pub struct Args {
    /// A lesson's number or name, or the path of a lesson file
    lesson: Option<String>,
    #[command(flatten)]
    looks: LookArgs,
}

pub fn run(args: Args) -> Result<Exit> {
    let mut explorer = Explorer::new(EXPORTER);
    match &args.lesson {
        Some(name) => open_lesson(&mut explorer, name)?,
        None => open_menu(&mut explorer)?,
    }
    tui::check_terminal()?;
    args.looks.show(explorer)
}

fn open_lesson(explorer: &mut Explorer, name: &str) -> Result<()> {
    let lesson = Lesson::open(name)?;
    let is_built_in = lesson.number.is_some();
    if !is_built_in {
        // A teacher hears of a fault on the last page now, and not in front of the class.
        explorer::staged(&lesson, lesson.pages.len() - 1, EXPORTER)?;
    }
    explorer.perform(vec![Effect::OpenPage(lesson, 0)]);
    Ok(())
}

/// The menu lies over the demo network.
fn open_menu(explorer: &mut Explorer) -> Result<()> {
    let source = Source::instance("demo".as_ref())?;
    explorer.open(Session::open(&source)?, source);
    explorer.act(Action::Study(Study::OpenMenu));
    Ok(())
}
