//! Picks a vector width at run time and enters the scans with its features enabled.
//!
//! The entry points are plain functions, so the scans are compiled once, in this crate, and all of a
//! program's patterns share them.

mod level;
mod search;
pub mod sse2;
mod vector;

use core::arch::x86_64::{__m128i, __m256i, __m512i};

use super::{Block, ByteProbe, NibbleProbe, Probes, Streak, portable};
pub use level::Level;
use search::{Bytes, Filter, Nibbles, first_block, first_streak};

pub fn bytes(probes: &Probes<'_, ByteProbe>, text: &[u8], from: usize) -> Block {
    // SAFETY: the level is the processor's own.
    unsafe { bytes_at(Level::for_text(text.len()), probes, text, from) }
}

pub fn classes(probes: &Probes<'_, NibbleProbe>, text: &[u8], from: usize) -> Block {
    // SAFETY: the level is the processor's own.
    unsafe { nibbles_at::<false>(Level::for_text(text.len()), probes, text, from) }
}

pub fn buckets(probes: &Probes<'_, NibbleProbe>, text: &[u8], from: usize) -> Block {
    // SAFETY: the level is the processor's own.
    unsafe { nibbles_at::<true>(Level::for_text(text.len()), probes, text, from) }
}

pub fn streak(streak: &Streak, text: &[u8], from: usize) -> Block {
    // SAFETY: the level is the processor's own.
    unsafe { streak_at(Level::for_text(text.len()), streak, text, from) }
}

/// # Safety
///
/// The processor must have `level`.
#[inline(always)]
pub unsafe fn bytes_at(
    level: Level,
    probes: &Probes<'_, ByteProbe>,
    text: &[u8],
    from: usize,
) -> Block {
    // SAFETY: the caller vouches for the level.
    unsafe {
        match level {
            Level::Avx512 => with_avx512::<Bytes>(probes, text, from),
            Level::Avx2 => with_avx2::<Bytes>(probes, text, from, portable::bytes),
            Level::Sse2 => bytes_with_sse2(probes, text, from),
        }
    }
}

/// # Safety
///
/// The processor must have `level`.
#[inline(always)]
pub unsafe fn nibbles_at<const SAME_BUCKET: bool>(
    level: Level,
    probes: &Probes<'_, NibbleProbe>,
    text: &[u8],
    from: usize,
) -> Block {
    let twin = if SAME_BUCKET { portable::buckets } else { portable::classes };
    // SAFETY: the caller vouches for the level.
    unsafe {
        match level {
            Level::Avx512 => with_avx512::<Nibbles<SAME_BUCKET>>(probes, text, from),
            Level::Avx2 => with_avx2::<Nibbles<SAME_BUCKET>>(probes, text, from, twin),
            Level::Sse2 => twin(probes, text, from),
        }
    }
}

/// # Safety
///
/// The processor must have `level`.
#[inline(always)]
pub unsafe fn streak_at(level: Level, streak: &Streak, text: &[u8], from: usize) -> Block {
    #[target_feature(enable = "avx512bw,avx2,bmi2,popcnt")]
    fn with_avx512(streak: &Streak, text: &[u8], from: usize) -> Block {
        // SAFETY: the features are enabled, and these vectors have partial loads.
        unsafe { first_streak::<__m512i>(streak, text, from) }
    }
    #[target_feature(enable = "avx2,bmi2,popcnt")]
    fn with_avx2(streak: &Streak, text: &[u8], from: usize) -> Block {
        match text.len() {
            // SAFETY: the features are enabled, and the text fills a vector.
            32.. => unsafe { first_streak::<__m256i>(streak, text, from) },
            _ => portable::streak(streak, text, from),
        }
    }
    // SAFETY: the caller vouches for the level.
    unsafe {
        match level {
            Level::Avx512 => with_avx512(streak, text, from),
            Level::Avx2 => with_avx2(streak, text, from),
            Level::Sse2 => portable::streak(streak, text, from),
        }
    }
}

/// How many offsets of `text` have all of `probes` inside it.
#[inline(always)]
fn limit<F: Filter>(probes: &Probes<'_, F::Probe>, text: &[u8]) -> usize {
    text.len().saturating_sub(probes.reach().into())
}

#[target_feature(enable = "avx512bw,avx2,bmi2,popcnt")]
fn with_avx512<F: Filter>(probes: &Probes<'_, F::Probe>, text: &[u8], from: usize) -> Block {
    // SAFETY: the features are enabled, the limit is the probes' own, and these vectors have
    // partial loads.
    unsafe { first_block::<__m512i, F>(probes, text, from, limit::<F>(probes, text)) }
}

#[target_feature(enable = "avx2,bmi2,popcnt")]
fn with_avx2<F: Filter>(
    probes: &Probes<'_, F::Probe>,
    text: &[u8],
    from: usize,
    twin: fn(&Probes<'_, F::Probe>, &[u8], usize) -> Block,
) -> Block {
    // SAFETY: the features are enabled, and the limit is the probes' own and fills the vector.
    unsafe {
        match limit::<F>(probes, text) {
            limit @ 32.. => first_block::<__m256i, F>(probes, text, from, limit),
            limit @ 16.. if from < limit => Block {
                base: from,
                hits: search::last_block::<__m128i, F>(probes.all(), text, from, limit),
                end: limit,
            },
            _ => twin(probes, text, from),
        }
    }
}

#[inline(never)]
fn bytes_with_sse2(probes: &Probes<'_, ByteProbe>, text: &[u8], from: usize) -> Block {
    match limit::<Bytes>(probes, text) {
        // SAFETY: this filter needs only SSE2, and the limit is the probes' own and fills a vector.
        limit @ 16.. => unsafe { first_block::<__m128i, Bytes>(probes, text, from, limit) },
        _ => portable::bytes(probes, text, from),
    }
}
