//! The scans, for any vector width.
//!
//! A filter tests a vector of offsets at once. `limit` counts the offsets at which all of a
//! scan's probes lie inside the text; no load here reaches past what that allows.
//!
//! Every function needs the features of its `Vector`, and `limit` to be at least `V::LANES` unless
//! the vector has partial loads.

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch, _pdep_u64, _pext_u64};

use super::vector::Vector;
use crate::engine::scan::{Block, ByteProbe, NibbleProbe, Probes, Streak};

/// How far ahead a scan asks for text, since the hardware stops at each page's end.
const PREFETCH: usize = 2048;

/// A way to test a list of probes.
pub trait Filter {
    type Probe: Copy;

    fn offset(probe: &Self::Probe) -> usize;

    /// A bit for each of the `count` offsets from `at` that passes; higher bits are unspecified.
    ///
    /// # Safety
    ///
    /// `count` bytes must be readable at each probe's distance from `at`, as for `Vector::load`.
    unsafe fn hits<V: Vector>(probes: &[Self::Probe], at: *const u8, count: usize) -> u64;
}

pub struct Bytes;

impl Filter for Bytes {
    type Probe = ByteProbe;

    #[inline(always)]
    fn offset(probe: &ByteProbe) -> usize {
        probe.offset.into()
    }

    #[inline(always)]
    unsafe fn hits<V: Vector>(probes: &[ByteProbe], at: *const u8, count: usize) -> u64 {
        // SAFETY: the caller vouches for the features and for each load.
        unsafe {
            let mut differences = V::splat(0);
            for probe in probes {
                let bytes = V::load(at.add(probe.offset.into()), count).or(V::splat(probe.ignore));
                differences = differences.or(bytes.xor(V::splat(probe.value)));
            }
            differences.zeros()
        }
    }
}

pub struct Nibbles<const SAME_BUCKET: bool>;

impl<const SAME_BUCKET: bool> Filter for Nibbles<SAME_BUCKET> {
    type Probe = NibbleProbe;

    #[inline(always)]
    fn offset(probe: &NibbleProbe) -> usize {
        probe.offset.into()
    }

    #[inline(always)]
    unsafe fn hits<V: Vector>(probes: &[NibbleProbe], at: *const u8, count: usize) -> u64 {
        // SAFETY: the caller vouches for the features and for each load.
        unsafe {
            let (half, mut all) = (V::splat(0xF), V::splat(u8::MAX));
            for probe in probes {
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
unsafe fn whole_block<V: Vector, F: Filter>(probes: &[F::Probe], text: &[u8], at: usize) -> u64 {
    let mut hits = 0;
    for vector in 0..64 / V::LANES {
        let lane = vector * V::LANES;
        // SAFETY: these `LANES` offsets are among the 64 that the caller vouches for.
        let found = unsafe { F::hits::<V>(probes, text.as_ptr().add(at + lane), V::LANES) };
        hits |= (found & lowest(V::LANES)) << lane;
    }
    hits
}

/// The hits in `at..limit`, which must be from 1 to 63 offsets.
#[inline(always)]
pub unsafe fn last_block<V: Vector, F: Filter>(
    probes: &[F::Probe],
    text: &[u8],
    at: usize,
    limit: usize,
) -> u64 {
    if V::PARTIAL_LOADS {
        // SAFETY: only offsets below the limit are loaded.
        return unsafe { F::hits::<V>(probes, text.as_ptr().add(at), limit - at) }
            & lowest(limit - at);
    }
    let (mut hits, mut next) = (0, at);
    while next < limit {
        let base = next.min(limit - V::LANES);
        // SAFETY: the last vector is moved back to end at the limit, which is at least `LANES`.
        let found = unsafe { F::hits::<V>(probes, text.as_ptr().add(base), V::LANES) };
        hits |= (found & lowest(V::LANES)) >> (next - base) << (next - at);
        next += V::LANES;
    }
    hits
}

/// The first block of `from..limit` with an offset that passes all `probes`.
#[inline(always)]
pub unsafe fn first_block<V: Vector, F: Filter>(
    probes: &Probes<'_, F::Probe>,
    text: &[u8],
    mut from: usize,
    limit: usize,
) -> Block {
    let all = probes.all();
    // No sum with `from` may wrap, whatever a caller passes.
    if limit.saturating_sub(from) >= 64 {
        // SAFETY: the caller vouches for the limit, which holds for any part of the list.
        let found = unsafe {
            // The narrowest vectors are for old processors, and not worth a loop for each count.
            let leading = if V::LANES > 16 { probes.leading() } else { probes.leading().min(2) };
            match (leading, all) {
                (4, &[a, b, c, d, ..]) => {
                    whole_blocks::<V, F, 4>([a, b, c, d], all, text, from, limit)
                }
                (3, &[a, b, c, ..]) => whole_blocks::<V, F, 3>([a, b, c], all, text, from, limit),
                (2, &[a, b, ..]) => whole_blocks::<V, F, 2>([a, b], all, text, from, limit),
                _ => whole_blocks::<V, F, 1>([all[0]], all, text, from, limit),
            }
        };
        if found.hits != 0 {
            return found;
        }
        from = found.base;
    }
    // SAFETY: fewer than 64 offsets are left, and at least one.
    let hits = if from < limit { unsafe { last_block::<V, F>(all, text, from, limit) } } else { 0 };
    Block { base: from, hits, end: limit }
}

/// [`first_block`] for as long as whole blocks fit, with the first stage held in registers.
#[inline(always)]
unsafe fn whole_blocks<V: Vector, F: Filter, const N: usize>(
    leading: [F::Probe; N],
    all: &[F::Probe],
    text: &[u8],
    mut from: usize,
    limit: usize,
) -> Block {
    // The first step is short, so that one probe's loads stop straddling cache lines.
    let mut step = 64 - (text.as_ptr().addr() + from + F::offset(&leading[0])) % 64;
    while from + 64 <= limit {
        // SAFETY: the loop's condition keeps the block below the limit. A prefetch never faults.
        unsafe {
            _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(from + PREFETCH).cast());
            let mut hits = whole_block::<V, F>(&leading, text, from);
            if hits != 0 {
                if all.len() > N {
                    hits = whole_block::<V, F>(all, text, from);
                }
                if hits != 0 {
                    return Block { base: from, hits, end: from + 64 };
                }
            }
        }
        from += core::mem::replace(&mut step, 64);
    }
    Block { base: from, hits: 0, end: from }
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
    let class = [NibbleProbe { offset: 0, ..streak.class }];
    let len = u32::from(streak.len.clamp(1, Streak::MAX_LEN));
    while from < text.len() {
        let is_last = from + 64 > text.len();
        // SAFETY: both filters probe distance 0 only, so their limit is the length of the text.
        let (members, continuations) = unsafe {
            if is_last {
                let members = last_block::<V, Nibbles<false>>(&class, text, from, text.len());
                (members, last_block::<V, Bytes>(&CONTINUATION, text, from, text.len()))
            } else {
                (
                    whole_block::<V, Nibbles<false>>(&class, text, from),
                    whole_block::<V, Bytes>(&CONTINUATION, text, from),
                )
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
