//! Lays an alphabet out as the tables of the runtime's `Classifier`.

use static_regex_runtime::engine as runtime;

use super::{Alphabet, Symbol};
use crate::encode;
use crate::hash::Interner;
use crate::tree::Unit;

/// The tables that map text to symbols.
#[derive(Clone, Debug)]
pub struct Classifier {
    /// The symbol of each byte, or one past the edge where the byte needs decoding.
    pub bytes: [u8; 256],
    /// The symbols of characters beyond ASCII.
    pub wide: Wide,
    /// The symbol of invalid UTF-8.
    pub invalid: u8,
    /// The number that stands for either end of the text.
    pub edge: Symbol,
}

/// The owned form of the runtime's `Wide`, which describes each kind.
#[derive(Clone, Debug)]
pub enum Wide {
    /// The automaton reads bytes.
    Bytes,
    /// One symbol for all.
    Uniform(u8),
    /// A sorted list.
    Intervals(Vec<u8>),
    /// A trie.
    Trie(Trie),
}

/// Up to this many intervals, a list is a fraction of the size of a trie.
const MAX_LISTED_INTERVALS: usize = 256;

/// The tables of the runtime's `Trie`, which describes them.
#[derive(Clone, Debug)]
pub struct Trie {
    /// By character, below U+0800.
    pub short: Box<[u8; 0x800]>,
    /// By 4,096 characters.
    pub root: Vec<u8>,
    /// By 64 characters.
    pub branches: Vec<u8>,
    /// By character.
    pub leaves: Vec<u8>,
    /// The symbols that leaves choose from.
    pub palette: Vec<u8>,
}

impl Classifier {
    /// The tables for an alphabet that [fits the runtime](Alphabet::fits_runtime).
    pub fn new(alphabet: &Alphabet) -> Self {
        Self::build(alphabet, 0)
    }

    /// Smaller and slower tables, for a pattern that seldom reads more than one character beyond ASCII.
    pub fn compact(alphabet: &Alphabet) -> Self {
        Self::build(alphabet, MAX_LISTED_INTERVALS)
    }

    fn build(alphabet: &Alphabet, max_listed: usize) -> Self {
        let (mut bytes, edge) = ([0; 256], alphabet.edge());
        fill(&mut bytes, alphabet);
        if alphabet.unit == Unit::Char {
            bytes[0x80..].fill(edge as u8 + 1);
        }
        let decoded = alphabet.decoded_symbols().into_iter();
        let wide: Vec<u8> =
            decoded.filter(|&symbol| Some(symbol) != alphabet.invalid).map(|s| s as u8).collect();
        let listed = alphabet.intervals.iter().filter(|&&(first, _)| first >= 0x80);
        let wide = match wide[..] {
            [] => Wide::Bytes,
            [only] => Wide::Uniform(only),
            _ if listed.clone().count() <= max_listed => Wide::Intervals(encode::words(
                listed.map(|&(first, symbol)| first << 8 | symbol as u32),
            )),
            _ => Wide::Trie(Trie::new(alphabet, &wide)),
        };
        Self { bytes, wide, invalid: alphabet.invalid.unwrap_or(0) as u8, edge }
    }

    /// Calls `read` with the runtime's view of this.
    pub fn with_runtime<T>(&self, read: impl FnOnce(&runtime::Classifier<'_>) -> T) -> T {
        let view;
        let wide = match &self.wide {
            Wide::Bytes => runtime::Wide::Bytes,
            Wide::Uniform(symbol) => runtime::Wide::Uniform(*symbol),
            Wide::Intervals(intervals) => runtime::Wide::Intervals(runtime::Words(intervals)),
            Wide::Trie(Trie { short, root, branches, leaves, palette }) => {
                view = runtime::Trie { short, root, branches, leaves, palette };
                runtime::Wide::Trie(&view)
            }
        };
        let Self { ref bytes, invalid, edge, .. } = *self;
        read(&runtime::Classifier { bytes, wide, invalid, edge })
    }

    /// How many bytes the tables take.
    pub fn size(&self) -> usize {
        self.bytes.len()
            + match &self.wide {
                Wide::Bytes | Wide::Uniform(_) => 0,
                Wide::Intervals(intervals) => intervals.len(),
                Wide::Trie(it) => {
                    it.short.len() + it.root.len() + it.branches.len() + it.leaves.len()
                }
            }
    }
}

/// Writes the symbols of the first codes.
fn fill(table: &mut [u8], alphabet: &Alphabet) {
    let len = table.len();
    for ((first, last), symbol) in alphabet.ranges().take_while(|((low, _), _)| *low < len as u32) {
        table[first as usize..len.min(last as usize + 1)].fill(symbol as u8);
    }
}

impl Trie {
    fn new(alphabet: &Alphabet, palette: &[u8]) -> Self {
        let mut short = Box::new([0; 0x800]);
        fill(&mut short[..], alphabet);
        let mut leaves = Leaves::new(alphabet, palette);
        let mut branches: Interner<Vec<u8>> = Interner::default();
        let root = (0..=char::MAX as u32 >> 12).map(|branch| {
            let mut entries = Vec::with_capacity(128);
            while entries.len() < 128 {
                let block = branch * 64 + entries.len() as u32 / 2;
                let (leaf, repeats) = leaves.leaf(block * 64);
                entries.extend(leaf.to_le_bytes().repeat(repeats.min(64 - entries.len() / 2)));
            }
            branches.intern(&entries)
        });
        let root = root.map(|branch| branch as u8).collect();
        let planes = leaves.distinct.values.iter().flatten();
        Self {
            short,
            root,
            branches: branches.values.concat(),
            leaves: planes.flat_map(|plane| plane.to_le_bytes()).collect(),
            palette: palette.to_vec(),
        }
    }
}

/// Cuts the intervals into leaves, in ascending order.
struct Leaves<'a> {
    /// The intervals that are not yet passed.
    intervals: &'a [(u32, Symbol)],
    palette_index: [usize; 256],
    planes: usize,
    distinct: Interner<Vec<u64>>,
}

impl<'a> Leaves<'a> {
    fn new(alphabet: &'a Alphabet, palette: &[u8]) -> Self {
        let mut palette_index = [0; 256];
        palette.iter().enumerate().for_each(|(index, &s)| palette_index[usize::from(s)] = index);
        let planes = palette.len().next_power_of_two().ilog2() as usize;
        Self {
            intervals: &alphabet.intervals,
            palette_index,
            planes,
            distinct: Interner::default(),
        }
    }

    /// The offset of the leaf for the 64 codes from `base`, and for how many blocks it holds.
    fn leaf(&mut self, base: u32) -> (u16, usize) {
        while self.intervals.len() > 1 && self.intervals[1].0 <= base {
            self.intervals = &self.intervals[1..];
        }
        let mut planes = vec![0; self.planes];
        for &(first, symbol) in self.intervals.iter().take_while(|(first, _)| *first < base + 64) {
            let from_here = u64::MAX << first.saturating_sub(base);
            for (bit, plane) in planes.iter_mut().enumerate() {
                let is_set = self.palette_index[symbol] >> bit & 1 != 0;
                *plane = if is_set { *plane | from_here } else { *plane & !from_here };
            }
        }
        let repeats = self.intervals.get(1).map_or(64, |&(next, _)| (next - base) / 64).max(1);
        ((self.distinct.intern(&planes) as usize * self.planes) as u16, repeats as usize)
    }
}
