//! A stack whose first items are in place, so that an easy search allocates nothing.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::engine::{Budget, Stop};

/// A stack with `INLINE` items in place, and any more on the heap.
#[derive(Debug)]
pub struct Stack<T, const INLINE: usize> {
    /// How many items there are. Lowering it drops those on top.
    pub height: usize,
    inline: [T; INLINE],
    #[cfg(feature = "alloc")]
    spilled: Vec<T>,
}

impl<T: Copy + Default, const INLINE: usize> Stack<T, INLINE> {
    /// An empty stack.
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            height: 0,
            inline: [T::default(); INLINE],
            #[cfg(feature = "alloc")]
            spilled: Vec::new(),
        }
    }

    /// Puts `item` on top, if there is room or the heap can make some.
    #[inline(always)]
    pub fn push(&mut self, item: T, budget: &mut Budget) -> Result<(), Stop> {
        // The item is passed to no call, which would have it put together in memory and then copied.
        *match self.inline.get_mut(self.height) {
            Some(place) => place,
            None => self.spill(budget)?,
        } = item;
        self.height += 1;
        Ok(())
    }

    /// The place on the heap for the next item.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn spill(&mut self, budget: &mut Budget) -> Result<&mut T, Stop> {
        // Heights are kept in 32 bits.
        u32::try_from(self.height + 1).map_err(|_| Stop)?;
        self.spilled.truncate(self.height - INLINE);
        budget.reserve(&mut self.spilled, if self.height == INLINE { 4 * INLINE } else { 1 })?;
        self.spilled.push(T::default());
        self.spilled.last_mut().ok_or(Stop)
    }

    #[cfg(not(feature = "alloc"))]
    fn spill(&mut self, _: &mut Budget) -> Result<&mut T, Stop> {
        Err(Stop)
    }

    /// Takes the item on top.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        self.height = self.height.checked_sub(1)?;
        Some(*self.at(self.height))
    }

    /// The item at `index`, which has been pushed.
    #[inline(always)]
    pub fn at(&mut self, index: usize) -> &mut T {
        #[cfg(feature = "alloc")]
        if index >= INLINE {
            return &mut self.spilled[index - INLINE];
        }
        &mut self.inline[index]
    }

    /// Gives the heap back.
    #[inline(always)]
    pub fn release(&mut self, _budget: &mut Budget) {
        #[cfg(feature = "alloc")]
        _budget.release(core::mem::take(&mut self.spilled));
    }
}

/// The choice points and calls of generated code. A frame is some words and then a label, which says
/// what they are.
impl<const INLINE: usize> Stack<usize, INLINE> {
    /// Puts `words` on top.
    #[inline(always)]
    pub fn push_all<const N: usize>(
        &mut self,
        words: [usize; N],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        match self.inline.get_mut(self.height..).and_then(<[usize]>::first_chunk_mut) {
            Some(place) => (*place, self.height) = (words, self.height + N),
            None => self.push_each(&words, budget)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn push_each(&mut self, words: &[usize], budget: &mut Budget) -> Result<(), Stop> {
        #[cfg(feature = "alloc")]
        if let Some(spilled) = self
            .height
            .checked_sub(INLINE)
            .filter(|spilled| spilled + words.len() <= self.spilled.capacity())
        {
            self.spilled.truncate(spilled);
            words.iter().for_each(|&word| self.spilled.push(word));
            self.height += words.len();
            return Ok(());
        }
        words.iter().try_for_each(|&word| self.push(word, budget))
    }

    /// Takes the words on top.
    #[inline(always)]
    pub fn pop_all<const N: usize>(&mut self) -> [usize; N] {
        self.height -= N;
        self.below(self.height + N)
    }

    /// The words just below `height`.
    #[inline(always)]
    pub fn below<const N: usize>(&mut self, height: usize) -> [usize; N] {
        match self.inline.get(..height).and_then(<[usize]>::last_chunk) {
            Some(&words) => words,
            None => core::array::from_fn(|index| *self.at(height - N + index)),
        }
    }

    /// The words of the call that returns, which lie just below the height `frame`. They are
    /// dropped unless a choice point above them may lead to another return.
    #[inline(always)]
    pub fn leave<const N: usize>(&mut self, frame: usize) -> [usize; N] {
        if self.height == frame { self.pop_all() } else { self.below(frame) }
    }
}

impl<T: Copy + Default, const INLINE: usize> Default for Stack<T, INLINE> {
    fn default() -> Self {
        Self::new()
    }
}
