//! The configurations that have been visited inside subroutines.
//!
//! Each belongs to one invocation, and cannot come up again once no path can backtrack into that.
//! Most invocations are soon exhausted, so dropping theirs leaves little.

use alloc::vec::Vec;

use crate::engine::backtrack::{Frame, FrameKind, Stack};
use crate::engine::word_map::WordMap;
use crate::engine::{Budget, Stop};

/// The values of a page: its invocation, and a bit for each offset that has been visited.
const INVOCATION: usize = 0;
const VISITED: usize = 1;

/// A table of up to twice this many bytes is not worth pruning.
const MIN_PRUNED: usize = 1 << 13;

/// Pages with a bit for each visited offset.
#[derive(Debug, Default)]
pub struct CallVisits {
    pages: WordMap,
    /// The size after the last pruning. The next waits until the table has twice that.
    pruned_size: usize,
}

impl CallVisits {
    /// How many bytes they take.
    #[inline]
    pub fn size(&self) -> usize {
        self.pages.size()
    }

    /// Sets `bit` on the page of `key`, and says whether it is new.
    #[inline]
    pub fn visit(
        &mut self,
        key: &[usize],
        invocation: usize,
        bit: usize,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let (page, _) = self.pages.entry(key, 2, budget)?;
        let values = self.pages.values(page);
        let is_new = values[VISITED] & bit == 0;
        (values[INVOCATION], values[VISITED]) = (invocation, values[VISITED] | bit);
        Ok(is_new)
    }

    #[inline]
    pub fn clear(&mut self) {
        if self.size() > 0 {
            self.pages.retain(&|_| false);
            self.pruned_size = 0;
        }
    }

    /// Drops the pages of the invocations that have none of these `frames`, once that is worth a pass.
    #[inline]
    pub fn prune<const INLINE: usize>(
        &mut self,
        frames: &mut Stack<Frame, INLINE>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if self.size() / 2 <= self.pruned_size.max(frames.height).max(MIN_PRUNED) {
            return Ok(());
        }
        // Invocations are numbered as their frames are pushed, so this is sorted.
        let mut live = Vec::new();
        for index in 0..frames.height {
            if let Frame { kind: FrameKind::Call, detail: invocation, .. } = *frames.at(index) {
                budget.push(&mut live, invocation)?;
            }
        }
        self.pages.retain(&|values| live.binary_search(&values[INVOCATION]).is_ok());
        self.pruned_size = self.size();
        budget.release(live);
        Ok(())
    }
}
