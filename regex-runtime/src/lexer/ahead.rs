//! In a search for several rules, lets one that has an engine find its own next match.
//!
//! That is far quicker than asking the engine at each offset. But when another rule's match overlaps
//! the start of this one, searching again from inside it would lose what keeps searches linear. So the
//! pinned engine takes the offsets up to its end, and the search goes on from there.

use super::{Offer, Pinned};
use crate::engine::{Engine, Scratch, Span, utf8};

/// The searches of one rule through one `str`.
#[derive(Debug)]
pub struct Ahead {
    scratch: Scratch,
    /// The last match, which is [`Span::NONE`] once there are no more.
    found: Option<Span>,
}

impl Ahead {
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
