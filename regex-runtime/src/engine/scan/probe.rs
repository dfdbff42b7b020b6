//! The constants that the compiler works out for a scan.

/// A test for one byte, or for those that differ from it only in some bits, as cases do.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct ByteProbe {
    /// How far ahead the byte is.
    pub offset: u8,
    /// The bits that do not matter.
    pub ignore: u8,
    /// The byte, with those bits set.
    pub value: u8,
}

/// Sorts a byte into up to eight buckets by looking up its two halves.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct NibbleProbe {
    /// How far ahead the byte is.
    pub offset: u8,
    /// The buckets that allow each low half.
    pub low: [u8; 16],
    /// The buckets that allow each high half.
    pub high: [u8; 16],
}

impl NibbleProbe {
    /// The buckets that `byte` is in.
    #[inline]
    pub fn buckets(&self, byte: u8) -> u8 {
        self.low[usize::from(byte & 0xF)] & self.high[usize::from(byte >> 4)]
    }
}

/// A test for several members of a class in a row.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Streak {
    /// The class: every byte that is in some bucket. Its offset is 0.
    pub class: NibbleProbe,
    /// How many members it takes, from 1 to [`Streak::MAX_LEN`].
    pub len: u8,
    /// Whether to count characters by their first bytes, passing over continuation bytes.
    pub chars: bool,
}

impl Streak {
    /// The longest streak that can be asked for: half of what a kernel sees at once.
    pub const MAX_LEN: u8 = 32;
}
