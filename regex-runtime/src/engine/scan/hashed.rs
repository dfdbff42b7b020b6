//! Finds any of very many literals by shift-or over hashed grams, as Hyperscan's FDR does.
//!
//! The literals are dealt into eight buckets. The hash of the few bytes at an offset picks a word with
//! a byte for each of the first four places in a literal, whose bits rule buckets out. Where a false
//! hit would be dear, the literals themselves follow the table and confirm each.

use static_regex_format::prefilter::{Factor, GRAMS, gram_hash};
use static_regex_format::{chunk, word};

use super::{Block, padded_word};

/// The scan for `Method::Hashed`, which describes the table.
#[inline(never)]
pub fn find(table: &[u8], text: &[u8], from: usize) -> Block {
    let factor = Factor(table);
    let ((table, literals), len) =
        (factor.probes().split_at(4 << factor.leading()), factor.count() as u32);
    let (end, Some(last)) =
        ((text.len() + 1).saturating_sub(factor.certain()), table.len().checked_sub(4))
    else {
        return Block::NONE;
    };
    let ruled_out = |bytes: &[u8], offset: usize| {
        let index = (4 * gram_hash(word(bytes, offset), len) as usize) & last;
        u64::from(word(table, index))
    };
    // A byte for each start, from three before `at`. Those before the first are ruled out.
    let (mut at, mut starts) = (from, 0xFF_FFFF_u64);
    while at < end + GRAMS - 1 {
        let bytes = match text.get(at..).and_then(<[u8]>::first_chunk) {
            Some(&bytes) => bytes,
            None => padded_word(text, at).to_le_bytes(),
        };
        starts |= ruled_out(&bytes, 0)
            | ruled_out(&bytes, 1) << 8
            | ruled_out(&bytes, 2) << 16
            | ruled_out(&bytes, 3) << 24;
        while starts as u32 != u32::MAX {
            let lane = starts.trailing_ones() / 8;
            let first = at + lane as usize - (GRAMS - 1);
            if literals.is_empty() || is_confirmed(literals, padded_word(text, first)) {
                return Block::only(Some(first).filter(|&first| first < end));
            }
            starts |= 0xFF << (8 * lane);
        }
        (at, starts) = (at + 4, starts >> 32);
    }
    Block::NONE
}

/// Whether `bytes` begin with one of `literals`.
#[cold]
fn is_confirmed(literals: &[u8], bytes: u64) -> bool {
    literals.chunks_exact(16).any(|literal| {
        let [ignored, value] = [0, 8].map(|offset| u64::from_le_bytes(*chunk(literal, offset)));
        bytes | ignored == value
    })
}
