//! A hash table from a few words to a few words, whose heap is metered.

use alloc::vec::Vec;

use super::meter::Meter;
use crate::engine::Exceeded;

/// Where the values of a record start. It is never 0, and stays valid until the table is cleared.
pub type Record = usize;

/// Records end to end, and an index over them with linear probing.
#[derive(Debug, Default)]
pub struct Table {
    /// For each record: its key, the length of the key, and its values.
    words: Vec<usize>,
    /// A record or 0 in each bucket. At most half are taken, and their number is a power of two.
    buckets: Vec<Record>,
    len: usize,
}

impl Table {
    /// The record of `key`, and whether it had to be added, with `initial` for values.
    #[inline]
    pub fn entry(
        &mut self,
        key: &[usize],
        initial: &[usize],
        meter: &mut Meter,
    ) -> Result<(Record, bool), Exceeded> {
        if 2 * self.len >= self.buckets.len() {
            self.grow(meter)?;
        }
        let bucket = self.bucket(key);
        if self.buckets[bucket] != 0 {
            return Ok((self.buckets[bucket], false));
        }
        meter.reserve(&mut self.words, key.len() + 1 + initial.len())?;
        self.words.extend_from_slice(key);
        self.words.push(key.len());
        self.buckets[bucket] = self.words.len();
        self.words.extend_from_slice(initial);
        self.len += 1;
        Ok((self.buckets[bucket], true))
    }

    /// The record of `key` in a table that is not empty.
    pub fn get(&self, key: &[usize]) -> Option<Record> {
        Some(self.buckets[self.bucket(key)]).filter(|&record| record != 0)
    }

    /// The first `N` values of a record.
    #[inline]
    pub fn values<const N: usize>(&mut self, record: Record) -> &mut [usize; N] {
        &mut self.words[record..].as_chunks_mut().0[0]
    }

    /// Whether there are enough records to pay for a [`clear`](Self::clear).
    pub fn is_worth_clearing(&self) -> bool {
        8 * self.len > self.buckets.len()
    }

    pub fn clear(&mut self) {
        self.words.clear();
        self.buckets.fill(0);
        self.len = 0;
    }

    pub fn release(self, meter: &mut Meter) {
        meter.release(self.words);
        meter.release(self.buckets);
    }

    fn key(&self, record: Record) -> &[usize] {
        &self.words[record - 1 - self.words[record - 1]..record - 1]
    }

    /// The bucket that holds `key`, or the free one where it belongs.
    #[inline]
    fn bucket(&self, key: &[usize]) -> usize {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let mix =
            |hash: u64, &word: &usize| (hash ^ hash >> 29 ^ word as u64).wrapping_mul(GOLDEN_RATIO);
        let hash = mix(key.iter().fold(0, mix), &0);
        let mut bucket = (hash >> (u64::BITS - self.buckets.len().ilog2())) as usize;
        while self.buckets[bucket] != 0 && !self.key(self.buckets[bucket]).iter().eq(key) {
            bucket = (bucket + 1) & (self.buckets.len() - 1);
        }
        bucket
    }

    #[cold]
    fn grow(&mut self, meter: &mut Meter) -> Result<(), Exceeded> {
        let (mut buckets, len) = (Vec::new(), (2 * self.buckets.len()).max(16));
        meter.reserve(&mut buckets, len)?;
        buckets.resize(len, 0);
        let old = core::mem::replace(&mut self.buckets, buckets);
        for &record in old.iter().filter(|&&record| record != 0) {
            let bucket = self.bucket(self.key(record));
            self.buckets[bucket] = record;
        }
        meter.release(old);
        Ok(())
    }
}
