//! Sets of characters or bytes, as engines without an alphabet test them.

use super::{Words, utf8};

/// A view of an encoded set. Bytes past its end are ignored, so many can share one table.
///
/// | Bytes | Content |
/// |---|---|
/// | 32 | A bit for each member below 256 |
/// | 1 | 1 for a set of characters, 0 for a set of bytes |
/// | 3 | How many ranges follow, little-endian |
/// | 8 each | The first and last member of each range that reaches 256 or above, in order |
#[derive(Clone, Copy, Debug)]
pub struct Set<'a>(pub &'a [u8]);

impl Set<'_> {
    /// Whether members are characters, and not bytes.
    #[inline(always)]
    pub fn holds_chars(self) -> bool {
        self.0[32] != 0
    }

    /// Whether the byte or scalar value `code` is a member.
    #[inline]
    pub fn contains(self, code: u32) -> bool {
        if code < 256 {
            return self.0[code as usize / 8] >> (code % 8) & 1 != 0;
        }
        let words = Words(&self.0[32..]);
        let (mut low, mut high) = (0, words.get(0) as usize >> 8);
        while low < high {
            let middle = (low + high) / 2;
            if code < words.get(1 + 2 * middle) {
                high = middle;
            } else if code > words.get(2 + 2 * middle) {
                low = middle + 1;
            } else {
                return true;
            }
        }
        false
    }

    /// The character or byte that starts at `at`, and its length.
    #[inline]
    pub fn read(self, text: &[u8], at: usize) -> Option<(u32, usize)> {
        match *text.get(at)? {
            0x80.. if self.holds_chars() => utf8::decode(text, at),
            byte => Some((byte.into(), 1)),
        }
    }

    /// The character or byte that ends at `at`, and its length.
    #[inline]
    pub fn read_back(self, text: &[u8], at: usize) -> Option<(u32, usize)> {
        match *text.get(at.checked_sub(1)?)? {
            0x80.. if self.holds_chars() => utf8::decode_last(text, at),
            byte => Some((byte.into(), 1)),
        }
    }

    /// The end of the member that starts at `at`.
    #[inline]
    pub fn step(self, text: &[u8], at: usize) -> Option<usize> {
        let (code, len) = self.read(text, at)?;
        self.contains(code).then_some(at + len)
    }

    /// The start of the member that ends at `at`.
    #[inline]
    pub fn step_back(self, text: &[u8], at: usize) -> Option<usize> {
        let (code, len) = self.read_back(text, at)?;
        self.contains(code).then_some(at - len)
    }
}
