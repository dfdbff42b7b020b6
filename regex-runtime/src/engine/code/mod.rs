//! What generated backtracking code is built from.

mod members;
mod recall;

pub use members::{Members, literal, rfind};
pub use recall::{recall, recall_ascii, recall_folded};

use super::{Ended, Goal, Prefilter, Program, Scratch, backtrack};

/// The choice points and calls of generated code.
pub type Stack = backtrack::Stack<usize, 32>;

/// The generated code of one pattern. It makes an attempt at each candidate from the offset on, and
/// leaves there the start of the last.
pub type Attempts = fn(&Bytecode<'_>, &[u8], &mut usize, &mut Scratch, &mut Goal<'_>) -> Ended;

/// A program, and what makes its attempts.
#[derive(Clone, Copy, Debug)]
pub struct Bytecode<'a> {
    /// Where matches can start.
    pub prefilter: Prefilter<'a>,
    /// The automaton.
    pub program: Program<'a>,
    /// The same as code, if it has that.
    pub code: Option<Attempts>,
    /// The steps that plain backtracking may waste before the fallback has its first turn.
    pub first_allowance: u32,
}

impl Bytecode<'_> {
    /// Runs `code`, and gives the budget back the heap of its stack, which the code drops without
    /// doing so.
    #[inline(always)]
    pub(super) fn run(
        &self,
        code: Attempts,
        text: &[u8],
        at: &mut usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Ended {
        let bytes = scratch.budget.bytes();
        let ended = code(self, text, at, scratch, goal);
        scratch.budget.free(bytes - scratch.budget.bytes());
        ended
    }
}

/// Records the groups of a match, if the search wants them.
#[inline(always)]
pub fn report<const N: usize>(goal: &mut Goal<'_>, groups: [usize; N]) {
    if let Goal::Groups(slots) = goal {
        super::report(slots.all_mut(), groups);
    }
}
