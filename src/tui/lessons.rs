//! Lessons on screen. A page is always set up by playing the lesson from its start, so that it
//! looks the same however the student has wandered off.

use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent};

use super::action::Way;
use super::app::{App, Overlay};
use super::storage::Stored;
use super::{Theme, commands};
use crate::formats::{Noted, Source};
use crate::model::Result;
use crate::teach::lesson::Lesson;
use crate::teach::values::Scene;
use crate::timeline::run_file::Session;

/// The lesson in progress.
pub struct Course {
    pub lesson: Arc<Lesson>,
    pub page: usize,
    /// The step that the page is about.
    pub step: usize,
    /// The page's text, with the run's numbers in it.
    pub text: String,
}

pub struct Menu {
    pub lessons: Vec<Arc<Lesson>>,
    pub row: usize,
}

impl App {
    pub fn offer_lessons(&mut self) {
        let row = self.course.as_ref().and_then(|course| course.lesson.number).unwrap_or(0);
        match Lesson::built_in() {
            Ok(lessons) => self.overlay = Some(Overlay::Lessons(Menu { lessons, row })),
            Err(error) => self.complain(&error),
        }
    }

    pub(super) fn press_in_lesson_menu(&mut self, mut menu: Menu, key: KeyEvent) {
        let numbered = |digit: char| menu.lessons.get(digit.to_digit(10)?.checked_sub(1)? as usize).cloned();
        match key.code {
            KeyCode::Esc | KeyCode::Char('q' | 't') => return,
            KeyCode::Enter => return self.start_lesson(menu.lessons[menu.row].clone()),
            KeyCode::Down | KeyCode::Char('j') => menu.row = (menu.row + 1).min(menu.lessons.len() - 1),
            KeyCode::Up | KeyCode::Char('k') => menu.row = menu.row.saturating_sub(1),
            KeyCode::Char(digit) => {
                if let Some(lesson) = numbered(digit) {
                    return self.start_lesson(lesson);
                }
            }
            _ => {}
        }
        self.overlay = Some(Overlay::Lessons(menu));
    }

    pub fn start_lesson(&mut self, lesson: Arc<Lesson>) {
        self.unless_unsaved("Start the lesson", |app| app.open_page(lesson, 0));
    }

    pub(super) fn turn_page(&mut self, way: Way) {
        let Some(Course { lesson, page, .. }) = &self.course else { return };
        let (lesson, page) = (lesson.clone(), page.saturating_add_signed(way as isize));
        if page < lesson.pages.len() {
            return self.open_page(lesson, page);
        }
        let next = lesson.number.and_then(|number| Lesson::built_in().ok()?.get(number + 1).cloned());
        match next {
            Some(next) => self.open_page(next, 0),
            None => {
                self.course = None;
                self.say("That was the last page. The explorer is yours; ? lists its keys.");
            }
        }
    }

    fn open_page(&mut self, lesson: Arc<Lesson>, page: usize) {
        let theme = self.theme;
        self.spawn("Preparing the page", move |_| {
            let staged = Self::staged(theme, &lesson, page)?;
            Ok(Box::new(move |app: &mut Self| {
                let (command_history, waiting_input) =
                    (std::mem::take(&mut app.command_history), std::mem::take(&mut app.waiting_input));
                *app = Self { command_history, waiting_input, quiz: app.quiz, notice: None, ..staged };
            }))
        });
    }

    /// An explorer at `page` of `lesson`, having played every page up to it.
    pub fn staged(theme: Theme, lesson: &Arc<Lesson>, page: usize) -> Result<Self> {
        let mut app = Self::new(theme);
        app.open(Noted::plain(Session::new(lesson.recipe.clone())), Source::from_bytes(&lesson.file, ""));
        app.finish_jobs()?;
        let mut text = String::new();
        for page in &lesson.pages[..=page] {
            text = app
                .play_page(&page.commands, &page.text)
                .map_err(|error| error.at_line(page.line).in_file(&lesson.file))?;
        }
        app.stored = Stored::new(app.recipe().clone(), None);
        app.course = Some(Course { lesson: lesson.clone(), page, step: app.now.index, text });
        Ok(app)
    }

    fn play_page(&mut self, commands: &[String], text: &str) -> Result<String> {
        self.screen.attempt = None;
        for command in commands {
            commands::run(self, command, true)?;
            self.finish_jobs()?;
            self.searching.iter_mut().for_each(|searching| searching.collect(true));
        }
        let searched = self.searching.as_ref().and_then(|searching| {
            let progress = searching.monitor.progress();
            Some((progress.runs, *progress.by_span.keys().next()?))
        });
        Scene {
            now: &self.now,
            bound: &self.bound,
            cell: self.focus_cell(),
            call: self.focus_call(),
            compared: self.compared.as_ref(),
            searched,
        }
        .fill(text)
    }
}
