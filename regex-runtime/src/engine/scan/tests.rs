//! Every kernel against its bytewise twin, at all lengths and alignments, between guard pages.

use std::vec::Vec;

use fastrand::Rng;

use super::*;

const BYTES: &[u8] = b"aabAz09 \n\x00\x7F\x80\xB0\xD0\xFF";

/// WebAssembly has no guards, so there the bytes around a text must show in the answers.
#[cfg(not(unix))]
struct GuardedPage([u8; 4096]);

#[cfg(not(unix))]
impl GuardedPage {
    fn new() -> Self {
        Self([b'a'; 4096])
    }

    fn bytes(&mut self) -> &mut [u8] {
        &mut self.0[64..4000]
    }
}

/// A readable page between two that are not, so that any stray read faults.
#[cfg(unix)]
struct GuardedPage {
    mapping: *mut u8,
    size: usize,
}

#[cfg(unix)]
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

/// The bytes of a factor with no lead.
fn factor(method: Method, count: usize, (reach, certain): (u8, u8), probes: &[u8]) -> Vec<u8> {
    let head = [method as u8, count as u8, 0, reach, certain, 0, 0, 0, 0, 0, 0];
    [&head[..], &(probes.len() as u32).to_le_bytes(), probes].concat()
}

fn class(rng: &mut Rng) -> Vec<u8> {
    let is_dense = rng.bool();
    (0..32)
        .map(|_| if is_dense { rng.u8(..) | rng.u8(..) } else { rng.u8(..) & rng.u8(..) })
        .collect()
}

fn all_hits(mut from: usize, scan: impl Fn(usize) -> Block) -> Vec<usize> {
    let mut hits = Vec::new();
    while let block @ Block { hits: 1.., .. } = scan(from) {
        assert!(block.base >= from);
        hits.extend((0..64).filter(|bit| block.hits >> bit & 1 != 0).map(|bit| block.base + bit));
        from = hits[hits.len() - 1] + 1;
    }
    hits
}

#[cfg(vectors)]
trait Kernel:
    wordwise::Wordwise + vector::Kernel<Output = <Self as bytewise::Bytewise>::Answer>
{
}
#[cfg(vectors)]
impl<K: wordwise::Wordwise + vector::Kernel<Output = K::Answer>> Kernel for K {}
#[cfg(not(vectors))]
use wordwise::Wordwise as Kernel;

/// Calls `check` with each body of a kernel that the processor can run, and with its bytewise twin.
fn for_each_level<K: Kernel>(
    table: &[u8],
    text: &[u8],
    mut check: impl FnMut(&dyn Fn(usize) -> K::Answer, &dyn Fn(usize) -> K::Answer),
) {
    let twin = |at| K::run(table, text, at);
    check(&|at| wordwise::run::<K>(table, text, at), &twin);
    check(&|at| run::<K>(table, text, at), &twin);
    #[cfg(all(vectors, target_arch = "x86_64"))]
    for level in [target::Level::Ssse3, target::Level::Avx2, target::Level::Avx512] {
        if level <= target::Level::detect() {
            // SAFETY: the processor has this level.
            check(&|at| unsafe { target::run_at::<K>(level, table, text, at) }, &twin);
        }
    }
}

#[test]
fn probes_agree_with_their_twins_at_every_level() {
    fn check<F: kernel::Probe>(
        rng: &mut Rng,
        text: &[u8],
        test: fn(&mut Rng, &[u8]) -> Vec<u8>,
    ) -> usize
    where
        Probes<F, 2>: Kernel<Answer = Block>,
        Probes<F, 4>: Kernel<Answer = Block>,
        GateScan<F>: Kernel<Answer = usize>,
    {
        let (count, from, mut hits) = (rng.usize(3..=6), rng.usize(..=text.len().min(70)), 0);
        let probes: Vec<u8> =
            (0..count).flat_map(|_| [std::vec![rng.u8(..20)], test(rng, text)].concat()).collect();
        let reach = probes.iter().step_by(F::SIZE).copied().max().unwrap();
        let table = factor(Method::Bytes, count, (reach, rng.u8(..=reach + 3)), &probes);
        let mut agree = |fast: &dyn Fn(usize) -> Block, twin: &dyn Fn(usize) -> Block| {
            let expected = all_hits(from, twin);
            assert_eq!(all_hits(from, fast), expected, "{table:?} on {text:?}");
            hits += expected.len();
        };
        for_each_level::<Probes<F, 2>>(&table, text, &mut agree);
        for_each_level::<Probes<F, 4>>(&table, text, &mut agree);

        let (gate, end) = (
            [&[0, reach, 0], &probes[..3 * F::SIZE]].concat(),
            text.len().saturating_sub(reach.into()),
        );
        for_each_level::<GateScan<F>>(&gate, text, |fast, twin| {
            assert_eq!(fast(from).min(end), twin(from).min(end), "{gate:?} on {text:?}")
        });
        hits
    }
    let mut hits = [0; 3];
    for_each_text(|rng, text| {
        hits[0] += check::<Bytes>(rng, text, |rng, text| {
            let ignored = [0, 0x20, 0xF3][rng.usize(..3)];
            std::vec![ignored, rng.choice(text).map_or(0, |&byte| byte) | ignored]
        });
        hits[1] += check::<Classes>(rng, text, |rng, _| class(rng));
        hits[2] += check::<Teddy>(rng, text, |rng, _| class(rng));
    });
    assert!(hits.iter().all(|&hits| hits > 3_000), "{hits:?}");
}

#[test]
fn skips_and_streaks_agree_with_their_twins_at_every_level() {
    for_each_text(|rng, text| {
        let (mut class, at) = (class(rng), rng.usize(..=text.len()));
        let agree = |fast: &dyn Fn(usize) -> usize, twin: &dyn Fn(usize) -> usize| {
            assert_eq!(fast(at), twin(at), "{text:?} from {at}")
        };
        for_each_level::<Skip<false>>(&class, text, agree);
        for_each_level::<Skip<true>>(&class, text, agree);
        for_each_level::<SkipBack>(&class, text, agree);

        let len = rng.usize(1..=32);
        let table = factor(Method::Streak, len, (0, len as u8), &class);
        for_each_level::<Streak>(&table, text, |fast, twin| {
            assert_eq!(all_hits(at, fast), all_hits(at, twin), "{text:?}")
        });
        // No character begins with a continuation byte. Vectors may pass more offsets, but never fewer.
        class[16..].iter_mut().for_each(|entry| *entry &= 0xF0);
        let table = factor(Method::CharStreak, len, (0, len as u8), &class);
        for_each_level::<Streak>(&table, text, |fast, twin| {
            let (passed, needed) = (all_hits(at, fast), all_hits(at, twin));
            assert!(
                needed.iter().all(|hit| passed.contains(hit)),
                "{len} of {class:?} in {text:?}"
            );
        });
    });
}

#[test]
fn a_scout_passes_over_no_hit_of_a_long_text() {
    let (mut rng, mut page) = (Rng::with_seed(2), GuardedPage::new());
    let page = page.bytes();
    for _ in 0..60 {
        let text = &mut page[rng.usize(..1000)..];
        text.fill(b'a');
        let stretch = rng.usize(..text.len())..text.len();
        (0..rng.usize(..8)).for_each(|_| text[rng.usize(stretch.clone())] = b'=');
        let (offset, mut class) = (rng.u8(..9), [0; 32]);
        let (entry, bit) = ByteClass::place(b'=');
        class[entry] = 1 << bit;
        let probes = [&[offset][..], &class, &[offset, 0, b'=']].concat();
        let agree = |fast: &dyn Fn(usize) -> Block, twin: &dyn Fn(usize) -> Block| {
            assert_eq!(all_hits(0, fast), all_hits(0, twin));
        };
        let table = factor(Method::Classes, 1, (offset, offset + 1), &probes);
        for_each_level::<Probes<Classes, 2>>(&table, text, agree);
        let table = factor(Method::Bytes, 1, (offset, offset + 1), &probes[33..]);
        for_each_level::<Probes<Bytes, 2>>(&table, text, agree);
    }
}

#[test]
fn hashed_grams_pass_where_a_bucket_allows_all_four() {
    use static_regex_format::prefilter::{GRAMS, gram_hash};
    for_each_text(|rng, text| {
        let (len, words) =
            (rng.u32(2..=4), (0..64).map(|_| rng.u8(..) | rng.u8(..) >> 1).collect::<Vec<u8>>());
        let rules_out = |at: usize, offset: usize| {
            words[gram_hash(padded_word(text, at + offset) as u32, len) as usize % 16 * 4 + GRAMS
                - 1
                - offset]
        };
        let passes = |&at: &usize| {
            (0..GRAMS).fold(0, |buckets, offset| buckets | rules_out(at, offset)) != u8::MAX
        };
        let (first, from) = (rng.bool().then(|| byte(rng)), rng.usize(..=text.len()));
        let literal =
            first.map(|first| [!0xFF, !0xFF | u64::from(first)].map(u64::to_le_bytes).concat());
        let probes = [words.clone(), literal.unwrap_or_default()].concat();
        let mut table = factor(Method::Hashed, len as usize, (0, 2), &probes);
        table[2] = 4;
        let is_confirmed = |&at: &usize| first.is_none_or(|first| text[at] == first);
        let expected: Vec<usize> =
            (from..text.len().saturating_sub(1)).filter(passes).filter(is_confirmed).collect();
        assert_eq!(all_hits(from, |at| scans::any(Factor(&table), text, at)), expected, "{text:?}");
    });
}

#[test]
fn a_scan_from_far_past_the_end_reads_nothing() {
    let anything = factor(Method::Bytes, 1, (0, 1), &[0, 0xFF, 0xFF]);
    assert_eq!(scans::any(Factor(&anything), &[0; 512], usize::MAX - 63).hits, 0);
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
            if let Some(word) = text[at..].first_chunk() {
                let stops = run.stops(swar::Word::from_le_bytes(*word));
                assert_eq!(
                    stops.to_le_bytes(),
                    word.map(|byte| if run.contains(byte) { 0 } else { 0x80 })
                );
            }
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
fn false_exits_are_passed_only_when_they_return() {
    let run = Run { ranges: [(b' ', b' '), (b'\n', b'\n')], negated: true };
    let returns = Run { ranges: [(b'a', b'z')], negated: false };
    for_each_text(|rng, text| {
        let start = rng.usize(..=text.len());
        let is_passed = |at: &usize| {
            let returns = text.get(at + 1).is_some_and(|&next| returns.contains(next));
            run.contains(text[*at]) || text[*at] == b' ' && returns
        };
        let expected = start + (start..text.len()).take_while(is_passed).count();
        let found = run.skip_false_exits(b' ', &returns, text, start);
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
            let window = window.try_into().unwrap();
            assert_eq!(fixed.is_at(text, at), fixed.fits_bytewise(window));
            assert_eq!(fixed.fits::<swar::Word>(window), fixed.fits_bytewise(window));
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
