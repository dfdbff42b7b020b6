//! The classes of characters that a pattern can tell apart.
//!
//! `\b\w{12,}\b` knows two *symbols*, word characters and the rest, so its DFA has some 15 states
//! where one over UTF-8 bytes would have thousands.

mod classifier;
mod lower;

use std::borrow::Cow;
use std::ops::Range;

pub use classifier::{Classifier, Trie, Wide};

use crate::hash::{Interner, Map};
use crate::options::Haystack;
use crate::tree::{Assertion, Kind, Node, Set, Unit};

/// A class of characters or bytes, or [`Alphabet::edge`]; also a column of a DFA's table.
pub type Symbol = usize;

/// A partition of all characters, or of all bytes, into symbols.
#[derive(Clone, Debug)]
pub struct Alphabet {
    unit: Unit,
    /// The first code of each interval, ascending, with its symbol.
    intervals: Vec<(u32, Symbol)>,
    /// The least code of each symbol but `invalid`.
    representatives: Vec<u32>,
    invalid: Option<Symbol>,
    members: Map<Set, Vec<Symbol>>,
}

/// Past this, building the alphabet alone takes too long.
const MAX_SYMBOLS: usize = 4096;
/// The same for the intervals that each set spans, summed over the sets.
const MAX_SPANNED: usize = 4_000_000;

impl Alphabet {
    /// The alphabet to search for a regular `node` with, and `node` as it is to be read: as bytes
    /// where that is simpler or the only way. There is none for Unicode word boundaries in a pattern
    /// that also needs bytes.
    pub fn fit(node: &Node, haystack: Haystack) -> Option<(Cow<'_, Node>, Self)> {
        let lowered = || {
            let node = lower::to_bytes(node)?;
            let alphabet = Self::of(&[&node], haystack)?;
            Some((Cow::Owned(node), alphabet))
        };
        let as_written = || {
            let alphabet = Self::of(&[node], haystack).filter(Self::fits_runtime)?;
            Some((Cow::Borrowed(node), alphabet))
        };
        match lower::is_simpler_as_bytes(node) {
            true => lowered().or_else(as_written),
            false => as_written().or_else(lowered),
        }
    }

    /// The symbols that `nodes` tell apart, unless they mix characters with non-ASCII bytes or are
    /// too many.
    pub fn of(nodes: &[&Node], haystack: Haystack) -> Option<Self> {
        let mut sets = Interner::default();
        for node in nodes.iter().flat_map(|node| node.descendants()) {
            match &node.kind {
                Kind::Set(set) => _ = sets.intern(set),
                Kind::Look(look) => {
                    sets.intern(&look.set);
                    if let Assertion::CrlfLineStart | Assertion::CrlfLineEnd = look.assertion {
                        sets.intern(&Set::char('\r'));
                    }
                }
                _ => {}
            }
        }
        Self::of_sets(&sets.values, haystack)
    }

    /// Like [`Alphabet::of`], for distinct sets.
    pub fn of_sets(sets: &[Set], haystack: Haystack) -> Option<Self> {
        let mut units = sets.iter().filter(|set| !set.is_ascii()).map(Set::unit);
        let unit = units.next().unwrap_or(Unit::Byte);
        if units.any(|other| other != unit) || sets.len() > MAX_SYMBOLS {
            return None;
        }
        let bounds = interval_bounds(sets, unit);
        let mut spans = sets.iter().map(|set| spanned(set, &bounds).len());
        spans.try_fold(MAX_SPANNED, usize::checked_sub)?;
        let covered: Vec<Vec<usize>> = sets.iter().map(|set| covered(set, &bounds)).collect();
        let classes = refine(bounds.len(), &covered);

        let (mut symbols, mut representatives) = (Map::default(), Vec::new());
        let mut symbol_of = Vec::with_capacity(bounds.len());
        for (&first, &class) in bounds.iter().zip(&classes) {
            symbol_of.push(*symbols.entry(class).or_insert_with(|| {
                representatives.push(first);
                representatives.len() - 1
            }));
        }
        let invalid =
            (unit == Unit::Char && haystack == Haystack::Bytes).then_some(representatives.len());
        if representatives.len() + usize::from(invalid.is_some()) > MAX_SYMBOLS {
            return None;
        }
        let members = sets.iter().zip(covered).map(|(set, intervals)| {
            let mut is_member = vec![false; representatives.len()];
            intervals.into_iter().for_each(|interval| is_member[symbol_of[interval]] = true);
            (set.clone(), (0..is_member.len()).filter(|&symbol| is_member[symbol]).collect())
        });
        Some(Self {
            unit,
            members: members.collect(),
            intervals: bounds.into_iter().zip(symbol_of).collect(),
            invalid,
            representatives,
        })
    }

    /// Whether a symbol is a character or a byte.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The number after the last symbol, which stands for either end of the text.
    pub fn edge(&self) -> Symbol {
        self.representatives.len() + usize::from(self.invalid.is_some())
    }

    /// The symbols that make up `set`, which must be one that the alphabet was made from.
    pub fn symbols(&self, set: &Set) -> &[Symbol] {
        self.members.get(set).map_or(&[], Vec::as_slice)
    }

    /// The symbol of a character or byte.
    pub fn symbol(&self, code: u32) -> Symbol {
        self.intervals[self.intervals.partition_point(|&(first, _)| first <= code) - 1].1
    }

    /// The least member of `symbol`. The edge and the symbol of invalid UTF-8 have none.
    pub fn representative(&self, symbol: Symbol) -> Option<u32> {
        self.representatives.get(symbol).copied()
    }

    /// The members of the symbols that `is_wanted` picks.
    pub fn set(&self, is_wanted: impl Fn(Symbol) -> bool) -> Set {
        let wanted = self.ranges().filter(|&(_, symbol)| is_wanted(symbol));
        Set::new(self.unit, wanted.map(|(range, _)| range))
    }

    /// The symbols that the runtime only gets by decoding: those of non-ASCII characters and of
    /// invalid UTF-8.
    pub fn decoded_symbols(&self) -> Vec<Symbol> {
        let mut is_decoded = vec![false; self.edge()];
        if self.unit == Unit::Char {
            let wide = self.intervals.iter().filter(|&&(first, _)| first >= 0x80);
            wide.map(|&(_, symbol)| symbol).chain(self.invalid).for_each(|s| is_decoded[s] = true);
        }
        (0..self.edge()).filter(|&symbol| is_decoded[symbol]).collect()
    }

    /// Whether the widths of the runtime's tables are enough. Each interval adds at most two leaves
    /// and two branches to the trie, and Unicode's own classes all lie in a few dozen branches.
    pub fn fits_runtime(&self) -> bool {
        let branches = self.intervals.chunk_by(|a, b| a.0 >> 12 == b.0 >> 12).count();
        let leaves = self.intervals.chunk_by(|a, b| a.0 >> 6 == b.0 >> 6).count();
        self.unit == Unit::Byte || self.edge() < 255 && branches <= 128 && leaves <= 4096
    }

    /// Each interval as an inclusive range, with its symbol.
    fn ranges(&self) -> impl Iterator<Item = ((u32, u32), Symbol)> {
        let lasts = self.intervals[1..].iter().map(|&(next, _)| next - 1).chain([self.unit.last()]);
        self.intervals.iter().zip(lasts).map(|(&(first, symbol), last)| ((first, last), symbol))
    }
}

/// The codes at which membership of some set changes. No interval straddles the end of ASCII.
fn interval_bounds(sets: &[Set], unit: Unit) -> Vec<u32> {
    let mut bounds = vec![0, 0x80];
    for &(first, last) in sets.iter().flat_map(Set::ranges) {
        // The surrogates go with the interval before them, so that they make no symbol.
        bounds.extend([first, if last == 0xD7FF { 0xE000 } else { last + 1 }]);
    }
    // A merge sort, because each set is one ascending run.
    bounds.sort();
    bounds.dedup();
    bounds.truncate(bounds.partition_point(|&bound| bound <= unit.last()));
    bounds
}

/// The intervals from the first member of `set` to its last.
fn spanned(set: &Set, bounds: &[u32]) -> Range<usize> {
    let (Some(low), Some(high)) = (set.ranges().first(), set.ranges().last()) else { return 0..0 };
    bounds.partition_point(|&bound| bound < low.0)..bounds.partition_point(|&bound| bound <= high.1)
}

/// The intervals that make up `set`.
fn covered(set: &Set, bounds: &[u32]) -> Vec<usize> {
    let mut intervals = Vec::new();
    let mut index = spanned(set, bounds).start;
    for &(first, last) in set.ranges() {
        while index < bounds.len() && bounds[index] <= last {
            if bounds[index] >= first {
                intervals.push(index);
            }
            index += 1;
        }
    }
    intervals
}

/// A class for each interval, the same for two intervals exactly when the same sets cover them.
fn refine(intervals: usize, covered: &[Vec<usize>]) -> Vec<usize> {
    let mut classes = vec![0; intervals];
    // For each class, the set that last split it and the class that its members moved to.
    let mut splits = vec![(usize::MAX, 0)];
    for (set, covered) in covered.iter().enumerate() {
        for &interval in covered {
            let old = classes[interval];
            if splits[old].0 != set {
                splits[old] = (set, splits.len());
                splits.push((usize::MAX, 0));
            }
            classes[interval] = splits[old].1;
        }
    }
    classes
}
