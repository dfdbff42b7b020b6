//! What one search leaves for the next, so that iteration neither restarts nor goes quadratic.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use core::mem::ManuallyDrop;

use super::Candidates;

/// State shared by searches of one engine over one text, each starting at or after the end of the
/// match before. Making and dropping one costs a few stores.
#[derive(Debug, Default)]
pub struct Scratch {
    /// The prefilter's progress.
    pub candidates: Candidates,
    /// Work that a fast path has spent on reading text that it will have to read again.
    pub wasted: usize,
    /// Whether the last search ended with the fast path still in debt.
    pub sweeping: bool,
    /// Automaton states that an earlier search ran to their death.
    pub doomed: Option<Doomed>,
    /// The configurations that a memory automaton has visited.
    #[cfg(feature = "alloc")]
    pub memory: super::memory::Carried,
}

impl Scratch {
    /// The state before the first search.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs a search that has no successor.
    #[inline(always)]
    pub fn for_one<T>(search: impl FnOnce(&mut Self) -> T) -> T {
        // The drop glue is a call, which would keep even an untouched scratch from being optimised
        // away.
        let mut scratch = ManuallyDrop::new(Self::new());
        let result = search(&mut scratch);
        if scratch.may_own_heap() {
            ManuallyDrop::into_inner(scratch);
        }
        result
    }

    #[inline(always)]
    fn may_own_heap(&self) -> bool {
        #[cfg(feature = "alloc")]
        return self.doomed.is_some() || !self.memory.is_empty();
        #[cfg(not(feature = "alloc"))]
        false
    }
}

/// States from which no match can be reached, given the text from offset `at` on.
///
/// A search that reads far past the end of its match proves this of the states that it held there.
/// The next search steps them along beside its own and stops when it meets one, so no state is run
/// twice from the same offset.
#[derive(Clone, Debug, Default)]
pub struct Doomed {
    /// The offset at which the states stand.
    pub at: usize,
    /// What else the simulation keeps between searches.
    pub simulation: super::simulation::Carried,
    len: usize,
    inline: [u32; Self::INLINE],
    #[cfg(feature = "alloc")]
    spilled: Vec<u32>,
}

impl Doomed {
    const INLINE: usize = 16;

    /// The states.
    #[inline]
    pub fn states(&mut self) -> &mut [u32] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &mut self.spilled;
        }
        &mut self.inline[..self.len]
    }

    /// Adds a state. Without an allocator, states past the sixteenth are forgotten, which can cost
    /// time but never an answer.
    #[inline]
    pub fn push(&mut self, state: u32) {
        if self.len < Self::INLINE {
            self.inline[self.len] = state;
            self.len += 1;
        } else {
            #[cfg(feature = "alloc")]
            {
                if self.spilled.is_empty() {
                    self.spilled.extend_from_slice(&self.inline);
                }
                self.spilled.push(state);
            }
        }
    }

    /// Keeps the first `len` states.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            self.spilled.truncate(len);
            if len <= Self::INLINE {
                self.inline[..len].copy_from_slice(&self.spilled);
                self.spilled.clear();
            }
        }
        self.len = self.len.min(len);
    }
}
