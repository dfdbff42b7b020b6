//! A DFA that makes one attempt, at the start of the text, and so needs no search loop.

use core::marker::PhantomData;
use core::panic::RefUnwindSafe;

use super::{Attempt, BranchFreeDfa, Wide};
use crate::engine::{Counts, Engine, Goal, Scratch, Span, UNSET};

/// A DFA as generated code.
pub trait Code: Sync + RefUnwindSafe {
    /// What decides short texts at once, for a pattern that must match the whole text.
    const BRANCH_FREE: Option<BranchFreeDfa<'static>> = None;

    /// Matches at `start`. With no `slots` it stops as soon as there is any match, and with more
    /// than those of group 0 it records the groups.
    fn attempt(text: &[u8], start: usize, slots: &mut [usize], wide: &Wide<'_>) -> Attempt;
}

/// The engine of `C`. A call on a short text takes a few nanoseconds, so each pattern has its own
/// entry points, with no call through a pointer behind them.
#[derive(Debug)]
pub struct Anchored<C>(&'static Wide<'static>, PhantomData<C>);

impl<C: Code> Anchored<C> {
    /// The engine that reads characters beyond ASCII by `wide`.
    pub const fn new(wide: &'static Wide<'static>) -> Self {
        Self(wide, PhantomData)
    }

    #[inline(always)]
    fn end(&self, text: &[u8], slots: &mut [usize]) -> usize {
        C::attempt(text, 0, slots, self.0).end
    }
}

impl<C: Code> Engine for Anchored<C> {
    fn search(&self, text: &[u8], at: usize, _: &mut Scratch, goal: Goal<'_>) -> Option<Span> {
        self.search_once(text, at, goal).found()
    }

    #[inline(never)]
    fn search_once(&self, text: &[u8], at: usize, goal: Goal<'_>) -> Span {
        let end = match goal {
            _ if at != 0 => UNSET,
            Goal::Any | Goal::Shortest | Goal::Bounds if C::BRANCH_FREE.is_some() => {
                if self.is_match(text, at) { text.len() } else { UNSET }
            }
            mut goal => self.end(text, super::search::slots_for(&mut goal, &mut [0; 2])),
        };
        Span { start: 0, end }
    }

    fn is_match(&self, text: &[u8], at: usize) -> bool {
        match C::BRANCH_FREE.and_then(|branch_free| branch_free.decide(text)) {
            _ if at != 0 => false,
            Some(is_match) => is_match,
            None => self.end(text, &mut []) != UNSET,
        }
    }

    fn counts(&self) -> Counts {
        Counts::Nothing
    }
}
