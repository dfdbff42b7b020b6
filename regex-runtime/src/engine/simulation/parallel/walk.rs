//! The path of highest priority through a match, without threads and without backtracking.
//!
//! A backward pass marks, at each offset, the *live* positions: those from which a match can still
//! be reached. The walk then takes the first edge to a live position at every step. Marks are kept
//! for one short stretch at a time, and worked out again from checkpoints for the next.

use core::ops::ControlFlow::{self, Break, Continue};

use super::bits::Bits;
use super::{BitParallel, Positions, START};
use crate::engine::{Span, Words};

/// The most bytes whose marks are kept at once.
const STRETCH: usize = 96;
/// Into how many pieces a longer stretch is cut. Four cuts suffice for a gigabyte.
const PIECES: usize = 64;
const LONGEST_CHAR: usize = 4;

struct Walk<'a, P, const W: usize> {
    engine: &'a BitParallel<P, W>,
    text: &'a [u8],
    position: usize,
    slots: &'a mut [usize],
}

impl<P: Positions<W>, const W: usize> BitParallel<P, W> {
    /// Follows the best path from the start of `span`, setting `slots`, and returns where it matches.
    /// The positions in `beyond` count as live at the end of `span`; a path into one gives `None`.
    pub(super) fn walk(
        &self,
        text: &[u8],
        span: Span,
        beyond: Bits<W>,
        slots: &mut [usize],
    ) -> Option<usize> {
        let live = beyond.with(self.0.tables().accept);
        let mut walk = Walk { engine: self, text, position: START, slots };
        let mut follow = || {
            walk.cross(span, live)?;
            walk.step(span.end, &live)
        };
        follow().break_value()
    }
}

impl<P: Positions<W>, const W: usize> Walk<'_, P, W> {
    /// Walks up to the end of `span`, where `live` are live, or breaks with the end of the match.
    fn cross(&mut self, span: Span, mut live: Bits<W>) -> ControlFlow<usize> {
        if span.end - span.start > STRETCH {
            return self.cross_in_pieces(span, live);
        }
        let mut marks = [Bits::NONE; STRETCH];
        let (mut at, mut steps) = (span.end, 0);
        while at > span.start {
            (live, at) = self.step_back(live, at);
            marks[steps] = live;
            steps += 1;
        }
        for live in marks[..steps].iter().rev() {
            self.step(at, live)?;
            at = self.engine.0.symbols().read_often(self.text, at).1;
        }
        Continue(())
    }

    #[inline(never)]
    fn cross_in_pieces(&mut self, span: Span, mut live: Bits<W>) -> ControlFlow<usize> {
        let piece_len = (span.end - span.start).div_ceil(PIECES).max(STRETCH - LONGEST_CHAR);
        let mut checkpoints = [(span.end, live); PIECES];
        let (mut at, mut count) = (span.end, 1);
        while at - span.start > piece_len {
            let cut = at - piece_len;
            while at > cut {
                (live, at) = self.step_back(live, at);
            }
            checkpoints[count] = (at, live);
            count += 1;
        }
        let mut start = span.start;
        for &(end, live) in checkpoints[..count].iter().rev() {
            self.cross(Span { start, end }, live)?;
            start = end;
        }
        Continue(())
    }

    /// The live positions one step before `at`, and that offset.
    #[inline(always)]
    fn step_back(&self, live: Bits<W>, at: usize) -> (Bits<W>, usize) {
        let (readers, before) = self.engine.read_back(self.text, at);
        let sources = self.engine.predecessors(live, self.text, at);
        ((sources & readers).with(self.engine.0.tables().accept), before)
    }

    /// Takes the best edge into `live` at offset `at`.
    #[inline(always)]
    fn step(&mut self, at: usize, live: &Bits<W>) -> ControlFlow<usize> {
        let tables = self.engine.0.tables();
        let context = self.engine.context(self.text, at);
        let mut entry = self.position;
        let (target, mut save) = loop {
            let [target, contexts, saves, next] = tables.move_at(entry);
            // A live position has a way on, so its last needs no test.
            if next == 0 || contexts & context != 0 && live.has(target as usize) {
                break (target as usize, saves as usize);
            }
            entry = next as usize;
        };
        while save != 0 && !self.slots.is_empty() {
            match Words(tables.saves).get(save) as usize {
                0 => break,
                slot => self.slots[slot] = at,
            }
            save += 1;
        }
        self.position = target;
        if target == tables.accept { Break(at) } else { Continue(()) }
    }
}
