//! Demands and separations: all that a solver may see of an instance.

use super::limits::{MAX_CALLS, MAX_CELLS, MAX_CHANNEL, MAX_SPECTRUM, at_most};
use super::{CallId, CellId, Channel, Error, Geometry, Link, Result};

/// The CAP graph, kept per cell: nothing here grows with calls x calls or cells x cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// Where each cell's calls start, and then the number of calls.
    first_call: Vec<u32>,
    cell_of_call: Vec<CellId>,
    /// Where each cell's links start, and then the number of links.
    first_link: Vec<u32>,
    links: Vec<Link>,
    divisor: u32,
}

impl Problem {
    pub fn new(demand: &[u32], geometry: &Geometry) -> Result<Self> {
        let calls: u64 = demand.iter().map(|&d| u64::from(d)).sum();
        at_most("the number of cells", demand.len() as u64, MAX_CELLS, "Split the network")
            .and_then(|()| at_most("the number of calls", calls, MAX_CALLS, "Lower the demands"))
            .map_err(|error| error.in_field("demand"))?;
        let running_total = demand.iter().scan(0, |total, &calls| Some(*total + calls).inspect(|&sum| *total = sum));
        let first_call = [0].into_iter().chain(running_total).collect();
        let mut problem =
            Self { first_call, cell_of_call: Vec::new(), first_link: vec![0], links: Vec::new(), divisor: 0 };
        geometry.each_row(demand.len(), &mut |row| problem.add_row(row))?;
        problem.divisor = problem.divisor.max(1);
        problem.check_band(problem.first_fit_ceiling(), problem.divisor)?;
        let owners = problem.cells().zip(demand);
        problem.cell_of_call = owners.flat_map(|(cell, &d)| std::iter::repeat_n(cell, d as usize)).collect();
        Ok(problem)
    }

    /// Until the last row, `divisor` is that of the rows so far. It can only fall, which widens
    /// the band, so a band that is too large now stays so.
    fn add_row(&mut self, mut row: Vec<Link>) -> Result<()> {
        let cell = CellId::new(self.first_link.len() - 1);
        row.sort_unstable_by_key(|link| link.cell);
        if let Some(twice) = row.windows(2).find(|pair| pair[0].cell == pair[1].cell) {
            let cause = format!("cells {} and {} have two separations", cell.index(), twice[0].cell.index());
            return Err(Error::new(cause, "List each pair once"));
        }
        self.links.extend(row);
        self.first_link.push(self.links.len() as u32);
        self.divisor = self.live_links(cell).fold(self.divisor, |divisor, link| gcd(link.gap, divisor));
        self.check_band(self.most_blocked(cell), self.divisor.max(1))
    }

    pub fn cell_count(&self) -> usize {
        self.first_call.len() - 1
    }

    pub fn call_count(&self) -> usize {
        self.cell_of_call.len()
    }

    pub fn cells(&self) -> impl DoubleEndedIterator<Item = CellId> + ExactSizeIterator + Clone + use<> {
        (0..self.cell_count()).map(CellId::new)
    }

    pub fn calls(&self) -> impl DoubleEndedIterator<Item = CallId> + ExactSizeIterator + Clone + use<> {
        (0..self.call_count()).map(CallId::new)
    }

    pub fn demand(&self, cell: CellId) -> u32 {
        self.first_call[cell.index() + 1] - self.first_call[cell.index()]
    }

    pub fn demands(&self) -> Vec<u32> {
        self.cells().map(|cell| self.demand(cell)).collect()
    }

    pub fn calls_of(
        &self,
        cell: CellId,
    ) -> impl DoubleEndedIterator<Item = CallId> + ExactSizeIterator + Clone + use<> {
        (self.first_call[cell.index()] as usize..self.first_call[cell.index() + 1] as usize).map(CallId::new)
    }

    pub fn cell_of(&self, call: CallId) -> CellId {
        self.cell_of_call[call.index()]
    }

    /// Which of its cell's calls this is, from 0.
    pub fn rank_in_cell(&self, call: CallId) -> usize {
        call.index() - self.first_call[self.cell_of(call).index()] as usize
    }

    /// The cells with a positive separation from `cell`, itself included, in rising order.
    pub fn links(&self, cell: CellId) -> &[Link] {
        &self.links[self.first_link[cell.index()] as usize..self.first_link[cell.index() + 1] as usize]
    }

    #[inline]
    pub fn separation(&self, a: CellId, b: CellId) -> u32 {
        let links = self.links(a);
        links.binary_search_by_key(&b, |link| link.cell).map_or(0, |found| links[found].gap)
    }

    /// The cells of several calls that have no separation inside.
    pub fn cells_that_share_channels(&self) -> impl Iterator<Item = CellId> {
        self.cells().filter(|&cell| self.demand(cell) > 1 && self.separation(cell, cell) == 0)
    }

    /// The weight of the CAP graph's edge between two calls.
    pub fn weight(&self, a: CallId, b: CallId) -> u32 {
        self.separation(self.cell_of(a), self.cell_of(b))
    }

    /// The other calls that `call` must keep apart from, each with the gap.
    pub fn rivals(&self, call: CallId) -> impl Iterator<Item = (CallId, u32)> {
        let links = self.links(self.cell_of(call)).iter();
        links
            .flat_map(|link| self.calls_of(link.cell).map(|rival| (rival, link.gap)))
            .filter(move |&(rival, _)| rival != call)
    }

    /// The positive separations as `[cell, cell, gap]`, each pair once, lower cell first.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 3]> {
        self.cells().flat_map(|cell| {
            let later = self.links(cell).iter().filter(move |link| link.cell >= cell);
            later.map(move |link| [cell.index() as u32, link.cell.index() as u32, link.gap])
        })
    }

    /// The greatest common divisor of the CAP graph's positive weights (the g of Lemma 1).
    pub fn divisor(&self) -> u32 {
        self.divisor
    }

    /// Refuses a band up to `top`, in steps of `unit`, that would not fit the limits.
    pub fn check_band(&self, top: u64, unit: u32) -> Result<()> {
        let remedy = "Lower the demands or the separations, or split the network";
        at_most("the highest channel that a plan may need", top, MAX_CHANNEL, remedy)?;
        let slots = top / u64::from(unit) * self.cell_count() as u64;
        at_most("the number of cells times channels", slots, MAX_SPECTRUM, remedy)
    }

    /// How many calls of `link.cell` one call of `cell` has as rivals.
    pub fn rivals_through(&self, cell: CellId, link: Link) -> u32 {
        self.demand(link.cell).saturating_sub(u32::from(link.cell == cell))
    }

    /// The links of `cell` that join two calls: those that are edges of the CAP graph.
    pub fn live_links(&self, cell: CellId) -> impl Iterator<Item = Link> {
        let links = if self.demand(cell) > 0 { self.links(cell) } else { &[] };
        links.iter().copied().filter(move |&link| self.rivals_through(cell, link) > 0)
    }

    /// No lowest free channel is above this.
    pub fn first_fit_ceiling(&self) -> u64 {
        self.cells().map(|cell| self.most_blocked(cell)).max().unwrap_or(0)
    }

    /// A rival blocks fewer than twice its gap.
    fn most_blocked(&self, cell: CellId) -> u64 {
        let width = |link: Link| u64::from(2 * link.gap - self.divisor);
        self.live_links(cell).map(|link| u64::from(self.rivals_through(cell, link)) * width(link)).sum()
    }
}

pub fn gcd(a: Channel, b: Channel) -> Channel {
    if b == 0 { a } else { gcd(b, a % b) }
}
