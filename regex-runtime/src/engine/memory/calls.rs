//! Subroutine calls, such as the `(?1)` of `(\((?:[^()]|(?1))*\))`.
//!
//! A call is recorded in the log, where it lasts for as long as a path can backtrack into it. Under
//! the memo it notes each offset at which it returns. Once backtracking has exhausted it, the same call
//! tries those *ends* instead of running again, as in packrat parsing.

use static_regex_format::bytecode::{Header, Instruction, cell};

use super::ends::End;
use super::memo::Memo;
use super::path::{CELL, Path};
use crate::engine::backtrack::{FrameKind, Halt, Machine, Place, Stepped};
use crate::engine::{Stop, UNSET};

/// The target of the entries of the log that record a call: where to return to, the count there, the
/// number of the invocation, and then every cell.
const CALLED: usize = CELL / 2;
/// The target of the entry that ends a call. Its value is where that is recorded.
pub const RETURNED: usize = CALLED + 1;

/// Where those stand, counted from the first entry of a call.
const INVOCATION: usize = 2;
const SAVED_CELLS: usize = 3;

impl<const PARTIAL: bool> Machine<'_, Path<'_, PARTIAL>> {
    /// The number of the innermost invocation.
    pub fn invocation(&mut self) -> usize {
        let call = self.read(cell::CALL);
        self.log.at(call + INVOCATION).value
    }

    /// Makes the key of the call at `place`, and returns the last start that can reach it.
    fn build_call_key(&mut self, memo: &mut Memo, place: Place) -> Result<usize, Stop> {
        let entry = self.program.instruction(place.address).argument(0);
        // No count is so great, so this is the key of no join.
        let head = [entry as usize, usize::MAX, 0, place.at];
        Ok(place.at.min(self.build_key(
            self.program.instruction(entry),
            place.at,
            head,
            &mut memo.key,
        )?))
    }

    /// Enters a subroutine or, if the memo has all the ends of this call, goes on from the first.
    pub fn call(&mut self, instruction: Instruction<'_>, place: &mut Place) -> Stepped {
        self.budget.step(place.at)?;
        let known = self.with_memo(|machine, memo| {
            machine.build_call_key(memo, *place)?;
            match memo.finished_call() {
                Some(first_end) => {
                    memo.credit_hit(instruction.argument(0), machine.budget);
                    Ok::<_, Stop>(Err(first_end))
                }
                None => Ok(Ok(memo.ends.invoke(machine.budget)?)),
            }
        });
        let invocation = match known.transpose()? {
            Some(Err(first_end)) => {
                place.address = instruction.next();
                return self.take_end(first_end, place);
            }
            Some(Ok(invocation)) => {
                self.push(FrameKind::Call, *place, invocation)?;
                invocation
            }
            None => 0,
        };
        let call = self.log.height;
        for value in [instruction.next() as usize, place.count as usize, invocation] {
            self.record(CALLED, value)?;
        }
        for cell in 0..self.program.header(Header::Cells) as u32 {
            let value = self.read(cell);
            self.record(CALLED, value)?;
        }
        self.write(cell::CALL, call)?;
        self.write(cell::KEEP, UNSET)?;
        (place.address, place.count) = (instruction.argument(0), 0);
        Ok(())
    }

    /// Goes back to the caller, with the cells as they were before the call.
    pub fn return_from_call(&mut self, place: &mut Place) -> Stepped {
        let (call, keep, invocation) =
            (self.read(cell::CALL), self.read(cell::KEEP), self.invocation());
        if let Some(memo) = &mut self.extension.memo {
            memo.ends.add(invocation, place.at, keep, self.budget)?;
        }
        for cell in 0..self.program.header(Header::Cells) as u32 {
            let saved = self.log.at(call + SAVED_CELLS + cell as usize).value;
            if self.read(cell) != saved {
                self.write(cell, saved)?;
            }
        }
        self.record(RETURNED, call)?;
        self.budget.step(place.at)?;
        (place.address, place.count) =
            (self.log.at(call).value as u32, self.log.at(call + 1).value as u32);
        self.keep(keep)
    }

    /// Hands the offset of a `\K` in the subroutine on to its caller.
    fn keep(&mut self, keep: usize) -> Stepped {
        if keep != UNSET {
            self.write(cell::KEEP, keep)?;
        }
        Ok(())
    }

    /// Records that the call at `place` has no more ends.
    pub fn finish_call(&mut self, invocation: usize, place: Place) -> Stepped {
        let finished = self.with_memo(|machine, memo| {
            let expiry = machine.build_call_key(memo, place)?;
            memo.finish_call(invocation, expiry, machine.budget)
        });
        finished.transpose()?;
        Err(Halt::Failed)
    }

    /// Goes on from the end of a finished call that has this index, and keeps those after it.
    pub fn take_end(&mut self, index: usize, place: &mut Place) -> Stepped {
        let end = self.extension.memo.as_ref().and_then(|memo| memo.ends.get(index));
        let End { at, keep, next } = end.ok_or(Halt::Failed)?;
        place.at = at;
        self.push(FrameKind::Ends, *place, next)?;
        self.keep(keep)
    }
}
