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
    /// The shortest text that matches.
    pub min_len: usize,
    /// The longest text that is read, an even number up to [`Field::MAX_WIDTH`].
    pub width: usize,
}

const TOP_BITS: u64 = u64::from_ne_bytes([0x80; 8]);

impl Field<'_> {
    /// Beyond this, padding costs more than branches do.
    pub const MAX_WIDTH: usize = 32;

    /// Matches all of `text`, unless it is too long or not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt(&self, text: &[u8]) -> Option<Attempt> {
        let mut state = self.start;
        if text.len() > self.width.min(16) {
            if text.len() > self.width {
                return None;
            }
            state = self.read(
                state,
                &text[..text.len() - 16],
                (self.min_len.saturating_sub(16), self.width - 16),
            )?;
        }
        let is_match =
            self.read(state, text, (self.min_len, self.width.min(16)))? >= self.first_accepting;
        Some(Attempt {
            end: select_unpredictable(is_match, text.len(), UNSET),
            reached: text.len(),
        })
    }

    /// The state after the last `width` bytes of `text`, if they are ASCII.
    #[inline(always)]
    fn read(
        &self,
        mut state: usize,
        text: &[u8],
        (min_len, width): (usize, usize),
    ) -> Option<usize> {
        let (plain, marked) = (last_words(text, 0, min_len), last_words(text, TOP_BITS, min_len));
        if (if width > 8 { plain[0] } else { 0 } | plain[1]) & TOP_BITS != 0 {
            return None;
        }
        let bytes = marked.map(u64::to_le_bytes);
        let symbol = |at: usize| usize::from(self.symbols[usize::from(bytes[at / 8][at % 8])]);
        for pair in 8 - width / 2..8 {
            state =
                entry(self.cells, state + (symbol(2 * pair) * self.radix + symbol(2 * pair + 1)));
        }
        Some(state)
    }
}
