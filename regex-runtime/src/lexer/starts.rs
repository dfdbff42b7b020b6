//! Finds the offsets where any variant may match, in the `find_iter` of an enum that derives `FromRegex`.
//!
//! Each rule keeps its own prefilter: `\w+@\w+` and `\w+://\w+` are both quick to find by their inner
//! literals, and their alternation has none.

use super::SearchAhead;
use crate::engine::{Candidates, Prefilter, Scratch};

/// Stands for a start that does not exist.
const NEVER: usize = usize::MAX;

/// The progress through one text of the prefilters of so many `SHARED` rules, which are those of DFAs,
/// and of the other rules' `ENGINES`.
#[derive(Debug)]
pub struct Starts<const SHARED: usize, const ENGINES: usize> {
    candidates: [Candidates; SHARED],
    /// For each prefilter, the next offset where its rule may match, once that has been sought.
    upcoming: [Option<usize>; SHARED],
    /// The next match of each rule that has an engine.
    pub ahead: [SearchAhead; ENGINES],
}

impl<const SHARED: usize, const ENGINES: usize> Default for Starts<SHARED, ENGINES> {
    fn default() -> Self {
        Self {
            candidates: core::array::from_fn(|_| Scratch::new().candidates),
            upcoming: [None; SHARED],
            ahead: core::array::from_fn(|_| SearchAhead::new()),
        }
    }
}

impl<const SHARED: usize, const ENGINES: usize> Starts<SHARED, ENGINES> {
    /// The first offset from `at` on that one of `prefilters` allows, or `usize::MAX`. Offsets must rise
    /// from call to call. It `has_failed` if nothing matches at the offset just before.
    #[inline]
    pub fn next(
        &mut self,
        prefilters: &[Prefilter<'_>; SHARED],
        text: &[u8],
        (at, has_failed): (usize, bool),
    ) -> usize {
        advance(prefilters, &mut self.candidates, &mut self.upcoming, text, (at, has_failed))
    }
}

/// [`Starts::next`], without generics, so that all enums share its code.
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
