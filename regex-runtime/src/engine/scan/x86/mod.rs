//! Picks a vector width at run time, and enters a kernel with its features enabled.

#[cfg(avx2)]
mod avx2;
#[cfg(avx512)]
mod avx512;
mod level;
mod sse;

#[cfg(avx2)]
use core::arch::x86_64::__m256i;
#[cfg(avx512)]
#[clippy::msrv = "1.89"]
use core::arch::x86_64::__m512i;

pub use level::Level;

#[cfg(feature = "std")]
use super::bytewise::{Bytewise as Scalar, run as run_scalar};
use super::vector::{Kernel, Vector};
// Without detection even SSSE3 may be out of reach, so a kernel must be quick without it too.
#[cfg(not(feature = "std"))]
use super::wordwise::{Wordwise as Scalar, run as run_scalar};

/// The vector that every processor of the target has.
pub type Baseline = core::arch::x86_64::__m128i;

/// Runs a kernel with the widest vectors that the processor has.
#[inline(always)]
pub fn run<K: Kernel + Scalar<Answer = K::Output>>(
    table: &[u8],
    text: &[u8],
    at: usize,
) -> K::Output {
    // SAFETY: the level is the processor's own.
    unsafe { run_at::<K>(Level::for_text(text.len()), table, text, at) }
}

/// Runs a kernel with the vectors of `level`.
///
/// # Safety
///
/// The processor must have `level`.
#[inline(always)]
pub unsafe fn run_at<K: Kernel + Scalar<Answer = K::Output>>(
    level: Level,
    table: &[u8],
    text: &[u8],
    at: usize,
) -> K::Output {
    // SAFETY: the caller vouches for the level, and each has the features of those below it.
    unsafe {
        match level {
            Level::None => run_scalar::<K>(table, text, at),
            #[cfg(avx512)]
            Level::Avx512 => __m512i::enter::<K>(table, text, at),
            #[cfg(avx2)]
            _ if level >= Level::Avx2 => __m256i::enter::<K>(table, text, at),
            _ => Baseline::enter::<K>(table, text, at),
        }
    }
}

/// Implements the methods that are alike at every width.
macro_rules! any_width {
    ($features:literal, $splat:ident, $shift:ident) => {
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
        unsafe fn high_nibbles(self) -> Self {
            // SAFETY: the caller vouches for the features.
            unsafe { $shift::<4>(self).and(Self::splat(15)) }
        }

        /// The hardware's own prefetcher stops at the end of each page, so this asks for half a page ahead.
        #[inline(always)]
        fn prefetch(text: &[u8], at: usize) {
            // SAFETY: SSE is enabled for the whole build, and a prefetch never faults.
            unsafe { _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(at + 2048).cast()) }
        }
    };
}
use any_width;
