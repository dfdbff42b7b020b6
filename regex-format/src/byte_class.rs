//! A set of bytes that is as quick to test with vectors as one byte at a time.

/// A bit for each byte, in the order of Hyperscan's *truffle*: one table of 16 for ASCII and one for
/// the rest. The low nibble of a byte picks an entry, and the next three bits pick a bit of that.
#[derive(Clone, Copy, Debug)]
pub struct ByteClass<'a>(pub &'a [u8; ByteClass::SIZE]);

impl<'a> ByteClass<'a> {
    /// How many bytes one takes.
    pub const SIZE: usize = 32;

    /// The class at `offset` of `table`.
    #[inline(always)]
    pub fn at(table: &'a [u8], offset: usize) -> Self {
        Self(crate::chunk(table, offset))
    }

    /// The entry and the bit that stand for `byte`.
    #[inline(always)]
    pub const fn place(byte: u8) -> (usize, u8) {
        ((byte >> 3 & 16 | byte & 15) as usize, byte >> 4 & 7)
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        let (entry, bit) = Self::place(byte);
        self.0[entry] >> bit & 1 != 0
    }
}
