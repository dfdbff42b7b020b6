//! Validates a short ASCII text with no branch that depends on it.
//!
//! On a field such as a date or an address, a mispredicted branch costs as much as reading all of
//! it. So the text is padded to a fixed width, with a symbol that changes no state, and a table
//! takes it two bytes at a time.

use core::hint::select_unpredictable;

use super::Attempt;
use super::table::entry;
use crate::engine::scan::last_words;
use crate::engine::{ByteTable, UNSET};

/// A DFA that matches whole texts, laid out for pairs of symbols.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    /// The symbol of each ASCII byte with its top bit set. Padding is byte 0 and symbol 0.
    pub symbols: &'a ByteTable,
    /// How many symbols there are.
    pub radix: usize,
    /// Little-endian `u16`s: for each state and pair of symbols, the next state's first cell.
    pub cells: &'a [u8],
    /// The start state.
    pub start: usize,
    /// The states from this one on accept.
    pub first_accepting: usize,
    /// The longest text that is read, an even number up to [`Field::MAX_WIDTH`].
    pub width: usize,
}

/// From offset `n`, the top bits of `n` bytes after 16 - `n` of padding.
const MARKS: &[u8; 32] = &{
    let mut marks = [0; 32];
    marks.split_at_mut(16).1.copy_from_slice(&[0x80; 16]);
    marks
};

impl Field<'_> {
    /// Beyond this, padding costs more than branches do.
    pub const MAX_WIDTH: usize = 32;

    /// Matches all of `text`, unless it is too long or not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt(&self, text: &[u8]) -> Option<Attempt> {
        let (len, mut state) = (text.len(), self.start);
        if len > self.width {
            return None;
        }
        if let Some(first) = text.first_chunk().filter(|_| len > 16) {
            let head = u128::from_le_bytes(*first) << (8 * (32 - len));
            state =
                self.read(state, [head as u64, (head >> 64) as u64], len - 16, self.width - 16)?;
        }
        state = self.read(state, last_words(text, self.width), len.min(16), self.width.min(16))?;
        let end = select_unpredictable(state >= self.first_accepting, len, UNSET);
        Some(Attempt { end, reached: len })
    }

    /// The state after the last `width` bytes of `words`, of which `len` are text, if that is ASCII.
    #[inline(always)]
    fn read(&self, mut state: usize, words: [u64; 2], len: usize, width: usize) -> Option<usize> {
        if (words[0] | words[1]) & u64::from_ne_bytes([0x80; 8]) != 0 {
            return None;
        }
        let marks = MARKS[len..][..16].as_chunks().0;
        let bytes =
            [0, 1].map(|word| (words[word] | u64::from_le_bytes(marks[word])).to_le_bytes());
        let symbol = |at: usize| usize::from(self.symbols[usize::from(bytes[at / 8][at % 8])]);
        for pair in 8 - width / 2..8 {
            state =
                entry(self.cells, state + (symbol(2 * pair) * self.radix + symbol(2 * pair + 1)));
        }
        Some(state)
    }
}
