//! Dovetails a quick search with a safe one, so that neither need be right for the text.
//!
//! The two are the *tiers*. Attempts at one start after another are quickest on most texts, but can
//! be exponential, or quadratic as for `a*b` in `aaaa…`. A fallback has a known worst case, but a
//! large constant. So they take turns, each from the first start that is still undecided, and each
//! round has twice the allowance of steps of the last. Whichever suits the text finishes after the
//! other has spent a constant multiple of its work.
//!
//! Progress through the text adds to the turn of attempts, so it lasts while they are quick.

use super::{Budget, Scratch, Span, Stop};

/// How the turn of a tier ends. After a [`Stop`], no match starts before the offset that it has left.
pub type Searched = Result<Option<Span>, Stop>;

/// [`Searched`] in a form that fits registers, which matters as it does for [`Span::NONE`]: the end
/// of the match, or [`UNSET`](super::UNSET). The start is left in the offset that the tier was
/// given.
pub type Ended = Result<usize, Stop>;

/// Puts an [`Ended`] together with its `start`.
#[inline(always)]
pub fn searched(ended: Ended, start: usize) -> Searched {
    ended.map(|end| Span { start, end }.found())
}

/// Whether attempts may begin at once, before a turn of this [`Schedule::first_allowance`] is set up.
#[inline(always)]
pub const fn starts_at_once(first_allowance: u32) -> bool {
    first_allowance > 1
}

/// How two tiers share the work.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    /// The steps of the first turn. With 0 the fallback does all, and with 1, which tests use, turns
    /// change from the first step on.
    pub first_allowance: u32,
    /// The steps that each kilobyte of progress adds to a turn of attempts.
    pub steps_per_kb: u32,
    /// The fallback's allowance is that of attempts times two to this power.
    pub fallback_share: i32,
}

impl Schedule {
    /// That of a regular pattern. Attempts keep their turn at up to one step for every two bytes,
    /// which is the speed of a lazy DFA. That gets eight times their allowance, since the states
    /// that it builds are used again.
    pub const fn regular(first_allowance: u32) -> Self {
        Self { first_allowance, steps_per_kb: 512, fallback_share: 3 }
    }

    /// Runs `tier`, which is told whose turn it is, until it has an answer.
    #[inline(always)]
    pub fn take_turns(
        self,
        mut at: usize,
        scratch: &mut Scratch,
        mut tier: impl FnMut(bool, &mut usize, &mut Scratch) -> Searched,
    ) -> Option<Span> {
        if !starts_at_once(self.first_allowance) && !scratch.budget.has_begun() {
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
            match self.first_allowance {
                0 => budget.begin(true, Budget::ENDLESS, self.steps_per_kb),
                steps => budget.begin(false, steps.into(), self.steps_per_kb),
            }
        } else if budget.is_fallback_turn() {
            let last_turn = scaled(cost, -self.fallback_share).max(self.first_allowance.into());
            budget.begin(false, 2 * last_turn, self.steps_per_kb);
        } else {
            // The turn is of no use unless it can cover the text that attempts have read past `at`.
            let one_pass = budget.earned_since(at);
            // Adding 127 rounds up the smallest share, which is 1/128.
            budget.begin(true, scaled(cost + 127, self.fallback_share) + one_pass, 0);
        }
        // The prefilter may have run ahead of where the other tier starts.
        scratch.candidates.rewind();
        Ok(())
    }
}
