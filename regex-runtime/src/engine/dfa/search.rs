//! The search loop around a DFA, which all patterns share.
//!
//! The DFA is anchored, so the loop makes an attempt at each candidate of the prefilter. That can
//! be quadratic, so attempts take turns with a fallback where the pattern needs one.

use super::{Attempt, Table, Wide};
use crate::engine::fallback::{earliest_end, up_to};
use crate::engine::turns::{Schedule, searched, starts_at_once};
use crate::engine::{
    Budget, Engine, Fallback, Goal, GroupFinder, Prefilter, Scratch, Searched, Slots, Span, Stop,
    UNSET,
};

/// A DFA that matches at one offset.
#[derive(Clone, Copy, Debug)]
pub enum Dfa<'a> {
    /// As [`Code::attempt`](super::Code::attempt).
    Code(fn(&[u8], usize, &mut [usize], &Wide<'_>) -> Attempt),
    /// As a table, which records no groups.
    Table(&'a Table<'a>),
}

/// The engine of a pattern that has a DFA.
#[derive(Clone, Copy)]
pub struct DfaSearch<'a> {
    /// Where matches can start.
    pub prefilter: Prefilter<'a>,
    /// What matches there.
    pub dfa: Dfa<'a>,
    /// The symbols of characters beyond ASCII.
    pub wide: &'a Wide<'a>,
    /// A bit for each of those symbols that no match starts with. The prefilter goes by first bytes,
    /// which all letters of a script may share.
    pub non_starters: u64,
    /// The linear-time search, and the steps that attempts may waste before its first turn. A
    /// pattern that makes only one attempt, or only short ones, has none.
    pub fallback: Option<(&'a dyn Fallback, u32)>,
    /// What finds the groups, if there are any and the DFA does not.
    pub groups: Option<&'a dyn GroupFinder>,
}

/// A DFA reads this many bytes in the time of a step of the [`Budget`].
const BYTES_PER_STEP: usize = 4;

/// What a failed attempt costs besides its bytes.
const ATTEMPT_STEPS: usize = 2;

/// The slots that tell generated code what `goal` is.
#[inline(always)]
pub fn slots_for<'s>(goal: &'s mut Goal<'_>, whole: &'s mut [usize; 2]) -> &'s mut [usize] {
    match goal {
        Goal::Any | Goal::Shortest => &mut [],
        Goal::Bounds => whole,
        Goal::Groups(slots) => slots.all_mut(),
    }
}

impl DfaSearch<'_> {
    #[inline(always)]
    fn attempt(&self, text: &[u8], start: usize, slots: &mut [usize]) -> Attempt {
        match self.dfa {
            Dfa::Code(attempt) => attempt(text, start, slots, self.wide),
            Dfa::Table(table) => self.attempt_by_table(table, text, start, slots.is_empty()),
        }
    }

    #[inline(never)]
    fn attempt_by_table(
        &self,
        table: &Table<'_>,
        text: &[u8],
        start: usize,
        takes_any_end: bool,
    ) -> Attempt {
        table.attempt(self.wide, text, start, takes_any_end)
    }

    /// The match at `start`, or where to go on looking. The budget counts the bytes that will be read again.
    #[inline(always)]
    fn try_at(
        &self,
        text: &[u8],
        start: usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Result<Span, usize> {
        let Attempt { end, reached } = self.attempt(text, start, slots_for(goal, &mut [0; 2]));
        if end != UNSET {
            scratch.budget.spend(reached.saturating_sub(end) / BYTES_PER_STEP);
            return Ok(Span { start, end });
        }
        let mut from = self.prefilter.after_failure(text, start, &mut scratch.candidates);
        if reached == start && self.non_starters != 0 && text.get(start) >= Some(&0x80) {
            from = from.max(self.pass_non_starters(text, start));
        }
        scratch.budget.spend(ATTEMPT_STEPS + reached.saturating_sub(from) / BYTES_PER_STEP);
        Err(from)
    }

    /// Skips characters beyond ASCII that no match starts with, and single ASCII bytes between them
    /// that none does either: the words and spaces of a text in another script.
    #[inline(never)]
    fn pass_non_starters(&self, text: &[u8], mut at: usize) -> usize {
        loop {
            at = self.wide.skip(text, at, self.non_starters);
            match text[at..] {
                [0..=0x7F, 0x80..=0xFF, ..] if !self.prefilter.can_start(text, at) => at += 1,
                _ => return at,
            }
        }
    }

    /// Makes an attempt at each candidate, for as long as the allowance lasts.
    #[inline(always)]
    fn attempts(
        &self,
        text: &[u8],
        at: &mut usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Searched {
        let mut from = *at;
        while let Some(start) = self.prefilter.next(text, from, &mut scratch.candidates) {
            if self.fallback.is_some() {
                *at = start;
                scratch.budget.check(start)?;
            }
            match self.try_at(text, start, scratch, goal) {
                Ok(found) => return Ok(Some(found)),
                Err(next) => from = next,
            }
        }
        Ok(None)
    }

    /// A turn of the fallback.
    #[inline(always)]
    fn fall_back(
        &self,
        text: &[u8],
        at: &mut usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Searched {
        let (fallback, _) = self.fallback.ok_or(Stop)?;
        let found = searched(
            fallback.search(&self.prefilter, text, at, scratch, goal.takes_any_end()),
            *at,
        )?;
        match (found, goal) {
            (Some(span), Goal::Groups(slots)) if self.groups.is_none() && slots.groups() > 1 => {
                self.record(fallback, text, span, slots, &mut scratch.budget)?;
            }
            _ => {}
        }
        Ok(found)
    }

    /// Finds the groups of a match that the fallback has found, by the DFA if that finds the same
    /// end.
    #[inline(never)]
    fn record(
        &self,
        fallback: &dyn Fallback,
        text: &[u8],
        span: Span,
        slots: &mut Slots,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let is_recorded =
            self.attempt(up_to(text, span), span.start, slots.all_mut()).end == span.end;
        if is_recorded { Ok(()) } else { fallback.fill_slowly(text, span, slots, budget) }
    }

    /// The earliest end of any match, given the first end of the leftmost.
    #[cold]
    fn shortest(&self, text: &[u8], mut found: Span, scratch: &mut Scratch) -> Option<Span> {
        if let Some((fallback, _)) = self.fallback {
            return if scratch.budget.is_fallback_turn() {
                Some(found)
            } else {
                earliest_end(fallback, &self.prefilter, text, found)
            };
        }
        let mut from = found.start + 1;
        while from + self.prefilter.min_len() < found.end {
            let Some(start) = self.prefilter.next(text, from, &mut scratch.candidates) else {
                break;
            };
            found.end = found.end.min(self.attempt(text, start, &mut []).end);
            from = start + 1;
        }
        Some(found)
    }

    #[inline(always)]
    fn leftmost(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Option<Span> {
        self.schedule().take_turns(at, scratch, |is_fallback_turn, at, scratch| {
            match is_fallback_turn {
                false => self.attempts(text, at, scratch, goal),
                true => self.fall_back(text, at, scratch, goal),
            }
        })
    }

    /// [`Engine::find`] by both tiers. While the fallback has the turn it is called directly, which
    /// spares each of its matches the loop over turns.
    #[inline(never)]
    fn find_in_turns(&self, text: &[u8], mut at: usize, scratch: &mut Scratch) -> Span {
        if let Some((fallback, _)) = self.fallback.filter(|_| scratch.budget.is_fallback_turn()) {
            match fallback.search(&self.prefilter, text, &mut at, scratch, false) {
                Ok(end) => return Span { start: at, end },
                Err(Stop) if self.schedule().hand_over(at, scratch).is_err() => return Span::NONE,
                Err(Stop) => {}
            }
        }
        self.search_in_turns(text, at, scratch, &mut Goal::Bounds).unwrap_or(Span::NONE)
    }

    #[inline(always)]
    fn schedule(&self) -> Schedule {
        Schedule::regular(self.fallback.map_or(u32::MAX, |(_, first_allowance)| first_allowance))
    }

    #[inline(never)]
    fn search_in_turns(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Option<Span> {
        let found = self.leftmost(text, at, scratch, goal)?;
        match (goal, self.groups) {
            (Goal::Shortest, _) => return self.shortest(text, found, scratch),
            (Goal::Groups(slots), Some(groups)) => {
                groups.fill(text, found, slots, &mut scratch.budget).ok()?
            }
            _ => {}
        }
        Some(found)
    }
}

impl Engine for DfaSearch<'_> {
    fn search(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        mut goal: Goal<'_>,
    ) -> Option<Span> {
        self.search_in_turns(text, at, scratch, &mut goal)
    }

    /// Most searches end with their first attempt, so that is made here, before any turn is set up.
    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Span {
        if self
            .fallback
            .is_some_and(|(_, steps)| !starts_at_once(steps) || !scratch.budget.allows_attempt())
        {
            return self.find_in_turns(text, at, scratch);
        }
        let Some(start) = self.prefilter.next_inline(text, at, &mut scratch.candidates) else {
            return Span::NONE;
        };
        match self.try_at(text, start, scratch, &mut Goal::Bounds) {
            Ok(found) => found,
            Err(from) if from > text.len() => Span::NONE,
            Err(from) => self.find_in_turns(text, from, scratch),
        }
    }

    /// Tries a likely start first. A match there needs no scan, and so no [`Scratch`].
    #[inline(never)]
    fn search_once(&self, text: &[u8], mut at: usize, mut goal: Goal<'_>) -> Span {
        let needs_more =
            self.groups.is_some() && goal.wants_groups() || matches!(goal, Goal::Shortest);
        let may_attempt =
            !needs_more && self.fallback.is_none_or(|(_, steps)| starts_at_once(steps));
        if let Some(start) = self.prefilter.likely_start(text, at).filter(|_| may_attempt) {
            match self.attempt(text, start, slots_for(&mut goal, &mut [0; 2])).end {
                UNSET => at = start + 1,
                end => return Span { start, end },
            }
        }
        Scratch::for_one(|scratch| self.search_in_turns(text, at, scratch, &mut goal))
            .unwrap_or(Span::NONE)
    }
}
