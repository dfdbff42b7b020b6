//! The bounds of the leftmost match: threads that carry only the offset where they started.
//!
//! A match is final once every thread that outranks it has died, which may be far past its end.
//! An iteration that ran those threads again for each match would be quadratic. So they are handed
//! to the next search as *doomed*: they lead its lists, where they keep any new thread out of their
//! states, and it ends as soon as no others are left.

use core::mem::swap;

use super::threads::{List, Stepper};
use super::{Simulator, workspace};
use crate::engine::{Candidates, Doomed, Span};

/// What a search is after.
pub(super) enum Goal<'a> {
    /// The match that ends first.
    Earliest,
    /// The preferred match, with no search to follow.
    Only,
    /// The preferred match, as part of an iteration.
    Next(&'a mut Doomed),
}

impl Simulator<'_> {
    pub(super) fn search(
        &self,
        text: &[u8],
        at: usize,
        candidates: &mut Candidates,
        mut goal: Goal<'_>,
    ) -> Option<Span> {
        let first = self.starts.next(text, at, candidates)?;
        let words = self.program.least_thread_words();
        #[cfg(feature = "alloc")]
        if words > workspace::STACK_WORDS
            && let Goal::Next(doomed) = goal
        {
            let mut memory = core::mem::take(&mut doomed.simulation.memory);
            if memory.is_empty() {
                memory = alloc::vec![0; words];
            }
            let found = self.run(text, first, candidates, &mut Goal::Next(doomed), &mut memory);
            doomed.simulation.memory = memory;
            return found;
        }
        let mut found = None;
        workspace::lend(words, &mut |memory| {
            found = self.run(text, first, candidates, &mut goal, memory);
        });
        found
    }

    fn run(
        &self,
        text: &[u8],
        mut candidate: usize,
        candidates: &mut Candidates,
        goal: &mut Goal<'_>,
        memory: &mut [usize],
    ) -> Option<Span> {
        let program = &self.program;
        let (mut stepper, mut current, mut next) = Stepper::new(program, text, 0..1, memory);
        let mut at = candidate;
        if let Goal::Next(doomed) = goal
            && doomed.at <= candidate
        {
            at = doomed.at;
            for &state in doomed.states().iter() {
                stepper.restore(state as usize, &mut current);
            }
        }
        let mut doomed_len = current.len;
        let mut found: Option<Span> = None;
        loop {
            if found.is_none() {
                if current.len == doomed_len && at > candidate {
                    candidate = self.starts.next(text, at, candidates)?;
                }
                if current.len == 0 && at < candidate {
                    at = candidate;
                    stepper.tick();
                }
                stepper.slots[0] = at;
                if at >= candidate && stepper.close(program.start, at, &mut current) {
                    found = Some(Span { start: at, end: at });
                }
            }
            let ends_here = found.is_some_and(|span| span.end == at);
            if at == text.len() || ends_here && matches!(goal, Goal::Earliest) {
                if ends_here && let Goal::Next(doomed) = goal {
                    doom(doomed, &current, at, false);
                }
                return found;
            }

            let after = program.after(text, at);
            let (mut matched_start, mut next_doomed_len) = (None, 0);
            next.len = 0;
            stepper.tick();
            for index in 0..current.len {
                let thread @ (_, slots) = current.get(index, 1);
                if matched_start.is_some_and(|start| !program.longest || start < slots[0]) {
                    break;
                }
                if stepper.advance(thread, at..after, &mut next) {
                    matched_start = Some(slots[0]);
                }
                if index < doomed_len {
                    next_doomed_len = next.len;
                }
            }
            doomed_len = next_doomed_len;

            if let Some(start) = matched_start {
                found = Some(Span { start, end: after });
            } else if ends_here && let Goal::Next(doomed) = goal {
                doom(doomed, &current, at, next.len > 0);
            }
            if found.is_some() && matched_start.is_none() && next.len == doomed_len {
                return found;
            }
            swap(&mut current, &mut next);
            at = after;
        }
    }
}

/// Records the threads that outrank a match ending at `at`. If one of them matches after all, that
/// match replaces the record. Threads that die at their next step are not worth recording.
fn doom(doomed: &mut Doomed, threads: &List<'_>, at: usize, any_survives: bool) {
    doomed.at = at;
    doomed.truncate(0);
    if any_survives {
        (0..threads.len).for_each(|index| doomed.push(threads.get(index, 1).0 as u32));
    }
}
