//! An NFA or a memory automaton as a program, whose size follows the length of its pattern.
//!
//! Every engine but the DFA reads this one form. A repeat of one class is a single instruction, and
//! any other large repeat is a loop with a counter. The counters of nested loops are the digits of
//! one number, the *count*, so a state of the unrolled automaton is an address and a count.
//!
//! The *code* is a [`Header`] and then the instructions, each after those that it leads to other
//! than by looping back. Classes, guards and keys are in the *tables*, at the offsets that
//! instructions give.

use crate::lookahead::Lookahead;
use crate::{Assertion, ByteClass, chunk, length, word};

/// The word that stands for no address, offset, cell or bound.
pub const NONE: u32 = u32::MAX;

/// Declares the operations and their decoding together, so that none can be missed.
macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident = $number:literal, $arguments:literal;)*) => {
        /// What an [`Instruction`] does. Unless it says otherwise, it then goes on to `next`.
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub enum Op {
            /// Is a dead end.
            Fail = 0,
            $($(#[$doc])* $name = $number,)*
        }

        impl Op {
            #[inline(always)]
            fn decode(number: u8) -> Self {
                match number {
                    $($number => Self::$name,)*
                    _ => Self::Fail,
                }
            }

            /// How many arguments it always has.
            pub const fn arguments(self) -> usize {
                match self {
                    $(Self::$name => $arguments,)*
                    Self::Fail => 0,
                }
            }
        }
    };
}

operations! {
    /// Accepts.
    Match = 1, 0;
    /// Reads `operand` bytes, which follow.
    Literal = 2, 0;
    /// The same in chunks of eight, each followed by eight bytes for the bits that do not matter.
    Caseless = 3, 0;
    /// Reads a member of the class `operand`.
    Class = 4, 0;
    /// Tests an assertion against the class `operand`.
    Assert = 5, 1;
    /// Tries each of the addresses that follow in turn, if the guard `operand` lets it. `next` holds
    /// a [`Fork`].
    Choice = 6, 0;
    /// A *run*, such as `\d{2,5}`: reads members of the class `operand`, as many as possible first.
    /// The arguments are the fewest, the most or [`NONE`], the offset of its [`Stops`], and a
    /// number. That counts from 1 the runs for which an end that has failed once will always fail,
    /// and is 0 for others.
    Greedy = 7, 4;
    /// The same, as few as possible first.
    Lazy = 8, 4;
    /// The same, where only the most can succeed. It has only the bounds.
    Possessive = 9, 2;
    /// Reports the offset in the slot `operand`.
    Save = 10, 0;
    /// Adds a digit of base `operand` to the count.
    CountStart = 11, 0;
    /// Ends an iteration of a loop that takes `operand` at most. The arguments are the fewest
    /// iterations, where to go while there are fewer, and where to go after the last. In between it
    /// goes to `next`.
    CountNext = 12, 3;
    /// Drops a digit of base `operand` from the count.
    CountEnd = 13, 0;
    /// Does nothing.
    Jump = 14, 0;
    /// Unsets the slots from `operand` up to the argument, as POSIX does at each iteration.
    Unset = 15, 1;
    /// Ends a subexpression that POSIX wants as long as possible, leaving `operand` open.
    Leave = 16, 0;
    /// Reads a member of the class `operand` backwards.
    ClassBack = 17, 0;
    /// Writes the offset to the cell `operand`.
    Mark = 18, 0;
    /// Goes to the argument unless the cell `operand` holds the offset.
    IfAtMark = 19, 1;
    /// Stores a variable in the memory `operand`. The arguments are the variable, and the cell that
    /// holds where its text began.
    Define = 20, 2;
    /// Empties the memory `operand`.
    Forget = 21, 0;
    /// A backreference: reads the text in the memory `operand`. The arguments are the variable, the
    /// [`Case`], and 1 to read backwards.
    Recall = 22, 3;
    /// Goes to the second argument unless the memory `operand` holds the variable in the first.
    IfSet = 23, 2;
    /// Starts an atomic group or a lookaround. If that fails, goes to the argument.
    Try = 24, 1;
    /// Ends one, back at the offset of its `Try` if `operand` is 1.
    Commit = 25, 0;
    /// Matches the subroutine at the argument.
    Call = 26, 1;
    /// Ends a subroutine, and restores the cells.
    Return = 27, 0;
}

/// One instruction: a word for the index, a byte for the [`Op`], three for the operand, a word for
/// `next`, and the arguments. In a memory automaton only a join has an index, and any other
/// instruction overlaps the last word of the one before it.
#[derive(Clone, Copy, Debug)]
pub struct Instruction<'a>(&'a [u8; Instruction::WINDOW]);

impl<'a> Instruction<'a> {
    /// Where the operation stands.
    pub const OP: usize = 4;
    /// Where `next` stands.
    const NEXT: usize = 8;
    /// How many bytes come before the arguments.
    pub const HEAD: usize = 12;
    /// How many bytes are fetched at once. The code is padded for that.
    pub const WINDOW: usize = 28;
    /// The bit of the operation that marks a *join*: an instruction that several paths lead to.
    pub const JOIN: u8 = 0x80;

    /// The instruction at `address`.
    #[inline(always)]
    pub fn at(code: &'a [u8], address: u32) -> Self {
        Self(chunk(code, address as usize))
    }

    /// What it does.
    #[inline(always)]
    pub fn op(self) -> Op {
        Op::decode(self.0[Self::OP] & !Self::JOIN)
    }

    /// Whether a memoising search remembers the configurations here.
    #[inline(always)]
    pub fn is_join(self) -> bool {
        self.0[Self::OP] & Self::JOIN != 0
    }

    /// Its main argument.
    #[inline(always)]
    pub fn operand(self) -> u32 {
        word(self.0, Self::OP) >> 8
    }

    /// The address of what follows.
    #[inline(always)]
    pub fn next(self) -> u32 {
        word(self.0, Self::NEXT)
    }

    /// In a regular program, the number of its first state in the unrolled automaton. At a join of
    /// any other, the offset of its [`Key`].
    #[inline(always)]
    pub fn index(self) -> usize {
        word(self.0, 0) as usize
    }

    /// One of its first four arguments.
    #[inline(always)]
    pub fn argument(self, index: usize) -> u32 {
        word(self.0, Self::HEAD + 4 * index)
    }

    /// What an [`Op::Assert`] tests.
    #[inline(always)]
    pub fn assertion(self) -> Assertion {
        // The remainder spares a bounds check.
        Assertion::ALL[self.argument(0) as usize % Assertion::ALL.len()]
    }

    /// The fewest and the most members of a run.
    #[inline(always)]
    pub fn bounds(self) -> (usize, usize) {
        (length(self.argument(0)), length(self.argument(1)))
    }

    /// The shape of a choice.
    #[inline(always)]
    pub fn fork(self) -> Fork {
        let [ways, lookahead, low, high] = self.next().to_le_bytes();
        Fork { ways, lookahead, depth: u16::from_le_bytes([low, high]) }
    }

    /// The address that [`Op::CountNext`] goes to from `count`, and the count there.
    #[inline(always)]
    pub fn count_next(self, count: u32) -> (u32, u32) {
        match count % self.operand() + 1 {
            done if done == self.operand() => (self.argument(2), count),
            done if done < self.argument(0) => (self.argument(1), count + 1),
            _ => (self.next(), count + 1),
        }
    }

    /// How many states of the unrolled automaton it stands for at each count.
    #[inline(always)]
    pub fn states(self) -> u32 {
        match self.op() {
            Op::Literal | Op::Caseless => self.operand(),
            Op::Greedy | Op::Lazy | Op::Possessive if self.argument(1) == NONE => {
                self.argument(0) + 1
            }
            Op::Greedy | Op::Lazy | Op::Possessive => self.argument(1) + 1,
            _ => 1,
        }
    }

    /// How many bytes it takes.
    pub fn size(self) -> usize {
        Self::HEAD
            + match self.op() {
                Op::Literal => self.operand() as usize,
                Op::Caseless => 16 * self.operand().div_ceil(8) as usize,
                Op::Choice => 4 * usize::from(self.fork().ways),
                op => 4 * op.arguments(),
            }
    }
}

/// The shape of an [`Op::Choice`].
#[derive(Clone, Copy, Debug)]
pub struct Fork {
    /// How many addresses follow, from 2 to [`Fork::MAX_WAYS`]. A program that is only simulated, and
    /// so has no guards, may have up to 255.
    pub ways: u8,
    /// How many bytes its guard looks at: 0, 1 or [`DEPTH`](crate::lookahead::DEPTH).
    pub lookahead: u8,
    /// Under POSIX's rules, how many subexpressions are open.
    pub depth: u16,
}

impl Fork {
    /// A guard has a bit for each.
    pub const MAX_WAYS: usize = 8;

    /// The word that holds it.
    pub fn encode(self) -> u32 {
        self.ways as u32 | (self.lookahead as u32) << 8 | (self.depth as u32) << 16
    }
}

/// The offsets at which ending a run can lead to a match: for the `.*` of `.*,x`, those before
/// `,x`. In the tables, one field follows the other.
#[derive(Clone, Copy, Debug)]
pub struct Stops<'a> {
    /// Bytes of the run before which it cannot end, so that a scan may pass over them.
    pub passed: ByteClass<'a>,
    /// What must follow the run.
    pub follow: Lookahead<'a>,
}

impl<'a> Stops<'a> {
    /// The stops at `offset`.
    #[inline(always)]
    pub fn at(tables: &'a [u8], offset: u32) -> Self {
        let bytes: &[u8; 48] = chunk(tables, offset as usize);
        Self { passed: ByteClass::at(bytes, 0), follow: Lookahead(chunk(bytes, ByteClass::SIZE)) }
    }
}

/// How many bytes of the tables are fetched for any class: those of the largest, which has a [`WideMembers`]
/// and two maps. The tables are padded for that.
pub const CLASS_WINDOW: usize = ByteClass::SIZE + 6;

/// How a class treats bytes beyond ASCII.
///
/// In the tables a class is a [`ByteClass`], a byte for this, and then for
/// [`WideMembers::Mapped`] a byte and a word: the indices of a shared map and of its own. Its own gives a
/// bit for each kind of the shared one.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum WideMembers {
    /// They are members by themselves, or not at all.
    Bytes,
    /// Every character beyond ASCII is a member.
    All,
    /// The byte class has the first bytes of the members, and the maps decide.
    Mapped,
}

/// How a backreference compares text.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Case {
    /// Byte for byte.
    Exact,
    /// Without regard to the case of ASCII letters.
    Ascii,
    /// Under Unicode's simple case folding.
    Unicode,
}

/// The words that the code begins with.
#[derive(Clone, Copy, Debug)]
pub enum Header {
    /// The address where matching begins.
    Start,
    /// The [`Flag`]s.
    Flags,
    /// How many slots there are, group 0's included.
    Slots,
    /// How many states the unrolled automaton has.
    States,
    /// How many of those states read.
    Readers,
    /// The most ways that a closure leaves pending.
    PendingWays,
    /// How many cells a memory automaton has.
    Cells,
}

impl Header {
    /// How many bytes they take.
    pub const SIZE: usize = 28;

    // Pike's VM runs no memory automaton and no program that ranks by POSIX's rules, so those use its
    // words for their own.
    /// How many joins a memory automaton has.
    pub const JOINS: Self = Self::States;
    /// The most offsets in one of its keys.
    pub const KEY_OFFSETS: Self = Self::Readers;
    /// The most subexpressions that are open at once, in a program that ranks.
    pub const NESTING: Self = Self::PendingWays;

    /// Its value in `code`.
    #[inline(always)]
    pub fn of(self, code: &[u8]) -> u32 {
        word(code, 4 * self as usize)
    }
}

/// The most working memory that a simulation takes from the stack where there is a heap, in words.
pub const STACK_WORDS: usize = 4096;

/// The same where there is none. A pattern that needs more does not compile there.
pub const MAX_WORDS_WITHOUT_ALLOC: u64 = 1 << 19;

/// The most threads that a search without the heap leaves to the next as known to fail. Forgetting one
/// can cost time, but never an answer.
pub const MAX_DEAD_ENDS: usize = 16;

/// The working memory of a simulation, in words.
#[derive(Clone, Copy, Debug)]
pub struct WorkspaceSize {
    /// What it takes in any case.
    pub fixed: u64,
    /// What it takes for each slot that it tracks. It tracks at least one.
    pub per_slot: u64,
}

impl WorkspaceSize {
    /// That of Pike's VM: a mark for each state, the pending ways, and two lists of threads,
    /// of which up to `inherited` may come from the search before.
    pub fn of_threads(code: &[u8], inherited: usize) -> Self {
        let [states, readers, depth] =
            [Header::States, Header::Readers, Header::PendingWays].map(|it| u64::from(it.of(code)));
        let threads = readers + readers.min(inherited as u64);
        Self { fixed: states + 3 * depth + 6 * threads + 1, per_slot: 2 * threads + 1 }
    }

    /// That of ranking by POSIX's rules: three words and a row of ends for each state.
    pub fn of_ranking(code: &[u8]) -> Self {
        let (states, depth) = (Header::States.of(code).into(), u64::from(Header::NESTING.of(code)));
        Self { fixed: states * (3 + depth), per_slot: states }
    }
}

/// A fact about a program.
#[derive(Clone, Copy, Debug)]
pub enum Flag {
    /// The text is valid UTF-8, and matches start only between characters.
    Utf8,
    /// The longest match wins, and not the first in priority order.
    Longest,
    /// Depth-first search gives the right match. A loop that can turn without reading forbids that
    /// under the `regex` crate's rules.
    Backtracks,
    /// Recalling an unset variable matches nothing instead of failing.
    UnsetIsEmpty,
    /// A lookbehind may go back any distance.
    LooksFarBack,
    /// The memo must be able to outgrow the text: backtracking alone may be exponential.
    Exponential,
    /// The configurations are linear in the text, so the memo keeps them all, and the search is
    /// linear too.
    Linear,
    /// It has subroutines.
    Calls,
    /// Its anchors at the end of the text stand for PCRE's `$`, and so also hold before a final newline.
    /// Only a partial search minds this. Any other is given the text without that newline.
    FinalNewline,
}

/// The cells in which a path keeps what it remembers. After these come its marks, and then its
/// memories.
pub mod cell {
    /// Where the reported match starts, if a `\K` has said so.
    pub const KEEP: u32 = 0;
    /// Where the innermost call is recorded.
    pub const CALL: u32 = 1;
    /// The first mark.
    pub const MARKS: u32 = 2;
}

/// The cells of a memory, counted from its first.
pub mod memory {
    /// Where the next value begins.
    pub const BEGUN: u32 = 0;
    /// Where the value starts.
    pub const START: u32 = 1;
    /// Where the value ends.
    pub const END: u32 = 2;
    /// The variable whose value this is. Any other variable that shares the memory is unset.
    pub const OWNER: u32 = 3;
    /// How many there are.
    pub const CELLS: u32 = 4;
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
pub enum LivePart {
    /// Its text.
    Value,
    /// Only whether it is set.
    Presence,
    /// Where its next value begins.
    Begun,
}

/// What the future of a path at one join depends on, besides the offset and the count: in
/// `(\w+) .*\1`, the text of group 1. The memo tells configurations apart by it.
///
/// In the tables it is five words, and then a [`LivePart`], a memory and a variable for all that is
/// live.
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
    /// Its words.
    pub fn encode(self) -> [u32; 5] {
        [self.region as u32, self.loops.0, self.loops.1, self.target, self.live]
    }

    /// The key at `offset`.
    #[inline]
    pub fn at(tables: &[u8], offset: usize) -> Self {
        let words: &[u8; 20] = chunk(tables, offset);
        Self {
            region: [Region::Pattern, Region::Try, Region::Subroutine][usize::from(words[0])],
            loops: (word(words, 4), word(words, 8)),
            target: word(words, 12),
            live: word(words, 16),
        }
    }

    /// One live part of the key at `offset`, with its memory and its variable.
    #[inline]
    pub fn part(tables: &[u8], offset: usize, index: u32) -> (LivePart, u32, u32) {
        let words: &[u8; 12] = chunk(tables, offset + 20 + 12 * index as usize);
        let part = [LivePart::Value, LivePart::Presence, LivePart::Begun][usize::from(words[0])];
        (part, word(words, 4), word(words, 8))
    }
}
