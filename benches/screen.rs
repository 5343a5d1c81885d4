//! The explorer's targets: `cargo bench --bench screen`. See docs/performance.md.

mod support;

use std::time::Duration;

use hexspan::Options;
use hexspan::internals::{self, App, Colours, Noted, Recipe, Session, Source, Theme};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;
use ratatui::{Terminal, TerminalOptions, Viewport};
use support::{median, network, peak_megabytes, report, timed};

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
}

fn first_frame(instance: impl FnOnce() -> hexspan::Instance) -> App {
    let mut app = App::new(internals::explorer(), Theme::new(Colours::Full, false));
    app.explorer.open(
        Noted::plain(Session::new(Recipe::new(instance(), Options::default()))),
        Source::from_bytes("benchmark", ""),
    );
    app.explorer.finish_work().unwrap();
    Screen::new().draw(&mut app);
    app
}

fn main() {
    let (p10, time) = timed(|| first_frame(|| hexspan::load("p10").unwrap()));
    report("first frame of p10", format!("{time:.1?}"), "100 ms", time <= Duration::from_millis(100));
    seeks("p10", p10);
    let large = network(25, 40);
    let name = format!("{} cells and {} calls", large.cell_count(), large.call_count());
    seeks(&name, first_frame(|| large));
    report("peak memory", format!("{:.0} MB", peak_megabytes()), "200 MB", peak_megabytes() < 200.0);
}

fn seeks(name: &str, mut app: App) {
    let (mut screen, mut random) = (Screen::new(), ChaCha8Rng::seed_from_u64(1));
    let (last, landmarks) = internals::extent(&app.explorer);
    let views = [
        "view spectrum",
        "view reuse",
        "view constraints",
        "view charts",
        "view map",
        "fill room",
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
                screen.draw(&mut app);
                timed(|| (app.explorer.command(&step.to_string()), screen.draw(&mut app))).1
            };
            times.push((once().min(once()).min(once()), view));
        }
    }
    let (worst, view) = times.iter().copied().max().unwrap();
    let measured =
        format!("median {:.1?}, worst {worst:.1?} ({view})", median(times.into_iter().map(|(time, _)| time).collect()));
    report(&format!("seek and redraw, {name}"), measured, "16 ms", worst <= Duration::from_millis(16));
}
