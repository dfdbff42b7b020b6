//! A lexer's DFA as a table.

use static_regex_format::{chunk, half_word};

use super::{NO_RULE, Offer, Symbols};

/// A transition table. State 0 is dead, and a transition accepts *before* it consumes its symbol.
#[derive(Clone, Copy, Debug)]
pub struct RuleTable<'a> {
    /// Gives the column.
    pub symbols: Symbols<'a>,
    /// The start state after each symbol, or one for all, in 16 bits.
    pub starts: &'a [u8],
    /// For each state and symbol, the number of a transition.
    pub rows: Rows<'a>,
    /// For each transition, the next state and the rule that matches, in 16 bits each.
    pub transitions: &'a [u8],
}

/// The numbers of a table's transitions, in 16 bits each.
#[derive(Clone, Copy, Debug)]
pub enum Rows<'a> {
    /// One for each state and symbol, where every scan runs on the table.
    Dense(&'a [u8]),
    /// One for each run of symbols with the same transition, where size counts for more than speed.
    Sparse {
        /// For each state, the offset of its first run, in 16 bits.
        offsets: &'a [u8],
        /// For each run, its last symbol in 8 bits and then its number.
        runs: &'a [u8],
    },
}

/// One step of a scan: from `state`, on the `symbol` at the offset `at`, to `target`.
#[derive(Clone, Copy)]
pub(super) struct Transition {
    pub at: usize,
    pub state: usize,
    pub symbol: usize,
    pub target: usize,
}

impl RuleTable<'_> {
    /// The last match that the DFA finds from `start`, and how far it has read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&self, text: &[u8], start: usize) -> (Offer, usize) {
        self.scan_until(text, start, |_, _| false)
    }

    /// The same, but it stops after a transition of which `is_last` holds, given the last match.
    #[inline(always)]
    pub(super) fn scan_until(
        &self,
        text: &[u8],
        start: usize,
        mut is_last: impl FnMut(Transition, Offer) -> bool,
    ) -> (Offer, usize) {
        let (mut state, mut at, mut last) = (self.start(text, start), start, Offer::none(start));
        loop {
            let (symbol, next) = self.symbols.read(text, at);
            let (target, rule) = self.step(state, symbol);
            if let Some(rule) = rule {
                last.note(rule, at);
            }
            if is_last(Transition { at, state, symbol, target }, last) || target == 0 {
                return (last, at);
            }
            (state, at) = (target, next);
        }
    }

    #[inline(always)]
    fn start(&self, text: &[u8], at: usize) -> usize {
        let context = if self.starts.len() == 2 { 0 } else { self.symbols.before(text, at) };
        half_word(self.starts, context)
    }

    /// The state after `symbol`, and the rule that matches before it.
    #[inline(always)]
    pub(super) fn step(&self, state: usize, symbol: usize) -> (usize, Option<usize>) {
        let number = match self.rows {
            Rows::Dense(cells) => {
                half_word(cells, state * (self.symbols.classifier.edge + 1) + symbol)
            }
            Rows::Sparse { offsets, runs } => {
                let mut at = half_word(offsets, state);
                loop {
                    let &[last, low, high] = chunk(runs, at);
                    if symbol <= last.into() {
                        break u16::from_le_bytes([low, high]).into();
                    }
                    at += 3;
                }
            }
        };
        let [target, rule] = [0, 1].map(|part| half_word(self.transitions, 2 * number + part));
        (target, (rule != NO_RULE).then_some(rule))
    }
}
