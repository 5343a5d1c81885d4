//! What each hexagon shows at this beat: its fill, its tag and its list.

mod ground;
mod look;

use std::borrow::Cow;

use ground::{Ground, grounds, lane_tint};
pub use look::{CellLook, Content, Entry};

use super::band::PIN;
use super::beat::{Act, Beat, Role};
use super::{Fill, Lighting, Shading, Snapshot, Tint, View, name_of};
use crate::model::text::ordinal;
use crate::model::{CallId, CellId, Channel, Hex, Layout};
use crate::timeline::why;

/// More places in the order than any hexagon has room for.
const MOST_PLACES: usize = 100;

pub struct Map<'a> {
    snapshot: &'a Snapshot,
    beat: &'a Beat,
    /// The one that matters most is last.
    roles: Vec<Role>,
    lighting: Cow<'a, Lighting>,
    /// By cell.
    grounds: Vec<Ground>,
    extent: [Channel; 2],
    /// The cell of each call that has found no room, rising.
    unserved: Vec<CellId>,
    /// The channel of the Reuse view.
    channel: Channel,
}

impl<'a> Map<'a> {
    pub fn new(snapshot: &'a Snapshot, beat: &'a Beat, lighting: &'a Lighting) -> Self {
        let problem = snapshot.now.problem();
        let (base, peak) = snapshot.now.timeline.extent().into_inner();
        Self {
            snapshot,
            beat,
            roles: if snapshot.in_editor { Vec::new() } else { beat.roles() },
            lighting: lighting_or_rivals(snapshot, lighting),
            grounds: grounds(snapshot, beat),
            extent: [base, peak],
            unserved: snapshot.playhead.step.unserved().into_iter().map(|call| problem.cell_of(call)).collect(),
            channel: snapshot.focus_channel(),
        }
    }

    pub fn layout(&self) -> &Layout {
        &self.snapshot.layout
    }

    pub fn title(&self) -> String {
        let viewpoint = &self.snapshot.viewpoint;
        if viewpoint.view == View::Reuse {
            return format!("Who holds channel {}", self.channel);
        }
        let name = if self.layout().is_computed { "Computed layout" } else { "Map" };
        match viewpoint.shading {
            Shading::Load => name.to_owned(),
            shading => format!("{name} by {}", name_of(&shading)),
        }
    }

    pub fn rules(&self) -> String {
        self.snapshot.rules.summary()
    }

    pub fn zoom(&self) -> u8 {
        self.snapshot.viewpoint.map_zoom
    }

    /// The place to keep in sight.
    pub fn focus(&self) -> Option<Hex> {
        if let Some(centre) = self.snapshot.viewpoint.centre {
            return Some(centre);
        }
        if self.snapshot.in_editor {
            return None;
        }
        self.snapshot.focus_cell().map(|cell| self.layout().position(cell))
    }

    /// On a computed layout nearness does not show who interferes, so lines join the selected
    /// cell to its rivals.
    pub fn joins(&self) -> Vec<[Hex; 2]> {
        let layout = self.layout();
        let Some(cell) = self.snapshot.viewpoint.cell else { return Vec::new() };
        if !layout.is_computed || self.snapshot.in_editor {
            return Vec::new();
        }
        let rivals = self.snapshot.now.problem().links(cell).iter().filter(|link| link.cell != cell);
        rivals.map(|link| [layout.position(cell), layout.position(link.cell)]).collect()
    }

    /// Where hexagons share a character, the one with the greatest of these is drawn.
    pub fn emphasis(&self, cell: CellId) -> Option<Tint> {
        match self.fill(cell) {
            Fill::Shade(_) | Fill::Group(_) => None,
            Fill::Tinted(tint) => Some(tint),
            Fill::Selected => Some(Tint::Lead),
        }
    }

    /// What the hexagon of `cell` shows. Its text is costly, and is left out where it has no room.
    pub fn of(&self, cell: CellId, with_text: bool) -> CellLook {
        if self.snapshot.viewpoint.view == View::Reuse {
            return self.look_in_reuse_view(cell);
        }
        if !with_text {
            return CellLook::plain(self.fill(cell), String::new());
        }
        CellLook { fill: self.fill(cell), name: self.name(cell), tag: self.tag(cell), content: self.content(cell) }
    }

    /// Of all that can colour a cell, the most pressing.
    fn fill(&self, cell: CellId) -> Fill {
        let ground = self.grounds[cell.index()].fill;
        let lit = self.lighting.cells.get(&cell).map(|light| light.fill);
        let clash = Fill::Tinted(Tint::Clash);
        let shows_only_groups = self.snapshot.viewpoint.shading == Shading::Reuse && !self.lighting.lights_cells();
        if shows_only_groups {
            ground
        } else if lit == Some(clash) {
            clash
        } else if self.is_selected(cell) {
            Fill::Selected
        } else if let Some(role) = self.roles_in(cell).next() {
            Fill::Tinted(role.tint)
        } else if self.unserved_in(cell) > 0 {
            clash
        } else if let Some(fill) = lit {
            fill
        } else if self.has_changed_channel(cell) {
            Fill::Tinted(Tint::Partner)
        } else if self.lighting.lights_cells() {
            Fill::Tinted(Tint::Stranger)
        } else {
            ground
        }
    }

    fn name(&self, cell: CellId) -> String {
        let name = self.snapshot.now.instance().short_name(cell);
        if self.is_selected(cell) { format!("[{name}]") } else { name }
    }

    /// The letters of its calls, and then a figure.
    fn tag(&self, cell: CellId) -> String {
        let mut letters: Vec<char> = self.roles_in(cell).map(|role| role.letter).collect();
        letters.dedup();
        if !self.snapshot.now.problem().pins(cell).is_empty() {
            letters.push(PIN);
        }
        let figure = self.figure(cell);
        // A list that lights the cell may repeat a call's mark.
        letters.retain(|&letter| figure != letter.to_string());
        String::from_iter(letters) + &figure
    }

    fn figure(&self, cell: CellId) -> String {
        let unserved = self.unserved_in(cell);
        let ground = self.grounds[cell.index()];
        if unserved > 0 {
            format!("-{unserved}")
        } else if let Some(light) = self.lighting.cells.get(&cell) {
            light.tag.clone()
        } else if let Fill::Group(group) = ground.fill {
            format!("≈{}", group_name(group))
        } else if let Some(figure) = ground.figure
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
                let demand = now.problem().calls_of(cell).len();
                Content::Phrase(vec![format!("needs {demand}"), format!("×{demand}")])
            }
            (Act::Degrees | Act::Draw | Act::Wrap | Act::Keys, Some(keys)) => {
                let degree = keys.degree[cell.index()];
                Content::Phrase(vec![format!("d={degree}"), format!("d{degree}")])
            }
            (Act::Sort, _) if now.step().placed == 0 => self.places_in_order(cell),
            _ => self.channels(cell),
        }
    }

    fn places_in_order(&self, cell: CellId) -> Content {
        let now = &self.snapshot.now;
        let mut places: Vec<usize> = now.problem().calls_of(cell).map(|call| now.order().position(call) + 1).collect();
        places.sort_unstable();
        Content::Words(places.into_iter().take(MOST_PLACES).map(ordinal).collect())
    }

    fn channels(&self, cell: CellId) -> Content {
        let now = &self.snapshot.now;
        let mut held = Vec::with_capacity(now.held(cell).len());
        for &(channel, call) in now.held(cell) {
            held.push(Entry { channel, tint: self.tint_of_call(call, cell, channel) });
        }
        for &channel in now.timeline.surplus(cell) {
            held.push(Entry { channel, tint: Some(Tint::Clash) });
        }
        Content::Channels { held, extent: self.extent, own_separation: now.problem().separation(cell, cell) }
    }

    fn tint_of_call(&self, call: CallId, cell: CellId, channel: Channel) -> Option<Tint> {
        if let Some(role) = self.roles.iter().find(|role| role.call == call) {
            return Some(role.tint);
        }
        let viewpoint = &self.snapshot.viewpoint;
        let is_selected = viewpoint.call == Some(call) || viewpoint.channel == Some(channel);
        let is_listed = is_selected || self.lighting.calls.contains(&call) || self.is_changed(cell, channel);
        is_listed.then_some(Tint::Listed)
    }

    /// Whether `cell` holds the channel in question, could take it, or is kept off it.
    fn look_in_reuse_view(&self, cell: CellId) -> CellLook {
        let now = &self.snapshot.now;
        let channel = self.channel;
        let name = self.name(cell);
        if now.holder(cell, channel).is_some() {
            CellLook::plain(Fill::Tinted(Tint::Lead), name).saying(&[&format!("holds {channel}"), "holds"])
        } else if let Some(blocker) = why::nearest_blocker(now, cell, channel) {
            let whose = if blocker.cell == cell {
                "own".to_owned()
            } else {
                format!("{}'s", now.instance().short_name(blocker.cell))
            };
            let in_full = format!("blocked by {whose} {}", blocker.channel);
            CellLook::plain(Fill::Tinted(Tint::Stranger), name).saying(&[&in_full, "blocked", "no"])
        } else if !now.problem().usable(cell).contains(channel) {
            CellLook::plain(Fill::Tinted(Tint::Barred), name).saying(&["barred", "no"])
        } else {
            CellLook::plain(Fill::Selected, name).saying(&["free"])
        }
    }

    /// The one that matters most first.
    fn roles_in(&self, cell: CellId) -> impl Iterator<Item = &Role> {
        self.roles.iter().rev().filter(move |role| self.snapshot.now.problem().cell_of(role.call) == cell)
    }

    fn unserved_in(&self, cell: CellId) -> usize {
        let start = self.unserved.partition_point(|&other| other < cell);
        let end = self.unserved.partition_point(|&other| other <= cell);
        end - start
    }

    fn is_selected(&self, cell: CellId) -> bool {
        self.snapshot.viewpoint.cell == Some(cell) && !self.snapshot.playhead.is_posed && !self.snapshot.in_editor
    }

    fn has_changed_channel(&self, cell: CellId) -> bool {
        self.snapshot.compared.is_some()
            && self.snapshot.now.held(cell).iter().any(|&(channel, _)| self.is_changed(cell, channel))
    }

    /// Whether a plan that was to be kept has not got this channel.
    fn is_changed(&self, cell: CellId, channel: Channel) -> bool {
        let Some(compared) = &self.snapshot.compared else { return false };
        let Some(old_plan) = &compared.timeline.recipe.start else { return false };
        let is_replanned = self.snapshot.recipe().start.is_some();
        is_replanned && old_plan.channels()[cell.index()].binary_search(&channel).is_err()
    }
}

/// Where nothing else claims the map, it lights the rivals of the selected cell.
fn lighting_or_rivals<'a>(snapshot: &Snapshot, lighting: &'a Lighting) -> Cow<'a, Lighting> {
    let is_claimed = lighting.lights_cells()
        || snapshot.in_editor
        || snapshot.playhead.is_posed
        || snapshot.viewpoint.shading == Shading::Reuse;
    match snapshot.viewpoint.cell {
        Some(cell) if !is_claimed => {
            Cow::Owned(Lighting::rivals_of(snapshot.now.problem(), cell, |link| lane_tint(snapshot, cell, link)))
        }
        _ => Cow::Borrowed(lighting),
    }
}

/// "a" to "z", then "aa".
fn group_name(group: usize) -> String {
    const LETTERS: usize = 26;
    let letter = char::from(b'a' + (group % LETTERS) as u8);
    if group < LETTERS { letter.into() } else { format!("{}{letter}", group_name(group / LETTERS - 1)) }
}
