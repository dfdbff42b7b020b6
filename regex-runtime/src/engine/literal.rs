//! A long literal, which needs no automaton.

use super::{Engine, Scratch, Span};

/// Searches for these bytes, in linear time.
#[derive(Clone, Copy, Debug)]
pub struct Literal<'a>(pub &'a [u8]);

impl Literal<'_> {
    fn span(&self, text: &[u8], at: usize) -> Option<Span> {
        // The searcher reads the whole needle to set itself up.
        let rest = text.get(at..).filter(|rest| rest.len() >= self.0.len())?;
        let start = at + memchr::memmem::find(rest, self.0)?;
        Some(Span { start, end: start + self.0.len() })
    }
}

impl Engine for Literal<'_> {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.span(text, at).is_some()
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        Some(self.span(text, at)?.end)
    }

    fn find(&self, text: &[u8], at: usize, _: &mut Scratch) -> Option<Span> {
        self.span(text, at)
    }

    fn captures(&self, text: &[u8], at: usize, _: &mut Scratch, _: &mut [usize]) -> Option<Span> {
        self.span(text, at)
    }
}
