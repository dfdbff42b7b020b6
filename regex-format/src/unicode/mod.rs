//! The Unicode tables that all patterns of a program share.
//!
//! A class is written as what it makes of each *kind* of character in a shared map, with its own
//! intervals only where that differs. So `[\w.-]` takes five bytes.
//!
//! The data is the Unicode Consortium's, by way of `regex-syntax`. The compiler's test `unicode`
//! checks the files, and writes them anew.

use crate::{CharMap, half_word, word};

/// How many kinds a shared map tells apart.
pub const KINDS: usize = 4;

static PERL_TABLE: [u8; include_bytes!("perl.bin").len()] = *include_bytes!("perl.bin");
static DIGITS_TABLE: [u8; include_bytes!("digits.bin").len()] = *include_bytes!("digits.bin");
static FOLDING_TABLE: [u8; include_bytes!("folding.bin").len()] = *include_bytes!("folding.bin");

/// The kind of each character: 1 for `\d`, 2 for the rest of `\w`, 3 for `\s`, and otherwise 0.
pub const PERL: CharMap<'static> = CharMap(&PERL_TABLE);

/// 1 for `\d` and otherwise 0, in a fifteenth of the bytes of [`PERL`].
pub const DIGITS: CharMap<'static> = CharMap(&DIGITS_TABLE);

/// Simple case folding.
pub const FOLDING: Folding<'static> = Folding(&FOLDING_TABLE);

/// Maps a character to the least one that differs from it only in case.
///
/// The table starts with two bytes for each character below [`Folding::DIRECT`]. Runs follow, in
/// order, of four words each: the first character, the last, the step between them, and what the
/// first maps to.
#[derive(Clone, Copy, Debug)]
pub struct Folding<'a>(pub &'a [u8]);

impl Folding<'_> {
    /// Characters below this, which is where Armenian ends, take one look-up.
    pub const DIRECT: u32 = 0x590;

    /// The character that stands for `code` in every case.
    #[inline]
    pub fn fold(self, code: u32) -> u32 {
        if code < Self::DIRECT {
            half_word(self.0, code as usize) as u32
        } else {
            self.search(code)
        }
    }

    fn search(self, code: u32) -> u32 {
        let runs = &self.0[2 * Self::DIRECT as usize..];
        let (mut low, mut high) = (0, runs.len() / 16);
        while low < high {
            let middle = (low + high) / 2;
            let field = |index: usize| word(runs, 16 * middle + 4 * index);
            if code < field(0) {
                high = middle;
            } else if code > field(1) {
                low = middle + 1;
            } else {
                let distance = code - field(0);
                let is_in_run = distance.checked_rem(field(2)) == Some(0);
                return if is_in_run { field(3) + distance } else { code };
            }
        }
        code
    }
}
