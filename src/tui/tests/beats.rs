//! Beats, motion, and the marks that every painter shares.

use ratatui::style::Color;

use super::*;
use crate::engine::Phase;
use crate::scene::{Ink, Picture, Scene, Tint};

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
    window.press("Right").shows("span 19 -6").shows("0 13 19 ").shows("top 19").shows("from 25 to 19");
    window.press("Right Right").shows("span 21 -4").shows("0 15 21").shows("gain 6 - slide 2 = 4").shows("19 + 2 = 21");
    assert_eq!(window.press("Right Right").cursor(), (22, 0));
    assert_eq!(window.press("Left Left .").cursor(), (22, 4));
}

#[test]
fn right_glides_through_one_beat_and_waits_and_left_takes_it_back() {
    let mut window = Window::new("demo", (150, 42)).moving();
    let before = window.command("step 77").command("beat 4").watch().pop().unwrap();
    assert!(window.press("Right").watch().len() > 10);
    assert!(!window.app.explorer.tick(Duration::from_secs(60)));
    assert_eq!(window.cursor(), (77, 4));
    assert_eq!(window.press("Left").buffer, before);
}

#[test]
fn play_gives_each_sentence_its_time_and_pauses_where_it_is() {
    let mut window = Window::new("demo", (80, 24)).moving();
    assert_eq!(window.command("step 76").press("Space").cursor(), (77, 0));
    window.app.explorer.tick(Duration::from_secs(3));
    assert_eq!(window.cursor(), (77, 0));
    window.app.explorer.tick(Duration::from_secs(2));
    assert_eq!(window.press("Space").cursor(), (77, 1));
    assert_eq!(window.press("Space").cursor(), (77, 2));
}

#[test]
fn beats_lead_from_one_try_to_the_next_and_back() {
    let mut window = Window::new("island", (80, 24));
    window.command("step 19").command("step swaps-failed").press("i").shows("swap 1 of");
    assert_eq!(window.press("Right").shows("swap 2 of").cursor().1, 0);
    assert!(window.press("Left").shows("swap 1 of").snapshot().playhead.is_at_rest());
}

#[test]
fn a_whole_step_and_fast_play_skip_the_beats() {
    let mut window = Window::new("demo", (80, 24)).moving();
    assert_eq!(window.command("step 76").press(".").cursor(), (77, 4));
    assert!(window.press("+ Space").status().motion.is_still() && window.cursor() == (78, 4));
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
            // A third label in one place is left out, and the dim ones come last.
            for label in band.labels.iter().filter(|label| label.ink != Ink::Dim) {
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
    let screen = window.command("step compress").press("Left").shows("top 443: gain 5 - slide 2").shows(" … ").screen();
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
fn the_chart_ends_at_the_cursor_and_the_pseudo_code_stands_only_where_it_helps() {
    let screen = Window::new("island", (150, 42)).command("step 12").screen();
    let column_of = |is_wanted: fn(char) -> bool| {
        let rows = screen.lines().rev().skip(2).take(7);
        rows.filter_map(|row| Some(row.chars().enumerate().filter(|&(_, glyph)| is_wanted(glyph)).last()?.0)).max()
    };
    let end_of_lines = column_of(|glyph| ('\u{2801}'..='\u{28ff}').contains(&glyph));
    assert!(end_of_lines.is_some() && end_of_lines == column_of(|glyph| glyph == '●'), "{screen}");
    Window::new("demo", (80, 24)).press("n n").shows("Algorithm").press("End").lacks("Algorithm");
}

#[test]
fn the_first_screen_uses_the_open_network_and_no_word_of_the_lessons() {
    for name in ["island", "demo", "town", "city"] {
        let mut window = Window::new(name, (80, 24));
        window.shows("calls").lacks("shadow").lacks("rival").lacks(" v ");
    }
    Window::new("island", (80, 24)).shows("cell F").shows("5 apart").shows("2 apart").shows("span 7");
}

#[test]
fn the_pictures_show_why_to_sort_and_which_gap_a_swap_fills() {
    let mut window = Window::new("island", (80, 24));
    window.command("step order").command("beat 1").shows("F first").shows("F last").shows("none under 14");
    window.command("step swap").command("beat 1").shows("only x shades 6-7");
    window.press("Right").shows("a gap opens").press("Right").shows("fills the gap");
}

#[test]
fn u_is_drawn_though_x_shares_its_channel() {
    let mut shared = 0;
    let mut window = Window::new("island", (150, 42));
    for seed in 1..=40 {
        let timeline = window.command(&format!("seed {seed}")).now().timeline.clone();
        for step in timeline.steps_of(Phase::Compression) {
            let Some(trade) = window.command(&step.to_string()).snapshot().playhead.beat.trade.clone() else {
                continue;
            };
            let triangle = trade.triangle.unwrap();
            if trade.channels[triangle.x.index()] == Some(triangle.u_channel) {
                window.command("beat 3").shows("u and x");
                let screen = window.screen();
                assert!(screen.lines().any(|row| row.starts_with(" before") && row.contains('u')), "{screen}");
                shared += 1;
            }
        }
    }
    assert!(shared > 0);
}
