use super::*;

#[test]
fn a_calls_history_jumps_to_its_steps() {
    let mut window = Window::new("demo", (120, 36));
    window
        .press("End")
        .command("call 6#3")
        .command("why history")
        .shows("50 → 17")
        .click("50 → 17")
        .shows("Compression 1")
        .shows("History of call c6#3");
}

#[test]
fn stepping_in_walks_the_tries_and_stepping_out_returns() {
    let mut window = Window::new("demo", (120, 36));
    let outside = window.command("step compress").buffer.clone();
    // The map has the channels that the words name, not those after the step.
    window.press("i").shows("is kept").press(",").shows("cell 1 on 18").shows("6 12 18 25");
    window.press("Home").shows("triangle 1 of").shows("loses");
    assert_eq!(window.press("i").buffer, outside);
}

#[test]
fn larger_tuples_and_cliques_are_stepped_and_explained() {
    let mut window = Window::new("demo", (150, 42));
    window.command("tuple 3");
    let timeline = window.now().timeline.clone();
    let triple = (0..timeline.last())
        .find(|&step| timeline.steps()[step].event.kind() == "swap" && timeline.moves(step).len() == 3)
        .unwrap();
    window
        .command(&format!("step {triple}"))
        .shows("each set of rivals")
        .press("Left Left Left Left")
        .shows("Take out every x")
        .press("i")
        .shows("is kept");
    window.press("i").command("tuple 2").command("clique 6");
    insta::assert_snapshot!(
        window
            .command("step clique")
            .command("beat 1")
            .shows("highest calls")
            .press("Right Right Right Right Right Right")
            .screen()
    );
}

#[test]
fn the_account_names_each_loss_and_its_cause() {
    let mut window = Window::new("p11", (80, 24));
    window.press("End").with_all_hindsight("d").press("d").shows("cell 26 needs channel 0");
    window.shows("70  the optimum").shows("+19  lost in 11 steps").shows("-12  by compression").shows("=77");
    assert_eq!([window.now().index, window.press("d").now().index, window.press("Down").now().index], [4, 5, 11]);
}

#[test]
fn a_remedy_always_ends_better_than_the_run() {
    let mut window = Window::new("demo", (200, 40));
    let end = window.final_span();
    window.with_all_hindsight("d").press("d");
    let losses = window.snapshot().hindsight.unwrap().account().unwrap().losses;
    let mut remedies = 0;
    for loss in &losses {
        window.command(&format!("step {}", loss.step)).with_all_hindsight("d").press("D");
        if window.snapshot().recipe().origin.placings().is_none() {
            window.shows("no remedy");
            continue;
        }
        assert!(window.now().is_whole() && window.final_span() < end);
        remedies += 1;
        window.press("u");
    }
    assert!(0 < remedies && remedies < losses.len());
}

/// Keeps docs/debugging.md true.
#[test]
fn the_walk_through_p11_shows_what_the_manual_says() {
    let manual = include_str!("../../../docs/debugging.md");
    let mut window = Window::new("p11", (150, 42));
    for block in manual.split("```text\n").skip(1).filter_map(|rest| rest.split("```").next()) {
        for line in block.lines().filter(|line| !line.trim().is_empty()) {
            if let Some(command) = line.strip_prefix(':') {
                window.command(command);
            } else if let Some(keys) = line.strip_prefix("keys: ") {
                for key in keys.split(' ') {
                    window.with_all_hindsight(key).press(key);
                }
            } else {
                window.shows(line.trim());
            }
        }
    }
    assert_ne!(window.final_span(), 77);
}

#[test]
fn one_key_lights_the_core() {
    let ring = Source::from_bytes("ring", "source,target\nA,B\nB,C\nC,D\nD,E\nE,A\nE,Tail\nTail,Tip\n");
    let mut window = Window::themed(ring, (120, 36), Theme::new(Colours::Full, false));
    window.press("End y").shows("5 cells alone need a span of 2").shows("Why no span under 2?").shows("optimal");
}
