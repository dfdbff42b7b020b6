//! Decides when a full cache of configurations grows, and when it is emptied instead.
//!
//! Its limit starts linear in the text. It grows only if it is being *hit*, which is when a
//! configuration comes up again, or once there have been more visits than there are configurations.

use core::mem;

use static_regex_format::bytecode::{Flag, Header};

use crate::engine::Program;

/// The first limit is this many bytes, and then some for each byte of the text.
const MIN_BYTES: usize = 1 << 13;
const BYTES_PER_TEXT_BYTE: usize = 8;
/// The same with subroutines. A call can start at each offset, and is not met again until all those inside
/// it have ended.
const BYTES_PER_TEXT_BYTE_WITH_CALLS: usize = 512;

/// Where the worst case does not depend on the cache, it grows by at most this factor for each join.
const MAX_GROWTH_PER_JOIN: usize = 16;

/// How large a cache of configurations may be.
#[derive(Debug)]
pub struct SizePolicy {
    /// In bytes.
    limit: usize,
    /// How far hits can raise `limit`.
    limit_when_hit: usize,
    /// After this many more visits some must have been repeats, and so it may grow in any case.
    visits_until_repeats: u64,
    /// What `limit` began as.
    first_limit: usize,
    /// Whether it has been hit since it was last full.
    is_hit: bool,
    /// Whether that was in a record which cannot stay when others go.
    needs_all: bool,
}

/// What a cache that is full must do.
#[derive(Clone, Copy, Debug)]
pub enum Overflow {
    /// Drop the kinds of records that have never been hit.
    KeepUseful,
    /// Drop all that could outgrow the text.
    Empty,
}

impl SizePolicy {
    pub fn new(program: &Program<'_>, text: &[u8]) -> Self {
        let (joins, offsets) = (program.header(Header::JOINS), program.header(Header::KEY_OFFSETS));
        let configurations =
            (text.len() as u64 + 1).saturating_pow(offsets as u32).saturating_mul(joins as u64);
        let per_byte = if program.has(Flag::Calls) {
            BYTES_PER_TEXT_BYTE_WITH_CALLS
        } else {
            BYTES_PER_TEXT_BYTE
        };
        let limit = text.len().saturating_mul(per_byte).saturating_add(MIN_BYTES);
        let may_outgrow_text = program.has(Flag::Exponential) || program.has(Flag::Linear);
        Self {
            limit: if program.has(Flag::Linear) { usize::MAX } else { limit },
            limit_when_hit: if may_outgrow_text {
                usize::MAX
            } else {
                limit.saturating_mul(MAX_GROWTH_PER_JOIN * joins)
            },
            visits_until_repeats: if may_outgrow_text { configurations } else { u64::MAX },
            first_limit: limit,
            is_hit: false,
            needs_all: false,
        }
    }

    /// Makes room for twice the `size` bytes that emptying the cache has had to leave.
    pub fn keep(&mut self, size: usize) {
        self.limit = self.limit.max(size.saturating_mul(2));
    }

    #[inline]
    pub fn note_hit(&mut self, needs_all: bool) {
        (self.is_hit, self.needs_all) = (true, self.needs_all || needs_all);
    }

    /// What a cache of `size` bytes must do before one more visit, if anything.
    #[inline]
    pub fn admit(&mut self, size: usize) -> Option<Overflow> {
        self.visits_until_repeats = self.visits_until_repeats.saturating_sub(1);
        if size <= self.limit { None } else { self.overflow() }
    }

    #[cold]
    fn overflow(&mut self) -> Option<Overflow> {
        let may_grow = mem::take(&mut self.is_hit) && self.limit < self.limit_when_hit;
        if mem::take(&mut self.needs_all) && may_grow || self.visits_until_repeats == 0 {
            self.limit = self.limit.saturating_mul(2);
            None
        } else if may_grow {
            // A record may be of use only after a long time. This finds that out in the end, and adds
            // only the square root of the visits to the size.
            self.limit = self.limit.saturating_add(self.first_limit);
            Some(Overflow::KeepUseful)
        } else {
            Some(Overflow::Empty)
        }
    }
}
