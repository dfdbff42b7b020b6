//! A lexer's DFA as a table.

use static_regex_format::half_word;

use super::{NO_RULE, Offer, Symbols};

/// A transition table. State 0 is dead, and a transition accepts *before* it consumes its symbol.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// Gives the column.
    pub symbols: Symbols<'a>,
    /// The start state after each symbol, or one for all, in 16 bits.
    pub starts: &'a [u8],
    /// For each state and symbol, the number of a transition.
    pub cells: &'a [u8],
    /// Whether those numbers have 16 bits, and not 8.
    pub is_wide: bool,
    /// For each transition, the next state and the rule that matches, in 16 bits each.
    pub transitions: &'a [u8],
}

impl Table<'_> {
    /// The last match that the DFA finds from `start`, and how far it has read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&self, text: &[u8], start: usize) -> (Offer, usize) {
        let (mut state, mut at, mut last) = (self.start(text, start), start, Offer::none(start));
        loop {
            let (symbol, next) = self.symbols.read(text, at);
            let (target, rule) = self.step(state, symbol);
            if let Some(rule) = rule {
                last.note(rule, at);
            }
            if target == 0 {
                return (last, at);
            }
            (state, at) = (target, next);
        }
    }

    #[inline(always)]
    pub(super) fn start(&self, text: &[u8], at: usize) -> usize {
        let context = if self.starts.len() == 2 { 0 } else { self.symbols.before(text, at) };
        half_word(self.starts, context)
    }

    /// The state after `symbol`, and the rule that matches before it.
    #[inline(always)]
    pub(super) fn step(&self, state: usize, symbol: usize) -> (usize, Option<usize>) {
        let cell = state * (self.symbols.classifier.edge + 1) + symbol;
        let number =
            if self.is_wide { half_word(self.cells, cell) } else { self.cells[cell].into() };
        let [target, rule] = [0, 1].map(|part| half_word(self.transitions, 2 * number + part));
        (target, (rule != NO_RULE).then_some(rule))
    }
}
