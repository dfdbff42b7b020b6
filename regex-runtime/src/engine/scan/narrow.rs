//! The vector that every processor of a target has, or else a word. The kernels that are inlined
//! into generated code use it, because it needs no detection.

/// Up to 16 bytes in one register. A lane is *marked* if its top bit is set.
pub trait Narrow: Copy {
    /// How many bytes it has.
    const LANES: usize;
    /// How many bits of [`Narrow::mask`] stand for each lane.
    const STRIDE: u32;
    /// The mask that has every lane.
    const ALL: u64 = u64::MAX >> (64 - Self::STRIDE * Self::LANES as u32);

    /// The first `LANES` bytes of these little-endian words. Going through memory, as two stores
    /// and one load, would stall the processor.
    fn from_words(words: [u64; 2]) -> Self;
    /// The first `LANES` of `bytes`.
    fn read(bytes: &[u8]) -> Self;
    /// Marks the lanes that either marks.
    fn either(self, other: Self) -> Self;
    /// Marks the lanes from `first` to `last`, which are constants.
    fn in_range(self, first: u8, last: u8) -> Self;
    /// Marks the lanes that lie between those of `first` and `last`.
    fn between(self, first: Self, last: Self) -> Self;
    /// The bits of [`Narrow::ALL`] that stand for marked lanes.
    fn mask(self) -> u64;

    /// The first lane that `mask` has, or at least `LANES`.
    #[inline(always)]
    fn first(mask: u64) -> usize {
        (mask.trailing_zeros() / Self::STRIDE) as usize
    }
}
