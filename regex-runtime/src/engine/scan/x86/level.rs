//! Which instruction sets this processor has.

/// The instruction sets that the scans can use.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Level {
    Sse2 = 1,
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

#[cfg(feature = "std")]
static DETECTED: core::sync::atomic::AtomicU8 = core::sync::atomic::AtomicU8::new(0);

impl Level {
    /// The level to scan `len` bytes at. In a virtual machine detection takes many microseconds, so
    /// it is put off until a text is long enough for wide vectors to matter.
    #[inline(always)]
    pub fn for_text(len: usize) -> Self {
        #[cfg(feature = "std")]
        return match DETECTED.load(core::sync::atomic::Ordering::Relaxed) {
            3 => Self::Avx512,
            2 => Self::Avx2,
            0 if len >= 32 => Self::detect(),
            _ => Self::Sse2,
        };
        #[cfg(not(feature = "std"))]
        if len > 0 { Self::detect() } else { Self::Sse2 }
    }

    #[cfg_attr(feature = "std", cold)]
    pub fn detect() -> Self {
        let level = if !has!("avx2", "bmi2", "popcnt") {
            Self::Sse2
        } else if has!("avx512bw", "avx512vbmi2") {
            // VBMI2 is unused. It marks the processors that keep their clock under AVX-512.
            Self::Avx512
        } else {
            Self::Avx2
        };
        #[cfg(feature = "std")]
        DETECTED.store(level as u8, core::sync::atomic::Ordering::Relaxed);
        level
    }
}
