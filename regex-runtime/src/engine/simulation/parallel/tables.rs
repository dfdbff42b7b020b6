//! What a position automaton knows besides its edges, and how it reads the text.
//!
//! Characters that the pattern cannot tell apart share a *class*. Which assertions hold at an offset
//! is its *context*, and follows from the classes on either side.

use super::bits::Bits;
use crate::engine::{Words, utf8};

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
    /// Whether a step reads a character, and not a byte.
    pub by_chars: bool,
    /// The class of each byte, or of the first characters. Class 0 is invalid UTF-8.
    pub classes: &'a [u8],
    /// For the other characters, sorted words: the first of a run in the top 24 bits, then its class.
    pub runs: &'a [u8],
    /// For each class, the positions that read it, as little-endian `u64`s.
    pub readers: &'a [u8],
    /// For each class, how assertions see it. Side 0 is the edge of the text.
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
    /// The class that starts at `at`, which is inside the text, and where it ends.
    #[inline(always)]
    pub(super) fn read(&self, text: &[u8], at: usize) -> (usize, usize) {
        match text[at] {
            0x80.. if self.by_chars => {
                let (class, len) = self.classify(utf8::decode(text, at));
                (class, at + len)
            }
            byte => (self.classes[usize::from(byte)].into(), at + 1),
        }
    }

    /// The class that ends at `at`, which is not 0, and where it starts.
    #[inline(always)]
    pub(super) fn read_back(&self, text: &[u8], at: usize) -> (usize, usize) {
        match text[at - 1] {
            0x80.. if self.by_chars => {
                let (class, len) = self.classify(utf8::decode_last(text, at));
                (class, at - len)
            }
            byte => (self.classes[usize::from(byte)].into(), at - 1),
        }
    }

    #[inline(always)]
    fn classify(&self, decoded: Option<(u32, usize)>) -> (usize, usize) {
        let Some((code, len)) = decoded else { return (0, 1) };
        let class = self.classes.get(code as usize).copied();
        (class.unwrap_or_else(|| class_of_run(self.runs, code)).into(), len)
    }

    /// The positions that read `class`.
    #[inline(always)]
    pub(super) fn readers<const W: usize>(&self, class: usize) -> Bits<W> {
        let words = self.accept / 64 + 1;
        let row = &self.readers.as_chunks().0[class * words..][..words];
        Bits::from_fn(|index| row.get(index).map_or(0, |&word| u64::from_le_bytes(word)))
    }

    /// The context at `at`, as a mask with one bit.
    #[inline(always)]
    pub(super) fn context(&self, text: &[u8], at: usize) -> u32 {
        if self.contexts.is_empty() {
            return 1;
        }
        let before = if at == 0 { 0 } else { self.sides[self.read_back(text, at).0] };
        let after = if at >= text.len() { 0 } else { self.sides[self.read(text, at).0] };
        1 << self.contexts[usize::from(before) * self.side_count + usize::from(after)]
    }

    /// The four words of an entry of [`Self::moves`].
    #[inline(always)]
    pub(super) fn move_at(&self, index: usize) -> [u32; 4] {
        let words = Words(&self.moves.as_chunks::<16>().0[index]);
        [words.get(0), words.get(1), words.get(2), words.get(3)]
    }
}

fn class_of_run(runs: &[u8], code: u32) -> u8 {
    let runs = runs.as_chunks().0;
    runs[runs.partition_point(|&run| u32::from_le_bytes(run) >> 8 <= code) - 1][0]
}
