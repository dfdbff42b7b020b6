//! The cells of one path, and the states that leave no choice.

use alloc::vec::Vec;

use super::meter::Meter;
use super::{NONE, Op, Part, Program, Row, cell, recall, recall_ascii};
use crate::engine::{Assertion, Cap, Exceeded, UNSET};

/// A state and an offset.
pub type Place = (u32, usize);

/// What a path remembers, with a trail that undoes it.
#[derive(Debug)]
pub struct Machine {
    pub meter: Meter,
    pub cells: Vec<usize>,
    /// Every write on the path, as the cell and what it held before.
    pub trail: Vec<(u32, usize)>,
    /// The configuration that [`describe`](Self::describe) was last asked for.
    pub key: Vec<usize>,
}

impl Machine {
    pub fn new(program: &Program<'_>, cap: Cap) -> Result<Self, Exceeded> {
        let (mut meter, mut cells) = (Meter::new(cap), Vec::new());
        meter.reserve(&mut cells, program.cells)?;
        cells.resize(program.cells, UNSET);
        Ok(Self { meter, cells, trail: Vec::new(), key: Vec::new() })
    }

    #[inline]
    pub fn read(&self, cell: u32) -> usize {
        self.cells[cell as usize]
    }

    #[inline]
    pub fn write(&mut self, cell: u32, value: usize) -> Result<(), Exceeded> {
        let old = core::mem::replace(&mut self.cells[cell as usize], value);
        self.meter.push(&mut self.trail, (cell, old))
    }

    /// Undoes all writes but the first `kept`.
    #[inline]
    pub fn undo(&mut self, kept: usize) {
        for &(cell, old) in self.trail[kept..].iter().rev() {
            self.cells[cell as usize] = old;
        }
        self.trail.truncate(kept);
    }

    /// The bounds of the value of `variable`, if it is set.
    fn value(&self, memory: u32, variable: u32) -> Option<(usize, usize)> {
        let is_set = self.read(memory + cell::OWNER) == variable as usize;
        is_set.then(|| (self.read(memory + cell::START), self.read(memory + cell::END)))
    }

    /// Takes the one way on from a state that has no other, or fails.
    #[inline(always)]
    pub fn step(
        &mut self,
        program: &Program<'_>,
        row: Row,
        text: &[u8],
        at: usize,
    ) -> Result<Option<Place>, Exceeded> {
        let Row { op, detail, operand, next, other, .. } = row;
        let branch = |holds: bool| Ok(Some((if holds { next } else { other }, at)));
        let end = match op {
            Op::IfSet => return branch(self.value(operand, detail).is_some()),
            Op::IfAtMark => return branch(self.read(operand) == at),
            Op::Jump | Op::Enter | Op::Leave => Some(at),
            Op::Consume if detail == 0 => program.set(operand).step(text, at),
            Op::Consume => program.set(operand).step_back(text, at),
            Op::Assert => {
                let assertion = Assertion::ALL[detail as usize];
                assertion.holds_at(program.set(operand), text, at).then_some(at)
            }
            Op::Save => {
                self.write(operand, at)?;
                Some(at)
            }
            Op::Clear => {
                self.write(operand, UNSET)?;
                self.write(operand + 1, UNSET)?;
                Some(at)
            }
            Op::Define => {
                // In a lookbehind a value begins at its end.
                let begun = self.read(other);
                self.write(operand + cell::START, begun.min(at))?;
                self.write(operand + cell::END, begun.max(at))?;
                self.write(operand + cell::OWNER, detail as usize)?;
                Some(at)
            }
            Op::Recall | Op::RecallAscii | Op::RecallFolded => {
                self.recall(program, row, text, at)?
            }
            _ => None,
        };
        Ok(end.map(|end| (next, end)))
    }

    fn recall(
        &mut self,
        program: &Program<'_>,
        row: Row,
        text: &[u8],
        at: usize,
    ) -> Result<Option<usize>, Exceeded> {
        let Some((start, end)) = self.value(row.operand, row.other) else {
            return Ok(program.unset_is_empty.then_some(at));
        };
        let (value, backward) = (&text[start..end], row.detail == 1);
        self.meter.spend(value.len())?;
        Ok(match row.op {
            Op::RecallAscii => recall_ascii(value, text, at, backward),
            Op::RecallFolded => program.folding.recall(value, text, at, backward),
            _ => recall(value, text, at, backward),
        })
    }

    /// Sets [`key`](Self::key) to `head` and all else that the future of the path depends on.
    #[inline]
    pub fn describe(
        &mut self,
        program: &Program<'_>,
        key: u32,
        at: usize,
        head: [usize; 3],
    ) -> Result<(), Exceeded> {
        let (key, live) = program.key(key);
        self.key.clear();
        self.meter.reserve(&mut self.key, head.len() + 2 + 2 * key.live as usize)?;
        self.key.extend(head);
        if key.loops.0 < key.loops.1 {
            // An iteration is empty only if all inside it are, so a count says which are.
            self.key.push((key.loops.0..key.loops.1).filter(|&mark| self.read(mark) == at).count());
        }
        if key.target != NONE {
            self.key.push(self.read(key.target));
        }
        for (part, memory, variable) in live {
            match (part, self.value(memory, variable)) {
                (Part::Begun, _) => self.key.push(self.read(memory + cell::BEGUN)),
                (Part::Presence, value) => self.key.push(value.is_some().into()),
                (Part::Value, None) => self.key.extend([UNSET; 2]),
                (Part::Value, Some((start, end))) if start == end => self.key.extend([0; 2]),
                (Part::Value, Some((start, end))) => self.key.extend([start, end]),
            }
        }
        Ok(())
    }
}
