//! A bit for each pattern of a set, inline for ordinary sets.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use static_regex_format::MAX_PATTERNS_WITHOUT_ALLOC;

const WORD_BITS: usize = u64::BITS as usize;

/// Some of the indices of a set's patterns.
#[derive(Clone, Debug)]
pub struct Indices {
    /// How many there are.
    pub(crate) count: usize,
    /// How many patterns the set has.
    pub(crate) capacity: usize,
    inline: [u64; MAX_PATTERNS_WITHOUT_ALLOC / WORD_BITS],
    /// Replaces `inline` where that is too small.
    #[cfg(feature = "alloc")]
    spilled: Vec<u64>,
}

impl Indices {
    /// None of `capacity` patterns.
    #[inline]
    pub fn new(capacity: usize) -> Self {
        Self {
            count: 0,
            capacity,
            inline: [0; MAX_PATTERNS_WITHOUT_ALLOC / WORD_BITS],
            #[cfg(feature = "alloc")]
            spilled: match capacity {
                ..=MAX_PATTERNS_WITHOUT_ALLOC => Vec::new(),
                _ => vec![0; capacity.div_ceil(WORD_BITS)],
            },
        }
    }

    /// Whether `index`, which is below the capacity, is one of them.
    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        self.words()[index / WORD_BITS] >> (index % WORD_BITS) & 1 != 0
    }

    /// Adds `index`, and says whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, index: usize) -> bool {
        let is_new = !self.contains(index);
        self.count += usize::from(is_new);
        self.words_mut()[index / WORD_BITS] |= 1 << (index % WORD_BITS);
        is_new
    }

    /// The least index from `from` on.
    #[inline]
    pub(crate) fn first_from(&self, mut from: usize) -> Option<usize> {
        while from < self.capacity {
            match self.words()[from / WORD_BITS] >> (from % WORD_BITS) {
                0 => from = (from + 1).next_multiple_of(WORD_BITS),
                ahead => return Some(from + ahead.trailing_zeros() as usize),
            }
        }
        None
    }

    #[inline]
    fn words(&self) -> &[u64] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &self.spilled;
        }
        &self.inline
    }

    #[inline]
    fn words_mut(&mut self) -> &mut [u64] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &mut self.spilled;
        }
        &mut self.inline
    }
}
