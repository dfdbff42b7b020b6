//! The SSE2 bodies of the inlined kernels. This module is only built where SSE2 is always there.

use core::arch::x86_64::*;

use crate::engine::scan::{Fixed, Run};

/// Marks the lanes of `bytes` that lie between those of `first` and `last`.
#[inline(always)]
fn within(bytes: __m128i, first: __m128i, last: __m128i) -> __m128i {
    // SAFETY: SSE2 is enabled for the whole build.
    unsafe {
        let above = _mm_sub_epi8(bytes, first);
        _mm_cmpeq_epi8(_mm_min_epu8(above, _mm_sub_epi8(last, first)), above)
    }
}

/// A bit for each of the 16 `bytes` that ends `run`.
#[inline(always)]
pub fn stops<const N: usize>(run: &Run<N>, bytes: &[u8; 16]) -> u32 {
    // SAFETY: SSE2 is enabled for the whole build, and the load reads exactly `bytes`.
    let listed = unsafe {
        let bytes = _mm_loadu_si128(bytes.as_ptr().cast());
        let mut listed = _mm_setzero_si128();
        for &(first, last) in &run.ranges {
            let inside = match (first, last) {
                _ if first == last => _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8)),
                (0, 0xFF) => _mm_set1_epi8(-1),
                // Only the top bit of a lane is read.
                (0x80, 0xFF) => bytes,
                // Moving the range to the bottom of the signed bytes leaves one comparison.
                _ => _mm_cmpgt_epi8(
                    _mm_set1_epi8((last - first).wrapping_add(0x81) as i8),
                    _mm_add_epi8(bytes, _mm_set1_epi8(0x80_u8.wrapping_sub(first) as i8)),
                ),
            };
            listed = _mm_or_si128(listed, inside);
        }
        _mm_movemask_epi8(listed) as u32
    };
    if run.negated { listed } else { listed ^ 0xFFFF }
}

/// Two words as one vector. Stored apart, they could not be forwarded to one load.
#[inline(always)]
pub fn join(low: u64, high: u64) -> [u8; 16] {
    // SAFETY: SSE2 is enabled for the whole build, and any 16 bytes are a valid array.
    unsafe { core::mem::transmute(_mm_set_epi64x(high as i64, low as i64)) }
}

/// [`Run::skip`], given the last 16 bytes of `text`.
#[inline(always)]
pub fn skip<const N: usize>(
    run: &Run<N>,
    text: &[u8],
    tail: impl FnOnce() -> [u8; 16],
    mut at: usize,
) -> usize {
    let tail_start = text.len().saturating_sub(16);
    while at < tail_start {
        // SAFETY: `at + 16` is less than the length of `text`.
        let stops = stops(run, unsafe { &*text.as_ptr().add(at).cast() });
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    let stops = (stops(run, &tail()) | 1 << 16).wrapping_shr((at + 16 - text.len()) as u32);
    at + stops.trailing_zeros() as usize
}

/// Sixteen of `bytes` from `offset` on. Where there are fewer, both ends, overlapping.
#[inline(always)]
fn gather<const N: usize>(bytes: &[u8; N], offset: usize) -> __m128i {
    const { assert!(N >= 4) };
    let (head, tail) = (bytes.as_ptr(), bytes.as_ptr_range().end);
    // SAFETY: SSE2 is enabled for the whole build, and each arm reads no more than `N` allows.
    unsafe {
        match N {
            16.. => _mm_loadu_si128(head.add(offset.min(N - 16)).cast()),
            8.. => _mm_set_epi64x(
                tail.sub(8).cast::<i64>().read_unaligned(),
                head.cast::<i64>().read_unaligned(),
            ),
            _ => {
                let head = head.cast::<i32>().read_unaligned();
                _mm_set_epi32(0, 0, tail.sub(4).cast::<i32>().read_unaligned(), head)
            }
        }
    }
}

/// Whether every one of `bytes` is in one of its ranges.
#[inline(always)]
pub fn fits<const N: usize, const R: usize>(fixed: &Fixed<N, R>, bytes: &[u8; N]) -> bool {
    // SAFETY: SSE2 is enabled for the whole build.
    unsafe {
        let mut all = _mm_set1_epi8(-1);
        for vector in 0..N.div_ceil(16) {
            let (offset, mut any) = (vector * 16, _mm_setzero_si128());
            for range in 0..R {
                let (first, last) = (&fixed.first[range], &fixed.last[range]);
                let (first, last) = (gather(first, offset), gather(last, offset));
                any = _mm_or_si128(any, within(gather(bytes, offset), first, last));
            }
            all = _mm_and_si128(all, any);
        }
        _mm_movemask_epi8(all) == 0xFFFF
    }
}
