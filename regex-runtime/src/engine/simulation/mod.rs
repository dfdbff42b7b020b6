//! Linear-time simulation of NFAs whose DFA would be too large.
//!
//! All paths through the NFA advance together, one character at a time. Two that meet in a state
//! have the same future, so only the preferred one is kept, and a step costs at most one visit to
//! each state. A search finds the bounds of the match; its groups take a second pass over it.
//!
//! Most patterns do not need a thread for each path: [`parallel`] moves them all in a few words.

mod groups;
pub mod parallel;
mod posix;
mod program;
mod search;
mod threads;
mod workspace;

pub use program::{Instruction, Program};
pub use workspace::STACK_WORDS;

use super::{Candidates, Cap, Doomed, Engine, Exceeded, Scratch, Span, Starts};
use search::Goal;

/// Finds the groups of a match whose bounds are known.
pub trait Groups {
    /// Writes every slot from index 2 on, given that a search of `text` reported `span`.
    fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]);
}

/// What a simulation keeps between searches, besides the doomed states.
#[derive(Clone, Debug, Default)]
pub struct Carried {
    /// How many bytes bit-parallel searches have read past their matches.
    pub overrun: usize,
    /// The working memory of threads, if it is on the heap: too much to clear for every match.
    #[cfg(feature = "alloc")]
    pub memory: alloc::vec::Vec<usize>,
}

/// An engine that follows every path with a thread of its own.
#[derive(Clone, Copy, Debug)]
pub struct Simulator<'a> {
    /// Where matches can start.
    pub starts: Starts<'a>,
    /// The NFA.
    pub program: Program<'a>,
    /// The automaton that ranks parses by POSIX's rules, if they decide the groups.
    pub posix: Option<Program<'a>>,
}

impl Simulator<'_> {
    /// The working memory that finding the groups takes, in words.
    fn filling_words(&self) -> usize {
        let demand = self.posix.map_or(self.program.thread_demand(), |posix| posix.posix_demand());
        demand.words(self.program.slots)
    }
}

/// Checks that `cap` allows a step for each byte of `text`, and `words` of working memory.
fn admit(text: &[u8], cap: Cap, words: usize) -> Result<(), Exceeded> {
    if text.len() as u64 > cap.steps {
        return Err(Exceeded::Steps);
    }
    if workspace::heap_bytes(words) > cap.bytes {
        return Err(Exceeded::Bytes);
    }
    Ok(())
}

/// The doomed states of an iteration. Another engine may have begun it, and then the prefilter has
/// run ahead and must start afresh.
fn take_over(scratch: &mut Scratch) -> (&mut Candidates, &mut Doomed) {
    if scratch.doomed.is_none() {
        scratch.candidates = Default::default();
    }
    (&mut scratch.candidates, scratch.doomed.get_or_insert_default())
}

impl Engine for Simulator<'_> {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.shortest(text, at).is_some()
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        Some(self.search(text, at, &mut Default::default(), Goal::Earliest)?.end)
    }

    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Option<Span> {
        let (candidates, doomed) = take_over(scratch);
        self.search(text, at, candidates, Goal::Next(doomed))
    }

    fn captures(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span> {
        self.find(text, at, scratch).inspect(|&span| self.fill(text, span, slots))
    }

    fn capped(
        &self,
        text: &[u8],
        cap: Cap,
        slots: Option<&mut [usize]>,
    ) -> Result<Option<Span>, Exceeded> {
        let filling = if slots.is_some() { self.filling_words() } else { 0 };
        admit(text, cap, filling.max(self.program.least_thread_words()))?;
        let found = self.search(text, 0, &mut Default::default(), Goal::Only);
        if let (Some(span), Some(slots)) = (found, slots) {
            self.fill(text, span, slots);
        }
        Ok(found)
    }
}

impl Groups for Simulator<'_> {
    fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) {
        match &self.posix {
            Some(posix) => posix::fill(posix, text, span, slots),
            None => groups::fill(&self.program, text, span, slots),
        }
    }
}
