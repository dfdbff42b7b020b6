//! The kernels that scan for gates, streaks and runs, for vectors of any width. Every `unsafe`
//! function needs the features of its `Vector`.

use static_regex_format::gate::{HEAD, PROBES};
use static_regex_format::prefilter::{Factor, MAX_STREAK, Method};

use super::Block;
use super::filter::{Filter, members};
use super::kernel::{Bytes, Classes, GateScan, Skip, SkipBack, Streak};
use super::vector::{Kernel, Vector, lowest};

/// A probe in registers.
#[derive(Clone, Copy)]
pub struct Loaded<V> {
    pub offset: usize,
    pub test: [V; 2],
}

/// The offsets that pass `probes` among the 64 from `at`. Unless `PADDED`, the text must hold all
/// that they read.
#[inline(always)]
pub unsafe fn block<V: Vector, F: Filter, const PADDED: bool>(
    probes: &[Loaded<V>],
    text: &[u8],
    at: usize,
) -> u64 {
    // SAFETY: the caller vouches for the features and for the bytes that are read.
    unsafe {
        let (mut verdicts, mut index) = ([V::splat(F::UNTESTED); 4], 0);
        let mut any = V::splat(!F::UNTESTED);
        while index < 64 / V::LANES {
            for probe in probes {
                let at = at + index * V::LANES + probe.offset;
                let bytes =
                    if PADDED { V::load_padded(text, at) } else { V::load(text.as_ptr().add(at)) };
                verdicts[index] = F::apply(verdicts[index], probe.test, bytes);
            }
            (any, index) = (F::either(any, verdicts[index]), index + 1);
        }
        // Masks are dear, and most blocks of a search have no hit.
        if !PADDED && V::LANES < 64 && F::passed(any.zeros()) & V::lanes(V::LANES) == 0 {
            return 0;
        }
        F::passed(V::block_zeros(&verdicts))
    }
}

impl<F: Filter> Kernel for GateScan<F> {
    type Output = usize;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], mut at: usize) -> usize {
        let Some(table) = table.get(..HEAD + PROBES * F::SIZE) else { return at };
        let Some(end) = text.len().checked_sub(table[1].into()) else { return at };
        // SAFETY: the caller vouches for the features. No probe's offset is above the reach, so each
        // has `end` bytes of the text.
        unsafe {
            let mut probes = [(text, [V::splat(0); 2]); PROBES];
            for (probe, bytes) in probes.iter_mut().zip(table[HEAD..].chunks_exact(F::SIZE)) {
                let seen = core::slice::from_raw_parts(
                    text.as_ptr().add(bytes[0].min(table[1]).into()),
                    end,
                );
                *probe = (seen, F::prepare(&bytes[1..]));
            }
            while at < end {
                // The last vector overlaps the one before, which spares it the padding.
                let base = if V::PADS_CHEAPLY { at } else { at.min(end.saturating_sub(V::LANES)) };
                let mut verdict = V::splat(F::UNTESTED);
                for &(seen, test) in &probes {
                    verdict = F::apply(verdict, test, V::load_padded(seen, base));
                }
                let hits = F::passed(verdict.zeros()) & V::lanes(V::LANES);
                match hits >> ((at - base) as u32 * V::STRIDE) {
                    0 => at = base + V::LANES,
                    hits => return at + V::first_lane(hits),
                }
            }
        }
        at
    }
}

/// The bits that start `len` set bits in a row, found by doubling.
#[inline(always)]
fn streak_starts(mut members: u64, len: u32) -> u64 {
    let mut found = 1;
    for _ in 0..MAX_STREAK.ilog2() {
        let step = found.min(len - found);
        members &= members >> step;
        found += step;
    }
    members
}

/// Seeks a streak of `len` characters in a block. `firsts` has a bit for the first byte of each
/// member, and `bytes` also has one for each continuation byte.
///
/// Returns the possible starts in the first run that has so many characters, and `true`. Without
/// one, it returns the firsts of the run that may go on past the block, and `false`.
#[inline(always)]
fn char_streak(bytes: u64, firsts: u64, len: u32) -> (u64, bool) {
    let mut starts = streak_starts(bytes, len);
    while starts != 0 {
        let first = starts & starts.wrapping_neg();
        let run = bytes & !bytes.wrapping_add(first);
        if (run & firsts).count_ones() >= len {
            return (run & firsts & starts, true);
        }
        starts &= !run;
    }
    let open = !(u64::MAX.checked_shr(bytes.leading_ones()).unwrap_or(0));
    (open & firsts, false)
}

impl Kernel for Streak {
    type Output = Block;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], mut from: usize) -> Block {
        /// The test of [`Bytes`] for `10xxxxxx`.
        const CONTINUATION: &[u8] = &[0x3F, 0xBF];
        let factor = Factor(table);
        let (len, counts_chars) =
            (factor.count().clamp(1, MAX_STREAK), factor.method() == Method::CharStreak);
        // SAFETY: the caller vouches for the features.
        let (class, continuation) = unsafe {
            let test = Bytes::prepare::<V>(CONTINUATION);
            (
                [Loaded { offset: 0, test: Classes::prepare::<V>(factor.probes()) }],
                [Loaded { offset: 0, test }],
            )
        };
        while from < text.len() {
            V::prefetch(text, from);
            let inside = lowest((text.len() - from).min(64));
            // SAFETY: the caller vouches for the features.
            let (firsts, continuations) = unsafe {
                let firsts = block::<V, Classes, true>(&class, text, from) & inside;
                (
                    firsts,
                    if counts_chars {
                        block::<V, Bytes, true>(&continuation, text, from)
                    } else {
                        0
                    },
                )
            };
            if continuations == 0 {
                let hits = streak_starts(firsts, len as u32);
                if hits != 0 {
                    return Block { base: from, hits };
                }
                // The next block begins with the first start whose streak would not fit this one.
                from += 65 - len;
                continue;
            }
            match char_streak(firsts | continuations, firsts, len as u32) {
                // A run through nearly all of the block may be a streak that is too long to fit it.
                (hits, is_certain) if is_certain || hits & lowest(8) != 0 => {
                    return Block { base: from, hits: hits & hits.wrapping_neg() };
                }
                (open, _) => from += open.trailing_zeros() as usize,
            }
        }
        Block::NONE
    }
}

impl<const ASCII: bool> Kernel for Skip<ASCII> {
    type Output = usize;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], mut at: usize) -> usize {
        // SAFETY: the caller vouches for the features, and a whole load is made only in the text.
        unsafe {
            let mut class = Classes::prepare::<V>(table);
            if ASCII {
                class[1] = V::splat(0);
            }
            while text.len().saturating_sub(at) > V::LANES {
                let stops = members(class, V::load(text.as_ptr().add(at))).zeros();
                if stops != 0 {
                    return at + V::first_lane(stops);
                }
                at += V::LANES;
            }
            let stops = members(class, V::load_padded(text, at)).zeros();
            at + text.len().saturating_sub(at).min(V::first_lane(stops))
        }
    }
}

impl Kernel for SkipBack {
    type Output = usize;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], floor: usize) -> usize {
        let mut at = text.len();
        // SAFETY: the caller vouches for the features.
        unsafe {
            let class = Classes::prepare::<V>(table);
            while at > floor {
                let base = at.saturating_sub(V::LANES);
                let stops =
                    members(class, V::load_padded(text, base)).zeros() & V::lanes(at - base);
                if stops != 0 {
                    return floor.max(base + 1 + (stops.ilog2() / V::STRIDE) as usize);
                }
                at = base;
            }
        }
        floor.min(text.len())
    }
}
