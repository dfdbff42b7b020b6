//! The interface between a compiled pattern and the public API.

use core::panic::RefUnwindSafe;

use super::{Gate, Scratch, Slots};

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

/// What a search is to find out.
#[derive(Debug)]
pub enum Goal<'a> {
    /// Whether there is a match. Its bounds have no meaning.
    Any,
    /// An offset where some match ends, as early as the engine can tell.
    Shortest,
    /// The bounds of the leftmost match.
    Bounds,
    /// Those, and its groups. Group 0 is the caller's to record.
    Groups(&'a mut Slots),
}

impl Goal<'_> {
    /// Whether the search may stop at the first end of a match that it comes to.
    #[inline(always)]
    pub fn takes_any_end(&self) -> bool {
        matches!(self, Self::Any | Self::Shortest)
    }

    /// Whether the search must record the groups.
    #[inline(always)]
    pub fn wants_groups(&self) -> bool {
        matches!(self, Self::Groups(_))
    }
}

/// Searches for one pattern.
///
/// A search looks for the leftmost match that starts at or after `at`, which is no more than the
/// length of the text, and may look at the text before that for context. For a `str` pattern the
/// text is valid UTF-8, and no reported offset splits a character.
pub trait Engine: Sync + RefUnwindSafe {
    /// The match, unless there is none or the search has run into a limit that `scratch` holds.
    fn search(&self, text: &[u8], at: usize, scratch: &mut Scratch, goal: Goal<'_>)
    -> Option<Span>;

    /// The same for the bounds alone, with [`Span::NONE`] for no match. Iteration calls this for each
    /// match, and all that goes in and out fits registers.
    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Span {
        self.search(text, at, scratch, Goal::Bounds).unwrap_or(Span::NONE)
    }

    /// [`Self::search`] for a search that has no successor and no limits, with [`Span::NONE`] for no match.
    fn search_once(&self, text: &[u8], at: usize, goal: Goal<'_>) -> Span {
        Scratch::for_one(|scratch| self.search(text, at, scratch, goal).unwrap_or(Span::NONE))
    }

    /// Whether there is a match.
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.search_once(text, at, Goal::Any).end != UNSET
    }

    /// Whether it counts its own steps. If not, each byte of the text is one.
    fn counts_steps(&self) -> bool {
        false
    }
}

/// All that the public API knows of a compiled pattern.
#[derive(Clone, Copy)]
pub struct Matcher {
    /// The pattern as it was written.
    pub pattern: &'static str,
    /// How many groups there are, group 0 included.
    pub groups: usize,
    /// The named groups as `(name, index)`, by index. A name may repeat.
    pub names: &'static [(&'static str, usize)],
    /// How many groups every match sets, if that is constant.
    pub static_groups: Option<usize>,
    /// What spares the engine most short texts.
    pub gate: Gate<'static>,
    /// What searches.
    pub engine: &'static dyn Engine,
}
