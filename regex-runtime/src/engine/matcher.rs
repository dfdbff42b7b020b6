//! The interface between a compiled pattern and the public API.

use core::panic::RefUnwindSafe;

use super::{Budget, Gate, Scratch, Slots, Span, UNSET};
use crate::{LimitExceeded, Limits};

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

    /// What its searches count in the budget.
    fn counts(&self) -> Counts {
        Counts::Heap
    }
}

/// What an engine counts against the user's limits. Unless that includes steps, each byte of the text
/// is one.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Counts {
    /// It never allocates, and so needs no budget.
    Nothing,
    /// Its heap.
    Heap,
    /// Both.
    HeapAndSteps,
}

impl Scratch {
    /// The state before the first search of `text` by `engine`, where all together must keep within
    /// `limits`.
    #[inline]
    pub fn limited(
        engine: &dyn Engine,
        text: &[u8],
        limits: Limits,
    ) -> Result<Self, LimitExceeded> {
        Ok(Self { budget: budget(engine.counts(), text, limits)?, ..Self::new() })
    }
}

/// [`Engine::search_once`] within `limits`.
#[inline]
pub fn search_within(
    engine: &dyn Engine,
    (text, at): (&[u8], usize),
    goal: Goal<'_>,
    limits: Limits,
) -> Result<Option<Span>, LimitExceeded> {
    let counts = engine.counts();
    if counts == Counts::Nothing && limits.covers(text) {
        return Ok(engine.search_once(text, at, goal).found());
    }
    Scratch::for_one(|scratch| {
        scratch.budget = budget(counts, text, limits)?;
        let found = engine.search(text, at, scratch, goal);
        scratch.budget.settle().map(|()| found)
    })
}

#[inline]
fn budget(counts: Counts, text: &[u8], limits: Limits) -> Result<Budget, LimitExceeded> {
    match counts {
        Counts::HeapAndSteps => Ok(Budget::new(limits.steps, limits.bytes)),
        _ if limits.covers(text) => Ok(Budget::new(u64::MAX, limits.bytes)),
        _ => Err(LimitExceeded::Steps),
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
