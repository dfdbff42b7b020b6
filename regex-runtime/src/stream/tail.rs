//! Searches the part of a text whose attempts may run out of it.
//!
//! An attempt *runs out* if it needs a byte that has not come yet. The *partial matcher* is the
//! interpreter of bytecode in a mode that notices this, as PCRE2's hard partial matching does. It is
//! slow, so it gets as few starts as possible. `\d+` can only run out from the digits that end the text,
//! and the first of those is its horizon.
//!
//! The starts fall into three ranges, each with the quickest search that is right for it:
//!
//! | Starts | Their attempts | Search |
//! |---|---|---|
//! | Before the *horizon* | End inside the text | The ordinary engine |
//! | Before the horizon of the [`Head`] | Need all of the head inside the text | Its prefilter, and the DFA or the partial matcher |
//! | The rest | May run out anywhere | The partial matcher, at each byte that can start a match |

use static_regex_format::prefilter::Stretch;

use super::Partial;
use crate::engine::{
    Attempt, DfaSearch, PartialMatcher, Prefilter, Scratch, Span, UNSET, stretch_start, utf8,
};

/// How many bytes attempts by a DFA may read in vain for each byte of progress.
const WASTE_PER_BYTE: usize = 8;
/// The progress that is assumed before the first attempt, so that it has an allowance too.
const FREE_BYTES: usize = 512;

/// What a pattern needs for partial input, besides its ordinary engine.
#[derive(Clone, Copy)]
pub struct PartialPlan {
    /// What makes the attempts that may run out.
    pub partial: PartialMatcher<'static>,
    /// Where those can start.
    pub beginnings: Prefilter<'static>,
    /// Runs of byte classes that cover all that an attempt can read, as [`Stretch`]s, last first. Walking them
    /// back from the end of the text gives the horizon.
    pub reach: &'static [u8],
    /// What comes before the pattern's first repeat that can read almost anything, if it has one.
    pub head: Option<&'static Head>,
    /// How many bytes before its start an attempt can look at.
    pub context_len: usize,
    /// Whether the pattern is regular, so that Pike's VM can follow it.
    pub is_regular: bool,
    /// Whether a match can start later than its attempt, as it does after `\K`.
    pub moves_start: bool,
}

/// What every match begins with, such as the `<!--` of `(?s)<!--.*?-->`.
#[derive(Clone, Copy)]
pub struct Head {
    /// Where it can start, if the text has all of it.
    pub prefilter: Prefilter<'static>,
    /// As [`PartialPlan::reach`].
    pub reach: &'static [u8],
    /// The DFA of the whole pattern, and how many bytes it may test beyond those that it reports as read.
    pub dfa: Option<(&'static DfaSearch<'static>, usize)>,
}

/// An offset before which no attempt from `at` on runs out of `text`, if it reads only what `reach`
/// holds. Rather than go back more than `most` bytes, it gives `at`.
pub(super) fn horizon(reach: &[u8], text: &[u8], at: usize, most: usize) -> usize {
    // An attempt also runs out at a last character that is cut short, and at a final newline.
    let end = text.len().saturating_sub(utf8::MAX_LEN - 1);
    let floor = end.saturating_sub(most).max(at);
    let is_above_floor = |offset: &usize| *offset > floor;
    let back = |end: usize, stretch: &[u8]| {
        Some(stretch_start(Stretch::at(stretch, 0), text, floor, end)).filter(is_above_floor)
    };
    let walk = |end: usize| reach.chunks_exact(Stretch::SIZE).try_fold(end, back);
    Some(end).filter(is_above_floor).and_then(walk).unwrap_or(at)
}

/// The progress of the searches beyond the horizon of one text.
#[derive(Debug)]
pub(super) struct TailSearch {
    head_horizon: usize,
    /// Where the first search started.
    origin: usize,
    /// How many bytes the DFA has read in vain.
    wasted: usize,
    scratch: Scratch,
}

impl TailSearch {
    /// The progress before a search from `at`. It looks at no more than the last `most` bytes.
    pub(super) fn new(plan: &PartialPlan, text: &[u8], at: usize, most: usize) -> Self {
        let head_horizon = plan.head.map_or(0, |head| horizon(head.reach, text, at, most));
        Self { head_horizon, origin: at, wasted: 0, scratch: Scratch::new() }
    }

    /// The outcome from `at` on. A match is given from the start of its attempt.
    #[inline(always)]
    pub(super) fn search(
        &mut self,
        plan: &PartialPlan,
        text: &[u8],
        mut at: usize,
    ) -> Partial<Span> {
        if let Some(head) = plan.head.filter(|_| at < self.head_horizon) {
            match self.attempts(head, text, at) {
                Ok(found) => return Partial::Match(found),
                Err(undecided) => at = undecided,
            }
        }
        match self.leftmost(plan, text, at) {
            Some(found) if found.end <= text.len() => Partial::Match(found),
            Some(found) => Partial::Pending(found.start),
            None if plan.beginnings.is_anchored() => Partial::Impossible,
            None => Partial::Pending(text.len()),
        }
    }

    /// The leftmost attempt of the partial matcher that matches or runs out.
    #[inline(never)]
    fn leftmost(&mut self, plan: &PartialPlan, text: &[u8], mut at: usize) -> Option<Span> {
        let matcher = &plan.partial;
        if let Some(head) = plan.head.filter(|_| at < self.head_horizon) {
            let found = (matcher.search)(matcher, &head.prefilter, text, at, &mut self.scratch);
            if found.is_some_and(|found| found.start < self.head_horizon) {
                return found;
            }
            at = self.head_horizon;
        }
        // The scratch has the state of the head's prefilter, which the other one would misread.
        if core::mem::take(&mut self.head_horizon) > 0 {
            self.scratch = Scratch::new();
        }
        if at > text.len() {
            return None;
        }
        (matcher.search)(matcher, &plan.beginnings, text, at, &mut self.scratch)
    }

    /// The first match of the DFA, or else the offset from which the partial matcher must take over:
    /// because an attempt comes near the end, or because attempts threaten to be quadratic.
    #[inline(always)]
    fn attempts(&mut self, head: &Head, text: &[u8], mut at: usize) -> Result<Span, usize> {
        let (dfa, unreported) = head.dfa.ok_or(at)?;
        let candidates = &mut self.scratch.candidates;
        loop {
            let start = head.prefilter.next(text, at, candidates);
            let start =
                start.filter(|&start| start < self.head_horizon).ok_or(self.head_horizon)?;
            if self.wasted / WASTE_PER_BYTE > start - self.origin + FREE_BYTES {
                return Err(start);
            }
            let Attempt { end, reached } = dfa.attempt_bounds(text, start);
            if reached + unreported + utf8::MAX_LEN > text.len() {
                return Err(start);
            } else if end != UNSET {
                self.wasted = self.wasted.saturating_add(reached.saturating_sub(end));
                return Ok(Span { start, end });
            }
            self.wasted = self.wasted.saturating_add(reached - start);
            at = head.prefilter.after_failure(text, start, candidates);
        }
    }
}
