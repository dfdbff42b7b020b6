//! A DFA as a transition table with premultiplied states, whose loops on nearly all bytes are
//! skipped with vectors. The runtime's `Table` has the format.

use static_regex_format::ACCEPT;

use crate::alphabet::{Alphabet, Classifier};
use crate::byte_set::ByteSet;
use crate::dfa::{Dfa, StateId, Transition};
use crate::options::Haystack;

/// A loop on this many ASCII bytes is likely to turn often enough for a vector scan to pay.
const MIN_SKIPPED: usize = 120;

/// A transition table.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Table {
    /// The cells.
    pub cells: Vec<u8>,
    /// The power of two that a state's number is multiplied by to give its row.
    pub scale: u32,
    /// The start states.
    pub starts: Vec<u8>,
    /// The first of the states whose loops are skipped.
    pub first_skipping: usize,
    /// The difference between the numbers of two neighbouring states.
    pub spacing: u32,
    /// The class that each of those loops on.
    pub skips: Vec<u8>,
}

impl Table {
    /// The most states that a table can have.
    pub const MAX_STATES: usize = ACCEPT;

    /// Lays out a DFA of at most [`Table::MAX_STATES`] states.
    pub fn of(dfa: &Dfa) -> Self {
        let (factor, scale) = spacing(dfa);
        let number = |state: StateId| state.index() * factor;
        let cell = |transition: Transition| {
            number(transition.next) + if dfa.accepts(transition) { ACCEPT } else { 0 }
        };
        let is_one_start = dfa.starts.iter().all(|&start| start == dfa.starts[0]);
        let starts = if is_one_start { &dfa.starts[..1] } else { &dfa.starts };
        Self {
            cells: cells(dfa, cell),
            scale,
            first_skipping: ACCEPT,
            spacing: factor as u32,
            skips: Vec::new(),
            starts: starts.iter().flat_map(|&start| (number(start) as u16).to_le_bytes()).collect(),
        }
    }

    /// Like [`Table::of`], with the states that loop on most bytes last, and their loops skipped.
    pub fn skipping(
        dfa: &Dfa,
        (alphabet, classifier): (&Alphabet, &Classifier),
        haystack: Haystack,
    ) -> Self {
        let (bytes, decoded) = (classifier.bytes_of_symbols(), alphabet.decoded_symbols());
        let skipped = |state: StateId| {
            let loops = |&symbol: &usize| {
                dfa.row(state)[symbol].next == state && !dfa.accepts(dfa.row(state)[symbol])
            };
            let single = (0..dfa.edge())
                .filter(loops)
                .fold(ByteSet::NONE, |all, symbol| all | bytes[symbol]);
            let takes_all_wide =
                haystack == Haystack::Str && !decoded.is_empty() && decoded.iter().all(loops);
            let all = if takes_all_wide { single | !ByteSet::ASCII } else { single };
            ((single & ByteSet::ASCII).len() >= MIN_SKIPPED).then_some(all)
        };
        let mut order: Vec<(Option<ByteSet>, StateId)> =
            dfa.live_states().map(|state| (skipped(state), state)).collect();
        order.sort_by_key(|(skipped, _)| skipped.is_some());
        let skips: Vec<u8> =
            order.iter().filter_map(|(skipped, _)| *skipped).flat_map(ByteSet::encode).collect();
        let Some(first) = order.iter().position(|(skipped, _)| skipped.is_some()) else {
            return Self::of(dfa);
        };
        let mut renamed = vec![StateId::DEAD; dfa.state_count()];
        (1..).zip(&order).for_each(|(number, (_, state))| renamed[state.index()] = StateId(number));
        let rows = [StateId::DEAD]
            .into_iter()
            .chain(order.iter().map(|&(_, state)| state))
            .flat_map(|state| dfa.row(state));
        let transitions =
            rows.map(|it| Transition { next: renamed[it.next.index()], ..*it }).collect();
        let starts = dfa.starts.iter().map(|start| renamed[start.index()]).collect();
        let table = Self::of(&Dfa { transitions, starts, actions: dfa.actions.clone(), ..*dfa });
        Self { first_skipping: (first + 1) * table.spacing as usize, skips, ..table }
    }

    /// How many bytes it takes.
    pub fn size(&self) -> usize {
        self.cells.len() + self.starts.len() + self.skips.len()
    }
}

/// What a state's index is multiplied by to give its number, and the power of two that this is
/// multiplied by to give its row, which costs a step no multiplication.
fn spacing(dfa: &Dfa) -> (usize, u32) {
    let (stride, most) = (dfa.columns + 1, (Table::MAX_STATES / dfa.state_count()).max(1));
    let scale = stride.div_ceil(most).next_power_of_two();
    (stride.div_ceil(scale), scale.ilog2())
}

/// A `u16` for each transition, and after each row a dead one for "decode the character".
fn cells(dfa: &Dfa, cell: impl Fn(Transition) -> usize) -> Vec<u8> {
    let (factor, scale) = spacing(dfa);
    let stride = (2 * factor) << scale;
    let mut bytes = vec![0; dfa.state_count() * stride];
    for state in dfa.live_states() {
        let mut at = state.index() * stride;
        for transition in dfa.row(state) {
            if transition.next.0 != 0 || transition.action.0 != 0 {
                [bytes[at], bytes[at + 1]] = (cell(*transition) as u16).to_le_bytes();
            }
            at += 2;
        }
    }
    bytes
}
