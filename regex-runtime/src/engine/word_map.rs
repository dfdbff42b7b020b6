//! A hash table whose keys and values are slices of `usize`, and whose heap a [`Budget`] counts. It
//! holds the memo, and the states of the lazy DFA.

use alloc::vec::Vec;

use super::{Budget, Stop};

/// Names a record until the next [`WordMap::retain`]. It is where the key starts, and so never 0.
pub type Record = usize;

/// Records end to end, and an index over them with linear probing.
#[derive(Debug, Default)]
pub struct WordMap {
    /// For each record: how long its key and its values are, then those.
    words: Vec<usize>,
    /// Where a record's key starts, or 0. At most half are taken, and their number is a power of two.
    buckets: Vec<usize>,
    len: usize,
}

impl WordMap {
    /// The record of `key`, and whether it had to be added, with `values` zeros.
    #[inline]
    pub fn entry(
        &mut self,
        key: &[usize],
        values: usize,
        budget: &mut Budget,
    ) -> Result<(Record, bool), Stop> {
        if 2 * self.len >= self.buckets.len() {
            let mut buckets = Vec::new();
            budget.resize(&mut buckets, (2 * self.buckets.len()).max(32), 0)?;
            budget.release(core::mem::replace(&mut self.buckets, buckets));
            self.index();
        }
        let bucket = self.bucket(key);
        let is_new = self.buckets[bucket] == 0;
        if is_new {
            budget.reserve(&mut self.words, 2 + key.len() + values)?;
            self.words.extend([key.len(), values]);
            (self.buckets[bucket], self.len) = (self.words.len(), self.len + 1);
            self.words.extend_from_slice(key);
            self.words.resize(self.words.len() + values, 0);
        }
        Ok((self.buckets[bucket], is_new))
    }

    /// The record of `key`, if there is one.
    pub fn get(&self, key: &[usize]) -> Option<Record> {
        let start = if self.len == 0 { 0 } else { self.buckets[self.bucket(key)] };
        (start != 0).then_some(start)
    }

    #[inline]
    pub fn key(&self, record: Record) -> &[usize] {
        &self.words[record..][..self.words[record - 2]]
    }

    #[inline]
    pub fn values(&mut self, record: Record) -> &mut [usize] {
        let (key, values) = (self.words[record - 2], self.words[record - 1]);
        &mut self.words[record + key..][..values]
    }

    /// How many bytes the records take.
    #[inline]
    pub fn size(&self) -> usize {
        (self.words.len() + 2 * self.len) * size_of::<usize>()
    }

    /// Drops the records whose values fail `test`. The others get new names.
    pub fn retain(&mut self, test: &dyn Fn(&[usize]) -> bool) {
        let (mut start, mut kept) = (0, 0);
        while start < self.words.len() {
            let values = start + 2 + self.words[start];
            let end = values + self.words[start + 1];
            if test(&self.words[values..end]) {
                self.words.copy_within(start..end, kept);
                kept += end - start;
            }
            start = end;
        }
        self.words.truncate(kept);
        // Clearing the index must cost no more than filling it did.
        self.buckets.truncate((4 * self.len).next_power_of_two().max(32));
        self.index();
    }

    pub fn release(self, budget: &mut Budget) {
        budget.release(self.words);
        budget.release(self.buckets);
    }

    /// Fills the buckets anew.
    #[inline(never)]
    fn index(&mut self) {
        self.buckets.fill(0);
        let mut start = 2;
        self.len = 0;
        while start <= self.words.len() {
            let bucket = self.bucket(self.key(start));
            (self.buckets[bucket], self.len) = (start, self.len + 1);
            start += self.words[start - 2] + self.words[start - 1] + 2;
        }
    }

    /// The bucket that holds `key`, or the free one where it belongs.
    #[inline]
    fn bucket(&self, key: &[usize]) -> usize {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let mix = |hash: u64, &word: &usize| {
            (hash.rotate_left(23) ^ word as u64).wrapping_mul(GOLDEN_RATIO)
        };
        let hash = mix(key.iter().fold(0, mix), &0);
        let mut bucket = (hash >> (u64::BITS - self.buckets.len().ilog2())) as usize;
        while self.buckets[bucket] != 0 && !self.key(self.buckets[bucket]).iter().eq(key) {
            bucket = (bucket + 1) & (self.buckets.len() - 1);
        }
        bucket
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Names that grew with all that was ever stored would overflow a narrow `usize` in a long search.
    #[test]
    fn names_do_not_grow_with_dropped_records() {
        let (mut map, mut budget) = (WordMap::default(), Budget::UNLIMITED);
        for key in 0..20_000 {
            let (record, is_new) = map.entry(&[key], 1, &mut budget).unwrap();
            assert!(is_new && record <= u16::MAX.into(), "{record} after {key} others");
            map.retain(&|_| false);
        }
    }
}
