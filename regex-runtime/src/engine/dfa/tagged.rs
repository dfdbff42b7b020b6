//! A tagged DFA as a table: its transitions also record offsets in registers.

use super::table::entry;
use super::{Attempt, Table};
use crate::engine::{UNSET, Words};

/// A transition table with register operations.
///
/// A program is a count of slots, a `(source, distance)` for each slot from 2 on, a count of moves
/// and a `(target, source)` for each. Register [`Self::POSITION`] holds the present offset and
/// [`Self::START`] the start of the match.
#[derive(Clone, Copy, Debug)]
pub struct TaggedTable<'a> {
    /// The transitions.
    pub table: Table<'a>,
    /// Little-endian `u16`s: for each cell, the index of its program's first word. 0 does nothing.
    pub actions: &'a [u8],
    /// The programs.
    pub programs: Words<'a>,
}

impl TaggedTable<'_> {
    /// The register that holds the present offset.
    pub const POSITION: usize = 0;
    /// The register that holds the start of the match.
    pub const START: usize = 1;

    /// Matches at `start` and fills `slots`, passing over any match that ends after `stop`.
    /// `registers` must all be [`UNSET`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn record(
        &self,
        text: &[u8],
        (start, stop): (usize, usize),
        registers: &mut [usize],
        slots: &mut [usize],
    ) -> Attempt {
        let table = &self.table;
        let (mut state, mut at, mut end) = (table.start_at(text, start), start, UNSET);
        registers[Self::START] = start;
        while state != 0 && at <= stop {
            let (symbol, next) = table.classifier.read_often(text, at);
            let program = entry(self.actions, state * table.scale + symbol);
            if program != 0 {
                registers[Self::POSITION] = at;
                self.run(program, registers, slots);
            }
            let accepts;
            (state, accepts) = table.step(state, symbol);
            if accepts {
                end = at;
            }
            at = next;
        }
        Attempt { end, reached: at }
    }

    #[inline]
    fn run(&self, mut index: usize, registers: &mut [usize], slots: &mut [usize]) {
        let mut word = || {
            index += 1;
            self.programs.get(index - 1) as usize
        };
        for slot in 0..word() {
            slots[2 + slot] = registers[word()].saturating_add(word());
        }
        for _ in 0..word() {
            let (target, source) = (word(), word());
            registers[target] = registers[source];
        }
    }
}
