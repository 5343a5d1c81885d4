//! Beats, motion, and the marks that every painter shares.

use ratatui::style::Color;

use super::*;
use crate::scene::{Picture, Scene, Tint};

impl Window {
    fn cursor(&self) -> (usize, usize) {
        (self.now().index, self.snapshot().playhead.place)
    }

    fn moving(mut self) -> Self {
        self.app.explorer.allow_motion(true);
        self
    }

    /// The different screens that come by themselves, until all is still.
    fn watch(&mut self) -> Vec<Buffer> {
        let mut screens = vec![self.buffer.clone()];
        while let Some(wait) = self.status().motion.until_next_frame() {
            self.app.explorer.tick(wait);
            self.settle();
            screens.push(self.buffer.clone());
        }
        screens.dedup();
        screens
    }

    /// Each letter on the band, with the channel under which the ruler has it.
    fn marks_on_lanes(&self) -> Vec<String> {
        let screen = self.screen();
        let theme = Theme::new(Colours::Full, false);
        let first_lane = screen.lines().position(|line| line.starts_with(" same cell")).unwrap();
        let ruler = screen.lines().nth(first_lane - 1).unwrap();
        let [zero, ten] = [" 0", " 10"].map(|tick| ruler.find(tick).unwrap() + 1);
        let tints: [Color; 4] = [Tint::Lead, Tint::Fixed, Tint::Partner, Tint::Clash].map(|tint| theme.block(tint));
        let mut marks = Vec::new();
        for place in self.buffer.area.positions() {
            let cell = &self.buffer[place];
            let is_letter = tints.contains(&cell.bg) && "vux!".contains(cell.symbol());
            if usize::from(place.y) >= first_lane && is_letter {
                let channel = (usize::from(place.x) - zero) * 10 / (ten - zero);
                marks.push(format!("{}{channel}", cell.symbol()));
            }
        }
        marks.sort();
        marks
    }
}

#[test]
fn the_header_the_map_the_band_and_the_sentence_show_one_beat() {
    let mut window = Window::new("village", (80, 24));
    window.command("step compress").command("beat 1").shows("span 25").shows("0 13 19 25").shows("top 25");
    window.press(".").shows("span 19 -6").shows("0 13 19 ").shows("top 19").shows("from 25 to 19");
    window.press(". .").shows("span 21 -4").shows("0 15 21").shows("gain 6 - slide 2 = 4").shows("19 + 2 = 21");
    assert_eq!(window.press(". .").cursor(), (22, 0));
    assert_eq!(window.press(", , Right").cursor(), (22, 4));
}

#[test]
fn a_step_forward_plays_its_beats_and_rests_where_a_jump_would() {
    let mut window = Window::new("demo", (150, 42)).moving();
    let at_rest = window.command("step 77").buffer.clone();
    let screens = window.press("Left Right").watch();
    assert!(screens.len() > 20 && screens.last() == Some(&at_rest));
    assert!(!window.app.explorer.tick(Duration::from_secs(60)));
}

#[test]
fn no_key_waits_for_the_beats_and_fast_play_skips_them() {
    let mut window = Window::new("demo", (80, 24)).moving();
    assert_eq!(window.command("step 76").press("Right").cursor(), (77, 0));
    assert_eq!(window.press("Right").cursor(), (78, 0));
    assert!(window.press("+").status().motion.is_still() && window.cursor() == (78, 4));
    assert!(window.press("Space").status().motion.is_still() && window.cursor() == (79, 4));
}

#[test]
fn the_terminal_and_the_svg_mark_the_same_calls_on_the_same_channels() {
    let mut window = Window::new("demo", (150, 42));
    let mut compared = 0;
    for step in 4..90 {
        let svg = crate::export::contents(&window.command(&step.to_string()).snapshot(), "svg").unwrap().value;
        let panels: Vec<&str> = svg.split(&format!(">{}", window.snapshot().playhead.storyboard.title)).collect();
        for place in 0..panels.len() - 1 {
            let snapshot = window.command(&format!("beat {}", place + 1)).snapshot();
            let Picture::Lanes(band) = Scene::of(&snapshot).picture() else { continue };
            let blocks = band.rows.iter().flat_map(|(_, blocks)| blocks).chain(&band.seat);
            let mut marks: Vec<String> =
                blocks.filter_map(|block| Some(format!("{}{}", block.letter?, block.channel))).collect();
            marks.sort();
            let in_svg = |mark: &String| panels[place + 1].contains(&format!("data-role=\"{mark}\""));
            assert!(marks.iter().all(in_svg), "step {step}: {marks:?}");
            for label in &band.labels {
                assert!(panels[place + 1].contains(&label.text), "step {step}: {}", label.text);
            }
            // Two calls of one lane may share a channel, and then one letter covers the other.
            let mut on_screen = window.marks_on_lanes();
            on_screen.dedup();
            marks.dedup();
            assert_eq!(on_screen, marks, "{}", window.screen());
            compared += marks.len();
        }
    }
    assert!(compared > 200, "only {compared} marks");
}

#[test]
fn a_long_list_is_a_bar_code_and_a_wide_band_has_a_break() {
    let mut window = Window::new("p2", (80, 24));
    let screen = window.command("step compress").press(",").shows("top 443: gain 5 - slide 2").shows(" … ").screen();
    let is_bar = |glyph: &char| ('\u{2801}'..='\u{28ff}').contains(glyph);
    assert!(screen.chars().filter(is_bar).count() > 42, "{screen}");
}

#[test]
fn a_short_list_stays_numbers_and_counts_what_it_leaves_out() {
    let screen = Window::new("demo", (80, 24)).command("step 77").shows("17 +").screen();
    assert!(!screen.contains(|glyph| ('\u{2801}'..='\u{28ff}').contains(&glyph)), "{screen}");
}

#[test]
fn a_trade_shows_what_each_cut_would_cost_on_screen_and_in_the_svg() {
    let mut window = Window::new("village", (80, 24));
    window.command("step 21").shows("a cut costs 6 -     2     3 4   6     6     6     -");
    let svg = crate::export::contents(&window.snapshot(), "svg").unwrap().value;
    for words in ["a cut costs", "gain 6", "these slide by 2", "top 21: gain 6 - slide 2 = 4 lower"] {
        assert!(svg.contains(&format!(">{words}<")), "{words}");
        window.shows(words);
    }
}

#[test]
fn failed_swaps_are_counted_by_the_way_in_which_they_lose() {
    Window::new("village", (150, 42)).command("step 13").shows("2 as this one did, and in 3 no room opens");
}

#[test]
fn the_small_charts_and_the_pseudo_code_stand_only_where_they_help() {
    let has = |size, keys, title| Window::new("demo", size).press(keys).screen().contains(title);
    assert!(has((150, 42), "n n", "Span in this") && !has((150, 39), "n n", "Span in this"));
    assert!(!has((150, 42), "n n l", "Span in this"));
    assert!(has((80, 24), "n n", "Algorithm") && !has((80, 24), "End", "Algorithm"));
}
