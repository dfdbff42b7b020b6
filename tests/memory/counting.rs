//! An allocator that counts what each thread asks for and holds.
#![allow(dead_code, reason = "each program that includes this file takes one of the two measures")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes that this thread holds beyond where measuring began, and the most that it has.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
    /// The bytes of all blocks that this thread has asked for.
    static TOTAL: Cell<u64> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(bytes: isize) {
    let (held, peak) = HELD.get();
    HELD.set((held + bytes, peak.max(held + bytes)));
}

// SAFETY: every request is passed to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        TOTAL.set(TOTAL.get() + layout.size() as u64);
        // SAFETY: the caller upholds the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller upholds the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

/// The bytes that `work` asks for in all, whether or not it frees them.
pub fn total_allocated(work: impl FnOnce()) -> u64 {
    let before = TOTAL.get();
    work();
    TOTAL.get() - before
}

/// What `search` returns, and the most heap that it held.
pub fn with_peak<T>(search: impl FnOnce() -> T) -> (T, usize) {
    HELD.set((0, 0));
    (search(), HELD.get().1 as usize)
}
