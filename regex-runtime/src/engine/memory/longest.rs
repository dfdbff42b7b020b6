//! Finds the match that POSIX prefers, by keeping the best continuation of every configuration.
//!
//! Two paths that part at a split have the same past. The better is the one that ends the
//! enclosing subexpressions later, the outermost first, and the earlier branch wins a tie. So a
//! continuation is summed up by those ends and by what it writes to the reported groups. Both are
//! linked lists, built from the match backwards, and continuations share their tails.

use alloc::vec::Vec;

use super::machine::{Machine, Place};
use super::table::{Record, Table};
use super::{NONE, Op, Program};
use crate::engine::{Exceeded, UNSET};

/// The index that ends a list.
const NIL: usize = usize::MAX;

/// An offset in a list, and the cell that it is written to if the list is one of writes.
#[derive(Clone, Copy)]
struct Link {
    cell: u32,
    at: usize,
    rest: usize,
}

/// The ends of the enclosing subexpressions, innermost first, and the writes, earliest first.
/// Failure has no ends.
type Continuation = [usize; 2];

const FAILURE: Continuation = [NIL; 2];

/// What to do with the continuation once it is known.
enum Frame {
    Remember(Record),
    SecondBranch { place: Place, trail: usize },
    CompareWith(Continuation),
    Enter,
    Leave { at: usize },
    Write { cell: u32, at: usize },
}

struct Longest<'a> {
    program: &'a Program<'a>,
    text: &'a [u8],
    machine: &'a mut Machine,
    best: Table,
    frames: Vec<Frame>,
    links: Vec<Link>,
}

/// The end of the best match that starts at `start`. Its groups are left in the machine's cells.
pub fn attempt(
    program: &Program<'_>,
    text: &[u8],
    start: usize,
    machine: &mut Machine,
) -> Result<Option<usize>, Exceeded> {
    machine.undo(0);
    let (best, frames, links) = (Table::default(), Vec::new(), Vec::new());
    let mut search = Longest { program, text, machine, best, frames, links };
    let [ends, mut writes] = search.best_from((program.start, start))?;
    let Longest { best, frames, links, .. } = search;
    while let Some(&Link { cell, at, rest }) = links.get(writes) {
        machine.write(cell, at)?;
        writes = rest;
    }
    let end = links.get(ends).map(|link| link.at);
    best.release(&mut machine.meter);
    machine.meter.release(frames);
    machine.meter.release(links);
    Ok(end)
}

impl Longest<'_> {
    fn best_from(&mut self, start: Place) -> Result<Continuation, Exceeded> {
        let mut known = self.descend(start)?;
        while let Some(frame) = self.frames.pop() {
            let [ends, writes] = known;
            match frame {
                Frame::Remember(record) => *self.best.values(record) = known,
                Frame::SecondBranch { place, trail } => {
                    self.machine.undo(trail);
                    self.push(Frame::CompareWith(known))?;
                    known = self.descend(place)?;
                }
                Frame::CompareWith(first) if !self.is_better(ends, first[0]) => known = first,
                Frame::Enter if ends != NIL => known = [self.links[ends].rest, writes],
                Frame::Leave { at } if ends != NIL => known = [self.link(NONE, at, ends)?, writes],
                Frame::Write { cell, at } if ends != NIL => {
                    known = [ends, self.link(cell, at, writes)?];
                }
                _ => {}
            }
        }
        Ok(known)
    }

    /// Follows first branches until the continuation is known.
    fn descend(&mut self, (mut state, mut at): Place) -> Result<Continuation, Exceeded> {
        loop {
            self.machine.meter.spend(1)?;
            let row = self.program.row(state);
            if row.key != NONE {
                self.machine.describe(self.program, row.key, at, [state as usize, 0, at])?;
                let Machine { meter, key, .. } = &mut *self.machine;
                match self.best.entry(key, &FAILURE, meter)? {
                    (record, true) => self.push(Frame::Remember(record))?,
                    (record, false) => return Ok(*self.best.values(record)),
                }
            }
            let (cell, trail) = (row.operand, self.machine.trail.len());
            let is_reported = (cell as usize) < self.program.slots;
            state = row.next;
            match row.op {
                Op::Match => return Ok([self.link(NONE, at, NIL)?, NIL]),
                Op::Split => self.push(Frame::SecondBranch { place: (row.other, at), trail })?,
                Op::Enter => self.push(Frame::Enter)?,
                Op::Leave => self.push(Frame::Leave { at })?,
                Op::Save if is_reported => self.push(Frame::Write { cell, at })?,
                Op::Clear if is_reported => {
                    self.push(Frame::Write { cell, at: UNSET })?;
                    self.push(Frame::Write { cell: cell + 1, at: UNSET })?;
                }
                _ => match self.machine.step(self.program, row, self.text, at)? {
                    Some(place) => (state, at) = place,
                    None => return Ok(FAILURE),
                },
            }
        }
    }

    /// Whether one list of ends beats another that is as long, or is a failure.
    fn is_better(&self, mut ours: usize, mut theirs: usize) -> bool {
        let mut is_better = ours != NIL && theirs == NIL;
        while let (Some(our), Some(their)) = (self.links.get(ours), self.links.get(theirs)) {
            if our.at != their.at {
                is_better = our.at > their.at;
            }
            (ours, theirs) = (our.rest, their.rest);
        }
        is_better
    }

    fn push(&mut self, frame: Frame) -> Result<(), Exceeded> {
        self.machine.meter.push(&mut self.frames, frame)
    }

    fn link(&mut self, cell: u32, at: usize, rest: usize) -> Result<usize, Exceeded> {
        self.machine.meter.push(&mut self.links, Link { cell, at, rest })?;
        Ok(self.links.len() - 1)
    }
}
