//! Counts the steps and the heap that a search spends, against two bounds: the *allowance* of the
//! current turn (see `turns`), and the user's `Limits`.
//!
//! A *step* is about the work of one backtrack. A hot loop only counts down a *batch* of steps,
//! which is the lesser of what the two bounds leave. When that runs out, [`Budget::settle`] deducts
//! it from both.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::LimitExceeded;

/// The first batch. Most searches end within it, and so never set up a turn.
const STEPS_BEFORE_TURNS: u64 = 200;

/// The search cannot go on as it is: its turn is over, or it has run into a limit.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// A tight loop reads this many bytes in the time of a step.
pub(super) const BYTES_PER_STEP: usize = 8;

/// What the searches over one text may still spend.
#[derive(Debug)]
pub struct Budget {
    /// What is left of the batch. It is negative once that is overspent.
    left: i64,
    /// The steps that the batch began with.
    batch: i64,
    /// What was left of the turn's allowance when the batch began. It is negative once that is
    /// overspent.
    balance: i64,
    /// What the turn began with, and the most that progress adds at a time. It is 0 before the
    /// first turn.
    allowance: i64,
    /// The steps that each kilobyte of progress through the text adds to the turn.
    steps_per_kb: u32,
    is_fallback_turn: bool,
    /// The first of the user's limits that has been passed.
    exceeded: Option<LimitExceeded>,
    /// The offset up to which progress has been counted.
    furthest: usize,
    /// The bytes of the latest tight loop.
    last_scan: usize,
    /// What the user's limit on steps had left when the batch began.
    steps: u64,
    /// How many more bytes of heap may be held.
    bytes: usize,
}

impl Budget {
    /// An allowance that no search uses up, with room to add to it.
    pub(super) const ENDLESS: i64 = i64::MAX >> 8;
    pub(super) const UNLIMITED: Self = Self::new(u64::MAX, usize::MAX);

    #[inline]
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

    /// Counts some steps, to be checked later.
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) {
        self.left -= steps as i64;
    }

    /// Counts `bytes` that were read in a tight loop and may be read again.
    #[inline(always)]
    pub fn spend_bytes(&mut self, bytes: usize) {
        self.spend(bytes / BYTES_PER_STEP);
        self.last_scan = bytes;
    }

    /// At least how many bytes the scan has read that overspent the turn.
    #[cfg(feature = "alloc")]
    pub(super) fn scanned(&self) -> i64 {
        (-self.balance).saturating_mul(BYTES_PER_STEP as i64).max(self.last_scan as i64)
    }

    /// Counts one step, and then does as [`Self::check`].
    #[inline(always)]
    pub fn step(&mut self, at: usize) -> Result<(), Stop> {
        self.left -= 1;
        self.check(at)
    }

    /// Stops the search, which has come to the offset `at`, if its turn is over or a limit is
    /// passed.
    #[inline(always)]
    pub fn check(&mut self, at: usize) -> Result<(), Stop> {
        if self.left < 0 { self.renew(at) } else { Ok(()) }
    }

    /// Settles the batch that has run out, adds what progress up to `at` earns, and begins the
    /// next.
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

    /// Deducts what the batch has spent from the turn and the limits, and tells of any limit that
    /// has been passed.
    pub fn settle(&mut self) -> Result<(), LimitExceeded> {
        let spent = self.batch - self.left;
        // An overspent batch stays so, or an iteration that settles after each match would never end
        // its turn.
        self.left = self.left.min(0);
        (self.balance, self.batch) = (self.balance - spent, self.left);
        _ = self.charge(spent as u64);
        self.exceeded.map_or(Ok(()), Err)
    }

    /// How many steps the limit leaves, after [`Self::settle`].
    pub fn steps_left(&self) -> u64 {
        self.steps
    }

    /// A clock that counts the steps spent. It wraps.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn clock(&self) -> usize {
        ((self.batch - self.left) as usize).wrapping_sub(self.steps as usize)
    }

    /// Counts steps against the user's limit, but not against the turn.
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

    /// Whether the first turn has begun.
    #[inline(always)]
    pub(super) fn has_begun(&self) -> bool {
        self.allowance != 0
    }

    #[inline(always)]
    pub(super) fn is_fallback_turn(&self) -> bool {
        self.is_fallback_turn
    }

    /// Whether it is the turn of attempts, and the batch is not overspent.
    #[inline(always)]
    pub(super) fn allows_attempt(&self) -> bool {
        !self.is_fallback_turn && self.left >= 0
    }

    /// What the turn began with, plus what it has overspent.
    pub(super) fn turn_cost(&self) -> i64 {
        self.allowance - self.balance.min(0)
    }

    /// The steps that the progress from the offset `at` on has added to the turn.
    pub(super) fn earned_since(&self, at: usize) -> i64 {
        (self.furthest.saturating_sub(at) as u64)
            .saturating_mul(self.steps_per_kb.into())
            .min(Self::ENDLESS as u64) as i64
            / 1024
    }

    /// Begins a turn. The one before must be settled.
    #[inline(always)]
    pub(super) fn begin(&mut self, is_fallback_turn: bool, allowance: i64, steps_per_kb: u32) {
        (self.is_fallback_turn, self.steps_per_kb) = (is_fallback_turn, steps_per_kb);
        self.allowance = allowance.clamp(1, Self::ENDLESS);
        self.balance = self.allowance;
        self.begin_batch();
    }

    /// A separate budget of `allowance` steps, with the heap that this one has left.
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

    /// Deducts what such a task has spent.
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

    /// Forgets that the limit on heap was passed, for a search that can go on without. Returns
    /// whether it was.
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

    /// Counts a block of the heap as held, if the limit allows it.
    #[inline]
    pub fn allocate(&mut self, bytes: usize) -> Result<(), Stop> {
        match self.bytes.checked_sub(bytes) {
            Some(left) => self.bytes = left,
            None => return Err(self.exceed(LimitExceeded::Bytes)),
        }
        Ok(())
    }

    /// Counts a block as given back.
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
        /// The first block is this large, which spares a vector its first few moves.
        const MIN_BYTES: usize = 256;
        let old = items.capacity();
        let new = items.len().saturating_add(more).max(2 * old).max(MIN_BYTES / size_of::<T>());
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
