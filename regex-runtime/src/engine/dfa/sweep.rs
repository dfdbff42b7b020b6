//! An unanchored DFA finds where the leftmost match ends, and a reversed one where it starts.
//!
//! Each search is linear, but one that reads far past the end of its match would make iteration
//! quadratic: `.*[^A-Z]|[A-Z]` reads all of `AAAA…` for every `A`. So the state that a search held
//! just after its match is kept as *doomed*. Later searches step doomed states along with their own,
//! and stop on meeting one.

use super::search::PAYBACK;
use super::{Fallback, Table, Verdict};
use crate::engine::{Doomed, Scratch, Span, utf8};

/// The fallback of most patterns.
#[derive(Clone, Copy, Debug)]
pub struct Sweep<'a> {
    /// The unanchored DFA.
    pub forward: Table<'a>,
    /// The reversed pattern's DFA.
    pub backward: Table<'a>,
    /// The states of `forward` up to this one have no match under way.
    pub last_idle: usize,
    /// The fewest bytes that a match spans.
    pub min_len: usize,
    /// Whether the text is valid UTF-8 and matches start only between characters.
    pub utf8: bool,
}

/// The most waste that is put up with: about a dozen failed attempts.
const TOLERANCE: usize = 256;
/// Extra waste that is booked on a hand-over, so that the fast path is retried only now and then.
const PENALTY: usize = 16_384;
/// Reading this far past a match is cheaper than keeping its state.
const HARMLESS_OVERSHOOT: usize = 32;

impl Fallback for Sweep<'_> {
    #[inline(always)]
    fn tolerance(&self, _: &[u8]) -> usize {
        TOLERANCE
    }

    #[inline(always)]
    fn search(&self, text: &[u8], at: usize, any_match: bool, scratch: &mut Scratch) -> Verdict {
        let at = match self.leave_char(text, at) {
            Ok(boundary) => boundary,
            Err(empty) => return Verdict::Match(Span { start: empty, end: empty }),
        };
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
                let has_room = end - at > self.min_len;
                let start = if has_room { self.backward.earliest_start(text, at, end) } else { at };
                (Verdict::Match(Span { start, end }), end)
            }
        };
        scratch.wasted = scratch.wasted.saturating_sub((reached - at).saturating_mul(PAYBACK));
        scratch.sweeping = scratch.wasted > TOLERANCE;
        verdict
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<Option<usize>> {
        Some(match self.leave_char(text, at) {
            Ok(boundary) => self.first_end(text, boundary, usize::MAX).ok().map(|(_, end)| end),
            Err(empty) => Some(empty),
        })
    }
}

impl Sweep<'_> {
    /// Moves `at` out of any character, inside which a sweep would misread what came before.
    /// Otherwise the offset of a match on the way, which can only be an empty one in `bytes`.
    #[inline(always)]
    fn leave_char(&self, text: &[u8], mut at: usize) -> Result<usize, usize> {
        let table = &self.forward;
        let reads_chars = self.utf8 || !table.classifier.is_symbol(0x80);
        while reads_chars && text.get(at).is_some_and(|&byte| utf8::is_continuation(byte)) {
            let accepts =
                || table.step(table.start_at(text, at), table.classifier.invalid.into()).1;
            if !self.utf8 && self.min_len == 0 && accepts() {
                return Err(at);
            }
            at += 1;
        }
        Ok(at)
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
        // Where matches follow each other closely, a glide would cost more than it saves.
        let glide_from = at + 2;
        loop {
            if at >= glide_from {
                (state, at) = table.glide(stretch, state, at);
            }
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
    fn last_end(&self, text: &[u8], state: usize, at: usize, scratch: &mut Scratch) -> usize {
        let table = &self.forward;
        let (symbol, next) = table.classifier.read_often(text, at);
        let state = table.step(state, symbol).0;
        if state == 0 {
            return at;
        }
        let run = Overrun { end: at, after_end: (state, next), reached: next };
        let doomed = scratch.doomed.as_mut().map(|doomed| advance(table, text, doomed, next));
        let Overrun { end, after_end: (state, next), reached } = match doomed {
            None => run.beside(table, text, &mut [0]),
            Some(&mut [only]) => run.beside(table, text, &mut [only]),
            Some(several) => run.beside_several(table, text, several),
        };
        if reached - end > HARMLESS_OVERSHOOT {
            scratch.wasted = scratch.wasted.saturating_add(reached - end);
            doom(table, text, (state, next), scratch.doomed.get_or_insert_default());
        }
        end
    }
}

/// A search that has a match and reads on for a better one.
#[derive(Clone, Copy)]
struct Overrun {
    end: usize,
    /// The state one symbol after the match, and its offset.
    after_end: (usize, usize),
    reached: usize,
}

impl Overrun {
    /// Reads on until the search dies or meets one of `doomed`, which stand where it does.
    #[inline(always)]
    fn beside(mut self, table: &Table<'_>, text: &[u8], doomed: &mut [u32]) -> Self {
        let mut state = self.after_end.0;
        while state != 0 && doomed.iter().all(|&other| other as usize != state) {
            let (symbol, next) = table.classifier.read_often(text, self.reached);
            let accepts;
            (state, accepts) = table.step(state, symbol);
            if accepts {
                (self.end, self.after_end) = (self.reached, (state, next));
            }
            step_all(table, doomed, symbol);
            self.reached = next;
        }
        self
    }

    /// Walks a copy, since the next search needs the states where they are.
    #[cold]
    #[inline(never)]
    fn beside_several(self, table: &Table<'_>, text: &[u8], doomed: &[u32]) -> Self {
        let mut copy = Doomed::default();
        doomed.iter().for_each(|&state| copy.push(state));
        self.beside(table, text, copy.states())
    }
}

/// Records that no match can be reached from `state` at `at`, and forgets the states that have
/// died or merged.
#[cold]
fn doom(table: &Table<'_>, text: &[u8], (state, at): (usize, usize), doomed: &mut Doomed) {
    let (states, mut kept) = (advance(table, text, doomed, at), 0);
    for index in 0..states.len() {
        if states[index] != 0 && !states[..kept].contains(&states[index]) {
            states.swap(kept, index);
            kept += 1;
        }
    }
    doomed.truncate(kept);
    doomed.push(state as u32);
}

/// The doomed states, moved on to offset `to`.
#[inline(always)]
fn advance<'d>(table: &Table<'_>, text: &[u8], doomed: &'d mut Doomed, to: usize) -> &'d mut [u32] {
    let mut at = core::mem::replace(&mut doomed.at, to);
    let states = doomed.states();
    while at < to && states.iter().any(|&state| state != 0) {
        let (symbol, next) = table.classifier.read(text, at);
        step_all(table, states, symbol);
        at = next;
    }
    states
}

#[inline(always)]
fn step_all(table: &Table<'_>, states: &mut [u32], symbol: usize) {
    for state in states {
        *state = table.step(*state as usize, symbol).0 as u32;
    }
}
