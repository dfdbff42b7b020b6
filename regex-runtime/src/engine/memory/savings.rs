//! Estimates the work that a *hit* of the memo saves: that of plain backtracking from the configuration
//! that has come up again.
//!
//! Hits alone do not show that the memo pays. In `.*?\s*\1` it is hit at each space and saves a step or
//! two, while the next start of `(.).*?\1` can save a pass over the text. So some first visits are
//! *sampled*: a frame notes the time, and when it is popped all that follows from the configuration
//! has been tried.
//!
//! Time runs as it would without the memo. Its unit is one byte of a tight loop, which is all that a visit
//! stands for. Other steps count in full, and so does what hits save.

use crate::engine::budget::{BYTES_PER_STEP, Budget};

/// One first visit in this many is sampled.
const VISITS_PER_SAMPLE: u32 = 32;

/// Steps by the golden ratio spread the samples evenly, and keep time with no period of the text.
const GOLDEN_RATIO: u32 = 0x9E37_79B9;

/// Joins share this many estimates.
const ESTIMATES: usize = 61;

/// The estimate before any sample has ended. It is high, since samples that take long end late.
const FIRST_ESTIMATE: u16 = 512;

/// Each sample moves its estimate by one part in this many.
const SMOOTHING: u16 = 4;

/// A moving average, for each join, of the time that one of its configurations takes.
#[derive(Debug)]
pub struct Savings {
    /// How far the time is ahead of the budget's clock. It wraps.
    lead: usize,
    /// A visit is sampled when this has just wrapped.
    phase: u32,
    estimates: [u16; ESTIMATES],
}

impl Savings {
    pub fn new() -> Self {
        Self { lead: 0, phase: 0, estimates: [FIRST_ESTIMATE; ESTIMATES] }
    }

    /// Counts the first visit of a configuration. Returns the time if it is to be sampled.
    #[inline]
    pub fn first_visit(&mut self, budget: &Budget) -> Option<usize> {
        self.count_visit(0);
        self.phase = self.phase.wrapping_add(GOLDEN_RATIO);
        (self.phase < u32::MAX / VISITS_PER_SAMPLE).then(|| self.now(budget))
    }

    /// Ends the sample that began at the time `began`, at the join at `address`.
    pub fn end_sample(&mut self, address: u32, began: usize, budget: &Budget) {
        let time = u16::try_from(self.now(budget).wrapping_sub(began)).unwrap_or(u16::MAX);
        let estimate = self.estimate(address);
        *estimate = *estimate - estimate.div_ceil(SMOOTHING) + time / SMOOTHING;
    }

    /// Counts a hit of the join at `address`, and returns the time that it saves.
    #[inline]
    pub fn hit(&mut self, address: u32) -> u16 {
        let saved = *self.estimate(address);
        self.count_visit(saved);
        saved
    }

    /// The budget has counted the visit as a whole step.
    fn count_visit(&mut self, saved: u16) {
        self.lead = self.lead.wrapping_add(1 + usize::from(saved)).wrapping_sub(BYTES_PER_STEP);
    }

    fn now(&self, budget: &Budget) -> usize {
        budget.clock().wrapping_mul(BYTES_PER_STEP).wrapping_add(self.lead)
    }

    fn estimate(&mut self, address: u32) -> &mut u16 {
        &mut self.estimates[(address % ESTIMATES as u32) as usize]
    }
}
