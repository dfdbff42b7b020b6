//! What generated code backtracks with: a stack of words, and the fuel that bounds its work.

use alloc::vec::Vec;

use crate::engine::Scratch;

/// The words of a [`Stack`]. They are in place until they outgrow it, so that an easy search
/// allocates nothing.
#[derive(Debug)]
pub struct Storage {
    inline: [usize; Self::INLINE],
    spilled: Vec<usize>,
}

impl Storage {
    const INLINE: usize = 64;

    /// Storage that is all in place.
    pub const EMPTY: Self = Self { inline: [0; Self::INLINE], spilled: Vec::new() };

    #[inline(always)]
    fn words(&mut self) -> &mut [usize] {
        if self.spilled.is_empty() { &mut self.inline } else { &mut self.spilled }
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        if self.spilled.is_empty() {
            self.spilled.extend_from_slice(&self.inline);
        }
        self.spilled.resize(2 * len, 0);
    }
}

/// Choice points and calls. Each frame is some words and then a label, which says what they are.
///
/// It borrows its words so that its height, apart from them, can stay in a register.
#[derive(Debug)]
pub struct Stack<'a> {
    /// How many words are in use. Lowering it drops frames.
    pub height: usize,
    /// The words.
    pub storage: &'a mut Storage,
}

impl Stack<'_> {
    /// Puts `words` on top.
    #[inline(always)]
    pub fn push<const N: usize>(&mut self, words: [usize; N]) {
        let place = self.height..self.height + N;
        self.height = place.end;
        if self.storage.words().len() < place.end {
            self.storage.grow(place.end);
        }
        self.storage.words()[place].copy_from_slice(&words);
    }

    /// Takes the words on top.
    #[inline(always)]
    pub fn pop<const N: usize>(&mut self) -> [usize; N] {
        let words = self.below(self.height);
        self.height -= N;
        words
    }

    /// The words just below `height`.
    #[inline(always)]
    pub fn below<const N: usize>(&mut self, height: usize) -> [usize; N] {
        let words = &self.storage.words()[..height][height - N..];
        core::array::from_fn(|index| words[index])
    }

    /// The frame of the call that returns. It is dropped unless a choice point above it may lead
    /// to another return.
    #[inline(always)]
    pub fn leave<const N: usize>(&mut self, frame: usize) -> [usize; N] {
        if self.height == frame { self.pop() } else { self.below(frame) }
    }
}

/// The work that generated code may still do on one text, over all searches of an iteration.
#[derive(Clone, Copy, Debug)]
pub struct Fuel {
    left: i64,
    allowance: i64,
}

impl Fuel {
    /// What is left of `per_byte` for each byte. A short text gets less, since backtracking over it
    /// is either quick or hopeless.
    #[inline(always)]
    pub fn new(text: &[u8], scratch: &Scratch, per_byte: i64) -> Self {
        let len = text.len() as i64 + 16;
        let allowance = len.saturating_mul(len.min(per_byte)).min(isize::MAX as i64);
        Self { left: allowance - scratch.wasted as i64, allowance }
    }

    /// Pays for reading `bytes` in a tight loop.
    #[inline(always)]
    pub fn read(&mut self, bytes: usize) {
        self.left -= (bytes / 4) as i64;
    }

    /// Pays for one more try, and says whether that was too much.
    #[inline(always)]
    pub fn runs_out(&mut self) -> bool {
        self.left -= 1;
        self.left < 0
    }

    /// Leaves the rest for the next search.
    #[inline(always)]
    pub fn save(self, scratch: &mut Scratch) {
        scratch.wasted = usize::try_from(self.allowance - self.left).unwrap_or(usize::MAX);
    }
}
