//! Sets of bytes.

use std::ops::{BitAnd, BitOr};

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    /// No byte.
    pub const NONE: Self = Self([0; 2]);
    /// Every byte.
    pub const ALL: Self = Self([u128::MAX; 2]);
    /// The ASCII bytes.
    pub const ASCII: Self = Self([u128::MAX, 0]);
    /// The bytes that continue a UTF-8 character.
    pub const CONTINUATIONS: Self = Self([0, u64::MAX as u128]);

    /// The bytes from `first` to `last`, inclusive.
    pub fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| {
            let half = |bits: u32| if bits >= 128 { u128::MAX } else { (1 << bits) - 1 };
            Self([half(end), half(end.saturating_sub(128))])
        };
        below(u32::from(last) + 1) & below(first.into()).complement()
    }

    /// Adds `byte`.
    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize >> 7] |= 1 << (byte & 0x7F);
    }

    /// Whether `byte` is a member.
    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize >> 7] >> (byte & 0x7F) & 1 != 0
    }

    /// The bytes that are not members.
    #[must_use]
    pub fn complement(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }

    /// The members, ascending.
    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = usize::from(self.0[0] == 0);
            let bits = self.0[half];
            self.0[half] &= bits.checked_sub(1)?;
            Some((half as u32 * 128 + bits.trailing_zeros()) as u8)
        })
    }

    /// The members as inclusive ranges, ascending.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let [low, high] = self.0;
        let firsts = Self([low & !(low << 1), high & !(high << 1 | low >> 127)]);
        let lasts = Self([low & !(low >> 1 | high << 127), high & !(high >> 1)]);
        firsts.iter().zip(lasts.iter()).collect()
    }

    /// The ranges that a vector tests this set by most cheaply, and whether they are those of its
    /// complement. A single byte, or a range up to 0xFF, takes one instruction less.
    pub fn cheapest_ranges(self) -> (Vec<(u8, u8)>, bool) {
        let (inside, outside) = (self.ranges(), self.complement().ranges());
        let cost = |ranges: &[(u8, u8)]| -> usize {
            ranges
                .iter()
                .map(|&(first, last)| if first == last || last == 0xFF { 2 } else { 3 })
                .sum()
        };
        if cost(&outside) < cost(&inside) { (outside, true) } else { (inside, false) }
    }

    /// A bit for each low half that a member has beside the high half `high`.
    pub fn row(self, high: usize) -> u16 {
        (self.0[high / 8] >> (high % 8 * 16)) as u16
    }

    /// Every byte whose high half is in `highs` and whose low half is in `lows`.
    pub fn rectangle(highs: u16, lows: u16) -> Self {
        let mut halves = [0; 2];
        for high in (0..16).filter(|high| highs >> high & 1 != 0) {
            halves[high / 8] |= u128::from(lows) << (high % 8 * 16);
        }
        Self(halves)
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}
