//! The *gate*: turns most short texts away in a few nanoseconds, which is less than an engine takes
//! to start.
//!
//! It tests the length, and then a few bytes. For `\w+@\w+` that is whether the text has an `@`.

use static_regex_format::ByteClass;
use static_regex_format::gate::{ANY_DISTANCE, HEAD, Test};

use super::scan;

/// In a longer text the engine's own scan is the quicker, and its start no longer counts.
const LONGEST_SCANNED: usize = 512;

/// What can be told of a text without the engine.
#[derive(Clone, Copy, Debug)]
pub struct Gate<'a> {
    /// No match is shorter.
    pub shortest: usize,
    /// No text with a match is longer.
    pub longest: usize,
    /// Nothing, or a test in the format of `static_regex_format::gate`.
    pub test: &'a [u8],
}

impl Gate<'_> {
    /// Admits every text, for an engine that has shortcuts of its own.
    pub const OPEN: Self = Self { shortest: 0, longest: usize::MAX, test: &[] };

    /// An offset before which no match from `at` on starts, unless there is none at all. `at` may be
    /// past the end of the text.
    #[inline(always)]
    pub fn admit(&self, text: &[u8], at: usize) -> Option<usize> {
        let left = text.len().checked_sub(at)?;
        match self.test {
            _ if left < self.shortest || left > self.longest => None,
            [] => Some(at),
            test => run(test, text, at),
        }
    }
}

/// [`Gate::admit`] by a `test`.
#[inline(never)]
fn run(test: &[u8], text: &[u8], at: usize) -> Option<usize> {
    let &[kind, reach, distance] = test.first_chunk::<HEAD>()?;
    if kind == Test::FirstByte as u8 {
        return (at == 0 && ByteClass::at(test, HEAD).contains(*text.first()?)).then_some(0);
    } else if kind == Test::LastBytes as u8 {
        return run_from_end(test, text, at);
    } else if text.len() - at > LONGEST_SCANNED {
        return Some(at);
    }
    let found = scan::for_gate(kind == Test::Teddy as u8, test, text, at);
    match distance {
        _ if found + usize::from(reach) >= text.len() => None,
        ANY_DISTANCE => Some(at),
        _ => Some(at.max(found.saturating_sub(distance.into()))),
    }
}

/// The same for [`Test::LastBytes`], and then for any test that follows it.
#[inline(never)]
fn run_from_end(test: &[u8], text: &[u8], at: usize) -> Option<usize> {
    let (class, last) = (ByteClass::at(test, HEAD), text.len().checked_sub(test[1].into())?);
    text[last..].iter().rev().all(|&byte| class.contains(byte)).then_some(())?;
    match &test[HEAD + ByteClass::SIZE..] {
        [] => Some(at),
        next => run(next, text, at),
    }
}
