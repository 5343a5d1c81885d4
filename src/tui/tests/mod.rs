//! Tests that press keys and read the screen, with no terminal.

mod debugging;
mod editing;
mod exploring;
mod manual;
mod random;
mod teaching;

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{App, Colours, Theme};
use crate::formats::Source;
use crate::timeline::run_file::Session;

struct Explorer {
    app: App,
    buffer: Buffer,
}

impl Explorer {
    fn new(name: &str, size: (u16, u16)) -> Self {
        Self::themed(Source::instance(name.as_ref()).unwrap(), size, Theme::new(Colours::Full, false))
    }

    fn themed(source: Source, (width, height): (u16, u16), theme: Theme) -> Self {
        let mut explorer = Self { app: App::new(theme), buffer: Buffer::empty(Rect::new(0, 0, width, height)) };
        explorer.app.open(Session::open(&source).unwrap(), source);
        explorer.settle();
        explorer
    }

    fn settle(&mut self) {
        while let Err(error) = self.app.finish_jobs() {
            self.app.complain(&error);
        }
        self.buffer.reset();
        self.app.draw(&mut self.buffer);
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
        let place =
            (0..).zip(screen.lines()).find_map(|(row, line)| Some((line[..line.find(text)?].width() as u16, row)));
        self.mouse(MouseEventKind::Down(MouseButton::Left), place.unwrap_or_else(|| panic!("no {text} in\n{screen}")))
    }

    fn screen(&self) -> String {
        let line = |cells: &[ratatui::buffer::Cell]| {
            cells.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned() + "\n"
        };
        self.buffer.content.chunks(self.buffer.area.width.max(1).into()).map(line).collect()
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "no `{text}` in\n{}", self.screen());
        self
    }

    fn final_span(&self) -> u32 {
        self.app.now.at(usize::MAX).step().score.span
    }
}
