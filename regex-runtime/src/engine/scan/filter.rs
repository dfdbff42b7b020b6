//! Each kind of probe, as a test of a vector of offsets at once.
//!
//! A *verdict* is a vector that gathers the results of several probes, with a lane for each offset.

use static_regex_format::chunk;

use super::kernel::{Bytes, Classes, Probe, Teddy};
use super::vector::Vector;

/// A way to test probes with vectors.
///
/// # Safety
///
/// Every method needs the features of its `Vector`.
pub trait Filter: Probe {
    /// What a verdict is before any probe. If that is zero a lane passes while it stays so, and
    /// otherwise until it becomes so.
    const UNTESTED: u8;
    /// About how many probes of [`Bytes`] one of these costs.
    const COST: usize = 3;

    /// The constants of a test, which is encoded without its offset.
    unsafe fn prepare<V: Vector>(test: &[u8]) -> [V; 2];
    /// `verdict`, once `bytes` have met `test` too.
    unsafe fn apply<V: Vector>(verdict: V, test: [V; 2], bytes: V) -> V;

    /// The lanes that have passed, given those that are zero. Bits past the lanes are unspecified.
    #[inline(always)]
    fn passed(zeros: u64) -> u64 {
        if Self::UNTESTED == 0 { zeros } else { !zeros }
    }

    /// The verdict that passes each lane that either of two passes.
    #[inline(always)]
    unsafe fn either<V: Vector>(first: V, second: V) -> V {
        // SAFETY: the caller vouches for the features.
        unsafe { if Self::UNTESTED == 0 { first.min(second) } else { first.or(second) } }
    }
}

impl Filter for Bytes {
    const UNTESTED: u8 = 0;
    const COST: usize = 1;

    #[inline(always)]
    unsafe fn prepare<V: Vector>(test: &[u8]) -> [V; 2] {
        // SAFETY: the caller vouches for the features.
        unsafe { [V::splat(test[0]), V::splat(test[1])] }
    }

    #[inline(always)]
    unsafe fn apply<V: Vector>(differences: V, [ignored, value]: [V; 2], bytes: V) -> V {
        // SAFETY: the caller vouches for the features.
        unsafe { differences.or(bytes.or(ignored).xor(value)) }
    }
}

impl Filter for Teddy {
    const UNTESTED: u8 = u8::MAX;

    #[inline(always)]
    unsafe fn prepare<V: Vector>(test: &[u8]) -> [V; 2] {
        let tables: &[u8; 32] = chunk(test, 0);
        // SAFETY: the caller vouches for the features.
        unsafe { [V::table(chunk(tables, 0)), V::table(chunk(tables, 16))] }
    }

    #[inline(always)]
    unsafe fn apply<V: Vector>(buckets: V, [low, high]: [V; 2], bytes: V) -> V {
        // SAFETY: the caller vouches for the features.
        unsafe {
            buckets.and(low.lookup(bytes.and(V::splat(15)))).and(high.lookup(bytes.high_nibbles()))
        }
    }
}

impl Filter for Classes {
    const UNTESTED: u8 = u8::MAX;

    #[inline(always)]
    unsafe fn prepare<V: Vector>(test: &[u8]) -> [V; 2] {
        // SAFETY: the caller vouches for the features.
        unsafe { Teddy::prepare(test) }
    }

    #[inline(always)]
    unsafe fn apply<V: Vector>(verdict: V, class: [V; 2], bytes: V) -> V {
        // SAFETY: the caller vouches for the features.
        unsafe { verdict.min(members(class, bytes)) }
    }
}

/// Zero in each lane of `bytes` that is not in a byte class: Hyperscan's truffle.
///
/// # Safety
///
/// The processor must have the features of `V`.
#[inline(always)]
pub unsafe fn members<V: Vector>([ascii, rest]: [V; 2], bytes: V) -> V {
    const BITS: &[u8; 16] = &[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
    // SAFETY: the caller vouches for the features.
    unsafe {
        let index = bytes.and(V::splat(0x8F));
        let entries = ascii.lookup(index).or(rest.lookup(index.xor(V::splat(0x80))));
        entries.and(V::table(BITS).lookup(bytes.high_nibbles()))
    }
}
