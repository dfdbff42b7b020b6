//! One matched stretch of text.

use core::fmt;
use core::ops::Range;

use super::{TEXT_LABEL, Text, quoted};
use crate::engine::Span;

/// The part of a text that a pattern or one of its groups matched. Offsets count bytes.
#[derive(Clone, Copy, Eq, PartialEq)]
pub struct Match<'h> {
    text: &'h Text,
    span: Span,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(text: &'h Text, span: Span) -> Self {
        Self { text, span }
    }

    /// The offset of the first matched byte.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("é+").find("café").unwrap().start(), 3);
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.span.start
    }

    /// The offset just past the last matched byte.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("é+").find("café").unwrap().end(), 5);
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.span.end
    }

    /// Whether no bytes were matched.
    ///
    /// ```
    /// assert!(static_regex::regex!("x*").find("café").unwrap().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.span.start == self.span.end
    }

    /// How many bytes were matched.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("é+").find("café").unwrap().len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.span.end - self.span.start
    }

    /// `start()..end()`.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("é+").find("café").unwrap().range(), 3..5);
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.span.start..self.span.end
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start())
            .field("end", &self.end())
            .field(TEXT_LABEL, &quoted((*self).into()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Text {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        &found.text[found.range()]
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
