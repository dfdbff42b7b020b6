//! One interface to all vectors, so that each kernel is written once.

use static_regex_format::chunk;

use super::{Baseline, Tail};

/// A vector of bytes.
///
/// # Safety
///
/// Every method needs the processor features of its type. All but `enter` are inlined into a
/// function that enables those.
pub trait Vector: Copy {
    /// How many bytes it has: 16, 32 or 64.
    const LANES: usize;
    /// How many bits of a mask stand for each lane.
    const STRIDE: u32 = 1;
    /// Whether `load_padded` is a few instructions, and not a call.
    const PADS_CHEAPLY: bool = false;

    /// Runs a kernel with the features enabled.
    unsafe fn enter<K: Kernel>(table: &[u8], text: &[u8], at: usize) -> K::Output;
    /// Reads `LANES` bytes, which must be readable.
    unsafe fn load(from: *const u8) -> Self;
    /// The bytes of `text` from any offset on, with zeros past its end.
    unsafe fn load_padded(text: &[u8], at: usize) -> Self;
    unsafe fn splat(byte: u8) -> Self;
    /// A table for `lookup`.
    unsafe fn table(entries: &[u8; 16]) -> Self;
    /// The entry of this table for each lane of `indices` below 16, and 0 for each from 128 to 143.
    unsafe fn lookup(self, indices: Self) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn xor(self, other: Self) -> Self;
    unsafe fn min(self, other: Self) -> Self;
    /// The high nibble of each lane.
    unsafe fn high_nibbles(self) -> Self;
    /// The mask of the lanes that are zero.
    unsafe fn zeros(self) -> u64;

    /// One bit for each lane that is zero among the first 64 of `vectors`, whatever the stride.
    #[inline(always)]
    unsafe fn block_zeros(vectors: &[Self; 4]) -> u64 {
        let (mut zeros, mut index) = (0, 0);
        while index < 64 / Self::LANES {
            // SAFETY: the caller vouches for the features.
            zeros |= unsafe { vectors[index].zeros() } << (index * Self::LANES);
            index += 1;
        }
        zeros
    }

    /// Asks for the text some way past `at`, where the hardware would be late.
    #[inline(always)]
    fn prefetch(_text: &[u8], _at: usize) {}

    /// The mask of the first `count` lanes, at least one.
    #[inline(always)]
    fn lanes(count: usize) -> u64 {
        lowest(count * Self::STRIDE as usize)
    }

    /// The first lane that `mask` has, or at least `LANES`.
    #[inline(always)]
    fn first_lane(mask: u64) -> usize {
        (mask.trailing_zeros() / Self::STRIDE) as usize
    }
}

/// A kernel for vectors of any width.
pub trait Kernel {
    type Output;

    /// # Safety
    ///
    /// The processor must have the features of `V`.
    unsafe fn run_with<V: Vector>(table: &[u8], text: &[u8], at: usize) -> Self::Output;
}

/// A mask of the lowest `count` bits, from 1 to 64.
#[inline(always)]
pub fn lowest(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

/// The bytes from `at` on, where at most 16 are left, and then zeros.
///
/// # Safety
///
/// The processor must have the features of `Baseline` as a [`Vector`].
#[inline(always)]
pub unsafe fn load_last(text: &[u8], at: usize) -> Baseline {
    /// From offset `n`, the indices that move a vector down by `n` lanes.
    const SHIFTS: &[u8; 32] = b"\0\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0F\
        \x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80";
    let missing = 16 - text.len().saturating_sub(at).min(16);
    // SAFETY: the caller vouches for the features.
    unsafe { Tail::of(text).0.lookup(Baseline::table(chunk(SHIFTS, missing))) }
}

/// For a target whose one vector is enabled for the whole build.
#[cfg(not(target_arch = "x86_64"))]
pub mod undetected {
    use super::{Baseline, Kernel, Vector};

    /// Runs a kernel.
    #[inline(always)]
    pub fn run<K: Kernel>(table: &[u8], text: &[u8], at: usize) -> K::Output {
        // SAFETY: `build.rs` sets `vectors` only if the features are enabled for the whole build.
        unsafe { Baseline::enter::<K>(table, text, at) }
    }

    /// [`super::load_last`], out of line.
    #[inline(never)]
    pub unsafe fn load_last(text: &[u8], at: usize) -> Baseline {
        // SAFETY: the features are enabled.
        unsafe { super::load_last(text, at) }
    }
}

/// Implements methods that each apply one intrinsic to two vectors.
macro_rules! lanewise {
    ($($method:ident: $intrinsic:ident),*) => {$(
        #[inline(always)]
        unsafe fn $method(self, other: Self) -> Self {
            // SAFETY: the caller vouches for the features.
            #[allow(unused_unsafe, reason = "WebAssembly's intrinsics are safe")]
            unsafe { $intrinsic(self, other) }
        }
    )*};
}
pub(super) use lanewise;

/// Implements the loads of a vector of 16 bytes that is also `Narrow`, given its [`load_last`].
macro_rules! narrow_loads {
    ($load_last:path) => {
        #[inline(always)]
        unsafe fn load(from: *const u8) -> Self {
            // SAFETY: the caller vouches for 16 readable bytes.
            Self::read(unsafe { &*from.cast::<[u8; 16]>() })
        }

        #[inline(always)]
        unsafe fn load_padded(text: &[u8], at: usize) -> Self {
            match text.get(at..).and_then(<[u8]>::first_chunk::<16>) {
                Some(bytes) => Self::read(bytes),
                // SAFETY: the caller vouches for the features.
                None => unsafe { $load_last(text, at) },
            }
        }

        #[inline(always)]
        unsafe fn table(entries: &[u8; 16]) -> Self {
            Self::read(entries)
        }
    };
}
pub(super) use narrow_loads;
