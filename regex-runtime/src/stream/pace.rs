//! Decides when new bytes are worth a search.
//!
//! A search starts again at the pending attempt, so one after each small read would be quadratic in
//! the length of a match, as for `<[^>]*>` in a long tag. So each new byte adds to a *credit* of
//! bytes that may be searched. Where that is short, Pike's VM follows the attempt of a regular
//! pattern byte by byte, and calls for a search as soon as it is decided. Any other pattern waits
//! for more credit.

use super::tail::PartialPlan;
use crate::engine::Watch;

/// How many bytes may be searched for each new one. It is also about how many a search reads in the
/// time that Pike's VM takes for one.
const CREDIT_PER_BYTE: u64 = 32;

/// The credit before the first byte.
const INITIAL_CREDIT: u64 = 1 << 16;

/// The credit of a stream, and what is known of its pending attempt.
#[derive(Debug)]
pub(super) struct Pace {
    /// How many bytes may be searched.
    credit: u64,
    /// The threads of Pike's VM in that attempt.
    watch: Watch,
    /// The offset in the stream of the attempt that is watched.
    watched: u64,
}

impl Pace {
    pub(super) fn new() -> Self {
        Self { credit: INITIAL_CREDIT, watch: Watch::default(), watched: 0 }
    }

    /// Adds the credit for `count` new bytes.
    pub(super) fn earn(&mut self, count: usize) {
        self.credit = self.credit.saturating_add(CREDIT_PER_BYTE * count as u64);
    }

    /// Whether to search `text` from `at` now, where `text` starts at `offset` in the stream.
    pub(super) fn is_due(
        &mut self,
        plan: &PartialPlan,
        text: &[u8],
        at: usize,
        offset: u64,
    ) -> bool {
        let Some(cost) = text.len().checked_sub(at) else { return false };
        if core::mem::replace(&mut self.watched, offset + at as u64) != self.watched {
            self.watch.reset();
        }
        let is_watching_cheaper =
            (cost - self.watch.progress()) as u64 * CREDIT_PER_BYTE < cost as u64;
        match self.credit.checked_sub(cost as u64) {
            Some(left) if !is_watching_cheaper => {
                self.credit = left;
                true
            }
            _ => plan.is_regular && !self.watch.is_pending(&plan.partial.program, text, at),
        }
    }
}
