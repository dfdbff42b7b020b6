//! Dovetails a quick search with a safe one, so that neither need be right for the text.
//!
//! Attempts are quickest on most texts, but can be quadratic or exponential. A fallback has a known
//! worst case, but a large constant. So they take turns, each from the first start that is still
//! undecided, and each round has twice the allowance of the last. Whichever suits the text finishes
//! after the other has spent a constant multiple of its work.

use core::panic::RefUnwindSafe;

use super::{Budget, Prefilter, Scratch, Slots, Span, Stop};

/// How the turn of a tier ends. After a [`Stop`], no match starts before the offset that it has left.
pub type Searched = Result<Option<Span>, Stop>;

/// The same as a call hands it back: the end of the match or [`UNSET`](super::UNSET), with its start in the offset
/// that the tier was given. It fits registers, which matters as it does for [`Span::NONE`].
pub type Ended = Result<usize, Stop>;

/// What a tier has found that has `ended` so and left the offset `start`.
#[inline(always)]
pub fn searched(ended: Ended, start: usize) -> Searched {
    ended.map(|end| Span { start, end }.found())
}

/// A search for a regular pattern that is linear whatever the text is.
pub trait Fallback: Sync + RefUnwindSafe {
    /// As [`GroupFinder::fill`], for the rare match whose groups a DFA cannot record. It links no
    /// backtracking.
    fn fill_slowly(
        &self,
        text: &[u8],
        span: Span,
        slots: &mut Slots,
        budget: &mut Budget,
    ) -> Result<(), Stop>;

    /// The bounds of the leftmost match from `at` on or, if `takes_any_end`, the earliest end of any.
    fn search(
        &self,
        prefilter: &Prefilter<'_>,
        text: &[u8],
        at: &mut usize,
        scratch: &mut Scratch,
        takes_any_end: bool,
    ) -> Ended;
}

/// Finds the groups of a match whose bounds are known, in time that is linear in its length.
pub trait GroupFinder: Sync + RefUnwindSafe {
    /// Records all groups but group 0. It stops only at a limit.
    fn fill(
        &self,
        text: &[u8],
        span: Span,
        slots: &mut Slots,
        budget: &mut Budget,
    ) -> Result<(), Stop>;
}

/// How two tiers share the work.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    /// The steps of the first turn. With none, the fallback does all.
    pub opening: u32,
    /// The steps that attempts earn by each kilobyte of progress.
    pub steps_per_kb: u32,
    /// The power of two by which the fallback's allowance is greater than theirs.
    pub fallback_share: i32,
}

impl Schedule {
    /// A lazy DFA reads two bytes in the time of a step. It gets the larger share, since the states
    /// that it builds go on paying.
    pub const fn regular(opening: u32) -> Self {
        Self { opening, steps_per_kb: 512, fallback_share: 3 }
    }

    /// Runs `tier`, which is told whose turn it is, until it has an answer.
    #[inline(always)]
    pub fn take_turns(
        self,
        mut at: usize,
        scratch: &mut Scratch,
        mut tier: impl FnMut(bool, &mut usize, &mut Scratch) -> Searched,
    ) -> Option<Span> {
        if self.opening <= 1 && !scratch.budget.has_begun() {
            self.hand_over(at, scratch).ok()?;
        }
        loop {
            match tier(scratch.budget.is_fallback_turn(), &mut at, scratch) {
                Ok(found) => return found,
                Err(Stop) => self.hand_over(at, scratch).ok()?,
            }
        }
    }

    /// Ends a turn that has stopped at `at`, and begins the next.
    #[cold]
    pub fn hand_over(self, at: usize, scratch: &mut Scratch) -> Result<(), Stop> {
        let budget = &mut scratch.budget;
        budget.settle().map_err(|_| Stop)?;
        let scaled =
            |steps: i64, power: i32| if power < 0 { steps >> -power } else { steps << power };
        let cost = budget.turn_cost().min(Budget::ENDLESS);
        if !budget.has_begun() {
            let opening = if self.opening == 0 { Budget::ENDLESS } else { self.opening.into() };
            budget.begin(self.opening == 0, opening, self.steps_per_kb);
        } else if budget.is_fallback_turn() {
            let same = scaled(cost, -self.fallback_share).max(self.opening.into());
            budget.begin(false, 2 * same, self.steps_per_kb);
        } else {
            // A turn is of no use unless it can cover the stretch that attempts have got lost in.
            let one_pass = budget.earned_since(at);
            budget.begin(true, scaled(cost + 127, self.fallback_share) + one_pass, 0);
        }
        // The prefilter may have run ahead of where the other tier starts.
        scratch.candidates.rewind();
        Ok(())
    }
}

/// The earliest end of any match, given the first end of the leftmost. One that starts later may end
/// sooner.
pub fn earliest_end(
    fallback: &dyn Fallback,
    prefilter: &Prefilter<'_>,
    text: &[u8],
    mut found: Span,
) -> Option<Span> {
    if prefilter.is_anchored() || found.end - found.start <= prefilter.min_len() {
        return Some(found);
    }
    Scratch::for_one(|scratch| {
        scratch.budget.begin(true, Budget::ENDLESS, 0);
        let ended = fallback.search(prefilter, text, &mut found.start, scratch, true);
        searched(ended, found.start).ok()?
    })
}

/// `text` up to the character after `span`. A search of that for the match costs no more than its
/// length, and finds the same path unless it finds another end.
pub fn up_to(text: &[u8], span: Span) -> &[u8] {
    &text[..text.len().min(span.end + 4)]
}
