//! The lesson in progress, and the menu of lessons.

use std::sync::Arc;

use super::action::Study;
use super::effect::{Effect, Outcome};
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
        match (action, &mut self.menu, &self.page) {
            (Study::OpenMenu, _, page) => {
                let row = page.as_ref().and_then(|page| page.lesson.number).unwrap_or(0);
                self.menu = Some(Menu { lessons: Lesson::built_in()?, row });
            }
            (Study::MoveInMenu(way), Some(menu), _) => {
                menu.row = menu.row.saturating_add_signed(way as isize).min(menu.lessons.len() - 1);
            }
            (Study::Start(row), Some(menu), _) => {
                if let Some(lesson) = menu.lessons.get(row.unwrap_or(menu.row)).cloned() {
                    self.menu = None;
                    return Ok(vec![Effect::OpenPage(lesson, 0).unless_unsaved("Start the lesson")]);
                }
            }
            (Study::Page(way), _, Some(OpenPage { lesson, number, .. })) => {
                let number = number.saturating_add_signed(way as isize);
                if number < lesson.pages.len() {
                    return Ok(vec![Effect::OpenPage(lesson.clone(), number).unless_unsaved("Turn the page")]);
                }
                if let Some(next) = lesson.number.and_then(|own| Lesson::built_in().ok()?.get(own + 1).cloned()) {
                    return Ok(vec![Effect::OpenPage(next, 0).unless_unsaved("Turn the page")]);
                }
                self.page = None;
                return Ok(vec![Effect::say("That was the last page. The explorer is yours; ? lists its keys.")]);
            }
            (Study::CloseMenu, ..) => self.menu = None,
            (Study::Leave, ..) => self.page = None,
            _ => {}
        }
        Ok(Vec::new())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_page_of_a_built_in_lesson_turns_to_the_next_lesson() {
        let lesson = Lesson::open("1").unwrap();
        let page = OpenPage { number: lesson.pages.len() - 1, lesson, cursor: (0, None, 0), text: String::new() };
        let turned = Course::at(page).act(Study::Page(1)).unwrap();
        let [Effect::UnlessUnsaved { then, .. }] = &turned[..] else { panic!("the turn is not guarded") };
        assert!(matches!(&then[..], [Effect::OpenPage(next, 0)] if next.number == Some(1)));
    }
}
