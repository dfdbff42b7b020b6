//! A DFA as a table, with a row for each state and a column for each symbol.
//!
//! Whether a match ends at an offset can depend on the next character, as with `\b`, so it is
//! transitions that accept, *before* they consume their symbol.

use static_regex_format::{ACCEPT, ByteClass, half_word};

use super::{Attempt, Classifier, Wide};
use crate::engine::{UNSET, scan};

/// A transition table of 16-bit cells. State 0 is dead.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// Gives the column. That of "decode the character" is dead in every row.
    pub classifier: Classifier<'a>,
    /// The next state, plus [`ACCEPT`] where the transition accepts.
    pub cells: &'a [u8],
    /// The power of two that a state is multiplied by to give its row: 0 in all but large tables.
    pub scale: u32,
    /// The start state after each symbol, or one for all.
    pub starts: &'a [u8],
    /// The first of the states that loop on most bytes, as that of `[^"]*` does. They come last,
    /// and a scan skips their loops.
    pub first_skipping: usize,
    /// The difference between the numbers of two neighbouring states.
    pub spacing: u32,
    /// For each of those last states, the `ByteClass` that it loops on.
    pub skips: &'a [u8],
}

impl Table<'_> {
    /// Matches at `start`, up to the first accepting transition if `takes_any_end` and else the last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt(
        &self,
        wide: &Wide<'_>,
        text: &[u8],
        start: usize,
        takes_any_end: bool,
    ) -> Attempt {
        let context =
            if self.starts.len() == 2 { 0 } else { self.classifier.before(wide, text, start) };
        let (mut state, mut at, mut end) = (half_word(self.starts, context), start, UNSET);
        loop {
            // The column is found apart from the state, so that a step waits only for the load before it.
            while let Some(&byte) = text.get(at) {
                let column = self.cells.get(2 * self.symbol(byte)..).unwrap_or_default();
                let cell =
                    half_word(column, if self.scale == 0 { state } else { state << self.scale });
                // One comparison finds the dead state, a skipping state and an accepting
                // transition.
                if cell.wrapping_sub(1) >= self.first_skipping - 1 {
                    break;
                }
                (state, at) = (cell, at + 1);
            }
            let (symbol, next) = self.classifier.read(wide, text, at);
            let cell = self.cell(state, symbol);
            state = cell & !ACCEPT;
            if cell != state {
                end = at;
            }
            if state == 0 || takes_any_end && end != UNSET {
                return Attempt { end, reached: at };
            }
            at = if state < self.first_skipping { next } else { self.skip(state, text, next) };
        }
    }

    #[inline(never)]
    fn skip(&self, state: usize, text: &[u8], at: usize) -> usize {
        let class = ByteClass::at(
            self.skips,
            ((state - self.first_skipping) as u32 / self.spacing) as usize * ByteClass::SIZE,
        );
        if text.get(at).is_some_and(|&byte| class.contains(byte)) {
            scan::skip(class, text, at)
        } else {
            at
        }
    }

    #[inline(always)]
    fn symbol(&self, byte: u8) -> usize {
        self.classifier.bytes[usize::from(byte)].into()
    }

    #[inline(always)]
    fn cell(&self, state: usize, symbol: usize) -> usize {
        half_word(self.cells, (state << self.scale) + symbol)
    }
}
