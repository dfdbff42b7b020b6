//! The kernels at their plainest, a byte at a time.
#![cfg_attr(
    all(vectors, not(target_arch = "x86_64")),
    allow(dead_code, reason = "where vectors need no detection, only the tests run these")
)]

use static_regex_format::prefilter::{Factor, Method};
use static_regex_format::{ByteClass, gate};

use super::Block;
use super::kernel::{Bytes, GateScan, Probe, Probes, Skip, SkipBack, Streak};
use crate::engine::utf8::is_continuation;

/// The definition of a kernel, which its quicker forms are tested against.
pub trait Bytewise {
    type Answer;

    fn run(table: &[u8], text: &[u8], at: usize) -> Self::Answer;
}

#[cfg(all(vectors, feature = "std"))]
#[inline(never)]
pub fn run<K: Bytewise>(table: &[u8], text: &[u8], at: usize) -> K::Answer {
    K::run(table, text, at)
}

/// Whether the offset `at` passes all `probes`.
pub fn passes<F: Probe>(probes: &[u8], text: &[u8], at: usize) -> bool {
    let mut buckets = u8::MAX;
    for probe in probes.chunks_exact(F::SIZE) {
        let byte = text.get(at + usize::from(probe[0])).map_or(0, |&byte| byte);
        buckets = F::narrow(probe, byte, buckets);
        if buckets == 0 {
            return false;
        }
    }
    true
}

#[inline(never)]
pub fn first_passing<F: Probe>(factor: Factor<'_>, text: &[u8], from: usize) -> Block {
    let (probes, end) = (factor.probes(), (text.len() + 1).saturating_sub(factor.certain()));
    Block::only((from..end).find(|&at| passes::<F>(probes, text, at)))
}

/// The one offset where a factor that ends the text can stand, if it does.
pub fn at_end(table: &[u8], text: &[u8], from: usize) -> Block {
    let factor = Factor(table);
    let start = text.len().checked_sub(factor.certain());
    Block::only(
        start.filter(|&start| start >= from && passes::<Bytes>(factor.probes(), text, start)),
    )
}

impl<F: Probe, const LEADING: usize> Bytewise for Probes<F, LEADING> {
    type Answer = Block;

    fn run(table: &[u8], text: &[u8], from: usize) -> Block {
        first_passing::<F>(Factor(table), text, from)
    }
}

impl<F: Probe> Bytewise for GateScan<F> {
    type Answer = usize;

    fn run(test: &[u8], text: &[u8], at: usize) -> usize {
        (at..text.len())
            .find(|&at| passes::<F>(&test[gate::HEAD..], text, at))
            .unwrap_or(text.len())
    }
}

impl Bytewise for Streak {
    type Answer = Block;

    fn run(table: &[u8], text: &[u8], mut from: usize) -> Block {
        while from < text.len() {
            match streak_from(Factor(table), text, from) {
                Ok(start) => return Block::only(Some(start)),
                Err(next) => from = next,
            }
        }
        Block::NONE
    }
}

/// The start of the first character from `from` on if a streak starts there, or else the offset after
/// what breaks it.
pub fn streak_from(factor: Factor<'_>, text: &[u8], from: usize) -> Result<usize, usize> {
    let (class, counts_chars) =
        (ByteClass::at(factor.probes(), 0), factor.method() == Method::CharStreak);
    let (mut start, mut len) = (from, 0);
    for (at, &byte) in (from..).zip(&text[from..]) {
        if counts_chars && is_continuation(byte) {
            start += usize::from(len == 0);
        } else if !class.contains(byte) {
            return Err(at + 1);
        } else if len + 1 == factor.count() {
            return Ok(start);
        } else {
            len += 1;
        }
    }
    Err(text.len())
}

impl<const ASCII: bool> Bytewise for Skip<ASCII> {
    type Answer = usize;

    fn run(table: &[u8], text: &[u8], mut at: usize) -> usize {
        let class = ByteClass::at(table, 0);
        while at < text.len() && (!ASCII || text[at].is_ascii()) && class.contains(text[at]) {
            at += 1;
        }
        at
    }
}

impl Bytewise for SkipBack {
    type Answer = usize;

    fn run(table: &[u8], text: &[u8], floor: usize) -> usize {
        let (class, mut at) = (ByteClass::at(table, 0), text.len());
        while at > floor && class.contains(text[at - 1]) {
            at -= 1;
        }
        at
    }
}
