//! The classes of characters that a pattern can tell apart.
//!
//! `\b\w{12,}\b` knows two *symbols*, word characters and the rest, so its DFA has some 15 states
//! where one over UTF-8 bytes would have thousands.

pub mod char_map;
mod classifier;
pub mod lower;
mod partition;

use std::borrow::Cow;
use std::sync::Arc;

pub use classifier::{Classifier, Maps};

use crate::hash::Interner;
use crate::options::Haystack;
use crate::tree::{Assertion, Kind, Node, Set, Unit};
use partition::{Partition, WidePartition};

/// A class of characters or bytes, or [`Alphabet::edge`]; also a column of a DFA's table.
pub type Symbol = usize;

/// A partition of all characters, or of all bytes, into symbols.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The classes of the characters beyond ASCII, unless symbols are bytes.
    wide: Option<Arc<WidePartition>>,
    /// The symbols. Each of those classes is one code here, from 0x80 on.
    codes: Partition,
    invalid: Option<Symbol>,
    /// The index of each set in `codes`.
    sets: Interner<Set>,
}

/// Past this, building the alphabet alone takes too long.
const MAX_SYMBOLS: usize = 4096;

impl Alphabet {
    /// The alphabet to search for a regular `node` with, and `node` as it is to be read: as bytes
    /// where that is simpler or the only way. There is none for Unicode word boundaries in a
    /// pattern that also needs bytes.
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
        let mut parts: Interner<Set> = Interner::default();
        let part_of: Vec<Option<u32>> =
            sets.iter().map(|set| Some(parts.intern(set.wide()?))).collect();
        let wide = if unit == Unit::Char { Some(WidePartition::of(parts.values)?) } else { None };
        let recoded = sets.iter().zip(part_of).map(|(set, part)| match (&wide, part) {
            (Some(wide), Some(part)) => {
                let ascii =
                    set.single_bytes().ranges().into_iter().map(|(a, z)| (a.into(), z.into()));
                let classes =
                    wide.partition.members[part as usize].iter().map(|&class| 0x80 + class as u32);
                Cow::Owned(ascii.chain(classes.map(|code| (code, code))).collect())
            }
            _ => Cow::Borrowed(set.ranges()),
        });
        let recoded: Vec<Cow<'_, [(u32, u32)]>> = recoded.collect();
        let classes = wide.as_ref().map_or(0x80, |wide| wide.partition.representatives.len());
        if classes > MAX_SYMBOLS {
            return None;
        }
        let ranges: Vec<&[(u32, u32)]> = recoded.iter().map(AsRef::as_ref).collect();
        let codes = Partition::of(&ranges, &[0, 0x80], 0x7F + classes as u32)?;
        let invalid =
            (wide.is_some() && haystack == Haystack::Bytes).then_some(codes.representatives.len());
        let mut numbered = Interner::default();
        for set in sets {
            numbered.intern(set);
        }
        let alphabet = Self { wide, codes, invalid, sets: numbered };
        (alphabet.edge() <= MAX_SYMBOLS).then_some(alphabet)
    }

    /// Whether a symbol is a character or a byte.
    pub fn unit(&self) -> Unit {
        if self.wide.is_some() { Unit::Char } else { Unit::Byte }
    }

    /// The number after the last symbol, which stands for either end of the text.
    pub fn edge(&self) -> Symbol {
        self.codes.representatives.len() + usize::from(self.invalid.is_some())
    }

    /// The symbols that make up `set`, which must be one that the alphabet was made from.
    pub fn symbols(&self, set: &Set) -> &[Symbol] {
        self.sets.get(set).map_or(&[], |index| &self.codes.members[index])
    }

    /// The symbol of a character or byte.
    pub fn symbol(&self, code: u32) -> Symbol {
        match &self.wide {
            Some(wide) if code >= 0x80 => self.symbol_of_class(wide.partition.class(code)),
            _ => self.codes.class(code),
        }
    }

    fn symbol_of_class(&self, class: usize) -> Symbol {
        self.codes.class(0x80 + class as u32)
    }

    /// The least member of `symbol`. The edge and the symbol of invalid UTF-8 have none.
    pub fn representative(&self, symbol: Symbol) -> Option<u32> {
        Some(match (&self.wide, *self.codes.representatives.get(symbol)?) {
            (Some(wide), code @ 0x80..) => wide.partition.representatives[code as usize - 0x80],
            (_, code) => code,
        })
    }

    /// The members of the symbols that `is_wanted` picks.
    pub fn set(&self, is_wanted: impl Fn(Symbol) -> bool) -> Set {
        let last_byte = if self.wide.is_some() { 0x7F } else { 0xFF };
        let bytes = self.codes.ranges(last_byte).take_while(|(range, _)| range.0 <= last_byte);
        let chars = self.wide.iter().flat_map(|wide| wide.partition.ranges(char::MAX.into()));
        let all = bytes.chain(chars.map(|(range, class)| (range, self.symbol_of_class(class))));
        Set::new(self.unit(), all.filter(|&(_, symbol)| is_wanted(symbol)).map(|(range, _)| range))
    }

    /// The symbols that the runtime only gets by decoding: those of non-ASCII characters and of
    /// invalid UTF-8.
    pub fn decoded_symbols(&self) -> Vec<Symbol> {
        let mut is_decoded = vec![false; self.edge()];
        if self.wide.is_some() {
            let wide = self.codes.intervals.iter().filter(|&&(first, _)| first >= 0x80);
            wide.map(|&(_, symbol)| symbol)
                .chain(self.invalid)
                .for_each(|it| is_decoded[it] = true);
        }
        (0..self.edge()).filter(|&symbol| is_decoded[symbol]).collect()
    }

    /// Whether the widths of the runtime's tables are enough.
    pub fn fits_runtime(&self) -> bool {
        let fits = |wide: &Arc<WidePartition>| {
            self.edge() < 255 && wide.partition.representatives.len() < 255
        };
        self.wide.as_ref().is_none_or(fits)
    }
}
