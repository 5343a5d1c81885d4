//! Control carriers in a network whose separations are the same for every carrier, such as a site list.

use super::splitting::interference_by_part;
use super::{Alike, Assignment, Band, CellId, Channel, Details, Geometry, Instance, Interference, Result};

impl Instance {
    /// With each cell's first call known as its control carrier.
    pub(crate) fn with_control_carriers(&self) -> Result<Self> {
        if self.details().carriers.is_some() {
            return Ok(self.clone());
        }
        let pins = self.problem().all_pins();
        if pins.iter().all(Vec::is_empty) {
            return self.split_evenly();
        }
        let mut band = self.details().band.clone();
        band.cells.values_mut().for_each(|terms| terms.pinned.clear());
        let details = Details { band, ..self.details().clone() };
        let split = Self::new(&self.demands(), self.geometry().clone(), details)?.split_evenly()?;
        let mut band = split.details().band.clone();
        for (main, channels) in split.main_parts().zip(pins) {
            for channel in channels {
                band.pin(split.part_for_pin(main, channel, &band, None), channel);
            }
        }
        split.with_band(band)
    }

    /// A plan as it leaves the solver. Where that treats all carriers alike, they keep their roles in `old`, and
    /// without one a cell's lowest channel is its control channel. So a work order and a list never disagree.
    pub(crate) fn with_roles(&self, plan: Assignment, old: Option<&Assignment>) -> Assignment {
        if self.details().carriers.is_some() {
            return plan;
        }
        plan.with_roles_of(old.unwrap_or(&Assignment::new(Vec::new())))
    }

    /// The channels of `part` in the order in which a file lists them: a control channel first, and the others rising.
    pub(crate) fn listed_channels(&self, plan: &Assignment, part: CellId) -> Vec<Channel> {
        if self.details().carriers.is_some() {
            return plan.channels()[part.index()].clone();
        }
        plan.control_first(part.index())
    }

    /// Without control carriers, if nothing but their name tells them from the others.
    pub(crate) fn without_bare_roles(&self) -> Option<Self> {
        self.alike().filter(|_| self.details().band.control.is_none())?;
        let whole = self.whole();
        let unsplit = Self::new(&whole.demands(), whole.geometry().clone(), whole.details_after_edit()).ok()?;
        unsplit.with_pins(&self.merged(Assignment::new(self.problem().all_pins()))).ok()
    }

    /// The same limits for a network whose cells are these parts, and know no roles.
    pub(crate) fn band_without_roles(&self) -> Band {
        let mut band = self.details().band.clone();
        if band.control.take().is_some() {
            for part in self.problem().cells() {
                band.cell_mut(part).allowed = Some(self.problem().usable(part).ranges_from(0).collect());
            }
        }
        band
    }

    /// Which part of a cell a pin is for, if the user has not said. `in_use` is the cell's control channel.
    pub(crate) fn part_for_pin(&self, part: CellId, channel: Channel, band: &Band, in_use: Option<Channel>) -> CellId {
        let Some(control) = self.control_part(part) else { return part };
        let is_for_control = match &band.control {
            Some(control_band) => control_band.contains(&channel),
            None => {
                let pinned = band.cells.get(&part).map_or(0, |terms| terms.pinned.len());
                self.alike().is_some() && (in_use == Some(channel) || pinned >= self.problem().demand(part) as usize)
            }
        };
        if is_for_control { control } else { part }
    }

    pub(crate) fn alike(&self) -> Option<&Alike> {
        self.details().carriers.as_ref()?.alike.as_ref()
    }

    /// Whether some separations depend on the carrier.
    pub(crate) fn has_uneven_carriers(&self) -> bool {
        self.details().carriers.is_some() && self.alike().is_none()
    }

    /// As the user stated it, by the user's cells where that differs.
    pub(in crate::model) fn stated_geometry(&self) -> &Geometry {
        self.alike().map_or(self.geometry(), |alike| &alike.geometry)
    }

    /// The number that the cell of `part` has in [`Self::whole`].
    pub(super) fn in_whole(&self, part: CellId) -> CellId {
        CellId::new(self.owner(part).index())
    }

    /// Makes an edit to the user's cells. Their carriers keep their roles and their pins.
    pub(in crate::model) fn edited_whole(&self, edit: impl FnOnce(&Self) -> Result<Self>) -> Result<Self> {
        let split = edit(&self.whole())?.split_evenly()?;
        let pins = Assignment::new(self.problem().all_pins());
        if pins.served() == 0 {
            return Ok(split);
        }
        split.with_pins(&split.plan_by_name(&pins, self))
    }

    /// `by_cell` is by the user's cells.
    pub(crate) fn with_interference(&self, by_cell: Vec<Interference>) -> Result<Self> {
        let interference = match &self.details().carriers {
            Some(carriers) => interference_by_part(&by_cell, carriers),
            None => by_cell,
        };
        let details = Details { interference: interference.into(), ..self.details().clone() };
        Self::new(&self.demands(), self.geometry().clone(), details)
    }

    /// What mending may keep of `old`. A cell that is down to one call keeps its control channel, and no other.
    pub(crate) fn keepable(&self, old: &Assignment) -> Assignment {
        let of_part = |part: CellId| match self.part(part).carrier {
            None if self.role_of(part).is_some() => Vec::from_iter(old.control()[part.index()]),
            _ => old.channels()[part.index()].clone(),
        };
        Assignment::new(self.problem().cells().map(of_part).collect())
    }
}
