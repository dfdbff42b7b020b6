//! What one search leaves for the next, so that iteration neither restarts nor goes quadratic.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use core::fmt;
use core::mem::ManuallyDrop;
#[cfg(feature = "alloc")]
use core::panic::{RefUnwindSafe, UnwindSafe};

#[cfg(feature = "alloc")]
use super::Stop;
#[cfg(feature = "alloc")]
use super::memory::Memo;
use super::simulation::DeadEnds;
#[cfg(feature = "alloc")]
use super::simulation::LazyDfa;
use super::{Budget, Candidates};

/// State shared by the searches of one engine over one text, each starting at or after the end of
/// the match before. Making and dropping one costs a few stores.
pub struct Scratch {
    /// The prefilter's progress.
    pub candidates: Candidates,
    /// What the searches may still spend.
    pub budget: Budget,
    /// The threads that Pike's VM has run to their failure.
    pub(super) dead_ends: Option<DeadEnds>,
    /// What a fallback keeps on the heap: a lazy DFA or a memo. Its type is left open so that a
    /// program links only the code that drops its own.
    #[cfg(feature = "alloc")]
    pub(super) cache: Option<Box<dyn Cache>>,
}

/// What a [`Scratch`] can keep, and still go wherever an iterator may.
#[cfg(feature = "alloc")]
pub(super) trait Cache: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn as_lazy_dfa(&mut self) -> Option<&mut LazyDfa> {
        None
    }

    fn as_memo(&mut self) -> Option<&mut Memo> {
        None
    }
}

/// What is in `cache`, which `make` makes if there is nothing yet.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn cached<'c, T: Cache + 'static>(
    cache: &'c mut Option<Box<dyn Cache>>,
    budget: &mut Budget,
    make: impl FnOnce(&mut Budget) -> Result<T, Stop>,
) -> Result<&'c mut dyn Cache, Stop> {
    #[cold]
    fn boxed<T: Cache + 'static>(
        budget: &mut Budget,
        make: impl FnOnce(&mut Budget) -> Result<T, Stop>,
    ) -> Result<Box<dyn Cache>, Stop> {
        budget.allocate(size_of::<T>())?;
        Ok(Box::new(make(budget)?))
    }
    match cache {
        Some(cache) => Ok(&mut **cache),
        None => Ok(&mut **cache.insert(boxed(budget, make)?)),
    }
}

impl Scratch {
    /// The state before the first of several searches.
    #[inline]
    pub fn new() -> Self {
        Self::with(Candidates::new(true))
    }

    #[inline]
    fn with(candidates: Candidates) -> Self {
        Self {
            candidates,
            budget: Budget::UNLIMITED,
            dead_ends: None,
            #[cfg(feature = "alloc")]
            cache: None,
        }
    }

    /// Prepares for the same engine's searches of another text, without limits.
    #[cfg(feature = "std")]
    pub(crate) fn forget_text(&mut self) {
        let (mut cache, bytes) = (self.cache.take(), self.budget.bytes());
        *self = Self::new();
        if let Some(dfa) = cache.as_mut().and_then(|cache| cache.as_lazy_dfa()) {
            dfa.forget_text();
            (self.cache, self.budget) = (cache, Budget::new(u64::MAX, bytes));
        }
    }

    /// Runs a search that has no successor.
    #[inline(always)]
    pub fn for_one<T>(search: impl FnOnce(&mut Self) -> T) -> T {
        // Only the cache needs dropping, and most searches have none. Testing that here spares a call.
        let mut scratch = ManuallyDrop::new(Self::with(Candidates::new(false)));
        let result = search(&mut scratch);
        #[cfg(feature = "alloc")]
        drop(scratch.cache.take());
        result
    }
}

impl Default for Scratch {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Scratch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scratch").finish_non_exhaustive()
    }
}
