//! An unanchored DFA finds where the leftmost match ends, and a reversed one where it starts.
//!
//! Each search is linear, but one that reads far past the end of its match would make iteration
//! quadratic: `.*[^A-Z]|[A-Z]` reads all of `AAAA…` for every `A`. So the state that a search held
//! just after its match is kept as *doomed*. Later searches step doomed states along with their own,
//! and stop on meeting one.

use super::search::PAYBACK;
use super::{Fallback, Table, Verdict};
use crate::engine::{Doomed, Scratch, Span, UNSET, utf8};

/// The fallback of most patterns.
#[derive(Clone, Copy, Debug)]
pub struct Sweep<'a> {
    /// The unanchored DFA.
    pub forward: Table<'a>,
    /// The reversed pattern's DFA.
    pub backward: Table<'a>,
    /// The states of `forward` up to this one have no match under way.
    pub last_idle: usize,
    /// Whether the text is valid UTF-8 and matches start only between characters.
    pub utf8: bool,
}

/// The most waste that is put up with: about a dozen failed attempts.
const TOLERANCE: usize = 128;
/// Extra waste that is booked on a hand-over, so that the fast path is retried only now and then.
const PENALTY: usize = 4096;
/// Reading this far past a match is cheaper than keeping its state.
const HARMLESS_OVERSHOOT: usize = 32;

impl Fallback for Sweep<'_> {
    #[inline(always)]
    fn tolerance(&self, _: &[u8]) -> usize {
        TOLERANCE
    }

    #[inline(always)]
    fn search(&self, text: &[u8], at: usize, any_match: bool, scratch: &mut Scratch) -> Verdict {
        if self.splits_char(text, at) {
            return Verdict::Resume(at);
        }
        if !scratch.sweeping {
            (scratch.sweeping, scratch.doomed) = (true, None);
            scratch.wasted += PENALTY;
        }
        let stretch_end = at.saturating_add(scratch.wasted / PAYBACK);
        let (verdict, reached) = match self.first_end(text, at, stretch_end) {
            Err(Some(idle)) => (Verdict::Resume(idle), idle),
            Err(None) => return Verdict::Never,
            Ok((_, end)) if any_match => return Verdict::Match(Span { start: at, end }),
            Ok((state, first_end)) => {
                let end = self.last_end(text, state, first_end, scratch);
                let start = self.backward.earliest_start(text, at, end);
                (Verdict::Match(Span { start, end }), end)
            }
        };
        scratch.wasted = scratch.wasted.saturating_sub((reached - at).saturating_mul(PAYBACK));
        scratch.sweeping = scratch.wasted > TOLERANCE;
        verdict
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<Option<usize>> {
        let found = || self.first_end(text, at, usize::MAX).ok().map(|(_, end)| end);
        (!self.splits_char(text, at)).then(found)
    }
}

impl Sweep<'_> {
    /// Whether `at` may be inside a character, where a sweep would misread what came before.
    #[inline(always)]
    fn splits_char(&self, text: &[u8], at: usize) -> bool {
        let reads_chars = self.utf8 || !self.forward.classifier.is_symbol(0x80);
        reads_chars && text.get(at).is_some_and(|&byte| utf8::is_continuation(byte))
    }

    /// The first offset where a match ends and the state there. Otherwise an offset past
    /// `stretch_end` with no match under way, if there is one.
    #[inline(always)]
    fn first_end(
        &self,
        text: &[u8],
        mut at: usize,
        stretch_end: usize,
    ) -> Result<(usize, usize), Option<usize>> {
        let table = &self.forward;
        let stretch = &text[..stretch_end.min(text.len())];
        let mut state = table.start_at(text, at);
        loop {
            (state, at) = table.glide(stretch, state, at);
            if at > stretch_end && state <= self.last_idle {
                return Err(Some(at));
            }
            let (symbol, next) = table.classifier.read_often(text, at);
            match table.step(state, symbol) {
                (_, true) => return Ok((state, at)),
                (0, _) => return Err(None),
                (target, _) => (state, at) = (target, next),
            }
        }
    }

    /// The end of the match, given that `state` accepts at `at`.
    #[inline(always)]
    fn last_end(
        &self,
        text: &[u8],
        mut state: usize,
        mut at: usize,
        scratch: &mut Scratch,
    ) -> usize {
        let table = &self.forward;
        let mut escort = Escort::new(table, text, at, scratch.doomed.as_mut());
        let (mut end, mut after_end) = (UNSET, (0, at));
        loop {
            let (symbol, next) = table.classifier.read_often(text, at);
            let accepts;
            (state, accepts) = table.step(state, symbol);
            if accepts {
                (end, after_end) = (at, (state, next));
            }
            if state == 0 || escort.meets(table, symbol, state) {
                break;
            }
            at = next;
        }
        if at - end > HARMLESS_OVERSHOOT {
            scratch.wasted = scratch.wasted.saturating_add(at - end);
            doom(table, text, after_end, scratch.doomed.get_or_insert_default());
        }
        end
    }
}

/// Records that no match can be reached from `state` at `at`.
#[cold]
fn doom(table: &Table<'_>, text: &[u8], (state, at): (usize, usize), doomed: &mut Doomed) {
    advance(table, text, doomed, at);
    doomed.push(state as u32);
}

/// Moves the doomed states on to offset `to`, if they stand before it.
#[inline(always)]
fn advance(table: &Table<'_>, text: &[u8], doomed: &mut Doomed, to: usize) {
    while doomed.at < to && !matches!(doomed.states(), [] | [0]) {
        let (symbol, next) = table.classifier.read(text, doomed.at);
        step_all(table, doomed, symbol);
        doomed.at = next;
    }
    doomed.at = doomed.at.max(to);
}

#[inline(always)]
fn step_all(table: &Table<'_>, doomed: &mut Doomed, symbol: usize) {
    let (states, mut live) = (doomed.states(), 0);
    if let [only] = states {
        // It may stay on as the dead state, which no search meets.
        *only = table.step(*only as usize, symbol).0 as u32;
        return;
    }
    for index in 0..states.len() {
        let target = table.step(states[index] as usize, symbol).0 as u32;
        if target != 0 && !states[..live].contains(&target) {
            states[live] = target;
            live += 1;
        }
    }
    doomed.truncate(live);
}

/// A copy of the doomed states that walks beside a search.
struct Escort {
    /// One of them, since there is rarely another; or the dead state.
    first: usize,
    all: Option<Doomed>,
    /// Whether the states already stand one symbol ahead of the search.
    is_ahead: bool,
}

impl Escort {
    #[inline(always)]
    fn new(table: &Table<'_>, text: &[u8], at: usize, doomed: Option<&mut Doomed>) -> Self {
        let Some(doomed) = doomed else { return Self { first: 0, all: None, is_ahead: false } };
        advance(table, text, doomed, at);
        let first = doomed.states().first().map_or(0, |&state| state as usize);
        let all = (doomed.states().len() > 1).then(|| Doomed::of(doomed.states()));
        Self { first, all, is_ahead: doomed.at > at }
    }

    /// Steps over `symbol`, and tells whether the live `state` is then among the doomed.
    #[inline(always)]
    fn meets(&mut self, table: &Table<'_>, symbol: usize, state: usize) -> bool {
        if !core::mem::take(&mut self.is_ahead) {
            self.first = table.step(self.first, symbol).0;
            self.all.iter_mut().for_each(|all| step_all(table, all, symbol));
        }
        state == self.first
            || self.all.as_mut().is_some_and(|all| all.states().contains(&(state as u32)))
    }
}
