//! Counts the steps and the heap of a search against its cap.

use alloc::vec::Vec;

use crate::engine::{Cap, Exceeded};

/// What a search may still spend. Every vector of the search grows through it.
#[derive(Debug)]
pub struct Meter {
    left: Cap,
}

impl Meter {
    /// A cap that no search can reach.
    pub const UNCAPPED: Cap = Cap { steps: u64::MAX, bytes: usize::MAX };

    pub fn new(cap: Cap) -> Self {
        Self { left: cap }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.left.steps = self.left.steps.checked_sub(steps as u64).ok_or(Exceeded::Steps)?;
        Ok(())
    }

    #[inline]
    pub fn push<T>(&mut self, items: &mut Vec<T>, item: T) -> Result<(), Exceeded> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    /// Makes room for `more` items.
    #[inline]
    pub fn reserve<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Exceeded> {
        if items.capacity() - items.len() < more { self.grow(items, more) } else { Ok(()) }
    }

    #[cold]
    fn grow<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Exceeded> {
        let old = items.capacity();
        let new = (items.len() + more).max(2 * old).max(8);
        // While the items move, the old block and the new one are both held.
        let left = self.left.bytes.checked_sub(new.saturating_mul(size_of::<T>()));
        self.left.bytes = left.ok_or(Exceeded::Bytes)? + old * size_of::<T>();
        items.reserve_exact(new - items.len());
        Ok(())
    }

    /// Frees a vector that grew through this meter.
    pub fn release<T>(&mut self, items: Vec<T>) {
        self.left.bytes += items.capacity() * size_of::<T>();
    }
}
