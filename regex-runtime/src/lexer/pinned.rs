//! A rule with an engine of its own, which is asked for a match at one offset at a time.

use super::Offer;
use crate::engine::{Engine, Goal, Scratch, Slots, UNSET};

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
        let found = if groups > 1 {
            if self.slots.groups() != groups {
                self.slots = Slots::new(groups);
            }
            let found =
                engine.search(text, start, &mut self.scratch, Goal::Groups(&mut self.slots));
            self.slots.conclude(found)
        } else {
            engine.search(text, start, &mut self.scratch, Goal::Bounds)
        };
        found.map_or(Offer::none(start), |span| Offer { rule, end: span.end })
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
