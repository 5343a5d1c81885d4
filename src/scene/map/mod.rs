//! What each cell shows at this beat: its fill here, and its text in `text.rs`.

mod legend;
mod look;
mod names;
mod reuse_view;
mod scale_bar;
mod shading;
mod text;

use std::borrow::Cow;

pub use legend::LegendEntry;
pub use look::{CellLook, CellMark, Content, Entry};
pub use scale_bar::ScaleBar;
use shading::{Shaded, lane_tint};

use super::beat::{Beat, Role};
use super::marks::Light;
use super::{Fill, Lighting, ListKind, Shading, Snapshot, Tint, View, holders, name_of};
use crate::model::terrain::{Point, Terrain};
use crate::model::{Assignment, CallId, CellId, Channel, Fault, Hex, HexLayout, Layout, Location};
use crate::timeline::Origin;

pub struct Map<'a> {
    snapshot: &'a Snapshot,
    beat: &'a Beat,
    /// The one that matters most is last.
    roles: Vec<Role>,
    lighting: Cow<'a, Lighting>,
    shading: Shaded,
    /// By cell.
    fills: Vec<Fill>,
    /// By cell; empty if no cell has one.
    marks: Vec<Option<CellMark>>,
    shows_interference: bool,
    /// See [`keeps_fill`].
    keeps_fill: bool,
    extent: [Channel; 2],
    /// The cell of each call that has found no room, rising.
    unserved: Vec<CellId>,
    /// The channel of the Reuse view.
    channel: Channel,
    /// In that view, the two holders that are nearest each other.
    closest: Vec<CellId>,
    /// In place of the usual one.
    title: Option<String>,
}

impl<'a> Map<'a> {
    pub fn new(snapshot: &'a Snapshot, beat: &'a Beat, lighting: &'a Lighting) -> Self {
        let problem = snapshot.now.problem();
        let (base, peak) = snapshot.now.timeline.extent().into_inner();
        let is_reuse_view = snapshot.viewpoint.view == View::Reuse;
        let channel = if is_reuse_view { holders::channel_on_show(snapshot) } else { base };
        let closest = if is_reuse_view { holders::closest_pair(snapshot, channel) } else { None };
        let main_part_of = |call: CallId| snapshot.now.instance().main_part(problem.cell_of(call));
        let keeps_fill = keeps_fill(snapshot);
        let mut map = Self {
            snapshot,
            beat,
            roles: if snapshot.in_editor || keeps_fill { Vec::new() } else { beat.roles() },
            lighting: lighting_or_rivals(snapshot, lighting),
            shading: Shaded::of(snapshot, beat),
            fills: Vec::new(),
            marks: Vec::new(),
            keeps_fill,
            shows_interference: snapshot.shows_interference(),
            extent: [base, peak],
            unserved: snapshot.playhead.step.turned_away().into_iter().map(main_part_of).collect(),
            channel,
            closest: closest.map_or(Vec::new(), |pair| pair.cells.to_vec()),
            title: None,
        };
        let fill_of = |cell| if is_reuse_view { map.fill_in_reuse_view(cell) } else { map.most_pressing_fill(cell) };
        map.fills = problem.cells().map(|cell| fill_of(map.main_part(cell))).collect();
        if keeps_fill && !is_reuse_view {
            map.marks = map.marks_on_fill();
        }
        map
    }

    fn marks_on_fill(&self) -> Vec<Option<CellMark>> {
        let now = &self.snapshot.now;
        let changed = |cell: CellId| self.has_changed_channel(cell).then_some(CellMark::Changed);
        let mut marks: Vec<Option<CellMark>> = now.problem().cells().map(changed).collect();
        for fault in &now.faults {
            let cells = match *fault {
                Fault::TooClose { cells, .. } => cells,
                Fault::Demand { cell, .. } | Fault::Barred { cell, .. } | Fault::PinMissing { cell, .. } => [cell; 2],
                Fault::CellCount { .. } => continue,
            };
            for cell in cells {
                marks[self.main_part(cell).index()] = Some(CellMark::Violation);
            }
        }
        marks
    }

    pub fn mark(&self, cell: CellId) -> Option<CellMark> {
        self.marks.get(cell.index()).copied().flatten()
    }

    /// The two cells of the chosen pair.
    pub fn pair(&self) -> Option<[CellId; 2]> {
        self.snapshot.viewpoint.pair.filter(|_| self.shows_interference).map(|pair| pair.cells)
    }

    /// Two opposite corners of what is on screen, if that is not all.
    pub fn window(&self) -> Option<[Location; 2]> {
        self.snapshot.viewpoint.window
    }

    pub fn layout(&self) -> &Layout {
        &self.snapshot.layout
    }

    pub fn cell_count(&self) -> usize {
        self.fills.len()
    }

    pub fn titled(self, title: String) -> Self {
        Self { title: Some(title), ..self }
    }

    pub fn title(&self) -> String {
        if let Some(title) = &self.title {
            return title.clone();
        }
        let viewpoint = &self.snapshot.viewpoint;
        if viewpoint.view == View::Reuse {
            return format!("Who holds channel {}", self.channel);
        }
        let name = match self.layout() {
            layout if layout.is_computed() => "Computed layout",
            Layout::Terrain(_) if self.snapshot.maps.is_pending() => "Ground, until the honeycomb is ready",
            Layout::Terrain(_) => "Ground",
            Layout::Hexagons(_) => "Map",
        };
        match viewpoint.shading {
            _ if self.shows_interference => format!("{name} by interference"),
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

    /// Before the first step, the rules say more than the legend.
    pub fn is_at_start(&self) -> bool {
        self.snapshot.now.index == 0
            && self.snapshot.playhead.held().is_none()
            && self.snapshot.viewpoint.shading == Shading::Load
            && self.snapshot.viewpoint.view == View::Map
    }

    /// The hexagon to keep in sight.
    pub fn focus(&self, hexagons: &HexLayout) -> Option<Hex> {
        self.snapshot.viewpoint.centre.or_else(|| Some(hexagons.position(self.cell_in_sight()?)))
    }

    /// The same on a real network.
    pub fn focus_point(&self, terrain: &Terrain) -> Option<Point> {
        match self.snapshot.viewpoint.centre_place {
            Some(place) => Some(terrain.projection.point_of(place)),
            None => Some(terrain.anchor(self.cell_in_sight()?)),
        }
    }

    fn cell_in_sight(&self) -> Option<CellId> {
        if self.snapshot.in_editor {
            return None;
        }
        self.snapshot.viewpoint.cell.or(self.closest.first().copied()).or_else(|| self.snapshot.focus_cell())
    }

    /// On a computed layout nearness does not show who interferes, so lines join the selected
    /// cell to its rivals.
    pub fn joins(&self, hexagons: &HexLayout) -> Vec<[Hex; 2]> {
        let Some(cell) = self.snapshot.viewpoint.cell else { return Vec::new() };
        if !hexagons.is_computed || self.snapshot.in_editor || self.shows_interference {
            return Vec::new();
        }
        let rivals = self.snapshot.now.problem().links(cell).iter().filter(|link| link.cell != cell);
        rivals.map(|link| [hexagons.position(cell), hexagons.position(link.cell)]).collect()
    }

    /// The few cells that must be named even where they have no room for it, the most needed first.
    pub fn cells_to_name(&self) -> Vec<CellId> {
        const MOST_NAMED: usize = 6;
        let problem = self.snapshot.now.problem();
        let mut cells: Vec<CellId> =
            self.snapshot.viewpoint.cell.filter(|&cell| self.is_selected(cell)).into_iter().collect();
        cells.extend(&self.closest);
        cells.extend(self.pair().into_iter().flatten());
        if self.snapshot.viewpoint.view != View::Reuse {
            cells.extend(self.roles.iter().rev().map(|role| problem.cell_of(role.call)).take(MOST_NAMED));
        }
        if let Some(explained) = self.snapshot.explained_loss() {
            cells.extend(explained.cause.cells().iter().take(MOST_NAMED));
        }
        cells.into_iter().map(|cell| self.main_part(cell)).collect()
    }

    pub fn emphasis(&self, cell: CellId) -> Option<Tint> {
        self.fill(cell).emphasis()
    }

    /// A control carrier that is a cell of its own to the solver is drawn as part of its cell.
    pub fn is_drawn(&self, cell: CellId) -> bool {
        self.main_part(cell) == cell
    }

    fn main_part(&self, cell: CellId) -> CellId {
        self.snapshot.now.instance().main_part(cell)
    }

    fn parts(&self, cell: CellId) -> impl Iterator<Item = CellId> + use<> {
        self.snapshot.now.instance().parts_with(cell)
    }

    /// The calls of all its parts, with a control carrier first.
    fn held(&self, cell: CellId) -> impl Iterator<Item = (CellId, Channel, CallId)> {
        let now = &self.snapshot.now;
        self.parts(cell).flat_map(move |part| now.held(part).iter().map(move |&(channel, call)| (part, channel, call)))
    }

    fn light(&self, cell: CellId) -> Option<&Light> {
        self.parts(cell).filter_map(|part| self.lighting.cells.get(&part)).last()
    }

    pub fn fill(&self, cell: CellId) -> Fill {
        self.fills[cell.index()]
    }

    /// Of all that can colour a cell, the most pressing.
    fn most_pressing_fill(&self, cell: CellId) -> Fill {
        let base = self.shading.bases[cell.index()].fill;
        let lit = self.light(cell).map(|light| light.fill);
        let clash = Fill::Tinted(Tint::Clash);
        let shows_only_base = self.snapshot.viewpoint.shading.claims_the_map() && !self.lighting.lights_cells();
        if shows_only_base {
            base
        } else if lit == Some(clash) {
            clash
        } else if self.is_selected(cell) {
            Fill::Selected
        } else if let Some(role) = self.roles_in(cell).next().filter(|_| !self.shows_interference) {
            Fill::Tinted(role.tint)
        } else if self.unserved_in(cell) > 0 && !self.keeps_fill {
            clash
        } else if let Some(fill) = lit {
            fill
        } else if !self.keeps_fill && self.has_changed_channel(cell) {
            Fill::Tinted(Tint::Partner)
        } else if self.lighting.lights_cells() && self.pair().is_none() {
            Fill::Tinted(Tint::Stranger)
        } else {
            base
        }
    }

    /// The one that matters most first.
    fn roles_in(&self, cell: CellId) -> impl Iterator<Item = &Role> {
        self.roles
            .iter()
            .rev()
            .filter(move |role| self.main_part(self.snapshot.now.problem().cell_of(role.call)) == cell)
    }

    fn unserved_in(&self, cell: CellId) -> usize {
        let start = self.unserved.partition_point(|&other| other < cell);
        let end = self.unserved.partition_point(|&other| other <= cell);
        end - start
    }

    fn is_selected(&self, cell: CellId) -> bool {
        self.snapshot.viewpoint.cell.is_some_and(|selected| self.main_part(selected) == self.main_part(cell))
            && !self.snapshot.playhead.ignores_selection()
            && !self.snapshot.in_editor
    }

    fn has_changed_channel(&self, cell: CellId) -> bool {
        self.old_plan().is_some() && self.held(cell).any(|(part, channel, _)| self.is_changed(part, channel))
    }

    /// The plan against which new channels are marked: the one that mending was to keep, or else a compared plan.
    fn old_plan(&self) -> Option<&Assignment> {
        let origin = &self.snapshot.recipe().origin;
        let compared = || origin.plan().and(self.snapshot.compared.as_ref()?.timeline.recipe.origin.plan());
        match origin {
            Origin::Found { from, .. } if self.snapshot.trade().is_some() => Some(from),
            _ => origin.mended_from().or_else(compared),
        }
    }

    fn is_changed(&self, cell: CellId, channel: Channel) -> bool {
        self.old_plan().is_some_and(|old| old.channels()[cell.index()].binary_search(&channel).is_err())
    }
}

/// Where nothing else claims the map, it lights the rivals of the selected cell.
fn lighting_or_rivals<'a>(snapshot: &Snapshot, lighting: &'a Lighting) -> Cow<'a, Lighting> {
    let is_claimed = lighting.lights_cells()
        || snapshot.in_editor
        || snapshot.shows_interference()
        || snapshot.playhead.ignores_selection()
        || snapshot.viewpoint.shading.claims_the_map();
    match snapshot.viewpoint.cell {
        Some(cell) if !is_claimed => {
            Cow::Owned(Lighting::rivals_of(snapshot.now.problem(), cell, |link| lane_tint(snapshot, cell, link)))
        }
        _ => Cow::Borrowed(lighting),
    }
}

/// On a finished plan that is filled by some figure, violations and changes are marks, which hide no fill.
fn keeps_fill(snapshot: &Snapshot) -> bool {
    let has_figure = snapshot.shows_interference() || snapshot.viewpoint.shading != Shading::Load;
    let is_finished = snapshot.recipe().is_plan() || snapshot.now.is_last();
    has_figure
        && is_finished
        && !snapshot.playhead.ignores_selection()
        && snapshot.viewpoint.list_kind == ListKind::None
}
