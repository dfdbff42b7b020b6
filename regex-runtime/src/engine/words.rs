//! Tables of numbers kept in byte strings, which rustc reads far faster than lists of tokens.

/// A table of little-endian `u32`s.
#[derive(Clone, Copy, Debug)]
pub struct Words<'a>(pub &'a [u8]);

impl Words<'_> {
    /// How many words there are.
    #[inline]
    pub const fn len(self) -> usize {
        self.0.len() / 4
    }

    /// Whether there are none.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The word at `index`.
    #[inline]
    pub fn get(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0.as_chunks().0[index])
    }
}
