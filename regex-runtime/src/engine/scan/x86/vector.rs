//! One interface to the three vector widths, so that each scan is written once.

use core::arch::x86_64::*;

/// A vector of bytes.
///
/// # Safety
///
/// Every method needs the processor features of its width: AVX-512BW, AVX2, or SSE2 with SSSE3 for
/// `lookup`. All are inlined into a function that enables those.
pub trait Vector: Copy {
    const LANES: usize;
    /// Whether `load` can read fewer than `LANES` bytes.
    const PARTIAL_LOADS: bool = false;

    /// Reads `count` bytes, which must be readable. Without partial loads, `count` is `LANES`.
    unsafe fn load(from: *const u8, count: usize) -> Self;
    unsafe fn splat(byte: u8) -> Self;
    /// A table for `lookup`.
    unsafe fn table(entries: &[u8; 16]) -> Self;
    /// The entry of this table for each lane of `nibbles`.
    unsafe fn lookup(self, nibbles: Self) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn xor(self, other: Self) -> Self;
    unsafe fn min(self, other: Self) -> Self;
    /// Moves each lane's high half to its low half, leaving the high half unspecified.
    unsafe fn shift_nibble(self) -> Self;
    /// A bit for each lane that is zero.
    unsafe fn zeros(self) -> u64;
}

/// Implements the methods that are one intrinsic at every width.
macro_rules! lanewise {
    ($splat:ident, $shift:ident, $($method:ident: $intrinsic:ident),*) => {
        #[inline(always)]
        unsafe fn splat(byte: u8) -> Self {
            // SAFETY: the caller vouches for the features.
            unsafe { $splat(byte as i8) }
        }

        #[inline(always)]
        unsafe fn shift_nibble(self) -> Self {
            // SAFETY: the caller vouches for the features.
            unsafe { $shift::<4>(self) }
        }

        $(#[inline(always)]
        unsafe fn $method(self, other: Self) -> Self {
            // SAFETY: the caller vouches for the features.
            unsafe { $intrinsic(self, other) }
        })*
    };
}

impl Vector for __m128i {
    const LANES: usize = 16;

    lanewise!(_mm_set1_epi8, _mm_srli_epi16, lookup: _mm_shuffle_epi8, and: _mm_and_si128,
        or: _mm_or_si128, xor: _mm_xor_si128, min: _mm_min_epu8);

    #[inline(always)]
    unsafe fn load(from: *const u8, _: usize) -> Self {
        // SAFETY: the caller vouches for the features and for 16 readable bytes.
        unsafe { _mm_loadu_si128(from.cast()) }
    }

    #[inline(always)]
    unsafe fn table(entries: &[u8; 16]) -> Self {
        // SAFETY: the caller vouches for the features, and `entries` is 16 bytes.
        unsafe { Self::load(entries.as_ptr(), 16) }
    }

    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        // SAFETY: the caller vouches for the features.
        unsafe { (_mm_movemask_epi8(_mm_cmpeq_epi8(self, _mm_setzero_si128())) as u32).into() }
    }
}

impl Vector for __m256i {
    const LANES: usize = 32;

    lanewise!(_mm256_set1_epi8, _mm256_srli_epi16, lookup: _mm256_shuffle_epi8,
        and: _mm256_and_si256, or: _mm256_or_si256, xor: _mm256_xor_si256, min: _mm256_min_epu8);

    #[inline(always)]
    unsafe fn load(from: *const u8, _: usize) -> Self {
        // SAFETY: the caller vouches for the features and for 32 readable bytes.
        unsafe { _mm256_loadu_si256(from.cast()) }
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
    const PARTIAL_LOADS: bool = true;

    lanewise!(_mm512_set1_epi8, _mm512_srli_epi16, lookup: _mm512_shuffle_epi8,
        and: _mm512_and_si512, or: _mm512_or_si512, xor: _mm512_xor_si512, min: _mm512_min_epu8);

    #[inline(always)]
    unsafe fn load(from: *const u8, count: usize) -> Self {
        // SAFETY: the caller vouches for the features and for `count` readable bytes. A masked
        // load does not touch the lanes that are left out.
        unsafe {
            match count {
                64.. => _mm512_loadu_si512(from.cast()),
                _ => _mm512_maskz_loadu_epi8((1 << count) - 1, from.cast()),
            }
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
