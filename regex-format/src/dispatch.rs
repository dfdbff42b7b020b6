//! The literals by which a set picks the patterns that are worth running.
//!
//! Entries are sorted by the [`hash`](crate::prefilter::hash) of their first [`KEY_LEN`] bytes.

use crate::{chunk, word};

/// How many bytes are hashed. A pattern whose literals are shorter is always run.
pub const KEY_LEN: usize = 3;

/// Up to eight bytes that a match of a pattern may hold.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The bytes, with the bits of [`FOLD`](crate::prefilter::FOLD) set, and masked.
    pub literal: u64,
    /// The bits that matter.
    pub mask: u64,
    /// The index of the pattern.
    pub pattern: u32,
}

/// The entry at `index`. Each takes 20 bytes: its fields in order.
#[inline(always)]
pub fn entry(entries: &[u8], index: u32) -> Entry {
    let bytes: &[u8; 20] = chunk(entries, 20 * index as usize);
    let long = |offset: usize| u64::from_le_bytes(*chunk(bytes, offset));
    Entry { literal: long(0), mask: long(8), pattern: word(bytes, 16) }
}
