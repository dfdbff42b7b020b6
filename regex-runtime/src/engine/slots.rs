//! Storage for the offsets of groups, inline for ordinary group counts.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use static_regex_format::MAX_GROUPS_WITHOUT_ALLOC;

use super::{Span, UNSET};

/// Every `Captures` is this large, so the bound is lower where the heap can take the rest.
const INLINE_GROUPS: usize = if cfg!(feature = "alloc") { 16 } else { MAX_GROUPS_WITHOUT_ALLOC };

/// A start and an end for each group of one pattern.
#[derive(Clone)]
pub struct Slots {
    groups: usize,
    /// How many of the inline groups the last match has written. It is 0 after a failure.
    valid: usize,
    inline: [[usize; 2]; INLINE_GROUPS],
    /// Replaces `inline` where that is too small, from the first match on.
    #[cfg(feature = "alloc")]
    spilled: Vec<[usize; 2]>,
    /// The spilled groups that the last match has written, besides group 0. All others read as
    /// unset whatever they hold, so that no search has to clear hundreds of them. It is empty after
    /// a failure.
    #[cfg(feature = "alloc")]
    written: Range<usize>,
}

impl Slots {
    /// Room for a pattern with this many groups, group 0 included.
    #[inline]
    pub fn new(groups: usize) -> Self {
        Self {
            groups,
            valid: 0,
            inline: [[0; 2]; INLINE_GROUPS],
            #[cfg(feature = "alloc")]
            written: 0..0,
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
        let [start, end] = match self.inline.get(group) {
            Some(&bounds) if group < self.valid => bounds,
            #[cfg(feature = "alloc")]
            _ if self.written.contains(&group) || group == 0 && self.written.end > 0 => {
                *self.spilled.get(group)?
            }
            _ => return None,
        };
        (start != UNSET).then_some(Span { start, end })
    }

    /// The slots, for an engine that writes all but those of group 0.
    #[inline]
    pub fn all_mut(&mut self) -> &mut [usize] {
        self.claim(0..self.groups).as_flattened_mut()
    }

    /// The slots, for an engine that writes some of those of `groups`. These are unset first.
    #[inline]
    pub fn some_mut(&mut self, groups: Range<usize>) -> &mut [usize] {
        let groups = match self.groups {
            ..=INLINE_GROUPS => 0..self.groups,
            _ => groups.start.min(groups.end - 1)..groups.end,
        };
        let bounds = self.claim(groups.clone());
        bounds[groups].fill([UNSET; 2]);
        bounds.as_flattened_mut()
    }

    /// Records the outcome of a search, and passes it on.
    #[inline]
    pub fn conclude(&mut self, outcome: Option<Span>) -> Option<Span> {
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS {
            self.conclude_spilled(outcome);
            return outcome;
        }
        self.valid = outcome.map_or(0, |span| {
            self.inline[0] = [span.start, span.end];
            self.valid.max(1)
        });
        outcome
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn conclude_spilled(&mut self, outcome: Option<Span>) {
        match outcome {
            Some(span) => {
                self.claim(self.written.start..self.written.end.max(1))[0] = [span.start, span.end]
            }
            None => self.written = 0..0,
        }
    }

    /// The bounds of all groups, of which an engine is about to write `_groups`.
    #[inline]
    fn claim(&mut self, _groups: Range<usize>) -> &mut [[usize; 2]] {
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS {
            self.written = _groups;
            if self.spilled.is_empty() {
                self.spill();
            }
            return &mut self.spilled;
        }
        self.valid = self.groups;
        &mut self.inline[..self.groups]
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn spill(&mut self) {
        self.spilled = alloc::vec![[0; 2]; self.groups];
    }
}

impl fmt::Debug for Slots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |group| self.get(group).map(|span| span.start..span.end);
        f.debug_list().entries((0..self.groups).map(range)).finish()
    }
}
