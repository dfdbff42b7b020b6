//! Backreferences: reads the value of a variable again. Each function returns the offset on its far
//! side, and counts long comparisons in the budget.

use static_regex_format::unicode::FOLDING;

use crate::engine::{Budget, utf8};

/// The `len` bytes beside `at`, and the offset on their far side.
#[inline(always)]
pub fn beside(text: &[u8], at: usize, len: usize, backward: bool) -> Option<(&[u8], usize)> {
    if backward {
        let start = at.checked_sub(len)?;
        Some((text.get(start..at)?, start))
    } else {
        Some((text.get(at..)?.get(..len)?, at + len))
    }
}

/// Reads `value` at `at`, byte for byte.
#[inline(always)]
pub fn recall(
    value: &[u8],
    text: &[u8],
    at: usize,
    backward: bool,
    budget: &mut Budget,
) -> Option<usize> {
    let (found, end) = beside(text, at, value.len(), backward)?;
    // Most comparisons fail at once, and a call would cost more than all of a short one.
    let same = match value.len() {
        ..=8 => value.iter().zip(found).all(|(ours, theirs)| ours == theirs),
        _ => value[0] == found[0] && are_long_values_equal(value, found, budget),
    };
    same.then_some(end)
}

#[inline(never)]
fn are_long_values_equal(ours: &[u8], theirs: &[u8], budget: &mut Budget) -> bool {
    /// `memcmp` compares about this many in the time of a step.
    const BYTES_PER_STEP: usize = 128;
    ours.chunks(BYTES_PER_STEP).zip(theirs.chunks(BYTES_PER_STEP)).all(|(ours, theirs)| {
        budget.spend(1);
        ours == theirs
    })
}

/// Reads `value` at `at`, whatever the case of ASCII letters.
#[inline(always)]
pub fn recall_ascii(
    value: &[u8],
    text: &[u8],
    at: usize,
    backward: bool,
    budget: &mut Budget,
) -> Option<usize> {
    let (found, end) = beside(text, at, value.len(), backward)?;
    let same = value
        .iter()
        .zip(found)
        .take_while(|(ours, theirs)| ours.eq_ignore_ascii_case(theirs))
        .count();
    budget.spend_bytes(same);
    (same == value.len()).then_some(end)
}

/// Reads `value` at `at` under Unicode's simple case folding. The two may differ in length.
#[inline]
pub fn recall_folded(
    value: &[u8],
    text: &[u8],
    start: usize,
    backward: bool,
    budget: &mut Budget,
) -> Option<usize> {
    let (mut cursor, end) = if backward { (value.len(), 0) } else { (0, value.len()) };
    let mut at = start;
    while cursor != end {
        let (ours, theirs);
        (ours, cursor) = read(value, cursor, backward)?;
        (theirs, at) = read(text, at, backward).unwrap_or((u32::MAX, at));
        if ours != theirs && FOLDING.fold(ours) != FOLDING.fold(theirs) {
            budget.spend_bytes(at.abs_diff(start));
            return None;
        }
    }
    budget.spend_bytes(at.abs_diff(start));
    Some(at)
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
