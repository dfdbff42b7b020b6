//! Rules out a *way*, such as one branch of `cat|dog`, by the next few bytes: linear approximate
//! lookahead, as in ANTLR.
//!
//! For each offset it is known which low nibbles and which high nibbles a byte may have
//! there. That passes some bytes too many, and any byte past the end of the text, but never too
//! few.

use crate::{chunk, word};

/// How many bytes are looked at.
pub const DEPTH: usize = 4;

/// The lookahead of one way: for each offset, a bit for each low nibble and then for each high nibble.
#[derive(Clone, Copy, Debug)]
pub struct Lookahead<'a>(pub &'a [u8; 4 * DEPTH]);

impl Lookahead<'_> {
    /// Whether the way may succeed at `at`.
    #[inline(always)]
    pub fn admits(self, text: &[u8], at: usize) -> bool {
        let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk::<DEPTH>) else {
            return true;
        };
        let passes = |offset: usize| {
            let nibbles = word(self.0, 4 * offset);
            nibbles >> (bytes[offset] & 15) & nibbles >> (16 + (bytes[offset] >> 4))
        };
        passes(0) & passes(1) & passes(2) & passes(3) & 1 != 0
    }
}

/// The lookaheads of up to eight ways, transposed as in Teddy so that all are tested at once. For
/// each offset there are 32 bytes: the ways that allow each low nibble, and then each high nibble.
#[derive(Clone, Copy, Debug)]
pub struct Guard<'a>(pub &'a [u8]);

impl Guard<'_> {
    /// How many bytes it takes for each offset.
    pub const ROW: usize = 32;

    /// A bit for each way that may succeed at `at`, going by `depth` bytes.
    #[inline(always)]
    pub fn viable(self, depth: usize, text: &[u8], at: usize) -> u8 {
        let ways = |row: &[u8], byte: u8| {
            let row: &[u8; 32] = chunk(row, 0);
            row[usize::from(byte & 15)] & row[16 + usize::from(byte >> 4)]
        };
        match text.get(at..) {
            Some(&[a, b, c, d, ..]) if depth == DEPTH => {
                let rows: &[u8; 32 * DEPTH] = chunk(self.0, 0);
                ways(rows, a) & ways(&rows[32..], b) & ways(&rows[64..], c) & ways(&rows[96..], d)
            }
            Some(&[first, ..]) if depth > 0 => ways(self.0, first),
            _ => u8::MAX,
        }
    }
}
