//! A DFA as a table, with a row per state and a column per symbol.
//!
//! Whether a match ends at an offset can depend on the next character, as with `\b`, so it is
//! transitions that accept, *before* they consume their symbol.

use super::{Attempt, Classifier};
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
        let cell = entry(self.cells, state * self.scale + symbol);
        (cell & !Self::ACCEPT, cell & Self::ACCEPT != 0)
    }

    /// Steps over single-byte symbols up to the first transition that accepts or dies, and returns
    /// the state and the offset before it.
    #[inline(always)]
    pub fn glide(&self, text: &[u8], mut state: usize, mut at: usize) -> (usize, usize) {
        while let Some(&byte) = text.get(at) {
            let symbol = usize::from(self.classifier.bytes[usize::from(byte)]);
            let cell = entry(self.cells, state * self.scale + symbol);
            if cell as i16 <= 0 {
                break;
            }
            (state, at) = (cell, at + 1);
        }
        (state, at)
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
