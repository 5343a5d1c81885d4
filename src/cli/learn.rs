//! `hexspan learn`

use super::Exit;
use super::explore::{self, LookArgs};
use crate::formats::Source;
use crate::model::Result;
use crate::teach::lesson::Lesson;
use crate::timeline::run_file::Session;
use crate::tui::{self, App};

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
    let theme = args.looks.theme();
    let mut app = App::new(theme);
    match args.lesson.as_deref().map(Lesson::open).transpose()? {
        Some(lesson) => {
            // A teacher hears of a fault on the last page now, and not in front of the class.
            if lesson.number.is_none() {
                App::staged(theme, &lesson, lesson.pages.len() - 1)?;
            }
            app.start_lesson(lesson);
        }
        None => {
            let source = Source::instance("demo".as_ref())?;
            app.open(Session::open(&source)?, source);
            app.offer_lessons();
        }
    }
    tui::check_terminal()?;
    explore::show(app)
}
