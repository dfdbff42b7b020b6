//! What generated lexers are built from. Nothing here is a stable API.
//!
//! A lexer has numbered *rules*, each a pattern. At one offset, each of its DFAs and each engine of an
//! irregular rule makes an [`Offer`], and the best of those is the token.

mod ahead;
mod dead_ends;
mod keywords;
mod pinned;
mod starts;
mod symbols;
mod table;

pub use ahead::SearchAhead;
pub use dead_ends::DeadEnds;
pub use keywords::Keywords;
pub use pinned::Pinned;
pub use starts::Starts;
pub use symbols::{Decoder, Symbols};
pub use table::{Rows, RuleTable};

use crate::engine::Run;

/// The number of no rule. It is greater than that of any.
pub const NO_RULE: usize = 0xFFFF;

/// A match at an offset that the caller knows.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    /// The rule that matches, or [`NO_RULE`].
    pub rule: usize,
    /// Where the match ends or, without one, where it was sought.
    pub end: usize,
}

impl Offer {
    /// That nothing matches at `start`.
    #[inline(always)]
    pub const fn none(start: usize) -> Self {
        Self { rule: NO_RULE, end: start }
    }

    /// Replaces this with a match of `rule` up to `end`.
    #[inline(always)]
    pub fn note(&mut self, rule: usize, end: usize) {
        *self = Self { rule, end };
    }

    /// The longer of the two or, in a tie, that of the earlier rule.
    #[inline(always)]
    #[must_use]
    pub fn or_longer(self, other: Self) -> Self {
        if (other.end, self.rule) > (self.end, other.rule) { other } else { self }
    }

    /// This offer, which was made at `start`.
    #[inline(always)]
    pub const fn at(self, start: usize) -> Found {
        Found { rule: self.rule, start, end: self.end }
    }
}

/// A match, or the offset where there is none.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// The rule that matches, or [`NO_RULE`].
    pub rule: usize,
    /// Where the match starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

/// What each scan of one text leaves for the next. Scans must start at rising offsets.
#[derive(Debug)]
pub struct History<const DFAS: usize, const WORDS: usize, const ENGINES: usize> {
    /// The failures of each DFA that can read any distance past its last match.
    pub dead_ends: [DeadEnds<WORDS>; DFAS],
    /// The scratch and the groups of each rule that has an engine.
    pub pinned: [Pinned; ENGINES],
}

impl<const DFAS: usize, const WORDS: usize, const ENGINES: usize> Default
    for History<DFAS, WORDS, ENGINES>
{
    #[inline]
    fn default() -> Self {
        Self { dead_ends: [DeadEnds::NONE; DFAS], pinned: core::array::from_fn(|_| Pinned::new()) }
    }
}

/// A copy keeps the dead ends. What engines know is on the heap, and is learnt again.
impl<const DFAS: usize, const WORDS: usize, const ENGINES: usize> Clone
    for History<DFAS, WORDS, ENGINES>
{
    #[inline]
    fn clone(&self) -> Self {
        Self { dead_ends: self.dead_ends, ..Self::default() }
    }
}

impl<const DFAS: usize, const WORDS: usize, const ENGINES: usize> History<DFAS, WORDS, ENGINES> {
    /// How many bytes the DFAs have read past the ends of their matches.
    pub fn wasted(&self) -> u64 {
        self.dead_ends.iter().map(DeadEnds::wasted).sum()
    }
}

/// The first offset from `at` on that does not continue `run`. A lexer has many runs and meets the end
/// of its text once, so this is shorter than [`Run::skip`] and slower there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(run: &Run<N>, text: &[u8], mut at: usize) -> usize {
    while let Some(block) = text.get(at..at.wrapping_add(16)) {
        let len = run.skip(block, 0);
        if len < 16 {
            return at + len;
        }
        at += 16;
    }
    skip_slowly(&run.ranges, run.negated, text, at)
}

/// Being cold, it stays a call. `#[inline]` has it compiled with its callers, so that a small lexer links
/// no object file of this crate, whose tables for unwinding would all come along.
#[cold]
#[inline]
fn skip_slowly(ranges: &[(u8, u8)], negated: bool, text: &[u8], mut at: usize) -> usize {
    let is_listed = |byte: u8| ranges.iter().any(|&(first, last)| (first..=last).contains(&byte));
    while text.get(at).is_some_and(|&byte| is_listed(byte) != negated) {
        at += 1;
    }
    at
}

/// The offer of a token that ends with `symbol`, whose rule is in `rules`. One look-up for all such
/// symbols, as for the tokens `(`, `)` and `,`, spares a branch that is hard to predict.
#[inline(always)]
pub fn by_symbol(rules: &[u8], symbol: usize, end: usize) -> Offer {
    Offer { rule: rules[symbol].into(), end }
}
