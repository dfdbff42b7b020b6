//! Classes and literals as generated code tests them: one look-up for a byte, and a call of the
//! shared code only past ASCII.

use static_regex_format::{Assertion, Neighbor};

use super::recall::beside;
use crate::engine::{Class, Program, Run, Tail};

/// A set of characters or bytes. It is a constant, so only the code for its kind is left.
#[derive(Clone, Copy, Debug)]
pub struct Members {
    /// 1 for each byte that is a member on its own.
    pub bytes: &'static [u8; 256],
    /// For a set of characters, the offset of its class in the program.
    pub class: Option<u32>,
}

impl Members {
    #[inline(always)]
    fn has(self, byte: u8) -> bool {
        self.bytes[usize::from(byte)] != 0
    }

    /// The class that decides, if `byte` is part of a character.
    #[inline(always)]
    fn wide<'a>(self, program: &'a Program<'a>, byte: u8) -> Option<Class<'a>> {
        match self.class {
            Some(offset) if !byte.is_ascii() => Some(program.class(offset)),
            _ => None,
        }
    }

    /// The end of the member that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(self, program: &Program<'_>, text: &[u8], at: usize) -> Option<usize> {
        let byte = *text.get(at)?;
        match self.wide(program, byte) {
            Some(class) => class.step(text, at),
            None => self.has(byte).then_some(at + 1),
        }
    }

    /// The start of the member that ends at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step_back(self, program: &Program<'_>, text: &[u8], at: usize) -> Option<usize> {
        let byte = *text.get(at.wrapping_sub(1))?;
        match self.wide(program, byte) {
            Some(class) => class.step_back(text, at),
            None => self.has(byte).then(|| at - 1),
        }
    }

    /// The end of the run of members that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(self, program: &Program<'_>, text: &[u8], mut at: usize) -> usize {
        while text.get(at).is_some_and(|&byte| self.has(byte)) {
            at += 1;
        }
        self.skip_rest(program, text, at)
    }

    /// The same, with vectors for the members that are `ascii`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_with<const N: usize>(
        self,
        ascii: Run<N>,
        tail: Tail,
        program: &Program<'_>,
        text: &[u8],
        at: usize,
    ) -> usize {
        self.skip_rest(program, text, ascii.skip_near(tail, text, at))
    }

    /// Goes on with a run that has stopped at `at`, if that is only because the character there is
    /// not ASCII.
    #[inline(always)]
    fn skip_rest(self, program: &Program<'_>, text: &[u8], at: usize) -> usize {
        let class = text.get(at).and_then(|&byte| self.wide(program, byte));
        class.map_or(at, |class| class.skip_some(text, at))
    }

    /// The last offset in `floor..at` whose byte is a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rfind(self, text: &[u8], floor: usize, at: usize) -> Option<usize> {
        Some(floor + text.get(floor..at)?.iter().rposition(|&byte| self.has(byte))?)
    }

    /// Whether `assertion` holds of this set at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn holds(
        self,
        assertion: Assertion,
        program: &Program<'_>,
        text: &[u8],
        at: usize,
    ) -> bool {
        assertion.holds(
            self.neighbor(assertion, program, text, at, true),
            self.neighbor(assertion, program, text, at, false),
        )
    }

    /// What `assertion` sees on one side of `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neighbor(
        self,
        assertion: Assertion,
        program: &Program<'_>,
        text: &[u8],
        at: usize,
        is_before: bool,
    ) -> Neighbor {
        let Some(&byte) = text.get(at.wrapping_sub(is_before.into())) else {
            return Neighbor::Edge;
        };
        match self.wide(program, byte) {
            Some(class) => class.wide_neighbor(text, at, is_before),
            None => assertion.neighbor(byte.into(), self.has(byte)),
        }
    }
}

/// Reads literal text at `at`. Its length is a constant, so this compares whole words.
#[inline]
pub fn literal<const N: usize>(
    literal: &[u8; N],
    text: &[u8],
    at: usize,
    backward: bool,
) -> Option<usize> {
    let (found, end) = beside(text, at, N, backward)?;
    (found == literal).then_some(end)
}

/// The last offset in `floor..at` whose byte is not one of `others`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn rfind<const N: usize>(
    others: Run<N>,
    text: &[u8],
    floor: usize,
    at: usize,
) -> Option<usize> {
    others.skip_back(text, floor, at).checked_sub(1).filter(|&found| found >= floor)
}
