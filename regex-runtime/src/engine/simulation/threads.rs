//! The core of Pike's VM: lists of threads in priority order, and the step from one list to the next.
//!
//! A thread is a row of words: an address, a count, its progress, and then its slots. It stands just
//! after the byte that it has read, so that its closure can see the next one.

use core::mem::swap;
use core::ops::Range;

use static_regex_format::bytecode::{Flag, Header, Instruction, NONE, Op};

use super::workspace::carve;
use crate::engine::Program;

/// How many words of a thread come before its slots.
pub const HEAD: usize = 3;

/// A thread reads a whole character at its first byte, and then *waits out* the others, since all
/// threads move a byte at a time. Its progress is how much of a literal or a run it has read, times
/// this, plus how many bytes it has yet to wait out.
pub const WAITS: usize = 8;

/// The first slot of a thread that is known to fail.
pub const DEAD_END: usize = usize::MAX;

/// Marks a pending entry that restores a slot, and is no way to follow. It takes the place of a
/// count, which is never as great.
const RESTORE: usize = usize::MAX;

/// Advances the threads of one program over one text.
pub struct Threads<'a, 'm> {
    program: &'a Program<'a>,
    text: &'a [u8],
    /// The slots that threads carry. The window `0..1` stands for where they started.
    window: Range<usize>,
    /// The slots of the thread that is being moved.
    slots: &'m mut [usize],
    /// Counts the steps that this memory has been used for.
    clock: &'m mut usize,
    /// For each state, the clock at its last visit.
    visited: &'m mut [usize],
    /// The stack of the ε-closure, with three words for each entry.
    pending: &'m mut [usize],
    current: &'m mut [usize],
    next: &'m mut [usize],
    /// How many words of the two lists are in use.
    lens: (usize, usize),
    /// How many states have been visited.
    pub work: usize,
    /// Whether a thread has run out of a partial text. That counts as a match, as does any step after.
    pub has_run_out: bool,
}

impl<'a, 'm> Threads<'a, 'm> {
    /// No threads yet. `memory` is all zeros, or as the same program has left it.
    pub fn new(
        program: &'a Program<'a>,
        text: &'a [u8],
        window: Range<usize>,
        mut memory: &'m mut [usize],
    ) -> Self {
        let (memory, width) = (&mut memory, window.len());
        Self {
            program,
            text,
            window,
            slots: carve(memory, width),
            clock: &mut carve(memory, 1)[0],
            visited: carve(memory, program.header(Header::States)),
            pending: carve(memory, 3 * program.header(Header::PendingWays)),
            current: carve(memory, memory.len() / 2),
            next: carve(memory, memory.len()),
            lens: (0, 0),
            work: 0,
            has_run_out: false,
        }
    }

    /// The rows of the threads.
    pub fn rows(&mut self) -> &mut [usize] {
        &mut self.current[..self.lens.0]
    }

    /// Replaces the threads.
    pub fn load(&mut self, rows: &[usize]) {
        self.lens.0 = rows.len();
        self.rows().copy_from_slice(rows);
    }

    /// The slots of the thread that has just matched.
    pub fn matched_slots(&self) -> &[usize] {
        self.slots
    }

    /// Moves all threads over the byte at `at`, and then a new one whose slots are all `seed`. If a
    /// match `may_end` at `at` and does, those that it outranks are dropped, and its first slot is
    /// returned.
    #[inline(always)]
    pub fn step(&mut self, at: usize, seed: Option<usize>, may_end: bool) -> Option<usize> {
        self.advance::<false>(at, seed, may_end)
    }

    /// The same, where more text may follow if it is `PARTIAL`.
    pub fn advance<const PARTIAL: bool>(
        &mut self,
        at: usize,
        seed: Option<usize>,
        may_end: bool,
    ) -> Option<usize> {
        if *self.clock == usize::MAX {
            self.visited.fill(0);
            *self.clock = 0;
        }
        *self.clock += 1;
        let is_longest = self.program.has(Flag::Longest) && self.window.start == 0;
        let (width, mut matched) = (HEAD + self.slots.len(), None);
        for row in (0..self.lens.0).step_by(width) {
            let [address, count, progress, first] =
                [0, 1, 2, 3].map(|word| self.current[row + word]);
            if matched.is_some_and(|start| !is_longest || start < first) {
                break;
            }
            self.slots.copy_from_slice(&self.current[row + HEAD..row + width]);
            if progress % WAITS > 0 {
                self.add([address, count, progress - 1]);
            } else if self.epsilon_closure::<PARTIAL>(
                [address, count, progress / WAITS],
                at,
                may_end,
                is_longest,
            ) {
                matched = Some(first);
            }
        }
        if let (Some(seed), None) = (seed, matched) {
            self.slots.fill(seed);
            let start = [self.program.start() as usize, 0, 0];
            matched =
                self.epsilon_closure::<PARTIAL>(start, at, may_end, is_longest).then_some(seed);
        }
        swap(&mut self.current, &mut self.next);
        self.lens = (self.lens.1, 0);
        matched
    }

    #[inline(always)]
    fn add(&mut self, head: [usize; HEAD]) {
        let row = &mut self.next[self.lens.1..][..HEAD + self.slots.len()];
        row[..HEAD].copy_from_slice(&head);
        match *self.slots {
            [only] => row[HEAD] = only,
            _ => row[HEAD..].copy_from_slice(self.slots),
        }
        self.lens.1 += row.len();
    }

    /// Adds the thread that is at `address` after a member of the class of `instruction`.
    #[inline(always)]
    fn read<const PARTIAL: bool>(
        &mut self,
        instruction: Instruction<'_>,
        at: usize,
        [address, count, done]: [usize; 3],
    ) {
        let class = self.program.class(instruction.operand());
        if let Some(end) = class.step(self.text, at) {
            self.add([address, count, done * WAITS + (end - at - 1)]);
        } else if PARTIAL {
            self.has_run_out |= self.program.awaits_member(instruction, self.text, at);
        }
    }

    /// Adds, in priority order, the threads that a state leads to by reading the byte at `at`. Returns
    /// whether it leads to a match. Unless it `goes_on` past that, the slots are then the match's.
    fn epsilon_closure<const PARTIAL: bool>(
        &mut self,
        [mut address, mut count, mut done]: [usize; 3],
        at: usize,
        may_end: bool,
        goes_on: bool,
    ) -> bool {
        let (now, mut height, mut matched) = (*self.clock, 0, false);
        loop {
            loop {
                if PARTIAL && self.has_run_out {
                    return true;
                }
                let instruction = self.program.instruction(address as u32);
                let state = instruction.index() + count * instruction.states() as usize + done;
                if core::mem::replace(&mut self.visited[state], now) == now {
                    break;
                }
                self.work += 1;
                let (operand, mut next) =
                    (instruction.operand() as usize, instruction.next() as usize);
                let mut defer = |words: [usize; 3]| {
                    self.pending[height..height + 3].copy_from_slice(&words);
                    height += 3;
                };
                match instruction.op() {
                    op @ (Op::Literal | Op::Caseless) => {
                        let (ignored, value) = self.program.literal_byte(address as u32, op, done);
                        if self.text.get(at).is_some_and(|byte| byte | ignored == value) {
                            let is_last = done + 1 == operand;
                            self.add(if is_last {
                                [next, count, 0]
                            } else {
                                [address, count, (done + 1) * WAITS]
                            });
                        } else if PARTIAL {
                            self.has_run_out = at == self.text.len();
                        }
                        break;
                    }
                    Op::Class => break self.read::<PARTIAL>(instruction, at, [next, count, 0]),
                    op @ (Op::Greedy | Op::Lazy | Op::Possessive) => {
                        let (min, max) = instruction.bounds();
                        let more = if instruction.argument(1) == NONE {
                            min.min(done + 1)
                        } else {
                            done + 1
                        };
                        if done < min {
                            break self.read::<PARTIAL>(instruction, at, [address, count, more]);
                        } else if done < max && op == Op::Lazy {
                            defer([address, count, more + 1]);
                        } else if done < max {
                            self.read::<PARTIAL>(instruction, at, [address, count, more]);
                        }
                    }
                    Op::Choice => {
                        let way =
                            |index: u8| self.program.way(address as u32, index.into()) as usize;
                        (1..instruction.fork().ways)
                            .rev()
                            .for_each(|index| defer([way(index), count, 0]));
                        next = way(0);
                    }
                    Op::Assert
                        if PARTIAL && self.program.runs_out(address as u32, self.text, at) =>
                    {
                        self.has_run_out = true;
                    }
                    Op::Assert if self.program.holds(instruction, self.text, at) => {}
                    Op::Save if self.window.contains(&operand) => {
                        let index = operand - self.window.start;
                        defer([index, RESTORE, core::mem::replace(&mut self.slots[index], at)]);
                    }
                    Op::Save | Op::Jump => {}
                    Op::CountStart => count *= operand,
                    Op::CountEnd => count /= operand,
                    Op::CountNext => {
                        let (address, counted) = instruction.count_next(count as u32);
                        (next, count) = (address as usize, counted as usize);
                    }
                    Op::Match if may_end && !goes_on => return true,
                    Op::Match => break matched = may_end,
                    _ => break,
                }
                (address, done) = (next, 0);
            }
            // A pending way has no progress, so a lazy run that has yet to read is marked by some.
            [address, count, done] = loop {
                if PARTIAL && self.has_run_out {
                    return true;
                }
                let Some(top) = height.checked_sub(3) else { return matched };
                height = top;
                match [self.pending[top], self.pending[top + 1], self.pending[top + 2]] {
                    [index, RESTORE, value] => self.slots[index] = value,
                    way @ [_, _, 0] => break way,
                    [address, count, more] => {
                        self.read::<PARTIAL>(
                            self.program.instruction(address as u32),
                            at,
                            [address, count, more - 1],
                        );
                    }
                }
            };
        }
    }
}
