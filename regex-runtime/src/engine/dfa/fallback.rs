//! What takes over when anchored attempts waste too much.

use crate::engine::{Candidates, Engine, Scratch, Span};

/// What a fallback found out.
#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    /// The leftmost match. When any match will do, only its end has a meaning.
    Match(Span),
    /// No match starts before this offset, and the fast path may go on from it.
    Resume(usize),
    /// There is no match.
    Never,
}

/// A search that is linear in the text whatever the text is.
pub trait Fallback {
    /// The most waste that the fast path may run up on `text`.
    fn tolerance(&self, text: &[u8]) -> usize;

    /// Searches from `at`, for any match at all if `any_match`, and settles `scratch.wasted`.
    fn search(&self, text: &[u8], at: usize, any_match: bool, scratch: &mut Scratch) -> Verdict;

    /// The earliest end of a match from `at` on, or `None` to leave that to anchored attempts.
    fn shortest(&self, text: &[u8], at: usize) -> Option<Option<usize>>;
}

/// No fallback, for patterns that make one attempt or whose attempts have a bounded length.
#[derive(Clone, Copy, Debug)]
pub struct Bounded;

impl Fallback for Bounded {
    #[inline(always)]
    fn tolerance(&self, _: &[u8]) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn search(&self, _: &[u8], at: usize, _: bool, _: &mut Scratch) -> Verdict {
        Verdict::Resume(at)
    }

    #[inline(always)]
    fn shortest(&self, _: &[u8], _: usize) -> Option<Option<usize>> {
        None
    }
}

/// A simulation of the NFA, for patterns whose unanchored DFA is too large. It never hands back.
#[derive(Clone, Copy, Debug)]
pub struct Simulated<'a, E>(pub &'a E);

impl<E: Engine> Fallback for Simulated<'_, E> {
    #[inline(always)]
    fn tolerance(&self, text: &[u8]) -> usize {
        text.len() + 1024
    }

    fn search(&self, text: &[u8], at: usize, any_match: bool, scratch: &mut Scratch) -> Verdict {
        if scratch.wasted != usize::MAX {
            (scratch.wasted, scratch.candidates) = (usize::MAX, Candidates::default());
        }
        let found = match any_match {
            true => self.0.is_match(text, at).then_some(Span { start: at, end: at }),
            false => self.0.find(text, at, scratch),
        };
        found.map_or(Verdict::Never, Verdict::Match)
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<Option<usize>> {
        Some(self.0.shortest(text, at))
    }
}
