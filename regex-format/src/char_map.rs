//! A compact map from the characters beyond ASCII to bytes, which all classes and alphabets use for
//! them.

use crate::{half_word, word};

/// A byte for each character beyond ASCII: a two-level trie for the first *blocks* of 64 characters, if
/// the map has any, and sorted intervals for the rest.
///
/// | Bytes | Content |
/// |---|---|
/// | 2 | How many blocks there are |
/// | 2 | Where the intervals start |
/// | 1 each | The blocks: where the leaf of each starts in the map, divided by 64 |
/// | 64 each | The leaves, after any padding: a value for each character of a block |
/// | 4 each | At least one interval, ascending: the first code times 256, plus the value |
#[derive(Clone, Copy, Debug)]
pub struct CharMap<'a>(pub &'a [u8]);

static ZEROS: [u8; CharMap::DIRECT] = [0; CharMap::DIRECT];

impl<'a> CharMap<'a> {
    /// The map that gives every character 0.
    pub const ZERO: CharMap<'static> = CharMap(&[0, 0, 4, 0, 0, 0, 0, 0]);
    /// How many bytes come before the blocks.
    pub const HEAD: usize = 4;
    /// How many characters a block has.
    pub const BLOCK: usize = 64;
    /// Characters below this take two bytes in UTF-8.
    pub const DIRECT: usize = 0x800;

    /// The values of the characters below [`Self::DIRECT`], if their leaves lie in a row or all
    /// characters have 0. A look-up there takes half the time of [`Self::get`].
    #[inline(always)]
    pub const fn direct(self) -> Option<&'a [u8; CharMap::DIRECT]> {
        const LAST: usize = CharMap::DIRECT / CharMap::BLOCK - 1;
        let map = self.0;
        match *map {
            // No blocks, and one interval whose value is 0.
            [_, _, _, _, 0, _, _, _] => Some(&ZEROS),
            // Leaves are numbered as they first occur, so these two are so far apart only if all
            // between them lie in a row.
            [low, high, _, _, first, ..]
                if (low as usize > LAST || high > 0)
                    && map[Self::HEAD + LAST] as usize == first as usize + LAST =>
            {
                map.split_at(first as usize * Self::BLOCK).1.first_chunk()
            }
            _ => None,
        }
    }

    /// The value of all characters, if they have the same.
    #[inline(always)]
    pub fn uniform(self) -> Option<u8> {
        match *self.0 {
            [_, _, _, _, value, _, _, _] => Some(value),
            _ => None,
        }
    }

    /// How many blocks the trie has.
    #[inline(always)]
    pub fn blocks(self) -> usize {
        half_word(self.0, 0)
    }

    /// The values of one of those, and what follows them.
    #[inline(always)]
    pub fn leaf(self, block: usize) -> &'a [u8] {
        &self.0[usize::from(self.0[Self::HEAD + block]) * Self::BLOCK..]
    }

    /// The encoded intervals.
    #[inline]
    pub fn intervals(self) -> &'a [u8] {
        &self.0[half_word(self.0, 1)..]
    }

    /// The value of the character `code`.
    #[inline(always)]
    pub fn get(self, code: u32) -> u8 {
        let (block, place) = ((code >> 6) as usize, (code & 63) as usize);
        if block < self.blocks() {
            return self.0[usize::from(self.0[Self::HEAD + block]) * Self::BLOCK + place];
        }
        let last = word(self.0, self.0.len() - 4);
        if code >= last >> 8 { last as u8 } else { self.search(code) }
    }

    /// The value of `code`, by binary search of the intervals.
    #[inline(never)]
    fn search(self, code: u32) -> u8 {
        let intervals = self.intervals();
        let (mut low, mut high) = (0, intervals.len() / 4 - 1);
        while low < high {
            let middle = (low + high).div_ceil(2);
            if word(intervals, 4 * middle) >> 8 <= code {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        intervals[4 * low]
    }
}
