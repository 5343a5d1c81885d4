//! Demands, separations and usable channels: all that a solver may see of an instance.

use std::borrow::Cow;
use std::sync::Arc;

use super::limits::{MAX_CALLS, MAX_CELLS, MAX_CHANNEL, MAX_SPECTRUM, at_most};
use super::{CallId, CellId, Channel, ChannelSet, Error, Geometry, Hex, Link, Result, Usable, UsableChannels, shadow};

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
    /// `None` if every cell may use every channel.
    usable: Option<UsableChannels>,
    grid: Grid,
}

/// Where the cells lie, if their separations go by hex distance. It says nothing that the links do
/// not, so two problems are equal with or without it.
#[derive(Clone, Debug)]
struct Grid(Option<Arc<[Hex]>>);

impl PartialEq for Grid {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Grid {}

impl Problem {
    pub fn new(demand: &[u32], geometry: &Geometry) -> Result<Self> {
        check_size(demand).map_err(|error| error.in_field("demand"))?;
        let grid = match geometry {
            Geometry::Hex { cells, .. } => Grid(Some(cells[..].into())),
            _ => Grid(None),
        };
        let mut problem = Self {
            first_call: first_calls(demand),
            cell_of_call: Vec::new(),
            first_link: vec![0],
            links: Vec::new(),
            divisor: 0,
            usable: None,
            grid,
        };
        geometry.each_row(demand.len(), &mut |row| problem.add_row(row))?;
        problem.divisor = problem.divisor.max(1);
        problem.check_band(problem.first_fit_ceiling(), problem.divisor)?;
        problem.cell_of_call = cells_of_calls(demand);
        Ok(problem)
    }

    /// Lemma 1 needs every multiple to be usable, so there is no divisor then.
    pub fn limited_to(self, usable: UsableChannels) -> Self {
        Self { usable: Some(usable), divisor: 1, ..self }
    }

    /// This problem with the channels of `fixed` pinned. They are valid, and hold its own pins.
    pub fn with_pins(&self, fixed: &[Vec<Channel>]) -> Self {
        let channels_and_pins = |cell: CellId| (self.usable(cell).own.clone(), fixed[cell.index()].clone());
        let usable = UsableChannels::new(self.common_channels(), self.cells().map(channels_and_pins));
        self.clone().limited_to(usable)
    }

    /// Without its pins and barred channels.
    pub fn with_band_only(&self) -> Self {
        let band = ChannelSet::from_iter([self.lowest_usable()..=self.highest_usable()]);
        let usable = UsableChannels::new(band.into(), self.cells().map(|_| (ChannelSet::all(), Vec::new())));
        self.clone().limited_to(usable)
    }

    /// What is left to do once `fixed` has given some calls of each cell, with all its pins, their channels.
    pub fn rest_after(&self, fixed: &[Vec<Channel>]) -> Self {
        let demand: Vec<u32> = self.cells().map(|cell| self.demand(cell) - fixed[cell.index()].len() as u32).collect();
        let own_sets = self.cells().map(|cell| (self.own_beside(fixed, cell), Vec::new()));
        let usable = UsableChannels::new(self.common_channels(), own_sets);
        let rest = Self { first_call: first_calls(&demand), cell_of_call: cells_of_calls(&demand), ..self.clone() };
        rest.limited_to(usable)
    }

    /// What its own pins leave to do.
    pub fn without_pins(&self) -> Cow<'_, Self> {
        if self.is_limited() { Cow::Owned(self.rest_after(&self.all_pins())) } else { Cow::Borrowed(self) }
    }

    fn common_channels(&self) -> Arc<ChannelSet> {
        self.usable.as_ref().map_or_else(|| ChannelSet::all().into(), UsableChannels::common)
    }

    /// The channels that the own terms of `cell` allow, and that lie in no shadow of `fixed`.
    fn own_beside(&self, fixed: &[Vec<Channel>], cell: CellId) -> ChannelSet {
        let mut shadows = Vec::new();
        for link in self.links(cell) {
            for &channel in &fixed[link.cell.index()] {
                shadows.push(shadow(channel, link.gap));
            }
        }
        self.usable(cell).own.without(&ChannelSet::from_iter(shadows))
    }

    pub fn grid(&self) -> Option<&[Hex]> {
        self.grid.0.as_deref()
    }

    pub fn is_limited(&self) -> bool {
        self.usable.is_some()
    }

    /// The channels that `cell` may use.
    #[inline]
    pub fn usable(&self, cell: CellId) -> Usable<'_> {
        match &self.usable {
            Some(usable) => usable.of(cell),
            None => Usable::all(),
        }
    }

    pub fn is_usable_anywhere(&self, channel: Channel) -> bool {
        self.usable.as_ref().is_none_or(|usable| usable.kinds().any(|set| set.contains(channel)))
    }

    /// The first channel from `channel` up that some cell may use.
    pub fn first_usable_anywhere(&self, channel: Channel) -> Option<Channel> {
        match &self.usable {
            Some(usable) => usable.kinds().filter_map(|set| set.first_from(channel)).min(),
            None => Some(channel),
        }
    }

    pub fn pins(&self, cell: CellId) -> &[Channel] {
        self.usable.as_ref().map_or(&[], |usable| usable.pins(cell))
    }

    pub fn all_pins(&self) -> Vec<Vec<Channel>> {
        self.cells().map(|cell| self.pins(cell).to_vec()).collect()
    }

    #[inline]
    pub fn pin(&self, call: CallId) -> Option<Channel> {
        let pins = self.usable.as_ref()?.pins(self.cell_of(call));
        pins.get(self.rank_in_cell(call)).copied()
    }

    /// Whether the limits let `call` be on `channel`.
    pub fn allows(&self, call: CallId, channel: Channel) -> bool {
        match self.pin(call) {
            Some(pin) => pin == channel,
            None => self.usable(self.cell_of(call)).contains(channel),
        }
    }

    /// Calls with one number are allowed the same channels, or are all pinned.
    pub fn kind_of_limits(&self, call: CallId) -> usize {
        match &self.usable {
            Some(usable) if self.pin(call).is_none() => 1 + usable.set_number(self.cell_of(call)),
            _ => 0,
        }
    }

    /// The lowest channel that any cell may use.
    pub fn lowest_usable(&self) -> Channel {
        let Some(usable) = &self.usable else { return 0 };
        usable.kinds().filter_map(|set| set.first_from(0)).min().unwrap_or(0)
    }

    /// The highest, or nearly `Channel::MAX` if there is no end.
    pub fn highest_usable(&self) -> Channel {
        let highest = match &self.usable {
            Some(usable) => usable.kinds().filter_map(|set| set.last_up_to(Channel::MAX)).max(),
            None => Usable::all().last_up_to(Channel::MAX),
        };
        highest.unwrap_or(0)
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
        let first = self.first_call[cell.index()] as usize;
        let end = self.first_call[cell.index() + 1] as usize;
        (first..end).map(CallId::new)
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
        let first = self.first_link[cell.index()] as usize;
        let end = self.first_link[cell.index() + 1] as usize;
        &self.links[first..end]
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
        let links = self.links(self.cell_of(call));
        let linked_calls = links.iter().flat_map(|link| self.calls_of(link.cell).map(|rival| (rival, link.gap)));
        linked_calls.filter(move |&(rival, _)| rival != call)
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
        let channels = top.saturating_sub(self.lowest_usable().into()) / u64::from(unit);
        let slots = channels * self.cell_count() as u64;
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
        let past_limits = self.usable.as_ref().map_or(0, |usable| u64::from(usable.last_edge()) + 1);
        let most_blocked = self.cells().map(|cell| self.most_blocked(cell)).max().unwrap_or(0);
        (past_limits + most_blocked).min(self.highest_usable().into())
    }

    /// A rival blocks fewer than twice its gap.
    fn most_blocked(&self, cell: CellId) -> u64 {
        let width = |link: Link| u64::from(2 * link.gap - self.divisor);
        self.live_links(cell).map(|link| u64::from(self.rivals_through(cell, link)) * width(link)).sum()
    }
}

fn check_size(demand: &[u32]) -> Result<()> {
    at_most("the number of cells", demand.len() as u64, MAX_CELLS, "Split the network")?;
    let calls: u64 = demand.iter().copied().map(u64::from).sum();
    at_most("the number of calls", calls, MAX_CALLS, "Lower the demands")
}

fn first_calls(demand: &[u32]) -> Vec<u32> {
    let mut first_calls = vec![0];
    let mut total = 0;
    for calls in demand {
        total += calls;
        first_calls.push(total);
    }
    first_calls
}

fn cells_of_calls(demand: &[u32]) -> Vec<CellId> {
    let mut cells = Vec::new();
    for (cell, &calls) in demand.iter().enumerate() {
        cells.extend(std::iter::repeat_n(CellId::new(cell), calls as usize));
    }
    cells
}

pub fn gcd(a: Channel, b: Channel) -> Channel {
    if b == 0 { a } else { gcd(b, a % b) }
}
