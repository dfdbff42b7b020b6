//! The offsets at which calls have returned, as a linked list for each invocation.

use alloc::vec::Vec;

use crate::engine::backtrack::{Frame, FrameKind, Stack};
use crate::engine::{Budget, Stop};

/// The index that ends a list.
pub const NIL: usize = usize::MAX;

/// One way for a subroutine to return.
#[derive(Clone, Copy, Debug)]
pub struct End {
    pub at: usize,
    /// The offset of the last `\K` on the way, if it is set.
    pub keep: usize,
    /// The index of the next end of the same invocation.
    pub next: usize,
}

/// The lists of the invocations that have not been forgotten.
#[derive(Debug, Default)]
pub struct Ends {
    ends: Vec<End>,
    /// The first and the last end of each invocation, from the number `first_invocation` on.
    invocations: Vec<[usize; 2]>,
    first_invocation: usize,
}

impl Ends {
    /// How many bytes they take.
    #[inline]
    pub fn size(&self) -> usize {
        size_of_val(&self.ends[..]) + size_of_val(&self.invocations[..])
    }

    /// The end at `index`, unless that is [`NIL`].
    pub fn get(&self, index: usize) -> Option<End> {
        self.ends.get(index).copied()
    }

    /// The index of the first end of `invocation`, unless its list has been forgotten.
    pub fn first(&self, invocation: usize) -> Option<usize> {
        Some(self.invocations[invocation.checked_sub(self.first_invocation)?][0])
    }

    /// A number for a new invocation.
    pub fn invoke(&mut self, budget: &mut Budget) -> Result<usize, Stop> {
        // A narrow `usize` can run out of numbers, which only ends the memo's turn.
        let next = self.first_invocation.checked_add(self.invocations.len() + 1).ok_or(Stop)?;
        budget.push(&mut self.invocations, [NIL; 2])?;
        Ok(next - 1)
    }

    /// Numbers invocations from 0 again, once nothing refers to any. The lists stay.
    pub fn restart_invocations(&mut self) {
        self.first_invocation = 0;
        self.invocations.clear();
    }

    /// Adds to the list of `invocation`, unless that has been forgotten.
    pub fn add(
        &mut self,
        invocation: usize,
        at: usize,
        keep: usize,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let Some(index) = invocation.checked_sub(self.first_invocation) else { return Ok(()) };
        budget.push(&mut self.ends, End { at, keep, next: NIL })?;
        let ([first, last], added) = (&mut self.invocations[index], self.ends.len() - 1);
        *self.ends.get_mut(*last).map_or(first, |end| &mut end.next) = added;
        *last = added;
        Ok(())
    }

    /// Forgets which list each invocation so far has. The lists stay.
    fn end_invocations(&mut self) {
        self.first_invocation += self.invocations.len();
        self.invocations.clear();
    }

    pub fn clear(&mut self) {
        self.end_invocations();
        self.ends.clear();
    }

    /// Forgets all but the ends that `frames` have yet to try. It copies those, as Cheney's
    /// collector does: one that has moved has [`NIL`] in `at`, and its new index in `next`.
    pub fn collect<const INLINE: usize>(
        &mut self,
        frames: &mut Stack<Frame, INLINE>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        self.end_invocations();
        let mut kept = Vec::new();
        let mut moved = |index: usize, kept: &mut Vec<End>| {
            let Some(end) = self.ends.get_mut(index) else { return Ok(NIL) };
            if end.at != NIL {
                budget.push(kept, *end)?;
                (end.at, end.next) = (NIL, kept.len() - 1);
            }
            Ok(end.next)
        };
        for index in 0..frames.height {
            let Frame { kind: FrameKind::Ends, detail: root, .. } = frames.at(index) else {
                continue;
            };
            let mut scanned = kept.len();
            *root = moved(*root, &mut kept)?;
            while let Some(&End { next, .. }) = kept.get(scanned) {
                kept[scanned].next = moved(next, &mut kept)?;
                scanned += 1;
            }
        }
        budget.release(core::mem::replace(&mut self.ends, kept));
        Ok(())
    }
}
