//! Iteration over matches, and over the text between them.

use core::iter::FusedIterator;

use super::{Captures, Match, Regex, Text, as_bytes};
use crate::LimitExceeded;
use crate::cursor::Cursor;
use crate::engine::{Goal, Scratch, Slots, Span};

/// The matches in a text, from [`Regex::find_iter`].
#[derive(Debug)]
pub struct Matches<'r, 'h> {
    regex: &'r Regex,
    text: &'h Text,
    cursor: Cursor,
}

impl<'r, 'h> Matches<'r, 'h> {
    /// The matches from `start` on. There are none if that is `None`, as when the gate has ruled the text out.
    #[inline]
    pub(super) fn new(
        regex: &'r Regex,
        text: &'h Text,
        start: Option<usize>,
        scratch: Scratch,
    ) -> Self {
        Self { regex, text, cursor: Cursor::new(start.unwrap_or(usize::MAX), scratch) }
    }

    /// Moves to the next match and records its groups in `slots`.
    #[inline]
    pub(super) fn read_next(&mut self, slots: &mut Slots) -> Option<Span> {
        let (engine, text) = (self.regex.compiled.engine(), as_bytes(self.text));
        let search = |at, scratch: &mut _| engine.search(text, at, scratch, Goal::Groups(slots));
        let outcome = self.cursor.advance(text.len(), search);
        slots.conclude(outcome)
    }

    #[inline]
    pub(super) fn next_captures(&mut self) -> Option<Captures<'h>> {
        let mut captures = Captures::blank(&self.regex.compiled, self.text);
        self.read_next(&mut captures.slots)?;
        Some(captures)
    }

    /// Tells of any limit that the searches so far have passed.
    #[inline]
    pub(super) fn settle(&mut self) -> Result<(), LimitExceeded> {
        self.cursor.scratch.budget.settle()
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        let (engine, text) = (self.regex.compiled.engine(), as_bytes(self.text));
        let span = self
            .cursor
            .advance(text.len(), |at, scratch| engine.find(text, at, scratch).found())?;
        Some(Match::new(self.text, span))
    }
}

impl FusedIterator for Matches<'_, '_> {}

/// The matches in a text with their groups, from [`Regex::captures_iter`].
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h>(pub(super) Matches<'r, 'h>);

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        self.0.next_captures()
    }

    #[inline]
    fn count(self) -> usize {
        self.0.count()
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

/// The pieces of a text between matches, from [`Regex::split`].
#[derive(Debug)]
pub struct Split<'r, 'h> {
    separators: Matches<'r, 'h>,
    /// Where the next piece starts, unless the last has been given.
    start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(separators: Matches<'r, 'h>) -> Self {
        Self { separators, start: Some(0) }
    }

    /// All the remaining text, as the last piece.
    #[inline]
    fn finish(&mut self) -> Option<&'h Text> {
        Some(&self.separators.text[self.start.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        let start = self.start?;
        let Some(separator) = self.separators.next() else { return self.finish() };
        self.start = Some(separator.end());
        Some(&self.separators.text[start..separator.start()])
    }
}

impl FusedIterator for Split<'_, '_> {}

/// A bounded number of pieces between matches, from [`Regex::splitn`].
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    pub(super) pieces: Split<'r, 'h>,
    pub(super) remaining: usize,
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        self.remaining = self.remaining.checked_sub(1)?;
        if self.remaining == 0 { self.pieces.finish() } else { self.pieces.next() }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remaining))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
