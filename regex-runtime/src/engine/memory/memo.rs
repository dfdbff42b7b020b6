//! The *memo*: what is known of the configurations that a search has visited. A configuration is a join
//! of the program, an offset and the live variables. The memo is *hit* when one comes up again.
//!
//! Outside atomic groups and lookarounds one bit is enough: the search ends at the first success, so
//! whatever it has visited has failed or is being tried. Inside one the search goes on after a
//! success, which must then be remembered too. Configurations that differ only in neighbouring
//! offsets share a *page*, with a bit for each.
//!
//! The memo is only a cache, and anything in it may be forgotten. What no later start can reach is
//! dropped, and it outgrows the text only while it is being hit and the search may be exponential.

use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use static_regex_format::bytecode::Flag;

use super::call_visits::CallVisits;
use super::deadline::HitDeadline;
use super::ends::Ends;
use super::savings::Savings;
use super::size_policy::{Overflow, SizePolicy};
use crate::engine::backtrack::{Entry, Frame, FrameKind, Stack};
use crate::engine::scratch::Cache;
use crate::engine::word_map::{Record, WordMap};
use crate::engine::{Budget, Program, Stop};

/// How many offsets share a page.
pub const PAGE: usize = usize::BITS as usize;

/// A hit lengthens the memo's turn by a step for each so many units of time that it saves: three steps of
/// plain backtracking. That is more than it has earned yet, since later attempts save more by the same records.
const SAVED_PER_STEP: u16 = 24;

/// The most that one hit adds, so that the turn ends soon after the hits do.
const MAX_STEPS_PER_HIT: u16 = 64;

/// Records of up to twice this many bytes are not worth a search for expired ones.
const MIN_PRUNED: usize = 1024;

/// Stands for the page of a [`FrameKind::Visited`] frame once that has been dropped.
const DROPPED: Record = 0;

/// The values of a record: the last start that can reach it, the bits of its [`Join`], and what it says.
const EXPIRY: usize = 0;
const JOIN: usize = 1;
const CONTENT: usize = 2;

/// The last offset on the page of `at`.
pub const fn last_of_page(at: usize) -> usize {
    at | (PAGE - 1)
}

/// The kind of join that a record belongs to, as a bit. When the memo overflows, it keeps only the
/// kinds that have been hit.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Join(usize);

impl Join {
    /// A join without live variables, outside all atomic groups, lookarounds and subroutines. Its
    /// pages take a bit for each offset, and always stay.
    pub const PLAIN: Self = Self(1);
    /// One inside those, or a call. Its records refer to lists and to frames, so they cannot stay when others go.
    pub const INNER: Self = Self(0);

    /// Any other, at `address`. Several may share a bit.
    pub fn with_memories(address: u32) -> Self {
        Self(2 << (address % (usize::BITS - 1)))
    }
}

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
    /// A new configuration, with its page if a success must be recorded there.
    New(Option<Record>),
    Failed,
    Succeeded(Success),
}

/// The visited configurations and the finished calls of the searches over one text.
#[derive(Debug)]
pub struct Memo {
    records: WordMap,
    call_visits: CallVisits,
    size_policy: SizePolicy,
    deadline: HitDeadline,
    /// What hits are worth.
    pub savings: Savings,
    /// The key of the configuration or the call that is being looked up.
    pub key: Vec<usize>,
    /// Cells and slots with the values that successes leave in them.
    pub writes: Vec<Entry>,
    successes: Vec<Success>,
    /// The lists of the ends of calls.
    pub ends: Ends,
    /// The bits of the joins that have been hit.
    useful_joins: usize,
    /// How many searches have begun, and the offset of the latest.
    pub search: (usize, usize),
    /// For each cell and slot, the length of `writes` just after it was last listed there.
    pub listed: Vec<usize>,
    /// The size past which it is worth looking for expired records.
    pruning_size: usize,
    /// Where the latest attempt began.
    last_start: usize,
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
            call_visits: CallVisits::default(),
            size_policy: SizePolicy::new(program, text),
            deadline: HitDeadline::Lifted,
            savings: Savings::new(),
            key: Vec::new(),
            writes: Vec::new(),
            successes: Vec::new(),
            ends: Ends::default(),
            useful_joins: 0,
            search: (0, 0),
            listed: Vec::new(),
            pruning_size: if program.has(Flag::LooksFarBack) { usize::MAX } else { 0 },
            last_start: 0,
        }
    }

    pub fn begin_search(&mut self, at: usize, deadline: HitDeadline) {
        (self.search, self.deadline) = ((self.search.0 + 1, at), deadline);
    }

    /// Drops what has expired, once that is worth a pass. The records of the attempt before stay, since a
    /// value that is known by its bytes can come up again at `start`.
    #[inline]
    pub fn begin_attempt(&mut self, start: usize) {
        self.deadline.begin_attempt();
        self.ends.restart_invocations();
        self.call_visits.clear();
        if self.records.size() / 2 > self.pruning_size.max(MIN_PRUNED) {
            let last_start = self.last_start;
            self.retain(|values| values[EXPIRY] >= last_start);
            self.pruning_size = self.records.size();
        }
        self.last_start = start;
    }

    pub fn clear(&mut self) {
        self.retain(|_| false);
        self.call_visits.clear();
    }

    /// Keeps the records that pass `test`, and the lists if those may use them. No frame may be left.
    fn retain(&mut self, test: impl Fn(&[usize]) -> bool) {
        let uses_lists = Cell::new(false);
        self.records.retain(&|values| {
            uses_lists.set(uses_lists.get() || Join(values[JOIN]) == Join::INNER && test(values));
            test(values)
        });
        if !uses_lists.get() {
            self.clear_successes();
            self.ends.clear();
        }
    }

    fn clear_successes(&mut self) {
        self.writes.clear();
        self.successes.clear();
        self.listed.fill(0);
    }

    #[inline]
    fn size(&self) -> usize {
        let successes = size_of_val(&self.writes[..]) + size_of_val(&self.successes[..]);
        self.records.size() + self.call_visits.size() + successes + self.ends.size()
    }

    /// Makes room for one more visit, in the middle of an attempt that has these `frames`.
    #[inline]
    pub fn make_room<const INLINE: usize>(
        &mut self,
        frames: &mut Stack<Frame, INLINE>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        self.deadline.visit()?;
        self.call_visits.prune(frames, budget)?;
        let kept = match self.size_policy.admit(self.size()) {
            None => return Ok(()),
            Some(Overflow::KeepUseful) => Join::PLAIN.0 | self.useful_joins,
            Some(Overflow::Empty) => Join::PLAIN.0,
        };
        self.records.retain(&|values| values[JOIN] & kept != 0);
        forget_pages(frames);
        self.call_visits.clear();
        self.clear_successes();
        self.ends.collect(frames, budget)?;
        // Going through the frames must cost no more than filling the memo does.
        self.size_policy.keep(self.size() + frames.height);
        Ok(())
    }

    /// The record of the key at hand, with `content` words that are 0 at first.
    #[inline]
    fn entry(
        &mut self,
        expiry: usize,
        join: Join,
        content: usize,
        budget: &mut Budget,
    ) -> Result<Record, Stop> {
        let (record, _) = self.records.entry(&self.key, CONTENT + content, budget)?;
        self.records.values(record)[..CONTENT].copy_from_slice(&[expiry, join.0]);
        Ok(record)
    }

    fn note_hit(&mut self, join: Join) {
        self.useful_joins |= join.0;
        self.size_policy.note_hit(join == Join::INNER);
    }

    /// Lengthens the turn by the time that a hit of the join at `address` has saved.
    #[inline]
    pub fn credit_hit(&mut self, address: u32, budget: &mut Budget) {
        let steps = (self.savings.hit(address) / SAVED_PER_STEP).min(MAX_STEPS_PER_HIT);
        self.deadline.pay_for(steps.into());
        budget.extend_turn(steps.into());
    }

    /// Visits the configuration at `at` on the page of the key at hand.
    ///
    /// A page has a word with a bit for each visited offset. If it `may_succeed`, it has two more:
    /// the bits of those that have succeeded, and the index of their usual [`Success`].
    #[inline]
    pub fn visit(
        &mut self,
        at: usize,
        expiry: usize,
        (join, may_succeed): (Join, bool),
        budget: &mut Budget,
    ) -> Result<Visit, Stop> {
        let page = self.entry(expiry, join, if may_succeed { 3 } else { 1 }, budget)?;
        let (bit, content) = (1 << (at % PAGE), &mut self.records.values(page)[CONTENT..]);
        let usual = match *content {
            [ref mut visited, ..] if *visited & bit == 0 => {
                *visited |= bit;
                return Ok(Visit::New(may_succeed.then_some(page)));
            }
            [_, succeeded, usual] if succeeded & bit != 0 => Some(usual),
            _ => None,
        };
        self.note_hit(join);
        let Some(usual) = usual else { return Ok(Visit::Failed) };
        self.key.push(bit);
        let own = self.records.get(&self.key).map(|record| self.records.values(record)[CONTENT]);
        Ok(Visit::Succeeded(self.successes[own.unwrap_or(usual)].clone()))
    }

    /// The same inside a subroutine, where a configuration can only have failed.
    #[inline]
    pub fn visit_in_call(
        &mut self,
        at: usize,
        invocation: usize,
        budget: &mut Budget,
    ) -> Result<Visit, Stop> {
        if self.call_visits.visit(&self.key, invocation, 1 << (at % PAGE), budget)? {
            return Ok(Visit::New(None));
        }
        self.note_hit(Join::INNER);
        Ok(Visit::Failed)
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
        if page == DROPPED {
            return Ok(());
        }
        if self.successes.last() != Some(&success) {
            budget.push(&mut self.successes, success)?;
        }
        let (success, bit) = (self.successes.len() - 1, 1 << (at % PAGE));
        let [_, _, _, succeeded, usual] = self.records.values(page) else { return Ok(()) };
        if *succeeded == 0 {
            *usual = success;
        }
        *succeeded |= bit;
        if self.successes[*usual] != self.successes[success] {
            self.key.clear();
            self.key.extend_from_slice(self.records.key(page));
            self.key.push(bit);
            // Without this record the page would give its usual success, so it must last as long as the
            // page can. A later visit may put off the page's expiry as far as its last offset.
            let own = self.entry(last_of_page(at), Join::INNER, 1, budget)?;
            self.records.values(own)[CONTENT] = success;
        }
        Ok(())
    }

    /// The first end of the call with the key at hand, if one has been run to exhaustion.
    pub fn finished_call(&mut self) -> Option<usize> {
        let record = self.records.get(&self.key)?;
        self.note_hit(Join::INNER);
        Some(self.records.values(record)[CONTENT])
    }

    /// Records that the call with the key at hand has no more ends than `invocation` found.
    pub fn finish_call(
        &mut self,
        invocation: usize,
        expiry: usize,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if let Some(first) = self.ends.first(invocation) {
            let record = self.entry(expiry, Join::INNER, 1, budget)?;
            self.records.values(record)[CONTENT] = first;
        }
        Ok(())
    }
}

/// Tells `frames` that their pages have gone, as all those of [`Join::INNER`] do at an overflow.
#[cold]
fn forget_pages<const INLINE: usize>(frames: &mut Stack<Frame, INLINE>) {
    for index in 0..frames.height {
        if let Frame { kind: FrameKind::Visited, detail: page, .. } = frames.at(index) {
            *page = DROPPED;
        }
    }
}

#[cfg(test)]
mod tests {
    /// The first branch is exponential without the memo. The second fills the memo with configurations
    /// that never come up again, and so has it emptied. The third then succeeds in the same lookahead.
    #[test]
    fn a_lookahead_succeeds_after_its_pages_were_dropped() {
        let regex =
            static_regex::regex!(r"^(?=(?:x|xy|y)*(?:(a|aa)+\1!|a{40}(\w+)(\w+)b*\2\3!|a)(\w*)\.)");
        let text = ["xy", &"a".repeat(40), &"bcdefghijklmnopqrstuvw".repeat(4), "."].concat();
        let groups = regex.captures(&text).unwrap();
        assert_eq!((groups.get(2), &groups[4]), (None, &text[3..text.len() - 1]));
    }
}
