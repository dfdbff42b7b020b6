//! Picks a vector width at run time, and enters a kernel with its features enabled.

mod level;
pub mod sse2;
mod vectors;

use core::arch::x86_64::{__m128i, __m256i, __m512i, _MM_HINT_T0, _mm_prefetch};

use super::portable;
use super::vector::{Kernel, Vector};
pub use level::Level;

/// Runs a kernel with the widest vectors that the processor has.
#[inline(always)]
pub fn run<K: Kernel>(table: &[u8], text: &[u8], at: usize) -> K::Output {
    // SAFETY: the level is the processor's own.
    unsafe { run_at::<K>(Level::for_text(text.len()), table, text, at) }
}

/// # Safety
///
/// The processor must have `level`.
#[inline(always)]
pub unsafe fn run_at<K: Kernel>(level: Level, table: &[u8], text: &[u8], at: usize) -> K::Output {
    // SAFETY: the caller vouches for the level.
    unsafe {
        match level {
            Level::Avx512 => __m512i::enter::<K>(table, text, at),
            Level::Avx2 => __m256i::enter::<K>(table, text, at),
            Level::Ssse3 => __m128i::enter::<K>(table, text, at),
            Level::Portable => portable::run::<K>(table, text, at),
        }
    }
}

/// Asks for the text some way past `at`, since the hardware stops at the end of each page.
#[inline(always)]
pub fn prefetch(text: &[u8], at: usize) {
    // SAFETY: SSE is enabled for the whole build, and a prefetch never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(at + 2048).cast()) }
}
