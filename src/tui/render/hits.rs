//! What a frame put where, for the mouse and for keys whose reach depends on the window.

use ratatui::layout::{Position, Rect};

use super::camera::Camera;
use super::terrain_view::TerrainView;
use crate::explorer::CameraFacts;
use crate::model::{Channel, Location};
use crate::scene::Snapshot;
use crate::scene::ruler::Ruler;
use crate::tui::intent::Intent;

#[derive(Default)]
pub struct Hits {
    pub(super) intents: Vec<(Rect, Intent)>,
    pub view: Rect,
    pub map: Option<Camera>,
    pub terrain: Option<TerrainView>,
    /// Where the band is, without its lanes' names, and its ruler.
    pub(super) band: Option<(Rect, Ruler)>,
    pub most_zoom: u8,
    /// The channels or cells across that are visible at once.
    pub page_columns: u32,
    /// The rows that are visible at once.
    pub page_rows: u16,
    /// How far the help can be scrolled.
    pub most_scroll: usize,
}

impl Hits {
    pub fn camera_facts(&self, snapshot: &Snapshot) -> CameraFacts {
        let window = match (self.map, self.terrain, snapshot.layout.terrain()) {
            _ if snapshot.viewpoint.map_zoom == 0 => None,
            (Some(camera), ..) => Some(camera.window().map(Location::Hex)),
            (_, Some(view), Some(terrain)) => {
                let corners = [view.point_at(0.0, view.height().into()), view.point_at(view.width().into(), 0.0)];
                Some(corners.map(|corner| terrain.location_of(corner)))
            }
            _ => None,
        };
        CameraFacts {
            view_rows: self.view.height,
            readable_zoom: self.map.map_or(0, |camera| camera.readable_zoom),
            window,
        }
    }

    pub fn is_on_lanes(&self, position: Position) -> bool {
        self.band.as_ref().is_some_and(|(area, _)| area.contains(position))
    }

    /// The band's channel in this column of the screen, or else the nearest.
    pub fn channel_under(&self, column: u16) -> Option<Channel> {
        let (area, ruler) = self.band.as_ref()?;
        ruler.channel_at(column.saturating_sub(area.x).into())
    }

    /// What the last thing drawn there asks for.
    pub fn at(&self, position: Position) -> Option<Intent> {
        let &(_, intent) = self.intents.iter().rfind(|(area, _)| area.contains(position))?;
        Some(intent)
    }
}
