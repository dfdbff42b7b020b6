//! One interface to all vectors, so that each kernel is written once.

use super::portable::Portable;

/// A vector of bytes.
///
/// # Safety
///
/// Every method needs the processor features of its type. All but `enter` are inlined into a
/// function that enables those.
pub trait Vector: Copy {
    /// How many bytes it has: 16, 32 or 64.
    const LANES: usize;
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
    /// The high half of each lane.
    unsafe fn high_halves(self) -> Self;
    /// A bit for each lane that is zero.
    unsafe fn zeros(self) -> u64;
}

/// A kernel for vectors of any width.
pub trait Kernel: Portable {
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
