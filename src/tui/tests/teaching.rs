use std::sync::Arc;

use super::*;
use crate::teach::lesson::Lesson;

#[test]
fn every_lesson_plays_through_and_fits_at_80_by_24() {
    let mut explorer = Explorer::new("demo", (80, 24));
    explorer.shows("Press t for lessons").press("t 1");
    let mut transcript = String::new();
    for lesson in Lesson::built_in().unwrap() {
        for (number, page) in lesson.pages.iter().enumerate() {
            let course = explorer.app.course.as_ref().unwrap_or_else(|| panic!("{}", explorer.screen()));
            assert_eq!((&course.lesson.title, course.page), (&lesson.title, number), "{}", explorer.screen());
            transcript += &format!("{}\n\n", course.text);
            let last_word = course.text.rsplit(' ').next().unwrap().to_owned();
            assert!(page.point.is_some() && explorer.screen().contains(['▶', '◀']), "{}", explorer.screen());
            explorer.shows(&last_word).press("Enter");
        }
    }
    explorer.shows("That was the last page");
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_page_looks_the_same_after_wandering_off() {
    let mut explorer = Explorer::new("demo", (80, 24));
    let page = explorer.press("t 4 Enter").buffer.clone();
    assert_eq!(explorer.press("r Tab End Enter Backspace").buffer, page);
}

#[test]
fn a_teachers_lesson_opens_by_path_and_faults_name_their_line() {
    let frozen = Lesson::open(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/v1/lesson.toml")).unwrap();
    let theme = Theme::new(Colours::Full, false);
    assert_eq!(
        App::staged(theme, &frozen, 1).unwrap().course.unwrap().text,
        "Cell north needs 2 channels; the span is 5."
    );
    for (page, line, cause) in [
        ("text = '{nonsense}'", 3, "names no value"),
        ("text = '{extra}'", 3, "has no value"),
        ("text = ''\ndo = ['save x.json']", 3, "cannot use `save`"),
        ("text = ''\npoint = 'moon'", 5, "unknown variant"),
    ] {
        let source = Source::from_bytes("mine.toml", format!("title = 'x'\ninstance = 'demo'\n[[page]]\n{page}"));
        let error = Lesson::read(&source).and_then(|lesson| App::staged(theme, &Arc::new(lesson), 0)).err().unwrap();
        assert!(error.line == Some(line) && error.cause.contains(cause), "{error}");
    }
}

#[test]
fn predict_mode_asks_first_and_explains_a_wrong_answer() {
    let mut explorer = Explorer::new("demo", (150, 42));
    explorer.command("step 20").press("g Right").shows("Which channel will call 7#5 get?").shows("step 20/");
    explorer.press("3 Enter").shows("3 is blocked: cell 3 holds 2, gap 2").shows("step 21/");
    explorer.press("Right").shows("Will a swap help?");
    let helps = !explorer.app.now.at(22).moves().is_empty();
    explorer.press(if helps { "y" } else { "n" }).shows("Right. (1 of 2");
    explorer.command("step 76").press("Right").shows("What will it be").press("4 9 Enter").shows("No, it is 47.");
}
