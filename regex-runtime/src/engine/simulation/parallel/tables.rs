//! What a position automaton knows besides its edges.
//!
//! Which assertions hold at an offset is its *context*, and follows from the symbols on either side.

use super::bits::Bits;
use crate::engine::{Classifier, Words};

/// Which of the matches that start at one offset wins.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Winner {
    /// There is only one, since every match takes this many steps.
    Fixed(usize),
    /// Always the shortest.
    Shortest,
    /// Always the longest.
    Longest,
    /// That depends on the priorities along the way.
    Ranked,
}

/// The tables of a position automaton.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The last position, which stands for a match. The first stands for the start.
    pub accept: usize,
    /// For each symbol, the positions that read it, as little-endian `u64`s.
    pub readers: &'a [u8],
    /// For each symbol and for the edge of the text, its *side*: how the assertions see it.
    pub sides: &'a [u8],
    /// How many sides there are.
    pub side_count: usize,
    /// The context between two sides, in a row for each side before. Empty without assertions.
    pub contexts: &'a [u8],
    /// Each position's edges in priority order, as a list that begins at its index. An entry is
    /// four words: the target, a mask of contexts, an index into `saves`, and the next entry or 0.
    pub moves: &'a [u8],
    /// Lists of the slots that a move sets, as words, each ended by 0.
    pub saves: &'a [u8],
    /// Which match wins.
    pub winner: Winner,
    /// The most bytes that a match spans, if there is a bound.
    pub max_len: Option<usize>,
}

impl Tables<'_> {
    /// The positions that read `symbol`.
    #[inline(always)]
    pub(super) fn readers<const W: usize>(&self, symbol: usize) -> Bits<W> {
        let words = self.accept / 64 + 1;
        let row = &self.readers.as_chunks().0[symbol * words..][..words];
        Bits::from_fn(|index| row.get(index).map_or(0, |&word| u64::from_le_bytes(word)))
    }

    /// The context at `at`, as a mask with one bit.
    #[inline(always)]
    pub(super) fn context(&self, symbols: &Classifier<'_>, text: &[u8], at: usize) -> u32 {
        if self.contexts.is_empty() {
            return 1;
        }
        let before = self.sides[symbols.read_back(text, at).0];
        let after = self.sides[symbols.read_often(text, at).0];
        1 << self.contexts[usize::from(before) * self.side_count + usize::from(after)]
    }

    /// The four words of an entry of [`Self::moves`].
    #[inline(always)]
    pub(super) fn move_at(&self, index: usize) -> [u32; 4] {
        let words = Words(&self.moves.as_chunks::<16>().0[index]);
        [words.get(0), words.get(1), words.get(2), words.get(3)]
    }
}
