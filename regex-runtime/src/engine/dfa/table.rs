//! A DFA as a table, with a row per state and a column per symbol.
//!
//! Whether a match ends at an offset can depend on the next character, as with `\b`, so it is
//! transitions that accept, *before* they consume their symbol.

use core::hint::select_unpredictable;

use super::{Attempt, Classifier, Trie, Wide};
use crate::engine::UNSET;

/// A transition table. State 0 is dead.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// Gives the column. That of "decode the character" is dead in every row.
    pub classifier: &'a Classifier<'a>,
    /// Little-endian `u16`s: the next state, plus [`Table::ACCEPT`] where the transition accepts.
    pub cells: &'a [u8],
    /// What a state is multiplied by to give its row's first cell: 1 in all but large tables.
    pub scale: usize,
    /// Little-endian `u16`s: the start state after each symbol, or one for all.
    pub starts: &'a [u8],
    /// Little-endian `u16`s, or none: for each state and two symbols, the first cell here of the
    /// state after them, or 0 if either step accepts or dies. A step waits for the load before it,
    /// so this doubles the speed.
    pub pairs: &'a [u8],
}

#[inline(always)]
pub(super) fn entry(table: &[u8], index: usize) -> usize {
    u16::from_le_bytes(table.as_chunks().0[index]).into()
}

impl Table<'_> {
    /// The bit of a cell that marks an accepting transition.
    pub const ACCEPT: usize = 0x8000;

    /// The start state, given what gives the symbol on the other side of the start.
    #[inline(always)]
    pub(super) fn start(&self, neighbor: impl FnOnce() -> usize) -> usize {
        entry(self.starts, if self.starts.len() == 2 { 0 } else { neighbor() })
    }

    /// The start state for reading forwards from `at`.
    #[inline(always)]
    pub fn start_at(&self, text: &[u8], at: usize) -> usize {
        self.start(|| self.classifier.read_back(text, at).0)
    }

    /// The next state, and whether the transition accepts.
    #[inline(always)]
    pub fn step(&self, state: usize, symbol: usize) -> (usize, bool) {
        let cell = self.cell(state, symbol);
        (cell & !Self::ACCEPT, cell & Self::ACCEPT != 0)
    }

    /// Steps over the commonest symbols, no further than the first transition that accepts or dies,
    /// and returns the state and the offset.
    #[inline(always)]
    pub fn glide(&self, text: &[u8], mut state: usize, mut at: usize) -> (usize, usize) {
        if !self.pairs.is_empty() {
            (state, at) = self.glide_by_pairs(text, state, at);
        }
        while let Some(&byte) = text.get(at) {
            let cell = self.cell(state, self.symbol(byte));
            if cell as i16 <= 0 {
                return match self.classifier.wide {
                    Wide::Trie(trie) if byte >= 0x80 => self.glide_by_chars(trie, text, state, at),
                    _ => (state, at),
                };
            }
            (state, at) = (cell, at + 1);
        }
        (state, at)
    }

    #[inline(always)]
    fn glide_by_pairs(&self, text: &[u8], mut state: usize, mut at: usize) -> (usize, usize) {
        // An odd byte goes first, where it needs no branch.
        if let Some(&byte) = text.get(at) {
            let cell = self.cell(state, self.symbol(byte));
            let is_taken = (cell as i16 > 0) & ((text.len() - at) % 2 == 1);
            (state, at) = (select_unpredictable(is_taken, cell, state), at + usize::from(is_taken));
        }
        let stride = self.classifier.edge + 2;
        let mut row = state * stride;
        for &[first, second] in text.get(at..).unwrap_or_default().as_chunks().0 {
            let column = self.symbol(first) * stride + self.symbol(second);
            match entry(&self.pairs[2 * column..], row) {
                0 => break,
                next => (row, at) = (next, at + 2),
            }
        }
        (row / stride, at)
    }

    /// Text in a two-byte script keeps changing to ASCII and back, so this takes either without a
    /// branch. It returns now and then, in case the text has gone back to ASCII for good.
    #[inline(always)]
    fn glide_by_chars(
        &self,
        trie: &Trie<'_>,
        text: &[u8],
        mut state: usize,
        mut at: usize,
    ) -> (usize, usize) {
        let end = text.len().saturating_sub(1).min(at + 256);
        while at < end {
            let (lead, tail) = (text[at], text[at + 1]);
            let code = usize::from(lead & 0x1F) << 6 | usize::from(tail & 0x3F);
            let is_pair = (u16::from_le_bytes([lead, tail]) & 0xC0E0 == 0x80C0) & (code >= 0x80);
            let code = select_unpredictable(lead < 0x80, lead.into(), code);
            let cell = self.cell(state, trie.short[code].into());
            if select_unpredictable(is_pair | (lead < 0x80), cell, 0) as i16 <= 0 {
                break;
            }
            (state, at) = (cell, at + 1 + usize::from(lead >> 7));
        }
        (state, at)
    }

    #[inline(always)]
    fn symbol(&self, byte: u8) -> usize {
        self.classifier.bytes[usize::from(byte)].into()
    }

    #[inline(always)]
    fn cell(&self, state: usize, symbol: usize) -> usize {
        entry(self.cells, state * self.scale + symbol)
    }

    /// Matches at `start`, up to the first accepting transition if `EARLIEST` and else the last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt<const EARLIEST: bool>(&self, text: &[u8], start: usize) -> Attempt {
        let (mut state, mut at, mut end) = (self.start_at(text, start), start, UNSET);
        loop {
            (state, at) = self.glide(text, state, at);
            let (symbol, next) = self.classifier.read_often(text, at);
            let accepts;
            (state, accepts) = self.step(state, symbol);
            if accepts {
                end = at;
            }
            if state == 0 || EARLIEST && accepts {
                return Attempt { end, reached: at };
            }
            at = next;
        }
    }

    /// For a table that reads backwards: the earliest start, from `floor` on, of a match that ends
    /// at `end`.
    #[inline(always)]
    pub fn earliest_start(&self, text: &[u8], floor: usize, end: usize) -> usize {
        let mut state = self.start(|| self.classifier.read(text, end).0);
        let (mut at, mut start) = (end, end);
        loop {
            let (symbol, previous) = self.classifier.read_back(text, at);
            let accepts;
            (state, accepts) = self.step(state, symbol);
            if accepts {
                start = at;
            }
            if state == 0 || previous < floor {
                return start;
            }
            at = previous;
        }
    }
}
