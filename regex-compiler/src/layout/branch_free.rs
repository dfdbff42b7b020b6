//! A branch-free DFA for whole short texts, such as dates or addresses, as a table that takes two
//! bytes a step. The text is padded to a fixed width, so no branch depends on it. The runtime's
//! `BranchFreeDfa` has the format.

use static_regex_format::MAX_BRANCH_FREE_LEN;

use crate::alphabet::{Alphabet, Symbol};
use crate::dfa::{Dfa, StateId};
use crate::hash::Interner;

/// A table of this many cells still leaves most of the first-level cache to the program.
const MAX_CELLS: usize = 8192;

/// The tables of such a DFA.
#[derive(Clone, Debug)]
pub struct BranchFreeDfa {
    /// What the bytes of a pair add to its column.
    pub columns: Box<[u8; 1024]>,
    /// The next states.
    pub cells: Vec<u8>,
    /// The start state.
    pub start: u8,
    /// The first state that accepts.
    pub first_accepting: u8,
    /// The longest text that is read.
    pub width: usize,
}

impl BranchFreeDfa {
    /// Lays out a DFA that matches only whole texts, if its table is small and all its ASCII
    /// matches are short.
    pub fn of(dfa: &Dfa, alphabet: &Alphabet) -> Option<Self> {
        // The symbols of ASCII bytes, after `None` for the padding, which changes no state.
        let mut ascii: Interner<Option<Symbol>> = Interner::default();
        ascii.intern(&None);
        let mut symbols = [0; 256];
        for byte in 0..0x80 {
            symbols[byte | 0x80] = ascii.intern(&Some(alphabet.symbol(byte as u32))) as usize;
        }
        let (ascii, radix) = (&ascii.values, ascii.values.len());
        let states = dfa.state_count();
        if states > u8::MAX.into() || states * radix * radix > MAX_CELLS {
            return None;
        }
        let step = |state: StateId, symbol: Option<Symbol>| {
            symbol.map_or(state, |symbol| dfa.row(state)[symbol].next)
        };
        let accepts = |state: StateId| dfa.accepts(dfa.row(state)[dfa.edge()]);
        let start = dfa.starts[dfa.edge()];

        // The states that the texts of each length reach.
        let (mut reached, mut longest) = (vec![start], None);
        for len in 0..=MAX_BRANCH_FREE_LEN {
            if reached.iter().any(|&state| accepts(state)) {
                longest = Some(len);
            }
            let next =
                reached.iter().flat_map(|&state| ascii[1..].iter().map(move |&s| step(state, s)));
            let mut is_reached = vec![false; states];
            reached = next
                .filter(|state| !std::mem::replace(&mut is_reached[state.index()], true))
                .collect();
        }

        if reached != [StateId::DEAD] {
            return None;
        }

        let (accepting, mut order): (Vec<StateId>, Vec<StateId>) =
            (0..states as u32).map(StateId).partition(|&state| accepts(state));
        let first_accepting = order.len() as u8;
        order.extend(accepting);
        let mut numbers = vec![0; states];
        order.iter().zip(0..).for_each(|(state, number)| numbers[state.index()] = number);
        let mut cells = Vec::new();
        for (&first, &second) in ascii.iter().flat_map(|a| ascii.iter().map(move |b| (a, b))) {
            cells.extend(
                order.iter().map(|&state| numbers[step(step(state, first), second).index()]),
            );
        }
        // The runtime may read 256 cells from any column.
        cells.resize(cells.len() - states + 256, 0);
        let mut columns = Box::new([0; 1024]);
        let parts =
            [radix * states, states].into_iter().flat_map(|scale| symbols.map(|it| it * scale));
        for (bytes, part) in columns.chunks_mut(2).zip(parts) {
            bytes.copy_from_slice(&(part as u16).to_le_bytes());
        }
        Some(Self {
            columns,
            cells,
            start: numbers[start.index()],
            first_accepting,
            width: longest?.next_multiple_of(2),
        })
    }
}
