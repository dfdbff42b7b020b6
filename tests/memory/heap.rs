//! The heap that searches use, as an allocator sees it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use static_regex::{LimitExceeded, Limits, regex};

thread_local! {
    /// The bytes that this thread holds beyond where measuring began, and the most that it has.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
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
        // SAFETY: the caller upholds the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller upholds the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

/// What `search` returns, and the most heap that it held.
fn with_peak<T>(search: impl FnOnce() -> T) -> (T, usize) {
    HELD.set((0, 0));
    (search(), HELD.get().1 as usize)
}

#[test]
fn short_easy_searches_allocate_nothing() {
    for (regex, text) in [
        (regex!(r"\b(\w+) \1\b"), "it is is so"),
        (regex!(r"^(?=.*\d)(?!.*\s).{8,}$"), "hunter2hunter"),
        (regex!(r"\((?:[^()]++|(?0))*\)"), "f(g(x), h(y))"),
        (regex!(r"^(a|ab)+\1$"), "aabaabab"),
    ] {
        let search = || (regex.find_iter(text).count(), regex.captures(text).is_some());
        assert_eq!(with_peak(search), ((1, true), 0), "{regex}");
    }
}

#[test]
fn a_capped_search_stays_within_its_bytes() {
    let (run, nest) = ("a".repeat(2_000) + "z", "(".repeat(2_000) + &")".repeat(2_000));
    for (regex, text) in [
        (regex!(r"^(a|aa)+\1z"), &run),
        (regex!(r"(?:(?=(.*)z)a)*z"), &run),
        (regex!(r"\((?:[^()]|(?0))*\)"), &nest),
        (regex!(r"^\(a\)*\1z", syntax = bre), &run),
    ] {
        let results: Vec<_> = (0..=24)
            .map(|power| {
                let cap = (1 << power) - 1;
                let (found, peak) = with_peak(|| regex.try_find(text, Limits::new().bytes(cap)));
                assert!(peak <= cap, "{regex} held {peak} of {cap} bytes");
                found
            })
            .collect();
        assert_eq!(results[10], Err(LimitExceeded::Bytes), "{regex}");
        assert_eq!(results[24], Ok(regex.find(text)), "{regex}");
    }
}

#[test]
fn the_memo_forgets_what_an_iteration_has_left_behind() {
    let regex = regex!(r"(\w+) +\1\b", __tuning = "fallback");
    let text = "one two two three\n".repeat(2_000);
    let (count, peak) = with_peak(|| regex.find_iter(&text).count());
    assert_eq!(count, 2_000);
    assert!(peak < text.len(), "held {peak} bytes");
}
