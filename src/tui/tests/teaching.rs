use super::*;
use crate::teach::lesson::Lesson;

#[test]
fn every_lesson_plays_through_and_fits_at_80_by_24() {
    let mut window = Window::new("demo", (80, 24));
    window.shows("Press t for lessons").press("t 1");
    let mut transcript = String::new();
    for lesson in Lesson::built_in().unwrap() {
        for (number, page) in lesson.pages.iter().enumerate() {
            let status = window.status();
            let course = status.course.page().unwrap_or_else(|| panic!("{}", window.screen()));
            assert_eq!((&course.lesson.title, course.number), (&lesson.title, number), "{}", window.screen());
            transcript += &format!("{}\n\n", course.text);
            let last_word = course.text.rsplit(' ').next().unwrap().to_owned();
            assert!(page.point.is_some() && window.screen().contains(['▶', '◀']), "{}", window.screen());
            window.shows(&last_word).press("Enter");
        }
    }
    window.shows("That was the last page");
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_page_looks_the_same_after_wandering_off() {
    let mut window = Window::new("demo", (80, 24));
    let page = window.press("t 4 Enter").buffer.clone();
    assert_eq!(window.press("r Tab End Enter Backspace").buffer, page);
}

#[test]
fn predict_mode_asks_about_the_next_beat_and_explains_a_wrong_answer() {
    let mut window = Window::new("village", (80, 24));
    window.command("step 9").press("g Right").shows("Where is its first room?").shows("span 7").shows("? ? ?");
    window.press("3 Enter").shows("3 is in a shadow: cell").shows("span 10");
    window.press("Right").shows("does room open").press("y").shows("Right. (1 of 2");
    window.press("Right 4 Enter Right").shows("rivals of x").press("8 Enter").shows("(3 of 4");
    window.command("step 20").press("Right").shows("How far must the band").shows("top 19");
    window.press("1 Enter").shows("it takes 2").press("Right").shows("v drops from 25");
}
