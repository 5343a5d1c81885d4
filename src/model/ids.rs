//! The numbers that name cells, calls and channels.

use serde::{Deserialize, Serialize};

/// A channel number. Channels are added and compared everywhere, so they stay plain integers.
pub type Channel = u32;

macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(u32);

        impl $name {
            /// The limits on an instance keep every index within 32 bits.
            pub(crate) const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position among its kind, from 0.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id_type! {
    /// A cell as the solver sees it, numbered from 0. It may be only a part of the user's: see `parts.rs`.
    CellId
}

id_type! {
    /// A cell as the user's files have it, numbered from 0.
    UserCell
}

id_type! {
    /// A call, numbered from 0, cell by cell.
    CallId
}

impl From<usize> for CallId {
    fn from(index: usize) -> Self {
        // No instance has so many calls, so a larger number is still none of them.
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }
}
