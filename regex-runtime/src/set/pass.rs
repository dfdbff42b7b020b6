//! One pass of an unanchored DFA over a text finds all of its patterns that match.
//!
//! With a prefilter, the DFA runs in stretches. If no match is under way after one, the prefilter
//! skips to the next candidate. Stretches grow while the skips are short, so that a text full of
//! candidates costs little more than the DFA alone.

use super::Indices;
use super::walk::Walk;
use crate::engine::{Candidates, Starts, Table, Words, utf8};

/// The stretch that is run after a long skip.
const MIN_STRETCH: usize = 8;
const MAX_STRETCH: usize = 2048;
/// A shorter skip does not pay for leaving the DFA.
const LONG_SKIP: usize = 48;

/// The DFA of several patterns.
#[derive(Clone, Copy, Debug)]
pub struct Pass<'a> {
    /// Its transitions, which accept wherever a match of any pattern ends.
    pub table: Table<'a>,
    /// For each state, the offset here of a row. For each symbol, a row has the offset of a list:
    /// a count, and the indices of that many patterns that the transition accepts.
    pub accepts: Words<'a>,
    /// How many patterns it has.
    pub patterns: usize,
    /// The states up to this one have no match under way.
    pub last_idle: usize,
    /// Whether the text is valid UTF-8 and matches start only between characters.
    pub utf8: bool,
    /// Where matches can start, if none is empty and that is worth asking.
    pub starts: Option<Starts<'a>>,
}

impl Pass<'_> {
    /// The [`Search`](super::Search) for these patterns.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search(&self, text: &[u8], at: usize, found: Option<&mut Indices>) -> bool {
        let mut walk = Walk::new(self, text, found);
        if at <= text.len() {
            self.cover(&mut walk, text, at);
        }
        walk.has_matched
    }

    /// Takes `walk` over all that may match from `at` on. `None` ends it early.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cover(&self, walk: &mut Walk<'_>, text: &[u8], mut at: usize) -> Option<()> {
        let table = &self.table;
        // The rest of a character that the search begins in reads as invalid. No match spans it,
        // but what follows must see the whole character before it.
        if self.utf8 || !table.classifier.is_symbol(0x80) {
            while text.get(at).is_some_and(|&byte| utf8::is_continuation(byte)) {
                if !self.utf8 {
                    walk.step(table.start_at(text, at), at)?;
                }
                at += 1;
            }
        }
        let (mut state, mut candidates) = (table.start_at(text, at), Candidates::default());
        let mut stretch = if self.starts.is_some() { MIN_STRETCH } else { MAX_STRETCH };
        while at < text.len() && state != 0 {
            stretch = (2 * stretch).min(MAX_STRETCH);
            if let Some(starts) = &self.starts
                && state <= self.last_idle
            {
                let start = starts.next(text, at, &mut candidates)?;
                if start - at >= LONG_SKIP {
                    stretch = MIN_STRETCH;
                }
                (state, at) = (table.start_at(text, start), start);
            }
            let end = utf8::next_boundary(text, text.len().min(at + stretch));
            (state, at) = (walk.run(state, at, end)?, end);
        }
        walk.step(state, at).map(drop)
    }

    /// The offset in `accepts` of the list of patterns that a transition accepts.
    #[inline(always)]
    pub(super) fn list(&self, state: usize, symbol: usize) -> usize {
        let number = state / (self.table.classifier.edge + 2).div_ceil(self.table.scale);
        self.accepts.get(self.accepts.get(number) as usize + symbol) as usize
    }
}
