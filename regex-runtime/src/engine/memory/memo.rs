//! What is known of the configurations that a search has visited.
//!
//! Outside atomic groups and lookarounds one bit is enough: the search ends at the first success,
//! so whatever it has visited has failed or is being tried. Inside one the search goes on after a
//! success, which must then be remembered too. Configurations that differ only in neighbouring
//! offsets share a *page*, with a bit for each.

use alloc::vec::Vec;
use core::ops::Range;

use super::machine::Machine;
use super::meter::Meter;
use super::table::{Record, Table};
use crate::engine::Exceeded;

/// How many offsets share a page.
pub const PAGE: usize = usize::BITS as usize;

/// The first word of a key that names one configuration of a page. No state has this number.
const WITHIN_PAGE: usize = usize::MAX;

/// One configuration.
#[derive(Clone, Copy, Debug)]
pub struct Configuration {
    page: Record,
    bit: usize,
}

/// How the first path from a configuration reaches its `Commit`.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Success {
    /// The state of the `Commit`.
    pub commit: u32,
    /// The offset there.
    pub end: usize,
    /// What the path writes, as a range of [`Memo::writes`].
    pub writes: Range<usize>,
}

/// What a visit finds.
pub enum Visit {
    New(Configuration),
    Failed,
    Succeeded(Success),
}

/// One way for a subroutine to return.
#[derive(Clone, Copy, Debug)]
pub struct Ending {
    pub at: usize,
    /// The offset of the last `\K` on the way, if it is set.
    pub keep: usize,
}

/// The visited configurations and the finished calls.
#[derive(Debug, Default)]
pub struct Memo {
    pub table: Table,
    /// Cells with the values that successes leave in them.
    pub writes: Vec<(u32, usize)>,
    /// The endings of every finished call.
    pub endings: Vec<Ending>,
    successes: Vec<Success>,
}

impl Memo {
    /// Visits the configuration at `at` on the page that `machine` has just described.
    #[inline]
    pub fn visit(
        &mut self,
        machine: &mut Machine,
        at: usize,
        may_succeed: bool,
    ) -> Result<Visit, Exceeded> {
        let initial: &[usize] = if may_succeed { &[0; 3] } else { &[0] };
        let (page, _) = self.table.entry(&machine.key, initial, &mut machine.meter)?;
        let bit = 1 << (at % PAGE);
        let [visited] = self.table.values(page);
        if *visited & bit == 0 {
            *visited |= bit;
            return Ok(Visit::New(Configuration { page, bit }));
        }
        if !may_succeed {
            return Ok(Visit::Failed);
        }
        let [_, succeeded, usual] = *self.table.values(page);
        if succeeded & bit == 0 {
            return Ok(Visit::Failed);
        }
        let own = self.table.get(&[WITHIN_PAGE, page, bit]);
        let success = own.map_or(usual, |record| self.table.values::<1>(record)[0]);
        Ok(Visit::Succeeded(self.successes[success].clone()))
    }

    /// Records that a visited configuration leads to `success`. Neighbours mostly end alike, so
    /// only one that differs from the first of its page gets a record of its own.
    pub fn succeed(
        &mut self,
        Configuration { page, bit }: Configuration,
        success: Success,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        if self.successes.last() != Some(&success) {
            meter.push(&mut self.successes, success)?;
        }
        let success = self.successes.len() - 1;
        let [_, succeeded, usual] = self.table.values(page);
        if *succeeded == 0 {
            *usual = success;
        }
        *succeeded |= bit;
        if self.successes[*usual] != self.successes[success] {
            self.table.entry(&[WITHIN_PAGE, page, bit], &[success], meter)?;
        }
        Ok(())
    }

    pub fn clear(&mut self) {
        self.table.clear();
        self.writes.clear();
        self.endings.clear();
        self.successes.clear();
    }
}
