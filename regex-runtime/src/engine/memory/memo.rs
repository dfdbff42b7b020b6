//! What is known of the configurations that a search has visited.
//!
//! Outside atomic groups and lookarounds one bit is enough: the search ends at the first success, so
//! whatever it has visited has failed or is being tried. Inside one the search goes on after a
//! success, which must then be remembered too. Configurations that differ only in neighbouring
//! offsets share a *page*, with a bit for each.
//!
//! The memo is only a cache, and anything in it may be forgotten. What no later start can reach is
//! dropped, and it outgrows the text only while it is being hit and the search may be exponential.

use alloc::vec::Vec;
use core::ops::Range;

use static_regex_format::bytecode::Flag;

use super::probation::Probation;
use super::room::Room;
use crate::engine::backtrack::Entry;
use crate::engine::scratch::Cache;
use crate::engine::word_map::{Record, WordMap};
use crate::engine::{Budget, Program, Stop};

/// How many offsets share a page.
pub const PAGE: usize = usize::BITS as usize;

/// The index that ends a list.
pub const NIL: usize = usize::MAX;

/// The steps by which each hit lengthens the memo's turn.
const HIT_WAGE: i64 = 16;

/// The values of a record: the last start that can reach it, whether it is only a page of bits
/// without memories, and what it says.
const EXPIRY: usize = 0;
const IS_PLAIN: usize = 1;
const CONTENT: usize = 2;

/// How the first path from a configuration reaches its `Commit`.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Success {
    /// The address of the `Commit`.
    pub commit: u32,
    /// The offset there, unless the `Commit` rewinds.
    pub end: Option<usize>,
    /// What the path writes, as a range of [`Memo::writes`].
    pub writes: Range<usize>,
}

/// What a visit finds.
pub enum Visit {
    /// A new configuration, on this page.
    New(Record),
    Failed,
    Succeeded(Success),
}

/// One way for a subroutine to return.
#[derive(Clone, Copy, Debug)]
pub struct End {
    pub at: usize,
    /// The offset of the last `\K` on the way, if it is set.
    pub keep: usize,
    pub next: usize,
}

/// The visited configurations and the finished calls of the searches over one text.
#[derive(Debug)]
pub struct Memo {
    records: WordMap,
    room: Room,
    probation: Probation,
    /// The key at hand.
    pub key: Vec<usize>,
    /// Cells and slots with the values that successes leave in them.
    pub writes: Vec<Entry>,
    successes: Vec<Success>,
    /// The lists of the ends of calls.
    pub ends: Vec<End>,
    /// The first and the last end of each invocation, from the number `first_invocation` on.
    invocations: Vec<[usize; 2]>,
    first_invocation: usize,
    /// How many searches have begun, and the offset of the latest.
    pub search: (usize, usize),
    /// For each cell and slot, the length of `writes` just after it was last listed there.
    pub listed: Vec<usize>,
    /// The size past which it is worth looking for expired records.
    pruning_size: usize,
}

impl Cache for Memo {
    fn as_memo(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}

impl Memo {
    pub fn new(program: &Program<'_>, text: &[u8]) -> Self {
        Self {
            records: WordMap::default(),
            room: Room::new(program, text),
            probation: Probation::Passed,
            key: Vec::new(),
            writes: Vec::new(),
            successes: Vec::new(),
            ends: Vec::new(),
            invocations: Vec::new(),
            first_invocation: 0,
            search: (0, 0),
            listed: Vec::new(),
            pruning_size: if program.has(Flag::LooksFarBack) { usize::MAX } else { 0 },
        }
    }

    pub fn begin_search(&mut self, at: usize, probation: Probation) {
        (self.search, self.probation) = ((self.search.0 + 1, at), probation);
    }

    /// Drops what no path from `start` on can reach, once that is worth a pass.
    #[inline]
    pub fn begin_attempt(&mut self, start: usize) {
        self.probation.begin_attempt();
        self.end_invocations();
        if self.records.size() / 2 > self.pruning_size.max(1024) {
            self.retain(|values| values[EXPIRY] >= start, true);
            self.pruning_size = self.records.size();
        }
    }

    pub fn clear(&mut self) {
        self.retain(|_| false, false);
    }

    fn end_invocations(&mut self) {
        self.first_invocation += self.invocations.len();
        self.invocations.clear();
    }

    /// Keeps the records that pass `test`. Unless the lists `may_be_used` by those, they go.
    fn retain(&mut self, test: impl Fn(&[usize]) -> bool, may_be_used: bool) {
        let is_used = core::cell::Cell::new(false);
        self.records.retain(&|values| {
            is_used.set(is_used.get() || may_be_used && values[IS_PLAIN] == 0 && test(values));
            test(values)
        });
        if !is_used.get() {
            self.writes.clear();
            self.successes.clear();
            self.listed.fill(0);
            self.end_invocations();
            // A frame may still point into the ends, unless this is between attempts.
            if may_be_used {
                self.ends.clear();
            }
        }
    }

    /// The record of the key at hand, with `content` words that are 0 at first.
    #[inline]
    fn entry(
        &mut self,
        expiry: usize,
        is_plain: bool,
        content: usize,
        budget: &mut Budget,
    ) -> Result<Record, Stop> {
        let (record, _) = self.records.entry(&self.key, CONTENT + content, budget)?;
        self.records.values(record)[..CONTENT].copy_from_slice(&[expiry, is_plain.into()]);
        Ok(record)
    }

    fn note_hit(&mut self, budget: &mut Budget) {
        self.room.note_hit();
        self.probation = Probation::Passed;
        budget.earn(HIT_WAGE);
    }

    /// Visits the configuration at `at` on the page of the key at hand.
    #[inline]
    pub fn visit(
        &mut self,
        at: usize,
        expiry: usize,
        (is_plain, may_succeed): (bool, bool),
        budget: &mut Budget,
    ) -> Result<Visit, Stop> {
        self.probation.visit()?;
        let lists = size_of_val(&self.writes[..]) + size_of_val(&self.successes[..]);
        if self.room.is_full(self.records.size() + lists) {
            self.retain(|values| values[IS_PLAIN] != 0, false);
            self.room.keep(self.records.size());
        }
        let page = self.entry(expiry, is_plain, if may_succeed { 3 } else { 1 }, budget)?;
        let (bit, content) = (1 << (at % PAGE), &mut self.records.values(page)[CONTENT..]);
        let usual = match *content {
            [ref mut visited, ..] if *visited & bit == 0 => {
                *visited |= bit;
                return Ok(Visit::New(page));
            }
            [_, succeeded, usual] if succeeded & bit != 0 => Some(usual),
            _ => None,
        };
        self.note_hit(budget);
        let Some(usual) = usual else { return Ok(Visit::Failed) };
        self.key.push(bit);
        let own = self.records.get(&self.key).map(|record| self.records.values(record)[CONTENT]);
        Ok(Visit::Succeeded(self.successes[own.unwrap_or(usual)].clone()))
    }

    /// Records that the configuration at `at` on `page` leads to `success`. Neighbours mostly end
    /// alike, so only one that differs from the first of its page gets a record of its own.
    pub fn succeed(
        &mut self,
        page: Record,
        at: usize,
        success: Success,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if !self.records.holds(page) {
            return Ok(());
        }
        if self.successes.last() != Some(&success) {
            budget.push(&mut self.successes, success)?;
        }
        let (success, bit) = (self.successes.len() - 1, 1 << (at % PAGE));
        let [expiry, _, _, succeeded, usual] = self.records.values(page) else { return Ok(()) };
        if *succeeded == 0 {
            *usual = success;
        }
        *succeeded |= bit;
        if self.successes[*usual] != self.successes[success] {
            let expiry = *expiry;
            self.key.clear();
            self.key.extend_from_slice(self.records.key(page));
            self.key.push(bit);
            let own = self.entry(expiry, false, 1, budget)?;
            self.records.values(own)[CONTENT] = success;
        }
        Ok(())
    }

    /// The first end of the call with the key at hand, if one has been run to exhaustion.
    pub fn finished_call(&mut self, budget: &mut Budget) -> Option<usize> {
        let record = self.records.get(&self.key)?;
        self.note_hit(budget);
        Some(self.records.values(record)[CONTENT])
    }

    /// A number for a new invocation.
    pub fn invoke(&mut self, budget: &mut Budget) -> Result<usize, Stop> {
        budget.push(&mut self.invocations, [NIL; 2])?;
        Ok(self.first_invocation + self.invocations.len() - 1)
    }

    /// Adds to the ends of `invocation`, unless they have been forgotten.
    pub fn add_end(
        &mut self,
        invocation: usize,
        at: usize,
        keep: usize,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let Some(index) = invocation.checked_sub(self.first_invocation) else { return Ok(()) };
        budget.push(&mut self.ends, End { at, keep, next: NIL })?;
        let ([first, last], added) = (&mut self.invocations[index], self.ends.len() - 1);
        *self.ends.get_mut(*last).map_or(first, |end| &mut end.next) = added;
        *last = added;
        Ok(())
    }

    /// Records that the call with the key at hand has no more ends than `invocation` found.
    pub fn finish_call(
        &mut self,
        invocation: usize,
        expiry: usize,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if let Some(index) = invocation.checked_sub(self.first_invocation) {
            let record = self.entry(expiry, false, 1, budget)?;
            self.records.values(record)[CONTENT] = self.invocations[index][0];
        }
        Ok(())
    }
}
