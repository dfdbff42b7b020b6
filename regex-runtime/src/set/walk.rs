//! Steps a pass's DFA over stretches of text, and notes the patterns that it accepts.
//!
//! Each step waits for the load before it, so one run of a DFA leaves the processor mostly idle. A
//! set does not care in what order its matches are found, so a stretch is cut into *lanes* that are
//! stepped side by side, each from a start state. That misses only the matches that cross a cut.
//! For those, the state that reaches a cut goes on until it is the one that the next lane had there,
//! which usually takes a few bytes.

use core::array;

use super::{Indices, Pass};
use crate::engine::utf8;

const LANES: usize = 4;
/// Shorter lanes do not pay for their cuts.
const MIN_LANE: usize = 12;

/// One search by a pass. Its methods give `None` once the answer is complete.
pub struct Walk<'a> {
    pass: &'a Pass<'a>,
    text: &'a [u8],
    found: Option<&'a mut Indices>,
    /// How many patterns `found` holds once all of this pass's have matched.
    complete: usize,
    /// The list that was accepted last, which a run of matches need not read again.
    last_list: Option<usize>,
    pub has_matched: bool,
}

impl<'a> Walk<'a> {
    #[inline(always)]
    pub fn new(pass: &'a Pass<'a>, text: &'a [u8], found: Option<&'a mut Indices>) -> Self {
        let complete = found.as_ref().map_or(0, |found| found.count) + pass.patterns;
        Self { pass, text, found, complete, last_list: None, has_matched: false }
    }

    /// The state and the offset after the symbol at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&mut self, state: usize, at: usize) -> Option<(usize, usize)> {
        let Pass { table, accepts: lists, .. } = self.pass;
        let (symbol, next) = table.classifier.read_often(self.text, at);
        let (target, accepts) = table.step(state, symbol);
        if accepts {
            self.has_matched = true;
            let found = self.found.as_deref_mut()?;
            let list = self.pass.list(state, symbol);
            if self.last_list.replace(list) != Some(list) {
                found.insert_listed(*lists, list);
                if found.count == self.complete {
                    return None;
                }
            }
        }
        Some((target, next))
    }

    /// The state at `end`, given that at `at`. Neither offset splits a symbol.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, state: usize, at: usize, end: usize) -> Option<usize> {
        let (table, text, width) = (&self.pass.table, self.text, (end - at) / LANES);
        // Where nothing can start at a cut, the patterns are anchored and soon decided.
        if width < MIN_LANE || table.start_at(text, at + width) == 0 {
            return self.run_alone(state, at, end);
        }
        let mut cuts = [at; LANES];
        let mut states = [state; LANES];
        for lane in 1..LANES {
            cuts[lane] = utf8::next_boundary(&text[..end], at + lane * width);
            states[lane] = table.start_at(text, cuts[lane]);
        }
        let ends = array::from_fn(|lane| cuts.get(lane + 1).copied().unwrap_or(end));
        let (reached, stops) = self.run_abreast(states, cuts, ends)?;

        let mut state = state;
        for lane in 0..LANES {
            let (mut guess, mut at) = (states[lane], cuts[lane]);
            while state != guess && at < stops[lane] {
                guess = table.step(guess, table.classifier.read_often(text, at).0).0;
                (state, at) = self.step(state, at)?;
            }
            let resumed = if state == guess { reached[lane] } else { state };
            state = self.run_alone(resumed, stops[lane], ends[lane])?;
        }
        Some(state)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_alone(&mut self, mut state: usize, mut at: usize, end: usize) -> Option<usize> {
        while at < end && state != 0 {
            (state, at) = self.pass.table.glide(&self.text[..end], state, at);
            if at < end {
                (state, at) = self.step(state, at)?;
            }
        }
        Some(state)
    }

    /// Steps all lanes until one reaches its end, and gives their states and offsets.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_abreast(
        &mut self,
        mut states: [usize; LANES],
        mut offsets: [usize; LANES],
        ends: [usize; LANES],
    ) -> Option<([usize; LANES], [usize; LANES])> {
        let (table, cells) = (&self.pass.table, self.pass.table.cells.as_chunks().0);
        loop {
            let room = (0..LANES).fold(usize::MAX, |room, it| room.min(ends[it] - offsets[it]));
            let rests: [&[u8]; LANES] = array::from_fn(|it| &self.text[offsets[it]..][..room]);
            let mut taken = 0;
            'plain: while taken < room {
                let mut targets = states;
                for lane in 0..LANES {
                    let symbol = table.classifier.bytes[usize::from(rests[lane][taken])];
                    let cell = cells[states[lane] * table.scale + usize::from(symbol)];
                    // A cell that accepts is negative, and one that dies or decodes is 0.
                    if i16::from_le_bytes(cell) <= 0 {
                        break 'plain;
                    }
                    targets[lane] = u16::from_le_bytes(cell).into();
                }
                (states, taken) = (targets, taken + 1);
            }
            offsets = array::from_fn(|lane| offsets[lane] + taken);
            if taken == room {
                return Some((states, offsets));
            }
            for lane in 0..LANES {
                (states[lane], offsets[lane]) = self.step(states[lane], offsets[lane])?;
            }
        }
    }
}
