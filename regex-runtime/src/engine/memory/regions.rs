//! Visits joins under the memo, and ends atomic groups and lookarounds.
//!
//! Such a group is a *region* from a `Try` to a `Commit`. The memo records how each configuration
//! in it has reached the `Commit`, so that `(?=.*x)` reads up to an `x` once, and not from each
//! start.

use static_regex_format::bytecode::{Header, Instruction, Key, NONE, Op, Region};

use super::calls::RETURNED;
use super::memo::{Join, Memo, PAGE, Success, Visit, last_of_page};
use super::path::{CELL, Path};
use crate::engine::Stop;
use crate::engine::backtrack::{Entry, Extension, Frame, FrameKind, Halt, Machine, Place, Stepped};

impl<const PARTIAL: bool> Machine<'_, Path<'_, PARTIAL>> {
    /// Calls `task` with the memo, if it has its turn.
    #[inline(always)]
    pub fn with_memo<T>(&mut self, task: impl FnOnce(&mut Self, &mut Memo) -> T) -> Option<T> {
        let memo = self.extension.memo.take()?;
        let result = task(self, memo);
        self.extension.memo = Some(memo);
        Some(result)
    }

    /// Visits the join at `place`. Returns whether that has moved the path on.
    #[inline(never)]
    pub fn join(&mut self, instruction: Instruction<'_>, place: &mut Place) -> Result<bool, Halt> {
        if !matches!(instruction.op(), Op::Greedy | Op::Lazy | Op::Possessive)
            || instruction.argument(1) != NONE
        {
            return self.visit(instruction, place);
        }
        self.enter_run(instruction, place)?;
        self.run_by_steps(instruction, place).map(|()| true)
    }

    /// An unbounded run, as a loop whose every turn is a join.
    fn run_by_steps(&mut self, run: Instruction<'_>, place: &mut Place) -> Stepped {
        while !self.visit(run, place)? {
            let class = self.program.class(run.operand());
            match (run.op(), class.step(self.text, place.at)) {
                (Op::Lazy, end) if end.is_some() || PARTIAL => {
                    self.push(FrameKind::OneMore, *place, 0)?
                }
                (op, Some(end)) => {
                    let last = core::mem::replace(&mut place.at, end);
                    if op == Op::Greedy {
                        self.keep_end(last, *place)?;
                    }
                    continue;
                }
                (_, None) => self.await_member(run, place)?,
            }
            place.address = run.next();
            break;
        }
        Ok(())
    }

    /// Keeps `end` for the greedy run at `place`, in the frame of the ends before it if that is on top.
    fn keep_end(&mut self, end: usize, place: Place) -> Result<(), Stop> {
        let logged = self.log.height as u32;
        if let Some(top) = self.frames.height.checked_sub(1).map(|index| self.frames.at(index)) {
            let Frame { kind, place: Place { address, count, at }, .. } = *top;
            if (kind, address, count, at, top.logged)
                == (FrameKind::Shorter, place.address, place.count, end, logged)
            {
                top.place = place;
                return Ok(());
            }
        }
        self.push(FrameKind::Shorter, place, end)
    }

    /// Lengthens the lazy run at `place`, whose end there has failed.
    pub fn take_one_more(&mut self, place: &mut Place) -> Stepped {
        let run = self.program.instruction(place.address);
        let class = self.program.class(run.operand());
        self.await_member(run, place)?;
        place.at = class.step(self.text, place.at).ok_or(Halt::Failed)?;
        self.run_by_steps(run, place)
    }

    /// Fails if the configuration has failed before. If it has succeeded, goes to the end of that path
    /// and says so.
    fn visit(&mut self, instruction: Instruction<'_>, place: &mut Place) -> Result<bool, Halt> {
        self.budget.step(0)?;
        let (Place { address, count, at }, key) =
            (*place, Key::at(self.program.tables, instruction.index()));
        let visit = self.with_memo(|machine, memo| {
            let (context, reach) = match key.region {
                // The match before ended here, so what it visited here has not failed.
                Region::Pattern if at == memo.search.1 => (memo.search.0, at),
                Region::Pattern | Region::Try => (0, last_of_page(at)),
                Region::Subroutine => (machine.invocation(), 0),
            };
            let head = [address as usize, count as usize, context, at / PAGE];
            let expiry = reach.min(machine.build_key(instruction, at, head, &mut memo.key)?);
            memo.make_room(&mut machine.frames, machine.budget)?;
            let join = match key.region {
                Region::Pattern if key.live == 0 => Join::PLAIN,
                Region::Pattern => Join::with_memories(address),
                Region::Try | Region::Subroutine => Join::INNER,
            };
            let visit = match key.region {
                Region::Subroutine => memo.visit_in_call(at, context, machine.budget)?,
                region => memo.visit(at, expiry, (join, region == Region::Try), machine.budget)?,
            };
            if !matches!(visit, Visit::New(_)) {
                memo.credit_hit(address, machine.budget);
            } else if let Some(time) = memo.savings.first_visit(machine.budget) {
                machine.push(FrameKind::Sample, *place, time)?;
            }
            if let Visit::Succeeded(success) = &visit {
                for &Entry { target, value } in &memo.writes[success.writes.clone()] {
                    match target.checked_sub(CELL) {
                        Some(cell) => machine.write(cell as u32, value)?,
                        None => machine.record(target, value)?,
                    }
                }
            }
            Ok::<Visit, Stop>(visit)
        });
        match visit.transpose()? {
            Some(Visit::New(Some(page))) => self.push(FrameKind::Visited, *place, page)?,
            Some(Visit::New(None)) | None => {}
            Some(Visit::Failed) => return Err(Halt::Failed),
            Some(Visit::Succeeded(success)) => {
                (place.address, place.at) = (success.commit, success.end.unwrap_or(at));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tells the memo that all that follows from the configuration of the frame `sample` has been tried.
    pub fn end_sample(&mut self, sample: Frame) {
        if let Some(memo) = &mut self.extension.memo {
            memo.savings.end_sample(sample.place.address, sample.detail, self.budget);
        }
    }

    /// Drops the frames down to the innermost `Try`, and records the success of the path.
    #[inline]
    pub fn commit(&mut self, instruction: Instruction<'_>, place: &mut Place) -> Stepped {
        let rewinds = instruction.operand() == 1;
        let first_write = self.extension.memo.as_ref().map_or(0, |memo| memo.writes.len());
        let mut unlisted = self.log.height;
        loop {
            let dropped = self.frames.pop().ok_or(Halt::Failed)?;
            if dropped.kind == FrameKind::Try {
                if rewinds {
                    Path::retreat(self, place.at.abs_diff(dropped.place.at));
                    self.budget.step(dropped.place.at)?;
                    place.at = dropped.place.at;
                }
                (place.address, place.count) = (instruction.next(), dropped.place.count);
                return Ok(());
            } else if dropped.kind == FrameKind::Sample {
                self.end_sample(dropped);
            } else if dropped.kind == FrameKind::Visited {
                // What makes no difference is left out, so that more successes are alike.
                let success = Success {
                    commit: place.address,
                    end: (!rewinds).then_some(place.at),
                    writes: first_write..0,
                };
                self.with_memo(|machine, memo| {
                    machine.succeed(memo, dropped, success, &mut unlisted)
                })
                .transpose()?;
            }
        }
    }

    /// Records in the memo that the configuration of the frame `visited` has succeeded, with what
    /// the path has written since. The entries of the log from `unlisted` on are in the memo
    /// already.
    #[inline(never)]
    fn succeed(
        &mut self,
        memo: &mut Memo,
        visited: Frame,
        success: Success,
        unlisted: &mut usize,
    ) -> Result<(), Stop> {
        let (first, cells) = (success.writes.start, self.program.header(Header::Cells));
        self.budget.resize(&mut memo.listed, cells + self.program.header(Header::Slots), 0)?;
        while *unlisted > visited.logged as usize {
            *unlisted -= 1;
            let (index, write) = match *self.log.at(*unlisted) {
                // A call that has returned has left the cells as they were.
                Entry { target: RETURNED, value: call } => {
                    *unlisted = call;
                    continue;
                }
                Entry { target: target @ CELL.., .. } => {
                    (target - CELL, Entry { target, value: self.read((target - CELL) as u32) })
                }
                slot => (cells + slot.target, slot),
            };
            if memo.listed[index] <= first {
                self.budget.push(&mut memo.writes, write)?;
                memo.listed[index] = memo.writes.len();
            }
        }
        let writes = if first < memo.writes.len() { first..memo.writes.len() } else { 0..0 };
        memo.succeed(visited.detail, visited.place.at, Success { writes, ..success }, self.budget)
    }
}
