//! Searching with a minimal DFA that matches at one offset, as generated code or as a table.

mod anchored;
mod branch_free;
mod classifier;
mod search;
mod table;

pub use anchored::{Anchored, Code};
pub use branch_free::BranchFreeDfa;
pub use classifier::{Classifier, Wide};
pub use search::{Dfa, DfaSearch};
pub use table::Table;

/// The outcome of matching at one offset.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Where the match ends, or [`UNSET`](super::UNSET) if there is none.
    pub end: usize,
    /// How far the text was read.
    pub reached: usize,
}

/// Writes the slots after those of group 0, if the search has them.
#[inline(always)]
pub fn report<const N: usize>(slots: &mut [usize], groups: [usize; N]) {
    if let Some(slots) = slots.get_mut(2..).and_then(<[usize]>::first_chunk_mut) {
        *slots = groups;
    }
}

/// Whether `literal` stands at `at`. Its length is a constant, so this compares whole words.
#[inline]
pub fn stands_at(literal: &[u8], text: &[u8], at: usize) -> bool {
    text.get(at..).is_some_and(|rest| rest.starts_with(literal))
}
