//! Anchors and boundaries.

use super::{Assertion, Set, Unit};
use crate::byte_set::ByteSet;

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
    /// The bytes after which it can hold, if that is not all of them. It may hold at the start of the
    /// text too.
    pub fn previous_bytes(&self) -> Option<ByteSet> {
        let members = self.set.single_bytes();
        match self.assertion {
            Assertion::LineStart | Assertion::Previous if self.set.unit() == Unit::Byte => {
                Some(members)
            }
            Assertion::Previous => Some(members | ByteSet::CONTINUATIONS),
            Assertion::CrlfLineStart => Some(members | ByteSet::of(b'\r')),
            Assertion::WordStart | Assertion::WordStartHalf | Assertion::NotPrevious => {
                Some(!members)
            }
            _ => None,
        }
    }

    /// One of the six text and line anchors.
    pub fn anchor(assertion: Assertion) -> Self {
        let set = match assertion {
            Assertion::TextStart | Assertion::TextEnd => Set::bytes([]),
            _ => Set::char('\n'),
        };
        Self { assertion, set }
    }
}
