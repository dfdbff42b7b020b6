//! A memory automaton as tables, which the compiler writes and the memoising search reads.
//!
//! All that a path remembers is in *cells* of one word each: first a start and an end for every
//! reported group, then the marks, then the memories.

use super::Folding;
use crate::engine::{Set, Words};

/// The word that stands for no state, key or cell.
pub const NONE: u32 = u32::MAX;

/// How many cells a memory takes.
pub const MEMORY_CELLS: u32 = 4;

/// The cells of a memory, counted from its first.
pub mod cell {
    /// Where the next value begins.
    pub const BEGUN: u32 = 0;
    /// Where the value starts.
    pub const START: u32 = 1;
    /// Where the value ends.
    pub const END: u32 = 2;
    /// The variable whose value this is. Any other variable that shares the memory is unset.
    pub const OWNER: u32 = 3;
}

/// Declares the operations with a list of them, so that decoding cannot miss one.
macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// What a state does, in terms of the fields of its [`Row`]. It then goes on to `next`.
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub enum Op {
            $($(#[$doc])* $name,)*
        }

        impl Op {
            const ALL: &[Self] = &[$(Self::$name,)*];
        }
    };
}

operations! {
    /// Is a dead end.
    Fail,
    /// Accepts.
    Match,
    /// Does nothing.
    Jump,
    /// Reads a member of the set `operand`, backwards if `detail` is 1.
    Consume,
    /// Tests the assertion `detail` against the set `operand`.
    Assert,
    /// Goes to `other` if `next` fails.
    Split,
    /// Writes the offset to the cell `operand`.
    Save,
    /// Unsets the cell `operand` and the one after it.
    Clear,
    /// Gives the memory `operand` to the variable `detail`, with the text from the cell `other` on.
    Define,
    /// Reads the variable `other` from the memory `operand`, backwards if `detail` is 1.
    Recall,
    /// As `Recall`, whatever the case of ASCII letters.
    RecallAscii,
    /// As `Recall`, under Unicode's simple case folding.
    RecallFolded,
    /// Goes to `other` unless the memory `operand` holds the variable `detail`.
    IfSet,
    /// Goes to `other` unless the cell `operand` holds the offset.
    IfAtMark,
    /// Starts an atomic group or a lookaround. If that fails, goes to `other`.
    Try,
    /// Ends one, back at the offset of its `Try` if `detail` is 1.
    Commit,
    /// Matches the subroutine that starts at the state `other`.
    Call,
    /// Ends a subroutine.
    Return,
    /// Starts a subexpression that should be as long as possible.
    Enter,
    /// Ends one.
    Leave,
}

/// One state.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// What it does.
    pub op: Op,
    /// An argument of 24 bits.
    pub detail: u32,
    /// The main argument.
    pub operand: u32,
    /// The state that follows.
    pub next: u32,
    /// A second state, or one more argument.
    pub other: u32,
    /// Where its [`Key`] starts in [`Program::keys`], or [`NONE`] if no paths join here.
    pub key: u32,
}

impl Row {
    const WORDS: usize = 5;

    /// The row as it stands in [`Program::rows`].
    pub fn encode(self) -> [u32; Self::WORDS] {
        [self.detail << 8 | self.op as u32, self.operand, self.next, self.other, self.key]
    }
}

/// Where the paths from a state end.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Region {
    /// At the match.
    Pattern,
    /// At the `Commit` of an atomic group or a lookaround.
    Try,
    /// At a `Return`.
    Subroutine,
}

/// What can be live of a variable.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Part {
    /// Its text.
    Value,
    /// Only whether it is set.
    Presence,
    /// Where its next value begins.
    Begun,
}

/// What tells the configurations of one state apart, besides the offset. In the table it is
/// followed by a part, a memory and a variable for everything that is live.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    /// Where paths end.
    pub region: Region,
    /// The cells that hold where the iterations of the enclosing loops started.
    pub loops: (u32, u32),
    /// The cell that holds where the enclosing lookbehind must end, or [`NONE`].
    pub target: u32,
    /// How many parts of variables are live.
    pub live: u32,
}

impl Key {
    const WORDS: usize = 5;

    /// The key as it stands in [`Program::keys`].
    pub fn encode(self) -> [u32; Self::WORDS] {
        [self.region as u32, self.loops.0, self.loops.1, self.target, self.live]
    }
}

/// The tables of a memory automaton.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The encoded [`Row`] of every state.
    pub rows: &'a [u8],
    /// The encoded [`Key`]s.
    pub keys: &'a [u8],
    /// The encoded sets.
    pub sets: &'a [u8],
    /// Case folding, if some row needs it.
    pub folding: Folding<'a>,
    /// The first state.
    pub start: u32,
    /// How many cells are for reported groups.
    pub slots: usize,
    /// How many cells there are.
    pub cells: usize,
    /// Whether a lookbehind may go back any distance.
    pub looks_far_back: bool,
    /// Whether the longest match wins, and not the first.
    pub longest: bool,
    /// Whether recalling an unset variable matches nothing instead of failing.
    pub unset_is_empty: bool,
}

impl<'a> Program<'a> {
    /// The row of `state`.
    #[inline]
    pub fn row(&self, state: u32) -> Row {
        let [head, operand, next, other, key] = read(self.rows, state as usize * Row::WORDS);
        Row { op: Op::ALL[head as usize & 0xFF], detail: head >> 8, operand, next, other, key }
    }

    /// The set at `offset`.
    #[inline]
    pub fn set(&self, offset: u32) -> Set<'a> {
        Set(&self.sets[offset as usize..])
    }

    /// The key at `index`, and its live parts, each with its memory and its variable.
    #[inline]
    pub fn key(&self, index: u32) -> (Key, impl Iterator<Item = (Part, u32, u32)>) {
        let [region, first, end, target, live] = read(self.keys, index as usize);
        let region = [Region::Pattern, Region::Try, Region::Subroutine][region as usize];
        let parts = (0..live as usize).map(move |nth| {
            let [part, memory, variable] = read(self.keys, index as usize + Key::WORDS + 3 * nth);
            ([Part::Value, Part::Presence, Part::Begun][part as usize], memory, variable)
        });
        (Key { region, loops: (first, end), target, live }, parts)
    }
}

#[inline]
fn read<const N: usize>(table: &[u8], index: usize) -> [u32; N] {
    let words = Words(&table[4 * index..][..4 * N]);
    core::array::from_fn(|nth| words.get(nth))
}
