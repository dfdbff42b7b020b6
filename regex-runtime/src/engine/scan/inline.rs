//! Kernels that are inlined into generated code, where their masks become constants.

use static_regex_format::word;

use super::narrow::Narrow;
use super::{Baseline, last_words, swar};

/// Whether several bytes are tested at once. A small processor goes one by one.
const HAS_LANES: bool = cfg!(vectors) || swar::IS_NATIVE;
const LANES: usize = Baseline::LANES;

#[inline(always)]
fn in_range(byte: u8, first: u8, last: u8) -> bool {
    byte.wrapping_sub(first) <= last - first
}

/// The last bytes of a text, padded in front if it has too few, so that a run near the end or in a
/// short text needs no loop of its own.
#[derive(Clone, Copy, Debug)]
pub struct Tail(pub(super) Baseline);

impl Tail {
    /// [`Tail::of`], out of line, for where a short text is the exception.
    #[inline(never)]
    pub fn of_short(text: &[u8]) -> Self {
        Self::of(text)
    }

    /// The tail of `text`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(text: &[u8]) -> Self {
        let [low, high] = last_words(text, usize::MAX);
        Self(Baseline::from_words(if LANES == 8 { [high, 0] } else { [low, high] }))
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
        let tail = || match text.last_chunk::<LANES>() {
            Some(tail) => Tail(Baseline::read(tail)),
            None => Tail::of_short(text),
        };
        self.skip_by(text, tail, at)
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

    /// Skips the run, and each *false exit* in it: an `exit` byte that one of `returns` follows. In
    /// `.*? \{` a space leaves the loop, and any byte but `{` or a space returns to it. It may stop
    /// early, on any byte that the run or a false exit begins with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_false_exits<const M: usize>(
        &self,
        exit: u8,
        returns: &Run<M>,
        text: &[u8],
        mut at: usize,
    ) -> usize {
        while let Some(bytes) =
            text.get(at..).and_then(<[u8]>::first_chunk::<LANES>).filter(|_| HAS_LANES)
        {
            let bytes = Baseline::read(bytes);
            let passed =
                bytes.in_range(exit, exit).mask() & !returns.stops(bytes) >> Baseline::STRIDE;
            // The last byte is only there to say what follows the one before.
            match self.stops(bytes) & !passed & Baseline::ALL >> Baseline::STRIDE {
                0 => at += LANES - 1,
                stops => return at + Baseline::first(stops),
            }
        }
        at
    }

    /// The mask of those of `bytes` that do not continue the run.
    #[inline(always)]
    pub(super) fn stops<V: Narrow>(&self, bytes: V) -> u64 {
        let mut listed = V::from_words([0, 0]);
        for &(first, last) in &self.ranges {
            listed = listed.either(bytes.in_range(first, last));
        }
        if self.negated { listed.mask() } else { listed.mask() ^ V::ALL }
    }

    /// Where the run that ends at `at` starts, or `floor` if that is later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_back(&self, text: &[u8], floor: usize, mut at: usize) -> usize {
        while let Some(bytes) = text[..at].last_chunk::<LANES>().filter(|_| HAS_LANES && at > floor)
        {
            match self.stops(Baseline::read(bytes)) {
                0 => at -= LANES,
                stops => {
                    return floor.max(at + 1 + (stops.ilog2() / Baseline::STRIDE) as usize - LANES);
                }
            }
        }
        while at > floor && self.contains(text[at - 1]) {
            at -= 1;
        }
        at.max(floor)
    }

    #[inline(always)]
    fn skip_by(&self, text: &[u8], tail: impl FnOnce() -> Tail, mut at: usize) -> usize {
        if N == 0 && self.negated {
            return text.len();
        } else if !HAS_LANES {
            while at < text.len() && self.contains(text[at]) {
                at += 1;
            }
            return at;
        }
        while at < text.len().saturating_sub(LANES) {
            // SAFETY: `at + LANES` is less than the length of `text`.
            let stops = self.stops(Baseline::read(unsafe { text.get_unchecked(at..at + LANES) }));
            if stops != 0 {
                return at + Baseline::first(stops);
            }
            at += LANES;
        }
        // The rest of the text is in its tail, from which the lanes before `at` are shifted out.
        let (stops, passed) =
            (self.stops(tail().0), (at + LANES - text.len()) as u32 * Baseline::STRIDE);
        // Where the mask has a bit to spare, that stands for the end of the text.
        match 1_u64.checked_shl(LANES as u32 * Baseline::STRIDE) {
            Some(end) => at + Baseline::first((stops | end).wrapping_shr(passed)),
            None => text.len().min(at + Baseline::first(stops.wrapping_shr(passed))),
        }
    }
}

/// `N` bytes in a row, at least 4, each in one of `R` inclusive ranges of its own, as in
/// `[0-9]{4}-[0-9]{2}`. They are tested at once.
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
        if HAS_LANES { self.fits::<Baseline>(bytes) } else { self.fits_bytewise(bytes) }
    }

    #[inline(always)]
    pub(super) fn fits<V: Narrow>(&self, bytes: &[u8; N]) -> bool {
        let mut mask = V::ALL;
        for vector in 0..N.div_ceil(V::LANES) {
            let (offset, mut any) = (vector * V::LANES, V::from_words([0, 0]));
            for range in 0..R {
                let (first, last) =
                    (gather(&self.first[range], offset), gather(&self.last[range], offset));
                any = any.either(gather::<V, N>(bytes, offset).between(first, last));
            }
            mask &= any.mask();
        }
        mask == V::ALL
    }

    #[inline]
    pub(super) fn fits_bytewise(&self, bytes: &[u8; N]) -> bool {
        (0..N).all(|i| (0..R).any(|r| in_range(bytes[i], self.first[r][i], self.last[r][i])))
    }
}

/// A vector of `bytes` from `offset` on. Where there are too few, both ends, overlapping, and zeros.
#[inline(always)]
fn gather<V: Narrow, const N: usize>(bytes: &[u8; N], offset: usize) -> V {
    const { assert!(N >= 4) };
    if N >= V::LANES {
        V::read(&bytes[offset.min(N - V::LANES)..])
    } else if N >= 8 {
        V::from_words([u64::read(bytes), u64::read(&bytes[N - 8..])])
    } else {
        V::from_words([u64::from(word(bytes, 0)) | u64::from(word(bytes, N - 4)) << 32, 0])
    }
}
