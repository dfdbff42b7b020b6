//! Anchors and boundaries.

use super::{Assertion, Set};

/// A zero-width test of the two neighbouring characters.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Look {
    /// The test.
    pub assertion: Assertion,
    /// What it tests membership of: the word characters, `\n` for every line anchor, or nothing
    /// for the two ends of the text.
    pub set: Set,
}

impl Look {
    /// One of the six text and line anchors.
    pub fn anchor(assertion: Assertion) -> Self {
        let set = match assertion {
            Assertion::TextStart | Assertion::TextEnd => Set::bytes([]),
            _ => Set::char('\n'),
        };
        Self { assertion, set }
    }
}
