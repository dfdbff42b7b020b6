//! Finds a factor by its probes, in two stages.
//!
//! A few *leading* probes run over all of the text, and the others only where those hit. Only the
//! loops exist for each vector and kind of probe. What steers them exists once, and adapts to the text.

use core::marker::PhantomData;

use static_regex_format::prefilter::Factor;

use super::Block;
use super::filter::Filter;
use super::kernel::{Bytes, Probes, scout};
use super::search::{Loaded, block};
use super::vector::{Kernel, Vector, lowest};

/// After this many blocks have passed the leading probes only to fail the rest, the scan looks for a
/// probe that suits this text better than the guess did.
const PATIENCE: u32 = 16;

/// A scout that finds its byte within this many has cost more than it has saved.
const WORTH_SCOUTING: usize = 256;

/// The most bytes that the leading probes take.
const LEADING_BYTES: usize = 4 * 33;

type Loop<T> = unsafe fn(&[u8], &[u8], usize) -> T;

/// The loops for one vector and one kind of probe.
struct Stages {
    leading: Loop<Block>,
    all: Loop<u64>,
    scout: Loop<usize>,
    /// How many bytes a probe takes, and how many probes lead.
    size: u8,
    count: u8,
    /// How many bytes the leading probes must pass over before the scout is worth a try.
    rest: u16,
}

impl<F: Filter, const LEADING: usize> Kernel for Probes<F, LEADING> {
    type Output = Block;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], from: usize) -> Block {
        let stages = const {
            &Stages {
                leading: V::enter::<Leading<F, LEADING>>,
                all: V::enter::<AllProbes<F>>,
                scout: V::enter::<Scout>,
                size: F::SIZE as u8,
                count: LEADING as u8,
                rest: if V::LANES == 16 { 0 } else { 32 * V::LANES / (F::COST * (LEADING - 1)) }
                    as u16,
            }
        };
        // SAFETY: the caller vouches for the features.
        unsafe { stages.find(Factor(table), text, from) }
    }
}

impl Stages {
    /// Most scans of a text with many matches end here, soon after they start.
    #[inline(never)]
    unsafe fn find(&self, factor: Factor<'_>, text: &[u8], from: usize) -> Block {
        let probes = factor.probes();
        // SAFETY: the caller vouches for the features.
        unsafe {
            let first = self.lead(probes, factor, text, from, self.rest.into());
            if first.hits != 0 && factor.count() <= self.count.into() {
                first
            } else {
                self.go_on(factor, text, first)
            }
        }
    }

    /// The first whole block from `from` on that passes `leading`, or else where to go on after about
    /// `most` bytes.
    #[inline(always)]
    unsafe fn lead(
        &self,
        leading: &[u8],
        factor: Factor<'_>,
        text: &[u8],
        from: usize,
        most: usize,
    ) -> Block {
        let stop = whole_end(factor, text).min(from.saturating_add(most + 1));
        if from >= stop {
            return Block { base: from, hits: 0 };
        }
        let seen = &text[..stop + 63 + usize::from(factor.reach())];
        // SAFETY: the caller vouches for the features.
        let block = unsafe { (self.leading)(leading, seen, from) };
        // Probes that reach less far than others may have gone on to offsets too near the end.
        if block.base < stop { block } else { Block { base: block.base, hits: 0 } }
    }

    /// Goes on from a block of the leading probes.
    #[inline(never)]
    unsafe fn go_on(
        &self,
        factor: Factor<'_>,
        text: &[u8],
        Block { mut base, mut hits }: Block,
    ) -> Block {
        let (probes, size) = (factor.probes(), usize::from(self.size));
        let (end, whole_end) =
            ((text.len() + 1).saturating_sub(factor.certain()), whole_end(factor, text));
        let (mut reordered, mut rejections, mut rest) = (None, 0, usize::from(self.rest));
        // SAFETY: the caller vouches for the features.
        unsafe {
            while base < end {
                if hits != 0 || base >= whole_end {
                    let is_sure = hits != 0 && factor.count() <= self.count.into();
                    if !is_sure {
                        hits = (self.all)(probes, text, base) & lowest((end - base).min(64));
                    }
                    if hits != 0 {
                        return Block { base, hits };
                    }
                    (base, rejections) = (base + 64, rejections + 1);
                    if rejections % PATIENCE == 0 {
                        reordered = self.reorder(probes, text, base - 64);
                    }
                } else {
                    // Nothing has passed for long, so the text may lack even the scout's byte. Each time
                    // that it turns up in vain, it is left out for longer.
                    let passed = scout(probes, size).map_or(0, |scout| {
                        let seen = &text[scout[0].min(factor.reach()).into()..][..whole_end];
                        (self.scout)(scout, seen, base) - base
                    });
                    base += passed;
                    rest = if passed < WORTH_SCOUTING {
                        4 * (rest + 32).min(usize::MAX / 8)
                    } else {
                        rest / 4
                    };
                }
                let leading = reordered
                    .as_ref()
                    .map_or(probes, |bytes| &bytes[..size * usize::from(self.count)]);
                Block { base, hits } = self.lead(leading, factor, text, base, rest);
            }
        }
        Block::NONE
    }

    /// The leading probes, with the last replaced by the one that the fewest of the 64 offsets from
    /// `at` pass.
    #[cold]
    unsafe fn reorder(&self, probes: &[u8], text: &[u8], at: usize) -> Option<[u8; LEADING_BYTES]> {
        let (size, mut leading) = (usize::from(self.size), [0; LEADING_BYTES]);
        let last = size * usize::from(self.count - 1);
        // SAFETY: the caller vouches for the features.
        let hits = |probe: &&[u8]| unsafe { (self.all)(probe, text, at) }.count_ones();
        leading[..last].copy_from_slice(probes.get(..last)?);
        leading[last..last + size]
            .copy_from_slice(probes.chunks_exact(size).skip(1).min_by_key(hits)?);
        Some(leading)
    }
}

/// A block that starts before this offset lies in the text with all that its probes read.
#[inline(always)]
fn whole_end(factor: Factor<'_>, text: &[u8]) -> usize {
    text.len()
        .saturating_sub(63 + usize::from(factor.reach()).max(factor.certain().saturating_sub(1)))
}

/// Finds the first block that passes the first `COUNT` probes, among those that lie in the text with
/// all that they read. With fewer probes, the first stands in.
struct Leading<F, const COUNT: usize>(PhantomData<F>);

impl<F: Filter, const COUNT: usize> Kernel for Leading<F, COUNT> {
    type Output = Block;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(probes: &[u8], text: &[u8], mut base: usize) -> Block {
        // SAFETY: the caller vouches for the features, and a block before `end` lies in the text.
        unsafe {
            let (mut loaded, mut reach) =
                ([Loaded { offset: 0, test: [V::splat(0); 2] }; COUNT], 0);
            for (index, loaded) in loaded.iter_mut().enumerate() {
                let probe = probes
                    .get(index * F::SIZE..(index + 1) * F::SIZE)
                    .unwrap_or(&probes[..F::SIZE]);
                *loaded = Loaded { offset: probe[0].into(), test: F::prepare(&probe[1..]) };
                reach = reach.max(loaded.offset);
            }
            let end = text.len().saturating_sub(63 + reach);
            // The first step is short, so that one probe's loads stop straddling cache lines.
            let mut step = 64 - (text.as_ptr().addr() + loaded[0].offset).wrapping_add(base) % 64;
            while base < end {
                V::prefetch(text, base);
                match block::<V, F, false>(&loaded, text, base) {
                    0 => base += core::mem::replace(&mut step, 64),
                    hits => return Block { base, hits },
                }
            }
        }
        Block { base, hits: 0 }
    }
}

/// Passes the whole blocks in which no byte passes one probe of [`Bytes`], at the speed of `memchr`.
struct Scout;

impl Kernel for Scout {
    type Output = usize;

    #[inline(always)]
    unsafe fn run_with<V: Vector>(probe: &[u8], text: &[u8], mut at: usize) -> usize {
        // SAFETY: the caller vouches for the features, and each block lies in the text.
        unsafe {
            let test = Bytes::prepare::<V>(&probe[1..]);
            let [first, second] = [0, 64].map(|offset| [Loaded { offset, test }]);
            while text.len().saturating_sub(at) >= 128 {
                V::prefetch(text, at);
                V::prefetch(text, at + 64);
                let hits = [
                    block::<V, Bytes, false>(&first, text, at),
                    block::<V, Bytes, false>(&second, text, at),
                ];
                if hits[0] | hits[1] != 0 {
                    return at + if hits[0] == 0 { 64 } else { 0 };
                }
                at += 128;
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
