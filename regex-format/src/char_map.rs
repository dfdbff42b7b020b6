//! The one way in which anything is known of a character beyond ASCII.

use crate::{half_word, word};

/// A byte for each character beyond ASCII.
///
/// | Bytes | Content |
/// |---|---|
/// | 1 | 1 if the next two parts are there |
/// | 2,047 | The value of each character below U+0800, at its code |
/// | 2 × 257 | For each 256 characters up to U+10000, the index of the interval of the first |
/// | 4 each | The intervals, ascending from code 0: the first code times 256, plus the value |
#[derive(Clone, Copy, Debug)]
pub struct CharMap<'a>(pub &'a [u8]);

static ZEROS: [u8; CharMap::DIRECT] = [0; CharMap::DIRECT];

impl<'a> CharMap<'a> {
    /// The map that gives every character 0.
    pub const ZERO: CharMap<'static> = CharMap(&[0; 5]);
    /// Characters below this take two bytes in UTF-8, and one look-up in an indexed map.
    pub const DIRECT: usize = 0x800;
    /// How many entries the index has.
    pub const BLOCKS: usize = 257;

    /// The table of the characters below [`Self::DIRECT`], if there is one.
    #[inline(always)]
    pub fn direct(self) -> Option<&'a [u8; CharMap::DIRECT]> {
        self.0.first_chunk().filter(|table| table[0] == 1)
    }

    /// The same, where a map that gives every character 0 has one too.
    #[inline(always)]
    pub const fn as_table(self) -> Option<&'a [u8; CharMap::DIRECT]> {
        match self.0 {
            [1, ..] => self.0.first_chunk(),
            [_, 0, _, _, _] => Some(&ZEROS),
            _ => None,
        }
    }

    /// The value of all characters, if they have the same.
    #[inline(always)]
    pub fn uniform(self) -> Option<u8> {
        match *self.0 {
            [_, value, _, _, _] => Some(value),
            _ => None,
        }
    }

    /// The encoded intervals.
    #[inline]
    pub fn intervals(self) -> &'a [u8] {
        &self.0[if self.0[0] == 1 { Self::DIRECT + 2 * Self::BLOCKS } else { 1 }..]
    }

    /// The value of the character `code`.
    #[inline(always)]
    pub fn get(self, code: u32) -> u8 {
        match (self.uniform(), self.direct()) {
            (Some(value), _) => value,
            (_, Some(table)) if code < Self::DIRECT as u32 => table[code as usize],
            _ => self.search(code),
        }
    }

    fn search(self, code: u32) -> u8 {
        let intervals = self.intervals();
        let (mut low, mut high) = (0, intervals.len() / 4 - 1);
        if self.0[0] == 1 {
            let (index, block) = (&self.0[Self::DIRECT..], (code >> 8) as usize);
            low = half_word(index, block.min(Self::BLOCKS - 1));
            if block + 1 < Self::BLOCKS {
                high = half_word(index, block + 1);
            }
        }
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
