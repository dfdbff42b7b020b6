//! The scans, for any vector width.
//!
//! A *filter* tests a vector of offsets at once. `limit` counts the offsets at which all of a
//! filter's probes lie inside the text; no load here reaches past what that allows.
//!
//! Every function needs the features of its `Vector`, and `limit` to be at least `V::LANES` unless
//! the vector has partial loads.

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch, _pdep_u64, _pext_u64};

use super::vector::Vector;
use crate::engine::scan::{Block, ByteProbe, NibbleProbe, Streak};

/// How far ahead a scan asks for text, since the hardware stops at each page's end.
const PREFETCH: usize = 2048;

pub trait Filter {
    /// The distance of one of the probes.
    fn first_offset(&self) -> usize;

    /// A bit for each of the `count` offsets from `at` that passes; higher bits are unspecified.
    ///
    /// # Safety
    ///
    /// `count` bytes must be readable at each probe's distance from `at`, as for `Vector::load`.
    unsafe fn hits<V: Vector>(&self, at: *const u8, count: usize) -> u64;
}

impl<const N: usize> Filter for [ByteProbe; N] {
    #[inline(always)]
    fn first_offset(&self) -> usize {
        self[0].offset.into()
    }

    #[inline(always)]
    unsafe fn hits<V: Vector>(&self, at: *const u8, count: usize) -> u64 {
        // SAFETY: the caller vouches for the features and for each load.
        unsafe {
            let mut differences = V::splat(0);
            for probe in self {
                let bytes = V::load(at.add(probe.offset.into()), count).or(V::splat(probe.ignore));
                differences = differences.or(bytes.xor(V::splat(probe.value)));
            }
            differences.zeros()
        }
    }
}

pub struct Nibbles<const N: usize, const SAME_BUCKET: bool>(pub [NibbleProbe; N]);

impl<const N: usize, const SAME_BUCKET: bool> Filter for Nibbles<N, SAME_BUCKET> {
    #[inline(always)]
    fn first_offset(&self) -> usize {
        self.0[0].offset.into()
    }

    #[inline(always)]
    unsafe fn hits<V: Vector>(&self, at: *const u8, count: usize) -> u64 {
        // SAFETY: the caller vouches for the features and for each load.
        unsafe {
            let (half, mut all) = (V::splat(0xF), V::splat(u8::MAX));
            for probe in &self.0 {
                let bytes = V::load(at.add(probe.offset.into()), count);
                let low = V::table(&probe.low).lookup(bytes.and(half));
                let buckets = low.and(V::table(&probe.high).lookup(bytes.shift_nibble().and(half)));
                all = if SAME_BUCKET { all.and(buckets) } else { all.min(buckets) };
            }
            !all.zeros()
        }
    }
}

/// A mask of the lowest `count` bits, from 1 to 64.
#[inline(always)]
fn lowest(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

/// The hits among the 64 offsets from `at`, all of which must be below the limit.
#[inline(always)]
unsafe fn whole_block<V: Vector>(filter: &impl Filter, text: &[u8], at: usize) -> u64 {
    let mut hits = 0;
    for vector in 0..64 / V::LANES {
        let lane = vector * V::LANES;
        // SAFETY: these `LANES` offsets are among the 64 that the caller vouches for.
        let found = unsafe { filter.hits::<V>(text.as_ptr().add(at + lane), V::LANES) };
        hits |= (found & lowest(V::LANES)) << lane;
    }
    hits
}

/// The hits in `at..limit`, which must be from 1 to 63 offsets.
#[inline(always)]
unsafe fn last_block<V: Vector>(filter: &impl Filter, text: &[u8], at: usize, limit: usize) -> u64 {
    if V::PARTIAL_LOADS {
        // SAFETY: only offsets below the limit are loaded.
        return unsafe { filter.hits::<V>(text.as_ptr().add(at), limit - at) } & lowest(limit - at);
    }
    let (mut hits, mut next) = (0, at);
    while next < limit {
        let base = next.min(limit - V::LANES);
        // SAFETY: the last vector is moved back to end at the limit, which is at least `LANES`.
        let found = unsafe { filter.hits::<V>(text.as_ptr().add(base), V::LANES) };
        hits |= (found & lowest(V::LANES)) >> (next - base) << (next - at);
        next += V::LANES;
    }
    hits
}

/// The first block of `from..limit` with an offset that passes `filter`.
#[inline(always)]
pub unsafe fn first_block<V: Vector>(
    filter: &impl Filter,
    text: &[u8],
    mut from: usize,
    limit: usize,
) -> Block {
    let mut step = 64 - (text.as_ptr().addr() + from + filter.first_offset()) % 64;
    while from + 64 <= limit {
        // SAFETY: the loop's condition keeps the block below the limit. A prefetch never faults.
        let hits = unsafe {
            _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(from + PREFETCH).cast());
            whole_block::<V>(filter, text, from)
        };
        if hits != 0 {
            return Block { base: from, hits, end: from + 64 };
        }
        // The first step is short, so that one probe's loads stop straddling cache lines.
        from += core::mem::replace(&mut step, 64);
    }
    // SAFETY: fewer than 64 offsets are left, and at least one.
    let hits = if from < limit { unsafe { last_block::<V>(filter, text, from, limit) } } else { 0 };
    Block { base: from, hits, end: limit }
}

/// The bits that start `len` set bits in a row, found by doubling.
#[inline(always)]
fn streak_starts(mut members: u64, len: u32) -> u64 {
    let mut found = 1;
    for _ in 0..Streak::MAX_LEN.ilog2() {
        let step = found.min(len - found);
        members &= members >> step;
        found += step;
    }
    members
}

/// The first block from `from` on where a streak starts. Needs BMI2 too.
#[inline(always)]
pub unsafe fn first_streak<V: Vector>(streak: &Streak, text: &[u8], mut from: usize) -> Block {
    const CONTINUATION: [ByteProbe; 1] = [ByteProbe { offset: 0, ignore: 0x3F, value: 0xBF }];
    let class = Nibbles::<1, false>([NibbleProbe { offset: 0, ..streak.class }]);
    let len = u32::from(streak.len.clamp(1, Streak::MAX_LEN));
    while from < text.len() {
        let is_last = from + 64 > text.len();
        // SAFETY: both filters probe distance 0 only, so their limit is the length of the text.
        let (members, continuations) = unsafe {
            if is_last {
                let members = last_block::<V>(&class, text, from, text.len());
                (members, last_block::<V>(&CONTINUATION, text, from, text.len()))
            } else {
                (whole_block::<V>(&class, text, from), whole_block::<V>(&CONTINUATION, text, from))
            }
        };
        let (mut hits, mut decided) = (0, 65 - len as usize);
        if !streak.chars || continuations == 0 {
            hits = streak_starts(members, len);
        } else if let Some(spare) = continuations.count_zeros().checked_sub(len) {
            // SAFETY: the caller vouches for BMI2.
            unsafe {
                let starts = streak_starts(_pext_u64(members, !continuations), len);
                hits = _pdep_u64(starts, !continuations);
                decided = _pdep_u64(2 << spare, !continuations).trailing_zeros() as usize;
            }
        } else if members & !continuations == 0 {
            decided = 64;
        } else {
            // The characters are so wide that no whole streak fits in a block.
            return crate::engine::scan::portable::streak(streak, text, from);
        }
        let end = if is_last { text.len() } else { from + decided };
        if hits != 0 {
            return Block { base: from, hits, end };
        }
        from = end;
    }
    Block::default()
}
