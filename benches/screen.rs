//! The explorer's targets: `cargo bench --features internals --bench screen`. See docs/performance.md.

mod support;

use std::time::Duration;

use hexspan::internals::{self, App, Colours, Explorer, Recipe, Session, Source, Theme, WithDiagnostics};
use hexspan::{Options, ReadOptions};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;
use ratatui::{Terminal, TerminalOptions, Viewport};
use support::{median, network, peak_megabytes, report, run_sections, site_list, time_of, timed};

/// Draws a frame and encodes it as for a real terminal, then throws the bytes away.
struct Screen(Terminal<CrosstermBackend<std::io::Sink>>);

impl Screen {
    fn new() -> Self {
        let options = TerminalOptions { viewport: Viewport::Fixed(Rect::new(0, 0, 150, 42)) };
        Self(Terminal::with_options(CrosstermBackend::new(std::io::sink()), options).unwrap())
    }

    fn draw(&mut self, app: &mut App) {
        self.0.draw(|frame| app.draw(frame.buffer_mut())).unwrap();
    }

    /// How long `change` and the frame after it take.
    fn time_frame(&mut self, app: &mut App, change: impl FnOnce(&mut Explorer)) -> Duration {
        time_of(|| {
            change(&mut app.explorer);
            self.draw(app);
        })
    }
}

fn first_frame(instance: impl FnOnce() -> hexspan::Instance) -> App {
    first_frame_of(Recipe::new(instance(), Options::default()))
}

fn first_frame_of(recipe: Recipe) -> App {
    let mut app = App::new(internals::explorer(), Theme::new(Colours::Full, false));
    let session = Session::new(recipe);
    app.explorer.open(WithDiagnostics::plain(session), Source::from_bytes("benchmark", ""));
    app.explorer.finish_work().unwrap();
    Screen::new().draw(&mut app);
    app
}

fn main() {
    run_sections(&[("hexagons", hexagons), ("ground", ground), ("trade", trade), ("log", log)]);
}

fn hexagons() {
    let (mut p10, time) = timed(|| first_frame(|| hexspan::load("p10").unwrap()));
    report("first frame of p10", format!("{time:.1?}"), "100 ms", time <= Duration::from_millis(100));
    seeks("p10", &mut p10);
    let large = network(25, 40);
    let name = format!("{} cells and {} calls", large.cell_count(), large.call_count());
    let mut app = first_frame(|| large);
    seeks(&name, &mut app);
    moving_frames(&name, &mut app);
    report("peak memory", format!("{:.0} MB", peak_megabytes()), "200 MB", peak_megabytes() < 200.0);
}

/// From the text of the list to the first frame.
fn open_sites(sectors: usize) -> (App, Duration) {
    let mut options = ReadOptions::default();
    options.reuse = Some("own=3,0=2,1km=1".to_owned());
    let source = Source::from_bytes("sites.csv", site_list(sectors)).with(&options);
    timed(|| first_frame(|| internals::read_instance(&source).unwrap().value))
}

/// From `s` on a live plan of 10,000 sectors with control carriers.
fn trade() {
    let mut options = ReadOptions::default();
    options.reuse = Some("own=3,0=2,1km=1".to_owned());
    options.band = Some("1-80".to_owned());
    let network = hexspan::parse_with(site_list(10_000), &options).unwrap().instance;
    let plan = hexspan::solve(&network, &Options::default()).unwrap().assignment;
    let list = internals::write_site_list(&network, Some(&plan)).unwrap().value.text.replacen("channels", "bcch", 1);
    let source = Source::from_bytes("live.csv", list).with(&options);
    let mut session = Session::open(&source).unwrap();
    Session::on_sheets_plan(&mut session);
    let mut explorer = internals::explorer();
    explorer.open(session, source);
    explorer.finish_work().unwrap();
    let mut app = App::new(explorer, Theme::new(Colours::Full, false));
    let mut screen = Screen::new();
    screen.draw(&mut app);

    internals::press(&mut app, 's');
    let first_points = time_of(|| {
        while internals::offer_count(&app.explorer) < 3 {
            screen.time_frame(&mut app, |explorer| explorer.catch_up(Duration::ZERO));
            std::thread::sleep(Duration::from_millis(20));
        }
    });
    report("the curve's first points", format!("{first_points:.2?}"), "1 s", first_points <= Duration::from_secs(1));
    let slowest = (0..40).map(|_| screen.time_frame(&mut app, internals::offer_more)).max().unwrap();
    report("a key during that search", format!("{slowest:.1?} at worst"), "200 ms", slowest.as_millis() <= 200);
}

/// Run it alone, since the peak memory is the process's.
fn log() {
    let mut times = Vec::new();
    for count in [100_000, 1_000_000, 10_000_000] {
        let instance = hexspan::load("p6").unwrap();
        let source = Source::from_bytes("log", random_moves(&instance, count));
        let (mut app, time) = timed(|| {
            let replay = Recipe::new(instance, Options::default()).replaying_file(&source).unwrap().value;
            first_frame_of(replay)
        });
        times.push(time);
        if count == 1_000_000 {
            let memory = peak_megabytes();
            let is_met = time <= Duration::from_secs(2) && memory <= 300.0;
            report("opening a million moves", format!("{time:.2?}, {memory:.0} MB"), "2 s, 300 MB", is_met);
            let mut screen = Screen::new();
            let jump = |step: usize| screen.time_frame(&mut app, |explorer| explorer.command(&format!("step {step}")));
            let slowest = (0..200).map(|turn| turn * 618_034 % count).map(jump).max().unwrap();
            report("a jump among them", format!("{slowest:.1?} at worst"), "50 ms", slowest.as_millis() <= 50);
        }
    }
    let ratios = [1, 2].map(|place| times[place].div_duration_f64(times[place - 1]));
    report("ten times the moves", format!("{ratios:.1?} times the time"), "about 10", ratios[1] <= 15.0);
}

fn random_moves(instance: &hexspan::Instance, count: usize) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut channels = vec![String::new(); instance.call_count()];
    let mut text = "cell,from,channel\n".to_owned();
    for turn in 0..count {
        let call = if turn < channels.len() { turn } else { random.random_range(0..channels.len()) };
        let from = std::mem::replace(&mut channels[call], random.random_range(0..260).to_string());
        text += &format!("{},{from},{}\n", instance.label(instance.cell_of(call)), channels[call]);
    }
    text
}

fn ground() {
    let (mut app, small_time) = open_sites(10_000);
    let small_memory = peak_megabytes();
    on_both_maps(&mut app, "10,000", 16);
    drop(app);
    let (mut app, time) = open_sites(100_000);
    let memory = peak_megabytes();
    let is_met = time <= Duration::from_secs(3) && memory <= 500.0;
    report("opening 100,000 sectors", format!("{time:.2?}, {memory:.0} MB"), "3 s, 500 MB", is_met);
    let ratios = [time.div_duration_f64(small_time), memory / small_memory];
    let measured = format!("{:.1} times the time, {:.1} times the memory", ratios[0], ratios[1]);
    report("that against 10,000", measured, "about 10", ratios.iter().all(|&ratio| ratio <= 15.0));
    on_both_maps(&mut app, "100,000", 100);
}

fn on_both_maps(app: &mut App, sectors: &str, allowed: u64) {
    app.explorer.snapshot().maps.lay_out();
    zooms_and_pans(app, &format!("the honeycomb of {sectors} sectors"), allowed);
    internals::press(app, 'G');
    zooms_and_pans(app, &format!("the ground of {sectors} sectors"), allowed);
}

/// Each frame takes the least of three rounds.
fn zooms_and_pans(app: &mut App, name: &str, allowed: u64) {
    const KEYS: &str = "zLzJzHzKzLLzJJzHzKzzzzZZZZZZZZZZZZ";
    let mut screen = Screen::new();
    let mut times = Vec::new();
    for setting in [
        "view map",
        "fill load",
        "step 9000",
        "step end",
        "fill top",
        "fill room",
        "fill reuse",
        "fill interference",
        "view reuse",
    ] {
        app.explorer.command(setting);
        let mut least = vec![Duration::MAX; KEYS.len()];
        for _ in 0..3 {
            for (key, least) in KEYS.chars().zip(&mut least) {
                let time = time_of(|| {
                    internals::press(app, key);
                    screen.draw(app);
                });
                *least = time.min(*least);
            }
        }
        times.extend(least.into_iter().map(|time| (time, setting)));
    }
    let (worst, setting) = times.iter().copied().max().unwrap();
    let typical = median(times.into_iter().map(|(time, _)| time).collect());
    let measured = format!("median {typical:.1?}, worst {worst:.1?} ({setting})");
    report(
        &format!("zoom and pan, {name}"),
        measured,
        &format!("{allowed} ms"),
        worst <= Duration::from_millis(allowed),
    );
}

fn seeks(name: &str, app: &mut App) {
    let mut screen = Screen::new();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let (last, landmarks) = internals::extent(&app.explorer);
    let views = [
        "view spectrum",
        "view reuse",
        "view constraints",
        "view charts",
        "view map",
        "fill room",
        "fill reuse",
        "fill load",
        "why channel",
        "why span",
        "why bound",
        "why history",
    ];
    let mut times = Vec::new();
    for view in views {
        app.explorer.command(view);
        for step in landmarks.iter().copied().chain((0..100).map(|_| random.random_range(0..=last))) {
            // The least of three, so that another process taking the core is not charged to the frame.
            let mut once = || {
                app.explorer.command(&(last - step / 2).to_string());
                screen.draw(app);
                screen.time_frame(app, |explorer| explorer.command(&step.to_string()))
            };
            times.push((once().min(once()).min(once()), view));
        }
    }
    let (worst, view) = times.iter().copied().max().unwrap();
    let typical = median(times.into_iter().map(|(time, _)| time).collect());
    let measured = format!("median {typical:.1?}, worst {worst:.1?} ({view})");
    report(&format!("seek and redraw, {name}"), measured, "16 ms", worst <= Duration::from_millis(16));
}

/// Every frame of the beats that follow some steps, from the key to the end of the glide.
fn moving_frames(name: &str, app: &mut App) {
    const BEATS_OF_A_SWAP: usize = 5;
    let mut screen = Screen::new();
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let (last, landmarks) = internals::extent(&app.explorer);
    app.explorer.allow_motion(true);
    app.explorer.command("why none");
    let mut times = Vec::new();
    let random_steps = (0..100).map(|_| random.random_range(1..=last));
    for step in landmarks.into_iter().filter(|&step| step > 0).chain(random_steps) {
        let mut once = || {
            app.explorer.command(&(step - 1).to_string());
            let mut frames = Vec::new();
            for _ in 0..BEATS_OF_A_SWAP {
                frames.push(screen.time_frame(app, internals::step_on));
                while let Some(wait) = app.explorer.status().motion.until_next_frame() {
                    frames.push(screen.time_frame(app, |explorer| {
                        explorer.tick(wait);
                    }));
                }
            }
            frames
        };
        let first = once();
        let second = once();
        times.extend(first.into_iter().zip(second).map(|(first, second)| first.min(second)));
    }
    let worst = times.iter().copied().max().unwrap();
    let measured = format!("{} frames, median {:.1?}, worst {worst:.1?}", times.len(), median(times));
    report(&format!("moving frames, {name}"), measured, "16 ms", worst <= Duration::from_millis(16));
}
