//! Changed copies of a site list. Its separations follow from its rule.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Place, ReuseRule, Sites};
use crate::model::{CellId, Details, Error, Geometry, Instance, Result};

impl Instance {
    pub(crate) fn reuse_rule(&self) -> Option<&ReuseRule> {
        match self.stated_geometry() {
            Geometry::Sites { rule, .. } => Some(rule),
            _ => None,
        }
    }

    /// The sites and their rule, or else why no separation could follow a site.
    pub(crate) fn ruled_sites(&self) -> Result<(&Arc<Sites>, &ReuseRule)> {
        match self.stated_geometry() {
            Geometry::Sites { sites, rule } => Ok((self.details().sites.as_ref().unwrap_or(sites), rule)),
            _ => Err(Error::new(
                "this network's separations are stated pair by pair, and do not follow from its places",
                "Add or move the site in its file",
            )),
        }
    }

    pub(crate) fn with_rule(&self, rule: ReuseRule) -> Result<Self> {
        if self.alike().is_some() {
            return self.edited_whole(|whole| whole.with_rule(rule));
        }
        let (sites, _) = self.ruled_sites()?;
        Self::new(&self.demands(), Geometry::Sites { sites: sites.clone(), rule }, self.details_after_edit())
    }

    pub(crate) fn with_cells_moved(&self, cells: &[CellId], place: Place) -> Result<Self> {
        if self.alike().is_some() {
            return self.edited_whole(|whole| whole.with_cells_moved(&self.cells_in_whole(cells), place));
        }
        let (sites, rule) = self.ruled_sites()?;
        let mut sites = Sites::clone(sites);
        for cell in cells {
            sites.sectors[cell.index()].place = place;
        }
        Self::new(
            &self.demands(),
            Geometry::Sites { sites: sites.into(), rule: rule.clone() },
            self.details_after_edit(),
        )
    }

    fn cells_in_whole(&self, parts: &[CellId]) -> Vec<CellId> {
        self.owners(parts.iter().copied()).into_iter().map(|cell| CellId::new(cell.index())).collect()
    }

    /// A new site at `place`, whose cells face and are named as those of the site `pattern` are.
    pub(crate) fn with_site(&self, place: Place, pattern: &[CellId], demand: u32) -> Result<Self> {
        if self.alike().is_some() {
            return self.edited_whole(|whole| whole.with_site(place, &self.cells_in_whole(pattern), demand));
        }
        let (sites, rule) = self.ruled_sites()?;
        let mut sites = Sites::clone(sites);
        let mut labels = self.exact_labels();
        let mut demands = self.demands();
        let names = NewNames::like(pattern, &labels, &sites);
        for (&like, label) in pattern.iter().zip(names.cells) {
            sites.add_sector(like, place, &names.site);
            labels.push(label);
            demands.push(demand);
        }
        let details = Details { labels: Some(labels), site_names: None, ..self.details_after_edit() };
        Self::new(&demands, Geometry::Sites { sites: sites.into(), rule: rule.clone() }, details)
    }
}

impl Sites {
    fn add_sector(&mut self, like: CellId, place: Place, site: &str) {
        let mut sector = self.sector(like).clone();
        sector.place = place;
        if sector.site.is_some() {
            sector.site = Some(site.to_owned());
        }
        self.sectors.push(sector);
        if let Some(table) = &mut self.table {
            // What the list says of another cell need not hold for this one, apart from which sector it is.
            let mut row = vec![String::new(); table.titles.len()];
            if let Some(column) = table.roles.sector {
                row[column].clone_from(&table.rows[like.index()][column]);
            }
            table.rows.push(row.into());
            table.original.lines.push(None);
        }
    }
}

/// The names of a new site and its cells.
struct NewNames {
    site: String,
    cells: Vec<String>,
}

impl NewNames {
    /// After `TWN040` with its `TWN040A` come `TWN041` and `TWN041A`.
    fn like(pattern: &[CellId], labels: &[String], sites: &Sites) -> Self {
        let site_names = sites.sectors.iter().filter_map(|sector| sector.site.as_deref());
        let taken: HashSet<&str> = labels.iter().map(|label| label.trim()).chain(site_names).collect();
        let old_site = pattern.first().and_then(|&cell| sites.sector(cell).site.as_deref()).unwrap_or_default();
        let endings = endings(pattern, labels, old_site);
        let stem = old_site.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = old_site.len() - stem.len();
        let stem = if digits == 0 { "new" } else { stem };
        let numbers = taken.iter().filter_map(|name| name.strip_prefix(stem)?.parse::<u32>().ok());
        let mut number = u64::from(numbers.max().unwrap_or(0));
        loop {
            number += 1;
            let site = format!("{stem}{number:0digits$}");
            let cells: Vec<String> = endings.iter().map(|ending| format!("{site}{ending}")).collect();
            if !cells.iter().chain([&site]).any(|name| taken.contains(name.as_str())) {
                return Self { site, cells };
            }
        }
    }
}

/// What follows the site's name in the name of each of its cells, or else their numbers.
fn endings(cells: &[CellId], labels: &[String], site: &str) -> Vec<String> {
    let own: Option<Vec<&str>> = cells.iter().map(|cell| labels[cell.index()].strip_prefix(site)).collect();
    match own {
        Some(own) if !site.is_empty() => own.into_iter().map(str::to_owned).collect(),
        _ if cells.len() == 1 => vec![String::new()],
        _ => (1..=cells.len()).map(|number| format!("-{number}")).collect(),
    }
}
