//! Literal dispatch, as in RE2's `FilteredRE2` and in Hyperscan.
//!
//! Most patterns have a few literals of which every match holds one. One pass looks the bytes at each
//! offset up in a hash table of those, and runs only the patterns whose literals it meets, each at
//! most once.

use core::ops::ControlFlow;

use static_regex_format::dispatch::{self, Entry, KEY_LEN};
use static_regex_format::prefilter::FOLD;
use static_regex_format::word;

use super::{Indices, Member, Part, Query};
use crate::engine::padded_word;

/// Patterns with their literals, in the format of `static_regex_format::dispatch`.
#[derive(Clone, Copy)]
pub struct Dispatch<'a> {
    /// The patterns, as the entries number them.
    pub members: &'a [Member<'a>],
    /// For each hash, the bytes that follow its keys, as words.
    pub followers: &'a [u8],
    /// For each hash and one more, the index of its first entry, as words.
    pub buckets: &'a [u8],
    /// The entries.
    pub entries: &'a [u8],
}

impl Dispatch<'_> {
    /// The hash of the key that `bytes` begin with.
    #[inline(always)]
    fn hash(&self, bytes: u32) -> usize {
        dispatch::hash(bytes, self.followers.len() / 4)
    }

    /// The first offset from `from` on where a literal may start, or the last where a key fits.
    #[inline(never)]
    fn next_candidate(&self, text: &[u8], from: usize) -> usize {
        let may_start = |bytes: &[u8]| {
            let (bytes, next) = (word(bytes, 0), bytes[KEY_LEN]);
            let offset = 4 * self.hash(bytes);
            word(&self.followers[offset..offset + 4], 0) & dispatch::follower_bit(next) != 0
        };
        let found = text[from..].windows(KEY_LEN + 1).position(may_start);
        found.map_or(text.len() - KEY_LEN, |skipped| from + skipped)
    }
}

impl Part for Dispatch<'_> {
    fn search(&self, query: &mut Query<'_>) -> ControlFlow<()> {
        let (text, mut at, mut tried) = (query.window, query.at, Indices::new(self.members.len()));
        while text.len() - at >= KEY_LEN {
            at = self.next_candidate(text, at);
            let bytes = padded_word(text, at);
            let bucket = 4 * self.hash(bytes as u32);
            for index in word(self.buckets, bucket)..word(self.buckets, bucket + 4) {
                let Entry { literal, mask, pattern } = dispatch::entry(self.entries, index);
                if (bytes | FOLD) & mask == literal && tried.insert(pattern as usize) {
                    self.members[pattern as usize].search(query)?;
                }
            }
            at += 1;
        }
        ControlFlow::Continue(())
    }
}
