//! Changed copies of an instance, for the editor and for shrinking.

use super::{Assignment, Band, CellId, CellTerms, Details, Geometry, Hex, HexLayout, Instance, Interference, Result};

impl Instance {
    /// A hex network with no cells yet.
    pub(crate) fn blank() -> Self {
        let geometry = Geometry::Hex { cells: Vec::new(), separation: vec![3, 2, 1] };
        Self::new(&[], geometry, Details::default()).expect("an empty network is within every limit")
    }

    pub(crate) fn with_demand(&self, cell: CellId, demand: u32) -> Result<Self> {
        if self.alike().is_some() {
            return self.edited_whole(|whole| whole.with_demand(self.in_whole(cell), demand));
        }
        let mut demands = self.problem().demands();
        demands[cell.index()] = demand;
        Self::new(&demands, self.geometry().clone(), Details { carriers: None, ..self.details_after_edit() })
    }

    pub(crate) fn with_label(&self, cell: CellId, label: &str) -> Result<Self> {
        let mut details = self.details().clone();
        let labels = details.labels.get_or_insert_with(|| self.labels());
        label.clone_into(&mut labels[self.owner(cell).index()]);
        Self::new(&self.demands(), self.geometry().clone(), details)
    }

    pub(crate) fn with_band(&self, mut band: Band) -> Result<Self> {
        if band.control.is_some() && self.details().carriers.is_none() {
            let details = Details { band, ..self.details_after_edit() };
            return Self::new(&self.demands(), self.geometry().clone(), details)?.with_control_carriers();
        }
        // What a cell may use holds for its control carrier too.
        for cell in self.problem().cells().filter(|&cell| self.main_part(cell) != cell) {
            let main = band.cells.get(&self.main_part(cell)).cloned().unwrap_or_default();
            let pinned = band.cells.remove(&cell).unwrap_or_default().pinned;
            let terms = CellTerms { pinned, ..main };
            if terms != CellTerms::default() {
                band.cells.insert(cell, terms);
            }
        }
        let details = Details { band, ..self.details_after_edit() };
        Self::new(&self.demands(), self.geometry().clone(), details)
    }

    /// With each channel of `plan` pinned, besides its own pins.
    pub(crate) fn with_pins(&self, plan: &Assignment) -> Result<Self> {
        let mut band = self.details().band.clone();
        for (cell, channels) in self.problem().cells().zip(plan.without(&self.problem().all_pins()).channels()) {
            for &channel in channels {
                band.pin(cell, channel);
            }
        }
        self.with_band(band)
    }

    /// The user's cells, each pair with its largest separation whatever the carrier.
    pub(crate) fn with_carriers_alike(&self) -> Result<Self> {
        let whole = self.whole();
        let details = whole.details_after_edit();
        let copy = Self::new(&whole.demands(), whole.geometry().clone(), details)?;
        if copy.details().band.control.is_some() { copy.with_control_carriers() } else { Ok(copy) }
    }

    /// The separations by hex or hop distance, if the instance is given that way.
    pub(crate) fn separation_by_distance(&self) -> Option<&[u32]> {
        match self.stated_geometry() {
            Geometry::Hex { separation, .. } | Geometry::Graph { separation, .. } => Some(separation),
            Geometry::Sites { .. } | Geometry::Pairs(_) => None,
        }
    }

    pub(crate) fn with_separation_at(&self, distance: usize, gap: u32) -> Result<Self> {
        if self.alike().is_some() {
            return self.edited_whole(|whole| whole.with_separation_at(distance, gap));
        }
        let mut geometry = self.geometry().clone();
        if let Geometry::Hex { separation, .. } | Geometry::Graph { separation, .. } = &mut geometry {
            if separation.len() <= distance {
                separation.resize(distance + 1, 0);
            }
            separation[distance] = gap;
            let reach = separation.iter().rposition(|&gap| gap > 0).unwrap_or(0);
            separation.truncate(reach + 1);
        }
        Self::new(&self.demands(), geometry, self.details_after_edit())
    }

    /// One pair's own separation. The instance becomes a matrix, drawn where it was.
    pub(crate) fn with_separation_between(
        &self,
        cells: [CellId; 2],
        gap: u32,
        layout: Option<&HexLayout>,
    ) -> Result<Self> {
        if self.alike().is_some() {
            let cells = cells.map(|cell| self.in_whole(cell));
            return self
                .edited_whole(|whole| whole.with_separation_between(cells, gap, self.in_cells(layout).as_ref()));
        }
        let lower = cells[0].min(cells[1]).index() as u32;
        let higher = cells[0].max(cells[1]).index() as u32;
        let mut pairs: Vec<[u32; 3]> = self.problem().pairs().filter(|&[a, b, _]| [a, b] != [lower, higher]).collect();
        pairs.push([lower, higher, gap]);
        let layout = layout.map(|layout| layout.positions().to_vec());
        let sites = self.sites().map(|sites| sites.clone().into());
        let details = Details { layout, sites, ..self.details_after_edit() };
        Self::new(&self.demands(), Geometry::Pairs(pairs), details)
    }

    /// A new last cell at `place`.
    pub(crate) fn with_cell(&self, place: Hex, demand: u32, layout: &HexLayout) -> Result<Self> {
        if let Some(layout) = self.in_cells(Some(layout)) {
            return self.edited_whole(|whole| whole.with_cell(place, demand, &layout));
        }
        let mut demands = self.demands();
        demands.push(demand);
        let mut positions = layout.positions().to_vec();
        positions.push(place);
        let mut details = Details { sites: None, ..self.details_after_edit() };
        if let Some(names) = &mut details.site_names {
            names.push(String::new());
        }
        if let Some(labels) = &mut details.labels {
            labels.push(unused_label(labels));
        }
        let geometry = match self.geometry() {
            Geometry::Hex { separation, .. } => Geometry::Hex { cells: positions, separation: separation.clone() },
            _ => {
                details.layout = Some(positions);
                Geometry::Pairs(self.pairs_with_cell_at(place, layout))
            }
        };
        Self::new(&demands, geometry, details)
    }

    /// The new cell takes its own separation from the nearest cell, and starts 1 from those that it touches.
    fn pairs_with_cell_at(&self, place: Hex, layout: &HexLayout) -> Vec<[u32; 3]> {
        let problem = self.problem();
        let new = self.cell_count() as u32;
        let mut pairs: Vec<[u32; 3]> = problem.pairs().collect();
        for (cell, hex) in layout.positions().iter().enumerate() {
            if hex.distance(place) <= 1 {
                pairs.push([cell as u32, new, 1]);
            }
        }
        let nearest = problem.cells().min_by_key(|&cell| layout.position(cell).distance(place));
        let own_gap = nearest.map_or(1, |cell| problem.separation(cell, cell));
        pairs.push([new, new, own_gap]);
        pairs
    }

    /// Only the cells that `keep` accepts, with their separations. `layout` pins where they are drawn.
    pub(crate) fn with_only(&self, keep: impl Fn(CellId) -> bool, layout: Option<&HexLayout>) -> Result<Self> {
        if self.alike().is_some() {
            let kept =
                KeptCells(self.main_parts().filter(|&main| keep(main)).map(|main| self.in_whole(main)).collect());
            return self.edited_whole(|whole| whole.with_cells(&kept, self.in_cells(layout).as_ref()));
        }
        self.with_cells(&KeptCells(self.problem().cells().filter(|&cell| keep(cell)).collect()), layout)
    }

    /// The layout of the user's cells, if their parts have one.
    fn in_cells(&self, of_parts: Option<&HexLayout>) -> Option<HexLayout> {
        of_parts.filter(|_| self.alike().is_some()).map(|_| HexLayout::of(&self.whole()))
    }

    fn with_cells(&self, kept: &KeptCells, layout: Option<&HexLayout>) -> Result<Self> {
        let mut details = self.details_after_edit();
        if self.sites().is_some() && details.labels.is_none() {
            // A site's number is its name, and must stay with it.
            details.labels = Some(self.labels());
        }
        let mut details = kept.details(details);
        let positions = layout.map(HexLayout::positions).or(self.positions()).map(|all| kept.pick(all));
        let geometry = match (self.geometry(), positions) {
            (Geometry::Hex { separation, .. }, Some(cells)) => {
                details.layout = None;
                Geometry::Hex { cells, separation: separation.clone() }
            }
            (Geometry::Sites { sites, rule }, _) => {
                details.layout = None;
                Geometry::Sites { sites: sites.picked(&kept.0).into(), rule: rule.clone() }
            }
            (_, positions) => {
                details.layout = positions;
                Geometry::Pairs(self.problem().pairs().filter_map(|pair| kept.pair(pair)).collect())
            }
        };
        Self::new(&kept.pick(&self.demands()), geometry, details)
    }

    /// A known span belongs to the instance as it was.
    pub(super) fn details_after_edit(&self) -> Details {
        Details { best_known_span: None, parts: None, ..self.details().clone() }
    }
}

/// The first free number after the count of `labels`.
fn unused_label(labels: &[String]) -> String {
    let mut number = labels.len() + 1;
    while labels.contains(&number.to_string()) {
        number += 1;
    }
    number.to_string()
}

/// The cells that stay, rising. Each one's place here is its new number.
struct KeptCells(Vec<CellId>);

impl KeptCells {
    fn pick<T: Clone>(&self, by_cell: &[T]) -> Vec<T> {
        self.0.iter().map(|cell| by_cell[cell.index()].clone()).collect()
    }

    fn new_id(&self, cell: CellId) -> Option<CellId> {
        self.0.binary_search(&cell).ok().map(CellId::new)
    }

    fn new_number(&self, cell: u32) -> Option<u32> {
        let id = self.new_id(CellId::new(cell as usize))?;
        Some(id.index() as u32)
    }

    fn pair(&self, [a, b, gap]: [u32; 3]) -> Option<[u32; 3]> {
        Some([self.new_number(a)?, self.new_number(b)?, gap])
    }

    fn interference(&self, old: &Interference) -> Option<Interference> {
        let [a, b] = old.cells;
        Some(Interference { cells: [self.new_number(a)?, self.new_number(b)?], ..*old })
    }

    /// Cuts down all that goes by cell, apart from the layout.
    fn details(&self, mut details: Details) -> Details {
        details.carriers = None;
        details.site_names = details.site_names.map(|names| self.pick(&names));
        details.labels = details.labels.map(|labels| self.pick(&labels));
        details.sites = details.sites.map(|sites| sites.picked(&self.0).into());
        for (cell, terms) in std::mem::take(&mut details.band.cells) {
            if let Some(cell) = self.new_id(cell) {
                details.band.cells.insert(cell, terms);
            }
        }
        details.interference = details.interference.iter().filter_map(|old| self.interference(old)).collect();
        details
    }
}
