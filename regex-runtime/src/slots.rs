//! Storage for the offsets of groups, inline for ordinary group counts.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use static_regex_format::MAX_GROUPS_WITHOUT_ALLOC;

use crate::engine::{Span, UNSET};

/// Every `Captures` is this large, so the bound is lower where the heap can take the rest.
const INLINE_GROUPS: usize = if cfg!(feature = "alloc") { 16 } else { MAX_GROUPS_WITHOUT_ALLOC };

/// A start and an end for each group of one pattern.
#[derive(Clone)]
pub struct Slots {
    groups: usize,
    /// The groups besides group 0 that the last match has written, as the first and how many. All
    /// others are unset, so that no search has to clear them. There are none after a failure.
    written: (usize, usize),
    inline: [usize; 2 * INLINE_GROUPS],
    /// Replaces `inline` where that is too small, from the first match on.
    #[cfg(feature = "alloc")]
    spilled: Vec<usize>,
}

impl Slots {
    /// Room for a pattern with this many groups, group 0 included.
    #[inline]
    pub fn new(groups: usize) -> Self {
        Self {
            groups,
            written: (0, 0),
            inline: [0; 2 * INLINE_GROUPS],
            #[cfg(feature = "alloc")]
            spilled: Vec::new(),
        }
    }

    /// How many groups there is room for.
    #[inline]
    pub fn groups(&self) -> usize {
        self.groups
    }

    /// The heap that those of so many groups take once they are written, in bytes.
    #[inline]
    pub(crate) fn heap_size(groups: usize) -> usize {
        if groups > INLINE_GROUPS { 2 * groups * size_of::<usize>() } else { 0 }
    }

    /// The bounds of a group, if it is set.
    #[inline]
    pub fn get(&self, group: usize) -> Option<Span> {
        let (first, count) = self.written;
        if group.wrapping_sub(first) >= count && (group != 0 || count == 0) {
            return None;
        }
        let offsets = self.offsets();
        let (end, start) = (*offsets.get(2 * group + 1)?, offsets[2 * group]);
        (start != UNSET).then_some(Span { start, end })
    }

    /// The slots, for an engine that writes all but those of group 0.
    #[inline]
    pub fn all_mut(&mut self) -> &mut [usize] {
        self.written = (0, self.groups);
        self.offsets_mut()
    }

    /// The slots, for an engine that writes some of those of `groups`. These are unset first.
    #[inline]
    pub fn some_mut(&mut self, groups: Range<usize>) -> &mut [usize] {
        let first = groups.start.min(groups.end - 1);
        self.written = (first, groups.end - first);
        let offsets = self.offsets_mut();
        offsets[2 * first..2 * groups.end].fill(UNSET);
        offsets
    }

    /// Records the outcome of a search, and passes it on.
    #[inline]
    pub fn conclude(&mut self, outcome: Option<Span>) -> Option<Span> {
        let Some(span) = outcome else {
            self.written.1 = 0;
            return None;
        };
        self.written.1 = self.written.1.max(1);
        *self.offsets_mut().first_chunk_mut()? = [span.start, span.end];
        outcome
    }

    #[inline]
    fn offsets(&self) -> &[usize] {
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS {
            return &self.spilled;
        }
        &self.inline
    }

    #[inline]
    fn offsets_mut(&mut self) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS {
            if self.spilled.is_empty() {
                self.spill();
            }
            return &mut self.spilled;
        }
        &mut self.inline[..2 * self.groups]
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn spill(&mut self) {
        self.spilled = alloc::vec![0; 2 * self.groups];
    }
}

impl fmt::Debug for Slots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |group| self.get(group).map(|span| span.start..span.end);
        f.debug_list().entries((0..self.groups).map(range)).finish()
    }
}
