use super::*;
use crate::model::{CellId, Channel};
use crate::teach::lesson::Lesson;
use crate::teach::predict::Answer;
use crate::timeline::why;

/// A built-in lesson, open at a page from 1.
fn page(lesson: &str, number: usize) -> Window {
    let mut window = Window::new("example-1", (80, 24));
    window.command(&format!("learn {lesson}"));
    for _ in 1..number {
        window.press("Enter");
    }
    window
}

impl Window {
    fn cell(&self, name: &str) -> CellId {
        self.now().instance().find_cell(name).unwrap()
    }

    fn held(&self, name: &str) -> Vec<Channel> {
        self.now().held(self.cell(name)).iter().map(|&(channel, _)| channel).collect()
    }

    fn cells_with_room(&self) -> String {
        let now = self.now();
        now.problem().cells().filter(|&cell| now.room(cell) > 0).map(|cell| now.instance().label_of(cell)).collect()
    }

    fn first_room(&self) -> Channel {
        *self.now().free_for(self.snapshot().playhead.beat.subject.unwrap().call)[0].start()
    }

    fn spans(&self) -> [u32; 2] {
        [self.snapshot().compared.unwrap().step().score.span, self.final_span()]
    }

    fn count_steps(&self, kind: &str) -> usize {
        self.now().timeline.steps().iter().filter(|step| step.event.kind() == kind).count()
    }
}

#[test]
fn every_lesson_plays_through_and_fits_at_80_by_24() {
    let mut window = Window::new("demo", (80, 24));
    window.shows("t has lessons").press("t 1");
    let mut transcript = String::new();
    for lesson in Lesson::built_in().unwrap() {
        for (number, page) in lesson.pages.iter().enumerate() {
            let status = window.status();
            let course = status.course.page().unwrap_or_else(|| panic!("{}", window.screen()));
            assert_eq!((&course.lesson.title, course.number), (&lesson.title, number), "{}", window.screen());
            transcript += &format!("{}\n\n", course.text);
            let last_word = course.text.rsplit(' ').next().unwrap().to_owned();
            assert!(page.point.is_some() && window.screen().contains(['▶', '◀']), "{}", window.screen());
            let is_cut = |row: &str| row.contains('…') && !row.contains(" next ");
            assert!(!window.screen().lines().any(is_cut), "{}", window.screen());
            window.shows(&last_word).press("Enter");
        }
    }
    window.shows("That was the last page");
    insta::assert_snapshot!(transcript);
}

#[test]
fn nothing_is_on_screen_before_a_page_introduces_it() {
    for (word, lesson, first_page) in [(" span ", "problem", 5), ("Y ", "smoothing", 3), ("Dmax", "ordering", 4)] {
        let mut window = page("problem", 1);
        while !window.screen().contains(word) {
            window.press("Enter");
        }
        assert_eq!(window.buffer, page(lesson, first_page).buffer, "{word}");
    }
    let first = page("problem", 1).screen();
    assert!(["bound", "seed", "top", "Algorithm", "step "].iter().all(|word| !first.contains(word)), "{first}");
}

#[test]
fn the_first_lesson_shows_a_clash_and_reuse() {
    page("problem", 1).shows("fits on 0").press("Right Right Right").shows("clashes on 3 with cell B").shows("B !");
    page("problem", 2).shows("clashes on 3");
    let mut window = page("problem", 3);
    window.press("Right Right Right Right").shows("channel is reused").shows("B =");
    let hexagons = window.now().instance().positions().unwrap().to_vec();
    assert_eq!(hexagons[window.cell("B").index()].distance(hexagons[window.cell("G").index()]), 2);
    page("problem", 4).shows("at least 5 apart").press("n").shows("fits on 9");
    page("problem", 5).shows("span 9").press("Right").shows("span 8");
    page("problem", 7).shows("Your turn").shows("0 of 12 calls");
    let end = page("problem", 6);
    assert!(["B", "D", "G"].iter().all(|name| end.held(name).contains(&0)));
}

#[test]
fn the_claims_on_ordering_hold() {
    let mut late = page("ordering", 1);
    late.shows("F first").shows("none under 14").shows("D last").shows("less crowded: room on");
    page("ordering", 6).shows("next C G#2").press("Right").shows("next G#2");
    page("ordering", 3).shows("1st 2nd 3rd").shows("F#1  F#2  F#3   E");
    assert_eq!(page("ordering", 7).shows("degree ordering · span 11").shows("seed 1 · span 12").spans(), [11, 12]);
}

#[test]
fn the_claims_on_assignment_hold() {
    let stuck = page("assignment", 2);
    let now = stuck.now();
    let in_the_way = why::blockers(now.problem(), &now.channels, now.event().call().unwrap(), 6);
    assert!(matches!(in_the_way[..], [only] if (only.cell, only.channel) == (stuck.cell("A"), 7)));
    assert_eq!(stuck.first_room(), 11);
    let taken_out = page("assignment", 3);
    assert_eq!((taken_out.held("A"), taken_out.first_room()), (vec![2], 6));
    page("assignment", 5).shows("seen by x").shows("top 9");
    assert_eq!(page("assignment", 6).shows("seen by x").first_room(), 10);
    let end = page("assignment", 7);
    assert_eq!((end.count_steps("swap"), end.count_steps("swaps-failed"), end.spans()), (1, 6, [14, 12]));
}

#[test]
fn the_claims_on_compression_hold() {
    assert_eq!(page("compression", 1).first_room(), 14);
    assert!(page("compression", 3).snapshot().playhead.beat.trade.as_ref().unwrap().is_cheapest());
    assert_eq!(page("compression", 4).shows("gain 4 - slide 3 = 1 lower").first_room(), 2);
    page("compression", 5).shows("span 13 -1");
    page("compression", 6).shows("span 12 -1").shows("slide 0 = 1 lower");
    page("compression", 7).shows("gain 1 - slide 1 is no lower");
    assert_eq!(page("compression", 8).shows("Without compression · span 14").spans(), [14, 12]);
}

#[test]
fn the_claims_on_smoothing_hold() {
    assert_eq!(page("smoothing", 1).shows("A new call").cells_with_room(), "");
    assert_eq!(page("smoothing", 2).first_room(), 4);
    let second_pass = page("smoothing", 4).shows("pass 2").snapshot();
    let [v, x] = [0, 1].map(|player| second_pass.now.order().position(second_pass.playhead.beat.cast[player].call));
    assert!(v < x);
    assert_eq!(page("smoothing", 5).shows("▲ room").cells_with_room(), "BDE");
    assert_eq!(page("smoothing", 6).shows("Y 5.58").shows("Y 4.50").spans(), [12, 12]);
}

#[test]
fn the_claims_on_quality_hold() {
    page("tuning", 1).shows("2 over the bound 10");
    assert_eq!(page("tuning", 2).spans(), [11, 12]);
    assert_eq!(page("tuning", 3).shows("tuple 3").spans(), [12, 12]);
    page("tuning", 4).shows("best span 11, optimal").press("Enter").shows("1 over the bound 11");
}

#[test]
fn a_page_looks_the_same_after_wandering_off() {
    let mut window = Window::new("demo", (80, 24));
    let page = window.press("t 4 Enter").buffer.clone();
    assert_eq!(window.press("r Tab End Enter Backspace").buffer, page);
}

#[test]
fn a_wrong_answer_gets_a_hint_and_another_try() {
    let mut window = Window::new("island", (80, 24));
    window.press("g Right").shows("its degree? _").press("7 Enter").shows("v has 5 rivals");
    assert!(!window.screen().contains("13"));
    window.press("1 3 Enter").shows("Right. (0 of 1");
    window.command("step 16").press("Right").shows("first room?").shows("span 9");
    window.press("6 Enter").shows("6 is in a shadow: cell A holds 7").shows("span 9");
    window.press("1 2 Enter").shows("12 is room too").press("1 1 Enter").shows("span 11");
    window.press(". 6 Enter Right").shows("under the old top, 11").press("y").shows("Right. (2 of 4");
}

#[test]
fn the_student_chooses_the_cut_and_then_works_out_the_slide() {
    let mut window = Window::new("island", (80, 24));
    window.command("step 22").press("g .").shows("cost least?");
    window.press("3 Enter").shows("No call is on 3").press("4 Enter").shows("A cut above 4 costs 5");
    window.press("6 Enter").shows("is no use").press("0 Enter").shows("How far must it");
    window.press("2 Enter").shows("x is on 6: still too close").press("3 Enter").shows("these slide by 3");
}

#[test]
fn swaps_that_fail_are_asked_about_as_well_as_those_that_hold() {
    let mut window = Window::new("demo", (80, 24));
    window.press("g");
    let mut answers = Vec::new();
    while window.now().index < 76 {
        window.press("Right");
        if let Some((question, _)) = window.status().quiz.asking()
            && let Answer::Yes(holds) = question.answer
        {
            assert_eq!(holds, window.now().event().kind() == "swap");
            answers.push(holds);
        }
    }
    let held = answers.iter().filter(|&&holds| holds).count();
    assert!(held >= 5 && answers.len() - held >= 5, "{answers:?}");
}

#[test]
fn the_help_opens_on_ten_keys() {
    let mut window = Window::new("demo", (80, 24));
    let first_page = window.press("?").shows("take a lesson").screen();
    assert!(!first_page.contains("breakpoint"));
    window.press("Space").shows("Move in time").press("Up").shows("take a lesson");
}

#[test]
fn predicting_after_a_lesson_starts_the_run_again_and_the_score_is_in_words() {
    let mut window = page("compression", 8);
    window.press("Esc g Right").shows("its degree? _").press("1 3 Enter Home").shows("1/1 right");
}

#[test]
fn with_no_call_in_hand_the_footer_says_how_to_go_on() {
    let mut window = Window::new("island", (80, 24));
    window.command("hand").press("Space Esc").shows("m pick up a call").press("m").shows("Sliding call");
}

#[test]
fn help_lists_only_what_works_here() {
    let mut window = Window::new("island", (150, 60));
    window.press("?").shows("one beat on").press("Space").shows("Move in time").lacks("In the editor").press("Esc");
    window.press("e ?").shows("add a cell").lacks("one beat on").press("Space").lacks("Move in time");
}
