//! A word as a vector of eight bytes: *SIMD within a register*.
#![cfg_attr(vectors, allow(dead_code, reason = "a target with vectors uses little or none of it"))]

use static_regex_format::chunk;

use super::narrow::Narrow;

/// Whether the processor holds a [`Word`] in one register. If not, bytes are as quick and take less code.
pub const IS_NATIVE: bool = cfg!(any(target_pointer_width = "64", target_family = "wasm"));

/// Eight bytes, the first in the lowest bits.
pub type Word = u64;

const TOP: Word = splat(0x80);

/// `byte` in every lane.
#[inline(always)]
pub const fn splat(byte: u8) -> Word {
    Word::from_ne_bytes([byte; 8])
}

/// The top bit of each lane that is not zero.
#[inline(always)]
pub fn nonzero(word: Word) -> Word {
    (((word & !TOP) + !TOP) | word) & TOP
}

/// Marks the lanes where `left` is at least `right`. With its top bit set no lane borrows.
#[inline(always)]
fn at_least(left: Word, right: Word) -> Word {
    left & !right | !(left ^ right) & ((left | TOP) - (right & !TOP))
}

impl Narrow for Word {
    const LANES: usize = 8;
    const STRIDE: u32 = 8;
    const ALL: u64 = TOP;

    #[inline(always)]
    fn from_words([low, _]: [u64; 2]) -> Self {
        low
    }

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        Self::from_le_bytes(*chunk(bytes, 0))
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        self | other
    }

    #[inline(always)]
    fn in_range(self, first: u8, last: u8) -> Self {
        let low_bits_reach = |bound: u8| (self & !TOP) + splat(0x80 - bound);
        let low_bits_within =
            |first: u8, last: u8| low_bits_reach(first) & !low_bits_reach(last + 1);
        let ascii = if first < 0x80 { low_bits_within(first, last.min(0x7F)) & !self } else { 0 };
        let rest = if last < 0x80 {
            0
        } else {
            low_bits_within(first.max(0x80) - 0x80, last - 0x80) & self
        };
        ascii | rest
    }

    #[inline(always)]
    fn between(self, first: Self, last: Self) -> Self {
        at_least(self, first) & at_least(last, self)
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        self & TOP
    }
}
