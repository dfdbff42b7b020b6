//! The table formats that the compiler writes and the runtime reads.
//!
//! **This API is internal.** It is a crate of its own so that the macro need not build the runtime.
//!
//! Every table is a byte string, which rustc reads far faster than a list of tokens. Numbers in one
//! are little-endian.

#![no_std]
#![forbid(unsafe_code)]

mod assertion;
mod byte_class;
pub mod bytecode;
mod char_map;
pub mod constant;
pub mod dispatch;
pub mod gate;
pub mod lookahead;
pub mod prefilter;
pub mod product;
pub mod template;
pub mod unicode;

pub use assertion::{Assertion, Neighbor};
pub use byte_class::ByteClass;
pub use char_map::CharMap;

/// The most groups, group 0 included, that a pattern may have without an allocator.
pub const MAX_GROUPS_WITHOUT_ALLOC: usize = 64;

/// The most patterns that a set may have without an allocator.
pub const MAX_PATTERNS_WITHOUT_ALLOC: usize = 256;

/// The bit of a cell in a DFA's table that marks an accepting transition.
pub const ACCEPT: usize = 0x8000;

/// The longest text that the runtime's `BranchFreeDfa` reads. It pads each text to its
/// width, and beyond this that costs more than branches do.
pub const MAX_BRANCH_FREE_LEN: usize = 32;

/// The `N` bytes at `offset`.
#[inline(always)]
pub fn chunk<const N: usize>(table: &[u8], offset: usize) -> &[u8; N] {
    // One comparison does for an offset of 32 bits, where two slicings would take one each.
    match table.get(offset..offset.wrapping_add(N)).and_then(<[u8]>::first_chunk) {
        Some(bytes) => bytes,
        None => truncated(),
    }
}

#[cold]
fn truncated() -> ! {
    panic!("a table that the macro wrote is cut short")
}

/// The 32-bit number at the byte offset `offset`.
#[inline(always)]
pub fn word(table: &[u8], offset: usize) -> u32 {
    u32::from_le_bytes(*chunk(table, offset))
}

/// The entry at `index` of a table of 16-bit numbers.
#[inline(always)]
pub fn half_word(table: &[u8], index: usize) -> usize {
    let pairs = table.len() / 2;
    if index >= pairs {
        truncated()
    }
    u16::from_le_bytes([table[2 * index], table[2 * index + 1]]).into()
}

/// A length or a count from a table. No text is longer than `usize::MAX`, so that stands for more.
#[inline(always)]
pub fn length(word: u32) -> usize {
    if word == u32::MAX { usize::MAX } else { usize::try_from(word).unwrap_or(usize::MAX) }
}
