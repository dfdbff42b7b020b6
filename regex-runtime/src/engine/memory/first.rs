//! Finds the first match in priority order, depth first, visiting no configuration twice.
//!
//! A call is run to exhaustion, which yields its distinct endings in priority order. They are kept,
//! so that no subroutine runs twice from one configuration, and then tried in turn.

use alloc::vec::Vec;

use super::machine::{Machine, Place};
use super::memo::{Configuration, Ending, Memo, PAGE, Success, Visit};
use super::table::Record;
use super::{NONE, Op, Program, Region, Row};
use crate::engine::{Candidates, Cap, Exceeded, Span, Starts, UNSET};

/// The cell that `\K` writes: the start of group 0.
const KEEP: u32 = 0;

/// The context of the key of a call. No search and no invocation has this number.
const CALL: usize = usize::MAX;

/// Something to come back to. `trail` is the length that the trail had.
#[derive(Clone, Copy, Debug)]
enum Frame {
    /// The second way on from a split.
    Choice { state: u32, at: usize, trail: usize },
    /// The start of an atomic group or a lookaround.
    Try { otherwise: u32, at: usize, trail: usize },
    /// A configuration inside one, which succeeds if this frame is still here at the `Commit`.
    Visited { configuration: Configuration, trail: usize },
    /// A running call, whose endings are those past the first `found`.
    Call { next: u32, caller: Record, found: usize, trail: usize },
    /// The endings of a call that are still to be tried.
    Endings { next: u32, from: usize, to: usize, trail: usize },
}

/// The state of the searches over one text.
#[derive(Debug)]
pub struct First {
    pub machine: Machine,
    memo: Memo,
    frames: Vec<Frame>,
    /// The endings that the running calls have reached so far.
    found: Vec<Ending>,
    /// The innermost running call.
    invocation: Record,
    /// For each cell, the length of the memo's writes just after it was last listed there.
    listed: Vec<usize>,
    /// How many searches have begun, and the offset of the latest.
    search: (usize, usize),
    /// The greatest offset in the memo.
    furthest: usize,
}

impl First {
    pub fn new(program: &Program<'_>, cap: Cap) -> Result<Self, Exceeded> {
        let (mut machine, mut listed) = (Machine::new(program, cap)?, Vec::new());
        machine.meter.reserve(&mut listed, program.cells)?;
        listed.resize(program.cells, 0);
        Ok(Self {
            machine,
            memo: Memo::default(),
            frames: Vec::new(),
            found: Vec::new(),
            invocation: 0,
            listed,
            search: (0, 0),
            furthest: 0,
        })
    }

    /// The leftmost match from `from` on. Its groups are left in the machine's cells.
    pub fn search(
        &mut self,
        program: &Program<'_>,
        starts: &Starts<'_>,
        text: &[u8],
        mut from: usize,
        candidates: &mut Candidates,
    ) -> Result<Option<Span>, Exceeded> {
        self.search = (self.search.0 + 1, from);
        while let Some(start) = starts.next(text, from, candidates) {
            self.machine.meter.spend(start - from)?;
            let is_behind = start > self.furthest && !program.looks_far_back;
            if is_behind && self.memo.table.is_worth_clearing() {
                self.memo.clear();
                self.listed.fill(0);
            }
            if let Some(end) = self.attempt(program, text, start)? {
                let keep = self.machine.read(KEEP);
                return Ok(Some(Span { start: if keep == UNSET { start } else { keep }, end }));
            }
            from = starts.after_failure(text, start);
        }
        let skipped = if starts.anchored { 0 } else { text.len().saturating_sub(from) };
        self.machine.meter.spend(skipped)?;
        Ok(None)
    }

    /// The end of the first match that starts at `start`.
    fn attempt(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        start: usize,
    ) -> Result<Option<usize>, Exceeded> {
        self.frames.clear();
        self.machine.undo(0);
        let mut place = Some((program.start, start));
        loop {
            let Some((state, at)) = place else {
                let Some(frame) = self.frames.pop() else { return Ok(None) };
                place = self.resume(frame)?;
                continue;
            };
            self.machine.meter.spend(1)?;
            let row = program.row(state);
            if row.key != NONE {
                match self.visit(program, state, row.key, at)? {
                    Visit::New(_) => {}
                    Visit::Failed => {
                        place = None;
                        continue;
                    }
                    Visit::Succeeded(success) => {
                        place = Some(self.replay(success)?);
                        continue;
                    }
                }
            }
            let trail = self.machine.trail.len();
            place = match row.op {
                Op::Match => return Ok(Some(at)),
                Op::Split => {
                    self.push(Frame::Choice { state: row.other, at, trail })?;
                    Some((row.next, at))
                }
                Op::Try => {
                    self.push(Frame::Try { otherwise: row.other, at, trail })?;
                    Some((row.next, at))
                }
                Op::Commit => self.commit(state, row, at)?,
                Op::Call => self.call(program, row, at)?,
                Op::Return => {
                    let ending = Ending { at, keep: self.machine.read(KEEP) };
                    self.machine.meter.push(&mut self.found, ending)?;
                    None
                }
                _ => self.machine.step(program, row, text, at)?,
            };
        }
    }

    #[inline]
    fn push(&mut self, frame: Frame) -> Result<(), Exceeded> {
        self.machine.meter.push(&mut self.frames, frame)
    }

    fn visit(
        &mut self,
        program: &Program<'_>,
        state: u32,
        key: u32,
        at: usize,
    ) -> Result<Visit, Exceeded> {
        let region = program.key(key).0.region;
        let context = match region {
            // The match before ended here, so what it visited here has not failed.
            Region::Pattern if at == self.search.1 => self.search.0,
            Region::Pattern | Region::Try => 0,
            Region::Subroutine => self.invocation,
        };
        self.furthest = self.furthest.max(at);
        self.machine.describe(program, key, at, [state as usize, context, at / PAGE])?;
        let visit = self.memo.visit(&mut self.machine, at, region == Region::Try)?;
        if let (Region::Try, &Visit::New(configuration)) = (region, &visit) {
            self.push(Frame::Visited { configuration, trail: self.machine.trail.len() })?;
        }
        Ok(visit)
    }

    /// Skips to the end of a path that has succeeded before.
    fn replay(&mut self, success: Success) -> Result<Place, Exceeded> {
        for &(cell, value) in &self.memo.writes[success.writes] {
            self.machine.write(cell, value)?;
        }
        Ok((success.commit, success.end))
    }

    /// Drops the frames down to the innermost `Try`, and records the success of the path.
    fn commit(&mut self, state: u32, row: Row, at: usize) -> Result<Option<Place>, Exceeded> {
        let rewinds = row.detail == 1;
        let (first, mut unlisted) = (self.memo.writes.len(), self.machine.trail.len());
        while let Some(frame) = self.frames.pop() {
            match frame {
                Frame::Try { at: start, .. } => {
                    return Ok(Some((row.next, if rewinds { start } else { at })));
                }
                Frame::Visited { configuration, trail } => {
                    self.list_writes(trail..unlisted, first)?;
                    unlisted = trail;
                    // What makes no difference is left out, so that more successes are alike.
                    let last = self.memo.writes.len();
                    let writes = if first < last { first..last } else { 0..0 };
                    let success =
                        Success { commit: state, end: if rewinds { 0 } else { at }, writes };
                    self.memo.succeed(configuration, success, &mut self.machine.meter)?;
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// Adds the cells on a stretch of the trail to the list of writes that starts at `first`.
    fn list_writes(
        &mut self,
        stretch: core::ops::Range<usize>,
        first: usize,
    ) -> Result<(), Exceeded> {
        let Machine { meter, cells, trail, .. } = &mut self.machine;
        for &(cell, _) in &trail[stretch] {
            if self.listed[cell as usize] <= first {
                meter.push(&mut self.memo.writes, (cell, cells[cell as usize]))?;
                self.listed[cell as usize] = self.memo.writes.len();
            }
        }
        Ok(())
    }

    fn call(
        &mut self,
        program: &Program<'_>,
        row: Row,
        at: usize,
    ) -> Result<Option<Place>, Exceeded> {
        let (entry, next, trail) = (row.other, row.next, self.machine.trail.len());
        self.machine.describe(program, program.row(entry).key, at, [entry as usize, CALL, at])?;
        let Machine { meter, key, .. } = &mut self.machine;
        let (record, is_new) = self.memo.table.entry(key, &[0; 2], meter)?;
        if !is_new {
            let [from, to] = *self.memo.table.values(record);
            return self.resume(Frame::Endings { next, from, to, trail });
        }
        self.push(Frame::Call { next, caller: self.invocation, found: self.found.len(), trail })?;
        self.invocation = record;
        self.machine.write(KEEP, UNSET)?;
        Ok(Some((entry, at)))
    }

    /// Where to go on, given that all that came after `frame` has failed.
    fn resume(&mut self, frame: Frame) -> Result<Option<Place>, Exceeded> {
        match frame {
            Frame::Choice { state, at, trail } | Frame::Try { otherwise: state, at, trail } => {
                self.machine.undo(trail);
                Ok((state != NONE).then_some((state, at)))
            }
            Frame::Call { next, caller, found, trail } => {
                let from = self.memo.endings.len();
                self.machine.meter.reserve(&mut self.memo.endings, self.found.len() - found)?;
                self.memo.endings.extend(self.found.drain(found..));
                let to = self.memo.endings.len();
                *self.memo.table.values(self.invocation) = [from, to];
                self.invocation = caller;
                self.resume(Frame::Endings { next, from, to, trail })
            }
            Frame::Endings { next, from, to, trail } if from < to => {
                self.machine.undo(trail);
                self.push(Frame::Endings { next, from: from + 1, to, trail })?;
                let Ending { at, keep } = self.memo.endings[from];
                if keep != UNSET {
                    self.machine.write(KEEP, keep)?;
                }
                Ok(Some((next, at)))
            }
            Frame::Endings { .. } | Frame::Visited { .. } => Ok(None),
        }
    }
}
