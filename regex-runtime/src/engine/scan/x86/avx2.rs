//! Vectors of 32 bytes. Nothing here needs `pext` or `pdep`, which are slow on AMD's Zen 1 and 2.

use core::arch::x86_64::*;

use super::any_width;
use crate::engine::scan::vector::{Kernel, Vector, lanewise};

/// The bytes from `at` on, where at most 32 are left, and then zeros.
#[target_feature(enable = "avx2")]
#[inline(never)]
unsafe fn load_last(text: &[u8], at: usize) -> __m256i {
    // SAFETY: AVX2 implies SSSE3.
    unsafe {
        _mm256_set_m128i(
            super::sse::load_last(text, at.saturating_add(16)),
            __m128i::load_padded(text, at),
        )
    }
}

impl Vector for __m256i {
    const LANES: usize = 32;

    any_width!("avx2,bmi1,bmi2,lzcnt,popcnt", _mm256_set1_epi8, _mm256_srli_epi16);
    lanewise!(lookup: _mm256_shuffle_epi8, and: _mm256_and_si256, or: _mm256_or_si256,
        xor: _mm256_xor_si256, min: _mm256_min_epu8);

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for the features and for 32 readable bytes.
        unsafe { _mm256_loadu_si256(from.cast()) }
    }

    #[inline(always)]
    unsafe fn load_padded(text: &[u8], at: usize) -> Self {
        // SAFETY: the caller vouches for the features. The whole load lies in the text.
        unsafe {
            if text.len().saturating_sub(at) >= 32 {
                Self::load(text.as_ptr().add(at))
            } else {
                load_last(text, at)
            }
        }
    }

    #[inline(always)]
    unsafe fn table(entries: &[u8; 16]) -> Self {
        // SAFETY: the caller vouches for AVX2, which implies SSE2.
        unsafe { _mm256_broadcastsi128_si256(__m128i::table(entries)) }
    }

    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        // SAFETY: the caller vouches for the features.
        unsafe {
            (_mm256_movemask_epi8(_mm256_cmpeq_epi8(self, _mm256_setzero_si256())) as u32).into()
        }
    }
}
