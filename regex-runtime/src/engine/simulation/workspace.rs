//! Working memory: on the stack for patterns of ordinary size, on the heap beyond.
//!
//! Every thread carries its own copy of the slots, which for a huge pattern with many groups would
//! take gigabytes. Slots never steer a thread, so they can be found a window at a time instead.

use core::ops::Range;

/// The most working memory that goes on the stack, in words.
pub const STACK_WORDS: usize = 4096;

/// The working memory past which slots are found in several passes, in words.
const WINDOW_WORDS: usize =
    STACK_WORDS.saturating_mul(if cfg!(feature = "alloc") { 512 } else { 1 });

/// How much working memory a pass takes, in words.
#[derive(Clone, Copy, Debug)]
pub(super) struct Demand {
    pub fixed: usize,
    pub per_slot: usize,
}

impl Demand {
    /// The words that a pass with one slot takes.
    pub fn least(self) -> usize {
        self.fixed + self.per_slot
    }

    /// The words that each pass takes when there are `slots` to find.
    pub fn words(self, slots: usize) -> usize {
        self.fixed + self.per_slot * self.window(slots)
    }

    fn window(self, slots: usize) -> usize {
        (WINDOW_WORDS.saturating_sub(self.fixed) / self.per_slot).min(slots).max(1)
    }

    /// Calls `pass` with fresh memory for each window of the slots from 2 to `end`.
    pub fn for_each_window(self, end: usize, mut pass: impl FnMut(Range<usize>, &mut [usize])) {
        let slots = end.saturating_sub(2);
        let width = self.window(slots);
        for first in (2..end).step_by(width) {
            lend(self.words(slots), &mut |memory| pass(first..end.min(first + width), memory));
        }
    }
}

/// How much of the heap [`lend`] takes.
pub(super) fn heap_bytes(words: usize) -> usize {
    if words > STACK_WORDS { words * size_of::<usize>() } else { 0 }
}

/// Calls `work` with at least `words` zeros. Clearing them is most of a search's set-up, so the
/// stack array comes in several sizes.
pub(super) fn lend(words: usize, work: &mut dyn FnMut(&mut [usize])) {
    #[inline(never)]
    fn on_stack<const WORDS: usize>(work: &mut dyn FnMut(&mut [usize])) {
        work(&mut [0; WORDS]);
    }
    match words {
        ..=128 => on_stack::<128>(work),
        129..=384 => on_stack::<384>(work),
        385..=1024 => on_stack::<1024>(work),
        #[cfg(feature = "alloc")]
        _ if words > STACK_WORDS => work(&mut alloc::vec![0; words]),
        // Without an allocator, a pattern that needs more does not compile.
        _ => on_stack::<STACK_WORDS>(work),
    }
}

/// Takes the first `words` of `memory`.
#[inline(always)]
pub(super) fn carve<'m>(memory: &mut &'m mut [usize], words: usize) -> &'m mut [usize] {
    let (taken, rest) = core::mem::take(memory).split_at_mut(words);
    *memory = rest;
    taken
}
