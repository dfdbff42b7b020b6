//! What must come next in the text for a path from a state to succeed: its FIRST set, and for the
//! next few bytes the linear approximate lookahead of `static_regex_format::lookahead`.

use static_regex_format::lookahead::DEPTH;

use super::Automaton;
use crate::byte_set::ByteSet;
use crate::nfa::{Irregular, Run, State};
use crate::tree::{Assertion, Case, Direction, Look, Set, Unit};

/// Each pass carries what is known once more round each loop. If so many do not settle it, nothing
/// is taken to be known.
const MAX_PASSES: usize = 12;

/// What must come next.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Ahead {
    /// The bytes that may.
    pub first: ByteSet,
    /// Whether the end of the text will do.
    pub or_end: bool,
    /// The [`ByteSet::nibbles`] of each of the next bytes, the nearest lowest.
    pub nibbles: u128,
}

impl Ahead {
    /// Anything will do.
    pub const ANY: Self = Self { first: ByteSet::ALL, or_end: true, nibbles: u128::MAX };
    const NOTHING: Self = Self { first: ByteSet::NONE, or_end: false, nibbles: 0 };

    /// What either asks for.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self {
            first: self.first | other.first,
            or_end: self.or_end | other.or_end,
            nibbles: self.nibbles | other.nibbles,
        }
    }

    fn and(self, other: Self) -> Self {
        Self {
            first: self.first & other.first,
            or_end: self.or_end & other.or_end,
            nibbles: self.nibbles & other.nibbles,
        }
    }

    /// One of `bytes`, and then this.
    fn after_byte(self, bytes: ByteSet) -> Self {
        Self { first: bytes, or_end: false, nibbles: self.nibbles << 32 | bytes.nibbles() as u128 }
    }

    /// A member of `set`, and then this.
    fn after(self, set: &Set) -> Self {
        if matches!(set.unit(), Unit::Byte) {
            return self.after_byte(set.single_bytes());
        }
        match set.only_bytes() {
            Some((bytes, len)) => {
                bytes[..len].iter().rfold(self, |rest, &byte| rest.after_byte(ByteSet::of(byte)))
            }
            None => Self::ANY.after_byte(set.first_bytes()),
        }
    }

    /// The members of `run`, and then this.
    fn after_run(self, run: &Run) -> Self {
        let mut ahead = self;
        for _ in 0..run.max.map_or(u32::MAX, |max| max - run.min).min(DEPTH as u32) {
            ahead = self.or(ahead.after(&run.set));
        }
        for _ in 0..run.min.min(DEPTH as u32) {
            ahead = ahead.after(&run.set);
        }
        ahead
    }

    fn of_look(look: &Look) -> Self {
        let or_end = |bytes: ByteSet| Self { or_end: true, ..Self::ANY.after_byte(bytes) };
        match look.assertion {
            Assertion::TextEnd => or_end(ByteSet::NONE),
            Assertion::LineEnd => or_end(look.set.first_bytes()),
            Assertion::CrlfLineEnd => or_end(look.set.first_bytes() | ByteSet::of(b'\r')),
            Assertion::NotNext | Assertion::WordEndHalf | Assertion::WordEnd => {
                or_end(!look.set.single_bytes())
            }
            Assertion::Next | Assertion::WordStart => Self::ANY.after_byte(look.set.first_bytes()),
            _ => Self::ANY,
        }
    }

    /// Whether no text suits both, going by the next byte.
    pub fn excludes(self, other: Self) -> bool {
        !(self.or_end && other.or_end || self.first.meets(other.first))
    }

    /// Whether no text that is long enough suits both, going by the nibbles of its next `depth`
    /// bytes.
    pub fn differs_within(self, other: Self, depth: usize) -> bool {
        let common = self.nibbles & other.nibbles;
        (0..2 * depth).any(|nibble| (common >> (16 * nibble)) as u16 == 0)
    }
}

impl Automaton {
    /// Works out the lookahead of every state, as a least fixed point.
    pub(super) fn look_ahead(&mut self) {
        self.ahead.fill(Ahead::NOTHING);
        // Only the states from the lowest that loops back can change in a later pass.
        let mut from = 0;
        for pass in 0..MAX_PASSES {
            let (mut lowest_loop, mut has_changed) = (None, false);
            for index in from..self.nfa.states.len() {
                let mut loops_back = false;
                let ahead = self.ahead_of(index, &mut loops_back);
                lowest_loop = lowest_loop.or(loops_back.then_some(index));
                has_changed |= loops_back && (pass == 0 || ahead != self.ahead[index]);
                self.ahead[index] = ahead;
            }
            match lowest_loop {
                Some(lowest) if has_changed => from = lowest,
                _ => return,
            }
        }
        self.ahead.fill(Ahead::ANY);
    }

    fn ahead_of(&self, index: usize, loops_back: &mut bool) -> Ahead {
        let (state, ahead) = (&self.nfa.states[index], &self.ahead[..]);
        let irregular = match state {
            State::Consume(set, next) => return ahead[next.0 as usize].after(set),
            State::Open(_, next) | State::Close(_, next) => return ahead[next.0 as usize],
            State::Run(run) => return ahead[run.next.index()].after_run(run),
            State::Assert(look, next) => return ahead[next.index()].and(Ahead::of_look(look)),
            State::Match => return Ahead::ANY,
            State::Irregular(irregular) => Some(irregular),
            State::Split(_) | State::Count(_) => None,
        };
        match irregular {
            Some(&Irregular::Recall(variable, Case::Exact, Direction::Forward, next)) => {
                let variable = &self.variables[variable.0 as usize];
                let Some(sets) = &variable.first_sets else { return Ahead::ANY };
                let value = Ahead::ANY.after_byte(
                    sets.iter().fold(ByteSet::NONE, |all, set| all | set.first_bytes()),
                );
                if variable.may_be_empty { value.or(ahead[next.index()]) } else { value }
            }
            Some(&Irregular::Try { body, commit, otherwise }) => {
                let through = match self.after_commit(commit) {
                    (next, true) => ahead[body.index()].and(ahead[next.index()]),
                    (_, false) => ahead[body.index()],
                };
                otherwise.map_or(through, |otherwise| through.or(ahead[otherwise.index()]))
            }
            Some(&Irregular::Call { entry, .. }) => ahead[entry.index()],
            // Reaching a commit drops choices, so it counts even if all that follows fails.
            Some(
                Irregular::Commit { .. }
                | Irregular::Return
                | Irregular::Recall(..)
                | Irregular::ConsumeBack(..),
            ) => Ahead::ANY,
            _ => {
                let mut any = Ahead::NOTHING;
                state.for_each_successor(&mut |next| {
                    *loops_back |= next.0 as usize >= index;
                    any = any.or(ahead[next.0 as usize]);
                });
                any
            }
        }
    }
}
