//! The vectors of 64-bit ARM.
//!
//! NEON cannot gather one bit from each lane. Narrowing each pair of lanes by a shift of four leaves
//! half a byte for each, in one instruction, so masks here have four bits to a lane.

use core::arch::aarch64::*;

use static_regex_format::chunk;

use super::narrow::Narrow;
use super::vector::undetected::load_last;
pub use super::vector::undetected::run;
use super::vector::{Kernel, Vector, lanewise, narrow_loads};

/// The vector that every processor of the target has.
pub type Baseline = uint8x16_t;

/// Its marked lanes have all of their bits set.
impl Narrow for Baseline {
    const LANES: usize = 16;
    const STRIDE: u32 = 4;

    #[inline(always)]
    fn from_words([low, high]: [u64; 2]) -> Self {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) }
    }

    #[inline(always)]
    fn read(bytes: &[u8]) -> Self {
        // SAFETY: NEON is enabled for the whole build, and the chunk has the 16 bytes that are read.
        unsafe { vld1q_u8(chunk::<16>(bytes, 0).as_ptr()) }
    }

    #[inline(always)]
    fn either(self, other: Self) -> Self {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { self.or(other) }
    }

    #[inline(always)]
    fn in_range(self, first: u8, last: u8) -> Self {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { self.between(Self::splat(first), Self::splat(last)) }
    }

    #[inline(always)]
    fn between(self, first: Self, last: Self) -> Self {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { vcleq_u8(vsubq_u8(self, first), vsubq_u8(last, first)) }
    }

    #[inline(always)]
    fn mask(self) -> u64 {
        // SAFETY: NEON is enabled for the whole build.
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self))))
        }
    }
}

impl Vector for Baseline {
    const LANES: usize = 16;
    const STRIDE: u32 = 4;

    narrow_loads!(load_last);
    lanewise!(lookup: vqtbl1q_u8, and: vandq_u8, or: vorrq_u8, xor: veorq_u8, min: vminq_u8);

    #[inline(never)]
    unsafe fn enter<K: Kernel>(table: &[u8], text: &[u8], at: usize) -> K::Output {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { K::run_with::<Self>(table, text, at) }
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { vshrq_n_u8::<4>(self) }
    }

    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { vceqzq_u8(self) }.mask()
    }

    /// Gives each lane the weight of its bit, and adds neighbours until eight bytes are left.
    #[inline(always)]
    unsafe fn block_zeros(vectors: &[Self; 4]) -> u64 {
        let weights = Self::from_words([0x8040_2010_0804_0201; 2]);
        // SAFETY: NEON is enabled for the whole build.
        unsafe {
            let [a, b, c, d] = vectors.map(|vector| vceqzq_u8(vector).and(weights));
            let quarters = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(quarters, quarters)))
        }
    }
}
