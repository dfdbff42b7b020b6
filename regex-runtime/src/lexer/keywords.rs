//! Tells keywords from other words by a perfect hash, with no branch that depends on the word.

use static_regex_format::{chunk, half_word};

use super::{NO_RULE, Offer};

/// From offset `16 - len` on, the mask of `len` bytes.
const MASKS: &[u8; 32] =
    b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";

/// The literal rules that are left out of a DFA because another rule matches their text too, as
/// `[a-z]+` does that of `if`.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    /// The factor of the hash.
    pub multiplier: u64,
    /// For each hash, the index of the only keyword that may have it. The length is a power of two.
    pub slots: &'a [u8],
    /// For each keyword, its *key* of 16 bytes: the text, zeros, and the length in the last.
    pub keys: &'a [u8],
    /// For each keyword, its rule in 16 bits.
    pub rules: &'a [u8],
}

impl Keywords<'_> {
    /// The `offer` made at `start`, with the rule of the keyword that it spells if that comes first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn refine(&self, offer: Offer, text: &[u8], start: usize) -> Offer {
        let len = (offer.end - start).min(16);
        let block = match text.get(start..start.wrapping_add(16)) {
            Some(block) => u128::from_le_bytes(*chunk(block, 0)),
            None => padded(text, start),
        };
        // A word that is too long has bit 4 set in its last byte, and no key has.
        let key = block & u128::from_le_bytes(*chunk(MASKS, 16 - len)) | (len as u128) << 120;
        let mixed = (key as u64) ^ ((key >> 64) as u64).wrapping_mul(self.multiplier);
        let hash = mixed.wrapping_mul(self.multiplier) >> (64 - self.slots.len().ilog2());
        let index = usize::from(self.slots[hash as usize]);
        let is_other = key != u128::from_le_bytes(*chunk(self.keys, 16 * index));
        let rule = half_word(self.rules, index) | (usize::from(is_other) * NO_RULE);
        Offer { rule: rule.min(offer.rule), ..offer }
    }
}

/// The last few bytes of `text`, from `start` on, and then zeros.
#[cold]
#[inline]
fn padded(text: &[u8], start: usize) -> u128 {
    text.iter().skip(start).rev().fold(0, |block, &byte| block << 8 | u128::from(byte))
}
