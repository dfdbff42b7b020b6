//! What a path through a memory automaton remembers, and the instructions that use it.
//!
//! It keeps its variables and marks in *cells*, as `static_regex_format::bytecode::cell` lays them
//! out. Each write logs the old value, so that backtracking can restore it.

use alloc::vec::Vec;

use static_regex_format::bytecode::memory::{BEGUN, END, OWNER, START};
use static_regex_format::bytecode::{Case, Flag, Header, Instruction, Key, LivePart, NONE, Op};

use super::memo::Memo;
use crate::engine::backtrack::{
    Entry, Extension, Frame, FrameKind, Halt, Machine, Place, Stack, Stepped,
};
use crate::engine::code::{recall, recall_ascii, recall_folded};
use crate::engine::{Stop, UNSET, utf8};

/// Marks an entry of the log that holds what a cell had before it was written.
pub const CELL: usize = 1 << (usize::BITS - 1);

/// The cells of the path, and the memo if it has its turn. If it is `PARTIAL`, more text may follow.
pub struct Path<'m, const PARTIAL: bool> {
    pub cells: Stack<usize, 12>,
    pub memo: Option<&'m mut Memo>,
}

impl<'m, const PARTIAL: bool> Path<'m, PARTIAL> {
    /// A path that has no cells yet.
    #[inline(always)]
    pub fn new(memo: Option<&'m mut Memo>) -> Self {
        Self { cells: Stack::new(), memo }
    }

    /// Gives it its cells. Doing so in place spares a copy of them.
    #[inline(always)]
    pub fn prepare(machine: &mut Machine<'_, Self>) -> Result<(), Stop> {
        (0..machine.program.header(Header::Cells))
            .try_for_each(|_| machine.extension.cells.push(UNSET, machine.budget))
    }

    #[inline(always)]
    pub fn begin_attempt(machine: &mut Machine<'_, Self>, start: usize) -> Result<(), Stop> {
        if let Some(memo) = &mut machine.extension.memo {
            memo.begin_attempt(start);
        }
        Ok(())
    }
}

impl<const PARTIAL: bool> Extension for Path<'_, PARTIAL> {
    const IS_PARTIAL: bool = PARTIAL;

    #[inline(always)]
    fn intercept(
        machine: &mut Machine<'_, Self>,
        instruction: Instruction<'_>,
        place: &mut Place,
    ) -> Result<bool, Halt> {
        match machine.extension.memo.is_some() && instruction.is_join() {
            true => machine.join(instruction, place),
            false => Ok(false),
        }
    }

    #[inline]
    fn step(
        machine: &mut Machine<'_, Self>,
        instruction: Instruction<'_>,
        place: &mut Place,
    ) -> Stepped {
        match instruction.op() {
            Op::Try => {
                let otherwise = Place { address: instruction.argument(0), ..*place };
                machine.push(FrameKind::Try, otherwise, 0)?;
                place.address = instruction.next();
                Ok(())
            }
            Op::Commit => machine.commit(instruction, place),
            Op::Call => machine.call(instruction, place),
            Op::Return => machine.return_from_call(place),
            _ => machine.use_cells(instruction, place),
        }
    }

    #[inline]
    fn resume(machine: &mut Machine<'_, Self>, resumed: Frame, place: &mut Place) -> Stepped {
        match resumed.kind {
            FrameKind::Try if place.address != NONE => Ok(()),
            FrameKind::Sample => {
                machine.end_sample(resumed);
                Err(Halt::Failed)
            }
            FrameKind::OneMore => machine.take_one_more(place),
            FrameKind::Call => machine.finish_call(resumed.detail, *place),
            FrameKind::Ends => machine.take_end(resumed.detail, place),
            _ => Err(Halt::Failed),
        }
    }

    /// Under the memo each byte that a path reads has been counted as a visit, so going back costs
    /// no more.
    #[inline(always)]
    fn retreat(machine: &mut Machine<'_, Self>, bytes: usize) {
        if machine.extension.memo.is_none() {
            machine.budget.spend_bytes(bytes);
        }
    }

    #[inline(always)]
    fn undo(machine: &mut Machine<'_, Self>, height: usize) {
        while machine.log.height > height {
            if let Some(Entry { target: target @ CELL.., value }) = machine.log.pop() {
                *machine.extension.cells.at(target - CELL) = value;
            }
        }
    }
}

impl<const PARTIAL: bool> Machine<'_, Path<'_, PARTIAL>> {
    #[inline(always)]
    pub fn read(&mut self, cell: u32) -> usize {
        *self.extension.cells.at(cell as usize)
    }

    #[inline]
    pub fn write(&mut self, cell: u32, value: usize) -> Result<(), Stop> {
        let old = self.read(cell);
        self.record(CELL + cell as usize, old)?;
        *self.extension.cells.at(cell as usize) = value;
        Ok(())
    }

    /// Gives the heap back, that of the cells too.
    pub fn release_all(&mut self) {
        self.extension.cells.release(self.budget);
        self.release();
    }

    /// The bounds of the value of `variable`, if it is set.
    #[inline]
    fn value(&mut self, memory: u32, variable: u32) -> Option<(usize, usize)> {
        let is_set = self.read(memory + OWNER) == variable as usize;
        is_set.then(|| (self.read(memory + START), self.read(memory + END)))
    }

    /// Runs an instruction that leaves no choice.
    pub fn use_cells(&mut self, instruction: Instruction<'_>, place: &mut Place) -> Stepped {
        let (operand, at) = (instruction.operand(), place.at);
        place.address = instruction.next();
        match instruction.op() {
            Op::ClassBack => {
                place.at =
                    self.program.class(operand).step_back(self.text, at).ok_or(Halt::Failed)?
            }
            Op::Mark => self.write(operand, at)?,
            Op::IfAtMark if self.read(operand) != at => place.address = instruction.argument(0),
            Op::IfSet if self.value(operand, instruction.argument(0)).is_none() => {
                place.address = instruction.argument(1)
            }
            Op::IfAtMark | Op::IfSet => {}
            Op::Define => {
                // In a lookbehind a value begins at its end.
                let begun = self.read(instruction.argument(1));
                self.write(operand + START, begun.min(at))?;
                self.write(operand + END, begun.max(at))?;
                self.write(operand + OWNER, instruction.argument(0) as usize)?;
            }
            Op::Forget => self.write(operand + OWNER, UNSET)?,
            Op::Recall => place.at = self.recall(instruction, place)?,
            _ => return Err(Halt::Failed),
        }
        Ok(())
    }

    fn recall(&mut self, instruction: Instruction<'_>, place: &mut Place) -> Result<usize, Halt> {
        let (text, at, backward) = (self.text, place.at, instruction.argument(2) == 1);
        let Some((start, end)) = self.value(instruction.operand(), instruction.argument(0)) else {
            return self.program.has(Flag::UnsetIsEmpty).then_some(at).ok_or(Halt::Failed);
        };
        let compare = match instruction.argument(1) {
            case if case == Case::Exact as u32 => recall,
            case if case == Case::Ascii as u32 => recall_ascii,
            _ => recall_folded,
        };
        let value = text.get(start..end).ok_or(Halt::Failed)?;
        if PARTIAL && !backward {
            // It runs out if the value begins with the rest of the text, and has more.
            let reads_chars = instruction.argument(1) == Case::Unicode as u32;
            let rest = if reads_chars { utf8::whole_chars(&text[at..]) } else { &text[at..] };
            if compare(rest, value, 0, false, self.budget).is_some_and(|read| read < value.len()) {
                return Err(self.run_out(place));
            }
        }
        compare(value, text, at, backward, self.budget).ok_or(Halt::Failed)
    }

    /// Sets `words` to the memo's key for a path at `at`: `head`, and all else that its future
    /// depends on. Returns the least offset that a memory holds.
    pub fn build_key(
        &mut self,
        instruction: Instruction<'_>,
        at: usize,
        head: [usize; 4],
        words: &mut Vec<usize>,
    ) -> Result<usize, Stop> {
        let (tables, mut least) = (self.program.tables, usize::MAX);
        let key = Key::at(tables, instruction.index());
        words.clear();
        self.budget.reserve(words, head.len() + 3 + 2 * key.live as usize)?;
        words.extend(head);
        if key.loops.0 < key.loops.1 {
            // It matters which of the enclosing loops have read nothing in this iteration. Those are
            // always the innermost, so their number tells.
            words.push((key.loops.0..key.loops.1).filter(|&mark| self.read(mark) == at).count());
        }
        if key.target != NONE {
            words.push(self.read(key.target));
        }
        for index in 0..key.live {
            let (part, memory, variable) = Key::part(tables, instruction.index(), index);
            match (part, self.value(memory, variable)) {
                (LivePart::Begun, _) => {
                    least = least.min(self.read(memory + BEGUN));
                    words.push(self.read(memory + BEGUN));
                }
                (LivePart::Presence, value) => words.push(value.is_some().into()),
                (LivePart::Value, None) => words.extend([UNSET; 2]),
                (LivePart::Value, Some((start, end))) if start == end => words.extend([0; 2]),
                (LivePart::Value, Some((start, end))) => {
                    least = least.min(start);
                    words.extend(identify(self.text, start, end));
                }
            }
        }
        Ok(least)
    }
}

/// Two words that stand for the value `text[start..end]`. One that fits a word is known by its bytes, so
/// that `(.)` on `aaaa…` makes one configuration and not one for each offset. A longer one has a greater
/// `end` than any of those has a length.
fn identify(text: &[u8], start: usize, end: usize) -> [usize; 2] {
    match text.get(start..end) {
        Some(bytes) if bytes.len() <= size_of::<usize>() => {
            [bytes.iter().fold(0, |word, &byte| word << 8 | usize::from(byte)), bytes.len()]
        }
        _ => [start, end],
    }
}
