//! Every origin of a plan, under every objective, whole, partial and broken: all that shows or writes the plan must
//! give the same channels and the same figure.

use clap::ValueEnum;
use serde_json::Value as Json;
use tempfile::TempDir;

use super::*;
use crate::cli::output_of;
use crate::model::{Channel, Objective, in_figures};
use crate::search::Method;
use crate::timeline::Origin;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Maker {
    Greedy,
    Given,
    Replay,
    Log,
    Hand,
    Mended,
    Refined,
    Annealed,
}

impl Maker {
    /// A new origin does not compile here until it has a `Maker`, and then not in [`Crossing::make_plan`] until it is
    /// made there. Every `Maker` is in the table.
    fn of(origin: &Origin) -> Self {
        match origin {
            Origin::Greedy => Self::Greedy,
            Origin::Given { .. } => Self::Given,
            Origin::Replay { .. } => Self::Replay,
            Origin::Log { .. } => Self::Log,
            Origin::Hand { .. } => Self::Hand,
            Origin::Found { method: Method::Mended, .. } => Self::Mended,
            Origin::Found { method: Method::Refined, .. } => Self::Refined,
            Origin::Found { method: Method::Annealed, .. } => Self::Annealed,
            Origin::Found { method: Method::Greedy | Method::CutShort, .. } => unreachable!("no search here ends so"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum State {
    Whole,
    Partial,
    Broken,
}

const OBJECTIVES: [Objective; 3] = [Objective::Span, Objective::Top, Objective::Interference];

/// Four cells in a row, each 2 from the next. The last network is a list of sites.
fn network(objective: Objective) -> String {
    let hexagons = r#""hex": {"separation": [3, 2], "cells": [[0, 0], [2, 0], [4, 0], [6, 0]]}"#;
    let sites = r#""sites": {"surface": "plane", "reuse": "own=3,1=2", "places": [[0, 0], [1, 0], [2, 0], [3, 0]]}"#;
    let band = r#""spectrum": {"band": [3, 30]}"#;
    let rest = match objective {
        Objective::Span => hexagons.to_owned(),
        Objective::Top => format!("{hexagons}, {band}"),
        Objective::Interference => format!("{sites}, {band}"),
    };
    format!(r#"{{"version": 3, "labels": ["A", "B", "C", "D"], "demand": [2, 1, 2, 1], {rest}}}"#)
}

/// Far from the best under every objective.
fn rows(state: State) -> Vec<(&'static str, Channel)> {
    let mut rows = vec![("A", 5), ("A", 20), ("B", 11), ("C", 5), ("C", 21), ("D", 12)];
    match state {
        State::Whole => {}
        State::Partial => rows.truncate(4),
        State::Broken => rows[2].1 = 6,
    }
    rows
}

struct Crossing {
    window: Window,
    folder: TempDir,
    objective: Objective,
}

impl Crossing {
    fn new(objective: Objective) -> Self {
        let source = Source::from_bytes("row", network(objective));
        let window = Window::themed(source, (140, 42), Theme::new(Colours::Full, false));
        Self { window, folder: tempfile::tempdir().unwrap(), objective }
    }

    fn path(&self, name: &str) -> String {
        self.folder.path().join(name).display().to_string()
    }

    fn open_rows(&mut self, command: &str, state: State) {
        let lines: String = rows(state).iter().map(|(cell, channel)| format!("{cell},{channel}\n")).collect();
        std::fs::write(self.path("mine.csv"), format!("cell,channel\n{lines}")).unwrap();
        let line = format!("{command} {}", self.path("mine.csv"));
        self.window.command(&line).press("End");
    }

    /// Each call tries another channel first, and is taken out again or moves on.
    fn open_log(&mut self, state: State) {
        let mut lines = "cell,from,channel\n".to_owned();
        for (cell, channel) in rows(state) {
            lines += &format!("{cell},,20\n{cell},20,\n{cell},,19\n{cell},19,{channel}\n");
        }
        std::fs::write(self.path("log.csv"), lines).unwrap();
        let line = format!("replay {}", self.path("log.csv"));
        self.window.command(&line).press("End");
    }

    /// Makes the plan as a user would. False if there can be no such plan.
    fn make_plan(&mut self, maker: Maker, state: State) -> bool {
        match (maker, state) {
            // The engine breaks no rule, and a move that would is refused.
            (Maker::Greedy | Maker::Hand, State::Broken) => return false,
            (Maker::Annealed, _) if self.objective != Objective::Interference => return false,
            (Maker::Greedy, State::Whole) => _ = self.window.press("End"),
            (Maker::Greedy, State::Partial) if self.objective == Objective::Span => _ = self.window.command("step 5"),
            (Maker::Greedy, State::Partial) => _ = self.window.command("band 3-6").press("End"),
            (Maker::Given, _) => self.open_rows("plan", state),
            (Maker::Replay, _) => self.open_rows("replay", state),
            (Maker::Log, _) => self.open_log(state),
            (Maker::Hand, _) => {
                self.window.command("hand");
                let calls = ["A#1", "A#2", "B", "C#1", "C#2", "D"];
                for (call, (_, channel)) in calls.into_iter().zip(rows(state)) {
                    self.window.command(&format!("move {call} {channel}"));
                }
                self.window.command("step end");
            }
            (Maker::Mended, _) => {
                self.open_rows("plan", State::Broken);
                self.window.press("M");
                self.spoil_by_editing(state);
            }
            (Maker::Refined, _) => {
                self.open_rows("plan", State::Whole);
                self.window.command("search span").finish_search().press("Enter");
                self.spoil_by_editing(state);
            }
            (Maker::Annealed, _) => {
                self.open_rows("plan", State::Whole);
                self.window.command("search interference").finish_search().press("End Enter");
                self.spoil_by_editing(state);
            }
        }
        true
    }

    /// A search finds whole plans, which stay as they are when the network changes under them.
    fn spoil_by_editing(&mut self, state: State) {
        self.window.command("cell A");
        match state {
            State::Whole => {}
            State::Partial => _ = self.window.press("e + e"),
            State::Broken => {
                let held = self.window.now().plan().channels()[0].clone();
                self.window.press("e");
                for _ in 2..held[1] - held[0] {
                    self.window.press(">");
                }
                self.window.press("e");
            }
        }
        self.window.command("cell none");
    }

    fn exported(&mut self, name: &str) -> String {
        let path = self.path(name);
        self.window.command(&format!("export {path}")).shows("Saved");
        std::fs::read_to_string(path).unwrap()
    }
}

/// What the plan on screen comes to, worked out from its channels alone.
struct Expected {
    channels: Vec<Vec<Channel>>,
    state: State,
    objective: Objective,
    /// The violations, the calls without a channel, or the value under the objective.
    number: f64,
}

impl Expected {
    fn of(now: &Moment, maker: Maker, state: State, of_network: Objective) -> Self {
        let instance = now.instance();
        let plan = now.plan();
        let all = plan.channels().concat();
        let top = *all.iter().max().unwrap();
        // The greedy, a heuristic, a student and refinement all pack the calls low, whatever that leaves.
        let packs = matches!(maker, Maker::Greedy | Maker::Replay | Maker::Log | Maker::Hand | Maker::Refined);
        let objective = if packs && of_network == Objective::Interference { Objective::Top } else { of_network };
        let number = match (state, objective) {
            (State::Broken, _) => crate::verify(instance, &plan).len() as f64,
            (State::Partial, _) => (instance.call_count() - all.len()) as f64,
            (State::Whole, Objective::Span) => f64::from(top - all.iter().min().unwrap()),
            (State::Whole, Objective::Top) => f64::from(top),
            (State::Whole, Objective::Interference) => instance.interference(&plan).unwrap(),
        };
        Self { channels: plan.channels().to_vec(), state, objective, number }
    }

    fn figure(&self) -> String {
        match (self.state, self.objective) {
            (State::Broken, _) => format!("{} violation", self.number),
            (State::Partial, _) => format!("{} unserved", self.number),
            (State::Whole, Objective::Interference) => format!("interference {}", in_figures(self.number)),
            (State::Whole, objective) => format!("{} {}", objective.name(), self.number),
        }
    }

    #[track_caller]
    fn is_told_in(&self, text: &str) {
        assert!(text.contains(&self.figure()), "no `{}` in {text}", self.figure());
    }

    /// A run that is still placing calls counts those that it has placed.
    fn is_in_header(&self, window: &Window) {
        let now = window.now();
        if now.is_last() {
            self.is_told_in(&window.header());
        } else {
            let calls = now.channels.len();
            assert!(window.header().contains(&format!("placed {}/{calls}", calls - self.number as usize)));
        }
    }

    fn is_in_json(&self, text: &str) {
        let json: Json = serde_json::from_str(text).unwrap();
        assert_eq!(json["channels"], serde_json::json!(self.channels));
        assert_eq!(json["objective"], self.objective.name());
        let (kind, key) = match self.state {
            State::Whole => ("whole", "value"),
            State::Partial => ("partial", "unserved"),
            State::Broken => ("broken", "violations"),
        };
        assert_eq!((&json["verdict"]["kind"], json["verdict"][key].as_f64()), (&kind.into(), Some(self.number)));
    }

    /// `verify` gives interference to four decimals.
    fn is_verified_in(&self, report: &str) {
        assert_eq!(report.starts_with("valid"), self.state == State::Whole, "{report}");
        if self.state == State::Whole && self.objective == Objective::Interference {
            assert!(report.contains(&format!("interference {:.4}", self.number)), "{report}");
        } else {
            self.is_told_in(report);
        }
    }

    /// Each cell's text follows its outline.
    fn is_drawn_in(&self, svg: &str) {
        self.is_told_in(svg);
        let outlines: Vec<&str> = svg.split("<polygon").skip(1).collect();
        for (held, outline) in self.channels.iter().zip(&outlines[..self.channels.len()]) {
            let texts = outline.split('<').filter_map(|tag| tag.split_once('>')).map(|(_, text)| text);
            let words = texts.filter(|text| !text.starts_with("needs")).flat_map(str::split_whitespace);
            let numbers = words.filter_map(|word| word.parse::<Channel>().ok());
            assert_eq!(&numbers.take(held.len()).collect::<Vec<_>>(), held, "{outline}");
        }
    }
}

/// The channels that the page has at `step`, by cell.
fn channels_on_page(page: &str, step: usize) -> Vec<Vec<Channel>> {
    let (_, data) = page.split_once(r#"id="run">"#).unwrap();
    let (data, _) = data.split_once("</script>").unwrap();
    let data: Json = serde_json::from_str(data).unwrap();
    let mut by_cell = vec![Vec::new(); data[1]["cells"].as_array().unwrap().len()];
    let frames = data[3].as_array().unwrap().iter().filter(|frame| frame["step"].as_u64().unwrap() <= step as u64);
    for change in frames.flat_map(|frame| frame["channels"].as_array().unwrap()) {
        let (cell, going, coming): (usize, Vec<Channel>, Vec<Channel>) =
            serde_json::from_value(change.clone()).unwrap();
        let held: &mut Vec<Channel> = &mut by_cell[cell];
        for channel in going {
            held.remove(held.binary_search(&channel).unwrap());
        }
        held.extend(coming);
        held.sort_unstable();
    }
    by_cell
}

fn printed_by(arguments: &[&str]) -> String {
    let [printed, _] = output_of(arguments);
    printed
}

fn check_exports(crossing: &mut Crossing, expected: &Expected) {
    expected.is_in_json(&crossing.exported("plan.json"));
    expected.is_drawn_in(&crossing.exported("map.svg"));
    let page = crossing.exported("page.html");
    let now = crossing.window.now();
    assert_eq!(channels_on_page(&page, now.index), expected.channels);
    if now.is_last() {
        expected.is_told_in(&page);
    }
}

fn check_commands(crossing: &mut Crossing, expected: &Expected, maker: Maker) {
    let [network, plan, run, again] =
        ["net.json", "plan.csv", "x.run.json", "again.json"].map(|name| crossing.path(name));
    crossing.exported("plan.csv");
    crossing.window.command(&format!("save-instance {network}")).command(&format!("save {run}"));
    expected.is_verified_in(&output_of(&["verify", &network, &plan]).concat());

    let step = crossing.window.now().index.to_string();
    printed_by(&["export", &run, "--step", &step, "-o", &again]);
    expected.is_in_json(&std::fs::read_to_string(&again).unwrap());

    // `solve` makes the greedy's plan again, and has nothing to mend in any other that is whole.
    let aim = if expected.objective == Objective::Interference { "interference" } else { "span" };
    let keeping = printed_by(&["solve", &network, "--json", "--keep", &plan, "--aim", aim]);
    if expected.state == State::Whole {
        expected.is_in_json(&keeping);
    } else {
        let mended: Json = serde_json::from_str(&keeping).unwrap();
        assert_ne!(mended["verdict"]["kind"], "broken");
    }
    if (maker, expected.state) == (Maker::Greedy, State::Whole) {
        expected.is_in_json(&printed_by(&["solve", &run, "--json"]));
    }
}

fn check_reopened(crossing: &Crossing, expected: &Expected) {
    let reopened = Window::new(&crossing.path("x.run.json"), (140, 42));
    assert_eq!(reopened.snapshot().recipe(), crossing.window.snapshot().recipe());
    assert_eq!(reopened.now().plan().channels(), expected.channels);
    expected.is_in_header(&reopened);
}

#[test]
fn every_origin_under_every_objective_has_one_plan_and_one_figure() {
    let mut checked = 0;
    for &maker in Maker::value_variants() {
        for objective in OBJECTIVES {
            for &state in State::value_variants() {
                println!("{maker:?}, {objective:?}, {state:?}");
                let mut crossing = Crossing::new(objective);
                if !crossing.make_plan(maker, state) {
                    continue;
                }
                assert_eq!(Maker::of(&crossing.window.snapshot().recipe().origin), maker);
                let expected = Expected::of(&crossing.window.now(), maker, state, objective);
                if matches!(maker, Maker::Given | Maker::Replay | Maker::Log | Maker::Hand) {
                    let given: Vec<Channel> = rows(state).into_iter().map(|(_, channel)| channel).collect();
                    assert_eq!(expected.channels.concat(), given);
                }
                expected.is_in_header(&crossing.window);
                check_exports(&mut crossing, &expected);
                check_commands(&mut crossing, &expected, maker);
                check_reopened(&crossing, &expected);
                checked += 1;
            }
        }
    }
    let all = Maker::value_variants().len() * OBJECTIVES.len() * State::value_variants().len();
    let never_broken = 2 * OBJECTIVES.len();
    let never_annealed = 2 * State::value_variants().len();
    assert_eq!(checked, all - never_broken - never_annealed);
}
