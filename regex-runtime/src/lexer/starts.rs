//! Finds the offsets where any of several rules may match.
//!
//! Each rule keeps its own prefilter: `\w+@\w+` and `\w+://\w+` are both quick to find by their inner
//! literals, and their alternation has none.

use super::{Found, NO_RULE, Offer};
use crate::engine::{Candidates, Prefilter, Scratch};

/// Stands for a start that does not exist.
const NEVER: usize = usize::MAX;

/// The progress of `RULES` prefilters through one text.
#[derive(Debug)]
pub struct Starts<const RULES: usize> {
    candidates: [Candidates; RULES],
    /// For each rule, the next offset where it may match, once that has been sought.
    upcoming: [Option<usize>; RULES],
}

impl<const RULES: usize> Default for Starts<RULES> {
    fn default() -> Self {
        let candidates = core::array::from_fn(|_| Scratch::new().candidates);
        Self { candidates, upcoming: [None; RULES] }
    }
}

impl<const RULES: usize> Starts<RULES> {
    /// The first match that `attempt` offers from `at` on. Offsets must rise from call to call.
    #[inline]
    pub fn find(
        &mut self,
        prefilters: &[Prefilter<'_>; RULES],
        text: &[u8],
        at: usize,
        mut attempt: impl FnMut(usize) -> Offer,
    ) -> Option<Found> {
        let Self { candidates, upcoming } = self;
        let mut start = advance(prefilters, candidates, upcoming, text, (at, false));
        while start != NEVER {
            let offer = attempt(start);
            if offer.rule != NO_RULE {
                return Some(offer.at(start));
            }
            start = advance(prefilters, candidates, upcoming, text, (start + 1, true));
        }
        None
    }
}

/// The least start from `at` on. It `has_failed` if nothing matches just before that.
fn advance(
    prefilters: &[Prefilter<'_>],
    candidates: &mut [Candidates],
    upcoming: &mut [Option<usize>],
    text: &[u8],
    (at, has_failed): (usize, bool),
) -> usize {
    let mut least = NEVER;
    for ((prefilter, candidates), upcoming) in prefilters.iter().zip(candidates).zip(upcoming) {
        let start = upcoming.filter(|&start| start >= at).unwrap_or_else(|| {
            let from =
                if has_failed { prefilter.after_failure(text, at - 1, candidates) } else { at };
            if from > text.len() {
                NEVER
            } else {
                prefilter.next(text, from, candidates).unwrap_or(NEVER)
            }
        });
        (*upcoming, least) = (Some(start), least.min(start));
    }
    least
}
