//! The linear-time searches that the engine of a regular pattern falls back on.
//!
//! They are traits so that a program links only those that its patterns name.

use core::panic::RefUnwindSafe;

use super::turns::{Ended, searched};
use super::{Budget, Prefilter, Scratch, Slots, Span, Stop, utf8};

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

/// The earliest end of any match, given the first end of the leftmost. One that starts later may
/// end sooner, as `b` does for `abc|b` in `abc`.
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
    &text[..text.len().min(span.end + utf8::MAX_LEN)]
}
