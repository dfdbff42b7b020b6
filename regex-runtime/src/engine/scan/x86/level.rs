//! Which instruction sets this processor has.

#[cfg(feature = "std")]
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The instruction sets that the kernels can use. They have the four greatest values of a byte,
/// which leaves the others for the count in `DETECTED`.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Level {
    None = 252,
    Ssse3,
    /// With BMI and POPCNT, which came out no later.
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

/// The level, or until that is known how many scans have been made.
#[cfg(feature = "std")]
static DETECTED: AtomicU8 = AtomicU8::new(0);

/// Detection is put off for at most this many scans, each of a text shorter than [`SHORT_TEXT`].
#[cfg(feature = "std")]
const MAX_UNDETECTED_SCANS: u8 = 250;
#[cfg(feature = "std")]
const SHORT_TEXT: usize = 256;

impl Level {
    /// The level to scan `len` bytes at.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn for_text(len: usize) -> Self {
        match DETECTED.load(Relaxed) {
            255 => Self::Avx512,
            254 => Self::Avx2,
            state => Self::uncommon(state, len),
        }
    }

    /// The level to scan at.
    #[cfg(not(feature = "std"))]
    #[inline(always)]
    pub fn for_text(_: usize) -> Self {
        Self::detect()
    }

    /// In a virtual machine detection takes many microseconds, so it is put off until there is
    /// enough text for vectors to matter.
    #[cfg(feature = "std")]
    #[cold]
    fn uncommon(state: u8, len: usize) -> Self {
        match state {
            253 => Self::Ssse3,
            252 => Self::None,
            scans if scans < MAX_UNDETECTED_SCANS && len < SHORT_TEXT => {
                DETECTED.store(scans + 1, Relaxed);
                Self::None
            }
            _ => {
                let level = Self::detect();
                DETECTED.store(level as u8, Relaxed);
                level
            }
        }
    }

    #[inline]
    pub fn detect() -> Self {
        // VBMI2 is unused. It marks the processors that keep their clock under AVX-512.
        let has_avx512 = has!("avx512bw", "avx512vbmi2");
        match (has!("ssse3"), has!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt"), has_avx512) {
            (false, ..) => Self::None,
            (_, false, _) => Self::Ssse3,
            (_, _, false) => Self::Avx2,
            _ => Self::Avx512,
        }
    }
}
