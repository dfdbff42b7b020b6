//! Literal dispatch, as in RE2's `FilteredRE2` and in Hyperscan.
//!
//! Most patterns have a few literals of which every match holds one. One pass looks the bytes at each
//! offset up in a hash table of those, and runs only the patterns whose literals it meets, each at
//! most once.

use core::ops::ControlFlow;

use static_regex_format::dispatch::{self, Entry, KEY_LEN};
use static_regex_format::prefilter::{FOLD, hash};
use static_regex_format::word;

use super::{Indices, Member, Part, Query};
use crate::engine::{Candidates, Prefilter, padded_word};

/// Patterns with their literals, in the format of `static_regex_format::dispatch`.
#[derive(Clone, Copy)]
pub struct Dispatch<'a> {
    /// The patterns, as the entries number them.
    pub members: &'a [Member<'a>],
    /// For each hash and one more, the index of its first entry, as words.
    pub buckets: &'a [u8],
    /// The entries.
    pub entries: &'a [u8],
    /// Where a literal can start, if they are few enough for a vector scan.
    pub prefilter: Option<Prefilter<'a>>,
}

impl Dispatch<'_> {
    /// Runs the patterns that have a literal at `at` and have not been `tried`.
    #[inline(always)]
    fn look_up(&self, at: usize, tried: &mut Indices, query: &mut Query<'_>) -> ControlFlow<()> {
        let (bytes, bits) = (padded_word(query.window, at), (self.buckets.len() / 4).ilog2());
        let bucket = 4 * hash(bytes, KEY_LEN as u32, bits) as usize;
        for index in word(self.buckets, bucket)..word(self.buckets, bucket + 4) {
            let Entry { literal, mask, pattern } = dispatch::entry(self.entries, index);
            if (bytes | FOLD) & mask == literal && tried.insert(pattern as usize) {
                self.members[pattern as usize].search(query)?;
            }
        }
        ControlFlow::Continue(())
    }
}

impl Part for Dispatch<'_> {
    fn search(&self, query: &mut Query<'_>) -> ControlFlow<()> {
        let (text, mut at, mut tried) = (query.window, query.at, Indices::new(self.members.len()));
        let Some(prefilter) = &self.prefilter else {
            let end = (text.len() + 1).saturating_sub(KEY_LEN);
            return (at..end).try_for_each(|at| self.look_up(at, &mut tried, query));
        };
        let mut candidates = Candidates::default();
        while let Some(start) = prefilter.next(text, at, &mut candidates) {
            self.look_up(start, &mut tried, query)?;
            at = start + 1;
        }
        ControlFlow::Continue(())
    }
}
