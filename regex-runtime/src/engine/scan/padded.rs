//! Reads whole words near the ends of a text, with zeros for the bytes that it lacks.

/// The eight bytes from `at` on, with zeros past the end of the text.
#[inline(always)]
pub fn padded_word(text: &[u8], at: usize) -> u64 {
    let rest = text.get(at..).unwrap_or_default();
    match (rest.first_chunk(), text.last_chunk()) {
        (Some(&bytes), _) => u64::from_le_bytes(bytes),
        (None, Some(&last)) if !rest.is_empty() => {
            u64::from_le_bytes(last) >> (64 - 8 * rest.len())
        }
        _ => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// The last 16 bytes of `text` as little-endian words, with zeros in front if there are fewer.
/// `text` has at most `max_len` bytes. Lengths vary too much to predict, so the paths are few.
#[inline(always)]
pub fn last_words(text: &[u8], max_len: usize) -> [u64; 2] {
    let len = text.len();
    if let Some(last) = text.last_chunk().filter(|_| max_len > 8) {
        let first = text[len.saturating_sub(16)..].first_chunk().unwrap_or(last);
        let padding = 8 * 16_usize.saturating_sub(len) as u32;
        [u64::from_le_bytes(*first).checked_shl(padding).unwrap_or(0), u64::from_le_bytes(*last)]
    } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        let [first, last] = [*first, *last].map(|half| u64::from(u32::from_le_bytes(half)));
        [0, first << (64 - 8 * len) | last << 32]
    } else if let [first, .., last] | [first @ last] = *text {
        let [first, middle, last] = [first, text[len / 2], last].map(u64::from);
        [0, first << (64 - 8 * len) | middle << (64 - 8 * len.div_ceil(2)) | last << 56]
    } else {
        [0, 0]
    }
}
