//! Serves patterns that end in PCRE's `$`, which also holds before a final newline.

use super::{Engine, Goal, Scratch, Span};

/// Gives the engine of a regular pattern the text without its final newline.
#[derive(Clone, Copy)]
pub struct WithoutFinalNewline<'a>(pub &'a dyn Engine);

/// The text without its final newline, unless `at` lies past that.
fn trimmed(text: &[u8], at: usize) -> Option<&[u8]> {
    Some(text.strip_suffix(b"\n").unwrap_or(text)).filter(|text| at <= text.len())
}

impl Engine for WithoutFinalNewline<'_> {
    fn search(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        goal: Goal<'_>,
    ) -> Option<Span> {
        self.0.search(trimmed(text, at)?, at, scratch, goal)
    }

    fn search_once(&self, text: &[u8], at: usize, goal: Goal<'_>) -> Span {
        trimmed(text, at).map_or(Span::NONE, |text| self.0.search_once(text, at, goal))
    }

    fn is_match(&self, text: &[u8], at: usize) -> bool {
        trimmed(text, at).is_some_and(|text| self.0.is_match(text, at))
    }
}
