//! A lazy DFA: the steps of Pike's VM, each made once and then looked up.
//!
//! The first pass finds where the match ends, at one load for each byte. A state cannot hold the
//! offsets where its threads started, but it holds their order, as *generations*. A second pass,
//! from the last offset where no thread was alive, follows those to learn where the match started.
//! So no reversed automaton is needed.

mod columns;
mod states;

use alloc::vec::Vec;

use super::Query;
use crate::engine::scratch::{Cache, cached};
use crate::engine::{Budget, Candidates, Scratch, Searched, Span, Stop};
use states::{Cell, State, States};

/// On less text than this, few transitions would be used twice.
const MIN_TEXT: usize = 96;
/// With less heap than this, the states would be forgotten too often.
const MIN_BYTES: usize = 1 << 14;

/// Indices of `States::kept`. This is the latest state without a thread that may match, where the
/// second pass begins.
const ORIGIN: usize = 0;
/// The state in which the next search starts.
const RESUMED: usize = 1;

/// What the searches over one text share.
#[derive(Debug)]
pub struct LazyDfa {
    states: States,
    /// The offset of the state [`RESUMED`].
    resumed_at: usize,
    /// Where each generation started.
    starts: Vec<usize>,
    /// Whether the heap has run short.
    is_broken: bool,
}

/// The outcome of the search, unless it is better left to Pike's VM.
#[inline(always)]
pub(super) fn search(query: Query<'_>, at: &mut usize, scratch: &mut Scratch) -> Option<Searched> {
    let Scratch { candidates, budget, cache, .. } = scratch;
    // Its states start a thread at every offset, which a pinned search must not.
    let is_unfit = || query.prefilter.is_pinned() || budget.bytes() < MIN_BYTES;
    if cache.is_none() && (query.text.len() - *at < MIN_TEXT || is_unfit()) {
        return None;
    }
    let bytes = budget.bytes();
    let Ok(Some(dfa)) =
        cached(cache, budget, |budget| LazyDfa::new(query, budget)).map(Cache::as_lazy_dfa)
    else {
        budget.free(bytes - budget.bytes());
        budget.clear_heap_error();
        return None;
    };
    if dfa.is_broken {
        return None;
    }
    let searched = dfa.search(query, at, candidates, budget);
    if searched.is_err() {
        dfa.states.kept = [Cell::UNKNOWN; 2];
        if budget.clear_heap_error() {
            (dfa.is_broken, *candidates) = (true, Candidates::default());
            return None;
        }
    }
    Some(searched)
}

impl Cache for LazyDfa {
    fn as_lazy_dfa(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}

impl LazyDfa {
    #[cold]
    fn new(query: Query<'_>, budget: &mut Budget) -> Result<Self, Stop> {
        Ok(Self {
            states: States::new(query.program, budget)?,
            resumed_at: 0,
            starts: Vec::new(),
            is_broken: false,
        })
    }

    /// Forgets the text, and keeps the states for another.
    #[cfg(feature = "std")]
    pub fn forget_text(&mut self) {
        self.states.kept = [Cell::UNKNOWN; 2];
        self.resumed_at = 0;
    }

    #[inline(always)]
    fn search(
        &mut self,
        query: Query<'_>,
        origin: &mut usize,
        candidates: &mut Candidates,
        budget: &mut Budget,
    ) -> Searched {
        let Query { program, prefilter, text, takes_any_end } = query;
        budget.step(*origin)?;
        let resumed = core::mem::replace(&mut self.states.kept[RESUMED], Cell::UNKNOWN);
        let mut cell = match resumed {
            _ if resumed.has(Cell::IDLE) || self.resumed_at > *origin => {
                Cell(self.states.idle(program, text, *origin, budget)? | Cell::IDLE)
            }
            _ if self.resumed_at == *origin => resumed,
            _ => Cell(self.states.catch_up(
                program,
                text,
                resumed.state(),
                (self.resumed_at, *origin),
                budget,
            )?),
        };
        self.states.kept[ORIGIN] = cell;
        let (mut at, mut end, mut counted_until) = (*origin, None, *origin);
        while !cell.has(Cell::DONE) {
            if cell.has(Cell::IDLE) {
                let Some(start) = prefilter.next(text, at, candidates) else { return Ok(None) };
                if start > at {
                    budget.spend_bytes(at - counted_until);
                    (at, counted_until) = (start, start);
                    cell = Cell(self.states.idle(program, text, at, budget)? | Cell::IDLE);
                }
                (*origin, self.states.kept[ORIGIN]) = (at, cell);
            }
            let state;
            (state, at) = self.advance(text, cell.state(), at);
            let (index, len);
            (index, cell, len) = self.states.transition(program, text, state, at, budget)?;
            if cell.has(Cell::MATCHES) {
                let details = self.states.details(index);
                // A match that starts and ends in the unit at the origin needs no second pass.
                let start = (at == *origin).then(|| at + details.matched.1);
                (self.resumed_at, self.states.kept[RESUMED]) =
                    (at + details.matched.0, details.resumed);
                end = Some((start, self.resumed_at));
                if takes_any_end {
                    return Ok(Some(Span { start: *origin, end: self.resumed_at }));
                }
            }
            budget.check(*origin)?;
            at += len;
        }
        budget.spend_bytes(at - counted_until);
        let Some((start, end)) = end else { return Ok(None) };
        let start = match start {
            Some(start) => start,
            None if end - *origin == prefilter.min_len() => *origin,
            None => self.start_of_match(query, *origin, end, budget)?,
        };
        Ok(Some(Span { start, end }))
    }

    /// Takes the known transitions on which nothing happens.
    #[inline(always)]
    fn advance(&self, text: &[u8], mut state: State, mut at: usize) -> (State, usize) {
        let (cells, columns) = (&self.states.cells[..], &self.states.columns.of_byte);
        while let Some(&byte) = text.get(at) {
            let cell = cells[state as usize + usize::from(columns[usize::from(byte)])];
            if cell.has(Cell::MATCHES | Cell::DONE | Cell::IDLE) {
                break;
            }
            (state, at) = (cell.state(), at + 1);
        }
        (state, at)
    }

    /// Where the match started that ends at `end`, given the offset of the state [`ORIGIN`].
    #[inline(never)]
    fn start_of_match(
        &mut self,
        query: Query<'_>,
        mut at: usize,
        end: usize,
        budget: &mut Budget,
    ) -> Result<usize, Stop> {
        let mut state = self.states.kept[ORIGIN].state();
        loop {
            let (index, cell, len) =
                self.states.transition(query.program, query.text, state, at, budget)?;
            let details = self.states.details(index);
            if self.starts.len() < details.sources.len() {
                budget.resize(&mut self.starts, 2 * details.sources.len(), 0)?;
            }
            let start_of = |starts: &[usize], generation: usize| match generation
                .checked_sub(details.generations)
            {
                Some(offset) => at + offset,
                None => starts[generation],
            };
            if at + len > end || len == 0 {
                return Ok(start_of(&self.starts, details.matched.1));
            }
            for (generation, &source) in details.sources.iter().enumerate() {
                self.starts[generation] = start_of(&self.starts, source as usize);
            }
            // Once no more can start, the last generation is the winner.
            if let (true, [_]) = (cell.has(Cell::MATCHES), details.sources) {
                return Ok(self.starts[0]);
            }
            (state, at) = (cell.state(), at + len);
        }
    }
}
