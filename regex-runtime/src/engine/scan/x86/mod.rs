//! Picks a vector width at run time and enters the scans with its features enabled.

mod search;
pub mod sse2;
mod vector;

use core::arch::x86_64::{__m128i, __m256i, __m512i};

use super::{Block, ByteProbe, NibbleProbe, Streak, portable};
use search::{Filter, Nibbles, first_block, first_streak};

/// The instruction sets that the scans can use. Only [`Level::detect`] may vouch for one.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Level {
    Sse2,
    /// With BMI2 and POPCNT, which came out no later.
    Avx2,
    Avx512,
}

/// Without `std` there is no detection, and the build's own target features decide.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $feature),*));
        has
    }};
}

impl Level {
    #[inline]
    pub fn detect() -> Self {
        if !has!("avx2", "bmi2", "popcnt") {
            Self::Sse2
        } else if has!("avx512bw", "avx512vbmi2") {
            // VBMI2 is unused. It marks the processors that keep their clock under AVX-512.
            Self::Avx512
        } else {
            Self::Avx2
        }
    }
}

/// Below this many offsets a scan is not worth the first, slow, detection of features.
const SHORTEST: usize = 16;

/// Calls `$search::<V>` with the widest vector that `$level` has and `$limit` can fill.
macro_rules! widest {
    ($level:expr, $limit:expr, $search:ident$(<$generic:ident>)?($($name:ident: $type:ty),*)) => {{
        #[target_feature(enable = "avx512bw,avx2,bmi2,popcnt")]
        unsafe fn wide$(<$generic: Filter>)?($($name: $type),*) -> Block {
            // SAFETY: the features are enabled, and these vectors have partial loads.
            unsafe { $search::<__m512i>($($name),*) }
        }
        #[target_feature(enable = "avx2,bmi2,popcnt")]
        unsafe fn narrow$(<$generic: Filter>)?(is_long: bool, $($name: $type),*) -> Block {
            // SAFETY: the features are enabled, and the limit fills the vector that is chosen.
            unsafe {
                if is_long { $search::<__m256i>($($name),*) } else { $search::<__m128i>($($name),*) }
            }
        }
        match $level {
            Level::Avx512 => wide($($name),*),
            _ => narrow($limit >= 32, $($name),*),
        }
    }};
}

/// Evaluates `$search` with `$probes` as an array, so that its loops unroll.
macro_rules! unrolled {
    ($probes:ident, $search:expr, $otherwise:expr) => {
        match *$probes {
            [a] => unrolled!($probes = [a], $search),
            [a, b] => unrolled!($probes = [a, b], $search),
            [a, b, c] => unrolled!($probes = [a, b, c], $search),
            [a, b, c, d] => unrolled!($probes = [a, b, c, d], $search),
            _ => $otherwise,
        }
    };
    ($probes:ident = $array:expr, $search:expr) => {{
        let $probes = $array;
        $search
    }};
}

/// # Safety
///
/// The processor has `level`, which is AVX2 or better, and `limit` is right for `filter` and at
/// least [`SHORTEST`].
#[inline(always)]
unsafe fn search<F: Filter>(
    level: Level,
    filter: &F,
    text: &[u8],
    from: usize,
    limit: usize,
) -> Block {
    // SAFETY: the caller vouches for the level and the limit.
    unsafe {
        widest!(level, limit, first_block<F>(filter: &F, text: &[u8], from: usize, limit: usize))
    }
}

/// How many offsets of `text` have all the probes at `offsets` inside it.
#[inline(always)]
fn limit(text: &[u8], offsets: impl Iterator<Item = u8>) -> usize {
    text.len().saturating_sub(offsets.max().unwrap_or(0).into())
}

/// The level to use for `limit` offsets, no higher than `most`.
#[inline(always)]
fn level_for(limit: usize, most: Level) -> Option<Level> {
    (limit >= SHORTEST).then(|| Level::detect().min(most))
}

pub fn bytes(probes: &[ByteProbe], text: &[u8], from: usize) -> Block {
    bytes_up_to(Level::Avx512, probes, text, from)
}

pub fn nibbles<const SAME_BUCKET: bool>(probes: &[NibbleProbe], text: &[u8], from: usize) -> Block {
    // Through two plain functions, so that the scans are compiled here and not in every user's crate.
    fn classes(probes: &[NibbleProbe], text: &[u8], from: usize) -> Block {
        nibbles_up_to::<false>(Level::Avx512, probes, text, from)
    }
    fn buckets(probes: &[NibbleProbe], text: &[u8], from: usize) -> Block {
        nibbles_up_to::<true>(Level::Avx512, probes, text, from)
    }
    if SAME_BUCKET { buckets(probes, text, from) } else { classes(probes, text, from) }
}

pub fn streak(streak: &Streak, text: &[u8], from: usize) -> Block {
    streak_up_to(Level::Avx512, streak, text, from)
}

#[inline(always)]
pub fn bytes_up_to(most: Level, probes: &[ByteProbe], text: &[u8], from: usize) -> Block {
    unrolled!(
        probes,
        {
            let limit = limit(text, probes.iter().map(|probe| probe.offset));
            match level_for(limit, most) {
                None => portable::bytes(&probes, text, from),
                // SAFETY: this filter needs only SSE2, and the limit fills a vector.
                Some(Level::Sse2) => unsafe { first_block::<__m128i>(&probes, text, from, limit) },
                // SAFETY: the level was detected, and the limit is the probes' own.
                Some(level) => unsafe { search(level, &probes, text, from, limit) },
            }
        },
        portable::bytes(probes, text, from)
    )
}

#[inline(always)]
pub fn nibbles_up_to<const SAME_BUCKET: bool>(
    most: Level,
    probes: &[NibbleProbe],
    text: &[u8],
    from: usize,
) -> Block {
    let limit = limit(text, probes.iter().map(|probe| probe.offset));
    let portably = || portable::nibbles::<SAME_BUCKET>(probes, text, from);
    match level_for(limit, most) {
        None | Some(Level::Sse2) => portably(),
        Some(level) => unrolled!(
            probes,
            // SAFETY: the level was detected, and the limit is the probes' own.
            unsafe { search(level, &Nibbles::<_, SAME_BUCKET>(probes), text, from, limit) },
            portably()
        ),
    }
}

#[inline(always)]
pub fn streak_up_to(most: Level, streak: &Streak, text: &[u8], from: usize) -> Block {
    match level_for(text.len(), most) {
        None | Some(Level::Sse2) => portable::streak(streak, text, from),
        // SAFETY: the level was detected, and the text fills the narrowest vector.
        Some(level) => unsafe {
            widest!(level, text.len(), first_streak(streak: &Streak, text: &[u8], from: usize))
        },
    }
}
