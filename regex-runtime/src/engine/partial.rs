//! Hard partial matching, as in PCRE2: searching a text of which more may follow.
//!
//! A path *runs out* where what it does next depends on bytes that are still to come. The first path
//! in priority order that matches or runs out ends the search. If it ran out, the search is *pending*
//! at the start of its attempt, and reports that as a match that ends past the end of the text.
//!
//! The backtracker and Pike's VM are compiled a second time with these tests, so that no other search
//! makes or links them.

use static_regex_format::ByteClass;
use static_regex_format::Neighbor::{CarriageReturn, Edge, Invalid, Member, Other};
use static_regex_format::bytecode::{Flag, Instruction, Op};

use super::backtrack::{self, Extension};
use super::turns::Schedule;
use super::{
    Assertion, Attempt, Class, Dfa, DfaSearch, Prefilter, Program, Scratch, Span, simulation, utf8,
};

/// The engine that tells whether more text could change a match. It finds no groups, and gives the
/// start of an attempt whatever a `\K` says.
#[derive(Clone, Copy, Debug)]
pub struct PartialMatcher<'a> {
    /// The automaton.
    pub program: Program<'a>,
    /// The memory automaton that ranks matches by POSIX's rules, if one does.
    pub ranking: Option<&'a Program<'a>>,
    /// The steps that backtracking may waste before the fallback has its first turn.
    pub first_allowance: u32,
    /// [`Self::regular`] or `Self::irregular`, for a memory automaton.
    pub search: PartialSearch,
}

/// Finds the leftmost attempt from an offset on that matches or runs out.
pub type PartialSearch =
    fn(&PartialMatcher<'_>, &Prefilter<'_>, &[u8], usize, &mut Scratch) -> Option<Span>;

/// The end that a pending search of `text` reports.
#[inline(always)]
pub fn pending_end(text: &[u8]) -> usize {
    text.len() + 1
}

/// The machine of a regular program whose paths can run out.
struct Unfinished;

impl Extension for Unfinished {
    const IS_PARTIAL: bool = true;
}

impl PartialMatcher<'_> {
    /// The search of a regular program.
    pub fn regular(
        matcher: &PartialMatcher<'_>,
        prefilter: &Prefilter<'_>,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
    ) -> Option<Span> {
        let program = &matcher.program;
        Schedule::regular(matcher.first_allowance).take_turns(
            at,
            scratch,
            |is_fallback_turn, at, scratch| {
                if is_fallback_turn {
                    return simulation::search_partially(program, prefilter, text, at, scratch);
                }
                let Scratch { candidates, budget, .. } = scratch;
                let Some(start) = prefilter.next(text, *at, candidates) else { return Ok(None) };
                *at = start;
                let state = (candidates, budget);
                backtrack::backtrack((program, Unfinished), Some(prefilter), text, at, state, None)
            },
        )
    }
}

impl DfaSearch<'_> {
    /// The attempt at `start`, for a caller that judges by how far it reads whether it has run out.
    #[inline(always)]
    pub(crate) fn attempt_bounds(&self, text: &[u8], start: usize) -> Attempt {
        match self.dfa {
            Dfa::Code(attempt) => attempt(text, start, &mut [0; 2], self.wide),
            Dfa::Table(table) => table.attempt(self.wide, text, start, false),
        }
    }
}

impl Program<'_> {
    /// Whether it takes more text to tell if a member of the class of `instruction` starts at `at`.
    #[inline]
    pub(super) fn awaits_member(
        &self,
        instruction: Instruction<'_>,
        text: &[u8],
        at: usize,
    ) -> bool {
        let offset = instruction.operand();
        let first_bytes = || ByteClass::at(self.tables, offset as usize);
        at == text.len()
            || is_cut_short(self.class(offset), text, at) && first_bytes().contains(text[at])
    }

    /// Whether the instruction at `address` runs out at `at`, unless it is a run or a backreference.
    #[inline(always)]
    pub(super) fn runs_out(&self, address: u32, text: &[u8], at: usize) -> bool {
        let (instruction, left) = (self.instruction(address), text.len() - at);
        match instruction.op() {
            op @ (Op::Literal | Op::Caseless) if left < instruction.operand() as usize => {
                text[at..].iter().enumerate().all(|(index, byte)| {
                    let (ignored, value) = self.literal_byte(address, op, index);
                    byte | ignored == value
                })
            }
            Op::Class => self.awaits_member(instruction, text, at),
            Op::Assert => left < utf8::MAX_LEN && self.is_undecided(instruction, text, at),
            _ => false,
        }
    }

    /// Whether more text could make an assertion either hold or fail.
    #[cold]
    fn is_undecided(&self, instruction: Instruction<'_>, text: &[u8], at: usize) -> bool {
        let assertion = instruction.assertion();
        let class = self.class(instruction.operand());
        let others: &[_] = match assertion {
            Assertion::TextStart => return false,
            Assertion::TextEnd => {
                return at == text.len() || self.has(Flag::FinalNewline) && text[at..] == *b"\n";
            }
            _ if at == text.len() => &[Member, Invalid, Edge, CarriageReturn],
            _ if self.awaits_member(instruction, text, at) => &[Member, Invalid],
            _ if is_cut_short(class, text, at) => &[Invalid],
            _ => return false,
        };
        let before = class.before(assertion, text, at);
        others.iter().any(|&after| assertion.holds(before, after) != assertion.holds(before, Other))
    }
}

/// Whether `class` would read a character at `at` of which the text has only a part.
#[inline]
fn is_cut_short(class: Class<'_>, text: &[u8], at: usize) -> bool {
    text.len() - at < utf8::MAX_LEN && class.holds_chars() && utf8::is_cut_short(&text[at..])
}
