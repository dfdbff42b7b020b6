//! Finds a factor by its probes, 64 offsets at a time and in two stages.
//!
//! A few *leading* probes run over all of the text, and the others only where those hit. For
//! `Quixote` the `Q` and the `x` might lead. That is the compiler's guess at the rarest bytes, and
//! the scan corrects it where the text proves it wrong.
//!
//! Where the leading probes find nothing for long, a *scout* goes ahead of them: a quicker search
//! for just one byte of the factor.

use core::marker::PhantomData;
use core::ops::Range;

use static_regex_format::prefilter::Factor;

use super::Block;
use super::filter::Filter;
use super::kernel::{Bytes, Probes, scout};
use super::vector::{Kernel, Vector, lowest};
use super::vectorwise::{Loaded, block};

/// After this many blocks have passed the leading probes only to fail the rest, the scan looks for a
/// probe that suits this text better than the guess did.
const PATIENCE: u32 = 16;

impl<F: Filter, const LEADING: usize> Kernel for Probes<F, LEADING> {
    type Output = Block;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], mut base: usize) -> Block {
        let factor = Factor(table);
        let (probes, end) = (factor.probes(), (text.len() + 1).saturating_sub(factor.certain()));
        // Where padded loads are cheap, all probes at once are quicker for the last block, and so for a
        // short text.
        let whole_end = whole_end(factor, text).saturating_sub(64 * usize::from(V::PADS_CHEAPLY));
        // `last` is the index of the last leading probe, which is the one that may be replaced.
        let (mut last, mut rejections) = (LEADING - 1, 0);
        // The leading probes pass so many bytes in the time that it takes to start and stop the scout.
        let worth_scouting = 32 * V::LANES / (F::COST * LEADING);
        // How many bytes they must pass without a hit before the scout is tried.
        let mut backoff = if V::LANES == 16 { 0 } else { 2 * worth_scouting };
        // SAFETY: the caller vouches for the features, and the leading probes stop at `whole_end`.
        unsafe {
            while base < end {
                if base < whole_end {
                    let stop = whole_end.min(base.saturating_add(backoff + 1));
                    let block =
                        lead::<V, F, LEADING>(probes, (last, factor.reach()), text, base..stop);
                    base = block.base;
                    if block.hits == 0 {
                        if let Some(scout) = scout(probes, F::SIZE).filter(|_| base < whole_end) {
                            let seen = &text[scout[0].min(factor.reach()).into()..][..whole_end];
                            base = V::enter::<Scout>(scout, seen, base);
                            // Each time that its byte turns up too soon, it is left out for longer.
                            let has_paid = base - block.base >= worth_scouting;
                            backoff =
                                if has_paid { 0 } else { 4 * (backoff + 32).min(usize::MAX / 8) };
                        } else {
                            backoff = usize::MAX / 2;
                        }
                        continue;
                    } else if factor.count() <= LEADING {
                        return block;
                    }
                }
                let hits = match V::PADS_CHEAPLY {
                    true => AllProbes::<F>::run_with::<V>(probes, text, base),
                    false => V::enter::<AllProbes<F>>(probes, text, base),
                } & lowest((end - base).min(64));
                if hits != 0 {
                    return Block { base, hits };
                }
                rejections += 1;
                if rejections % PATIENCE == 0 {
                    last = most_selective(V::enter::<AllProbes<F>>, F::SIZE, probes, text, base);
                }
                base += 64;
            }
        }
        Block::NONE
    }
}

/// The index of the probe after the first that the fewest of the 64 offsets from `at` pass. Each takes
/// `size` bytes, and `passing` tests it.
///
/// # Safety
///
/// The processor must have the features that `passing` needs.
#[cold]
#[inline(never)]
unsafe fn most_selective(
    passing: unsafe fn(&[u8], &[u8], usize) -> u64,
    size: usize,
    probes: &[u8],
    text: &[u8],
    at: usize,
) -> usize {
    // SAFETY: the caller vouches for the features that `passing` needs.
    let hits = |&(_, probe): &(usize, &[u8])| unsafe { passing(probe, text, at) }.count_ones();
    probes.chunks_exact(size).enumerate().skip(1).min_by_key(hits).map_or(0, |(index, _)| index)
}

/// A block that starts before this offset lies in the text with all that its probes read.
#[inline(always)]
fn whole_end(factor: Factor<'_>, text: &[u8]) -> usize {
    text.len()
        .saturating_sub(63 + usize::from(factor.reach()).max(factor.certain().saturating_sub(1)))
}

/// The first block that starts in `bases` and passes `COUNT` probes: the first ones, and the one at the
/// index `last`. With fewer probes, the first stands in. Without such a block, it says where to go on.
///
/// # Safety
///
/// The processor must have the features of `V`, and the text must hold `reach` bytes past each block.
#[inline(always)]
unsafe fn lead<V: Vector, F: Filter, const COUNT: usize>(
    probes: &[u8],
    (last, reach): (usize, u8),
    text: &[u8],
    Range { start: mut base, end }: Range<usize>,
) -> Block {
    // SAFETY: the caller vouches for both.
    unsafe {
        let mut loaded = [Loaded { offset: 0, test: [V::splat(0); 2] }; COUNT];
        for (index, loaded) in loaded.iter_mut().enumerate() {
            let start = F::SIZE * if index == COUNT - 1 { last } else { index };
            let probe = probes.get(start..start + F::SIZE).unwrap_or(&probes[..F::SIZE]);
            *loaded = Loaded { offset: probe[0].min(reach).into(), test: F::prepare(&probe[1..]) };
        }
        // The first step is short, so that one probe's loads stop straddling cache lines.
        let mut next =
            base + 64 - (text.as_ptr().addr() + loaded[0].offset).wrapping_add(base) % 64;
        while base < end {
            V::prefetch(text, base);
            match block::<V, F, false>(&loaded, text, base) {
                0 => (base, next) = (next, next + 64),
                hits => return Block { base, hits },
            }
        }
    }
    Block { base, hits: 0 }
}

/// Goes to the first byte that passes one probe of [`Bytes`], at the speed of `memchr`. It stops short
/// of the last few vectors.
struct Scout;

impl Kernel for Scout {
    type Output = usize;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(probe: &[u8], text: &[u8], mut at: usize) -> usize {
        let stride = (8 * V::LANES).min(256);
        // SAFETY: the caller vouches for the features, and each stride lies in the text.
        unsafe {
            let (test, untested) = (Bytes::prepare::<V>(&probe[1..]), V::splat(Bytes::UNTESTED));
            // The first step is short, so that the loads stop straddling cache lines.
            let mut next = at + stride - text.as_ptr().addr().wrapping_add(at) % 64;
            while text.len().saturating_sub(at) >= stride {
                let (mut any, mut offset) = (V::splat(!Bytes::UNTESTED), 0);
                while offset < stride {
                    if offset % 128 == 0 {
                        V::prefetch(text, at + offset);
                    }
                    let bytes = V::load(text.as_ptr().add(at + offset));
                    any = Bytes::either(any, Bytes::apply(untested, test, bytes));
                    offset += V::LANES;
                }
                if any.zeros() != 0 {
                    loop {
                        let bytes = V::load(text.as_ptr().add(at));
                        match Bytes::apply(untested, test, bytes).zeros() {
                            0 => at += V::LANES,
                            hits => return at + V::first_lane(hits),
                        }
                    }
                }
                (at, next) = (next, next + stride);
            }
        }
        at
    }
}

/// The offsets that pass some probes, among the 64 from one.
struct AllProbes<F>(PhantomData<F>);

impl<F: Filter> Kernel for AllProbes<F> {
    type Output = u64;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(probes: &[u8], text: &[u8], at: usize) -> u64 {
        // SAFETY: the caller vouches for the features.
        unsafe {
            let mut verdicts = [V::splat(F::UNTESTED); 4];
            for (verdict, lane) in verdicts.iter_mut().zip((0..64).step_by(V::LANES)) {
                if at + lane > text.len() {
                    break;
                }
                for probe in probes.chunks_exact(F::SIZE) {
                    let bytes = V::load_padded(text, at + lane + usize::from(probe[0]));
                    *verdict = F::apply(*verdict, F::prepare(&probe[1..]), bytes);
                }
            }
            F::passed(V::block_zeros(&verdicts))
        }
    }
}
