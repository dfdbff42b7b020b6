//! The kernels, for vectors of any width. Every function needs the features of its `Vector`.

use core::marker::PhantomData;
use core::ops::Range;

use static_regex_format::gate::{HEAD, PROBES};
use static_regex_format::prefilter::{Factor, MAX_STREAK, Method};

use super::Block;
use super::bytewise::Bytewise;
use super::filter::{Filter, members};
use super::kernel::{Bytes, Classes, Glance, Probes, Skip, SkipBack, Streak};
use super::vector::{Kernel, Vector, lowest};

/// After this many blocks have passed the leading probes only to fail the rest, the scan looks for a
/// probe that suits this text better than the guess did.
const PATIENCE: u32 = 16;

/// A scout that finds its byte within this many has cost more than it has saved.
const WORTH_SCOUTING: usize = 256;

/// A probe in registers.
#[derive(Clone, Copy)]
struct Loaded<V> {
    offset: usize,
    test: [V; 2],
}

#[inline(always)]
unsafe fn load_probe<V: Vector, F: Filter>(factor: Factor<'_>, index: usize) -> Loaded<V> {
    let probe = &factor.probes()[index * F::SIZE..][..F::SIZE];
    // SAFETY: the caller vouches for the features. Loads rely on no offset being above the reach.
    Loaded { offset: probe[0].min(factor.reach()).into(), test: unsafe { F::prepare(&probe[1..]) } }
}

/// The offsets that pass `probes` among the 64 from `at`. Unless `PADDED`, the text must hold all
/// that they read.
#[inline(always)]
unsafe fn block<V: Vector, F: Filter, const PADDED: bool>(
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

impl<F: Filter, const LEADING: usize> Kernel for Probes<F, LEADING> {
    #[inline(always)]
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], mut from: usize) -> Block {
        let factor = Factor(table);
        let (probes, end) = (factor.probes(), (text.len() + 1).saturating_sub(factor.certain()));
        let whole_end =
            text.len().saturating_sub(63 + usize::from(factor.reach())).min(end.saturating_sub(63));
        // SAFETY: the caller vouches for the features. A block before `whole_end` lies in the text
        // with all that its probes read.
        unsafe {
            let mut leading = [load_probe::<V, F>(factor, 0); LEADING];
            for (index, probe) in leading.iter_mut().enumerate().skip(1) {
                *probe = load_probe::<V, F>(factor, index.min(factor.count() - 1));
            }
            // In a long text the first step is short, so that one probe's loads stop straddling
            // cache lines.
            let misalignment = (text.as_ptr().addr() + leading[0].offset).wrapping_add(from) % 64;
            let mut step = if end.saturating_sub(from) > 1024 { 64 - misalignment } else { 64 };
            let mut rejections = 0;
            // Where nothing passes for long, the text may lack even the scout's byte. Each time that it
            // turns up in vain, it is left out for longer.
            let mut rest =
                if V::LANES == 16 { 0 } else { 32 * V::LANES / (F::COST * (LEADING - 1)) };
            while from < end {
                let (mut hits, mut is_sure) = (0, factor.count() <= LEADING);
                while from < whole_end {
                    let stop = whole_end.min(from.saturating_add(rest + 1));
                    while from < stop {
                        V::prefetch(text, from);
                        hits = block::<V, F, false>(&leading, text, from);
                        if hits != 0 {
                            break;
                        }
                        from += core::mem::replace(&mut step, 64);
                    }
                    if hits != 0 || from >= whole_end {
                        break;
                    }
                    let seen = scouted::<V, F>(factor, text, from..whole_end);
                    from += seen;
                    rest = if seen < WORTH_SCOUTING {
                        (rest + 32).saturating_mul(4) & usize::MAX >> 1
                    } else {
                        rest / 4
                    };
                }
                if hits == 0 && from < end {
                    hits = lowest((end - from).min(64));
                    match V::PADS_CHEAPLY {
                        true => hits &= block::<V, F, true>(&leading, text, from),
                        false => is_sure = false,
                    }
                }
                if hits != 0 && !is_sure {
                    hits &= V::enter::<AllProbes<F>>(probes, text, from);
                    rejections += 1;
                    if rejections % PATIENCE == 0 {
                        leading[LEADING - 1] =
                            load_probe::<V, F>(factor, rarest_probe::<V, F>(probes, text, from));
                    }
                }
                if hits != 0 {
                    return Block { base: from, hits };
                }
                from += 64;
            }
        }
        Block::NONE
    }
}

impl<F: Filter> Kernel for Glance<F> {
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

/// How many of the `offsets` in whole blocks the scout of `factor` rules out. Its reach must lie in the
/// text from each. Inlined, it would lengthen the start of every scan.
#[inline(never)]
unsafe fn scouted<V: Vector, F: Filter>(
    factor: Factor<'_>,
    text: &[u8],
    offsets: Range<usize>,
) -> usize {
    let Some(scout) = F::scout(factor.probes()) else { return 0 };
    let seen = &text[scout[0].min(factor.reach()).into()..][..offsets.end];
    // SAFETY: the caller vouches for the features.
    unsafe { V::enter::<Scout>(scout, seen, offsets.start) - offsets.start }
}

/// Passes the whole blocks in which no byte passes one probe of [`Bytes`], at the speed of `memchr`.
struct Scout;

impl Bytewise for Scout {
    type Output = usize;

    fn run(_: &[u8], _: &[u8], at: usize) -> usize {
        at
    }
}

impl Kernel for Scout {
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

/// The offsets that pass some probes, among the 64 from one. It is apart so that it is not copied.
struct AllProbes<F>(PhantomData<F>);

impl<F> Bytewise for AllProbes<F> {
    type Output = u64;

    fn run(_: &[u8], _: &[u8], _: usize) -> u64 {
        u64::MAX
    }
}

impl<F: Filter> Kernel for AllProbes<F> {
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

/// The index of the probe, the first aside, that the fewest of the 64 offsets from `at` pass.
#[cold]
unsafe fn rarest_probe<V: Vector, F: Filter>(probes: &[u8], text: &[u8], at: usize) -> usize {
    // SAFETY: the caller vouches for the features.
    let hits = |probe: &[u8]| unsafe { V::enter::<AllProbes<F>>(probe, text, at) }.count_ones();
    probes.chunks_exact(F::SIZE).map(hits).zip(0..).skip(1).min().map_or(0, |(_, index)| index)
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

/// The first run in `bytes` that has `len` of the `firsts` that start characters, or that may go on
/// past the block: those of its firsts that may start a streak, and whether there is one for certain.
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
    #[inline(always)]
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], mut from: usize) -> Block {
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
                from += 65 - len;
                continue;
            }
            match char_streak(firsts | continuations, firsts, len as u32) {
                // A run through nearly all of the block may be a streak of wide characters.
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
