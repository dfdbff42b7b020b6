//! The states of the lazy DFA, and the making of its transitions by Pike's VM.
//!
//! A state is a list of threads, what assertions see behind it, and whether a match may still start.
//! In place of its start a thread has a *generation*: the rank of that start among those of the list.

use alloc::vec::Vec;

use static_regex_format::bytecode::{Flag, WorkspaceSize};

use super::columns::{Columns, UNCACHED, Unit};
use crate::engine::simulation::threads::{DEAD_END, HEAD, Threads};
use crate::engine::word_map::{Record, WordMap};
use crate::engine::{Budget, Program, Stop, utf8};

/// The words of a thread, whose one slot is its generation.
const WIDTH: usize = HEAD + 1;

/// The most bytes of states and transitions. When there are more, all are forgotten.
const MAX_BYTES: usize = 1 << if usize::BITS < 32 { 13 } else { 22 };

/// What making a transition costs besides its threads, in steps.
const TRANSITION_STEPS: usize = 24;

/// In `States::details`, how many words of a transition come before its sources: the fields of [`Details`]
/// in order, and then how many sources there are.
const DETAILS_HEAD: usize = 5;

/// A state, as the index of its row's first cell.
pub type State = u32;

/// A state, and flags for what happens on the way there.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Cell(pub u32);

impl Cell {
    pub const UNKNOWN: Self = Self(u32::MAX);
    /// A match ends before the end of the unit.
    pub const MATCHES: u32 = 1 << 31;
    /// No thread is left that could match, and none will start.
    pub const DONE: u32 = 1 << 30;
    /// There is no thread at all, but more may start.
    pub const IDLE: u32 = 1 << 29;

    #[inline(always)]
    pub fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }

    #[inline(always)]
    pub fn state(self) -> State {
        self.0 & (Self::IDLE - 1)
    }
}

/// What else is known of a transition.
#[derive(Clone, Copy, Debug)]
pub struct Details<'a> {
    /// How many generations there were before. One that starts inside the unit is numbered on from
    /// there by its offset.
    pub generations: usize,
    /// If a match ends: its offset in the unit, and its generation.
    pub matched: (usize, usize),
    /// If so, the state in which a search that starts there has the surviving threads as dead ends.
    pub resumed: Cell,
    /// For each generation of the next state, the one that it was.
    pub sources: &'a [u32],
}

/// The states and the transitions that have been made so far.
#[derive(Debug)]
pub struct States {
    pub columns: Columns,
    /// A row of `stride` cells for each state.
    pub cells: Vec<Cell>,
    /// For each cell, where its details start in `details`.
    detail_offsets: Vec<u32>,
    details: Vec<u32>,
    stride: usize,
    /// Maps the key of a state to the state. A key is a word that is 0 unless a match may start,
    /// the context of assertions, and the threads.
    keys: WordMap,
    /// The record in `keys` of each state.
    records: Vec<Record>,
    /// The state that has no threads after each ASCII byte, once that is known.
    idle_after: [Cell; 128],
    /// States that keep their meaning when all others are forgotten.
    pub kept: [Cell; 2],
    max_bytes: usize,
    key: Vec<usize>,
    /// The working memory of Pike's VM.
    memory: Vec<usize>,
}

impl States {
    pub fn new(program: &Program<'_>, budget: &mut Budget) -> Result<Self, Stop> {
        let (size, mut memory) = (WorkspaceSize::of_threads(program.code, usize::MAX), Vec::new());
        budget.resize(
            &mut memory,
            usize::try_from(size.fixed + size.per_slot).unwrap_or(usize::MAX),
            0,
        )?;
        Ok(Self {
            columns: Columns::new(program, budget)?,
            cells: Vec::new(),
            detail_offsets: Vec::new(),
            details: Vec::new(),
            stride: 16,
            keys: WordMap::default(),
            records: Vec::new(),
            idle_after: [Cell::UNKNOWN; 128],
            kept: [Cell::UNKNOWN; 2],
            // A vector that doubles holds three times its content for a moment.
            max_bytes: MAX_BYTES.min(budget.bytes() / 4),
            key: Vec::new(),
            memory,
        })
    }

    /// The state in which a search starts at `at`.
    #[inline]
    pub fn idle(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        at: usize,
        budget: &mut Budget,
    ) -> Result<State, Stop> {
        let previous = text.get(at.wrapping_sub(1)).map_or(usize::MAX, |&byte| byte.into());
        if let Some(cell) = self.idle_after.get(previous).filter(|&&cell| cell != Cell::UNKNOWN) {
            return Ok(cell.state());
        }
        self.begin_key(program, text, at, true, budget)?;
        let cell = self.intern(budget)?;
        self.idle_after.get_mut(previous).into_iter().for_each(|known| *known = cell);
        Ok(cell.state())
    }

    /// The index of the cell of `state` for the unit at `at`, that cell, and the unit's length. Any
    /// state that is not in `kept` may lose its meaning.
    #[inline(always)]
    pub fn transition(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        state: State,
        at: usize,
        budget: &mut Budget,
    ) -> Result<(usize, Cell, usize), Stop> {
        let index = state as usize
            + text.get(at).map_or(UNCACHED, |&byte| self.columns.of_byte[usize::from(byte)].into());
        match self.cells[index] {
            Cell::UNKNOWN => self.any_transition(program, text, state, at, budget),
            cell => Ok((index, cell, 1)),
        }
    }

    #[inline(never)]
    fn any_transition(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        mut state: State,
        at: usize,
        budget: &mut Budget,
    ) -> Result<(usize, Cell, usize), Stop> {
        let unit = self.columns.unit(program, text, at, &mut self.key, budget)?;
        if self.columns.count > self.stride {
            state = self.forget(state, budget)?;
        }
        let mut cell = self.cells[state as usize + unit.column];
        if cell == Cell::UNKNOWN {
            if self.keys.size() + 8 * self.cells.len() + 4 * self.details.len() > self.max_bytes {
                state = self.forget(state, budget)?;
            }
            cell = self.make(program, text, state, (at, unit), budget)?;
        }
        Ok((state as usize + unit.column, cell, unit.len))
    }

    /// The details of the cell at `index`.
    #[inline(always)]
    pub fn details(&self, index: usize) -> Details<'_> {
        let words = &self.details[self.detail_offsets[index] as usize..];
        Details {
            generations: words[0] as usize,
            matched: (words[1] as usize, words[2] as usize),
            resumed: Cell(words[3]),
            sources: &words[DETAILS_HEAD..][..words[4] as usize],
        }
    }

    /// The state at `to` of the dead ends that are in `state` at `from`.
    #[cold]
    pub fn catch_up(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        state: State,
        (from, to): (usize, usize),
        budget: &mut Budget,
    ) -> Result<State, Stop> {
        let mut memory = core::mem::take(&mut self.memory);
        let mut threads = Threads::new(program, text, 0..1, &mut memory);
        threads.load(self.threads_of(state));
        for at in from..to {
            if threads.rows().is_empty() {
                break;
            }
            threads.step(at, None, false);
        }
        let cell = self.intern_threads(program, text, to, true, threads.rows(), budget);
        self.memory = memory;
        Ok(cell?.state())
    }

    fn key_of(&self, state: State) -> &[usize] {
        self.keys.key(self.records[state as usize / self.stride])
    }

    fn threads_of(&self, state: State) -> &[usize] {
        &self.key_of(state)[1 + self.columns.context_len()..]
    }

    /// Makes the transition of `state` on `unit` by Pike's VM, and caches it.
    #[cold]
    fn make(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        state: State,
        (at, unit): (usize, Unit),
        budget: &mut Budget,
    ) -> Result<Cell, Stop> {
        let mut memory = core::mem::take(&mut self.memory);
        let cell = self.make_with(
            Threads::new(program, text, 0..1, &mut memory),
            (program, text),
            state,
            (at, unit),
            budget,
        );
        self.memory = memory;
        if unit.column != UNCACHED {
            self.cells[state as usize + unit.column] = cell?;
        }
        cell
    }

    fn make_with(
        &mut self,
        mut threads: Threads<'_, '_>,
        (program, text): (&Program<'_>, &[u8]),
        state: State,
        (at, unit): (usize, Unit),
        budget: &mut Budget,
    ) -> Result<Cell, Stop> {
        threads.load(self.threads_of(state));
        let generations = threads.rows().last().map_or(0, |last| last.wrapping_add(1));
        let (mut may_start, mut matched) = (self.key_of(state)[0] != 0, None);
        for offset in 0..unit.len.max(1) {
            let splits_char =
                program.has(Flag::Utf8) && unit.len > 0 && utf8::is_continuation(text[at + offset]);
            let seed = (may_start && !splits_char).then_some(generations + offset);
            if let Some(generation) = threads.step(at + offset, seed, true) {
                (may_start, matched) = (false, Some((offset, generation)));
            }
        }
        budget.spend(TRANSITION_STEPS + threads.work);

        let (first, rows) = (self.details.len(), threads.rows());
        let (offset, generation) = matched.unwrap_or_default();
        budget.reserve(&mut self.details, DETAILS_HEAD + rows.len() / WIDTH)?;
        self.details.extend([
            generations as u32,
            offset as u32,
            generation as u32,
            Cell::UNKNOWN.0,
            0,
        ]);
        // The generations that survive are numbered anew from 0, and their old numbers are the sources.
        for row in rows.chunks_exact_mut(WIDTH).filter(|row| row[HEAD] != DEAD_END) {
            if self.details.len() == first + DETAILS_HEAD
                || self.details.last() != Some(&(row[HEAD] as u32))
            {
                self.details.push(row[HEAD] as u32);
                self.details[first + 4] += 1;
            }
            row[HEAD] = self.details[first + 4] as usize - 1;
        }
        self.detail_offsets[state as usize + unit.column] = first as u32;
        let cell = self.intern_threads(
            program,
            text,
            at + unit.len,
            may_start && unit.len > 0,
            rows,
            budget,
        )?;
        if matched.is_none() {
            return Ok(cell);
        }
        // For the next search the survivors are dead ends, which wait out the rest of the unit.
        for row in rows.chunks_exact_mut(WIDTH) {
            (row[HEAD - 1], row[HEAD]) = (row[HEAD - 1] + unit.len - offset, DEAD_END);
        }
        self.details[first + 3] =
            self.intern_threads(program, text, at + offset, true, rows, budget)?.0;
        Ok(Cell(cell.0 | Cell::MATCHES))
    }

    fn begin_key(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        at: usize,
        may_start: bool,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        self.key.clear();
        budget.push(&mut self.key, usize::from(may_start) << usize::from(at == 0))?;
        self.columns.describe_context(program, text, at, &mut self.key, budget)
    }

    fn intern_threads(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        at: usize,
        may_start: bool,
        rows: &[usize],
        budget: &mut Budget,
    ) -> Result<Cell, Stop> {
        self.begin_key(program, text, at, may_start, budget)?;
        budget.reserve(&mut self.key, rows.len())?;
        self.key.extend_from_slice(rows);
        self.intern(budget)
    }

    /// The state of the key at hand.
    fn intern(&mut self, budget: &mut Budget) -> Result<Cell, Stop> {
        let (record, is_new) = self.keys.entry(&self.key, 1, budget)?;
        if is_new {
            let state = self.cells.len();
            self.keys.values(record)[0] = state;
            budget.push(&mut self.records, record)?;
            budget.resize(&mut self.cells, state + self.stride, Cell::UNKNOWN)?;
            budget.resize(&mut self.detail_offsets, state + self.stride, 0)?;
        }
        let flags = match (self.key[0] != 0, self.key[1 + self.columns.context_len()..].last()) {
            (true, None) => Cell::IDLE,
            (false, None | Some(&DEAD_END)) => Cell::DONE,
            _ => 0,
        };
        Ok(Cell(self.keys.values(record)[0] as u32 | flags))
    }

    /// Starts afresh, with rows that are wide enough. Returns what `state` has become.
    #[cold]
    fn forget(&mut self, state: State, budget: &mut Budget) -> Result<State, Stop> {
        let kept = [self.kept[0], self.kept[1], Cell(state)];
        let records = kept.map(|cell| {
            (cell != Cell::UNKNOWN).then(|| self.records[cell.state() as usize / self.stride])
        });
        let old = core::mem::take(&mut self.keys);
        self.stride = self.columns.count.next_power_of_two().max(self.stride);
        self.cells.clear();
        self.detail_offsets.clear();
        self.details.clear();
        self.records.clear();
        self.idle_after.fill(Cell::UNKNOWN);
        let mut renamed = [Cell::UNKNOWN; 3];
        for (cell, record) in renamed.iter_mut().zip(records) {
            let Some(key) = record.map(|record| old.key(record)) else { continue };
            self.key.clear();
            budget.reserve(&mut self.key, key.len())?;
            self.key.extend_from_slice(key);
            *cell = self.intern(budget)?;
        }
        old.release(budget);
        self.kept = [renamed[0], renamed[1]];
        Ok(renamed[2].state())
    }
}
