//! What the explorer tells the user.

use crate::model::Error;
use crate::model::text::printable;
use crate::timeline::why::Blocker;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Good,
    Bad,
}

/// A message that lasts until the next key.
#[derive(Clone, Debug)]
pub struct Notice {
    pub text: String,
    pub tone: Tone,
    /// Calls that it blames, which the map lights.
    pub blamed: Vec<Blocker>,
}

/// Why something that was asked for is not done.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub error: Box<Error>,
    pub blamed: Vec<Blocker>,
}

impl Notice {
    pub fn new(tone: Tone, text: impl AsRef<str>) -> Self {
        Self { text: printable(text.as_ref()), tone, blamed: Vec::new() }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { error: error.into(), blamed: Vec::new() }
    }
}

impl From<Refusal> for Notice {
    fn from(Refusal { error, blamed }: Refusal) -> Self {
        Self { blamed, ..Self::new(Tone::Bad, error.to_string()) }
    }
}
