//! What is written in a cell: its name, its tag and its list.

use super::{CellLook, Content, Entry, Map};
use crate::model::text::ordinal;
use crate::model::{CallId, CellId, Channel, Layout};
use crate::scene::beat::Act;
use crate::scene::lanes::PIN;
use crate::scene::{Fill, Tint, View};

/// More places in the order than any hexagon has room for.
const MOST_PLACES: usize = 100;

impl Map<'_> {
    /// What `cell` shows. Its text is costly, and is left out where it has no room.
    pub fn look(&self, cell: CellId, with_text: bool) -> CellLook {
        let plain = CellLook { mark: self.mark(cell), ..CellLook::plain(self.fill(cell), String::new()) };
        if !with_text {
            return plain;
        }
        let named = CellLook { name: self.name(cell), neighbours: self.names_around(cell), ..plain };
        if self.snapshot.viewpoint.view == View::Reuse {
            return CellLook { content: self.content_in_reuse_view(cell), ..named };
        }
        CellLook { tag: self.tag(cell), content: self.content(cell), ..named }
    }

    /// The same for a painter that has the names already.
    pub fn unnamed_look(&self, cell: CellId) -> CellLook {
        CellLook { tag: self.tag(cell), content: self.content(cell), ..self.look(cell, false) }
    }

    /// The names that a long one must not be taken for when it is cut.
    fn names_around(&self, cell: CellId) -> Vec<String> {
        const SHORT_NAME: usize = 3;
        const MASTS_AROUND: usize = 8;
        const MOST_NAMES: usize = 40;
        let instance = self.snapshot.now.instance();
        if instance.short_name(cell).len() <= SHORT_NAME {
            return Vec::new();
        }
        let around: Vec<CellId> = match self.layout() {
            Layout::Hexagons(hexagons) => {
                hexagons.position(cell).within(2).filter_map(|hex| hexagons.cell_at(hex)).collect()
            }
            Layout::Terrain(terrain) => {
                let masts = terrain.masts_around(terrain.mast_of(cell).point).take(MASTS_AROUND);
                masts.flat_map(|mast| mast.cells.iter().copied()).take(MOST_NAMES).collect()
            }
        };
        around.into_iter().filter(|&other| other != cell).map(|other| instance.short_name(other)).collect()
    }

    fn name(&self, cell: CellId) -> String {
        let name = self.snapshot.now.instance().short_name(cell);
        if self.is_selected(cell) { format!("[{name}]") } else { name }
    }

    /// The letters of its calls, and then a figure.
    fn tag(&self, cell: CellId) -> String {
        let mut letters: Vec<char> = self.roles_in(cell).map(|role| role.letter).collect();
        letters.dedup();
        if self.parts(cell).any(|part| !self.snapshot.now.problem().pins(part).is_empty()) {
            letters.push(PIN);
        }
        let figure = self.figure(cell);
        // A list that lights the cell may repeat a call's mark.
        letters.retain(|&letter| figure != letter.to_string());
        String::from_iter(letters) + &figure
    }

    fn figure(&self, cell: CellId) -> String {
        let unserved = self.unserved_in(cell);
        let base = self.shading.bases[cell.index()];
        if unserved > 0 {
            format!("-{unserved}")
        } else if let Some(light) = self.light(cell) {
            light.tag.clone()
        } else if let Fill::Group(group) = base.fill {
            format!("≈{}", group_name(group))
        } else if let Some(figure) = base.figure
            && !self.lighting.lights_cells()
        {
            format!("({figure})")
        } else {
            String::new()
        }
    }

    fn content(&self, cell: CellId) -> Content {
        let now = &self.snapshot.now;

        match (self.beat.act, &now.timeline.keys) {
            (Act::Problem | Act::Degree, _) => {
                let demand = now.instance().users_demand(cell);
                Content::Phrase(vec![format!("needs {demand}"), format!("×{demand}")])
            }
            (Act::Degrees | Act::Draw | Act::Wrap | Act::Keys | Act::LastTurn, Some(keys)) => {
                let degree = keys.degree[cell.index()];
                Content::Phrase(vec![format!("d={degree}"), format!("d{degree}")])
            }
            (Act::Sort, _) if now.step().placed == 0 => self.places_in_order(cell),
            _ => self.channels(cell),
        }
    }

    fn places_in_order(&self, cell: CellId) -> Content {
        let now = &self.snapshot.now;
        let mut places: Vec<usize> = self
            .parts(cell)
            .flat_map(|part| now.problem().calls_of(part))
            .map(|call| now.order().position(call) + 1)
            .collect();
        places.sort_unstable();
        Content::Words(places.into_iter().take(MOST_PLACES).map(ordinal).collect())
    }

    fn channels(&self, cell: CellId) -> Content {
        let now = &self.snapshot.now;
        let mut held = Vec::with_capacity(now.held(cell).len());
        for (part, channel, call) in self.held(cell) {
            held.push(Entry { channel, tint: self.tint_of_call(call, part, channel) });
        }
        // The one that matters now, or else the control channel.
        let foremost = held.iter().rev().max_by_key(|entry| entry.tint).copied();
        held.sort_by_key(|entry| entry.channel);
        for &channel in self.parts(cell).flat_map(|part| now.timeline.surplus(part)) {
            held.push(Entry { channel, tint: Some(Tint::Clash) });
        }
        let is_by_hand = self.snapshot.recipe().origin.is_by_hand();
        let demand = now.instance().users_demand(cell) as usize;
        let waiting = if is_by_hand { demand.saturating_sub(held.len()) } else { 0 };
        Content::Channels {
            foremost,
            held,
            waiting,
            extent: self.extent,
            own_separation: now.problem().separation(cell, cell),
        }
    }

    fn tint_of_call(&self, call: CallId, cell: CellId, channel: Channel) -> Option<Tint> {
        if let Some(role) = self.roles.iter().find(|role| role.call == call) {
            return Some(role.tint);
        }
        let viewpoint = &self.snapshot.viewpoint;
        let is_selected = viewpoint.call == Some(call) || viewpoint.channel == Some(channel);
        let is_new = self.is_changed(cell, channel) && !self.snapshot.shows_interference();
        let is_listed = is_selected || is_new || self.lighting.calls.contains(&call);
        is_listed.then_some(Tint::Listed)
    }
}

/// "a" to "z", then "aa".
fn group_name(group: usize) -> String {
    const LETTERS: usize = 26;
    let letter = char::from(b'a' + (group % LETTERS) as u8);
    if group < LETTERS { letter.into() } else { format!("{}{letter}", group_name(group / LETTERS - 1)) }
}
