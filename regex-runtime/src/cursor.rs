//! The rule that turns single searches into a sequence of matches.
//!
//! Each search starts where the last match ended. An empty match that touches the match before it
//! is dropped, so `a*` finds `aa` in `aab` and then only the empty string at the end.

use crate::engine::{Scratch, Span};

/// Where an iteration stands.
#[derive(Debug)]
pub(crate) struct Position {
    /// Where the next search starts. After an empty match, that may be past the end.
    pub(crate) at: usize,
    /// Whether a match that was reported ends at `at`.
    after_match: bool,
}

impl Position {
    #[inline]
    pub(crate) fn new(at: usize) -> Self {
        Self { at, after_match: false }
    }

    /// Moves past the match that a search from here has found, and says whether to report it.
    #[inline(always)]
    pub(crate) fn pass(&mut self, span: Span) -> bool {
        if span.end > self.at {
            (self.at, self.after_match) = (span.end, true);
            return true;
        }
        // The same offset would give the same empty match for ever.
        self.at += 1;
        !core::mem::take(&mut self.after_match)
    }
}

/// An iteration over one whole text.
#[derive(Debug)]
pub(crate) struct Cursor {
    /// Past the end once there are no more matches.
    position: Position,
    pub(crate) scratch: Scratch,
}

impl Cursor {
    #[inline]
    pub(crate) fn new(at: usize, scratch: Scratch) -> Self {
        Self { position: Position::new(at), scratch }
    }

    /// The next match in a text of `len` bytes, as `search` finds it from an offset.
    #[inline]
    pub(crate) fn advance(
        &mut self,
        len: usize,
        mut search: impl FnMut(usize, &mut Scratch) -> Option<Span>,
    ) -> Option<Span> {
        while self.position.at <= len {
            let Some(span) = search(self.position.at, &mut self.scratch) else { break };
            if self.position.pass(span) {
                return Some(span);
            }
        }
        self.position.at = usize::MAX;
        None
    }
}
