//! Follows all the edges of a position automaton at once, in either direction.

use super::bits::Bits;
use super::{BitParallel, Positions};

/// The contexts of an edge that passes no assertion.
pub const ALWAYS: u32 = u32::MAX;

/// Is shown the edges of an automaton, in bundles that take a few instructions each. A bundle
/// exists only in the `contexts` of its mask.
pub trait Bundles<const W: usize> {
    /// An edge from each of `sources` to the position that is `distance` further on.
    fn shift(&mut self, contexts: u32, sources: [u64; W], distance: i32);

    /// An edge from each of `sources` to each of `targets`.
    fn fan(&mut self, contexts: u32, sources: [u64; W], targets: [u64; W]);
}

/// Gathers the positions that are one edge after those it is `given`, or one edge before.
struct Neighbors<const W: usize, const FORWARD: bool> {
    given: Bits<W>,
    context: u32,
    found: Bits<W>,
}

impl<const W: usize, const FORWARD: bool> Neighbors<W, FORWARD> {
    #[inline(always)]
    fn of(positions: &impl Positions<W>, given: Bits<W>, context: u32) -> Bits<W> {
        let mut neighbors = Self { given, context, found: Bits::NONE };
        positions.edges(&mut neighbors);
        neighbors.found
    }

    #[inline(always)]
    fn add(&mut self, contexts: u32, found: Bits<W>) {
        self.found = self.found | found.when(contexts == ALWAYS || contexts & self.context != 0);
    }
}

impl<const W: usize, const FORWARD: bool> Bundles<W> for Neighbors<W, FORWARD> {
    #[inline(always)]
    fn shift(&mut self, contexts: u32, sources: [u64; W], distance: i32) {
        if FORWARD {
            self.add(contexts, (self.given & Bits(sources)).shifted(distance));
        } else {
            self.add(contexts, self.given.shifted(-distance) & Bits(sources));
        }
    }

    #[inline(always)]
    fn fan(&mut self, contexts: u32, sources: [u64; W], targets: [u64; W]) {
        let (from, to) = if FORWARD { (sources, targets) } else { (targets, sources) };
        self.add(contexts, Bits(to).when((self.given & Bits(from)).any()));
    }
}

/// Gathers the positions that have an edge through an assertion.
struct Guarded<const W: usize>(Bits<W>);

impl<const W: usize> Bundles<W> for Guarded<W> {
    #[inline(always)]
    fn shift(&mut self, contexts: u32, sources: [u64; W], _: i32) {
        self.fan(contexts, sources, sources);
    }

    #[inline(always)]
    fn fan(&mut self, contexts: u32, sources: [u64; W], _: [u64; W]) {
        self.0 = self.0 | Bits(sources).when(contexts != ALWAYS);
    }
}

impl<P: Positions<W>, const W: usize> BitParallel<P, W> {
    /// The positions that read the symbol at `at`, and the offset after it.
    #[inline(always)]
    pub(super) fn read(&self, text: &[u8], at: usize) -> (Bits<W>, usize) {
        let (symbol, after) = self.0.symbols().read_often(text, at);
        (self.0.tables().readers(symbol), after)
    }

    /// The positions that read the symbol that ends at `at`, and the offset before it.
    #[inline(always)]
    pub(super) fn read_back(&self, text: &[u8], at: usize) -> (Bits<W>, usize) {
        let (symbol, before) = self.0.symbols().read_back(text, at);
        (self.0.tables().readers(symbol), before)
    }

    #[inline(always)]
    pub(super) fn context(&self, text: &[u8], at: usize) -> u32 {
        self.0.tables().context(self.0.symbols(), text, at)
    }

    /// Where the edges from `sources` lead at offset `at`.
    #[inline(always)]
    pub(super) fn successors(&self, sources: Bits<W>, text: &[u8], at: usize) -> Bits<W> {
        let mut guarded = Guarded(Bits::NONE);
        self.0.edges(&mut guarded);
        let context = if (sources & guarded.0).any() { self.context(text, at) } else { 0 };
        Neighbors::<W, true>::of(&self.0, sources, context)
    }

    /// Where the edges into `targets` come from at offset `at`.
    #[inline(always)]
    pub(super) fn predecessors(&self, targets: Bits<W>, text: &[u8], at: usize) -> Bits<W> {
        Neighbors::<W, false>::of(&self.0, targets, self.context(text, at))
    }
}
