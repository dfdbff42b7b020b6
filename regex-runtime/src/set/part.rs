//! What a set asks of each of its parts, and the simplest of those.

use core::ops::ControlFlow;
use core::panic::RefUnwindSafe;

use super::Indices;
use crate::engine::{Engine, Gate};

/// Searches for some of the patterns of a set.
pub trait Part: Sync + RefUnwindSafe {
    /// Reports those that match to `query`. It breaks if that has its answer.
    fn search(&self, query: &mut Query<'_>) -> ControlFlow<()>;
}

/// One search by a set.
#[derive(Debug)]
pub struct Query<'a> {
    text: &'a [u8],
    /// The text, or a beginning of it. A pattern that has no match there need not be reported.
    pub(super) window: &'a [u8],
    /// Where the search starts, within the window.
    pub(super) at: usize,
    /// The patterns that have matched, unless any one will do.
    found: Option<&'a mut Indices>,
}

impl<'a> Query<'a> {
    #[inline]
    pub(super) fn new(
        text: &'a [u8],
        at: usize,
        window_end: usize,
        found: Option<&'a mut Indices>,
    ) -> Self {
        Self { text, window: &text[..window_end], at, found }
    }

    #[inline]
    pub(super) fn takes_any(&self) -> bool {
        self.found.is_none()
    }

    #[inline]
    pub(super) fn has_matched(&self) -> bool {
        self.found.as_ref().is_some_and(|found| found.count > 0)
    }

    /// Whether `is_match` holds of the window and then of the text. The window's own answer is only a
    /// hint, because `$` and lookahead see its end.
    #[inline(always)]
    pub(super) fn confirm(&self, mut is_match: impl FnMut(&[u8]) -> bool) -> bool {
        let mut text = self.window;
        while is_match(text) {
            if text.len() == self.text.len() {
                return true;
            }
            text = self.text;
        }
        false
    }

    /// Notes that the pattern at `index` matches.
    #[inline]
    pub(super) fn report(&mut self, index: usize) -> ControlFlow<()> {
        let Some(found) = &mut self.found else { return ControlFlow::Break(()) };
        found.insert(index);
        ControlFlow::Continue(())
    }
}

/// A pattern that has an engine of its own.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// Its index in the set.
    pub index: usize,
    /// What spares the engine most short texts.
    pub gate: Gate<'a>,
    /// What searches.
    pub engine: &'a dyn Engine,
}

impl Part for Member<'_> {
    fn search(&self, query: &mut Query<'_>) -> ControlFlow<()> {
        let is_match = |text: &[u8]| {
            self.gate.admit(text, query.at).is_some_and(|at| self.engine.is_match(text, at))
        };
        if query.confirm(is_match) { query.report(self.index) } else { ControlFlow::Continue(()) }
    }
}
