//! Searches ahead for one irregular variant, in the `find_iter` of an enum that derives `FromRegex`.
//!
//! The variant's engine finds its own next match, which is far quicker than asking it at each offset. But
//! another variant's match may end inside that one, and a search from there would read the same text again,
//! which can be quadratic. So up to the end of the match that was passed over, each offset is asked by
//! [`Pinned`], and the search ahead resumes after it.

use super::{Offer, Pinned};
use crate::engine::{Engine, Scratch, Span, utf8};

/// The searches of one rule through one `str`.
#[derive(Debug)]
pub struct SearchAhead {
    scratch: Scratch,
    /// The last match, which is [`Span::NONE`] once there are no more.
    found: Option<Span>,
}

impl SearchAhead {
    pub(super) fn new() -> Self {
        Self { scratch: Scratch::new(), found: None }
    }

    /// The first offset from `at` on where `engine` may match, or `usize::MAX`. If it searches, it
    /// records so many `groups` in `pinned`.
    pub fn start(
        &mut self,
        (engine, groups): (&dyn Engine, usize),
        pinned: &mut Pinned,
        text: &[u8],
        at: usize,
    ) -> usize {
        let at = utf8::next_boundary(text, at);
        match self.found {
            Some(span) if at <= span.start => span.start,
            Some(span) if at < span.end => at,
            _ if at > text.len() => Span::NONE.start,
            _ => {
                let found = pinned.search_with(&mut self.scratch, (engine, groups), text, at);
                self.found.insert(found.unwrap_or(Span::NONE)).start
            }
        }
    }

    /// What `rule` matches at `start`, which is no later than [`Self::start`] has last said.
    #[inline]
    pub fn offer(&self, rule: usize, start: usize, pinned: impl FnOnce() -> Offer) -> Offer {
        match self.found {
            Some(span) if span.start == start => Offer { rule, end: span.end },
            Some(span) if span.start < start => pinned(),
            _ => Offer::none(start),
        }
    }
}
