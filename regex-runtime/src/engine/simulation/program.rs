//! An automaton as a table of instructions, three words each.

use crate::engine::{Assertion, Set, Words, utf8};

/// A state and the edges that leave it. States are indices, and sets are offsets in
/// [`Program::sets`].
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Instruction {
    /// Reads one member of a set.
    Consume {
        /// What it reads.
        set: u32,
        /// Where it goes.
        next: u32,
    },
    /// Goes both ways.
    Split {
        /// The preferred way.
        first: u32,
        /// The other way.
        second: u32,
        /// Under POSIX's rules, how many subexpressions are open here.
        depth: u32,
    },
    /// Goes on if an assertion holds.
    Assert {
        /// The test.
        assertion: Assertion,
        /// What it tests membership of.
        set: u32,
        /// Where it goes.
        next: u32,
    },
    /// Records the offset.
    Save {
        /// Where it is recorded.
        slot: u32,
        /// Where it goes.
        next: u32,
    },
    /// Under POSIX's rules, ends a subexpression.
    Leave {
        /// How many stay open.
        depth: u32,
        /// Where it goes.
        next: u32,
    },
    /// Under POSIX's rules, unsets the groups of a loop as an iteration begins.
    Forget {
        /// The first slot.
        from: u32,
        /// The slot past the last.
        to: u32,
        /// Where it goes.
        next: u32,
    },
    /// Accepts.
    Match,
    /// Goes nowhere.
    Fail,
}

impl Instruction {
    /// The words that [`Program::code`] holds for this.
    pub fn encode(self) -> [u32; 3] {
        let (tag, small, wide, next) = match self {
            Self::Consume { set, next } => (0, 0, set, next),
            Self::Split { first, second, depth } => (1, depth, second, first),
            Self::Assert { assertion, set, next } => (2, assertion as u32, set, next),
            Self::Save { slot, next } => (3, 0, slot, next),
            Self::Leave { depth, next } => (4, depth, 0, next),
            Self::Forget { from, to, next } => (5, from, to, next),
            Self::Match => (6, 0, 0, 0),
            Self::Fail => (7, 0, 0, 0),
        };
        [small << 3 | tag, wide, next]
    }

    #[inline(always)]
    fn decode(words: Words<'_>) -> Self {
        let (small, wide, next) = (words.get(0) >> 3, words.get(1), words.get(2));
        match words.get(0) & 7 {
            0 => Self::Consume { set: wide, next },
            1 => Self::Split { first: next, second: wide, depth: small },
            2 => Self::Assert { assertion: Assertion::ALL[small as usize], set: wide, next },
            3 => Self::Save { slot: wide, next },
            4 => Self::Leave { depth: small, next },
            5 => Self::Forget { from: small, to: wide, next },
            6 => Self::Match,
            _ => Self::Fail,
        }
    }
}

const INSTRUCTION_BYTES: usize = 12;

/// An automaton, and the measures that size its working memory.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The encoded instructions.
    pub code: &'a [u8],
    /// The encoded sets, end to end.
    pub sets: &'a [u8],
    /// The state where matching begins.
    pub start: usize,
    /// The most threads that can be alive at once.
    pub threads: usize,
    /// The most choices and saved slots on one path, or under POSIX's rules the most open
    /// subexpressions.
    pub depth: usize,
    /// How many slots there are, group 0's not included.
    pub slots: usize,
    /// Whether the text is valid UTF-8, to be read by characters.
    pub utf8: bool,
    /// Whether the longest match wins, and not the first in priority order.
    pub longest: bool,
}

impl<'a> Program<'a> {
    #[inline(always)]
    pub(super) fn states(&self) -> usize {
        self.code.len() / INSTRUCTION_BYTES
    }

    #[inline(always)]
    pub(super) fn instruction(&self, state: usize) -> Instruction {
        Instruction::decode(Words(&self.code.as_chunks::<INSTRUCTION_BYTES>().0[state]))
    }

    #[inline(always)]
    pub(super) fn set(&self, offset: u32) -> Set<'a> {
        Set(&self.sets[offset as usize..])
    }

    /// The offset that a step from `at` leads to.
    #[inline(always)]
    pub(super) fn after(&self, text: &[u8], at: usize) -> usize {
        if self.utf8 { utf8::next_boundary(text, at + 1) } else { at + 1 }
    }
}
