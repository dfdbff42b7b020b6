//! Tells which patterns of a set match, by literal dispatch. Nothing here is a stable API.
//!
//! Most patterns have a few literals of which every match holds one. One pass hashes the bytes at
//! each offset, and runs only the patterns whose literals it meets, each at most once, as RE2's
//! `FilteredRE2` and Hyperscan do. The other patterns are always run.

mod indices;

use static_regex_format::dispatch::{self, Entry, KEY_LEN};
use static_regex_format::prefilter::{FOLD, hash};
use static_regex_format::word;

pub use indices::Indices;

use crate::engine::{Engine, padded_word};

/// A pass over a longer text is slower than this many vector scans, one for each pattern.
const SCANS_PER_PASS: usize = 32;
/// On a text of fewer bytes, starting a scan costs more than running it.
const SHORT_TEXT: usize = 256;

/// The literals of a set, in the format of `static_regex_format::dispatch`.
#[derive(Clone, Copy, Debug)]
pub struct Dispatch<'a> {
    /// The index of each pattern that has no literals, as words.
    pub others: &'a [u8],
    /// For each hash and one more, the index of its first entry, as words.
    pub buckets: &'a [u8],
    /// The entries.
    pub entries: &'a [u8],
}

/// What searches for the patterns of a set.
#[derive(Clone, Copy)]
pub struct Patterns<'a> {
    /// The engine of each.
    pub engines: &'a [&'a dyn Engine],
    /// Their literals, if enough of them have some.
    pub dispatch: Option<Dispatch<'a>>,
}

impl Patterns<'_> {
    /// Whether any pattern matches in `text` from `at` on. Given `found`, it adds all that do.
    pub fn search(&self, text: &[u8], at: usize, mut found: Option<&mut Indices>) -> bool {
        let mut has_matched = false;
        // Says whether to go on.
        let mut run = |index: usize| {
            if self.engines[index].is_match(text, at) {
                has_matched = true;
                found.as_deref_mut()?.insert(index);
            }
            Some(())
        };
        let is_pass_quicker = |dispatch: &Dispatch<'_>| {
            let literal = self.engines.len() - dispatch.others.len() / 4;
            literal > SCANS_PER_PASS || text.len() - at < SHORT_TEXT.min(8 * literal)
        };
        if at <= text.len() {
            match self.dispatch.filter(is_pass_quicker) {
                Some(dispatch) => {
                    dispatch.for_each_candidate(&text[at..], self.engines.len(), &mut run)
                }
                None => (0..self.engines.len()).try_for_each(run),
            };
        }
        has_matched
    }
}

impl Dispatch<'_> {
    /// Calls `run` once for each of `count` patterns that may match in `text`, until it gives `None`.
    fn for_each_candidate(
        &self,
        text: &[u8],
        count: usize,
        run: &mut dyn FnMut(usize) -> Option<()>,
    ) -> Option<()> {
        let (bits, mut tried) = ((self.buckets.len() / 4).ilog2(), Indices::new(count));
        for at in 0..(text.len() + 1).saturating_sub(KEY_LEN) {
            let bytes = padded_word(text, at);
            let bucket = 4 * hash(bytes, KEY_LEN as u32, bits) as usize;
            for index in word(self.buckets, bucket)..word(self.buckets, bucket + 4) {
                let Entry { literal, mask, pattern } = dispatch::entry(self.entries, index);
                if (bytes | FOLD) & mask == literal && tried.insert(pattern as usize) {
                    run(pattern as usize)?;
                }
            }
        }
        (0..self.others.len() / 4).try_for_each(|index| run(word(self.others, 4 * index) as usize))
    }
}
