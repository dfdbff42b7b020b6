//! The literals by which a set picks the patterns that are worth running.
//!
//! Entries are sorted by the [`hash`] of their *key*, the first [`KEY_LEN`] bytes. Each hash also has a
//! word of *followers*, with the [`follower_bit`] of every byte that may come after such a key. That rules
//! out most offsets with one look-up.

use crate::prefilter::FOLD;
use crate::{chunk, word};

/// How many bytes are hashed. A pattern whose literals are shorter is always run.
pub const KEY_LEN: usize = 3;

/// The most hashes.
pub const MAX_HASHES: usize = 1 << 14;

/// One of `count` numbers, a power of two, for the key that `bytes` begin with, whatever its case.
#[inline(always)]
pub fn hash(bytes: u32, count: usize) -> usize {
    const GOLDEN_RATIO: u32 = 0x9E37_79B1;
    // Bytes past the key are shifted out.
    let mixed = (bytes | FOLD as u32).wrapping_mul(GOLDEN_RATIO << (32 - 8 * KEY_LEN));
    (mixed >> (32 - MAX_HASHES.ilog2())) as usize & (count - 1)
}

/// The bit for `byte` among the followers of a key. A letter has the same in either case.
#[inline(always)]
pub fn follower_bit(byte: u8) -> u32 {
    1 << (byte % 32)
}

/// Up to eight bytes that a match of a pattern may hold.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The bytes, with the bits of [`FOLD`] set, and masked.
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
