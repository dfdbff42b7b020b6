//! Anchored searches for a rule that is in no DFA, such as one with a backreference.
//!
//! The rule has an engine of its own. Its prefilter is *pinned*: it offers only the start of the token.

use super::Offer;
use crate::engine::{Engine, Goal, Scratch, Slots, Span, UNSET};

/// What the searches of one such engine share.
#[derive(Debug)]
pub struct Pinned {
    scratch: Scratch,
    /// The groups of the last match.
    slots: Slots,
}

impl Pinned {
    pub(super) fn new() -> Self {
        Self { scratch: Scratch::new(), slots: Slots::new(0) }
    }

    /// What the `engine` of `rule` matches at `start`. It records so many `groups`, if more than group 0.
    pub fn offer(
        &mut self,
        (engine, rule, groups): (&dyn Engine, usize, usize),
        text: &[u8],
        start: usize,
    ) -> Offer {
        self.scratch.candidates.pin(start);
        let found = search(&mut self.scratch, &mut self.slots, (engine, groups), text, start);
        found.map_or(Offer::none(start), |span| Offer { rule, end: span.end })
    }

    /// Runs another engine of the same rule with a `scratch` of its own, and keeps its groups here.
    pub(super) fn search_with(
        &mut self,
        scratch: &mut Scratch,
        engine: (&dyn Engine, usize),
        text: &[u8],
        at: usize,
    ) -> Option<Span> {
        search(scratch, &mut self.slots, engine, text, at)
    }

    /// The start and the end of each group of the last match.
    #[inline]
    pub fn slots<const N: usize>(&self) -> [usize; N] {
        core::array::from_fn(|slot| match self.slots.get(slot / 2) {
            Some(span) if slot % 2 == 0 => span.start,
            Some(span) => span.end,
            None => UNSET,
        })
    }
}

#[inline]
fn search(
    scratch: &mut Scratch,
    slots: &mut Slots,
    (engine, groups): (&dyn Engine, usize),
    text: &[u8],
    at: usize,
) -> Option<Span> {
    if groups == 1 {
        return engine.search(text, at, scratch, Goal::Bounds);
    } else if slots.groups() != groups {
        *slots = Slots::new(groups);
    }
    let found = engine.search(text, at, scratch, Goal::Groups(slots));
    slots.conclude(found)
}
