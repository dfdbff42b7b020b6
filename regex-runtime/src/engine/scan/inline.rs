//! Kernels that are inlined into generated code, where their masks become constants.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::x86::sse2;

#[inline(always)]
fn in_range(byte: u8, first: u8, last: u8) -> bool {
    byte.wrapping_sub(first) <= last - first
}

/// The bytes on which a state loops to itself: those in `N` inclusive ranges, or all the others.
#[derive(Clone, Copy, Debug)]
pub struct Run<const N: usize> {
    /// The ranges.
    pub ranges: [(u8, u8); N],
    /// Whether the ranges hold the bytes that end the run, and not those that continue it.
    pub negated: bool,
}

impl<const N: usize> Run<N> {
    /// Whether `byte` continues the run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, byte: u8) -> bool {
        let mut listed = false;
        for &(first, last) in &self.ranges {
            listed |= in_range(byte, first, last);
        }
        listed != self.negated
    }

    /// The first offset from `at` on that does not continue the run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, text: &[u8], at: usize) -> usize {
        if N == 0 && self.negated {
            return text.len();
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(end) = sse2::skip(self, text, at) {
            return end;
        }
        self.skip_portably(text, at)
    }

    /// Like [`Run::skip`], but stops before the run's last byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_to_last(&self, text: &[u8], at: usize) -> usize {
        self.skip(text, at).saturating_sub(1).max(at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip_portably(&self, text: &[u8], mut at: usize) -> usize {
        /// Below this, calling `memchr` costs more than it saves.
        const WORTH_A_CALL: usize = 16;
        if self.negated && text.len() >= at + WORTH_A_CALL {
            let rest = &text[at..];
            match self.ranges[..] {
                [(a, z)] if a == z => return at + memchr::memchr(a, rest).unwrap_or(rest.len()),
                [(a, y), (b, z)] if (a, b) == (y, z) => {
                    return at + memchr::memchr2(a, b, rest).unwrap_or(rest.len());
                }
                _ => {}
            }
        }
        while at < text.len() && self.contains(text[at]) {
            at += 1;
        }
        at
    }
}

/// `N` bytes in a row, at least 4, each in one of `R` inclusive ranges of its own.
#[derive(Clone, Copy, Debug)]
pub struct Fixed<const N: usize, const R: usize> {
    /// Each range's first byte, for every offset.
    pub first: [[u8; N]; R],
    /// Each range's last byte, for every offset.
    pub last: [[u8; N]; R],
}

impl<const N: usize, const R: usize> Fixed<N, R> {
    /// Whether such bytes stand at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_at(&self, text: &[u8], at: usize) -> bool {
        let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk) else { return false };
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return sse2::fits(self, bytes);
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        self.fits_portably(bytes)
    }

    #[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
    #[inline]
    pub(super) fn fits_portably(&self, bytes: &[u8; N]) -> bool {
        (0..N).all(|i| (0..R).any(|r| in_range(bytes[i], self.first[r][i], self.last[r][i])))
    }
}
