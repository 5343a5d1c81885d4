//! Finding cells by what a user remembers of their names.

use super::{CellId, Instance};

/// How a text matches a cell, the best way first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Name,
    Site,
    Part,
}

impl Instance {
    /// In any case: the cells of that name, or else those of that site, or else all that have it in either.
    pub(crate) fn cells_matching(&self, text: &str) -> Vec<CellId> {
        let wanted = text.trim().to_lowercase();
        let mut matches = Vec::new();
        for cell in self.main_parts() {
            if let Some(how) = self.match_of(cell, &wanted) {
                matches.push((how, cell));
            }
        }
        let best = matches.iter().map(|&(how, _)| how).min();
        matches.into_iter().filter(|&(how, _)| Some(how) == best).map(|(_, cell)| cell).collect()
    }

    fn match_of(&self, cell: CellId, wanted: &str) -> Option<Match> {
        let name = self.short_name(cell).to_lowercase();
        let site = self.site_name(cell).map(str::to_lowercase);
        if name.trim() == wanted || self.label_of(cell) == wanted {
            Some(Match::Name)
        } else if site.as_deref() == Some(wanted) {
            Some(Match::Site)
        } else if name.contains(wanted) || site.is_some_and(|site| site.contains(wanted)) {
            Some(Match::Part)
        } else {
            None
        }
    }
}
