//! The lesson in progress, and the menu of lessons.

use std::sync::Arc;

use super::action::{Direction, Study};
use super::effect::{Effect, Effects, Outcome};
use crate::model::Result;
use crate::teach::lesson::{Lesson, OpenPage};

#[derive(Default)]
pub struct Course {
    page: Option<OpenPage>,
    menu: Option<Menu>,
}

pub struct Menu {
    pub lessons: Vec<Arc<Lesson>>,
    pub row: usize,
}

impl Course {
    pub fn at(page: OpenPage) -> Self {
        Self { page: Some(page), menu: None }
    }

    pub fn page(&self) -> Option<&OpenPage> {
        self.page.as_ref()
    }

    pub fn menu(&self) -> Option<&Menu> {
        self.menu.as_ref()
    }

    pub fn act(&mut self, action: Study) -> Outcome {
        match action {
            Study::OpenMenu => self.open_menu()?,
            Study::CloseMenu => self.menu = None,
            Study::MoveInMenu(way) => self.move_in_menu(way),
            Study::Start(row) => return Ok(self.start_lesson(row)),
            Study::Page(way) => return Ok(self.turn_page(way)),
            Study::Leave => self.page = None,
        }
        Ok(Vec::new())
    }

    fn open_menu(&mut self) -> Result<()> {
        let current_lesson = self.page.as_ref().and_then(|page| page.lesson.number);
        self.menu = Some(Menu { lessons: Lesson::built_in()?, row: current_lesson.unwrap_or(0) });
        Ok(())
    }

    fn move_in_menu(&mut self, way: Direction) {
        if let Some(menu) = &mut self.menu {
            let last_row = menu.lessons.len() - 1;
            menu.row = menu.row.saturating_add_signed(way as isize).min(last_row);
        }
    }

    fn start_lesson(&mut self, row: Option<usize>) -> Effects {
        let Some(menu) = &self.menu else { return Vec::new() };
        let row = row.unwrap_or(menu.row);
        let Some(lesson) = menu.lessons.get(row).cloned() else { return Vec::new() };
        self.menu = None;
        vec![Effect::OpenPage(lesson, 0).unless_unsaved("Start the lesson")]
    }

    fn turn_page(&mut self, way: Direction) -> Effects {
        let Some(page) = &self.page else { return Vec::new() };
        let number = page.number.saturating_add_signed(way as isize);
        if number < page.lesson.pages.len() {
            return vec![Effect::OpenPage(page.lesson.clone(), number).unless_unsaved("Turn the page")];
        }
        if let Some(next) = built_in_lesson_after(&page.lesson) {
            return vec![Effect::OpenPage(next, 0).unless_unsaved("Turn the page")];
        }
        self.page = None;
        vec![Effect::say("That was the last page. The explorer is yours; ? lists its keys.")]
    }
}

fn built_in_lesson_after(lesson: &Lesson) -> Option<Arc<Lesson>> {
    let number = lesson.number?;
    let lessons = Lesson::built_in().ok()?;
    lessons.get(number + 1).cloned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_page_of_a_built_in_lesson_turns_to_the_next_lesson() {
        let lesson = Lesson::open("1").unwrap();
        let page =
            OpenPage::new(lesson.clone(), lesson.pages.len() - 1, String::new(), &crate::testing::snapshot("demo", 0));
        let turned = Course::at(page).act(Study::Page(1)).unwrap();
        let [Effect::UnlessUnsaved { then, .. }] = &turned[..] else { panic!("the turn is not guarded") };
        assert!(matches!(&then[..], [Effect::OpenPage(next, 0)] if next.number == Some(1)));
    }
}
