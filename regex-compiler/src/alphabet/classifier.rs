//! The tables that find the symbols of an alphabet, and the members of one set.

use super::char_map::Shared;
use super::partition::WidePartition;
use super::{Alphabet, Symbol};
use crate::byte_set::ByteSet;
use crate::tree::Set;

/// The tables of the runtime's `Classifier` and `Wide`, which describe them.
#[derive(Clone, Debug)]
pub struct Classifier {
    /// The symbol of each byte, or one past the edge where the byte needs decoding.
    pub bytes: [u8; 256],
    /// The number that stands for either end of the text.
    pub edge: Symbol,
    /// The maps of characters beyond ASCII, unless the automaton reads bytes.
    pub maps: Option<Maps>,
    /// The rows that those pick from.
    pub symbols: Vec<u8>,
}

/// What is known of the characters beyond ASCII.
#[derive(Clone, Debug)]
pub struct Maps {
    /// Gives their kinds.
    pub shared: Shared,
    /// An encoded `CharMap`.
    pub own: Vec<u8>,
}

impl Classifier {
    /// The tables for an alphabet that [fits the runtime](Alphabet::fits_runtime). With
    /// `is_compact` they are smaller and slower.
    pub fn new(alphabet: &Alphabet, is_compact: bool) -> Self {
        let (mut bytes, edge) = ([0; 256], alphabet.edge());
        for ((first, last), symbol) in
            alphabet.codes.ranges(0xFF).take_while(|(range, _)| range.0 <= 0xFF)
        {
            bytes[first as usize..=last.min(0xFF) as usize].fill(symbol as u8);
        }
        let Some(wide) = &alphabet.wide else {
            return Self { bytes, edge, maps: None, symbols: Vec::new() };
        };
        bytes[0x80..].fill(edge as u8 + 1);
        let mapping = wide.mapping(is_compact);
        let rows = mapping.rows.iter().flatten().map(|&class| alphabet.symbol_of_class(class));
        let symbols =
            rows.chain([alphabet.invalid.unwrap_or(0)]).map(|symbol| symbol as u8).collect();
        let maps = Maps { shared: mapping.shared, own: mapping.own_map(&|row| row as u8) };
        Self { bytes, edge, maps: Some(maps), symbols }
    }

    /// For each symbol, the bytes that are it by themselves.
    pub fn bytes_of_symbols(&self) -> Vec<ByteSet> {
        let (mut sets, mut first) = (vec![ByteSet::NONE; self.edge + 2], 0);
        for run in self.bytes.chunk_by(|a, b| a == b) {
            sets[usize::from(run[0])] |= ByteSet::range(first as u8, (first + run.len() - 1) as u8);
            first += run.len();
        }
        sets
    }

    /// How many bytes the tables take, the shared one aside.
    pub fn size(&self) -> usize {
        self.bytes.len() + self.symbols.len() + self.maps.as_ref().map_or(0, |maps| maps.own.len())
    }
}

impl Maps {
    /// The maps for `wide`, a set with no ASCII members. The own map gives a bit for each kind,
    /// which says whether the characters of that kind are members there.
    pub fn of_set(wide: &Set, is_compact: bool) -> Option<Self> {
        let wide = WidePartition::of(vec![wide.clone()])?;
        let (mapping, members) = (wide.mapping(is_compact), &wide.partition.members[0]);
        let kinds = |row: usize| {
            mapping.rows[row]
                .iter()
                .rfold(0, |kinds, class| kinds << 1 | u8::from(members.contains(class)))
        };
        Some(Self { shared: mapping.shared, own: mapping.own_map(&kinds) })
    }
}
