//! What each hexagon shows at this moment: its fill, its tag and its list.

use std::borrow::Cow;

use super::lettering::{Look, Weight, Word};
use crate::engine::{Event, Move, Phase};
use crate::model::text::ordinal;
use crate::model::{CallId, CellId};
use crate::timeline::{Moment, why};
use crate::tui::app::App;
use crate::tui::lists::Lighting;
use crate::tui::screen::{Shading, name_of};
use crate::tui::theme::Fill;
use crate::tui::{Lens, View};

pub struct Looks<'a> {
    app: &'a App,
    /// Inside a step, its tries speak of the channels as they were before it.
    before_step: Option<Moment>,
    lighting: Cow<'a, Lighting>,
    cast: Vec<(&'static str, CallId)>,
    /// What the fill shows, by cell, and its greatest value.
    values: Vec<u64>,
    greatest: u64,
    /// The channel of the Reuse view.
    channel: u32,
}

impl<'a> Looks<'a> {
    pub fn new(app: &'a App, from_list: &'a Lighting) -> Self {
        let (now, problem) = (&app.now, app.now.problem());
        let asked = app.asked_call().map(|call| problem.cell_of(call));
        let lighting = match (&app.notice, app.screen.cell.or(asked)) {
            (Some(notice), _) if !notice.blockers.is_empty() => {
                Cow::Owned(Lighting::blockers(notice.blockers.iter().copied()))
            }
            (_, Some(cell)) if from_list.cells.is_empty() && app.screen.lens == Lens::Step && app.editor.is_none() => {
                Cow::Owned(Lighting::rivals_of(app, cell))
            }
            _ => Cow::Borrowed(from_list),
        };
        let value = |cell: CellId| match (app.screen.shading, &now.timeline.keys) {
            (Shading::Load, Some(keys)) if now.step().phase == Phase::Ordering && now.index > 0 => {
                keys.degree[cell.index()]
            }
            (Shading::Load, _) if now.step().phase > Phase::Ordering => now.held(cell).len() as u64,
            (Shading::Load | Shading::Demand, _) => problem.demand(cell).into(),
            (Shading::Top, _) => now.held(cell).last().map_or(0, |&(channel, _)| channel.into()),
            (Shading::Room, _) => now.room(cell).into(),
        };
        let values: Vec<u64> = problem.cells().map(value).collect();
        // Load is measured against the largest demand, so that the map brightens as it fills.
        let is_load = app.screen.shading == Shading::Load && now.step().phase > Phase::Ordering;
        let greatest =
            if is_load { problem.demands().into_iter().max().map(u64::from) } else { values.iter().copied().max() };
        let cast = if app.screen.attempt.is_some() || asked.is_some() || app.editor.is_some() {
            Vec::new()
        } else {
            now.cast()
        };
        Self {
            app,
            before_step: app.screen.attempt.map(|_| now.at(now.index.saturating_sub(1))),
            lighting,
            cast,
            values,
            greatest: greatest.unwrap_or(0).max(1),
            channel: app.focus_channel(),
        }
    }

    pub fn legend(&self) -> String {
        match (self.app.screen.shading, self.app.now.event()) {
            _ if self.app.screen.view == View::Reuse => "• holds  × blocked".to_owned(),
            _ if self.before_step.is_some() => "before this step".to_owned(),
            _ if !self.lighting.cells.is_empty() => "esc returns".to_owned(),
            (Shading::Load, Event::Start) => "fill: demand".to_owned(),
            (Shading::Load, Event::Degrees) => "each cell's degree".to_owned(),
            (Shading::Load, Event::Keys) => "each call's key".to_owned(),
            (Shading::Load, Event::Ordered) => "places in the order".to_owned(),
            (shading, _) => format!("fill: {}", name_of(&shading)),
        }
    }

    fn letters(&self, cell: CellId) -> String {
        self.cast
            .iter()
            .filter(|&&(_, call)| self.app.now.problem().cell_of(call) == cell)
            .map(|&(letter, _)| letter)
            .collect()
    }

    pub fn stands_out(&self, cell: CellId) -> u8 {
        match self.fill(cell) {
            Fill::Shade(_) | Fill::Muted => 0,
            Fill::Rival(_) | Fill::Partner => 1,
            Fill::Active | Fill::Selected | Fill::Fault => 2,
        }
    }

    fn fill(&self, cell: CellId) -> Fill {
        let (letters, lit) = (self.letters(cell), self.lighting.cells.get(&cell).map(|&(fill, _)| fill));
        match lit {
            Some(fill @ (Fill::Fault | Fill::Active | Fill::Partner)) => fill,
            _ if self.app.screen.cell == Some(cell) => Fill::Selected,
            _ if letters.contains('v') => Fill::Active,
            Some(fill) => fill,
            None if !letters.is_empty() => Fill::Partner,
            None if !self.lighting.cells.is_empty() => Fill::Muted,
            None => Fill::Shade(self.values[cell.index()] as f32 / self.greatest as f32),
        }
    }

    pub fn of(&self, cell: CellId, with_text: bool) -> Look {
        let is_reuse = self.app.screen.view == View::Reuse;
        if !with_text && !is_reuse {
            return Look::plain(self.fill(cell), String::new());
        }
        let label = self.app.now.instance().label(cell);
        let name = if self.app.screen.cell == Some(cell) { format!("[{label}]") } else { label };
        if is_reuse {
            return self.reuse(cell, name);
        }
        let shade = (self.app.screen.shading != Shading::Load && self.lighting.cells.is_empty())
            .then(|| format!("({})", self.values[cell.index()]));
        let lit = self.lighting.cells.get(&cell).map(|(_, tag)| tag.clone());
        self.with_list(
            cell,
            Look { tag: self.letters(cell) + &lit.or(shade).unwrap_or_default(), ..Look::plain(self.fill(cell), name) },
        )
    }

    fn with_list(&self, cell: CellId, look: Look) -> Look {
        let now = self.before_step.as_ref().unwrap_or(&self.app.now);
        let calls = now.problem().calls_of(cell);
        let words = match (now.event(), &now.timeline.keys) {
            (Event::Start, _) => {
                return look.saying(["needs ", "×"].map(|lead| format!("{lead}{}", calls.len())));
            }
            (Event::Degrees, Some(keys)) => {
                return look.saying(["d=", ""].map(|lead| format!("{lead}{}", keys.degree[cell.index()])));
            }
            (Event::Keys, Some(keys)) => calls.map(|call| Word::plain(keys.key[call.index()])).collect(),
            (Event::Ordered, _) => {
                let mut places: Vec<usize> = calls.map(|call| now.order().position(call) + 1).collect();
                places.sort_unstable();
                places
                    .into_iter()
                    .map(|place| Word {
                        text: ordinal(place),
                        weight: if place == 1 { Weight::Leading } else { Weight::Plain },
                    })
                    .collect()
            }
            _ => now
                .held(cell)
                .iter()
                .map(|&(channel, call)| self.word(channel, call))
                .chain(now.timeline.surplus(cell).iter().map(Word::plain))
                .collect(),
        };
        Look { words, ..look }
    }

    fn word(&self, channel: u32, call: CallId) -> Word {
        let moved = self.app.now.move_of(call).filter(|_| !self.cast.is_empty());
        let mark = match moved {
            None => "",
            Some(Move { from: Some(from), to, .. }) if to != from => {
                if to > from {
                    "↑"
                } else {
                    "↓"
                }
            }
            Some(_) => "•",
        };
        let weight = match moved {
            _ if self.cast.iter().any(|&(_, player)| player == call) => Weight::Leading,
            _ if self.lighting.calls.contains(&call) || self.app.screen.call == Some(call) => Weight::Marked,
            Some(_) => Weight::Moved,
            None => Weight::Plain,
        };
        Word { text: format!("{mark}{channel}"), weight }
    }

    fn reuse(&self, cell: CellId, name: String) -> Look {
        let (now, channel) = (&self.app.now, self.channel);
        let holds = now.holder(cell, channel).is_some();
        match why::nearest_blocker(now, cell, channel) {
            _ if holds => Look { tag: "•".to_owned(), ..Look::plain(Fill::Active, name) }
                .saying([format!("holds {channel}"), "holds".to_owned()]),
            Some(blocker) => {
                let by = if blocker.cell == cell {
                    "own".to_owned()
                } else {
                    format!("{}'s", now.instance().label(blocker.cell))
                };
                Look { tag: "×".to_owned(), ..Look::plain(Fill::Muted, name) }
                    .saying([format!("blocked by {by} {}", blocker.channel), "blocked".to_owned()])
            }
            None => Look::plain(Fill::Selected, name).saying(["free".to_owned()]),
        }
    }
}
