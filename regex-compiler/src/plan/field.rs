//! A DFA for whole texts as the tables of the runtime's `Field`, which describes them.

use static_regex_runtime::engine as runtime;

use crate::alphabet::{Alphabet, Symbol};
use crate::dfa::{Dfa, StateId};
use crate::hash::Interner;

/// A table of this many cells still leaves most of the first-level cache to the program.
const MAX_CELLS: usize = 4096;

/// The branch-free form of a validator.
#[derive(Clone, Debug)]
pub struct Field {
    symbols: Box<runtime::ByteTable>,
    radix: usize,
    cells: Vec<u8>,
    start: usize,
    first_accepting: usize,
    width: usize,
}

impl Field {
    /// Lays out a DFA that matches only whole texts, if its table is small. Either all its ASCII
    /// matches are short, or `open_width` says up to what length it is to serve.
    pub fn of(dfa: &Dfa, alphabet: &Alphabet, open_width: Option<usize>) -> Option<Self> {
        let mut ascii: Interner<Option<Symbol>> = Interner::default();
        ascii.intern(&None);
        let mut symbols = Box::new([0; 256]);
        for byte in 0..0x80 {
            symbols[byte | 0x80] = ascii.intern(&Some(alphabet.symbol(byte as u32))) as u8;
        }
        let (ascii, radix) = (&ascii.values, ascii.values.len());
        let row_len = radix * radix;
        if dfa.state_count() * row_len > MAX_CELLS {
            return None;
        }
        let step = |state: StateId, symbol: Option<Symbol>| {
            symbol.map_or(state, |symbol| dfa.row(state)[symbol].next)
        };
        let accepts = |state: StateId| dfa.accepts(dfa.row(state)[dfa.edge()]);
        let start = dfa.starts[dfa.edge()];

        let (mut reached, mut longest) = (vec![start], None);
        for len in 0..=open_width.unwrap_or(runtime::Field::MAX_WIDTH) {
            if reached.iter().any(|&state| accepts(state)) {
                longest = Some(len);
            }
            let next =
                reached.iter().flat_map(|&state| ascii[1..].iter().map(move |&s| step(state, s)));
            reached = next.collect();
            reached.sort_unstable();
            reached.dedup();
        }

        if open_width.is_none() && reached != [StateId::DEAD] {
            return None;
        }

        let mut order: Vec<StateId> = (0..dfa.state_count() as u32).map(StateId).collect();
        order.sort_by_key(|&state| accepts(state));
        let mut first_cell = vec![0; order.len()];
        order.iter().enumerate().for_each(|(row, state)| first_cell[state.index()] = row * row_len);
        let mut cells = Vec::with_capacity(2 * order.len() * row_len);
        for halfway in order.iter().flat_map(|&state| ascii.iter().map(move |&s| step(state, s))) {
            for &second in ascii {
                cells.extend_from_slice(
                    &(first_cell[step(halfway, second).index()] as u16).to_le_bytes(),
                );
            }
        }
        Some(Self {
            symbols,
            radix,
            cells,
            start: first_cell[start.index()],
            first_accepting: order.partition_point(|&state| !accepts(state)) * row_len,
            width: longest?.next_multiple_of(2),
        })
    }

    /// The runtime's view of this.
    pub fn to_runtime(&self) -> runtime::Field<'_> {
        let Self { ref symbols, radix, ref cells, start, first_accepting, width } = *self;
        runtime::Field { symbols, radix, cells, start, first_accepting, width }
    }
}
