//! The explorer in a window: sends each event to whatever has the keyboard, and gathers a frame.

use std::collections::VecDeque;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::command_line::CommandLine;
use super::frame::{Dialog, Footer, Frame, Transport};
use super::intent::Intent;
use super::modal::{self, Typing};
use super::mouse::{self, Mouse};
use super::picker::Picker;
use super::render::{self, Hits};
use super::{Colours, Theme, keys};
use crate::explorer::action::{Action, Edit, Look, Study, Way};
use crate::explorer::{Effect, Ending, Explorer, file_stem};
use crate::model::Hex;
use crate::scene::View;

/// A job that has run this long is on show, so Esc and q are meant for it.
const JOB_NOTICED: Duration = Duration::from_millis(250);
const LONGEST_PASTE: usize = 4096;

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
        let (snapshot, status) = (self.explorer.snapshot(), self.explorer.status());
        let footer = match (status.job, status.quiz.asking(), &self.overlay, status.notice) {
            (Some(job), ..) => Footer::Job(job.progress()),
            (_, Some((question, _)), ..) => Footer::Answering(question.answer),
            (.., Some(Overlay::Command), _) => Footer::Command(&self.command_line),
            (.., notice) => notice.map_or(Footer::Keys, Footer::Notice),
        };
        let dialog = match (status.confirming, &self.overlay) {
            (Some(question), _) => Some(Dialog::Confirm(question)),
            (_, Some(Overlay::Help { scroll })) => {
                Some(Dialog::Help { scroll: *scroll, editor_first: snapshot.in_editor })
            }
            (_, Some(Overlay::Picker(picker))) => Some(Dialog::Picker(picker)),
            _ => status.course.menu().map(Dialog::Lessons),
        };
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
            footer,
            dialog,
        };
        self.hits = render::draw(&frame, &self.theme, buffer);
    }

    /// Input that had to wait, once its job has ended.
    pub(super) fn take_waiting_input(&mut self) -> Option<Event> {
        self.explorer.status().job.is_none().then(|| self.waiting_input.pop_front()).flatten()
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

    pub(super) fn handle(&mut self, event: Event) {
        if matches!(event, Event::Key(key) if key.kind != KeyEventKind::Release) || matches!(event, Event::Mouse(_)) {
            self.explorer.cut_short();
        }
        let status = self.explorer.status();
        let intent = match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => return,
            Event::Key(key) => keys::intent(key, status.course.page().is_some(), status.editor.is_open()),
            Event::Mouse(_) | Event::Paste(_) => None,
            _ => return,
        };
        let job_is_on_show = status.job.is_some_and(|job| job.elapsed() > JOB_NOTICED);
        match (event, intent) {
            (_, Some(Intent::Suspend)) => self.wants_suspend = true,
            // The first Ctrl-C may have asked about unsaved edits; a second one insists.
            (_, Some(Intent::Do(Action::Interrupt))) if status.confirming.is_some() && self.is_interrupting => {
                self.explorer.perform(vec![Effect::End(Ending::Interrupted)]);
            }
            (_, Some(Intent::Do(Action::Interrupt))) => self.cancel_job_and(Some(Action::Interrupt)),
            (Event::Key(key), _) if job_is_on_show && key.code == KeyCode::Esc => self.cancel_job_and(None),
            (_, Some(Intent::Do(Action::Quit))) if job_is_on_show && self.waiting_input.is_empty() => {
                self.cancel_job_and(Some(Action::Quit));
            }
            // What is typed during a job is meant for the run that the job brings.
            (event, _) if status.job.is_some() => self.waiting_input.push_back(event),
            (Event::Key(key), intent) => self.press(key, intent),
            (Event::Mouse(mouse), _) => self.point(mouse),
            (Event::Paste(text), _) => self.paste(&text),
            _ => {}
        }
        self.is_interrupting = intent == Some(Intent::Do(Action::Interrupt));
    }

    fn cancel_job_and(&mut self, action: Option<Action>) {
        self.explorer.cancel_job();
        self.waiting_input.clear();
        action.into_iter().for_each(|action| self.explorer.act(action));
    }

    fn press(&mut self, key: KeyEvent, usual: Option<Intent>) {
        let had_notice = self.explorer.dismiss_notice();
        let (status, snapshot) = (self.explorer.status(), self.explorer.snapshot());
        let intent = match (&mut self.overlay, status.quiz.asking()) {
            _ if status.confirming.is_some() => modal::confirm(key.code).map(Intent::Do),
            (Some(Overlay::Help { scroll }), _) => {
                let scrolled = modal::help(*scroll, key.code, self.hits.page_rows.into());
                self.overlay = scrolled.map(|scroll| Overlay::Help { scroll: scroll.min(self.hits.most_scroll) });
                None
            }
            (Some(Overlay::Command), _) => {
                let typing = self.command_line.press(key, &snapshot);
                return self.typed(typing);
            }
            (Some(Overlay::Picker(picker)), _) => {
                let typing = picker.press(key);
                return self.typed(typing);
            }
            _ if status.course.menu().is_some() => modal::lesson_menu(key.code).map(Intent::Do),
            (_, Some((question, _))) => modal::question(question, key.code, usual),
            // This Esc was for the notice.
            _ if had_notice && usual == Some(Action::Back.into()) && snapshot.playhead.attempt.is_none() => None,
            _ => usual,
        };
        intent.into_iter().for_each(|intent| self.follow(intent));
    }

    fn typed(&mut self, typing: Typing) {
        match (self.overlay.take_if(|_| typing != Typing::GoesOn), typing) {
            (Some(Overlay::Command), Typing::Entered(line)) => self.explorer.command(&line),
            (_, Typing::Entered(path)) => self.explorer.command(&format!("open {path}")),
            _ => {}
        }
    }

    /// Pasted text goes only where text is typed, so that it is never taken for keys.
    fn paste(&mut self, text: &str) {
        if matches!(self.overlay, Some(Overlay::Command | Overlay::Picker(_))) {
            let letters = text.trim().chars().filter(|letter| !letter.is_control()).take(LONGEST_PASTE);
            letters.for_each(|letter| self.press(KeyCode::Char(letter).into(), None));
        }
    }

    fn point(&mut self, event: MouseEvent) {
        if !self.is_in_dialog() {
            if matches!(event.kind, MouseEventKind::Down(_)) {
                self.explorer.dismiss_notice();
            }
            let intents = self.mouse.read(event, &self.hits, &self.explorer.snapshot());
            return intents.into_iter().for_each(|intent| self.follow(intent));
        }
        match (event.kind, self.hits.at(Position::new(event.column, event.row))) {
            (MouseEventKind::ScrollDown, _) => self.press(KeyCode::Down.into(), None),
            (MouseEventKind::ScrollUp, _) => self.press(KeyCode::Up.into(), None),
            (MouseEventKind::Down(_), Some(row @ Intent::Row(_))) => self.follow(row),
            (MouseEventKind::Down(_), _) => _ = self.overlay.take_if(|overlay| matches!(overlay, Overlay::Help { .. })),
            _ => {}
        }
    }

    fn follow(&mut self, intent: Intent) {
        let snapshot = self.explorer.snapshot();
        match intent {
            Intent::Do(action) => self.explorer.act(action),
            Intent::Zoom(way) => self.explorer.act(Action::Look(Look::Zoom(way, self.hits.most_zoom))),
            Intent::Pan(across, down) => self.pan(across, down, snapshot.viewpoint.view),
            Intent::Prompt(text) => self.prompt(text),
            Intent::Save => self.prompt(&self.explorer.status().document.save_suggestion(&snapshot)),
            Intent::Export => self.prompt(&format!("export {}.svg", file_stem(snapshot.now.instance()))),
            Intent::Open => self.open(Overlay::Picker(Picker::new().into())),
            Intent::Help => self.overlay = Some(Overlay::Help { scroll: 0 }),
            Intent::Suspend => self.wants_suspend = true,
            Intent::Place(hex) => mouse::edit_at(hex, Edit::Add).into_iter().for_each(|intent| self.follow(intent)),
            Intent::Row(row) => match &mut self.overlay {
                Some(Overlay::Picker(picker)) => {
                    let typing = picker.click(row);
                    self.typed(typing);
                }
                _ => self.explorer.act(Action::Study(Study::Start(Some(row)))),
            },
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

    fn pan(&mut self, across: Way, down: Way, view: View) {
        let look = match (view, self.hits.map) {
            (View::Spectrum | View::Constraints, _) => {
                let (channels, rows) = (self.hits.page_columns as i32, i32::from(self.hits.page_rows));
                Look::Walk(across * (channels / 4).max(1), down * (rows / 2).max(1))
            }
            (_, Some(map)) => Look::Centre(Some(Hex::new(map.centre.column + 2 * across, map.centre.row + down))),
            _ => return,
        };
        self.explorer.act(Action::Look(look));
    }
}
