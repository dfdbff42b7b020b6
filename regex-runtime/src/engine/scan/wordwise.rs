//! The kernels for a processor without vectors.
//!
//! Bytes are compared a word at a time. Classes and buckets are looked up in tables of 256 entries,
//! which a few dozen operations on words expand from the tables that vectors would use.

use static_regex_format::ByteClass;
use static_regex_format::prefilter::{Factor, Method};

use super::Block;
use super::bytewise::{Bytewise, first_passing, passes, streak_from};
use super::kernel::{
    Bytes, Classes, GateScan, Probe, Probes, Skip, SkipBack, Streak, Teddy, scout,
};
use super::narrow::Narrow;
use super::swar::{Word, nonzero, splat};
use crate::engine::utf8::is_continuation;

/// Bare metal has little stack to spare, and short texts.
const HAS_ROOM_FOR_TABLES: bool = !cfg!(target_os = "none");

/// A kernel without vectors.
pub trait Wordwise: Bytewise {
    fn run_quickly(table: &[u8], text: &[u8], at: usize) -> Self::Answer {
        Self::run(table, text, at)
    }
}

#[inline(never)]
pub fn run<K: Wordwise>(table: &[u8], text: &[u8], at: usize) -> K::Answer {
    K::run_quickly(table, text, at)
}

impl<F: Probe> Wordwise for GateScan<F> {}

impl<const ASCII: bool> Wordwise for Skip<ASCII> {}

impl Wordwise for SkipBack {}

/// The offsets from `from` on that pass all probes. `may_pass` is given the bytes that each of the
/// leading probes sees from eight offsets, and returns a word whose lane is zero where they fail.
#[inline(always)]
fn scan<F: Probe, const LEADING: usize>(
    factor: Factor<'_>,
    text: &[u8],
    from: usize,
    may_pass: impl Fn([&[u8; 8]; LEADING]) -> Word,
) -> Block {
    let last = usize::from(factor.reach()).max(factor.certain());
    let end = text.len().saturating_sub(last + 7);
    let offsets = leading::<F, LEADING>(factor).map(|probe| usize::from(probe[0]).min(last));
    let scout = scout(factor.probes(), F::SIZE);
    let (mut at, mut block, mut stop) = (from, Block::NONE, end);
    while at < stop {
        if let Some(&[offset, ignored, value]) = scout.filter(|_| block.hits == 0) {
            let seen = &text[usize::from(offset).min(last)..][at..end - 1];
            at += lacking(seen, splat(ignored), splat(value));
        }
        // SAFETY: `at + 7 + last` is less than the length of the text, and no offset is above `last`.
        let seen = offsets.map(|offset| unsafe { &*text.as_ptr().add(at + offset).cast() });
        let mut lanes = nonzero(may_pass(seen));
        while lanes != 0 {
            let hit = at + Word::first(lanes);
            if factor.count() <= LEADING || passes::<F>(factor.probes(), text, hit) {
                if block.hits == 0 {
                    (block.base, stop) = (at, end.min(at + 64));
                }
                block.hits |= 1 << (hit - block.base);
            }
            lanes &= lanes - 1;
        }
        at += 8;
    }
    if block.hits != 0 { block } else { first_passing::<F>(factor, text, at) }
}

/// How many of `bytes` differ from `value` in more than the `ignored` bits. It may leave out the last few.
#[inline(always)]
fn lacking(bytes: &[u8], ignored: Word, value: Word) -> usize {
    // A borrow can mark a lane falsely, but only above one that is marked rightly.
    let zeros = |bytes: &[u8]| {
        let differences = (Word::read(bytes) | ignored) ^ value;
        differences.wrapping_sub(splat(1)) & !differences & splat(0x80)
    };
    let mut passed = 0;
    for pair in bytes.chunks_exact(16) {
        let [first, second] = [zeros(pair), zeros(&pair[8..])];
        if first | second != 0 {
            return passed + if first != 0 { Word::first(first) } else { 8 + Word::first(second) };
        }
        passed += 16;
    }
    passed
}

/// The first `LEADING` probes, of which the last may stand several times.
#[inline(always)]
fn leading<F: Probe, const LEADING: usize>(factor: Factor<'_>) -> [&[u8]; LEADING] {
    core::array::from_fn(|index| {
        &factor.probes()[index.min(factor.count() - 1) * F::SIZE..][..F::SIZE]
    })
}

impl<const LEADING: usize> Wordwise for Probes<Bytes, LEADING> {
    fn run_quickly(table: &[u8], text: &[u8], from: usize) -> Block {
        let tests = leading::<Bytes, LEADING>(Factor(table))
            .map(|probe| [splat(probe[1]), splat(probe[2])]);
        scan::<Bytes, LEADING>(Factor(table), text, from, |seen| {
            let differences =
                seen.iter().zip(tests).fold(0, |differences, (bytes, [ignored, value])| {
                    differences | (Word::from_le_bytes(**bytes) | ignored) ^ value
                });
            nonzero(differences) ^ splat(0x80)
        })
    }
}

/// A kind of probe that is looked up.
pub trait Tabular: Probe {
    /// What [`Probe::narrow`] leaves of all buckets for the eight bytes from `first` on.
    fn entries(probe: &[u8], first: u8) -> Word;
}

impl Tabular for Teddy {
    #[inline(always)]
    fn entries(probe: &[u8], first: u8) -> Word {
        Word::read(&probe[1 + usize::from(first & 15)..])
            & splat(probe[17 + usize::from(first >> 4)])
    }
}

impl Tabular for Classes {
    #[inline(always)]
    fn entries(probe: &[u8], first: u8) -> Word {
        let (entry, bit) = ByteClass::place(first);
        Word::read(&probe[1 + entry..]) >> bit & splat(1)
    }
}

impl<F: Tabular, const LEADING: usize> Wordwise for Probes<F, LEADING> {
    fn run_quickly(table: &[u8], text: &[u8], from: usize) -> Block {
        if !HAS_ROOM_FOR_TABLES || text.len().saturating_sub(from) < 32 {
            return Self::run(table, text, from);
        }
        let mut tables = [[0; 256]; LEADING];
        for (table, probe) in tables.iter_mut().zip(leading::<F, LEADING>(Factor(table))) {
            for (entries, index) in table.chunks_exact_mut(8).zip(0..32) {
                entries.copy_from_slice(&F::entries(probe, 8 * index).to_le_bytes());
            }
        }
        scan::<F, LEADING>(Factor(table), text, from, |seen| {
            (0..8).fold(0, |word, lane| {
                let entries =
                    seen.iter().zip(&tables).map(|(bytes, table)| table[usize::from(bytes[lane])]);
                word | Word::from(entries.fold(u8::MAX, |buckets, entry| buckets & entry))
                    << (8 * lane)
            })
        })
    }
}

impl Wordwise for Streak {
    /// Reads each stretch from its end, as Boyer and Moore do, so that most bytes are never seen.
    fn run_quickly(table: &[u8], text: &[u8], mut from: usize) -> Block {
        let factor = Factor(table);
        let (class, counts_chars) =
            (ByteClass::at(factor.probes(), 0), factor.method() == Method::CharStreak);
        let breaks = |&byte: &u8| !(class.contains(byte) || counts_chars && is_continuation(byte));
        while let Some(stretch) = text.get(from..).and_then(|rest| rest.get(..factor.count())) {
            from = match stretch.iter().rposition(breaks) {
                Some(offset) => from + offset + 1,
                None => match streak_from(factor, text, from) {
                    Ok(start) => return Block::only(Some(start)),
                    Err(next) => next,
                },
            };
        }
        Block::NONE
    }
}
