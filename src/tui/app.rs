//! The explorer in a window: sends each event to whatever has the keyboard, and gathers a frame.

use std::collections::VecDeque;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::command_line::CommandLine;
use super::frame::{Dialog, Footer, Frame, Transport};
use super::hints::Context;
use super::intent::{Intent, edit_at};
use super::keys::Situation;
use super::modal::{self, Typing};
use super::mouse::Mouse;
use super::picker::Picker;
use super::render::{self, Hits};
use super::{Colours, Theme, keys};
use crate::explorer::action::{Action, Direction, Edit, Look, Predict, Study};
use crate::explorer::{Effect, Ending, Explorer, Status, file_stem};
use crate::model::{Channel, Hex, Location};
use crate::scene::{Snapshot, Target, View};
use crate::teach::predict::Answer;

/// A job that has run this long is on show, so Esc and q are meant for it.
const JOB_NOTICED: Duration = Duration::from_millis(250);
const LONGEST_PASTE: usize = 4096;
const INTERRUPT: Intent = Intent::Do(Action::Interrupt);

pub struct App {
    pub explorer: Explorer,
    theme: Theme,
    overlay: Option<Overlay>,
    command_line: CommandLine,
    mouse: Mouse,
    /// What the last frame put where.
    hits: Hits,
    /// Input that arrived while a job ran.
    waiting_input: VecDeque<Event>,
    /// The last key was Ctrl-C.
    is_interrupting: bool,
    wants_suspend: bool,
}

/// Something of the terminal's own that takes the keyboard until it is closed.
enum Overlay {
    Help { scroll: usize },
    Command,
    Picker(Box<Picker>),
}

impl App {
    pub fn new(explorer: Explorer, theme: Theme) -> Self {
        Self {
            explorer,
            theme,
            overlay: None,
            command_line: CommandLine::default(),
            mouse: Mouse::default(),
            hits: Hits::default(),
            waiting_input: VecDeque::new(),
            is_interrupting: false,
            wants_suspend: false,
        }
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        let snapshot = self.explorer.snapshot();
        let status = self.explorer.status();
        let transport = Transport {
            is_playing: status.playback.is_playing(),
            speed: Some(status.playback.steps_per_second()),
            tally: status.quiz.tally(),
            breakpoints: status.breakpoints,
        };
        let frame = Frame {
            snapshot: status.has_run.then_some(&snapshot),
            has_unsaved_edits: status.has_unsaved_edits,
            transport,
            draft: status.editor.draft(&snapshot),
            page: status.course.page(),
            glide: Some(status.motion.progress()),
            question: status.quiz.asking(),
            footer: self.footer(&status),
            dialog: self.dialog(&status, &snapshot),
        };
        self.hits = render::draw(&frame, &self.theme, buffer);
        self.explorer.set_camera(self.hits.camera_facts(&snapshot));
    }

    fn footer<'a>(&'a self, status: &Status<'a>) -> Footer<'a> {
        if let Some(job) = status.job {
            Footer::Job(job.progress())
        } else if matches!(self.overlay, Some(Overlay::Command)) {
            Footer::Command(&self.command_line)
        } else if let Some(notice) = status.notice {
            Footer::Notice(notice)
        } else if let Some((question, _)) = status.quiz.asking() {
            Footer::Answering(question.answer)
        } else {
            Footer::Keys
        }
    }

    fn dialog<'a>(&'a self, status: &Status<'a>, snapshot: &Snapshot) -> Option<Dialog<'a>> {
        if let Some(question) = status.confirming {
            return Some(Dialog::Confirm(question));
        }
        match &self.overlay {
            Some(Overlay::Help { scroll }) => Some(Dialog::Help {
                scroll: *scroll,
                context: Context::of(snapshot),
                situation: Situation::of(snapshot),
            }),
            Some(Overlay::Picker(picker)) => Some(Dialog::Picker(picker)),
            Some(Overlay::Command) | None => status.course.menu().map(Dialog::Lessons),
        }
    }

    /// Input that had to wait, once its job has ended.
    pub(super) fn take_waiting_input(&mut self) -> Option<Event> {
        if self.explorer.status().job.is_some() {
            return None;
        }
        self.waiting_input.pop_front()
    }

    pub(super) fn colours(&self) -> Colours {
        self.theme.colours
    }

    pub(super) fn take_suspend(&mut self) -> bool {
        std::mem::take(&mut self.wants_suspend)
    }

    #[cfg(test)]
    pub(super) fn close_overlay(&mut self) {
        self.overlay = None;
    }

    /// Whether keys are going into a line or a dialog.
    pub(super) fn is_in_dialog(&self) -> bool {
        let status = self.explorer.status();
        self.overlay.is_some()
            || status.confirming.is_some()
            || status.course.menu().is_some()
            || status.quiz.asking().is_some()
    }

    pub(crate) fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => return,
            Event::Key(_) | Event::Mouse(_) => self.explorer.cut_short(),
            Event::Paste(_) => {}
            _ => return,
        }
        let usual = self.usual_intent(&event);
        self.route(event, usual);
        self.is_interrupting = usual == Some(INTERRUPT);
    }

    /// What a key asks for when nothing else has the keyboard.
    fn usual_intent(&self, event: &Event) -> Option<Intent> {
        let Event::Key(key) = event else { return None };
        keys::intent(*key, keys::Situation::of(&self.explorer.snapshot()))
    }

    /// A few keys get past a running job. All other input waits for it.
    fn route(&mut self, event: Event, usual: Option<Intent>) {
        let job = self.explorer.status().job;
        let has_job = job.is_some();
        let job_is_on_show = job.is_some_and(|job| job.elapsed() > JOB_NOTICED);
        let is_escape = matches!(event, Event::Key(key) if key.code == KeyCode::Esc);
        let is_quit = usual == Some(Intent::Do(Action::Quit));

        if usual == Some(Intent::Suspend) {
            self.wants_suspend = true;
        } else if usual == Some(INTERRUPT) {
            self.interrupt();
        } else if job_is_on_show && is_escape {
            self.cancel_job();
        } else if job_is_on_show && is_quit && self.waiting_input.is_empty() {
            self.cancel_job();
            self.explorer.act(Action::Quit);
        } else if has_job {
            // What is typed during a job is meant for the run that the job brings.
            self.waiting_input.push_back(event);
        } else {
            match event {
                Event::Key(key) => self.press(key, usual),
                Event::Mouse(mouse) => self.point(mouse),
                Event::Paste(text) => self.paste(&text),
                _ => {}
            }
        }
    }

    /// The first Ctrl-C may have asked about unsaved edits; a second one insists.
    fn interrupt(&mut self) {
        if self.is_interrupting && self.explorer.status().confirming.is_some() {
            self.explorer.perform(vec![Effect::End(Ending::Interrupted)]);
        } else {
            self.cancel_job();
            self.explorer.act(Action::Interrupt);
        }
    }

    fn cancel_job(&mut self) {
        self.explorer.cancel_job();
        self.waiting_input.clear();
    }

    fn press(&mut self, key: KeyEvent, usual: Option<Intent>) {
        let had_notice = self.explorer.dismiss_notice();
        let status = self.explorer.status();
        let intent = if status.confirming.is_some() {
            modal::confirm(key.code).map(Intent::Do)
        } else if self.overlay.is_some() {
            self.press_in_overlay(key);
            return;
        } else if status.course.menu().is_some() {
            modal::lesson_menu(key.code).map(Intent::Do)
        } else if let Some((question, _)) = status.quiz.asking() {
            modal::question(question, key.code, usual)
        } else if had_notice && self.only_dismisses_notice(usual) {
            None
        } else {
            usual
        };
        if let Some(intent) = intent {
            self.follow(intent);
        }
    }

    /// An Esc that dismisses a notice does no more, unless it steps out of a step's tries.
    fn only_dismisses_notice(&self, usual: Option<Intent>) -> bool {
        usual == Some(Intent::Do(Action::Back)) && self.explorer.snapshot().playhead.attempt.is_none()
    }

    fn press_in_overlay(&mut self, key: KeyEvent) {
        match &mut self.overlay {
            Some(Overlay::Help { scroll }) => match modal::help(*scroll, key.code, self.hits.page_rows.into()) {
                Some(scrolled) => *scroll = scrolled.min(self.hits.most_scroll),
                None => self.overlay = None,
            },
            Some(Overlay::Command) => {
                let typing = self.command_line.press(key, &self.explorer.snapshot());
                self.follow_typing(typing);
            }
            Some(Overlay::Picker(picker)) => {
                let typing = picker.press(key);
                self.follow_typing(typing);
            }
            None => {}
        }
    }

    fn follow_typing(&mut self, typing: Typing) {
        match typing {
            Typing::GoesOn => {}
            Typing::Closed => self.overlay = None,
            Typing::Entered(text) => match self.overlay.take() {
                Some(Overlay::Command) => self.explorer.command(&text),
                _ => self.explorer.command(&format!("open {text}")),
            },
        }
    }

    /// Pasted text goes only where text is typed, so that it is never taken for keys.
    fn paste(&mut self, text: &str) {
        if !matches!(self.overlay, Some(Overlay::Command | Overlay::Picker(_))) {
            return;
        }
        let letters = text.trim().chars().filter(|letter| !letter.is_control());
        for letter in letters.take(LONGEST_PASTE) {
            self.press(KeyCode::Char(letter).into(), None);
        }
    }

    fn point(&mut self, event: MouseEvent) {
        if self.is_in_dialog() {
            self.point_in_dialog(event);
            return;
        }
        if matches!(event.kind, MouseEventKind::Down(_)) {
            self.explorer.dismiss_notice();
        }
        let intents = self.mouse.read(event, &self.hits, &self.explorer.snapshot());
        self.follow_all(intents);
    }

    fn point_in_dialog(&mut self, event: MouseEvent) {
        match event.kind {
            MouseEventKind::ScrollDown => self.press(KeyCode::Down.into(), None),
            MouseEventKind::ScrollUp => self.press(KeyCode::Up.into(), None),
            MouseEventKind::Down(_) => {
                let hit = self.hits.at(Position::new(event.column, event.row));
                if let Some(Intent::Row(row)) = hit {
                    self.choose_row(row);
                } else if matches!(self.overlay, Some(Overlay::Help { .. })) {
                    self.overlay = None;
                } else if let Some(Intent::Do(Action::Look(Look::Follow(Target::Channel(channel))))) = hit {
                    self.guess_channel(channel);
                }
            }
            _ => {}
        }
    }

    fn guess_channel(&mut self, channel: Channel) {
        let is_asked = self.explorer.status().quiz.asking().is_some_and(|(question, _)| question.asks_for_channel());
        if is_asked {
            self.explorer.act(Action::Predict(Predict::Guess(Some(Answer::Number(channel)))));
        }
    }

    fn follow_all(&mut self, intents: Vec<Intent>) {
        for intent in intents {
            self.follow(intent);
        }
    }

    fn follow(&mut self, intent: Intent) {
        let snapshot = self.explorer.snapshot();
        match intent {
            Intent::Do(action) => self.explorer.act(action),
            Intent::Zoom(way) => self.explorer.act(Action::Look(Look::Zoom(way, self.hits.most_zoom))),
            Intent::Pan(across, down) => self.pan(across, down, &snapshot),
            Intent::Walk(across, down) => self.walk(across, down, &snapshot),
            Intent::Prompt(text) => self.prompt(text),
            Intent::Save => self.prompt(&self.explorer.status().document.save_suggestion(&snapshot)),
            Intent::Export if snapshot.trade().is_some() => {
                self.prompt(&format!("export {}-changes.csv --to changes", file_stem(snapshot.now.instance())));
            }
            Intent::Export => self.prompt(&format!("export {}.svg", file_stem(snapshot.now.instance()))),
            Intent::Open => self.open(Overlay::Picker(Box::new(Picker::new()))),
            Intent::Help => self.overlay = Some(Overlay::Help { scroll: 0 }),
            Intent::Suspend => self.wants_suspend = true,
            Intent::Place(hex) => self.follow_all(edit_at(Location::Hex(hex), Edit::Add)),
            Intent::Row(row) => self.choose_row(row),
        }
    }

    /// A row of the picker or, if that is not open, of the menu of lessons.
    fn choose_row(&mut self, row: usize) {
        if let Some(Overlay::Picker(picker)) = &mut self.overlay {
            let typing = picker.click(row);
            self.follow_typing(typing);
        } else {
            self.explorer.act(Action::Study(Study::Start(Some(row))));
        }
    }

    fn prompt(&mut self, text: &str) {
        self.command_line.open(text, &self.explorer.snapshot());
        self.open(Overlay::Command);
    }

    fn open(&mut self, overlay: Overlay) {
        self.explorer.perform(vec![Effect::Pause]);
        self.overlay = Some(overlay);
    }

    fn pan(&mut self, across: Direction, down: Direction, snapshot: &Snapshot) {
        let look = if matches!(snapshot.viewpoint.view, View::Channels | View::Constraints) {
            let quarter_page_across = (self.hits.page_columns as i32 / 4).max(1);
            let half_page_down = (i32::from(self.hits.page_rows) / 2).max(1);
            Look::Walk(across * quarter_page_across, down * half_page_down)
        } else if let (Some(view), Some(terrain)) = (self.hits.terrain, snapshot.layout.terrain()) {
            let quarter_page = (i32::from(view.area.height) / 4).max(1);
            Look::Centre(Some(terrain.location_of(view.moved(view.centre, across * quarter_page, down * quarter_page))))
        } else {
            let Some(map) = self.hits.map else { return };
            // Neighbours in a row are two columns apart.
            let centre = Hex::new(map.centre.column + 2 * across, map.centre.row + down);
            Look::Centre(Some(Location::Hex(centre)))
        };
        self.explorer.act(Action::Look(look));
    }

    fn walk(&mut self, across: Direction, down: Direction, snapshot: &Snapshot) {
        let draft = self.explorer.status().editor.draft(snapshot);
        let (Some(view), Some(terrain), Some(draft)) = (self.hits.terrain, snapshot.layout.terrain(), draft) else {
            self.explorer.act(Action::Edit(Edit::Walk(across, down)));
            return;
        };
        let point = view.moved(draft.cursor.point(terrain), across, down);
        self.explorer.act(Action::Edit(Edit::GoTo(terrain.location_of(point))));
        // A zoomed map keeps still until the cursor would leave it.
        let centre = if view.pixel_of(point).is_some() { view.centre } else { point };
        self.explorer.act(Action::Look(Look::Centre(Some(terrain.location_of(centre)))));
    }
}
