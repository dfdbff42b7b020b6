//! Every kernel against its portable twin, at all lengths and alignments, between guard pages.

#[cfg(target_arch = "x86_64")]
use std::vec::Vec;

use fastrand::Rng;

use super::*;

const BYTES: &[u8] = b"aabAz09 \n\x00\x7F\x80\xB0\xD0\xFF";

/// A readable page between two that are not, so that any stray read faults.
struct GuardedPage {
    mapping: *mut u8,
    size: usize,
}

impl GuardedPage {
    fn new() -> Self {
        // SAFETY: a fresh anonymous mapping aliases nothing, and only its middle page is opened.
        unsafe {
            let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping = libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let access = libc::PROT_READ | libc::PROT_WRITE;
            assert_eq!(libc::mprotect(mapping.add(size), size, access), 0);
            Self { mapping: mapping.cast(), size }
        }
    }

    fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: the middle page is mapped, zeroed and borrowed through `self` alone.
        unsafe { std::slice::from_raw_parts_mut(self.mapping.add(self.size), self.size) }
    }
}

/// Calls `check` on random texts of every length up to 200, against either guard. The ones that
/// end at a guard start at every alignment.
fn for_each_text(mut check: impl FnMut(&mut Rng, &[u8])) {
    let (mut rng, mut page) = (Rng::with_seed(1), GuardedPage::new());
    let page = page.bytes();
    for len in 0..=200 {
        for start in [0, page.len() - len, page.len() - len, page.len() - len] {
            let (text, common) = (&mut page[start..start + len], byte(&mut rng));
            let rarity = rng.usize(1..40);
            text.fill_with(|| if rng.usize(..rarity) == 0 { byte(&mut rng) } else { common });
            check(&mut rng, text);
        }
    }
}

fn byte(rng: &mut Rng) -> u8 {
    BYTES[rng.usize(..BYTES.len())]
}

fn range(rng: &mut Rng) -> (u8, u8) {
    let (a, b) = (byte(rng), byte(rng));
    if rng.bool() { (a, a) } else { (a.min(b), a.max(b)) }
}

#[cfg(target_arch = "x86_64")]
fn nibble_probe(rng: &mut Rng) -> NibbleProbe {
    let mut table = || [0; 16].map(|_| rng.u8(..) & rng.u8(..));
    NibbleProbe { low: table(), high: table(), offset: rng.u8(..20) }
}

#[cfg(target_arch = "x86_64")]
fn all_hits(mut from: usize, scan: impl Fn(usize) -> Block) -> Vec<usize> {
    let mut hits = Vec::new();
    loop {
        let block = scan(from);
        if block.hits == 0 {
            return hits;
        }
        hits.extend((0..64).filter(|bit| block.hits >> bit & 1 != 0).map(|bit| block.base + bit));
        assert!(block.base >= from && hits[hits.len() - 1] < block.end);
        from = block.end;
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
fn scans_agree_with_their_twins_at_every_level() {
    let mut hits = 0;
    for_each_text(|rng, text| {
        let (count, from) = (rng.usize(1..=6), rng.usize(..=text.len().min(70) + 1));
        let byte_probe = |_| {
            let ignore = [0, 0x20, 0xF3][rng.usize(..3)];
            let value = rng.choice(text).map_or(0, |&byte| byte) | ignore;
            ByteProbe { offset: rng.u8(..20), ignore, value }
        };
        let bytes: Vec<_> = (0..count).map(byte_probe).collect();
        let nibbles: Vec<_> = (0..count).map(|_| nibble_probe(rng)).collect();
        let streak = Streak { class: nibbles[0], len: rng.u8(1..=32), chars: rng.bool() };
        let leading = rng.u8(1..=4).min(count as u8);
        let bytes = &Probes::<ByteProbe>::new(&bytes, leading);
        let nibbles = &Probes::<NibbleProbe>::new(&nibbles, leading);
        let levels = [x86::Level::Sse2, x86::Level::Avx2, x86::Level::Avx512];
        for level in levels.into_iter().filter(|&level| level <= x86::Level::detect()) {
            let mut agree = |fast: &dyn Fn(usize) -> Block, twin: &dyn Fn(usize) -> Block| {
                let expected = all_hits(from, twin);
                assert_eq!(all_hits(from, fast), expected, "{level:?} {text:?}");
                hits += expected.len();
            };
            // SAFETY: the processor has this level.
            unsafe {
                agree(&|at| x86::bytes_at(level, bytes, text, at), &|at| {
                    portable::bytes(bytes, text, at)
                });
                agree(&|at| x86::nibbles_at::<false>(level, nibbles, text, at), &|at| {
                    portable::classes(nibbles, text, at)
                });
                agree(&|at| x86::nibbles_at::<true>(level, nibbles, text, at), &|at| {
                    portable::buckets(nibbles, text, at)
                });
                agree(&|at| x86::streak_at(level, &streak, text, at), &|at| {
                    portable::streak(&streak, text, at)
                });
            }
        }
    });
    assert!(hits > 10_000);
}

#[test]
fn a_scan_from_far_past_the_end_reads_nothing() {
    let anything = [NibbleProbe { offset: 0, low: [1; 16], high: [1; 16] }];
    let scan = Scan::Classes(Probes::<NibbleProbe>::new(&anything, 1));
    assert_eq!(scan.block(&[0; 128], usize::MAX - 63).hits, 0);
}

#[test]
fn runs_end_at_the_first_byte_outside() {
    fn check<const N: usize>(rng: &mut Rng, text: &[u8]) {
        let run = Run { ranges: [(); N].map(|()| range(rng)), negated: rng.bool() };
        for at in 0..=text.len() {
            let expected = at + text[at..].iter().take_while(|&&byte| run.contains(byte)).count();
            assert_eq!(run.skip(text, at), expected, "{run:?} {text:?}");
            assert_eq!(run.skip_near(Tail::of(text), text, at), expected, "{run:?} {text:?}");
            let back = at - text[..at].iter().rev().take_while(|&&byte| run.contains(byte)).count();
            let floor = rng.usize(..=at);
            assert_eq!(run.skip_back(text, floor, at), back.max(floor), "{run:?} {text:?}");
            assert_eq!(run.skip_portably(text, at), expected, "{run:?} {text:?}");
        }
    }
    for_each_text(|rng, text| {
        check::<0>(rng, text);
        check::<1>(rng, text);
        check::<2>(rng, text);
        check::<4>(rng, text);
    });
}

#[test]
fn detours_are_passed_only_when_they_return() {
    let run = Run { ranges: [(b' ', b' '), (b'\n', b'\n')], negated: true };
    let returns = Run { ranges: [(b'a', b'z')], negated: false };
    for_each_text(|rng, text| {
        let start = rng.usize(..=text.len());
        let is_passed = |at: &usize| {
            let returns = text.get(at + 1).is_some_and(|&next| returns.contains(next));
            run.contains(text[*at]) || text[*at] == b' ' && returns
        };
        let expected = start + (start..text.len()).take_while(is_passed).count();
        let found = run.skip_detours(b' ', &returns, text, start);
        assert!(found == expected || found < expected && found + 16 > text.len(), "{text:?}");
    });
}

#[test]
fn fixed_widths_agree_with_their_twin() {
    fn check<const N: usize>(rng: &mut Rng, text: &[u8]) {
        let Some(tail) = text.last_chunk::<N>() else { return };
        let other = [(); N].map(|()| range(rng));
        let mut fixed = Fixed {
            first: [*tail, other.map(|range| range.0)],
            last: [tail.map(|byte| byte.saturating_add(3)), other.map(|range| range.1)],
        };
        assert!(fixed.is_at(text, text.len() - N) && !fixed.is_at(text, text.len() - N + 1));
        let spoiled = rng.usize(..N);
        (fixed.first[0][spoiled], fixed.last[0][spoiled]) = range(rng);
        for (at, window) in text.windows(N).enumerate() {
            assert_eq!(fixed.is_at(text, at), fixed.fits_portably(window.try_into().unwrap()));
        }
    }
    for_each_text(|rng, text| {
        check::<4>(rng, text);
        check::<7>(rng, text);
        check::<8>(rng, text);
        check::<15>(rng, text);
        check::<16>(rng, text);
        check::<37>(rng, text);
    });
}
