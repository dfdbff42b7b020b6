//! A product DFA as the tables of the runtime's `Product`, with a prefilter for all its patterns.

use static_regex_format::product::{ROW_SPAN, ROW_UNIT, TRANSITIONS, UNDECODED};

use super::automaton::Moore;
use super::member::Member;
use crate::Options;
use crate::alphabet::{Alphabet, Classifier};
use crate::plan::without_groups;
use crate::prefilter::{Gate, Prefilter};
use crate::simplify::simplify;
use crate::tree::Node;
use crate::tuning::Switch;

/// A prefilter that stops more often than this is no quicker than the DFA.
const MAX_HIT_RATE: f32 = 0.02;

/// One DFA for several patterns.
#[derive(Debug)]
pub struct Product {
    /// The patterns of which it only finds the literals. They have the lowest bits of a state.
    pub filtered: Vec<Member>,
    /// The indices in the set of the others.
    pub indices: Vec<usize>,
    /// The table.
    pub rows: Vec<u8>,
    /// The start states.
    pub starts: Vec<u8>,
    /// The tables of the symbols.
    pub classifier: Classifier,
    /// The tests that turn a short text away.
    pub gate: Gate,
    /// Where matches can start, if that is worth asking.
    pub prefilter: Option<Prefilter>,
}

impl Product {
    /// The tables of `moore`, which reads `alphabet` and searches for the branches of `union`.
    pub(super) fn new(
        (moore, alphabet): (&Moore, &Alphabet),
        union: Node,
        (filtered, indices): (Vec<Member>, Vec<usize>),
        options: &Options,
    ) -> Self {
        let prefilter = Prefilter::of(&simplify(without_groups(union, options.haystack)), options);
        let is_worthwhile = !prefilter.anchored
            && prefilter.length.min > 0
            && (prefilter.hit_rate() <= MAX_HIT_RATE || options.tuning.has(Switch::EagerPrefilter));
        let (rows, starts) = encode(moore);
        Self {
            filtered,
            indices,
            rows,
            starts,
            classifier: Classifier::new(alphabet, false),
            gate: prefilter.gate(false, true),
            prefilter: is_worthwhile.then_some(prefilter),
        }
    }

    /// [`Self::indices`] as words.
    pub fn encoded_indices(&self) -> Vec<u8> {
        self.indices.iter().flat_map(|&index| (index as u32).to_le_bytes()).collect()
    }
}

/// How many bytes a state takes that has so many transitions, and one more for "decode the
/// character".
pub fn row_size(columns: usize) -> usize {
    (TRANSITIONS + 2 * (columns + 1)).next_multiple_of(ROW_UNIT)
}

/// The rows and the start states, in the format of `static_regex_format::product`.
fn encode(moore: &Moore) -> (Vec<u8>, Vec<u8>) {
    let (size, undecoded) = (row_size(moore.columns), moore.state_count() as u32);
    let write = |states: &[u32], bytes: &mut [u8]| {
        for (index, &state) in states.iter().chain([&undecoded]).enumerate() {
            let offset = state as usize * size / ROW_UNIT;
            (bytes[2 * index], bytes[2 * index + 1]) = (offset as u8, (offset >> 8) as u8);
        }
    };
    let last = vec![undecoded; moore.columns];
    let transitions = moore.transitions.chunks(moore.columns).chain([&last[..]]);
    let matched = moore.matched.iter().chain([&UNDECODED]);
    let mut rows = vec![0; moore.state_count() * size + ROW_SPAN.max(size)];
    for (row, (transitions, matched)) in rows.chunks_mut(size).zip(transitions.zip(matched)) {
        row[..TRANSITIONS].copy_from_slice(&matched.to_le_bytes());
        write(transitions, &mut row[TRANSITIONS..]);
    }
    let mut starts = vec![0; 2 * (moore.columns + 1)];
    write(&moore.starts, &mut starts);
    (rows, starts)
}
