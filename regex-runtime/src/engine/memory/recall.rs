//! Reads known text, mostly the value of a variable. Each function returns the offset past it.

use crate::engine::{Words, utf8};

/// The `len` bytes beside `at`, and the offset on their far side.
#[inline(always)]
fn beside(text: &[u8], at: usize, len: usize, backward: bool) -> Option<(&[u8], usize)> {
    if backward {
        let start = at.checked_sub(len)?;
        Some((text.get(start..at)?, start))
    } else {
        Some((text.get(at..)?.get(..len)?, at + len))
    }
}

/// Reads literal text at `at`. Its length is a constant, so this compares whole words.
#[inline]
pub fn literal<const N: usize>(
    literal: &[u8; N],
    text: &[u8],
    at: usize,
    backward: bool,
) -> Option<usize> {
    let (found, end) = beside(text, at, N, backward)?;
    (found == literal).then_some(end)
}

/// Reads `value` at `at`, byte for byte.
#[inline(always)]
pub fn recall(value: &[u8], text: &[u8], at: usize, backward: bool) -> Option<usize> {
    let (found, end) = beside(text, at, value.len(), backward)?;
    // Most comparisons fail at once, and a call to `memcmp` would cost more than all of a short one.
    let same = if value.len() <= 8 {
        value.iter().zip(found).all(|(ours, theirs)| ours == theirs)
    } else {
        value[0] == found[0] && value == found
    };
    same.then_some(end)
}

/// Reads `value` at `at`, whatever the case of ASCII letters.
#[inline(always)]
pub fn recall_ascii(value: &[u8], text: &[u8], at: usize, backward: bool) -> Option<usize> {
    let (found, end) = beside(text, at, value.len(), backward)?;
    value.iter().zip(found).all(|(ours, theirs)| ours.eq_ignore_ascii_case(theirs)).then_some(end)
}

/// Unicode's simple case folding, which maps a character to the least one that differs from it
/// only in case.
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
    #[inline(always)]
    pub fn fold(self, code: u32) -> u32 {
        if code < Self::DIRECT {
            u16::from_le_bytes(self.0.as_chunks().0[code as usize]).into()
        } else {
            self.fold_by_runs(code)
        }
    }

    fn fold_by_runs(self, code: u32) -> u32 {
        let runs: &[[u8; 16]] = self.0[2 * Self::DIRECT as usize..].as_chunks().0;
        let Some(run) = runs.get(runs.partition_point(|run| Words(run).get(1) < code)) else {
            return code;
        };
        let [first, step, target] = [0, 2, 3].map(|index| Words(run).get(index));
        match code.checked_sub(first) {
            Some(distance) if distance.is_multiple_of(step) => target + distance,
            _ => code,
        }
    }

    /// Reads `value` at `at` in any case. The two may differ in length.
    #[inline(always)]
    pub fn recall(self, value: &[u8], text: &[u8], mut at: usize, backward: bool) -> Option<usize> {
        let (mut cursor, end) = if backward { (value.len(), 0) } else { (0, value.len()) };
        while cursor != end {
            let (ours, theirs);
            (ours, cursor) = read(value, cursor, backward)?;
            (theirs, at) = read(text, at, backward)?;
            if ours != theirs && self.fold(ours) != self.fold(theirs) {
                return None;
            }
        }
        Some(at)
    }
}

/// The character beside `at`. A byte that is not UTF-8 reads as a number past all characters.
#[inline(always)]
fn read(text: &[u8], at: usize, backward: bool) -> Option<(u32, usize)> {
    let (byte, past) = beside(text, at, 1, backward)?;
    let decoded = if backward {
        utf8::decode_last(text, at).map(|(code, len)| (code, at - len))
    } else {
        utf8::decode(text, at).map(|(code, len)| (code, at + len))
    };
    Some(decoded.unwrap_or((u32::from(char::MAX) + u32::from(byte[0]), past)))
}
