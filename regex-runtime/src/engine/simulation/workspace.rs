//! Working memory: on the stack for patterns of ordinary size, on the heap beyond.
//!
//! Every thread carries its own copy of the slots, which for a huge pattern with many groups would
//! take gigabytes. Slots never steer a thread, so they can be found a window at a time instead.

use core::ops::Range;

use static_regex_format::bytecode::{STACK_WORDS, WorkspaceSize};

use crate::engine::{Budget, Stop};

/// The working memory past which slots are found in several passes, in words.
const WINDOW_WORDS: u64 = STACK_WORDS as u64 * if cfg!(feature = "alloc") { 512 } else { 1 };

/// Calls `pass` with fresh memory for each window of the slots from 2 to `end`.
pub fn for_each_window(
    size: WorkspaceSize,
    end: usize,
    budget: &mut Budget,
    pass: &mut dyn FnMut(Range<usize>, &mut [usize]),
) -> Result<(), Stop> {
    let room = WINDOW_WORDS.min((budget.bytes() / size_of::<usize>()).max(STACK_WORDS) as u64);
    let width =
        (room.saturating_sub(size.fixed) / size.per_slot).min(end.saturating_sub(2) as u64).max(1);
    for first in (2..end).step_by(width as usize) {
        let window = first..end.min(first + width as usize);
        with_zeros(size.fixed + size.per_slot * width, budget, &mut |memory, _| {
            pass(window.clone(), memory)
        })?;
    }
    Ok(())
}

/// Calls `work` with at least `words` zeros. Clearing them is most of a search's set-up, so the
/// array on the stack comes in several sizes.
pub fn with_zeros(
    words: u64,
    budget: &mut Budget,
    work: &mut dyn FnMut(&mut [usize], &mut Budget),
) -> Result<(), Stop> {
    #[inline(never)]
    fn on_stack<const WORDS: usize>(
        budget: &mut Budget,
        work: &mut dyn FnMut(&mut [usize], &mut Budget),
    ) {
        work(&mut [0; WORDS], budget);
    }

    match words {
        ..=128 => on_stack::<128>(budget, work),
        129..=384 => on_stack::<384>(budget, work),
        385..=1024 => on_stack::<1024>(budget, work),
        _ if words <= STACK_WORDS as u64 => on_stack::<STACK_WORDS>(budget, work),
        #[cfg(feature = "alloc")]
        _ => {
            let mut memory = alloc::vec::Vec::new();
            budget.resize(&mut memory, usize::try_from(words).unwrap_or(usize::MAX), 0)?;
            work(&mut memory, budget);
            budget.release(memory);
        }
        // See `require_wide_usize`.
        #[cfg(all(not(feature = "alloc"), target_pointer_width = "16"))]
        _ => return Err(Stop),
        #[cfg(not(any(feature = "alloc", target_pointer_width = "16")))]
        _ if words <= 1 << 14 => on_stack::<{ 1 << 14 }>(budget, work),
        #[cfg(not(any(feature = "alloc", target_pointer_width = "16")))]
        _ if words <= 1 << 16 => on_stack::<{ 1 << 16 }>(budget, work),
        // Without an allocator, a pattern that needs more than this does not compile.
        #[cfg(not(any(feature = "alloc", target_pointer_width = "16")))]
        _ => on_stack::<{ static_regex_format::bytecode::MAX_WORDS_WITHOUT_ALLOC as usize }>(
            budget, work,
        ),
    }
    Ok(())
}

/// Takes the first `words` of `memory`.
#[inline(always)]
pub fn carve<'m>(memory: &mut &'m mut [usize], words: usize) -> &'m mut [usize] {
    let (taken, rest) = core::mem::take(memory).split_at_mut(words);
    *memory = rest;
    taken
}
