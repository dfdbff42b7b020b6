//! Memoised failures, as in Reps's linear maximal munch, but in bounded memory.
//!
//! With the rules `a` and `a*b`, each token of `aaaa…` is found only after reading all the rest. The
//! states that a scan passes after its last match are *dead ends*: from that state at that offset,
//! nothing matches. Reps keeps a table of them all. But each follows from the one before, so it is
//! enough to keep those of one offset, and to step them beside the next scan, which stops where it
//! meets one. No scan then passes the same state at the same offset in vain as an earlier one.
//!
//! That takes a loop over a table, which is slower than the generated code. So it begins only once the
//! code has read too much in vain.

use super::table::Transition;
use super::{Offer, RuleTable};

/// How many times over the text may be read in vain before scans start to record dead ends.
const MAX_WASTED_PASSES: u64 = 4;

/// What is known of the scans of one DFA, which has at most `64 * WORDS` states.
#[derive(Clone, Copy, Debug)]
pub struct DeadEnds<const WORDS: usize> {
    /// How many bytes have been read past the ends of matches.
    wasted: u64,
    /// The offset where `states` stand.
    at: usize,
    /// A bit for each state from which no match ends after that offset.
    states: [u64; WORDS],
}

impl<const WORDS: usize> DeadEnds<WORDS> {
    /// What is known before the first scan.
    pub const NONE: Self = Self { wasted: 0, at: 0, states: [0; WORDS] };

    /// How many bytes have been read past the ends of matches.
    pub fn wasted(&self) -> u64 {
        self.wasted
    }

    /// Whether the next scan of `text` must be [`Self::scan`], and not the generated code.
    #[inline(always)]
    pub fn has_wasted_too_much(&self, text: &[u8]) -> bool {
        self.wasted > (text.len() as u64).wrapping_mul(MAX_WASTED_PASSES)
    }

    /// Passes on the `last` match of a scan that went on until `reached`.
    #[inline(always)]
    pub fn count_waste(&mut self, last: Offer, reached: usize) -> Offer {
        self.wasted += (reached - last.end) as u64;
        last
    }

    /// Runs `scan` on a copy. No address of the lexer then leaves the caller, whose loop can keep
    /// the rest of it in registers.
    #[inline(always)]
    pub fn on_copy(&mut self, scan: impl FnOnce(&mut Self) -> Offer) -> Offer {
        let mut copy = *self;
        let offer = scan(&mut copy);
        *self = copy;
        offer
    }

    /// As [`RuleTable::scan`], but it stops at a dead end, and records its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&mut self, table: &RuleTable<'_>, text: &[u8], start: usize) -> Offer {
        let mut states = self.caught_up(table, text, start);
        let (last, reached) =
            table.scan_until(text, start, |Transition { at, state, symbol, target }, last| {
                // Unless a later match replaces this one, all that the scan does from here is in vain.
                if at == last.end {
                    (self.at, self.states) = (at, states);
                    self.states[state / 64 % WORDS] |= 1 << (state % 64);
                }
                states = step_all(table, &states, symbol);
                states[target / 64 % WORDS] >> (target % 64) & 1 != 0
            });
        self.count_waste(last, reached)
    }

    /// The dead ends at `start`.
    #[inline(always)]
    fn caught_up(&self, table: &RuleTable<'_>, text: &[u8], start: usize) -> [u64; WORDS] {
        let (mut at, mut states) = (self.at, self.states);
        while at < start && states != [0; WORDS] {
            let (symbol, next) = table.symbols.read(text, at);
            (at, states) = (next, step_all(table, &states, symbol));
        }
        if at == start { states } else { [0; WORDS] }
    }
}

/// The live states that `states` go to on `symbol`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step_all<const WORDS: usize>(
    table: &RuleTable<'_>,
    states: &[u64; WORDS],
    symbol: usize,
) -> [u64; WORDS] {
    let mut targets = [0; WORDS];
    for (index, mut word) in states.iter().copied().enumerate() {
        while word != 0 {
            let (target, _) = table.step(64 * index + word.trailing_zeros() as usize, symbol);
            targets[target / 64 % WORDS] |= u64::from(target != 0) << (target % 64);
            word &= word - 1;
        }
    }
    targets
}
