//! Lays an alphabet out as the tables of the runtime's `Classifier`.

use static_regex_runtime::engine as runtime;

use super::{Alphabet, Symbol};
use crate::hash::Interner;
use crate::tree::Unit;

/// The tables that map text to symbols.
#[derive(Clone, Debug)]
pub struct Classifier {
    /// The symbol of each byte, or one past the edge where the byte needs decoding.
    pub bytes: [u8; 256],
    /// The symbols of characters beyond ASCII; none if the automaton reads bytes.
    pub wide: Vec<u8>,
    /// Where they are, if there are several.
    pub trie: Option<Trie>,
    /// The symbol of invalid UTF-8.
    pub invalid: u8,
    /// The number that stands for either end of the text.
    pub edge: Symbol,
}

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
        let (mut bytes, edge) = ([0; 256], alphabet.edge());
        fill(&mut bytes, alphabet);
        if alphabet.unit == Unit::Char {
            bytes[0x80..].fill(edge as u8 + 1);
        }
        let decoded = alphabet.decoded_symbols().into_iter();
        let wide: Vec<u8> =
            decoded.filter(|&symbol| Some(symbol) != alphabet.invalid).map(|s| s as u8).collect();
        let trie = (wide.len() > 1).then(|| Trie::new(alphabet, &wide));
        Self { bytes, wide, trie, invalid: alphabet.invalid.unwrap_or(0) as u8, edge }
    }

    /// Calls `read` with the runtime's view of this.
    pub fn with_runtime<T>(&self, read: impl FnOnce(&runtime::Classifier<'_>) -> T) -> T {
        let trie = self.trie.as_ref().map(|trie| runtime::Trie {
            short: &trie.short,
            root: &trie.root,
            branches: &trie.branches,
            leaves: &trie.leaves,
            palette: &trie.palette,
        });
        let wide = match (&trie, self.wide.first()) {
            (Some(trie), _) => runtime::Wide::Trie(trie),
            (None, Some(&symbol)) => runtime::Wide::Uniform(symbol),
            (None, None) => runtime::Wide::Bytes,
        };
        let Self { ref bytes, invalid, edge, .. } = *self;
        read(&runtime::Classifier { bytes, wide, invalid, edge })
    }

    /// How many bytes the tables take.
    pub fn size(&self) -> usize {
        let trie = |trie: &Trie| {
            trie.short.len() + trie.root.len() + trie.branches.len() + trie.leaves.len()
        };
        self.bytes.len() + self.trie.as_ref().map_or(0, trie)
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
