//! A long literal, which needs no automaton.

use super::{Engine, Goal, Scratch, Span};

/// Searches for these bytes, in linear time.
#[derive(Clone, Copy, Debug)]
pub struct Literal<'a>(pub &'a [u8]);

impl Engine for Literal<'_> {
    fn search(&self, text: &[u8], at: usize, _: &mut Scratch, _: Goal<'_>) -> Option<Span> {
        // The searcher reads the whole needle to set itself up.
        let rest = text.get(at..).filter(|rest| rest.len() >= self.0.len())?;
        let start = at + memchr::memmem::find(rest, self.0)?;
        Some(Span { start, end: start + self.0.len() })
    }
}
