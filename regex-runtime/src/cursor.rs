//! The rule that turns single searches into a sequence of matches.
//!
//! Each search starts where the last match ended. An empty match that touches the match before it
//! is dropped, so `a*` finds `aa` in `aab` and then only the empty string at the end.

use crate::engine::{Scratch, Span};

/// Where an iteration over one text stands.
#[derive(Debug)]
pub(crate) struct Cursor {
    /// Where the next search starts; past the end once there are no more matches.
    at: usize,
    /// Whether a match that was reported ends at `at`.
    after_match: bool,
    pub(crate) scratch: Scratch,
}

impl Cursor {
    #[inline]
    pub(crate) fn new(at: usize, scratch: Scratch) -> Self {
        Self { at, after_match: false, scratch }
    }

    /// The next match in a text of `len` bytes, as `search` finds it from an offset.
    #[inline]
    pub(crate) fn advance(
        &mut self,
        len: usize,
        mut search: impl FnMut(usize, &mut Scratch) -> Option<Span>,
    ) -> Option<Span> {
        while self.at <= len {
            let Some(span) = search(self.at, &mut self.scratch) else { break };
            if span.end > self.at {
                (self.at, self.after_match) = (span.end, true);
                return Some(span);
            }
            // The same offset would give the same empty match for ever.
            self.at += 1;
            if !core::mem::take(&mut self.after_match) {
                return Some(span);
            }
        }
        self.at = usize::MAX;
        None
    }
}
