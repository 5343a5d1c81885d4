//! The calls that have a part in a step, under their letters in the pseudo-code.

use super::Moment;
use crate::engine::{Event, Triangle};
use crate::model::CallId;

pub type Cast = Vec<Player>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Player {
    pub letter: char,
    pub call: CallId,
}

impl Player {
    /// The call that the step is about.
    pub fn v(call: CallId) -> Self {
        Self { letter: 'v', call }
    }

    /// The call that stays fixed in a triangle.
    pub fn u(call: CallId) -> Self {
        Self { letter: 'u', call }
    }

    /// A call that makes way for v.
    pub fn x(call: CallId) -> Self {
        Self { letter: 'x', call }
    }

    /// A call that has the channel of v, and is no rival of it.
    pub fn sharer(call: CallId) -> Self {
        Self { letter: '=', call }
    }

    pub fn all_of(triangle: &Triangle) -> Cast {
        vec![Self::v(triangle.v), Self::u(triangle.u), Self::x(triangle.x)]
    }
}

impl Moment {
    pub fn cast(&self) -> Cast {
        let mut cast = Vec::new();
        match self.event() {
            Event::Swap { .. } => {
                if let Some((first, rivals)) = self.moves().split_first() {
                    cast.push(Player::v(first.call));
                    cast.extend(rivals.iter().map(|rival| Player::x(rival.call)));
                }
            }
            Event::Compress { triangles, .. } => cast.extend(triangles.iter().flat_map(Player::all_of)),
            event => {
                if let Some(call) = event.call() {
                    cast.push(Player::v(call));
                }
            }
        }
        cast
    }
}
