//! Sets as generated code tests them: one look-up for a byte, and decoding only past ASCII.

use crate::engine::{Assertion, ByteTable, Classifier, Neighbor, Run, Tail, utf8};

/// A set of characters or bytes. It is a constant, so only the code for its kind is left.
#[derive(Clone, Copy, Debug)]
pub struct Class<'a> {
    /// 1 for each byte that is a member on its own.
    pub bytes: &'a ByteTable,
    /// The members of more than one byte.
    pub wide: WideMembers<'a>,
}

/// The members of a [`Class`] that take more than one byte.
#[derive(Clone, Copy, Debug)]
pub enum WideMembers<'a> {
    /// None: it is a set of bytes.
    None,
    /// Every character past ASCII.
    All,
    /// Those that the classifier gives this symbol.
    Symbol(&'a Classifier<'a>, usize),
}

impl Class<'_> {
    /// Whether `byte` is a member on its own.
    #[inline(always)]
    fn has(self, byte: u8) -> bool {
        self.bytes[usize::from(byte)] != 0
    }

    /// What stands on one side of `at`, and the offset on its far side.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(self, text: &[u8], at: usize, backward: bool) -> (Neighbor, usize) {
        let past = |len: usize| if backward { at - len } else { at + len };
        let Some(&byte) = text.get(at.wrapping_sub(backward.into())) else {
            return (Neighbor::Edge, at);
        };
        let kind = |is_member: bool| if is_member { Neighbor::Member } else { Neighbor::Other };
        match self.wide {
            WideMembers::All if !byte.is_ascii() => {
                let read =
                    if backward { utf8::decode_last(text, at) } else { utf8::decode(text, at) };
                read.map_or((Neighbor::Invalid, at), |(_, len)| (Neighbor::Member, past(len)))
            }
            WideMembers::Symbol(symbols, member) if !byte.is_ascii() => {
                let (symbol, end) = if backward {
                    symbols.read_back(text, at)
                } else {
                    symbols.read_often(text, at)
                };
                let is_valid = symbol != usize::from(symbols.invalid);
                (if is_valid { kind(symbol == member) } else { Neighbor::Invalid }, end)
            }
            _ => (kind(self.has(byte)), past(1)),
        }
    }

    /// The offset on the far side of the member beside `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(self, text: &[u8], at: usize, backward: bool) -> Option<usize> {
        let (neighbor, end) = self.read(text, at, backward);
        matches!(neighbor, Neighbor::Member).then_some(end)
    }

    /// The same for a set of bytes, which leaves the optimiser far less to throw away.
    #[inline]
    pub fn step_byte(self, text: &[u8], at: usize, backward: bool) -> Option<usize> {
        let (place, end) = if backward { (at.checked_sub(1)?, at - 1) } else { (at, at + 1) };
        self.has(*text.get(place)?).then_some(end)
    }

    /// The end of the run of members that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(self, text: &[u8], mut at: usize) -> usize {
        while let Some(end) = self.step(text, at, false) {
            at = end;
        }
        at
    }

    /// The same, with vectors for the members that are `ascii`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_with<const N: usize>(
        self,
        ascii: Run<N>,
        tail: Tail,
        text: &[u8],
        mut at: usize,
    ) -> usize {
        let is_wide = |at: usize| text.get(at).is_some_and(|byte| !byte.is_ascii());
        loop {
            if !is_wide(at) {
                at = ascii.skip_near(tail, text, at);
                if !is_wide(at) {
                    return at;
                }
            }
            let Some(end) = self.step(text, at, false) else { return at };
            at = end;
        }
    }

    /// The last offset in `floor..at` whose byte is a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rfind(self, text: &[u8], floor: usize, at: usize) -> Option<usize> {
        Some(floor + text.get(floor..at)?.iter().rposition(|&byte| self.has(byte))?)
    }

    /// Whether `assertion` holds of this set at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn holds(self, assertion: Assertion, text: &[u8], at: usize) -> bool {
        assertion.holds(self.see(assertion, text, at, true), self.see(assertion, text, at, false))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn see(self, assertion: Assertion, text: &[u8], at: usize, backward: bool) -> Neighbor {
        match text.get(at.wrapping_sub(backward.into())) {
            Some(&byte) if byte.is_ascii() => assertion.neighbor(byte.into(), self.has(byte)),
            _ => self.read(text, at, backward).0,
        }
    }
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
