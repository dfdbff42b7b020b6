//! Scans for any processor. `memchr` brings vectors to those it knows, such as ARM and WebAssembly.

use super::{Block, ByteProbe, NibbleProbe, Probes, Streak};
use crate::engine::utf8::is_continuation;

fn only(hit: Option<usize>) -> Block {
    hit.map_or(Block::default(), |base| Block { base, hits: 1, end: base + 1 })
}

pub fn bytes(probes: &Probes<'_, ByteProbe>, text: &[u8], mut from: usize) -> Block {
    let probes = probes.all();
    let ByteProbe { offset, ignore, value } = probes[0];
    while let Some(rest) = text.get(from + usize::from(offset)..) {
        let found = match ignore.count_ones() {
            0 => memchr::memchr(value, rest),
            1 => memchr::memchr2(value, value ^ ignore, rest),
            _ => rest.iter().position(|byte| byte | ignore == value),
        };
        let Some(distance) = found else { break };
        from += distance;
        let passes = |probe: &ByteProbe| {
            let byte = text.get(from + usize::from(probe.offset));
            byte.is_some_and(|byte| byte | probe.ignore == probe.value)
        };
        if probes[1..].iter().all(passes) {
            return only(Some(from));
        }
        from += 1;
    }
    only(None)
}

pub fn classes(probes: &Probes<'_, NibbleProbe>, text: &[u8], from: usize) -> Block {
    nibbles::<false>(probes.all(), text, from)
}

pub fn buckets(probes: &Probes<'_, NibbleProbe>, text: &[u8], from: usize) -> Block {
    nibbles::<true>(probes.all(), text, from)
}

fn nibbles<const SAME_BUCKET: bool>(probes: &[NibbleProbe], text: &[u8], from: usize) -> Block {
    only((from..text.len()).find(|at| {
        let mut shared = u8::MAX;
        probes.iter().all(|probe| {
            let byte = text.get(at + usize::from(probe.offset));
            let buckets = byte.map_or(0, |&byte| probe.buckets(byte));
            shared = if SAME_BUCKET { shared & buckets } else { buckets };
            shared != 0
        })
    }))
}

pub fn streak(streak: &Streak, text: &[u8], from: usize) -> Block {
    let (mut start, mut len) = (from, 0);
    for (at, &byte) in text.iter().enumerate().skip(from) {
        if streak.chars && is_continuation(byte) {
            continue;
        }
        if len == 0 {
            start = at;
        }
        len = if streak.class.buckets(byte) == 0 { 0 } else { len + 1 };
        if len == streak.len {
            return only(Some(start));
        }
    }
    only(None)
}
