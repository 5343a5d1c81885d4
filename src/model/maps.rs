//! The maps of one network. One with places has two: its ground, and a honeycomb that may take a while to lay out.

use std::sync::{Arc, OnceLock};

use super::{HexLayout, Instance, Layout};

/// Up to so many cells, a honeycomb is laid out before anyone notices.
const MOST_CELLS_AT_ONCE: usize = 3_000;

#[derive(Debug)]
pub struct Maps {
    instance: Arc<Instance>,
    /// The ground, or the only map.
    first: Arc<Layout>,
    honeycomb: OnceLock<Arc<Layout>>,
}

impl Maps {
    pub fn of(instance: &Arc<Instance>) -> Self {
        let maps = Self { instance: instance.clone(), first: Layout::of(instance).into(), honeycomb: OnceLock::new() };
        if maps.is_quick() {
            maps.lay_out();
        }
        maps
    }

    pub fn has_ground(&self) -> bool {
        self.first.terrain().is_some()
    }

    pub fn is_quick(&self) -> bool {
        self.instance.user_cell_count() <= MOST_CELLS_AT_ONCE
    }

    /// Whether there is a honeycomb that is not laid out yet.
    pub fn is_pending(&self) -> bool {
        self.has_ground() && self.honeycomb.get().is_none()
    }

    /// Lays out the honeycomb, or waits for the thread that does.
    pub fn lay_out(&self) {
        if let Layout::Terrain(terrain) = &*self.first {
            self.honeycomb.get_or_init(|| Layout::Hexagons(HexLayout::honeycomb(&self.instance, terrain)).into());
        }
    }

    /// The ground stands in for a honeycomb that is not ready.
    pub fn chosen(&self, wants_ground: bool) -> Arc<Layout> {
        self.honeycomb.get().filter(|_| !wants_ground).unwrap_or(&self.first).clone()
    }
}
