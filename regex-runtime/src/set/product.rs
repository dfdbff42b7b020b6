//! One pass of the product of several patterns' DFAs finds all of them that match.
//!
//! The DFA is unanchored, and reads the text in *stretches*. If no match is under way after one, a
//! prefilter may skip to the next candidate. Stretches grow while the skips are short, so that a text
//! full of candidates costs little more than the DFA alone.

use core::ops::ControlFlow;

use static_regex_format::product::UNDECODED;
use static_regex_format::word;

use super::lanes::{ProductTable, Walk};
use super::{Member, Part, Query};
use crate::engine::{Candidates, Classifier, Gate, Prefilter, Wide, utf8};

/// The bytes of the stretch after a long skip. Each further one is twice as long, up to the most.
const MIN_STRETCH: usize = 16;
const MAX_STRETCH: usize = 1024;
/// A shorter skip does not pay for leaving the DFA.
const LONG_SKIP: usize = 48;
/// How many symbols are decoded at a time where the text is not ASCII.
const DECODED: usize = 256;

/// Stands in for the symbols of bytes where the input has been decoded to symbols already.
const IDENTITY: [u8; 256] = {
    let (mut symbols, mut symbol) = ([0; 256], 0);
    while symbol < symbols.len() {
        symbols[symbol] = symbol as u8;
        symbol += 1;
    }
    symbols
};

/// The DFA of several patterns.
#[derive(Clone, Copy)]
pub struct Product<'a> {
    /// The patterns for which it finds only literals, and which their own engines must confirm. They
    /// have the first bits.
    pub filtered: &'a [Member<'a>],
    /// The index in the set of each of the others, as words.
    pub indices: &'a [u8],
    /// The table, in the format of `static_regex_format::product`.
    pub rows: &'a [u8],
    /// The 16-bit start state after each symbol.
    pub starts: &'a [u8],
    /// The symbols of bytes.
    pub classifier: Classifier<'a>,
    /// The symbols of characters beyond ASCII, unless it reads bytes.
    pub wide: Option<&'a Wide<'a>>,
    /// What spares it most short texts.
    pub gate: Gate<'a>,
    /// Where matches can start, if that is worth asking.
    pub prefilter: Option<Prefilter<'a>>,
}

impl Product<'_> {
    #[inline(always)]
    fn table(&self) -> ProductTable<'_> {
        ProductTable { rows: self.rows, starts: self.starts }
    }

    /// The state in which no match is under way at `at`.
    #[inline(always)]
    fn start(&self, text: &[u8], at: usize) -> usize {
        self.table().start(self.classifier.before(self.wide.unwrap_or(Wide::NONE), text, at))
    }

    /// `at`, or the end of the character that it splits. No match starts in between, and a word boundary
    /// after that character must see all of it.
    #[inline(always)]
    fn aligned(&self, text: &[u8], at: usize) -> usize {
        let follows_wide = self.wide.is_some() && at > 0 && !text[at - 1].is_ascii();
        if follows_wide { utf8::next_boundary(text, at) } else { at }
    }

    /// A bit for each pattern that matches from `at` on. It may stop once those bits, as a number,
    /// are at least `enough`.
    #[inline(always)]
    fn matched(&self, text: &[u8], at: usize, enough: u64) -> u64 {
        let Some(mut at) = self.gate.admit(text, at).map(|at| self.aligned(text, at)) else {
            return 0;
        };
        let mut walk =
            Walk { table: self.table(), state: self.start(text, at), matched: 0, enough };
        let mut candidates = None;
        let mut stretch = if self.prefilter.is_some() { MIN_STRETCH } else { MAX_STRETCH };
        while at < text.len() {
            let is_idle = |_: &&Prefilter<'_>| walk.state == self.start(text, at);
            if let Some(prefilter) = self.prefilter.as_ref().filter(is_idle) {
                let candidates = candidates.get_or_insert_with(Candidates::default);
                let Some(start) = prefilter.next(text, at, candidates) else { return walk.matched };
                if start - at >= LONG_SKIP {
                    stretch = MIN_STRETCH;
                }
                at = self.aligned(text, start);
                walk.state = self.start(text, at);
            }
            let bytes = &text[at..][..stretch.min(text.len() - at)];
            let before = walk;
            walk.read(bytes, self.classifier.bytes);
            match self.wide.filter(|_| walk.matched & UNDECODED != 0) {
                Some(wide) => {
                    walk = before;
                    at = self.read_decoded(wide, &mut walk, text, at, at + bytes.len());
                }
                None => at += bytes.len(),
            }
            if walk.is_over() {
                return walk.matched;
            }
            stretch = (2 * stretch).min(MAX_STRETCH);
        }
        walk.finish(self.classifier.edge)
    }

    /// Takes `walk` over some of the characters that start in `at..end`, and gives the offset after them.
    #[inline(never)]
    fn read_decoded(
        &self,
        wide: &Wide<'_>,
        walk: &mut Walk<'_>,
        text: &[u8],
        mut at: usize,
        end: usize,
    ) -> usize {
        let (mut symbols, mut count) = ([0; DECODED], 0);
        while count < DECODED && at < end {
            let (symbol, next) = self.classifier.read(wide, text, at);
            (symbols[count], count, at) = (symbol as u8, count + 1, next);
        }
        walk.read(&symbols[..count], &IDENTITY);
        at
    }
}

impl Part for Product<'_> {
    fn search(&self, query: &mut Query<'_>) -> ControlFlow<()> {
        let filters = self.filtered.len();
        let all = (1 << (filters + self.indices.len() / 4)) - 1;
        let enough = if query.takes_any() && !self.indices.is_empty() { 1 << filters } else { all };
        let mut matched = 0;
        // The engine of a filtered pattern confirms its own match in the window.
        query.confirm(|text| {
            matched = self.matched(text, query.at, enough);
            matched >> filters != 0
        });
        while matched != 0 {
            // The last bit goes first, because it may settle the query without an engine.
            let bit = matched.ilog2() as usize;
            match self.filtered.get(bit) {
                Some(member) => member.search(query)?,
                None => query.report(word(self.indices, 4 * (bit - filters)) as usize)?,
            }
            matched ^= 1 << bit;
        }
        ControlFlow::Continue(())
    }
}
