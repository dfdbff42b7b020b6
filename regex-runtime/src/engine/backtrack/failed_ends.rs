//! A run remembers its last range of failed ends. `.*,.*,.*x` enters each run from many offsets of
//! one line, and so tries each comma three times, not once for every way to reach it.

use core::ops::RangeInclusive;

use static_regex_format::bytecode::Instruction;

/// Runs whose numbers are equal modulo this share an entry of [`FailedEnds`].
const REMEMBERED_RUNS: usize = 4;

/// For a few runs: the address, and the first and the last of a range of ends that are not worth
/// trying. The members of the run stop where that range does.
#[derive(Debug, Default)]
pub struct FailedEnds([(usize, usize, usize); REMEMBERED_RUNS]);

impl FailedEnds {
    /// The failed ends of the `run` at `address`.
    #[inline(always)]
    pub fn of(&self, run: Instruction<'_>, address: u32) -> Option<RangeInclusive<usize>> {
        let (owner, first, last) = self.0[run.argument(3) as usize % REMEMBERED_RUNS];
        (owner == address as usize).then_some(first..=last)
    }

    /// Replaces them, unless an end of this run may fail once and succeed later.
    #[inline(always)]
    pub fn remember(&mut self, run: Instruction<'_>, address: u32, first: usize, last: usize) {
        if run.argument(3) != 0 {
            self.0[run.argument(3) as usize % REMEMBERED_RUNS] = (address as usize, first, last);
        }
    }
}
