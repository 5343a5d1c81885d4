//! What each hexagon shows at this beat: its fill, its tag and its list.

use std::borrow::Cow;

use super::band::PIN;
use super::beat::{Act, Beat};
use super::{Fill, Lighting, Shading, Snapshot, Tint, View, name_of, reuse};
use crate::model::text::ordinal;
use crate::model::{CallId, CellId, Channel, Hex, Layout, Link};
use crate::timeline::why;

/// All that one hexagon shows.
#[derive(Clone)]
pub struct Look {
    pub fill: Fill,
    pub name: String,
    /// A few characters after the name, such as `v` or `±2`.
    pub tag: String,
    pub content: Content,
}

#[derive(Clone)]
pub enum Content {
    /// The first of these that fits.
    Phrase(Vec<String>),
    /// As many of these as fit.
    Words(Vec<String>),
    /// By rising channel. If they do not fit, they become a bar code of the band.
    Channels { held: Vec<Entry>, extent: [Channel; 2], own_separation: u32 },
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub channel: Channel,
    /// How it is marked, if it matters now.
    pub tint: Option<Tint>,
}

impl Look {
    pub fn plain(fill: Fill, name: String) -> Self {
        Self { fill, name, tag: String::new(), content: Content::Phrase(Vec::new()) }
    }

    fn saying<const N: usize>(self, phrases: [String; N]) -> Self {
        Self { content: Content::Phrase(phrases.into()), ..self }
    }
}

pub struct Map<'a> {
    snapshot: &'a Snapshot,
    beat: &'a Beat,
    roles: Vec<(CallId, char, Tint)>,
    lighting: Cow<'a, Lighting>,
    /// By cell: the fill that it has if nothing else marks it, and the figure behind that.
    grounds: Vec<(Fill, Option<u64>)>,
    extent: [Channel; 2],
    /// The cell of each call that has found no room, rising.
    unserved: Vec<CellId>,
    /// The channel of the Reuse view.
    channel: Channel,
}

impl<'a> Map<'a> {
    pub fn new(snapshot: &'a Snapshot, beat: &'a Beat, lighting: &'a Lighting) -> Self {
        let (problem, viewpoint) = (snapshot.now.problem(), &snapshot.viewpoint);
        let is_free = lighting.cells.is_empty() && !snapshot.in_editor && !snapshot.playhead.is_posed;
        let lighting = match viewpoint.cell.filter(|_| is_free && viewpoint.shading != Shading::Reuse) {
            Some(cell) => Cow::Owned(Lighting::rivals_of(problem, cell, |link| lane_tint(snapshot, cell, link))),
            None => Cow::Borrowed(lighting),
        };
        let roles = if snapshot.in_editor { Vec::new() } else { beat.roles() };
        let (extent, channel) = (snapshot.now.timeline.extent().into_inner().into(), snapshot.focus_channel());
        let unserved = snapshot.playhead.step.unserved().into_iter().map(|call| problem.cell_of(call)).collect();
        Self { snapshot, beat, roles, lighting, grounds: grounds(snapshot, beat), extent, unserved, channel }
    }

    pub fn layout(&self) -> &Layout {
        &self.snapshot.layout
    }

    pub fn title(&self) -> String {
        let viewpoint = &self.snapshot.viewpoint;
        let name = if self.layout().is_computed { "Computed layout" } else { "Map" };
        match viewpoint.shading {
            _ if viewpoint.view == View::Reuse => format!("Who holds channel {}", self.channel),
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
        let cell = self.snapshot.focus_cell().filter(|_| !self.snapshot.in_editor);
        self.snapshot.viewpoint.centre.or(cell.map(|cell| self.layout().position(cell)))
    }

    /// On a computed layout nearness does not show who interferes, so lines join the selected
    /// cell to its rivals.
    pub fn joins(&self) -> Vec<[Hex; 2]> {
        let layout = self.layout();
        let Some(cell) = self.snapshot.viewpoint.cell.filter(|_| layout.is_computed && !self.snapshot.in_editor) else {
            return Vec::new();
        };
        let rivals = self.snapshot.now.problem().links(cell).iter().filter(|link| link.cell != cell);
        rivals.map(|link| [cell, link.cell].map(|end| layout.position(end))).collect()
    }

    fn roles_in(&self, cell: CellId) -> impl DoubleEndedIterator<Item = &(CallId, char, Tint)> {
        self.roles.iter().filter(move |role| self.snapshot.now.problem().cell_of(role.0) == cell)
    }

    fn unserved_in(&self, cell: CellId) -> usize {
        self.unserved.partition_point(|&it| it <= cell) - self.unserved.partition_point(|&it| it < cell)
    }

    /// Whether a plan that was to be kept has not got this channel.
    fn is_changed(&self, cell: CellId, channel: Channel) -> bool {
        let old = self.snapshot.compared.as_ref().and_then(|other| other.timeline.recipe.start.as_ref());
        old.is_some_and(|old| {
            self.snapshot.recipe().start.is_some() && old.channels()[cell.index()].binary_search(&channel).is_err()
        })
    }

    fn is_selected(&self, cell: CellId) -> bool {
        self.snapshot.viewpoint.cell == Some(cell) && !self.snapshot.playhead.is_posed && !self.snapshot.in_editor
    }

    /// Where hexagons share a character, the one with the greatest of these is drawn.
    pub fn stands_out(&self, cell: CellId) -> Option<Tint> {
        match self.fill(cell) {
            Fill::Shade(_) | Fill::Group(_) => None,
            Fill::Tinted(tint) => Some(tint),
            Fill::Selected => Some(Tint::Lead),
        }
    }

    fn fill(&self, cell: CellId) -> Fill {
        let (ground, lit) = (self.grounds[cell.index()].0, self.lighting.cells.get(&cell).map(|lit| lit.0));
        match (self.roles_in(cell).next_back(), lit) {
            (_, None) if self.snapshot.viewpoint.shading == Shading::Reuse && self.lighting.cells.is_empty() => ground,
            (_, Some(clash @ Fill::Tinted(Tint::Clash))) => clash,
            _ if self.is_selected(cell) => Fill::Selected,
            (Some(role), _) => Fill::Tinted(role.2),
            _ if self.unserved_in(cell) > 0 => Fill::Tinted(Tint::Clash),
            (_, Some(fill)) => fill,
            _ if self.snapshot.compared.is_some()
                && self.snapshot.now.held(cell).iter().any(|held| self.is_changed(cell, held.0)) =>
            {
                Fill::Tinted(Tint::Partner)
            }
            _ if !self.lighting.cells.is_empty() => Fill::Tinted(Tint::Stranger),
            _ => ground,
        }
    }

    pub fn of(&self, cell: CellId, with_text: bool) -> Look {
        let is_reuse = self.snapshot.viewpoint.view == View::Reuse;
        if !with_text && !is_reuse {
            return Look::plain(self.fill(cell), String::new());
        }
        let name = self.snapshot.now.instance().short_name(cell);
        let name = if self.is_selected(cell) { format!("[{name}]") } else { name };
        if is_reuse {
            return self.holding(cell, name);
        }
        let mut letters: Vec<char> = self.roles_in(cell).rev().map(|role| role.1).collect();
        letters.dedup();
        letters.extend(self.snapshot.now.problem().pins(cell).first().map(|_| PIN));
        let figure = match (self.lighting.cells.get(&cell), self.grounds[cell.index()]) {
            _ if self.unserved_in(cell) > 0 => format!("-{}", self.unserved_in(cell)),
            (Some((_, tag)), _) => tag.clone(),
            (_, (Fill::Group(group), _)) => format!("≈{}", group_name(group)),
            (_, (_, Some(value))) if self.lighting.cells.is_empty() => format!("({value})"),
            _ => String::new(),
        };
        // A list that lights the cell may repeat a call's mark.
        letters.retain(|&letter| figure != letter.to_string());
        let tag = String::from_iter(letters) + &figure;
        self.with_content(cell, Look { tag, ..Look::plain(self.fill(cell), name) })
    }

    fn with_content(&self, cell: CellId, look: Look) -> Look {
        let now = &self.snapshot.now;
        let calls = now.problem().calls_of(cell);
        let content = match (self.beat.act, &now.timeline.keys) {
            (Act::Problem | Act::Degree, _) => {
                return look.saying(["needs ", "×"].map(|lead| format!("{lead}{}", calls.len())));
            }
            (Act::Degrees | Act::Draw | Act::Wrap | Act::Keys, Some(keys)) => {
                return look.saying(["d=", "d"].map(|lead| format!("{lead}{}", keys.degree[cell.index()])));
            }
            (Act::Sort, _) if now.step().placed == 0 => {
                let mut places: Vec<usize> = calls.map(|call| now.order().position(call) + 1).collect();
                places.sort_unstable();
                Content::Words(places.into_iter().take(100).map(ordinal).collect())
            }
            _ => {
                let surplus =
                    now.timeline.surplus(cell).iter().map(|&channel| Entry { channel, tint: Some(Tint::Clash) });
                let held = now.held(cell).iter().map(|&(channel, call)| self.entry(channel, call)).chain(surplus);
                Content::Channels {
                    held: held.collect(),
                    extent: self.extent,
                    own_separation: now.problem().separation(cell, cell),
                }
            }
        };
        Look { content, ..look }
    }

    fn entry(&self, channel: Channel, call: CallId) -> Entry {
        let viewpoint = &self.snapshot.viewpoint;
        let is_listed =
            self.lighting.calls.contains(&call) || viewpoint.call == Some(call) || viewpoint.channel == Some(channel);
        let is_listed = is_listed || self.is_changed(self.snapshot.now.problem().cell_of(call), channel);
        let role = self.roles.iter().find(|role| role.0 == call);
        Entry { channel, tint: role.map(|role| role.2).or(is_listed.then_some(Tint::Listed)) }
    }

    fn holding(&self, cell: CellId, name: String) -> Look {
        let (now, channel) = (&self.snapshot.now, self.channel);
        match why::nearest_blocker(now, cell, channel) {
            _ if now.holder(cell, channel).is_some() => {
                Look::plain(Fill::Tinted(Tint::Lead), name).saying([format!("holds {channel}"), "holds".to_owned()])
            }
            Some(blocker) => {
                let by = if blocker.cell == cell {
                    "own".to_owned()
                } else {
                    format!("{}'s", now.instance().short_name(blocker.cell))
                };
                let phrases = [format!("blocked by {by} {}", blocker.channel), "blocked".to_owned(), "no".to_owned()];
                Look::plain(Fill::Tinted(Tint::Stranger), name).saying(phrases)
            }
            None if !now.problem().usable(cell).contains(channel) => {
                Look::plain(Fill::Tinted(Tint::Barred), name).saying(["barred".to_owned(), "no".to_owned()])
            }
            None => Look::plain(Fill::Selected, name).saying(["free".to_owned()]),
        }
    }
}

/// "a" to "z", then "aa".
fn group_name(group: usize) -> String {
    let letter = char::from(b'a' + (group % 26) as u8);
    if group < 26 { letter.into() } else { format!("{}{letter}", group_name(group / 26 - 1)) }
}

fn lane_tint(snapshot: &Snapshot, cell: CellId, link: Link) -> Tint {
    snapshot.rules.lanes()[snapshot.rules.lane(cell, link.cell, link.gap)].tint
}

fn grounds(snapshot: &Snapshot, beat: &Beat) -> Vec<(Fill, Option<u64>)> {
    let (now, problem) = (&snapshot.now, snapshot.now.problem());
    let shaded = |value: &dyn Fn(CellId) -> u64, is_written: bool| {
        let values: Vec<u64> = problem.cells().map(value).collect();
        let greatest = values.iter().copied().max().unwrap_or(0).max(1) as f32;
        values.into_iter().map(|value| (Fill::Shade(value as f32 / greatest), is_written.then_some(value))).collect()
    };
    let stranger = Fill::Tinted(Tint::Stranger);
    let subject = beat.subject.filter(|_| (beat.has_shadows() || beat.act == Act::Degree) && !snapshot.in_editor);
    match (snapshot.viewpoint.shading, subject, &now.timeline.keys) {
        (Shading::Load, Some(subject), _) => {
            let (own, mut grounds) = (problem.cell_of(subject.call), vec![(stranger, None); problem.cell_count()]);
            for &link in problem.links(own) {
                grounds[link.cell.index()].0 = Fill::Tinted(lane_tint(snapshot, own, link));
            }
            grounds
        }
        (Shading::Load, _, Some(keys)) if now.step().placed == 0 && now.index > 0 => {
            shaded(&|cell| keys.degree[cell.index()], false)
        }
        (Shading::Load, ..) => shaded(&|cell| problem.demand(cell).into(), false),
        (Shading::Demand, ..) => shaded(&|cell| problem.demand(cell).into(), true),
        (Shading::Top, ..) => shaded(&|cell| now.held(cell).last().map_or(0, |&(channel, _)| channel.into()), true),
        (Shading::Room, ..) => shaded(&|cell| now.room(cell).into(), true),
        (Shading::Reuse, ..) => {
            reuse::groups(now).into_iter().map(|group| (group.map_or(stranger, Fill::Group), None)).collect()
        }
    }
}
