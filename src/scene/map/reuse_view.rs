//! The map of one channel: who holds it or the two beside it, and what keeps the others off it.

use super::{Content, Map};
use crate::model::text::spaced;
use crate::model::{CellId, Channel};
use crate::scene::{Fill, Tint};
use crate::timeline::why;

impl Map<'_> {
    /// One channel and the two beside it are lit.
    pub(super) fn fill_in_reuse_view(&self, cell: CellId) -> Fill {
        let now = &self.snapshot.now;
        let tint = if self.holds(cell, self.channel) {
            Tint::Lead
        } else if !self.held_beside(cell).is_empty() {
            Tint::Rival(0)
        } else if !now.problem().usable(cell).contains(self.channel) {
            Tint::Barred
        } else {
            Tint::Stranger
        };
        Fill::Tinted(tint)
    }

    fn held_beside(&self, cell: CellId) -> Vec<Channel> {
        let beside = [self.channel.checked_sub(1), self.channel.checked_add(1)].into_iter().flatten();
        beside.filter(|&channel| self.holds(cell, channel)).collect()
    }

    fn holds(&self, cell: CellId, channel: Channel) -> bool {
        self.parts(cell).any(|part| self.snapshot.now.holder(part, channel).is_some())
    }

    /// Whether `cell` holds the channel in question, could take it, or is kept off it.
    pub(super) fn content_in_reuse_view(&self, cell: CellId) -> Content {
        let now = &self.snapshot.now;
        let holding = |channels: String| vec![format!("holds {channels}"), channels];
        let phrases = match self.fill(cell) {
            Fill::Tinted(Tint::Lead) => holding(self.channel.to_string()),
            Fill::Tinted(Tint::Rival(_)) => holding(spaced(self.held_beside(cell))),
            Fill::Tinted(Tint::Barred) => vec!["barred".to_owned(), "no".to_owned()],
            _ => match why::nearest_blocker(now, cell, self.channel) {
                Some(blocker) => {
                    let whose = if blocker.cell == cell {
                        "own".to_owned()
                    } else {
                        format!("{}'s", now.instance().short_name(blocker.cell))
                    };
                    vec![format!("blocked by {whose} {}", blocker.channel), "blocked".to_owned(), "no".to_owned()]
                }
                None => vec!["free".to_owned()],
            },
        };
        Content::Phrase(phrases)
    }
}
