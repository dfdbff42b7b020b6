//! The kernels for any processor, a byte at a time.

use static_regex_format::prefilter::{Factor, Method};
use static_regex_format::{ByteClass, gate};

use super::Block;
use super::kernel::{Bytes, Glance, Probe, Probes, Skip, SkipBack, Streak};
use crate::engine::utf8::is_continuation;

/// A kernel that needs no vectors.
pub trait Portable {
    type Output;

    fn run(table: &[u8], text: &[u8], at: usize) -> Self::Output;
}

#[inline(never)]
pub fn run<K: Portable>(table: &[u8], text: &[u8], at: usize) -> K::Output {
    K::run(table, text, at)
}

fn passes<F: Probe>(probes: &[u8], text: &[u8], at: usize) -> bool {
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
fn first_passing<F: Probe>(factor: Factor<'_>, text: &[u8], from: usize) -> Block {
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

impl<F: Probe, const LEADING: usize> Portable for Probes<F, LEADING> {
    type Output = Block;

    fn run(table: &[u8], text: &[u8], from: usize) -> Block {
        first_passing::<F>(Factor(table), text, from)
    }
}

impl<F: Probe> Portable for Glance<F> {
    type Output = usize;

    fn run(test: &[u8], text: &[u8], at: usize) -> usize {
        (at..text.len())
            .find(|&at| passes::<F>(&test[gate::HEAD..], text, at))
            .unwrap_or(text.len())
    }
}

impl Portable for Streak {
    type Output = Block;

    fn run(table: &[u8], text: &[u8], from: usize) -> Block {
        let factor = Factor(table);
        let class = ByteClass::at(factor.probes(), 0);
        let (mut start, mut len) = (from, 0);
        for (at, &byte) in text.iter().enumerate().skip(from) {
            if factor.method() == Method::CharStreak && is_continuation(byte) {
                continue;
            }
            if len == 0 {
                start = at;
            }
            len = if class.contains(byte) { len + 1 } else { 0 };
            if len == factor.count() {
                return Block::only(Some(start));
            }
        }
        Block::NONE
    }
}

impl<const ASCII: bool> Portable for Skip<ASCII> {
    type Output = usize;

    fn run(table: &[u8], text: &[u8], mut at: usize) -> usize {
        let class = ByteClass::at(table, 0);
        while at < text.len() && (!ASCII || text[at].is_ascii()) && class.contains(text[at]) {
            at += 1;
        }
        at
    }
}

impl Portable for SkipBack {
    type Output = usize;

    fn run(table: &[u8], text: &[u8], floor: usize) -> usize {
        let (class, mut at) = (ByteClass::at(table, 0), text.len());
        while at > floor && class.contains(text[at - 1]) {
            at -= 1;
        }
        at
    }
}
