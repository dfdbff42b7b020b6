//! The bounds of a match or of a group.

/// The value of a slot whose group took no part in the match.
pub const UNSET: usize = usize::MAX;

/// A half-open range of byte offsets.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Span {
    /// The first offset inside.
    pub start: usize,
    /// The first offset past the end.
    pub end: usize,
}

impl Span {
    /// Stands for no match where a span is handed back in registers. An `Option` would go through
    /// memory, and copying what has just been written there stalls the processor.
    pub const NONE: Self = Self { start: UNSET, end: UNSET };

    /// This span, unless its end says that there is no match.
    #[inline(always)]
    pub fn found(self) -> Option<Self> {
        (self.end != UNSET).then_some(self)
    }
}
