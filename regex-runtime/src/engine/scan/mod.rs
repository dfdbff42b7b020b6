//! Vector kernels: the only `unsafe` code in the project.
//!
//! A [`Scan`] skips the text before a match, with the widest vectors that the processor has.
//! [`Run`] and [`Fixed`] work inside a match. They are inlined into generated code, so they keep to
//! SSE2, which every x86-64 has. Each kernel has a portable twin that gives the same answers.
#![allow(unsafe_code)]

mod inline;
mod portable;
mod probe;
#[cfg(all(test, unix))]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

pub use inline::{Fixed, Run, Tail, last_words};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable as kernels;
pub use probe::{ByteProbe, NibbleProbe, Probes, Streak};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use x86 as kernels;

/// A test of a few bytes at fixed distances from an offset.
#[derive(Clone, Copy, Debug)]
pub enum Scan<'a> {
    /// Every probe finds its byte.
    Bytes(Probes<'a, ByteProbe>),
    /// Every probe finds a byte that is in some bucket.
    Classes(Probes<'a, NibbleProbe>),
    /// Every probe finds a byte that is in one and the same bucket.
    Buckets(Probes<'a, NibbleProbe>),
    /// Enough members of a class follow each other.
    Streak(&'a Streak),
}

/// The offsets in `base..end` that pass a scan.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    /// The offset of bit 0.
    pub base: usize,
    /// A bit for each offset that passes.
    pub hits: u64,
    /// The first offset not yet tested, at most 64 past `base`.
    pub end: usize,
}

impl Scan<'_> {
    /// The first block from `from` on that has hits, or one without if the text has no more.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn block(&self, text: &[u8], from: usize) -> Block {
        match self {
            Self::Bytes(probes) => kernels::bytes(probes, text, from),
            Self::Classes(probes) => kernels::classes(probes, text, from),
            Self::Buckets(probes) => kernels::buckets(probes, text, from),
            Self::Streak(streak) => kernels::streak(streak, text, from),
        }
    }
}
