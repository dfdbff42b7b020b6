//! The vectors of WebAssembly's simd128. A module cannot detect them, so the build decides.

use core::arch::wasm32::*;

use static_regex_format::chunk;

use super::narrow::Narrow;
use super::vector::undetected::load_last;
pub use super::vector::undetected::run;
use super::vector::{Kernel, Vector, lanewise, narrow_loads};

/// The vector that every processor of the target has.
pub type Baseline = v128;

impl Narrow for Baseline {
    const LANES: usize = 16;
    const STRIDE: u32 = 1;

    #[inline(always)]
    fn from_words([low, high]: [u64; 2]) -> Self {
        u64x2(low, high)
    }

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        // SAFETY: the chunk has the 16 bytes that are read, which need no alignment.
        unsafe { v128_load(chunk::<16>(bytes, 0).as_ptr().cast()) }
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        v128_or(self, other)
    }

    #[inline(always)]
    fn in_range(self, first: u8, last: u8) -> Self {
        self.between(u8x16_splat(first), u8x16_splat(last))
    }

    #[inline(always)]
    fn between(self, first: Self, last: Self) -> Self {
        u8x16_le(u8x16_sub(self, first), u8x16_sub(last, first))
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        u8x16_bitmask(self).into()
    }
}

impl Vector for Baseline {
    const LANES: usize = 16;

    narrow_loads!(load_last);
    lanewise!(lookup: u8x16_swizzle, and: v128_and, or: v128_or, xor: v128_xor, min: u8x16_min);

    #[inline(never)]
    unsafe fn enter<K: Kernel>(table: &[u8], text: &[u8], at: usize) -> K::Output {
        // SAFETY: simd128 is enabled for the whole build.
        unsafe { K::run_with::<Self>(table, text, at) }
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        u8x16_splat(byte)
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        u8x16_shr(self, 4)
    }

    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        u8x16_eq(self, u8x16_splat(0)).mask()
    }
}
