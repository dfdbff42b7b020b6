//! Storage for the offsets of groups, inline for ordinary group counts.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};
use core::fmt;

use crate::engine::{Span, UNSET};

/// The most groups, group 0 included, that a pattern may have without the `alloc` feature.
pub const MAX_GROUPS_WITHOUT_ALLOC: usize = 64;

/// Every `Captures` is this large, so the bound is lower where the heap can take the rest.
const INLINE_GROUPS: usize = if cfg!(feature = "alloc") { 16 } else { MAX_GROUPS_WITHOUT_ALLOC };

/// A start and an end for each group of one pattern.
#[derive(Clone)]
pub(crate) struct Slots {
    groups: usize,
    /// `groups` after a match and otherwise 0, so that no search has to clear anything.
    readable: usize,
    inline: [[usize; 2]; INLINE_GROUPS],
    /// Replaces `inline` where that is too small.
    #[cfg(feature = "alloc")]
    spilled: Vec<[usize; 2]>,
}

impl Slots {
    #[inline]
    pub(crate) fn new(groups: usize) -> Self {
        Self {
            groups,
            readable: 0,
            inline: [[0; 2]; INLINE_GROUPS],
            #[cfg(feature = "alloc")]
            spilled: if groups > INLINE_GROUPS { vec![[0; 2]; groups] } else { Vec::new() },
        }
    }

    /// How many groups there is room for.
    #[inline]
    pub(crate) fn groups(&self) -> usize {
        self.groups
    }

    /// The bounds of a group, if it is set.
    #[inline]
    pub(crate) fn get(&self, group: usize) -> Option<Span> {
        if group >= self.readable {
            return None;
        }
        let &[start, end] = self.pairs().get(group)?;
        (start != UNSET).then_some(Span { start, end })
    }

    /// The slots as an engine writes them. [`Self::conclude`] must follow.
    #[inline]
    pub(crate) fn for_engine(&mut self) -> &mut [usize] {
        self.pairs_mut().as_flattened_mut()
    }

    /// Records the outcome of a search, and passes it on.
    #[inline]
    pub(crate) fn conclude(&mut self, outcome: Option<Span>) -> Option<Span> {
        self.readable = 0;
        let span = outcome?;
        *self.pairs_mut().first_mut()? = [span.start, span.end];
        self.readable = self.groups;
        outcome
    }

    #[inline]
    fn pairs(&self) -> &[[usize; 2]] {
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS {
            return &self.spilled;
        }
        &self.inline
    }

    #[inline]
    fn pairs_mut(&mut self) -> &mut [[usize; 2]] {
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS {
            return &mut self.spilled;
        }
        &mut self.inline[..self.groups]
    }
}

impl fmt::Debug for Slots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |group| self.get(group).map(|span| span.start..span.end);
        f.debug_list().entries((0..self.groups).map(range)).finish()
    }
}
