//! Tests that press keys and read the screen, with no terminal.

mod beats;
mod crossings;
mod debugging;
mod editing;
mod exploring;
mod files;
mod ground;
mod honeycomb;
mod interference;
mod live_plans;
mod manual;
mod own_plans;
#[cfg(unix)]
mod panicking;
mod planning;
mod random;
mod replaying;
mod runs;
mod sliding;
mod stepping;
mod teaching;
mod truthful;

use std::sync::Arc;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{App, Colours, Theme};
use crate::explorer::{Ending, Explorer, Status};
use crate::export::EXPORTER;
use crate::formats::Source;
use crate::scene::Snapshot;
use crate::timeline::Moment;
use crate::timeline::run_file::Session;

struct Window {
    app: App,
    buffer: Buffer,
}

impl Window {
    fn new(name: &str, size: (u16, u16)) -> Self {
        Self::themed(Source::instance(name.as_ref()).unwrap(), size, Theme::new(Colours::Full, false))
    }

    fn themed(source: Source, (width, height): (u16, u16), theme: Theme) -> Self {
        let mut window = Self {
            app: App::new(Explorer::new(EXPORTER), theme),
            buffer: Buffer::empty(Rect::new(0, 0, width, height)),
        };
        window.app.explorer.open(Session::open(&source).unwrap(), source);
        window.settle();
        window
    }

    fn settle(&mut self) {
        while self.status().job.is_some() {
            self.app.explorer.catch_up(Duration::MAX);
        }
        self.buffer.reset();
        self.app.draw(&mut self.buffer);
    }

    /// Before `d`, lets hindsight finish, so that what it finds does not depend on the clock.
    fn with_all_hindsight(&mut self, key: &str) -> &mut Self {
        if key == "d" {
            self.app.explorer.finish_hindsight();
        }
        self
    }

    /// Lets a search run until `is_enough`, or to its end, and takes in what it has found.
    fn search_until(&mut self, is_enough: impl Fn(&Snapshot) -> bool) -> &mut Self {
        while self.status().is_searching && !is_enough(&self.snapshot()) {
            self.app.explorer.catch_up(Duration::ZERO);
            std::thread::yield_now();
        }
        self.settle();
        self
    }

    fn finish_search(&mut self) -> &mut Self {
        self.search_until(|_| false)
    }

    fn header(&self) -> String {
        self.screen().lines().next().unwrap().to_owned()
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(event);
        self.settle();
        self
    }

    /// Keys parted by spaces: single characters, or names such as `Right`.
    fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.split(' ') {
            let code = match key {
                "Right" => KeyCode::Right,
                "Left" => KeyCode::Left,
                "Up" => KeyCode::Up,
                "Down" => KeyCode::Down,
                "Home" => KeyCode::Home,
                "End" => KeyCode::End,
                "Tab" => KeyCode::Tab,
                "Enter" => KeyCode::Enter,
                "Esc" => KeyCode::Esc,
                "Backspace" => KeyCode::Backspace,
                "Space" => KeyCode::Char(' '),
                _ => KeyCode::Char(key.parse().unwrap()),
            };
            self.send(Event::Key(code.into()));
        }
        self
    }

    fn command(&mut self, line: &str) -> &mut Self {
        self.press(":").send(Event::Paste(line.to_owned())).press("Enter")
    }

    fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    /// Clicks the first place where `text` shows.
    fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        for (row, line) in (0..).zip(screen.lines()) {
            if let Some(start) = line.find(text) {
                let column = line[..start].width() as u16;
                return self.mouse(MouseEventKind::Down(MouseButton::Left), (column, row));
            }
        }
        panic!("no {text} in\n{screen}")
    }

    fn screen(&self) -> String {
        let mut screen = String::new();
        for cells in self.buffer.content.chunks(self.buffer.area.width.max(1).into()) {
            let line: String = cells.iter().map(|cell| cell.symbol()).collect();
            screen += line.trim_end();
            screen.push('\n');
        }
        screen
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "no `{text}` in\n{}", self.screen());
        self
    }

    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.screen().contains(text), "`{text}` in\n{}", self.screen());
        self
    }

    fn snapshot(&self) -> Snapshot {
        self.app.explorer.snapshot()
    }

    fn status(&self) -> Status<'_> {
        self.app.explorer.status()
    }

    fn now(&self) -> Arc<Moment> {
        self.snapshot().now
    }

    fn ending(&self) -> Option<Ending> {
        self.status().ending.cloned()
    }

    fn final_span(&self) -> u32 {
        self.now().at(usize::MAX).step().score.span
    }
}
