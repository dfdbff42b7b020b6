//! The groups of a match by POSIX's rules, in one pass from its end to its start.
//!
//! POSIX gives each subexpression, outermost first and then from left to right, the longest text
//! that still lets the whole match. Two parses that part at a choice share all that came before.
//! So the better one is that which ends the subexpressions open at the choice later, outermost
//! first, and on a tie that which takes the first way. The past plays no part in this: each state
//! has one best continuation from each offset, which follows from those of its successors.
//!
//! A continuation is a row of words: the ends of the open subexpressions, then a window of slots.
//! Every edge leads to a lower state, except the `second` way of the `Split` that repeats a loop.

use core::ops::Range;

use super::workspace::{Demand, carve};
use super::{Instruction, Program};
use crate::engine::{Span, UNSET, utf8};

/// Stands for the row of a state that has no continuation.
const DEAD: usize = usize::MAX;
/// A slot that the rest of the parse leaves alone, so that an earlier part may set it.
const UNDECIDED: usize = UNSET - 1;

impl Program<'_> {
    pub(super) fn posix_demand(&self) -> Demand {
        Demand { fixed: self.states() * (2 + self.depth), per_slot: self.states() }
    }

    /// The least working memory that POSIX's groups can be found in, in words.
    pub fn least_posix_words(&self) -> usize {
        self.posix_demand().least()
    }
}

/// Writes the slots from index 2 on.
pub(super) fn fill(program: &Program<'_>, text: &[u8], span: Span, slots: &mut [usize]) {
    program.posix_demand().for_each_window(slots.len(), |window, mut memory| {
        let (memory, width) = (&mut memory, program.depth + window.len());
        let mut pass = Pass {
            program,
            text,
            end: span.end,
            window: window.clone(),
            width,
            best: carve(memory, program.states()),
            ready: carve(memory, program.states()),
            rows: carve(memory, program.states() * width),
        };
        pass.run(span.start);
        let row = &pass.row(pass.best[program.start])[program.depth..];
        for (slot, &value) in slots[window].iter_mut().zip(row) {
            *slot = if value == UNDECIDED { UNSET } else { value };
        }
    });
}

struct Pass<'a> {
    program: &'a Program<'a>,
    text: &'a [u8],
    end: usize,
    window: Range<usize>,
    width: usize,
    /// For each state, the state whose row holds its best continuation: itself or a lower one.
    best: &'a mut [usize],
    /// For each state that consumes, one more than the offset that its row continues from.
    ready: &'a mut [usize],
    rows: &'a mut [usize],
}

impl Pass<'_> {
    fn run(&mut self, start: usize) {
        let mut at = self.end;
        loop {
            // A loop's body is settled after the choice to repeat it, so that choice waits for a
            // second sweep. No third is needed: the best parse never repeats an empty iteration.
            if let Some(lowest_loop) = self.sweep(0, at, false) {
                self.sweep(lowest_loop, at, true);
            }
            if at <= start {
                return;
            }
            self.step_back(at);
            at -= 1;
            while self.program.utf8 && utf8::is_continuation(self.text[at]) {
                at -= 1;
            }
        }
    }

    /// Hands the continuations from `at` to the states that consume what ends there. Going down,
    /// no row is overwritten before it is read.
    fn step_back(&mut self, at: usize) {
        for state in (0..self.program.states()).rev() {
            if let Instruction::Consume { set, next } = self.program.instruction(state)
                && self.best[next as usize] != DEAD
                && let Some(before) = self.program.set(set).step_back(self.text, at)
            {
                self.inherit(state, next);
                self.ready[state] = before + 1;
            }
        }
    }

    /// Settles the states from `lowest` up at offset `at`. Unless it may `repeat` loops, returns
    /// the lowest state that would do so.
    fn sweep(&mut self, lowest: usize, at: usize, repeat: bool) -> Option<usize> {
        let mut lowest_loop = None;
        for state in lowest..self.program.states() {
            self.best[state] = match self.program.instruction(state) {
                Instruction::Consume { .. } if self.ready[state] == at + 1 => state,
                Instruction::Split { first, second, depth } if (second as usize) < state => {
                    self.best[self.better(first, second, depth) as usize]
                }
                // The body's row is about to change, so the loop keeps a copy.
                Instruction::Split { first, second, depth } if repeat => {
                    self.edit(state, self.better(first, second, depth), |_, _| ())
                }
                Instruction::Split { first, .. } => {
                    lowest_loop.get_or_insert(state);
                    self.best[first as usize]
                }
                Instruction::Assert { assertion, set, next }
                    if self.best[next as usize] != DEAD
                        && assertion.holds_at(self.program.set(set), self.text, at) =>
                {
                    self.best[next as usize]
                }
                Instruction::Leave { depth, next } => {
                    self.edit(state, next, |ends, _| ends[depth as usize] = at)
                }
                Instruction::Save { slot, next } => self.decide(state, next, slot..slot + 1, at),
                Instruction::Forget { from, to, next } => self.decide(state, next, from..to, UNSET),
                Instruction::Match if at == self.end => {
                    self.rows[state * self.width..][..self.width].fill(UNDECIDED);
                    state
                }
                _ => DEAD,
            };
        }
        lowest_loop
    }

    /// Whichever of two states has the better continuation.
    fn better(&self, first: u32, second: u32, depth: u32) -> u32 {
        let ends = |state: u32| match self.best[state as usize] {
            DEAD => None,
            owner => Some(&self.row(owner)[..depth as usize]),
        };
        if ends(second) > ends(first) { second } else { first }
    }

    /// Continues as `next` does, with `value` in those of `slots` that are still undecided.
    fn decide(&mut self, state: usize, next: u32, slots: Range<u32>, value: usize) -> usize {
        let Range { start, end } = self.window;
        let index = |slot: u32| (slot as usize).clamp(start, end) - start;
        self.edit(state, next, |_, window| {
            for slot in &mut window[index(slots.start)..index(slots.end)] {
                if *slot == UNDECIDED {
                    *slot = value;
                }
            }
        })
    }

    /// Continues as `next` does, with a `change` to the ends and the slots. Returns the row's owner.
    #[inline]
    fn edit(
        &mut self,
        state: usize,
        next: u32,
        change: impl FnOnce(&mut [usize], &mut [usize]),
    ) -> usize {
        if self.best[next as usize] == DEAD {
            return DEAD;
        }
        self.inherit(state, next);
        let row = &mut self.rows[state * self.width..][..self.width];
        let (ends, window) = row.split_at_mut(self.program.depth);
        change(ends, window);
        state
    }

    fn inherit(&mut self, state: usize, next: u32) {
        let from = self.best[next as usize] * self.width;
        self.rows.copy_within(from..from + self.width, state * self.width);
    }

    fn row(&self, owner: usize) -> &[usize] {
        &self.rows[owner * self.width..][..self.width]
    }
}
