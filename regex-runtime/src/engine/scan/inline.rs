//! Kernels that are inlined into generated code, where their masks become constants.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::x86::sse2;

#[inline(always)]
fn in_range(byte: u8, first: u8, last: u8) -> bool {
    byte.wrapping_sub(first) <= last - first
}

/// The last 16 bytes of a text, padded in front if it has fewer, so that a run near the end or in a
/// short text needs no loop of its own.
#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
#[cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    expect(dead_code, reason = "only vectors read it")
)]
pub struct Tail(pub(super) [u8; 16]);

/// The last 16 bytes of `text` as little-endian words, with zeros in front if there are fewer.
/// `text` has at most `max_len` bytes. Lengths vary too much to predict, so the paths are few.
#[inline(always)]
pub fn last_words(text: &[u8], max_len: usize) -> [u64; 2] {
    let len = text.len();
    if let Some(last) = text.last_chunk().filter(|_| max_len > 8) {
        let first = text[len.saturating_sub(16)..].first_chunk().unwrap_or(last);
        let padding = 8 * 16_usize.saturating_sub(len) as u32;
        [u64::from_le_bytes(*first).unbounded_shl(padding), u64::from_le_bytes(*last)]
    } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        let [first, last] = [*first, *last].map(|half| u64::from(u32::from_le_bytes(half)));
        [0, first << (64 - 8 * len) | last << 32]
    } else if let [first, .., last] | [first @ last] = *text {
        let [first, middle, last] = [first, text[len / 2], last].map(u64::from);
        [0, first << (64 - 8 * len) | middle << (64 - 8 * len.div_ceil(2)) | last << 56]
    } else {
        [0, 0]
    }
}

impl Tail {
    /// [`Tail::of`], out of line, for where a text of under 16 bytes is the exception.
    #[inline(never)]
    pub fn of_short(text: &[u8]) -> Self {
        Self::of(text)
    }

    /// The tail of `text`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(text: &[u8]) -> Self {
        let [low, high] = last_words(text, usize::MAX);
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return Self(sse2::join(low, high));
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        Self((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
    }
}

/// The bytes on which a state loops to itself: those in `N` inclusive ranges, or all the others.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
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
        self.skip_by(
            text,
            || text.last_chunk().map_or_else(|| Tail::of_short(text), |&tail| Tail(tail)),
            at,
        )
    }

    /// [`Run::skip`] over `count` bytes at most.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_up_to(&self, text: &[u8], at: usize, count: usize) -> usize {
        self.skip(&text[..text.len().min(at.saturating_add(count))], at)
    }

    /// [`Run::skip`] for a text that is likely to be short, given its `tail`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_near(&self, tail: Tail, text: &[u8], at: usize) -> usize {
        self.skip_by(text, || tail, at)
    }

    /// Skips the run, and each `detour` byte in it that one of `returns` follows. It may stop early,
    /// on any byte that the run or a detour begins with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_detours<const M: usize>(
        &self,
        detour: u8,
        returns: &Run<M>,
        text: &[u8],
        mut at: usize,
    ) -> usize {
        while let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk) {
            let detours = Run { ranges: [(detour, detour)], negated: true }.stops(bytes);
            let passed = detours & !returns.stops(bytes) >> 1;
            // The last byte is only there to say what follows the one before.
            match self.stops(bytes) & !passed & 0x7FFF {
                0 => at += 15,
                stops => return at + stops.trailing_zeros() as usize,
            }
        }
        at
    }

    /// A bit for each of `bytes` that does not continue the run.
    #[inline(always)]
    fn stops(&self, bytes: &[u8; 16]) -> u32 {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return sse2::stops(self, bytes);
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        bytes.iter().rev().fold(0, |stops, &byte| stops << 1 | u32::from(!self.contains(byte)))
    }

    /// Where the run that ends at `at` starts, or `floor` if that is later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_back(&self, text: &[u8], floor: usize, mut at: usize) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        while let Some(bytes) = text[..at].last_chunk().filter(|_| at > floor) {
            match sse2::stops(self, bytes) {
                0 => at -= 16,
                stops => return floor.max(at - (stops as u16).leading_zeros() as usize),
            }
        }
        while at > floor && self.contains(text[at - 1]) {
            at -= 1;
        }
        at.max(floor)
    }

    #[inline(always)]
    fn skip_by(&self, text: &[u8], _tail: impl FnOnce() -> Tail, at: usize) -> usize {
        if N == 0 && self.negated {
            return text.len();
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return sse2::skip(self, text, || _tail().0, at);
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        self.skip_portably(text, at)
    }

    #[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
    #[inline]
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
