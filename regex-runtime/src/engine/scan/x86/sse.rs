//! Vectors of 16 bytes: SSE2's, which every processor has, and SSSE3's look-up.

use core::arch::x86_64::*;

use static_regex_format::chunk;

use super::any_width;
use crate::engine::scan::narrow::Narrow;
use crate::engine::scan::vector::{self, Kernel, Vector, lanewise, narrow_loads};

impl Narrow for __m128i {
    const LANES: usize = 16;
    const STRIDE: u32 = 1;

    #[inline(always)]
    fn from_words([low, high]: [u64; 2]) -> Self {
        // SAFETY: SSE2 is enabled for the whole build.
        unsafe { _mm_set_epi64x(high as i64, low as i64) }
    }

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        // SAFETY: SSE2 is enabled for the whole build, and the chunk has the 16 bytes that are read.
        unsafe { _mm_loadu_si128(chunk::<16>(bytes, 0).as_ptr().cast()) }
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled for the whole build.
        unsafe { _mm_or_si128(self, other) }
    }

    #[inline(always)]
    fn in_range(self, first: u8, last: u8) -> Self {
        // SAFETY: SSE2 is enabled for the whole build.
        unsafe {
            match (first, last) {
                _ if first == last => _mm_cmpeq_epi8(self, _mm_set1_epi8(first as i8)),
                (0, 0xFF) => _mm_set1_epi8(-1),
                (0x80, 0xFF) => self,
                // Moving the range to the bottom of the signed bytes leaves one comparison.
                _ => _mm_cmpgt_epi8(
                    _mm_set1_epi8((last - first).wrapping_add(0x81) as i8),
                    _mm_add_epi8(self, _mm_set1_epi8(0x80_u8.wrapping_sub(first) as i8)),
                ),
            }
        }
    }

    #[inline(always)]
    fn between(self, first: Self, last: Self) -> Self {
        // SAFETY: SSE2 is enabled for the whole build.
        unsafe {
            let above = _mm_sub_epi8(self, first);
            _mm_cmpeq_epi8(_mm_min_epu8(above, _mm_sub_epi8(last, first)), above)
        }
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        // SAFETY: SSE2 is enabled for the whole build.
        (unsafe { _mm_movemask_epi8(self) } as u32).into()
    }
}

/// [`vector::load_last`], out of line.
#[target_feature(enable = "ssse3")]
#[inline(never)]
pub unsafe fn load_last(text: &[u8], at: usize) -> __m128i {
    // SAFETY: the features are enabled.
    unsafe { vector::load_last(text, at) }
}

impl Vector for __m128i {
    const LANES: usize = 16;

    any_width!("ssse3", _mm_set1_epi8, _mm_srli_epi16);
    narrow_loads!(load_last);
    lanewise!(lookup: _mm_shuffle_epi8, and: _mm_and_si128, or: _mm_or_si128, xor: _mm_xor_si128,
        min: _mm_min_epu8);

    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        // SAFETY: the caller vouches for the features.
        unsafe { _mm_cmpeq_epi8(self, _mm_setzero_si128()) }.mask()
    }
}
