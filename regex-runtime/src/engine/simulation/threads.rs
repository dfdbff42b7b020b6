//! Lists of threads in priority order, and the step from one list to the next.
//!
//! A thread is a row of words: a state that consumes, then the values of a window of slots. Where
//! the text is read by bytes, a thread that took a longer character waits in its place in the list,
//! with the bytes still to pass in the top bits of its state.

use core::ops::Range;

use super::workspace::{Demand, carve};
use super::{Instruction, Program};

/// A thread fits both a `usize` and the `u32` of a doomed state.
const WAIT_SHIFT: u32 = if usize::BITS < u32::BITS { usize::BITS } else { u32::BITS } - 2;
const ONE_WAIT: usize = 1 << WAIT_SHIFT;
/// Marks an entry of the closure's stack that restores a slot, where others name a state.
const RESTORE: usize = 2 * ONE_WAIT;

impl Program<'_> {
    pub(super) fn thread_demand(&self) -> Demand {
        let fixed = 1 + self.states() + 2 * self.depth + 2 * self.threads;
        Demand { fixed, per_slot: 2 * self.threads + 1 }
    }

    /// The least working memory that threads can run in, in words.
    pub fn least_thread_words(&self) -> usize {
        self.thread_demand().least()
    }
}

/// The threads that stand at one offset.
pub(super) struct List<'m> {
    rows: &'m mut [usize],
    pub len: usize,
}

impl List<'_> {
    /// The state and the `width` slots of a thread.
    #[inline(always)]
    pub fn get(&self, index: usize, width: usize) -> (usize, &[usize]) {
        let row = &self.rows[index * (width + 1)..][..width + 1];
        (row[0], &row[1..])
    }

    #[inline(always)]
    fn push(&mut self, state: usize, slots: &[usize]) {
        let row = &mut self.rows[self.len * (slots.len() + 1)..][..slots.len() + 1];
        row[0] = state;
        row[1..].copy_from_slice(slots);
        self.len += 1;
    }
}

/// Moves one thread at a time. Its methods are inlined so that a constant window folds away.
pub(super) struct Stepper<'a, 'm> {
    program: &'a Program<'a>,
    text: &'a [u8],
    first_slot: usize,
    /// The slots of the thread that is being moved.
    pub slots: &'m mut [usize],
    /// Counts the offsets that this memory has been used for, also by earlier searches.
    clock: &'m mut usize,
    /// For each state, the clock at its last visit.
    visited: &'m mut [usize],
    stack: &'m mut [[usize; 2]],
}

impl<'a, 'm> Stepper<'a, 'm> {
    /// A stepper that tracks the slots in `window`, and two empty lists. `memory` is all zeros, or
    /// as a stepper like this one left it.
    #[inline(always)]
    pub fn new(
        program: &'a Program<'a>,
        text: &'a [u8],
        window: Range<usize>,
        mut memory: &'m mut [usize],
    ) -> (Self, List<'m>, List<'m>) {
        let (memory, width) = (&mut memory, window.end - window.start);
        let mut stepper = Self {
            program,
            text,
            first_slot: window.start,
            slots: carve(memory, width),
            clock: &mut carve(memory, 1)[0],
            visited: carve(memory, program.states()),
            stack: carve(memory, 2 * program.depth).as_chunks_mut().0,
        };
        stepper.tick();
        let mut list = || List { rows: carve(memory, program.threads * (width + 1)), len: 0 };
        (stepper, list(), list())
    }

    /// Moves on to another offset, where no state has been visited.
    #[inline(always)]
    pub fn tick(&mut self) {
        if *self.clock == usize::MAX {
            self.visited.fill(0);
            *self.clock = 0;
        }
        *self.clock += 1;
    }

    /// Puts back a thread that stood here in an earlier search.
    #[inline(always)]
    pub fn restore(&mut self, state: usize, list: &mut List<'_>) {
        if state < ONE_WAIT {
            self.visited[state] = *self.clock;
        }
        list.push(state, self.slots);
    }

    /// Moves a thread over the text from `step.start` to `step.end`, into `list`. Returns whether
    /// it reached a match.
    #[inline(always)]
    pub fn advance(
        &mut self,
        (thread, slots): (usize, &[usize]),
        step: Range<usize>,
        list: &mut List<'_>,
    ) -> bool {
        let (state, waiting) = (thread % ONE_WAIT, thread / ONE_WAIT);
        let Instruction::Consume { set, next } = self.program.instruction(state) else {
            return false;
        };
        let wait = match waiting {
            0 => match self.program.set(set).step(self.text, step.start) {
                Some(end) => end - step.end,
                None => return false,
            },
            _ => waiting - 1,
        };
        if wait > 0 {
            list.push(state + wait * ONE_WAIT, slots);
            return false;
        }
        self.slots.copy_from_slice(slots);
        self.close(next as usize, step.end, list)
    }

    /// Adds to `list`, in priority order, the threads that `state` leads to at `at` without reading.
    /// Returns whether it leads to a match. Unless the longest match wins, that ends the closure
    /// and leaves the match's values in `self.slots`.
    #[inline(always)]
    pub fn close(&mut self, mut state: usize, at: usize, list: &mut List<'_>) -> bool {
        let (now, mut pending, mut matched) = (*self.clock, 0, false);
        loop {
            while self.visited[state] != now {
                self.visited[state] = now;
                state = match self.program.instruction(state) {
                    Instruction::Consume { .. } => {
                        list.push(state, self.slots);
                        break;
                    }
                    Instruction::Split { first, second, .. } => {
                        self.stack[pending] = [second as usize, 0];
                        pending += 1;
                        first
                    }
                    Instruction::Assert { assertion, set, next }
                        if assertion.holds_at(self.program.set(set), self.text, at) =>
                    {
                        next
                    }
                    Instruction::Save { slot, next } => {
                        let index = (slot as usize).wrapping_sub(self.first_slot);
                        if let Some(value) = self.slots.get_mut(index) {
                            self.stack[pending] = [RESTORE | index, core::mem::replace(value, at)];
                            pending += 1;
                        }
                        next
                    }
                    Instruction::Match if !self.program.longest => return true,
                    Instruction::Match => {
                        matched = true;
                        break;
                    }
                    _ => break,
                } as usize;
            }
            state = loop {
                let Some(top) = pending.checked_sub(1) else { return matched };
                pending = top;
                match self.stack[top] {
                    [entry, value] if entry >= RESTORE => self.slots[entry - RESTORE] = value,
                    [state, _] => break state,
                }
            };
        }
    }
}
