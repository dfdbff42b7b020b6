//! A branch-free DFA for a pattern that must match all of a short ASCII text, such as
//! `^\d{1,3}(\.\d{1,3}){3}$` on an address.
//!
//! On such a text, one mispredicted branch costs as much as reading all of it. So the text is
//! padded in front to a fixed width, with a symbol that changes no state, and a table takes it two
//! bytes at a time.

use static_regex_format::{chunk, half_word};

use crate::engine::scan::last_words;

/// A DFA that matches whole texts, laid out for pairs of symbols.
#[derive(Clone, Copy, Debug)]
pub struct BranchFreeDfa<'a> {
    /// Two tables of 256 little-endian `u16`s, for the first and the second byte of a pair. Their
    /// entries add up to the offset of a column in `cells`. A byte of text is looked up with its
    /// top bit set, which tells it from padding, byte 0.
    pub columns: &'a [u8; 1024],
    /// From each column on, the next state of each state. 256 bytes can be read from any column.
    pub cells: &'a [u8],
    /// The start state.
    pub start: u8,
    /// The states from this one on accept.
    pub first_accepting: u8,
    /// The longest text that is read, an even number up to [`MAX_BRANCH_FREE_LEN`](static_regex_format::MAX_BRANCH_FREE_LEN).
    pub width: usize,
}

/// The 16 bytes from offset `n` on set the top bits of the last `n` of 16 bytes.
const MARKS: &[u8; 32] = b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
    \x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80";

impl BranchFreeDfa<'_> {
    /// Whether all of `text` matches, or `None` if it is too long or not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decide(&self, text: &[u8]) -> Option<bool> {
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
        Some(state >= self.first_accepting)
    }

    /// The state after the last `width` bytes of `words`, of which `len` are text, if that is ASCII.
    #[inline(always)]
    fn read(&self, mut state: u8, words: [u64; 2], len: usize, width: usize) -> Option<u8> {
        if (words[0] | words[1]) & u64::from_ne_bytes([0x80; 8]) != 0 {
            return None;
        }
        let marks: &[u8; 16] = chunk(MARKS, len);
        let bytes = [0, 1]
            .map(|word| (words[word] | u64::from_le_bytes(*chunk(marks, 8 * word))).to_le_bytes());
        let part =
            |at: usize| half_word(self.columns, at % 2 * 256 + usize::from(bytes[at / 8][at % 8]));
        for pair in 8 - width / 2..8 {
            // The column is found apart from the state, so that only one load waits for another.
            let column = part(2 * pair) + part(2 * pair + 1);
            state = self.cells[column..column + 256][usize::from(state)];
        }
        Some(state)
    }
}
