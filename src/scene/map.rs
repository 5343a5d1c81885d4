//! What each hexagon shows at this moment: its fill, its tag and its list.

use std::borrow::Cow;

use super::{Fill, Lens, Lighting, Setting, Shading, View, name_of};
use crate::engine::{Event, Move, Phase};
use crate::model::text::ordinal;
use crate::model::{CallId, CellId, Hex, Layout};
use crate::timeline::{Moment, why};

/// All that one hexagon shows.
pub struct Look {
    pub fill: Fill,
    pub name: String,
    /// A few characters after the name, such as `v` or `±2`.
    pub tag: String,
    pub words: Vec<Word>,
    /// Said instead of the words: the first of these that fits.
    pub phrases: Vec<String>,
}

pub struct Word {
    pub text: String,
    pub weight: Weight,
}

/// When not all words fit, the heaviest stay.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    Plain,
    /// One of many that this step moved.
    Moved,
    /// Named by the list at the side.
    Marked,
    /// What this step is about.
    Leading,
}

impl Word {
    pub fn plain(text: impl ToString) -> Self {
        Self { text: text.to_string(), weight: Weight::Plain }
    }
}

impl Look {
    pub fn plain(fill: Fill, name: String) -> Self {
        Self { fill, name, tag: String::new(), words: Vec::new(), phrases: Vec::new() }
    }

    pub fn saying<const N: usize>(self, phrases: [String; N]) -> Self {
        Self { phrases: phrases.into(), ..self }
    }
}

pub struct Map<'a> {
    setting: &'a Setting,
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

impl<'a> Map<'a> {
    pub fn new(setting: &'a Setting, from_list: &'a Lighting) -> Self {
        let (now, problem) = (&setting.now, setting.now.problem());
        let asked = setting.asked.map(|call| problem.cell_of(call));
        let lighting = match setting.viewpoint.cell.or(asked) {
            _ if !setting.blamed.is_empty() => Cow::Owned(Lighting::blockers(setting.blamed.iter().copied())),
            Some(cell) if from_list.cells.is_empty() && setting.viewpoint.lens == Lens::Step && !setting.in_editor => {
                Cow::Owned(Lighting::rivals_of(setting.now.problem(), cell))
            }
            _ => Cow::Borrowed(from_list),
        };
        let value = |cell: CellId| match (setting.viewpoint.shading, &now.timeline.keys) {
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
        let is_load = setting.viewpoint.shading == Shading::Load && now.step().phase > Phase::Ordering;
        let greatest =
            if is_load { problem.demands().into_iter().max().map(u64::from) } else { values.iter().copied().max() };
        let cast = if setting.viewpoint.attempt.is_some() || asked.is_some() || setting.in_editor {
            Vec::new()
        } else {
            now.cast()
        };
        Self {
            setting,
            before_step: setting.viewpoint.attempt.map(|_| now.at(now.index.saturating_sub(1))),
            lighting,
            cast,
            values,
            greatest: greatest.unwrap_or(0).max(1),
            channel: setting.focus_channel(),
        }
    }

    pub fn layout(&self) -> &Layout {
        &self.setting.layout
    }

    pub fn title(&self) -> String {
        let computed = if self.layout().is_computed { " (computed layout)" } else { "" };
        match self.setting.viewpoint.view {
            View::Reuse => format!("Channel {}{computed}", self.channel),
            _ => format!("Network{computed}"),
        }
    }

    pub fn zoom(&self) -> u8 {
        self.setting.viewpoint.map_zoom
    }

    /// The place to keep in sight.
    pub fn focus(&self) -> Option<Hex> {
        let cell = self.setting.focus_cell().filter(|_| !self.setting.in_editor);
        self.setting.viewpoint.centre.or(cell.map(|cell| self.layout().position(cell)))
    }

    pub fn legend(&self) -> String {
        match (self.setting.viewpoint.shading, self.setting.now.event()) {
            _ if self.setting.viewpoint.view == View::Reuse => "• holds  × blocked".to_owned(),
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
            .filter(|&&(_, call)| self.setting.now.problem().cell_of(call) == cell)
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
            _ if self.setting.viewpoint.cell == Some(cell) => Fill::Selected,
            _ if letters.contains('v') => Fill::Active,
            Some(fill) => fill,
            None if !letters.is_empty() => Fill::Partner,
            None if !self.lighting.cells.is_empty() => Fill::Muted,
            None => Fill::Shade(self.values[cell.index()] as f32 / self.greatest as f32),
        }
    }

    pub fn of(&self, cell: CellId, with_text: bool) -> Look {
        let is_reuse = self.setting.viewpoint.view == View::Reuse;
        if !with_text && !is_reuse {
            return Look::plain(self.fill(cell), String::new());
        }
        let label = self.setting.now.instance().label(cell);
        let name = if self.setting.viewpoint.cell == Some(cell) { format!("[{label}]") } else { label };
        if is_reuse {
            return self.reuse(cell, name);
        }
        let shade = (self.setting.viewpoint.shading != Shading::Load && self.lighting.cells.is_empty())
            .then(|| format!("({})", self.values[cell.index()]));
        let lit = self.lighting.cells.get(&cell).map(|(_, tag)| tag.clone());
        self.with_list(
            cell,
            Look { tag: self.letters(cell) + &lit.or(shade).unwrap_or_default(), ..Look::plain(self.fill(cell), name) },
        )
    }

    fn with_list(&self, cell: CellId, look: Look) -> Look {
        let now = self.before_step.as_ref().unwrap_or(&self.setting.now);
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
        let moved = self.setting.now.move_of(call).filter(|_| !self.cast.is_empty());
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
            _ if self.lighting.calls.contains(&call) || self.setting.viewpoint.call == Some(call) => Weight::Marked,
            Some(_) => Weight::Moved,
            None => Weight::Plain,
        };
        Word { text: format!("{mark}{channel}"), weight }
    }

    fn reuse(&self, cell: CellId, name: String) -> Look {
        let (now, channel) = (&self.setting.now, self.channel);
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
