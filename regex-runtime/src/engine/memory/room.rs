//! Decides when a cache of configurations grows, and when it is emptied instead.

use static_regex_format::bytecode::{Flag, Header};

use crate::engine::Program;

/// How large a cache of configurations may be.
#[derive(Debug)]
pub struct Room {
    /// In bytes.
    limit: usize,
    /// The same, for as long as it is being hit.
    limit_when_hit: usize,
    /// After this many more visits some must have been repeats, and so it may grow in any case.
    visits_until_repeats: u64,
    is_hit: bool,
}

impl Room {
    pub fn new(program: &Program<'_>, text: &[u8]) -> Self {
        let (joins, offsets) = (program.measure(Header::States), program.measure(Header::Readers));
        let configurations =
            (text.len() as u64 + 1).saturating_pow(offsets as u32).saturating_mul(joins as u64);
        // A call can start at each offset, and is not met again until all those inside it have ended.
        let per_byte = if program.has(Flag::Calls) { 512 } else { 8 };
        let limit = text.len().saturating_mul(per_byte).saturating_add(1 << 13);
        let may_outgrow_text = program.has(Flag::Exponential) || program.has(Flag::Linear);
        Self {
            limit: if program.has(Flag::Linear) { usize::MAX } else { limit },
            limit_when_hit: if may_outgrow_text {
                usize::MAX
            } else {
                limit.saturating_mul(16 * joins)
            },
            visits_until_repeats: if may_outgrow_text { configurations } else { u64::MAX },
            is_hit: false,
        }
    }

    /// Makes room for twice the `size` bytes that emptying the cache has had to leave.
    pub fn keep(&mut self, size: usize) {
        self.limit = self.limit.max(size.saturating_mul(2));
    }

    #[inline]
    pub fn note_hit(&mut self) {
        self.is_hit = true;
    }

    /// Whether a cache of `size` bytes must be emptied before one more visit.
    #[inline]
    pub fn is_full(&mut self, size: usize) -> bool {
        self.visits_until_repeats = self.visits_until_repeats.saturating_sub(1);
        if size <= self.limit {
            return false;
        }
        let is_hit = core::mem::take(&mut self.is_hit);
        let may_grow = is_hit && self.limit < self.limit_when_hit || self.visits_until_repeats == 0;
        if may_grow {
            self.limit = self.limit.saturating_mul(2);
        }
        !may_grow
    }
}
