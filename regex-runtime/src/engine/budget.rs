//! Counts what a search spends, against its tier's allowance and against the user's `Limits`.
//!
//! A *step* is about the work of one backtrack. Loops count down a small grant, and only when that
//! is gone are the books made up.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::LimitExceeded;

/// The steps before the first turn begins. Most searches end within them, and keep no books at all.
const STEPS_BEFORE_TURNS: u64 = 200;

/// A tier cannot go on: its turn is over, or the search has run into a limit.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// What the searches over one text may still spend.
#[derive(Debug)]
pub struct Budget {
    /// What is left of the grant.
    left: i64,
    batch: i64,
    /// What was left of the turn's allowance when the grant was made.
    balance: i64,
    /// What the turn began with, and the most that progress earns at a time. It is 0 before the
    /// first turn.
    allowance: i64,
    /// The steps that each kilobyte of progress earns.
    steps_per_kb: u32,
    is_fallback_turn: bool,
    exceeded: Option<LimitExceeded>,
    /// The offset up to which progress has been paid for.
    furthest: usize,
    /// The bytes of the latest tight loop.
    last_scan: usize,
    /// What the user's limits had left when the grant was made.
    steps: u64,
    bytes: usize,
}

impl Budget {
    /// An allowance that no search uses up, with room to add to it.
    pub(super) const ENDLESS: i64 = i64::MAX >> 8;
    pub(super) const UNLIMITED: Self = Self::new(u64::MAX, usize::MAX);

    pub(super) const fn new(steps: u64, bytes: usize) -> Self {
        let batch = if steps < STEPS_BEFORE_TURNS { steps } else { STEPS_BEFORE_TURNS } as i64;
        Self {
            left: batch,
            batch,
            balance: 0,
            allowance: 0,
            steps_per_kb: 0,
            is_fallback_turn: false,
            exceeded: None,
            furthest: 0,
            last_scan: 0,
            steps,
            bytes,
        }
    }

    /// Books some steps, to be checked later.
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) {
        self.left -= steps as i64;
    }

    /// Books `bytes` that were read in a tight loop and may be read again.
    #[inline(always)]
    pub fn reread(&mut self, bytes: usize) {
        self.spend(bytes / 8);
        self.last_scan = bytes;
    }

    /// How long the scan was that has run a turn into debt, at least.
    #[cfg(feature = "alloc")]
    pub(super) fn scanned(&self) -> i64 {
        (-self.balance).saturating_mul(8).max(self.last_scan as i64)
    }

    /// Books one step at the offset `at`, and checks all that is booked.
    #[inline(always)]
    pub fn step(&mut self, at: usize) -> Result<(), Stop> {
        self.left -= 1;
        self.check(at)
    }

    /// Checks all that is booked, where the search has come to the offset `at`.
    #[inline(always)]
    pub fn check(&mut self, at: usize) -> Result<(), Stop> {
        if self.left < 0 { self.renew(at) } else { Ok(()) }
    }

    #[cold]
    fn renew(&mut self, at: usize) -> Result<(), Stop> {
        self.settle().map_err(|_| Stop)?;
        let progress = at.saturating_sub(self.furthest) as u64;
        self.furthest = self.furthest.max(at);
        let earned = progress.saturating_mul(self.steps_per_kb.into()) / 1024;
        self.balance += earned.min(self.allowance as u64) as i64;
        self.begin_batch();
        if self.balance < 0 { Err(Stop) } else { Ok(()) }
    }

    #[inline(always)]
    fn begin_batch(&mut self) {
        self.batch = self.steps.min(self.balance.max(0) as u64) as i64;
        self.left = self.batch;
    }

    /// Makes up the books, and tells of any limit that has been passed.
    pub fn settle(&mut self) -> Result<(), LimitExceeded> {
        let spent = self.batch - self.left;
        (self.balance, self.batch, self.left) = (self.balance - spent, 0, 0);
        _ = self.charge(spent as u64);
        self.exceeded.map_or(Ok(()), Err)
    }

    /// How many steps the limit leaves, once the books are made up.
    pub fn steps_left(&self) -> u64 {
        self.steps
    }

    /// Books steps that count only against the user's limit.
    #[inline]
    pub(super) fn charge(&mut self, steps: u64) -> Result<(), Stop> {
        match self.steps.checked_sub(steps) {
            Some(left) => self.steps = left,
            None => return Err(self.exceed(LimitExceeded::Steps)),
        }
        Ok(())
    }

    /// Lengthens the turn.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn extend_turn(&mut self, steps: i64) {
        self.balance = Self::ENDLESS.min(self.balance + steps);
    }

    #[inline(always)]
    pub(super) fn has_begun(&self) -> bool {
        self.allowance != 0
    }

    #[inline(always)]
    pub(super) fn is_fallback_turn(&self) -> bool {
        self.is_fallback_turn
    }

    /// Whether it is the turn of attempts, and some of its grant is left.
    #[inline(always)]
    pub(super) fn allows_attempt(&self) -> bool {
        !self.is_fallback_turn && self.left >= 0
    }

    /// What the turn began with, and any debt that it has ended in.
    pub(super) fn turn_cost(&self) -> i64 {
        self.allowance - self.balance.min(0)
    }

    /// What progress from `at` has earned.
    pub(super) fn earned_since(&self, at: usize) -> i64 {
        (self.furthest.saturating_sub(at) as u64)
            .saturating_mul(self.steps_per_kb.into())
            .min(Self::ENDLESS as u64) as i64
            / 1024
    }

    /// Begins a turn, once the books are made up.
    #[inline(always)]
    pub(super) fn begin(&mut self, is_fallback_turn: bool, allowance: i64, steps_per_kb: u32) {
        (self.is_fallback_turn, self.steps_per_kb) = (is_fallback_turn, steps_per_kb);
        self.allowance = allowance.clamp(1, Self::ENDLESS);
        self.balance = self.allowance;
        self.begin_batch();
    }

    /// A budget for a side task, with its own allowance and the heap that this one has left.
    pub(super) fn with_allowance(&self, allowance: i64) -> Self {
        let mut budget = Self::new(u64::MAX, self.bytes);
        budget.begin(false, allowance, 0);
        budget
    }

    /// A budget with all that the limits have left, for a task that takes no turns and frees all that
    /// it allocates.
    #[cfg(feature = "alloc")]
    pub(super) fn for_task(&self) -> Self {
        let mut budget = Self::new(self.steps, self.bytes);
        budget.begin(false, Self::ENDLESS, 0);
        budget
    }

    /// Books what such a task has spent.
    #[cfg(feature = "alloc")]
    pub(super) fn end_task(&mut self, mut task: Self) -> Result<(), Stop> {
        let settled = task.settle();
        self.steps = task.steps;
        settled.map_err(|limit| self.exceed(limit))
    }

    #[cold]
    fn exceed(&mut self, limit: LimitExceeded) -> Stop {
        self.exceeded.get_or_insert(limit);
        Stop
    }

    /// Takes back a lack of heap, for a search that can do without. Returns whether there was one.
    #[inline]
    pub(super) fn clear_heap_error(&mut self) -> bool {
        self.exceeded.take_if(|limit| *limit == LimitExceeded::Bytes).is_some()
    }

    /// How many more bytes of heap may be held.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    /// Lets at most `bytes` be held, and returns how many to [`free`](Self::free) to undo that.
    #[inline]
    pub(super) fn cap_heap(&mut self, bytes: usize) -> usize {
        let withheld = self.bytes.saturating_sub(bytes);
        self.bytes -= withheld;
        withheld
    }

    /// Books a block of the heap.
    #[inline]
    pub fn allocate(&mut self, bytes: usize) -> Result<(), Stop> {
        match self.bytes.checked_sub(bytes) {
            Some(left) => self.bytes = left,
            None => return Err(self.exceed(LimitExceeded::Bytes)),
        }
        Ok(())
    }

    /// Books the end of a block.
    #[inline]
    pub fn free(&mut self, bytes: usize) {
        self.bytes += bytes;
    }
}

/// Every vector of a search grows through these.
#[cfg(feature = "alloc")]
impl Budget {
    #[inline]
    pub(super) fn push<T>(&mut self, items: &mut Vec<T>, item: T) -> Result<(), Stop> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    /// Lengthens or shortens `items`.
    pub(super) fn resize<T: Clone>(
        &mut self,
        items: &mut Vec<T>,
        len: usize,
        filler: T,
    ) -> Result<(), Stop> {
        self.reserve(items, len.saturating_sub(items.len()))?;
        items.resize(len, filler);
        Ok(())
    }

    /// Makes room for `more` items.
    #[inline]
    pub(super) fn reserve<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Stop> {
        if items.capacity() - items.len() < more { self.grow(items, more) } else { Ok(()) }
    }

    #[cold]
    fn grow<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Stop> {
        let old = items.capacity();
        let new = items.len().saturating_add(more).max(2 * old).max(256 / size_of::<T>());
        // While the items move, the old block and the new one are both held.
        self.allocate(new.saturating_mul(size_of::<T>()))?;
        items.reserve_exact(new - items.len());
        self.free(old * size_of::<T>());
        Ok(())
    }

    /// Frees a vector.
    #[inline]
    pub(super) fn release<T>(&mut self, items: Vec<T>) {
        self.free(items.capacity() * size_of::<T>());
    }
}
