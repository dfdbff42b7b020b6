//! The vectors of SSSE3, AVX2 and AVX-512.

use core::arch::x86_64::*;

use static_regex_format::chunk;

use crate::engine::scan::Tail;
use crate::engine::scan::vector::{Kernel, Vector};

/// Implements the methods that are alike at every width.
macro_rules! lanewise {
    ($features:literal, $splat:ident, $shift:ident, $($method:ident: $intrinsic:ident),*) => {
        #[target_feature(enable = $features)]
        #[inline(never)]
        unsafe fn enter<K: Kernel>(table: &[u8], text: &[u8], at: usize) -> K::Output {
            // SAFETY: the features are enabled.
            unsafe { K::run_with::<Self>(table, text, at) }
        }

        #[inline(always)]
        unsafe fn splat(byte: u8) -> Self {
            // SAFETY: the caller vouches for the features.
            unsafe { $splat(byte as i8) }
        }

        #[inline(always)]
        unsafe fn high_halves(self) -> Self {
            // SAFETY: the caller vouches for the features.
            unsafe { $shift::<4>(self).and(Self::splat(15)) }
        }

        $(#[inline(always)]
        unsafe fn $method(self, other: Self) -> Self {
            // SAFETY: the caller vouches for the features.
            unsafe { $intrinsic(self, other) }
        })*
    };
}

/// The bytes from `at` on, where at most 16 are left, and then zeros.
#[target_feature(enable = "ssse3")]
#[inline(never)]
fn load_last(text: &[u8], at: usize) -> __m128i {
    /// From offset `n`, the indices that move a vector down by `n` lanes.
    const SHIFTS: &[u8; 32] = b"\0\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0F\
        \x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80";
    let missing = 16 - text.len().saturating_sub(at).min(16);
    // SAFETY: the features are enabled.
    unsafe { __m128i::table(&Tail::of(text).0).lookup(__m128i::table(chunk(SHIFTS, missing))) }
}

/// The same, where at most 32 are left.
#[target_feature(enable = "avx2")]
#[inline(never)]
fn load_last_wide(text: &[u8], at: usize) -> __m256i {
    // SAFETY: AVX2 implies SSSE3.
    unsafe {
        _mm256_set_m128i(load_last(text, at.saturating_add(16)), __m128i::load_padded(text, at))
    }
}

impl Vector for __m128i {
    const LANES: usize = 16;

    lanewise!("ssse3", _mm_set1_epi8, _mm_srli_epi16, lookup: _mm_shuffle_epi8,
        and: _mm_and_si128, or: _mm_or_si128, xor: _mm_xor_si128, min: _mm_min_epu8);

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller vouches for the features and for 16 readable bytes.
        unsafe { _mm_loadu_si128(from.cast()) }
    }

    #[inline(always)]
    unsafe fn load_padded(text: &[u8], at: usize) -> Self {
        // SAFETY: the caller vouches for the features. The whole load lies in the text.
        unsafe {
            if text.len().saturating_sub(at) >= 16 {
                Self::load(text.as_ptr().add(at))
            } else {
                load_last(text, at)
            }
        }
    }

    #[inline(always)]
    unsafe fn table(entries: &[u8; 16]) -> Self {
        // SAFETY: the caller vouches for the features, and `entries` is 16 bytes.
        unsafe { Self::load(entries.as_ptr()) }
    }

    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        // SAFETY: the caller vouches for the features.
        unsafe { (_mm_movemask_epi8(_mm_cmpeq_epi8(self, _mm_setzero_si128())) as u32).into() }
    }
}

impl Vector for __m256i {
    const LANES: usize = 32;

    lanewise!("avx2,bmi1,bmi2,lzcnt,popcnt", _mm256_set1_epi8, _mm256_srli_epi16,
        lookup: _mm256_shuffle_epi8, and: _mm256_and_si256, or: _mm256_or_si256,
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
                load_last_wide(text, at)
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

impl Vector for __m512i {
    const LANES: usize = 64;
    const PADS_CHEAPLY: bool = true;

    lanewise!("avx512bw,avx2,bmi1,bmi2,lzcnt,popcnt", _mm512_set1_epi8, _mm512_srli_epi16,
        lookup: _mm512_shuffle_epi8, and: _mm512_and_si512, or: _mm512_or_si512,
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
