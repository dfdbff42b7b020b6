//! Sets of bytes.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

use static_regex_format::ByteClass;

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct ByteSet {
    ascii: u128,
    rest: u128,
}

impl ByteSet {
    /// No byte.
    pub const NONE: Self = Self { ascii: 0, rest: 0 };
    /// Every byte.
    pub const ALL: Self = Self { ascii: u128::MAX, rest: u128::MAX };
    /// The ASCII bytes.
    pub const ASCII: Self = Self { ascii: u128::MAX, rest: 0 };
    /// The bytes that continue a UTF-8 character.
    pub const CONTINUATIONS: Self = Self { ascii: 0, rest: u64::MAX as u128 };

    /// One byte.
    pub fn of(byte: u8) -> Self {
        let bit = 1 << (byte & 0x7F);
        if byte < 0x80 { Self { ascii: bit, rest: 0 } } else { Self { ascii: 0, rest: bit } }
    }

    /// The bytes from `first` to `last`, inclusive.
    pub fn range(first: u8, last: u8) -> Self {
        let (from, to) = (u128::MAX << (first & 0x7F), u128::MAX >> (127 - (last & 0x7F)));
        match (first < 0x80, last < 0x80) {
            (true, true) => Self { ascii: from & to, rest: 0 },
            (true, false) => Self { ascii: from, rest: to },
            (false, true) => Self::NONE,
            (false, false) => Self { ascii: 0, rest: from & to },
        }
    }

    /// Whether `byte` is a member.
    pub fn contains(self, byte: u8) -> bool {
        (if byte < 0x80 { self.ascii } else { self.rest }) >> (byte & 0x7F) & 1 != 0
    }

    /// Whether there are no members.
    pub fn is_empty(self) -> bool {
        self.ascii | self.rest == 0
    }

    /// Whether every member is ASCII.
    pub fn is_ascii(self) -> bool {
        self.rest == 0
    }

    /// Whether some byte is in both sets.
    pub fn meets(self, other: Self) -> bool {
        self.ascii & other.ascii | self.rest & other.rest != 0
    }

    /// How many members there are.
    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.rest.count_ones()) as usize
    }

    /// The least member.
    pub fn first(self) -> Option<u8> {
        match self {
            Self { ascii: 0, rest: 0 } => None,
            Self { ascii: 0, rest } => Some(128 + rest.trailing_zeros() as u8),
            Self { ascii, .. } => Some(ascii.trailing_zeros() as u8),
        }
    }

    /// The members, ascending.
    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let first = self.first()?;
            let half = if first < 0x80 { &mut self.ascii } else { &mut self.rest };
            *half &= *half - 1;
            Some(first)
        })
    }

    /// The members as inclusive ranges, ascending.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let Self { ascii, rest } = self;
        let lasts = Self { ascii: ascii & !(ascii >> 1 | rest << 127), rest: rest & !(rest >> 1) };
        self.range_starts().iter().zip(lasts.iter()).collect()
    }

    /// How many ranges the members make.
    pub fn range_count(self) -> usize {
        self.range_starts().len()
    }

    fn range_starts(self) -> Self {
        let Self { ascii, rest } = self;
        Self { ascii: ascii & !(ascii << 1), rest: rest & !(rest << 1 | ascii >> 127) }
    }

    /// The ranges that a vector tests this set by most cheaply, and whether they are those of its
    /// complement. A single byte, or a range up to 0xFF, takes one instruction less.
    pub fn cheapest_ranges(self) -> (Vec<(u8, u8)>, bool) {
        let (inside, outside) = (self.ranges(), (!self).ranges());
        let cost = |ranges: &[(u8, u8)]| -> usize {
            ranges
                .iter()
                .map(|&(first, last)| if first == last || last == 0xFF { 2 } else { 3 })
                .sum()
        };
        if cost(&outside) < cost(&inside) { (outside, true) } else { (inside, false) }
    }

    /// The members whose high nibble is `high`, as a bit for each low nibble.
    pub fn row(self, high: usize) -> u16 {
        ((if high < 8 { self.ascii } else { self.rest }) >> (high % 8 * 16)) as u16
    }

    /// The nibbles of the members: bits 0 to 15 for the low ones, and 16 to 31 for the high ones.
    pub fn nibbles(self) -> u32 {
        let (mut nibbles, mut rows, mut high) = (0, self.ascii, 16);
        while high < 32 {
            if rows as u16 != 0 {
                nibbles |= 1 << high | rows as u16 as u32;
            }
            (rows, high) = match rows >> 16 {
                0 if high < 24 && self.rest != 0 => (self.rest, 24),
                0 => break,
                more => (more, high + 1),
            };
        }
        nibbles
    }

    /// The bits that differ between members, and any member with those bits set. For `[Aa]` that is
    /// `(0x20, b'a')`, so one comparison under a mask finds both.
    pub fn common_bits(self) -> (u8, u8) {
        let nibbles = self.nibbles();
        // A bit is set in some member if some nibble with that bit is there, and so for clear.
        let bits = |nibbles: u32| {
            let has = |mask: u32, bit: u8| if nibbles & mask & 0xFFFF != 0 { bit } else { 0 };
            let set = has(0xAAAA, 1) | has(0xCCCC, 2) | has(0xF0F0, 4) | has(0xFF00, 8);
            (set, has(0x5555, 1) | has(0x3333, 2) | has(0x0F0F, 4) | has(0x00FF, 8))
        };
        let (low, high) = (bits(nibbles), bits(nibbles >> 16));
        let (set, clear) = (high.0 << 4 | low.0, high.1 << 4 | low.1);
        (set & clear, set)
    }

    /// The runtime's encoding, a [`ByteClass`].
    pub fn encode(self) -> [u8; ByteClass::SIZE] {
        let is_inverted = self.len() > 128;
        let mut table = [if is_inverted { u8::MAX } else { 0 }; ByteClass::SIZE];
        let listed = if is_inverted { !self } else { self };
        for high in 0..16 {
            let mut row = listed.row(high);
            while row != 0 {
                let (entry, bit) = ByteClass::place((high as u8) << 4 | row.trailing_zeros() as u8);
                table[entry] ^= 1 << bit;
                row &= row - 1;
            }
        }
        table
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, rest: self.rest | other.rest }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        (self.ascii, self.rest) = (self.ascii | other.ascii, self.rest | other.rest);
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, rest: self.rest & other.rest }
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self { ascii: !self.ascii, rest: !self.rest }
    }
}
