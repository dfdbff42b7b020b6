//! The search loop around a pattern's anchored DFA.

use core::panic::RefUnwindSafe;

use super::{Fallback, Field, Verdict};
use crate::engine::{Engine, Scratch, Span, Starts, UNSET};

/// The outcome of matching at one offset.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Where the match ends, or [`UNSET`] if there is none.
    pub end: usize,
    /// How far the text was read.
    pub reached: usize,
}

/// The `N` slots after those of group 0.
#[inline(always)]
pub fn group_slots<const N: usize>(slots: &mut [usize]) -> &mut [usize; N] {
    slots[2..].first_chunk_mut().expect("callers bring two slots for every group")
}

/// What is generated for a pattern that has a DFA.
pub trait Automaton: Sync + RefUnwindSafe {
    /// Where matches can start.
    fn starts(&self) -> &Starts<'_>;

    /// What bounds the worst case.
    fn fallback(&self) -> &impl Fallback;

    /// Matches at `start`. If `EARLIEST`, it stops as soon as there is any match.
    fn attempt<const EARLIEST: bool>(&self, text: &[u8], start: usize) -> Attempt;

    /// What decides short texts at once, for a pattern that must match the whole text.
    #[inline(always)]
    fn field(&self) -> Option<Field<'_>> {
        None
    }

    /// Whether to pass over the fast path, as tests ask.
    #[inline(always)]
    fn always_falls_back(&self) -> bool {
        false
    }

    /// Whether [`Automaton::record`] is implemented.
    #[inline(always)]
    fn is_tagged(&self) -> bool {
        false
    }

    /// Matches at `start` and fills `slots` on the way, passing over any match that ends after
    /// `stop`.
    #[inline(always)]
    fn record(&self, _text: &[u8], start: usize, _stop: usize, _slots: &mut [usize]) -> Attempt {
        Attempt { end: UNSET, reached: start }
    }

    /// Fills `slots` for a match that is already found, where the DFA is not tagged.
    #[inline(always)]
    fn fill(&self, _text: &[u8], _span: Span, _slots: &mut [usize]) {}
}

/// The [`Engine`] of an [`Automaton`].
#[derive(Clone, Copy, Debug)]
pub struct Searcher<A>(pub A);

/// Waste is counted in bytes read twice. A failed attempt costs this much besides.
const FAILURE: usize = 18;
/// Each byte of progress makes up for this much waste.
pub(super) const PAYBACK: usize = 2;

impl<A: Automaton> Searcher<A> {
    /// Out of line, but a copy for each pattern, so that its tables are constants.
    #[inline(never)]
    fn fall_back(&self, text: &[u8], at: usize, any_match: bool, scratch: &mut Scratch) -> Verdict {
        self.0.fallback().search(text, at, any_match, scratch)
    }

    /// An end of some match, and an offset before which none starts.
    #[inline(never)]
    fn any_match(&self, text: &[u8], at: usize) -> Option<Span> {
        self.any_match_inlined(text, at)
    }

    /// Apart, so that [`Engine::is_match`] can jump here and needs no frame for a field.
    #[inline(never)]
    fn is_any_match(&self, text: &[u8], at: usize) -> bool {
        self.any_match(text, at).is_some()
    }

    #[inline(always)]
    fn any_match_inlined(&self, text: &[u8], at: usize) -> Option<Span> {
        Scratch::for_one(|scratch| self.search::<true, false>(text, at, scratch, &mut []))
    }

    /// The leftmost match. `slots` is filled if `RECORD`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search<const EARLIEST: bool, const RECORD: bool>(
        &self,
        text: &[u8],
        mut at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span> {
        let (automaton, starts) = (&self.0, self.0.starts());
        // Those who ask for groups expect a match.
        if !RECORD && starts.rules_out(text) {
            return None;
        }
        let tolerance = automaton.fallback().tolerance(text);
        loop {
            let (mut start, mut known, mut visible) = (at, None, text);
            if (scratch.wasted > tolerance || automaton.always_falls_back()) && at <= text.len() {
                match self.fall_back(text, at, EARLIEST, scratch) {
                    Verdict::Never => return None,
                    Verdict::Resume(resume) => at = resume,
                    Verdict::Match(span) if !RECORD => return Some(span),
                    Verdict::Match(span) => {
                        // The character after the match is context; nothing later matters.
                        visible = &text[..text.len().min(span.end + char::MAX_LEN_UTF8)];
                        (start, known) = (span.start, Some(span.end));
                    }
                }
            }
            if known.is_none() {
                start = starts.next(text, at, &mut scratch.candidates)?;
            }
            let Attempt { end, reached } = match RECORD {
                true => automaton.record(visible, start, known.unwrap_or(usize::MAX), slots),
                false => automaton.attempt::<EARLIEST>(text, start),
            };
            if starts.anchored || known.is_some() || EARLIEST && end != UNSET {
                return (end != UNSET).then_some(Span { start, end });
            }
            let (next, cost) =
                if end == UNSET { (starts.after_failure(text, start), FAILURE) } else { (end, 0) };
            if tolerance != usize::MAX {
                let earned = (next - at).saturating_mul(PAYBACK);
                let wasted = scratch.wasted + cost + reached.saturating_sub(next);
                scratch.wasted = wasted.saturating_sub(earned);
            }
            if end != UNSET {
                return Some(Span { start, end });
            }
            at = next;
        }
    }
}

// Each search is kept out of line, so that a binary has one copy of it however it is reached.
impl<A: Automaton> Engine for Searcher<A> {
    #[inline(never)]
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        match self.0.field() {
            Some(field)
                if at == 0
                    && let Some(is_match) = field.decide(text) =>
            {
                is_match
            }
            None if self.0.starts().is_whole_text() => self.any_match_inlined(text, at).is_some(),
            Some(_) => self.is_any_match(text, at),
            None => self.any_match(text, at).is_some(),
        }
    }

    fn shortest(&self, text: &[u8], mut at: usize) -> Option<usize> {
        if self.0.starts().is_whole_text() {
            return self.is_match(text, at).then_some(text.len());
        }
        let mut shortest = UNSET;
        // A match that starts later may end sooner.
        while let Some(span) = self.any_match(text, at).filter(|span| span.start < shortest) {
            shortest = shortest.min(span.end);
            if let Some(earliest) = self.0.fallback().shortest(text, span.start) {
                return earliest;
            }
            at = span.start + 1;
        }
        (shortest != UNSET).then_some(shortest)
    }

    #[inline(never)]
    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Option<Span> {
        if self.0.starts().is_whole_text() {
            return self.is_match(text, at).then_some(Span { start: 0, end: text.len() });
        }
        self.search::<false, false>(text, at, scratch, &mut [])
    }

    #[inline(never)]
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span> {
        if self.0.is_tagged() {
            return self.search::<false, true>(text, at, scratch, slots);
        }
        let span = self.find(text, at, scratch)?;
        self.0.fill(text, span, slots);
        Some(span)
    }
}
