//! Writes the byte strings that the runtime's `Words` and `Set` read.

use crate::hash::Map;
use crate::tree::{Set, Unit};

/// A table for the runtime's `Words`.
pub fn words(words: impl IntoIterator<Item = u32>) -> Vec<u8> {
    words.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// The runtime's encoding of `set`.
pub fn set(set: &Set) -> Vec<u8> {
    let mut bytes = vec![0; 32];
    for code in set.ranges().iter().flat_map(|&(first, last)| first..=last.min(255)) {
        bytes[code as usize / 8] |= 1 << (code % 8);
    }
    let wide = &set.ranges()[set.ranges().partition_point(|&(_, last)| last < 256)..];
    bytes.extend(words([(wide.len() as u32) << 8 | u32::from(set.unit() == Unit::Char)]));
    bytes.extend(words(wide.iter().flat_map(|&(first, last)| [first, last])));
    bytes
}

/// Many sets in one byte string, each stored once.
#[derive(Debug, Default)]
pub struct SetTable {
    /// The encoded sets, end to end.
    pub bytes: Vec<u8>,
    offsets: Map<Set, u32>,
}

impl SetTable {
    /// The offset of `wanted`, which is added if it is new.
    pub fn offset(&mut self, wanted: &Set) -> u32 {
        *self.offsets.entry(wanted.clone()).or_insert_with(|| {
            let offset = self.bytes.len() as u32;
            self.bytes.extend(set(wanted));
            offset
        })
    }
}
