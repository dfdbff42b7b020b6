//! Backtracking over a program, and the engine of a regular pattern that has no DFA.
//!
//! `machine` interprets the bytecode of a pattern that has no generated code. The engine lets
//! either take turns with the simulation.

mod failed_ends;
mod machine;
mod runs;
mod stack;

#[cfg(feature = "alloc")]
pub use machine::{Entry, Frame, FrameKind, Halt, Place, Stepped};
pub use machine::{Extension, Machine};
pub use stack::Stack;
use static_regex_format::bytecode::{Flag, Header};

use super::code::Attempts;
use super::fallback::{earliest_end, up_to};
use super::turns::{Schedule, searched};
use super::{
    Budget, Bytecode, Candidates, Engine, Fallback, Goal, GroupFinder, Prefilter, Program, Scratch,
    Searched, Slots, Span, Stop, simulation,
};

/// The most heap that the stacks of a regular pattern take, in bytes. The fallback needs none.
const MAX_STACK_BYTES: usize = 1 << if usize::BITS < 32 { 14 } else { 23 };

/// The steps for each byte of a match, and for each state, that backtracking may take to find its groups.
/// Pike's VM, which then takes over, costs about as much.
const GROUP_STEPS_PER_BYTE: i64 = 16;

/// The machine of a regular program adds nothing.
struct Regular;

impl Extension for Regular {}

/// The engine of a regular pattern that has no DFA.
#[derive(Clone, Copy)]
pub struct Interpreter<'a> {
    /// The NFA.
    pub bytecode: Bytecode<'a>,
    /// What finds the groups, if POSIX's rules decide them.
    pub posix: Option<&'a dyn GroupFinder>,
}

impl<X: Extension> Machine<'_, X> {
    /// Makes an attempt at the candidate `at` and at each later one, while the allowance lasts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempts(
        &mut self,
        prefilter: Option<&Prefilter<'_>>,
        at: &mut usize,
        candidates: &mut Candidates,
        mut before_each: impl FnMut(&mut Self, usize) -> Result<(), Stop>,
    ) -> Searched {
        loop {
            let start = *at;
            self.budget.step(start)?;
            before_each(self, start)?;
            if let Some(end) = self.attempt(start)? {
                return Ok(Some(Span { start, end }));
            }
            let Some(prefilter) = prefilter else { return Ok(None) };
            let from = prefilter.after_failure(self.text, start, candidates);
            let Some(next) = prefilter.next(self.text, from, candidates) else { return Ok(None) };
            *at = next;
        }
    }
}

/// Searches from the candidate `at` or, with no prefilter, only there.
#[inline(never)]
pub fn backtrack<X: Extension>(
    (program, extension): (&Program<'_>, X),
    prefilter: Option<&Prefilter<'_>>,
    text: &[u8],
    at: &mut usize,
    (candidates, budget): (&mut Candidates, &mut Budget),
    slots: Option<&mut Slots>,
) -> Searched {
    let withheld = budget.cap_heap(MAX_STACK_BYTES);
    let mut machine = Machine::new(program, text, budget, slots.is_some(), extension);
    let searched = machine.attempts(prefilter, at, candidates, |_, _| Ok(()));
    if let (Ok(Some(_)), Some(slots)) = (searched, slots) {
        machine.report(slots);
    }
    machine.release();
    budget.free(withheld);
    searched.inspect_err(|_| _ = budget.clear_heap_error())
}

impl Interpreter<'_> {
    /// A turn of attempts by generated `code`. A stack that grows too large only ends the turn.
    #[inline(always)]
    fn run(
        &self,
        code: Attempts,
        text: &[u8],
        at: &mut usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Searched {
        let withheld = scratch.budget.cap_heap(MAX_STACK_BYTES);
        let ended = self.bytecode.run(code, text, at, scratch, goal);
        scratch.budget.free(withheld);
        searched(ended, *at).inspect_err(|_| _ = scratch.budget.clear_heap_error())
    }

    /// A turn of the simulation, and then a second pass for the groups.
    #[inline(never)]
    fn fall_back(
        &self,
        text: &[u8],
        at: &mut usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Searched {
        let found = searched(
            self.bytecode.program.search(
                &self.bytecode.prefilter,
                text,
                at,
                scratch,
                goal.takes_any_end(),
            ),
            *at,
        )?;
        if let (Some(span), Goal::Groups(slots)) = (found, goal) {
            self.posix.unwrap_or(&self.bytecode.program).fill(
                text,
                span,
                slots,
                &mut scratch.budget,
            )?;
        }
        Ok(found)
    }

    /// The match, or [`Span::NONE`].
    #[inline(never)]
    fn leftmost(&self, text: &[u8], at: usize, scratch: &mut Scratch, goal: &mut Goal<'_>) -> Span {
        let found = Schedule::regular(self.bytecode.first_allowance).take_turns(
            at,
            scratch,
            |is_fallback_turn, at, scratch| {
                if is_fallback_turn {
                    return self.fall_back(text, at, scratch, goal);
                } else if let Some(code) = self.bytecode.code {
                    return self.run(code, text, at, scratch, goal);
                }
                let Scratch { candidates, budget, .. } = scratch;
                let Some(start) = self.bytecode.prefilter.next(text, *at, candidates) else {
                    return Ok(None);
                };
                *at = start;
                let slots = if let Goal::Groups(slots) = goal { Some(&mut **slots) } else { None };
                backtrack(
                    (&self.bytecode.program, Regular),
                    Some(&self.bytecode.prefilter),
                    text,
                    at,
                    (candidates, budget),
                    slots,
                )
            },
        );
        match (found, goal) {
            (Some(found), Goal::Shortest) if !scratch.budget.is_fallback_turn() => {
                earliest_end(&self.bytecode.program, &self.bytecode.prefilter, text, found)
            }
            _ => found,
        }
        .unwrap_or(Span::NONE)
    }
}

impl Engine for Interpreter<'_> {
    fn search(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        mut goal: Goal<'_>,
    ) -> Option<Span> {
        self.leftmost(text, at, scratch, &mut goal).found()
    }

    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Span {
        self.leftmost(text, at, scratch, &mut Goal::Bounds)
    }

    fn search_once(&self, text: &[u8], at: usize, mut goal: Goal<'_>) -> Span {
        Scratch::for_one(|scratch| self.leftmost(text, at, scratch, &mut goal))
    }
}

impl GroupFinder for Program<'_> {
    fn fill(
        &self,
        text: &[u8],
        span: Span,
        slots: &mut Slots,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if slots.groups() == 1 {
            slots.all_mut();
            return Ok(());
        } else if self.has(Flag::Backtracks) {
            let allowance =
                (span.end - span.start + self.header(Header::States)) as i64 * GROUP_STEPS_PER_BYTE;
            let state = (&mut Candidates::default(), &mut budget.with_allowance(allowance));
            let searched = backtrack(
                (self, Regular),
                None,
                up_to(text, span),
                &mut { span.start },
                state,
                Some(slots),
            );
            if searched.is_ok_and(|found| found == Some(span)) {
                return Ok(());
            }
        }
        simulation::fill(self, text, span, slots.all_mut(), budget)
    }
}
