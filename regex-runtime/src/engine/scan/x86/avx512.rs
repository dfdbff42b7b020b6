//! Vectors of 64 bytes, which are only built by a compiler that has them.

use core::arch::x86_64::*;

use super::any_width;
use crate::engine::scan::vector::{Kernel, Vector, lanewise};

#[clippy::msrv = "1.89"]
impl Vector for __m512i {
    const LANES: usize = 64;
    const PADS_CHEAPLY: bool = true;

    any_width!("avx512bw,avx2,bmi1,bmi2,lzcnt,popcnt", _mm512_set1_epi8, _mm512_srli_epi16);
    lanewise!(lookup: _mm512_shuffle_epi8, and: _mm512_and_si512, or: _mm512_or_si512,
        xor: _mm512_xor_si512, min: _mm512_min_epu8);

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for the features and for 64 readable bytes.
        unsafe { _mm512_loadu_si512(from.cast()) }
    }

    #[inline(always)]
    unsafe fn load_padded(text: &[u8], at: usize) -> Self {
        let inside = text.len().saturating_sub(at).min(64) as u32;
        // SAFETY: the caller vouches for the features. A masked load does not touch the lanes that
        // are left out.
        unsafe {
            _mm512_maskz_loadu_epi8(
                _bzhi_u64(u64::MAX, inside),
                text.as_ptr().wrapping_add(at).cast(),
            )
        }
    }

    #[inline(always)]
    unsafe fn table(entries: &[u8; 16]) -> Self {
        // SAFETY: the caller vouches for AVX-512, which implies SSE2.
        unsafe { _mm512_broadcast_i32x4(__m128i::table(entries)) }
    }

    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        // SAFETY: the caller vouches for the features.
        unsafe { _mm512_testn_epi8_mask(self, self) }
    }
}
