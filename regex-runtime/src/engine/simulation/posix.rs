//! The groups of a match by POSIX's rules, in one pass from its end to its start.
//!
//! POSIX gives each subexpression, outermost first and then from left to right, the longest text
//! that still lets the whole match. Two parses that part at a choice share all that came before.
//! So the better one is that which ends the subexpressions open at the choice later, outermost
//! first, and on a tie that which takes the first way. The past plays no part in this: each state
//! has one best continuation from each offset, which follows from those of its successors.
//!
//! A continuation is a row of words: the ends of the open subexpressions, then a window of slots.
//! Every edge leads to a lower state, except those that repeat a loop.

use core::ops::Range;

use static_regex_format::bytecode::{Flag, Header, Instruction, Op, WorkspaceSize};

use super::workspace::{carve, for_each_window};
use crate::engine::{Budget, GroupFinder, Program, Slots, Span, Stop, UNSET, utf8};

/// Stands for the row of a state that has no continuation.
const DEAD: usize = usize::MAX;

/// A slot that the rest of the parse leaves alone, so that an earlier part may set it.
pub const UNDECIDED: usize = UNSET - 1;

/// A program that marks where subexpressions end. It has no runs or literals, and every choice has
/// two ways, of which only the second may repeat a loop.
#[derive(Clone, Copy, Debug)]
pub struct Posix<'a>(pub Program<'a>);

impl GroupFinder for Posix<'_> {
    fn fill(
        &self,
        text: &[u8],
        span: Span,
        slots: &mut Slots,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let (program, slots) = (&self.0, slots.all_mut());
        let (states, depth) = (program.header(Header::States), program.header(Header::NESTING));
        for_each_window(
            WorkspaceSize::of_ranking(program.code),
            slots.len(),
            budget,
            &mut |window, mut memory| {
                let (memory, width) = (&mut memory, depth + window.len());
                let addresses = carve(memory, states);
                for (address, instruction) in program.instructions() {
                    addresses[instruction.index()] = address as usize;
                }
                (1..states).for_each(|state| {
                    addresses[state] = addresses[state].max(addresses[state - 1])
                });
                let mut pass = BackwardPass {
                    program,
                    text,
                    end: span.end,
                    window: window.clone(),
                    depth,
                    addresses,
                    best: carve(memory, states),
                    ready: carve(memory, states),
                    rows: carve(memory, states * width),
                };
                pass.run(span.start);
                let row = &pass.row(pass.best[pass.state(program.start(), 0)])[depth..];
                for (slot, &value) in slots[window].iter_mut().zip(row) {
                    *slot = if value == UNDECIDED { UNSET } else { value };
                }
            },
        )
    }
}

struct BackwardPass<'a> {
    program: &'a Program<'a>,
    text: &'a [u8],
    end: usize,
    window: Range<usize>,
    depth: usize,
    /// The address of each state.
    addresses: &'a [usize],
    /// For each state, the state whose row holds its best continuation.
    best: &'a mut [usize],
    /// For each state that reads, one more than the offset that its row continues from.
    ready: &'a mut [usize],
    rows: &'a mut [usize],
}

impl<'a> BackwardPass<'a> {
    fn run(&mut self, start: usize) {
        let mut at = self.end;
        loop {
            // A loop's body is settled after the choice to repeat it, so that choice waits for a
            // second round. No third is needed: the best parse never repeats an empty iteration.
            if let Some(lowest_loop) = self.settle(0, at, false) {
                self.settle(lowest_loop, at, true);
            }
            if at <= start {
                return;
            }
            self.step_back(at);
            at -= 1;
            while self.program.has(Flag::Utf8) && utf8::is_continuation(self.text[at]) {
                at -= 1;
            }
        }
    }

    fn state(&self, address: u32, count: u32) -> usize {
        self.program.instruction(address).index() + count as usize
    }

    /// The instruction of `state`, and its count.
    fn instruction(&self, state: usize) -> (Instruction<'a>, u32) {
        let instruction = self.program.instruction(self.addresses[state] as u32);
        (instruction, (state - instruction.index()) as u32)
    }

    /// Hands the continuations from `at` to the states that read what ends there. Going down, no row
    /// is overwritten before it is read.
    fn step_back(&mut self, at: usize) {
        for state in (0..self.addresses.len()).rev() {
            let (instruction, count) = self.instruction(state);
            if instruction.op() != Op::Class {
                continue;
            }
            let next = self.state(instruction.next(), count);
            let before = || self.program.class(instruction.operand()).step_back(self.text, at);
            if let Some(before) = (self.best[next] != DEAD).then(before).flatten() {
                self.copy_row(state, next);
                self.ready[state] = before + 1;
            }
        }
    }

    /// Settles the states from `lowest` up at offset `at`. Unless it `repeats` loops, returns the
    /// lowest state that would do so.
    fn settle(&mut self, lowest: usize, at: usize, repeats: bool) -> Option<usize> {
        let mut lowest_loop = None;
        for state in lowest..self.addresses.len() {
            let (instruction, count) = self.instruction(state);
            let (operand, next) =
                (instruction.operand(), |count| self.state(instruction.next(), count));
            let way =
                |index| self.state(self.program.way(self.addresses[state] as u32, index), count);
            let (first, second, depth) = match instruction.op() {
                Op::Choice => (Some(way(0)), way(1), instruction.fork().depth.into()),
                Op::CountStart => (None, next(count * operand), 0),
                Op::CountEnd => (None, next(count / operand), 0),
                Op::CountNext => {
                    let (address, count) = instruction.count_next(count);
                    (None, self.state(address, count), 0)
                }
                _ => {
                    self.best[state] = self.continuation(state, instruction, count, at);
                    continue;
                }
            };
            self.best[state] = if second < state {
                self.best[self.better(first, second, depth)]
            } else if repeats {
                // The body's row is about to change, so the loop keeps a copy.
                self.copy_row(state, self.better(first, second, depth))
            } else {
                lowest_loop.get_or_insert(state);
                first.map_or(DEAD, |first| self.best[first])
            };
        }
        lowest_loop
    }

    /// The owner of the row of a state that leaves no choice.
    fn continuation(
        &mut self,
        state: usize,
        instruction: Instruction<'_>,
        count: u32,
        at: usize,
    ) -> usize {
        let (operand, next) =
            (instruction.operand() as usize, || self.state(instruction.next(), count));
        match instruction.op() {
            Op::Class if self.ready[state] == at + 1 => state,
            Op::Jump => self.best[next()],
            Op::Assert
                if self.best[next()] != DEAD && self.program.holds(instruction, self.text, at) =>
            {
                self.best[next()]
            }
            Op::Leave => {
                let owner = self.copy_row(state, next());
                self.row_mut(state)[operand] = at;
                owner
            }
            Op::Save => self.decide(state, next(), operand..operand + 1, at),
            Op::Unset => {
                self.decide(state, next(), operand..instruction.argument(0) as usize, UNSET)
            }
            Op::Match if at == self.end => {
                self.row_mut(state).fill(UNDECIDED);
                state
            }
            _ => DEAD,
        }
    }

    /// Whichever of two states has the better continuation.
    fn better(&self, first: Option<usize>, second: usize, depth: usize) -> usize {
        let ends = |state: usize| match self.best[state] {
            DEAD => None,
            owner => Some(&self.row(owner)[..depth]),
        };
        first.filter(|&first| ends(first) >= ends(second)).unwrap_or(second)
    }

    /// Continues as `next` does, with `value` in those of `slots` that are still undecided.
    fn decide(&mut self, state: usize, next: usize, slots: Range<usize>, value: usize) -> usize {
        let (Range { start, end }, depth) = (self.window.clone(), self.depth);
        let index = |slot: usize| depth + slot.clamp(start, end) - start;
        let owner = self.copy_row(state, next);
        for slot in &mut self.row_mut(state)[index(slots.start)..index(slots.end)] {
            if *slot == UNDECIDED {
                *slot = value;
            }
        }
        owner
    }

    /// Gives `state` a copy of the row of `next`, if that has one, and returns the row's owner.
    fn copy_row(&mut self, state: usize, next: usize) -> usize {
        if self.best[next] == DEAD {
            return DEAD;
        }
        let width = self.depth + self.window.len();
        self.rows
            .copy_within(self.best[next] * width..(self.best[next] + 1) * width, state * width);
        state
    }

    fn row(&self, owner: usize) -> &[usize] {
        let width = self.depth + self.window.len();
        &self.rows[owner * width..][..width]
    }

    fn row_mut(&mut self, owner: usize) -> &mut [usize] {
        let width = self.depth + self.window.len();
        &mut self.rows[owner * width..][..width]
    }
}
