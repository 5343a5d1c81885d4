//! Changed copies of an instance, for the editor and for shrinking.

use super::{CellId, Details, Geometry, Hex, Instance, Interference, Layout, Result, Spectrum};

impl Instance {
    /// A hex network with no cells yet.
    pub(crate) fn blank() -> Self {
        let geometry = Geometry::Hex { cells: Vec::new(), separation: vec![3, 2, 1] };
        Self::new(&[], geometry, Details::default()).expect("an empty network is within every limit")
    }

    pub(crate) fn with_demand(&self, cell: CellId, demand: u32) -> Result<Self> {
        let mut demands = self.problem().demands();
        demands[cell.index()] = demand;
        Self::new(&demands, self.geometry().clone(), self.details_after_edit())
    }

    pub(crate) fn with_label(&self, cell: CellId, label: &str) -> Result<Self> {
        let mut labels: Vec<String> = self
            .details()
            .labels
            .clone()
            .unwrap_or_else(|| self.problem().cells().map(|cell| self.label(cell)).collect());
        label.clone_into(&mut labels[cell.index()]);
        Self::new(
            &self.problem().demands(),
            self.geometry().clone(),
            Details { labels: Some(labels), ..self.details().clone() },
        )
    }

    pub(crate) fn with_spectrum(&self, spectrum: Spectrum) -> Result<Self> {
        Self::new(&self.problem().demands(), self.geometry().clone(), Details { spectrum, ..self.details_after_edit() })
    }

    /// The separations by hex or hop distance, if the instance is given that way.
    pub(crate) fn separation_by_distance(&self) -> Option<&[u32]> {
        match self.geometry() {
            Geometry::Hex { separation, .. } | Geometry::Graph { separation, .. } => Some(separation),
            Geometry::Pairs(_) => None,
        }
    }

    pub(crate) fn with_separation_at(&self, distance: usize, gap: u32) -> Result<Self> {
        let mut geometry = self.geometry().clone();
        if let Geometry::Hex { separation, .. } | Geometry::Graph { separation, .. } = &mut geometry {
            separation.resize(separation.len().max(distance + 1), 0);
            separation[distance] = gap;
            separation.truncate(separation.iter().rposition(|&gap| gap > 0).map_or(1, |last| last + 1));
        }
        Self::new(&self.problem().demands(), geometry, self.details_after_edit())
    }

    /// One pair's own separation. The instance becomes a matrix, drawn where `layout` has it.
    pub(crate) fn with_separation_between(&self, cells: [CellId; 2], gap: u32, layout: &Layout) -> Result<Self> {
        let [a, b] = [cells[0].min(cells[1]), cells[0].max(cells[1])].map(|cell| cell.index() as u32);
        let pairs = self.problem().pairs().filter(|pair| pair[..2] != [a, b]).chain([[a, b, gap]]).collect();
        let details = Details { layout: Some(layout.positions().to_vec()), ..self.details_after_edit() };
        Self::new(&self.problem().demands(), Geometry::Pairs(pairs), details)
    }

    /// A new last cell at `place`. In a matrix it takes its own separation from the nearest
    /// cell, and starts 1 from those that it touches.
    pub(crate) fn with_cell(&self, place: Hex, demand: u32, layout: &Layout) -> Result<Self> {
        let positions = [layout.positions(), &[place]].concat();
        let mut details = self.details_after_edit();
        if let Some(labels) = &mut details.labels {
            let unused = (labels.len() + 1..).map(|number| number.to_string()).find(|label| !labels.contains(label));
            labels.extend(unused);
        }
        let geometry = match self.geometry() {
            Geometry::Hex { separation, .. } => Geometry::Hex { cells: positions, separation: separation.clone() },
            _ => {
                let new = self.cell_count() as u32;
                let nearest = self.problem().cells().min_by_key(|&cell| layout.position(cell).distance(place));
                let own = [new, new, nearest.map_or(1, |cell| self.problem().separation(cell, cell))];
                let touching = (0..).zip(layout.positions()).filter(|(_, hex)| hex.distance(place) <= 1);
                let pairs =
                    self.problem().pairs().chain(touching.map(|(cell, _)| [cell, new, 1])).chain([own]).collect();
                details.layout = Some(positions);
                Geometry::Pairs(pairs)
            }
        };
        Self::new(&[self.problem().demands(), vec![demand]].concat(), geometry, details)
    }

    /// Only the cells that `keep` accepts, with their separations. `layout` pins where they are drawn.
    pub(crate) fn with_only(&self, keep: impl Fn(CellId) -> bool, layout: Option<&Layout>) -> Result<Self> {
        let kept: Vec<CellId> = self.problem().cells().filter(|&cell| keep(cell)).collect();
        fn pick<T: Clone>(all: &[T], kept: &[CellId]) -> Vec<T> {
            kept.iter().map(|cell| all[cell.index()].clone()).collect()
        }
        let mut details = self.details_after_edit();
        details.labels = details.labels.map(|labels| pick(&labels, &kept));
        let renumbered = |cell: CellId| kept.binary_search(&cell).ok().map(CellId::new);
        let terms = std::mem::take(&mut details.spectrum.cells).into_iter();
        details.spectrum.cells = terms.filter_map(|(cell, terms)| Some((renumbered(cell)?, terms))).collect();
        let number = |cell: u32| renumbered(CellId::new(cell as usize)).map(|cell| cell.index() as u32);
        let among_kept =
            |it: &Interference| Some(Interference { cells: [number(it.cells[0])?, number(it.cells[1])?], ..*it });
        details.interference = details.interference.iter().filter_map(among_kept).collect();
        let positions = layout.map(Layout::positions).or(self.positions()).map(|all| pick(all, &kept));
        let geometry = match (self.geometry(), positions) {
            (Geometry::Hex { separation, .. }, Some(cells)) => {
                details.layout = None;
                Geometry::Hex { cells, separation: separation.clone() }
            }
            (_, positions) => {
                details.layout = positions;
                Geometry::Pairs(
                    self.problem().pairs().filter_map(|[a, b, gap]| Some([number(a)?, number(b)?, gap])).collect(),
                )
            }
        };
        Self::new(&pick(&self.problem().demands(), &kept), geometry, details)
    }

    /// A known span belongs to the instance as it was.
    fn details_after_edit(&self) -> Details {
        Details { best_known_span: None, ..self.details().clone() }
    }
}
