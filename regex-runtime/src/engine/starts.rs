//! Where a match can start.

use super::utf8;

/// The prefilter's progress through one text.
#[derive(Debug, Default)]
pub struct Candidates {}

/// Finds the offsets at which an anchored attempt is worth making.
#[derive(Clone, Copy, Debug)]
pub struct Starts<'a> {
    /// Whether the text is valid UTF-8 and matches start only between characters.
    pub utf8: bool,
    /// Whether matches start only at offset 0.
    pub anchored: bool,
    /// The fewest bytes that a match spans.
    pub min_len: usize,
    /// Unused.
    pub data: &'a [u8],
}

impl Starts<'_> {
    /// The first offset from `at` on where a match may start. With one `Candidates`, `at` must
    /// never decrease.
    #[inline(always)]
    pub fn next(&self, text: &[u8], at: usize, _: &mut Candidates) -> Option<usize> {
        let at = if self.utf8 { utf8::next_boundary(text, at) } else { at };
        (text.len().checked_sub(at)? >= self.min_len && (at == 0 || !self.anchored)).then_some(at)
    }

    /// Where to go on looking, given that no match starts at `start`.
    #[inline(always)]
    pub fn after_failure(&self, _: &[u8], start: usize) -> usize {
        start + 1
    }
}
