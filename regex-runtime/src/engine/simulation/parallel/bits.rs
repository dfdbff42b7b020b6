//! Sets of positions, a bit each, in as many words as the pattern needs.

use core::ops::{BitAnd, BitOr};

/// Everything here is inlined, so that the words of a constant mask that are all zeros or all ones
/// cost nothing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bits<const W: usize>(pub [u64; W]);

impl<const W: usize> Bits<W> {
    pub const NONE: Self = Self([0; W]);
    pub const ALL: Self = Self([u64::MAX; W]);

    #[inline(always)]
    pub fn from_fn(word: impl Fn(usize) -> u64) -> Self {
        let mut bits = Self::NONE;
        let mut index = 0;
        while index < W {
            bits.0[index] = word(index);
            index += 1;
        }
        bits
    }

    #[inline(always)]
    pub fn with(mut self, position: usize) -> Self {
        self.0[position / 64] |= 1 << (position % 64);
        self
    }

    #[inline(always)]
    pub fn has(&self, position: usize) -> bool {
        self.0[position / 64 % W] >> (position % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) != 0
    }

    /// This set if `condition` holds, otherwise the empty one, without a branch.
    #[inline(always)]
    pub fn when(self, condition: bool) -> Self {
        Self::from_fn(|index| self.0[index] & u64::from(condition).wrapping_neg())
    }

    /// Every position moved by `distance`, which is less than a word either way.
    #[inline(always)]
    pub fn shifted(self, distance: i32) -> Self {
        let by = distance.unsigned_abs();
        let word = |index: usize| if index < W { self.0[index] } else { 0 };
        match distance {
            0 => self,
            1.. => {
                Self::from_fn(|index| word(index) << by | word(index.wrapping_sub(1)) >> (64 - by))
            }
            _ => Self::from_fn(|index| word(index) >> by | word(index + 1) << (64 - by)),
        }
    }
}

impl<const W: usize> BitAnd for Bits<W> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self::from_fn(|index| self.0[index] & other.0[index])
    }
}

impl<const W: usize> BitOr for Bits<W> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self::from_fn(|index| self.0[index] | other.0[index])
    }
}
